"""Seeded generators of hard 2-Visits instances. Each returns a list of deadlines."""

import kvisits


def rn3dm_reduction(size, band, random):
    """Return the 10 * size deadlines that encode a yes-instance of RN3DM.

    Its numbers are i + p(i) for a permutation p. With `band` None, p is uniform. Otherwise it
    moves i by about `band` places, which leaves the instance very little room.
    """
    if band is None:
        order = random.sample(range(size), size)
    else:
        order = sorted(range(size), key=lambda i: i + random.gauss(0, band))
    # One cluster has its first visits in slots start + 1 to start + 4 * size. The numbers take the
    # first quarter of them, and copies of the last slot take the rest.
    start = 4 * size
    numbers = [start + size + 1 + i + j for i, j in enumerate(order)]
    deadlines = numbers + [8 * size] * (3 * size)
    # Tasks with distinct deadlines fill every other slot but the targets of that cluster.
    targets = {*range(10 * size + 1, 11 * size + 1), *range(13 * size + 1, 16 * size + 1)}
    deadlines += range(1, start, 2)
    deadlines += (slot for slot in range(8 * size + 1, 13 * size + 1) if slot not in targets)
    random.shuffle(deadlines)
    return deadlines


def critical_pair(size, random):
    """Return a yes in which no deadline can be lowered, and a no that was met on the way down.

    The no is one that needs more than a sum bound, if there was any, and then the one with the
    most tasks at fault.
    """
    deadlines = []
    while not deadlines or _solve(deadlines).status != "feasible":
        deadlines = [random.randint(size * 3 // 5, size * 3 // 2) for _ in range(size)]
    hardest, no = (False, -1), None
    longest_step = dict.fromkeys(range(size), max(size // 8, 1))
    while longest_step:
        task = random.choice(list(longest_step))
        step = random.randint(1, longest_step[task])
        lowered = deadlines.copy()
        lowered[task] -= step
        if lowered[task] > 0:
            result = _solve(lowered)
            if result.status == "feasible":
                deadlines = lowered
                continue
            if (hardness := _hardness(result)) > hardest:
                hardest, no = hardness, lowered
        # A step that fails now would fail later too, as the other deadlines only fall.
        longest_step[task] = step // 2
        if step == 1:
            del longest_step[task]
    return deadlines, no


def _solve(deadlines):
    return kvisits.solve(deadlines, time_limit=None)


def _hardness(result):
    if result.method == "counting":
        return False, 0
    return result.method in ("linear relaxation", "exhaustive search"), len(result.culprits)
