"""Folding: tasks that take turns act as one. A fold's no says nothing of the original instance."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from kvisits.model.density import compare_density
from kvisits.solvers.common.stepping import Search

from .direct import dividing
from .nests import Nest

# Fixed point, for the sums of 1/d that only steer the search or are rounded the safe way.
ONE = 1 << 64

_Pairs = int | tuple["_Pairs", "_Pairs"]


class Fold(NamedTuple):
    """Sorted deadlines, each with the tasks that share the visits made for it."""

    deadlines: list[int]
    entries: list[Nest]


def fold_to(size: int, deadlines: Sequence[int], tasks: Sequence[int]) -> Search[Fold]:
    """Fold the two largest of the sorted deadlines until at most `size` are left.

    Two tasks with deadlines a <= b that take turns act as one with deadline a // 2. All deadlines
    in the top octave are paired off before any result of that is, so they are paired at once.
    """
    values = list(deadlines)
    trees: list[_Pairs] = list(tasks)
    while len(values) > size:
        octave = len(values) - bisect_right(values, values[-1] // 2)
        cut = len(values) - 2 * min(max(octave // 2, 1), len(values) - size)
        values[cut:] = [value // 2 for value in values[cut::2]]
        trees[cut:] = zip(trees[cut::2], trees[cut + 1 :: 2], strict=True)
        low = bisect_left(values, values[cut], 0, cut)
        order = sorted(range(low, len(values)), key=values.__getitem__)
        values[low:], trees[low:] = [values[i] for i in order], [trees[i] for i in order]
        yield
    entries = []
    for tree in trees:
        entries.append(_compact(tree))
        if len(deadlines) > 100 * size:
            yield
    return Fold(values, entries)


def further_folds(fold: Fold) -> list[Fold]:
    """Return a fold and all that follow from it with density at most 1, the smallest first.

    >>> [each.deadlines for each in further_folds(Fold([3, 4, 9, 20], [1, 2, 3, 4]))]
    [[1], [2, 3], [3, 4, 4], [3, 4, 9, 20]]
    """
    folds = []
    while fold.deadlines[0] >= 1 and compare_density(fold.deadlines, 1) <= 0:
        folds.append(fold)
        if len(fold.deadlines) == 1:
            break
        deadlines, entries = fold.deadlines[:-2], fold.entries[:-2]
        place = bisect_right(deadlines, half := fold.deadlines[-2] // 2)
        deadlines.insert(place, half)
        entries.insert(place, fold.entries[-2:])
        fold = Fold(deadlines, entries)
    return folds[::-1]


def short_caps(deadlines: Sequence[int]) -> list[int]:
    """Return caps on sorted deadlines that use up all, a half and an eighth of the spare slots.

    A cycle is about as long as the largest deadline it is made for, so a cap keeps it short.

    >>> short_caps([2, 10**15])
    [2, 4, 16]
    """
    counts = Counter(deadlines)
    spare = ONE - sum(ONE // value * times for value, times in counts.items())
    caps = []
    for room in (ONE, ONE - spare // 2, ONE - spare * 7 // 8):
        above = len(deadlines)
        for value, times in counts.items():
            if room * value >= above * ONE:
                caps.append(-(-above * ONE // room))
                break
            room, above = room - ONE // value * times, above - times
    return sorted({cap for cap in caps if cap < deadlines[-1]})


def capped(deadlines: Sequence[int], cap: int) -> list[int]:
    """Return sorted deadlines with none above the cap."""
    kept = bisect_right(deadlines, cap)
    return [*deadlines[:kept], *[cap] * (len(deadlines) - kept)]


def _compact(tree: _Pairs) -> Nest:
    """A task at depth k gets every 2^k-th turn. `dividing` gives it that with few cycles."""
    groups: dict[int, list[Nest]] = {}
    level, share = [tree], 1
    while level:
        if tasks := [each for each in level if isinstance(each, int)]:
            groups[share] = [*tasks]
        level = list(chain.from_iterable(each for each in level if isinstance(each, tuple)))
        share *= 2
    return dividing(groups)
