"""Dominance queries by a bitmap index: which stored vectors are nowhere above a given one?"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import islice
from operator import getitem, le, or_

_BATCH = 256
LARGEST_INDEXED = 256
_MOST_TRIED = 24

# A vector, and a number by which its owner knows it.
Numbered = tuple[Sequence[int], int]


class Dominance:
    """Vectors of whole numbers from 0 to `tops`. When full, it forgets the older half.

    Bit k of rows[i][x] is set if vector k exceeds x in place i, so one OR per place tests all
    vectors at once. New vectors gather in a batch of their own, where the masks are short.
    """

    def __init__(self, tops: Sequence[int], capacity: int) -> None:
        self._limits = [min(top, LARGEST_INDEXED) for top in tops]
        self._clipped = self._limits != list(tops)
        self._capacity = capacity
        self._old: list[Numbered] = []
        self._new: list[Numbered] = []
        self._old_rows, self._new_rows = self._empty_rows(), self._empty_rows()
        self._old_bits = self._new_bits = 0

    def add(self, vector: Sequence[int], number: int) -> None:
        """Store a vector."""
        bit = 1 << len(self._new)
        self._new.append((vector, number))
        self._new_bits |= bit
        for row, value in zip(self._new_rows, self._key(vector), strict=True):
            if value:
                row[:value] = [mask | bit for mask in row[:value]]
        if len(self._new) == _BATCH:
            self._merge()

    def one_below(self, vector: Sequence[int]) -> Numbered | None:
        """Return the newest stored vector that nowhere exceeds this one, or None.

        Among numbers too large to index, only the newest candidates are tried.
        """
        if self._clipped:
            likely = islice(self.candidates(self._key(vector)), _MOST_TRIED)
            return next((other for other in likely if all(map(le, other[0], vector))), None)
        if found := self._new_bits ^ reduce(or_, map(getitem, self._new_rows, vector)):
            return self._new[found.bit_length() - 1]
        if found := self._old_bits ^ reduce(or_, map(getitem, self._old_rows, vector)):
            return self._old[found.bit_length() - 1]
        return None

    def candidates(self, key: Sequence[int]) -> Iterator[Numbered]:
        """Yield all at or below the key, newest first. Exact if no top is too large to index."""
        for stored, rows, bits in (
            (self._new, self._new_rows, self._new_bits),
            (self._old, self._old_rows, self._old_bits),
        ):
            found = bits and bits ^ reduce(or_, map(getitem, rows, key))
            while found:
                index = found.bit_length() - 1
                yield stored[index]
                found ^= 1 << index

    def _key(self, vector: Sequence[int]) -> Sequence[int]:
        return list(map(min, vector, self._limits)) if self._clipped else vector

    def _merge(self) -> None:
        shift = len(self._old)
        dropped = shift // 2 if shift >= self._capacity else 0
        for old, new in zip(self._old_rows, self._new_rows, strict=True):
            old[:] = [a | b << shift if b else a for a, b in zip(old, new, strict=True)]
            if dropped:
                old[:] = [mask >> dropped for mask in old]
        self._old = self._old[dropped:] + self._new
        self._old_bits = (1 << len(self._old)) - 1
        self._new, self._new_rows, self._new_bits = [], self._empty_rows(), 0

    def _empty_rows(self) -> list[list[int]]:
        return [[0] * (limit + 1) for limit in self._limits]
