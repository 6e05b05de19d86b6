"""Estimate how many ways a task has left, with each slot weighed by how free it is.

A way to make a task's visits weighs the product of its slots' weights. Sinkhorn's scaling lowers
the weight of each slot until, with every task choosing its way by weight, at most one visit is
expected there. Floats meet only the basic operations and sqrt, so every Python gets the same.
"""

from collections import Counter
from itertools import accumulate
from math import frexp, sqrt
from operator import mul

from kvisits.solvers.common.stepping import Search

from .tasks import STEP
from .visits import Visits

_TINY = 1e-290
_LIGHTEST = 1e-15


class Weights:
    """The weights for visits without spare slots. Idle slots at the end keep them in range."""

    def __init__(self, visits: Visits) -> None:
        self._visits = visits
        self._last = visits.slots + visits.slots // 20
        self._weights = self._before = [0.0] + [1.0] * self._last
        # By stage and slot: the weight of the ways on from a visit in that slot, and by that slot.
        self._at: list[list[float]] = []
        self._by: list[list[float]] = []
        self._work = 0

    def log_ways(self, entry: int, slot: int) -> int:
        """Return about 1024 log2 of the weight of an entry's ways that start after this slot."""
        due, stage = self._visits.split(entry)
        by = self._by[stage]
        mantissa, exponent = frexp(max(by[min(due, self._last)] - by[slot], _TINY))
        return 1024 * exponent + int(1024 * mantissa * (4 - mantissa * 4 / 3))

    def scale(self, rounds: int) -> Search[None]:
        """Run so many rounds of scaling. Each takes half a step, and 3/4 of the one before."""
        for _ in range(rounds):
            yield from self._count_ways()
            expected = yield from self._expected_visits()
            weights = [0.0]
            for slot in range(1, self._last + 1):
                trend = sqrt(self._weights[slot] / self._before[slot])
                weight = self._weights[slot] * trend * sqrt(trend / max(expected[slot], 0.3))
                weights.append(min(max(weight, _LIGHTEST), 1.0))
            self._weights, self._before = weights, self._weights
        yield from self._count_ways()

    def _count_ways(self) -> Search[None]:
        self._at, self._by = [], []
        for wait, following in self._visits.stages:
            at = self._weights
            if wait:
                by = self._by[following]
                at = [
                    w * (b - a) for w, a, b in zip(at, by, by[wait:] + by[-1:] * wait, strict=True)
                ]
            self._at.append(at)
            self._by.append(list(accumulate(at)))
            yield from self._pace()

    def _expected_visits(self) -> Search[list[float]]:
        """The forward pass. `reach` weighs the ways to arrive in each slot, over all the ways."""
        visits, last = self._visits, self._last
        expected = [0.0] * (last + 1)
        for (due, stage), tasks in Counter(map(visits.split, visits.start)).items():
            reach = [tasks / max(self._by[stage][due], _TINY)] * (due + 1) + [0.0] * (last - due)
            while True:
                expected = [
                    e + r * a for e, r, a in zip(expected, reach, self._at[stage], strict=True)
                ]
                wait, stage = visits.stages[stage]
                if not wait:
                    break
                later = list(accumulate(map(mul, reach[::-1], self._weights[::-1])))[::-1]
                reach = [a - b for a, b in zip(later[:1] * wait + later, later, strict=False)]
                yield from self._pace()
        return expected

    def _pace(self) -> Search[None]:
        """Count one pass over the slots, and yield when a step's work is done."""
        self._work += self._last
        if self._work > STEP:
            self._work = 0
            yield
