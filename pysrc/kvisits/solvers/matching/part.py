"""A part of a Position Matching instance, which is what every method works on.

Throughout this package d is a deadline, a is a position and t is a target. A pair (d, a) needs
d >= a, and its sum d + a reaches every target up to that sum. The waste of a triple is d + a - t.
The slack of a part is the total waste, which is the same for all of its matchings.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from kvisits.model.result import Triple

# About how many elements a search may touch between two yields.
STEP = 8_000


class Part(NamedTuple):
    """Sorted lists of one length. The positions are distinct, and so are the targets."""

    deadlines: list[int]
    positions: list[int]
    targets: list[int]

    @property
    def size(self) -> int:
        """The number of triples in a matching."""
        return len(self.deadlines)

    @property
    def slack(self) -> int:
        """The total waste of any matching."""
        return sum(self.deadlines) + sum(self.positions) - sum(self.targets)

    @property
    def has_two_values(self) -> bool:
        """Whether the deadlines take at most two values."""
        values = self.deadlines
        return bisect_right(values, values[0]) >= bisect_left(values, values[-1])

    def between(self, start: int, end: int) -> "Part":
        """Return the elements of these ranks."""
        return Part(self.deadlines[start:end], self.positions[start:end], self.targets[start:end])

    def without(self, triple: Triple) -> "Part":
        """Return what is left once a triple is placed."""
        rest = self.between(0, self.size)
        for values, value in zip(rest, triple, strict=True):
            del values[bisect_left(values, value)]
        return rest

    def best_target(self, d: int, a: int) -> int:
        """Return the rank of the largest target that a pair reaches, or -1 if there is none."""
        return bisect_right(self.targets, d + a) - 1 if a <= d else -1


def merge(parts: Iterable[Part], triples: Iterable[Triple] = ()) -> Part:
    """Return one part with all the elements of these parts and triples."""
    whole = Part([], [], [])
    for part in parts:
        for values, more in zip(whole, part, strict=True):
            values += more
    for triple in triples:
        for values, value in zip(whole, triple, strict=True):
            values.append(value)
    for values in whole:
        values.sort()
    return whole
