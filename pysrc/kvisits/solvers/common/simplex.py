"""A revised simplex method for packing: maximize the total of x >= 0, given Ax <= room.

The caller generates the columns worth bringing in. Rounding errors build up slowly, so the prices
are only a proposal, to be confirmed in integers. Floats meet only the four basic operations and
the exactly rounded fsum, in a fixed order, so every Python takes the same pivots.
"""

from collections.abc import Sequence
from math import fsum
from operator import mul
from random import Random
from struct import Struct

from .counters import Counters

EPSILON = 1e-6
_SMALLEST_PIVOT = 1e-4
# A factor has this unit, so that a product of two has the unit of the inverse.
_UNIT = 1 << 29
_SCALE = 1 / _UNIT**2
_HALF = 1 << 79

# The entries of a column of A that are not zero, as (row, value).
Column = Sequence[tuple[int, float]]
# How much more a column is worth than its price, and the column.
Offer = tuple[float, Column]


class Packing:
    """A basic solution, which starts at x = 0. `prices` are its dual values, one per row.

    Each column of the basis's inverse is one integer, with a fixed-point counter per row, so that
    a pivot costs one multiplication and one subtraction per column.
    """

    def __init__(self, room: Sequence[float]) -> None:
        size, random = len(room), Random(0).random
        self.prices = [0.0] * size
        self.total = 0.0
        # A little more room, different in each row, prevents cycling among degenerate bases.
        self._values = [each + 1e-5 * (1 + random()) for each in room]
        self._counters = counters = Counters(size, _HALF - 1)
        self._zero = counters.guards
        self._coarse = counters.ones * (2 * _HALF - _UNIT)
        self._top_bytes = Struct("<" + "2xq" * size)
        self._inverse = [self._zero + (_UNIT**2 << counters.width * i) for i in range(size)]

    def improve(self, offers: Sequence[Offer]) -> bool:
        """Bring in the offer along the steepest edge. Return False if rounding errors forbid it."""
        edges = [(gain, self._direction(column)) for gain, column in offers]
        gain, direction = max(edges, key=lambda e: e[0] * e[0] / (1 + fsum(map(mul, e[1], e[1]))))
        values = self._values
        ratios = [(values[i] / x, i) for i, x in enumerate(direction) if x > _SMALLEST_PIVOT]
        if not ratios:
            return False
        amount, leaving = min(ratios)
        self._values = [value - amount * x for value, x in zip(values, direction, strict=True)]
        self._values[leaving] = amount
        self.total += gain * amount
        shift = self._counters.width * leaving
        scale, mask = _SCALE / direction[leaving], 2 * _HALF - 1
        row = [((column >> shift & mask) - _HALF) * scale for column in self._inverse]
        change = self._counters.pack([round(x * _UNIT) for x in direction]) - (_UNIT << shift)
        self._inverse = [
            column - round(x * _UNIT) * change if x else column
            for column, x in zip(self._inverse, row, strict=True)
        ]
        self.prices = [price + gain * x for price, x in zip(self.prices, row, strict=True)]
        return True

    def _direction(self, column: Column) -> list[float]:
        """Write a column in terms of the basis."""
        total = zero = self._zero
        for row, entry in column:
            if entry == 1:
                total += self._inverse[row] - zero
            else:
                coarse = self._inverse[row] & self._coarse  # Leaves room for the product.
                total += (coarse - zero) // _UNIT * round(entry * _UNIT)
        signed, scale = (total ^ zero).to_bytes(self._top_bytes.size, "little"), _SCALE * 2**16
        return [x * scale for x in self._top_bytes.unpack(signed)]
