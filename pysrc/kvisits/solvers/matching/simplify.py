"""Propagation: take forced triples, test the bounds and cut into pieces, until nothing changes.

Each piece remembers the steps that led to it, so that a certificate can lead the checker there.
"""

from collections.abc import Iterator, Sequence
from itertools import count
from operator import add, eq, lt
from typing import NamedTuple

from kvisits.model.result import Triple
from kvisits.solvers.common.stepping import Search

from .bounds import high_margins, low_margins
from .cuts import Cuts, block_cuts, tight_cuts
from .forced import take_exclusive, take_forced
from .part import STEP, Part

# What handling a piece costs beyond its elements, in the units of STEP.
OVERHEAD = 20


class Trail(NamedTuple):
    """A step that set aside so many triples below and above, and the steps before it."""

    before: "Trail | None"
    rule: str
    below: int
    above: int


class Piece(NamedTuple):
    """A part that must have a matching if the whole is to have one."""

    part: Part
    trail: Trail | None = None


class Shortfall(NamedTuple):
    """The `number` smallest or largest sums of a piece fall short of their targets."""

    piece: Piece
    smallest: bool
    number: int
    short_by: int

    @property
    def targets(self) -> list[int]:
        """The targets that the sums fall short of."""
        targets = self.piece.part.targets
        return targets[: self.number] if self.smallest else targets[-self.number :]


def late_blocks(
    deadlines: Sequence[int], positions: Sequence[int], targets: Sequence[int]
) -> Iterator[tuple[int, int]]:
    """Yield the blocks that cannot simply be matched in order. A block ends wherever d = a."""
    late = bytes(map(lt, map(add, deadlines, positions), targets))
    ends = bytes(map(eq, deadlines, positions))
    end = 0
    while (rank := late.find(1, end)) >= 0:
        start, end = ends.rfind(1, 0, rank) + 1, ends.index(1, rank) + 1
        yield start, end


def simplify_block(block: Part, triples: list[Triple]) -> Search[list[Piece] | Shortfall]:
    """Simplify, but prefer a bound that the whole block fails, since that is plainer to explain."""
    left = yield from simplify(block, triples)
    if isinstance(left, Shortfall) and left.piece.trail:
        plain = yield from _test_bounds(Piece(block))
        return plain if isinstance(plain, Shortfall) else left
    return left


def simplify(part: Part, triples: list[Triple]) -> Search[list[Piece] | Shortfall]:
    """Move what is forced into `triples`, and return the pieces that are left to search.

    The i-th deadline of the part must admit its i-th position.
    """
    pieces, todo = [], [Piece(part)]
    work = 0
    while todo:
        part, trail = todo.pop()
        work += part.size + OVERHEAD
        if work > STEP:
            work = 0
            yield
        part, runs = yield from take_forced(part, triples)
        if not part.size:
            continue
        for bottom, top in runs:
            trail = Trail(trail, "forced", bottom, top)
        piece = Piece(part, trail)
        outcome = block_cuts(part) or (yield from _test_bounds(piece))
        if isinstance(outcome, Shortfall):
            return outcome
        if outcome is None:
            rest = part if part.has_two_values else take_exclusive(part, triples)
            if rest is part:
                pieces.append(piece)
            else:
                todo.append(Piece(rest, Trail(trail, "exclusive", 0, part.size - rest.size)))
            continue
        for start, smaller in outcome.parts():
            above = part.size - start - smaller.size
            todo.append(Piece(smaller, Trail(trail, outcome.rule, start, above)))
            if not len(todo) % (STEP // OVERHEAD):
                yield
    return pieces


def _test_bounds(piece: Piece) -> Search[Shortfall | Cuts | None]:
    """Return the bound that fails, or else the cuts where one is tight."""
    part = piece.part
    high = high_margins(part)
    if part.size > STEP:
        yield
    low = low_margins(part)
    if part.size > STEP:
        yield
    if min(low) >= 0 and min(high) >= 0:
        # Two values are decided in linear time as they are.
        return None if part.has_two_values else tight_cuts(part, low, high)
    # The fewest sums make the plainest reason.
    last = next(j for j in count() if low[j] < 0 or high[j] < 0)
    smallest = low[last] < 0
    return Shortfall(piece, smallest, last + 1, -(low if smallest else high)[last])
