"""Schedules that need no search. Deadlines are sorted, and `entries` says whose they are."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from itertools import cycle, islice, pairwise
from math import isqrt

from kvisits.model.density import compare_density
from kvisits.model.limits import MAX_CYCLE

from .nests import Nest, rotation


def construct(deadlines: Sequence[int], entries: list[Nest]) -> tuple[str, Nest] | None:
    """Return a method's name and its schedule, if the deadlines have one of the easy forms."""
    if deadlines[0] >= len(deadlines):
        return "round robin", entries
    values = sorted(set(deadlines))
    chain = all(larger % smaller == 0 for smaller, larger in pairwise(values))
    if not (chain or len(values) == 2) or compare_density(deadlines, 1) > 0:
        return None
    ends = [0, *(bisect_right(deadlines, value) for value in values)]
    groups = {value: entries[a:b] for value, (a, b) in zip(values, pairwise(ends), strict=True)}
    if chain:
        return "dividing deadlines", dividing(groups)
    return "two deadlines", two_values(groups)


def dividing(groups: Mapping[int, list[Nest]]) -> Nest:
    """Schedule deadlines that divide one another, with density at most 1.

    Up to d / c entries of deadline d that take turns act as one of deadline c. Rounding the number
    of such rotations up does no harm, as all smaller deadlines fill whole multiples of 1 / c.

    >>> dividing({2: [1], 4: [2], 8: [3, 4]})
    [1, [2, [3, 4]]]
    """
    values, total = sorted({1, *groups}), sum(map(len, groups.values()))
    levels: dict[int, list[Nest]] = {value: [] for value in values}
    # Cutting off the longest full rotations first keeps the rule small.
    for value, entries in groups.items():
        used = 0
        for smaller in values[: values.index(value) + 1]:
            size = value // smaller
            while len(entries) - used >= size:
                levels[smaller].append(rotation(entries[used : used + size]))
                used += size
    for smaller, value in reversed(list(pairwise(values))):
        entries, size = levels[value], value // smaller
        parts = [entries[start : start + size] for start in range(0, len(entries), size)]
        if parts and size <= total:  # Rotations that divide one length keep the cycle short.
            padded = next(n for n in range(len(parts[-1]), size + 1) if size % n == 0)
            parts[-1] = list(islice(cycle(parts[-1]), padded))
        levels[smaller] += map(rotation, parts)
    return levels[1][0]


def two_values(groups: Mapping[int, list[Nest]]) -> Nest:
    """Schedule two distinct deadlines with density at most 1.

    Each group takes turns within itself, and the slots are dealt to the two as evenly as can be.
    A group that gets a share s of the slots then has m turns in any ceil(m / s) slots, which is
    within its deadline d if s >= m / d.

    >>> two_values({2: [1], 3: [2]})
    [2, 1]
    """
    (small, tight), (large, loose) = sorted(groups.items())
    share, length = len(tight), small
    # The shortest cycle has few rounds of each group, just enough to give both their share.
    for rounds in range(1, MAX_CYCLE // len(tight) + 1):
        loose_rounds = -(-rounds * len(tight) // (large - len(loose)))
        slots = rounds * len(tight) + loose_rounds * len(loose)
        if slots > MAX_CYCLE:
            break
        if slots <= rounds * small:
            share, length = rounds * len(tight), slots
            break
    first, second = rotation(tight), rotation(loose)
    return [first if (slot + 1) * share % length < share else second for slot in range(length)]


def columns(deadlines: Sequence[int], entries: list[Nest]) -> Nest | None:
    """Schedule many tasks with large deadlines, at densities close to 1, or return None.

    Time is cut into rows of one width. Each column goes to a rotation of neighbouring tasks, as
    many as the tightest of them allows. A width near the root of the deadlines wastes least.

    >>> columns([4, 5, 6, 7, 8], [1, 2, 3, 4, 5])
    [[1, 2], [3, 4, 5]]
    """
    for width in range(2, min(deadlines[0], 4 * isqrt(deadlines[0]), 1000) + 1):
        starts = [0]
        while starts[-1] < len(deadlines) and len(starts) <= width:
            starts.append(starts[-1] + deadlines[starts[-1]] // width)
        if starts[-1] >= len(deadlines):
            return [rotation(entries[a:b]) for a, b in pairwise(starts)]
    return None
