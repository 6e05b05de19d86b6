"""Cut a part into smaller ones that are independent: it has a matching exactly if they all do.

docs/certificates.md proves each kind of cut.
"""

from collections.abc import Iterator
from itertools import compress, count, islice, pairwise
from operator import add, lt, not_
from typing import NamedTuple

from .bounds import nested_positions
from .part import Part


class Cuts(NamedTuple):
    """The ranks at which to cut `paired`, which lists the pairs in order of their sums."""

    rule: str
    paired: Part
    ranks: list[int]

    def parts(self) -> Iterator[tuple[int, Part]]:
        """Yield each smaller part, with the rank at which it starts."""
        for start, end in pairwise([0, *self.ranks, self.paired.size]):
            part = self.paired.between(start, end)
            part.deadlines.sort()
            part.positions.sort()
            yield start, part


def block_cuts(part: Part) -> Cuts | None:
    """Cut wherever no earlier deadline admits any later position."""
    ranks = list(compress(count(1), map(lt, part.deadlines, islice(part.positions, 1, None))))
    return Cuts("block", part, ranks) if ranks else None


def tight_cuts(part: Part, low: list[int], high: list[int]) -> Cuts | None:
    """Cut wherever a bound has no margin, given the margins of a part that is within both."""
    if ranks := _zeros(low):
        deadlines, partners = part.deadlines, nested_positions(part)
        sums = list(map(add, deadlines, partners))
        order = sorted(range(part.size), key=sums.__getitem__)
        paired = Part([deadlines[i] for i in order], [partners[i] for i in order], part.targets)
        return Cuts("nested", paired, ranks)
    if ranks := _zeros(high):
        return Cuts("sorted", part, [part.size - rank for rank in reversed(ranks)])
    return None


def _zeros(margins: list[int]) -> list[int]:
    inner = margins[:-1]
    return list(compress(count(1), map(not_, inner))) if 0 in inner else []
