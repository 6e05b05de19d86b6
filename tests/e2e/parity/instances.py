"""Seeded instances of every problem, with numbers from small ones up to the limits."""

from kvisits.model import problems
from kvisits.model.limits import MAX_DEADLINE

# Where a machine word of Pyodide ends, and where the input does.
EDGES = (2**15, 2**16, 2**30, 2**31, 2**32, 3 * 10**9, 10**12, MAX_DEADLINE - 1)


def huge(random):
    return random.choice(EDGES) + random.choice((-1, 0, 1))


def stretched(random, values):
    """Leave the values, or make a few of them huge, or all. Small ones keep a search busy."""
    share = random.choice((0, 0, 0.15, 0.4, 1))
    return [huge(random) if random.random() < share else value for value in values]


def size_of(random):
    return random.choice((1, 2, 3, 4, 5, 6, 8, 12, 20, 40))


def dense(random, size, density):
    """Return deadlines whose density is near the given one."""
    weights = [random.uniform(1, 5) for _ in range(size)]
    return [max(round(sum(weights) / weight / density), 1) for weight in weights]


def deadlines(random, density):
    tight = stretched(random, dense(random, size_of(random), density * random.uniform(0.85, 1.05)))
    return tight + [huge(random) for _ in range(random.choice((0, 0, 1, 3)))]


def k_visits(random):
    k = random.choice((1, 2, 2, 2, 3, 4, 6))
    return {"deadlines": deadlines(random, 1 + 1 / k), "k": k}


def var_k_visits(random):
    size, k = size_of(random), random.randint(1, 5)
    visits = [stretched(random, dense(random, size, 1 + 1.5 / k)) for _ in range(k)]
    return {"deadlines": list(zip(*visits, strict=True))}


def pinwheel(random):
    return {"deadlines": deadlines(random, 1)}


def threshold(random):
    size = size_of(random)
    before, after = (stretched(random, dense(random, size, density)) for density in (1.2, 0.9))
    return {
        "deadlines": list(zip(before, after, strict=True)),
        "thresholds": stretched(random, [random.randint(1, 6) for _ in range(size)]),
    }


def _reachable_targets(random, values, positions):
    """Return different targets, near the sums of some pairing."""
    sums = map(sum, zip(values, random.sample(positions, len(positions)), strict=True))
    targets = []
    for total in sorted(sums, reverse=True):
        targets.append(min([total + (random.random() < 0.1), *(t - 1 for t in targets[-1:])]))
    return targets


def position_matching(random):
    size = size_of(random)
    shift = random.choice((0, huge(random) - 2 * size))
    values = sorted(shift + random.randint(size // 2 + 1, 2 * size) for _ in range(size))
    positions = [min(values[j] - (j - i) for j in range(i, size)) for i in range(size)]
    return {"deadlines": values, "targets": _reachable_targets(random, values, positions)}


def in3dm(random):
    size = size_of(random)
    shift = random.choice((0, huge(random) - size))
    numbers = stretched(random, [shift + random.randint(1, size) for _ in range(size)])
    return {"numbers": numbers, "targets": _reachable_targets(random, numbers, range(1, size + 1))}


def rn3dm(random):
    size = size_of(random)
    shift = random.choice((0, huge(random) - 3 * size))
    numbers = stretched(random, [shift + random.randint(size, 2 * size) for _ in range(size)])
    numbers[0] -= sum(numbers) % size  # The definition needs a whole mean.
    return {"numbers": numbers}


def timetable(random):
    """Each limit is there in about a third of the instances.

    Small and huge deadlines together make cycles of a million visits, which take seconds to
    write. So either all are huge, or the length of the cycle is given.
    """
    loose = dense(random, min(size_of(random), 12), random.choice((0.2, 0.5, 0.9)))
    scale = random.choice((1, 1, max(huge(random) // max(loose), 1)))
    loose, fixed = [scale * deadline for deadline in loose], random.random() < 0.35
    if fixed:
        loose = stretched(random, loose)
    pattern = [random.choice((0, 1, 1, 2)) for _ in range(random.choice((1, 6)))]
    capacity = random.choice((2, huge(random), stretched(random, [1, *pattern])))
    limits = {
        "min_gaps": [random.choice((1, 1, 1 + d // 2, d)) for d in loose],
        "lengths": [random.choice((1, 1, 1, min(2, d), 1 + d // 50)) for d in loose],
        "capacity": capacity,
        # The last of these is when a 32-bit clock runs out.
        "start": random.choice(("1969-12-29", "2027-01-04", "9999-12-01", "2038-01-19 03:14")),
    }
    data = {name: limits[name] for name in limits if random.random() < 0.35}
    if fixed:
        data["cycle_length"] = 14 * scale * random.choice((1, 6, 60))
    return data | {"deadlines": loose}


GENERATORS = {
    problems.K_VISITS: k_visits,
    problems.VAR_K_VISITS: var_k_visits,
    problems.PINWHEEL: pinwheel,
    problems.THRESHOLD: threshold,
    problems.MAX_VISITS: pinwheel,
    problems.POSITION_MATCHING: position_matching,
    problems.IN3DM: in3dm,
    problems.RN3DM: rn3dm,
    problems.TIMETABLE: timetable,
}


def generate(problem, random):
    """Return an instance as JSON data. Some have a real slot length, which gives huge times."""
    slot = random.choice((None, None, "50 ms", "1 day"))
    data = {"problem": problem.name, **GENERATORS[problem](random)}
    return data | ({"slot": slot} if slot else {})
