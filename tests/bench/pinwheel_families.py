"""Seeded families of pinwheel instances, for the benchmark and the tests."""

from kvisits.model.density import compare_density, density

# For each number of tasks: the largest deadline, and the densities of the hard cases of that size.
DENSE = {6: (25, 0.88, 0.99), 8: (45, 0.88, 0.97), 10: (45, 0.88, 0.91)}
DENSE |= {12: (50, 0.88, 0.92), 16: (105, 0.89, 0.925)}


def dense(random, size, lowest=None, highest=None):
    """Draw deadlines, half of them on a log scale, until the density is in range."""
    top, low, high = DENSE[size]
    while True:
        deadlines = [
            log_uniform(random, 3, top + 1) if random.random() < 0.5 else random.randint(3, top)
            for _ in range(size)
        ]
        if (lowest or low) <= density(deadlines) <= (highest or high):
            return deadlines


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


FIVE_SIXTHS = {
    "uniform": lambda random, size: up_to_five_sixths(lambda: random.uniform(1, 10), size),
    "narrow": lambda random, size: up_to_five_sixths(lambda: random.uniform(1, 1.2), size),
    "wide": lambda random, size: up_to_five_sixths(lambda: log_uniform(random, 1, 10**9), size),
    "awkward head": lambda random, size: up_to_five_sixths(
        lambda: log_uniform(random, 10, 1000), size, awkward_head(random)
    ),
    "odd halves": odd_halves,
}
