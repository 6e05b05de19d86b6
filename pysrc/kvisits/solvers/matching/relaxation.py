"""Refute a part by its linear relaxation: not even fractions of triples can cover it.

Its dual puts a price on every element so that each triple costs at least 1. If all the elements
together cost less than c, there are no c disjoint triples. Floats only suggest the prices; they
count once they are rounded to weights that hold in exact integers.

A no usually arises where the bounds have least margin. So a large part first has prices of its
own only there, at the knots, and prices on a straight line between the knots elsewhere.
"""

from array import array
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from heapq import nlargest, nsmallest
from itertools import accumulate, cycle, islice
from math import inf
from operator import add

from kvisits.solvers.common.simplex import EPSILON, Column, Offer, Packing
from kvisits.solvers.common.stepping import Progress, Search

from .bounds import high_margins, low_margins, nested_positions
from .part import STEP, Part
from .refutation import Weights

# The basis takes memory by the square of the knots, and pricing by the number of pairs.
_KNOTS = (16, 48, 200)
_MOST_PAIRS = 1_000_000
_LARGEST = 5_000
# Pricing takes the best column among about this many pairs.
_PAIRS_PER_PIVOT = 1_500
_MOST_PIVOTS_PER_ROW = 60
_OFFERS = 9


def relax(part: Part, progress: Progress) -> Search[Weights | None]:
    """Return weights that refute the part, or None if none were found."""
    values = list(dict.fromkeys(part.deadlines))
    if len(values) * part.size > _MOST_PAIRS or part.size > _LARGEST:
        return None
    reach = []
    for d in values:
        admitted = part.positions[: bisect_right(part.positions, d)]
        reach.append(array("H", [bisect_right(part.targets, d + a) for a in admitted]))
        if not len(reach) % (STEP // part.size + 1):
            yield
    for number in _KNOTS:
        is_whole = part.size <= min(2 * number, _KNOTS[-1])
        relaxation = _Relaxation(part, part if is_whole else _knots(part, number), reach)
        if (yield from relaxation.falls_short(progress)) and (
            weights := (yield from relaxation.exact_weights())
        ):
            return weights
        if is_whole:
            break
    return None


def _knots(part: Part, number: int) -> Part:
    """Return the elements of the nested and sorted pairs at which the bounds have least margin."""
    pairs = list(zip(part.deadlines, part.positions, strict=True))
    nested = sorted(zip(part.deadlines, nested_positions(part), strict=True), key=sum)
    low, high = low_margins(part), high_margins(part)[::-1]
    candidates = [*zip(low, nested, part.targets, strict=True)]
    candidates += zip(high, pairs, part.targets, strict=True)
    triples = [(*pair, t) for _, pair, t in nsmallest(number, candidates)]
    return Part(*map(list, zip(*triples, strict=True)))


class _Axis:
    """The rows of one kind of element. Each value shares itself between the knots around it."""

    def __init__(self, elements: list[int], knots: Iterable[int], room: list[float]) -> None:
        ends = sorted({elements[0], *knots, elements[-1]})
        first_row = len(room)
        room += [0.0] * len(ends)
        self.counts = Counter(elements)
        self.shares: list[tuple[int, int, float]] = []
        for value, copies in self.counts.items():
            above = bisect_left(ends, value)
            below = above - (ends[above] != value)
            share = (ends[above] - value) / (ends[above] - ends[below] or 1)
            self.shares.append((first_row + below, first_row + above, share))
            for row, entry in self.entries(-1):
                room[row] += copies * entry

    def entries(self, index: int) -> Column:
        below, above, share = self.shares[index]
        return [(below, share), (above, 1 - share)] if share else [(above, 1.0)]

    def prices(self, of_rows: list[float]) -> list[float]:
        return [of_rows[j] + share * (of_rows[i] - of_rows[j]) for i, j, share in self.shares]


class _Relaxation:
    """The packing of triples. `reach` has the number of targets that each pair reaches."""

    def __init__(self, part: Part, knots: Part, reach: Sequence[Sequence[int]]) -> None:
        room: list[float] = []
        self.axes = [_Axis(*kind, room) for kind in zip(part, knots, strict=True)]
        self.packing = Packing(room)
        self.size = part.size
        self.reach = reach
        self.turns = cycle(range(len(reach)))

    def falls_short(self, progress: Progress) -> Search[bool]:
        """Pivot to the optimum, and return whether it is less than a whole matching."""
        rows = len(self.packing.prices)
        for pivots in range(_MOST_PIVOTS_PER_ROW * rows):
            progress.states += 1
            if self.packing.total >= self.size:
                return False
            offers = yield from self._offers()
            if not offers or not self.packing.improve(offers):
                break
            if pivots % (1 + 1_000 // rows) == 0:
                yield
        return True

    def exact_weights(self) -> Search[Weights | None]:
        """Round the prices to the smallest scale at which they prove the no, if there is one."""
        of_values, _, of_targets = (axis.prices(self.packing.prices) for axis in self.axes)
        cheapest = list(accumulate(of_targets, min))
        copies = self.axes[0].counts.values()
        for scale in (1, 12, 840, 10**6, 10**10):
            deadlines = [round(price * scale) for price in of_values]
            targets = [round((cheapest[0] - price) * scale) for price in cheapest]
            # Each position gets the least weight that is enough for all of its pairs.
            reached = [0, *targets]
            positions = [-max(deadlines) - scale] * self.size
            for turn, (own, reach) in enumerate(zip(deadlines, self.reach, strict=True), 1):
                lacking = [reached[j] - own if j else positions[i] for i, j in enumerate(reach)]
                positions[: len(reach)] = map(max, positions, lacking)
                if not turn % (STEP // self.size + 1):
                    yield
            have = sum(w * n for w, n in zip(deadlines, copies, strict=True)) + sum(positions)
            if sum(targets) > have:
                return Weights(deadlines, positions, targets, sum(targets), have)
        return None

    def _offers(self) -> Search[list[Offer]]:
        """Return some triples that cost less than 1, and some rows whose price is negative."""
        prices = self.packing.prices
        offers: list[Offer] = [(-x, [(row, 1.0)]) for row, x in enumerate(prices) if x < -EPSILON]
        offers = nlargest(_OFFERS // 3, offers)
        of_values, of_positions, of_targets = (axis.prices(prices) for axis in self.axes)
        cheapest = [inf, *accumulate(of_targets, min)].__getitem__
        found, seen = [], 0
        for value in islice(self.turns, len(self.reach)):
            costs = list(map(add, of_positions, map(cheapest, self.reach[value])))
            if (gain := 1 - of_values[value] - min(costs)) > EPSILON:
                found.append((gain, value, costs.index(min(costs))))
            seen += self.size
            if seen > _PAIRS_PER_PIVOT and found:
                break
            if seen > 4 * STEP:
                seen = _PAIRS_PER_PIVOT
                yield
        for gain, value, position in nlargest(_OFFERS, found):
            triple = value, position, of_targets.index(cheapest(self.reach[value][position]))
            shared = zip(self.axes, triple, strict=True)
            offers.append((gain, [entry for axis, i in shared for entry in axis.entries(i)]))
        return offers
