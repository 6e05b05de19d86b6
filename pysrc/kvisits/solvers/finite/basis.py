"""The basis of the revised simplex method, for columns of small whole numbers."""

from collections.abc import Sequence

_UNIT = 1 << 29
_SCALE = 1 / (_UNIT * _UNIT)
_FIELD = 75
_HALF = 1 << _FIELD - 1
_MASK = (1 << _FIELD) - 1
_SMALLEST_PIVOT = 1e-4


class Basis:
    """The values of the basic variables, and the inverse of their matrix.

    Each column of the inverse is one integer, with a fixed-point field per row, so that a pivot
    costs one multiplication and one subtraction per column. Rounding errors build up slowly, and
    nothing but the quality of a proposal may depend on them.
    """

    def __init__(self, values: list[float]) -> None:
        self.values = values
        self._shifts = range(0, _FIELD * len(values), _FIELD)
        self._zero = sum(_HALF << shift for shift in self._shifts)
        self._inverse = [self._zero + (_UNIT * _UNIT << shift) for shift in self._shifts]

    def row(self, row: int) -> list[float]:
        """Return a row of the inverse."""
        shift = self._shifts[row]
        return [((column >> shift & _MASK) - _HALF) * _SCALE for column in self._inverse]

    def express(self, rows: Sequence[int]) -> list[float]:
        """Write the column with a 1 in each of these rows in terms of the basis."""
        total = sum(self._inverse[row] for row in rows) - (len(rows) - 1) * self._zero
        return [((total >> shift & _MASK) - _HALF) * _SCALE for shift in self._shifts]

    def first_to_empty(self, direction: list[float]) -> int | None:
        """Return the basic variable that reaches 0 first as a column enters."""
        values = self.values
        ratios = [(values[row] / x, row) for row, x in enumerate(direction) if x > _SMALLEST_PIVOT]
        return min(ratios)[1] if ratios else None

    def pivot(self, direction: list[float], leaving: int) -> list[float]:
        """Let a column, given in terms of the basis, replace a variable. Return its new row."""
        pivot = direction[leaving]
        amount = self.values[leaving] / pivot
        self.values = [value - amount * x for value, x in zip(self.values, direction, strict=True)]
        self.values[leaving] = amount
        change = 0
        for x in reversed(direction):
            change = (change << _FIELD) + round(x * _UNIT)
        change -= _UNIT << self._shifts[leaving]
        row = [x / pivot for x in self.row(leaving)]
        self._inverse = [
            column - round(x * _UNIT) * change if x else column
            for column, x in zip(self._inverse, row, strict=True)
        ]
        return row
