"""Match a large, loose part in linear time, by matching a small copy of it.

Group the elements of each kind into bundles of consecutive ranks, and let each bundle be as poor
as its worst member. A triple of bundles then stands for one triple per member.
"""

from bisect import bisect_left
from itertools import count
from operator import lt, sub

from kvisits.model.result import Triple
from kvisits.solvers.common.stepping import Progress, Search, within

from .ejection import eject
from .part import STEP, Part
from .simplify import Shortfall, simplify

_FEWEST_BUNDLES = 64
_NARROWEST = 4


def match_scaled(part: Part, progress: Progress) -> Search[list[Triple] | None]:
    """Try ever finer bundles. Return None if the part is too small or too tight for any."""
    bundles = _FEWEST_BUNDLES
    while (width := part.size // bundles) >= _NARROWEST:
        triples: list[Triple] = []
        rest = yield from _trim(part, bundles * width, triples)
        if rest is None:
            break
        copy = yield from _shrink(rest, width)
        matching = yield from within(bundles // 2, _match_copy(copy, progress))
        if matching and (yield from _expand(rest, copy, matching, triples)):
            return triples
        bundles *= 4
    return None


def _trim(part: Part, size: int, triples: list[Triple]) -> Search[Part | None]:
    """Place the last few positions and targets, so that the rest fills whole bundles."""
    deadlines, positions, targets = rest = part.between(0, part.size)
    while rest.size > size:
        a, t = positions.pop(), targets.pop()
        rank = bisect_left(deadlines, max(a, t - a))
        if rank == len(deadlines):
            return None
        triples.append((deadlines.pop(rank), a, t))
        if not rest.size % 16:
            yield
    return rest


def _shrink(part: Part, width: int) -> Search[Part]:
    """Return one element for each bundle.

    The r-th members of three bundles go together. The r-th position is at least r above the
    first, so it is fair to take r off the r-th deadline and 2r off the r-th target.
    """
    copy = Part([], part.positions[::width], [])
    for start in range(0, part.size, width):
        copy.deadlines.append(min(map(sub, part.deadlines[start : start + width], count())))
        copy.targets.append(max(map(sub, part.targets[start : start + width], count(0, 2))))
        if start % STEP < width:
            yield
    return copy


def _match_copy(copy: Part, progress: Progress) -> Search[list[Triple] | None]:
    triples: list[Triple] = []
    pieces = yield from simplify(copy, triples)
    if isinstance(pieces, Shortfall):
        return None
    for piece in pieces:
        triples += yield from eject(piece.part, progress)
    return triples


def _expand(part: Part, copy: Part, matching: list[Triple], triples: list[Triple]) -> Search[bool]:
    """Add the triples that those of the copy stand for, and return whether all are valid."""
    width = part.size // copy.size
    for rank, (_, a, t) in enumerate(sorted(matching)):
        ranks = rank, bisect_left(copy.positions, a), bisect_left(copy.targets, t)
        deadlines, positions, targets = (
            values[i * width : (i + 1) * width] for values, i in zip(part, ranks, strict=True)
        )
        # Positions that are not consecutive may have run ahead of their deadlines.
        if any(map(lt, deadlines, positions)):
            return False
        triples += zip(deadlines, positions, targets, strict=True)
        if rank * width % STEP < width:
            yield
    return True
