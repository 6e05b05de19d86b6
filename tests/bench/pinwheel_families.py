"""Seeded families of pinwheel instances, for the benchmark and the tests."""

from collections import Counter
from itertools import pairwise

from kvisits.model.density import compare_density, density

# For each number of tasks: the largest deadline, and the densities of the hard cases of that size.
DENSE = {6: (25, 0.88, 0.99), 8: (45, 0.88, 0.97), 10: (45, 0.88, 0.91)}
DENSE |= {12: (50, 0.88, 0.92), 16: (105, 0.89, 0.925)}

# Periods as buses, clocks and calendars have them, and how many tasks draw from each menu.
ROUND = {
    "ms": ((5, 10, 20, 25, 40, 50, 100, 125, 200, 250, 500, 1000, 2000, 5000), (30, 80)),
    "clock": ((6, 10, 12, 15, 20, 30, 45, 60, 90, 120, 180, 300, 600, 900, 3600), (30, 80)),
    "days": ((3, 4, 5, 7, 10, 14, 21, 28, 30, 45, 60, 90, 180, 365), (15, 40)),
}
EXACT = [
    (10, 20, 50, 100, 200, 1000),
    (20, 25, 40, 50, 100, 250, 500),
    (5, 10, 15, 30, 60, 120, 360, 1440),
    (7, 14, 21, 28, 42, 84, 168),
]


def dense(random, size, lowest=None, highest=None, top=None):
    """Draw deadlines, half of them on a log scale, until the density is in range."""
    top, low, high = (top, lowest, highest) if top else DENSE[size]
    while True:
        deadlines = [
            log_uniform(random, 3, top + 1) if random.random() < 0.5 else random.randint(3, top)
            for _ in range(size)
        ]
        if (lowest or low) <= density(deadlines) <= (highest or high):
            return deadlines


def frontier(random):
    """Return 40 dense instances at the edge of what can be scheduled, and 24 round lists."""
    cases = [dense(random, n, 0.92, 0.97, 6 * n) for n in (8, 10, 12, 16, 24) for _ in range(8)]
    for periods, sizes in ROUND.values():
        cases += [round_list(random, periods, size) for size in sizes for _ in range(4)]
    return cases


def round_list(random, periods, size):
    """Draw from a menu of round periods until the load is nearly full."""
    while True:
        skew = random.random()
        deadlines = random.choices(periods, [min(each, 200) ** skew for each in periods], k=size)
        if density(deadlines) >= 0.94 and compare_density(deadlines, 1) <= 0:
            return deadlines


def planted_periods(random, periods):
    """Split residue classes at random until each has one of the periods. The density is 1."""
    classes, deadlines = [1], []
    while classes:
        period = classes.pop()
        ways = [k for k in (2, 3, 5, 7) if any(each % (k * period) == 0 for each in periods)]
        if period in periods and (not ways or random.random() < 0.4):
            deadlines.append(period)
        else:
            parts = random.choice(ways)
            classes += [parts * period] * parts
    return deadlines


def planted(random, size):
    """Deal out a full cycle, each visit near its due time, and take each task's longest wait."""
    owners = [task for task in range(size) for _ in range(random.randint(1, 8))]
    visits, phases = Counter(owners), [random.random() for _ in range(size)]
    due = sorted(((k + phases[t]) / visits[t], t) for t in visits for k in range(visits[t]))
    slots = [[] for _ in range(size)]
    for slot, (_, task) in enumerate(due):
        slots[task].append(slot)
    return [max(b - a for a, b in pairwise([*own, own[0] + len(due)])) for own in slots]


def log_uniform(random, low, high):
    return int(low * (high / low) ** random.random())


def up_to_five_sixths(draw, size, head=()):
    """Scale drawn weights to fill 5/6 beside `head`, then lower one deadline as far as it goes."""
    weights = [draw() for _ in range(size - len(head))]
    scale = density(weights) / (5 / 6 - density(head))
    rest = sorted(min(int(weight * scale) + 1, 10**15) for weight in weights)
    low, high = 1, rest.pop()
    deadlines = [*head, *rest]
    while low < high:
        middle = (low + high) // 2
        fits = compare_density([*deadlines, middle], 5, 6) <= 0
        low, high = (low, middle) if fits else (middle + 1, high)
    return [*deadlines, high]


def odd_halves(random, size):
    """Deadlines of the form c * 2^k - 1, which lose the most each time that a fold rounds down."""
    deadlines, room = [], 5 / 6 - 1e-9
    for left in range(size, 0, -1):
        deadline = random.randint(12, 23)
        while (deadline - 1) * room < (left if left < 3 else left * random.uniform(0.4, 1)):
            deadline *= 2
        deadlines.append(deadline - 1)
        room -= 1 / (deadline - 1)
    return deadlines


def awkward_head(random):
    """A few small deadlines that fit badly together, with density below 5/6."""
    while True:
        head = [random.choice([2, 3, 3, 4, 5, 7, 9, 11, 13]) for _ in range(random.randint(1, 5))]
        if density(head) < 0.82:
            return head


FRESH = {
    "stalled": lambda random: [planted_periods(random, each) for each in EXACT * 5],
    "planted": lambda random: [planted(random, size) for size in (20, 50, 100, 200) * 5],
    "frontier": frontier,
}

FIVE_SIXTHS = {
    "uniform": lambda random, size: up_to_five_sixths(lambda: random.uniform(1, 10), size),
    "narrow": lambda random, size: up_to_five_sixths(lambda: random.uniform(1, 1.2), size),
    "wide": lambda random, size: up_to_five_sixths(lambda: log_uniform(random, 1, 10**9), size),
    "awkward head": lambda random, size: up_to_five_sixths(
        lambda: log_uniform(random, 10, 1000), size, awkward_head(random)
    ),
    "odd halves": odd_halves,
}
