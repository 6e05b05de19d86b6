"""A revised simplex method for packing: maximize the total of x >= 0, given Ax <= room.

The caller finds the columns worth bringing in. Floats meet only the four basic operations and the
exactly rounded fsum, in a fixed order, so every Python takes the same pivots.
"""

from collections.abc import Sequence
from math import fsum
from operator import add, mul
from random import Random

from kvisits.solvers.common.stepping import Search

from .part import STEP

EPSILON = 1e-9
_NOISE = 1e-12

# The entries of a column of A that are not zero, as (row, value).
Column = Sequence[tuple[int, float]]
# A column, and how much more it is worth than its price.
Offer = tuple[float, Column]


class Packing:
    """A basic solution, which starts at x = 0. `prices` are its dual values, one per row."""

    def __init__(self, room: Sequence[float]) -> None:
        size, random = len(room), Random(0).random
        self.prices = [0.0] * size
        self.total = 0.0
        self.work = 0
        # Matchings are degenerate. A little more room, different in each row, prevents cycling.
        self._values = [each + 1e-7 * (1 + random()) for each in room]
        # The inverse of the basis, by columns.
        self._inverse = [[0.0] * i + [1.0] + [0.0] * (size - i - 1) for i in range(size)]

    def improve(self, offers: Sequence[Offer]) -> Search[bool]:
        """Bring in the offer along the steepest edge. Return False if rounding errors forbid it."""
        edges = [(gain, self._direction(column)) for gain, column in offers]
        gain, direction = max(edges, key=lambda e: e[0] * e[0] / (1 + fsum(map(mul, e[1], e[1]))))
        values = self._values
        self.work += len(offers) * len(values)
        ratios = [(values[i] / x, i) for i, x in enumerate(direction) if x > 100 * EPSILON]
        if not ratios:
            return False
        amount, leaving = min(ratios)
        self._values = [
            max(value - amount * x, 0.0) for value, x in zip(values, direction, strict=True)
        ]
        self._values[leaving] = amount
        self.total += gain * amount
        changes = [(i, x) for i, x in enumerate(direction) if abs(x) > _NOISE]
        for row, column in enumerate(self._inverse):
            if abs(factor := column[leaving] / direction[leaving]) > _NOISE:
                for i, x in changes:
                    column[i] -= factor * x
                self.prices[row] += gain * factor
                self.work += len(changes)
            column[leaving] = factor
            if self.work > 8 * STEP:
                self.work = 0
                yield
        return True

    def _direction(self, column: Column) -> list[float]:
        scaled = [
            self._inverse[row] if entry == 1 else [entry * x for x in self._inverse[row]]
            for row, entry in column
        ]
        direction = scaled[0].copy()
        for more in scaled[1:]:
            direction = list(map(add, direction, more))
        return direction
