"""Many small counters side by side in one integer ("SIMD within a register").

Adding two such integers adds all their counters. Each counter has one more bit on top, its guard,
so that one AND with `guards` compares them all with their limits.
"""

from collections.abc import Iterable, Sequence


class Counters:
    """The layout of `size` counters that hold 0 to `most`. Counter 0 has the lowest bits.

    >>> counters = Counters(3, 7)
    >>> total = counters.limited([1, 2, 2]) + counters.from_each([0, 1, 2])
    >>> counters.first_over(total)
    2
    """

    def __init__(self, size: int, most: int) -> None:
        self.width = most.bit_length() + 1
        self.mask = (1 << self.width * size) - 1
        self.ones = self.mask // ((1 << self.width) - 1)
        self.guards = self.ones << self.width - 1

    def pack(self, values: Sequence[int]) -> int:
        """Return the integer whose counters hold these values."""
        packed, width = 0, self.width
        for value in reversed(values):
            packed = (packed << width) + value
        return packed

    def limited(self, limits: Sequence[int]) -> int:
        """Return a start from which a guard is set once more than its limit has been added."""
        return self.guards - self.ones - self.pack(limits)

    def from_each(self, starts: Iterable[int]) -> int:
        """Return, in each counter, the number of starts at or below its index."""
        return sum(1 << self.width * start for start in starts) * self.ones & self.mask

    def first_over(self, total: int) -> int:
        """Return the index of the first counter whose guard is set, or -1."""
        over = total & self.guards
        return (over & -over).bit_length() // self.width - 1

    def at_least(self, these: int, those: int) -> bool:
        """Tell whether each of these counters is at least as large as the other."""
        return (these | self.guards) - those & self.guards == self.guards

    def larger(self, these: int, those: int) -> int:
        """Return the larger value in each counter."""
        ahead = (these | self.guards) - those & self.guards
        return those ^ (these ^ those) & ahead - (ahead >> self.width - 1)
