"""Decide Position Matching: simplify every block, then search the pieces that are left.

docs/matching.md describes the methods and how they share the time.
"""

from collections.abc import Sequence
from itertools import starmap
from operator import itemgetter
from typing import NamedTuple

from kvisits.model.result import Triple
from kvisits.model.words import count
from kvisits.solvers.common.stepping import Progress, Search, race, until, within

from .answer import Matched, Refuted
from .branching import branch
from .cases import list_cases
from .ejection import eject
from .linear import match_two_values
from .part import STEP, Part
from .refutation import Cases, Weights, by_bound, by_exhaustion, by_weights
from .relaxation import relax
from .rounding import round_off
from .scaling import match_scaled
from .simplify import OVERHEAD, Piece, Shortfall, late_blocks, simplify_block
from .two_values import weigh_two_values

_TWO_VALUES = "blocks of two values"
# A matching is credited to the last of these methods that any piece needed.
_METHODS = ("forced triples", _TWO_VALUES, "scaling", "local search", "rounding", "branching")
# After an exhaustive no, a certificate is still worth this many steps.
_STEPS_FOR_CERTIFICATE = 500
_TASKS_PER_SHARE = 64
_MOST_SHARES = 16


class _Block(NamedTuple):
    """The ranks of a block in the whole instance, and the triples found for it so far."""

    ranks: range
    triples: list[Triple]


class _Found(NamedTuple):
    """What a method found for a piece: its triples, or None if it has shown that there are none."""

    method: str
    triples: list[Triple] | None


def match(
    deadlines: Sequence[int],
    positions: Sequence[int],
    targets: Sequence[int],
    first_rank: int,
    progress: Progress,
) -> Search[Matched | Refuted]:
    """Match sorted deadlines with their discretized sequence and sorted, distinct targets.

    `first_rank` is the rank of the first deadline in the whole instance.

    >>> from kvisits.solvers.common.stepping import finish
    >>> finish(match([6, 7, 8, 8], [5, 6, 7, 8], [12, 13, 14, 15], 0, Progress())).positions
    [6, 7, 8, 5]
    """
    blocks: list[_Block] = []
    pieces: list[tuple[_Block, Piece]] = []
    work = 0
    for start, end in late_blocks(deadlines, positions, targets):
        block = _Block(range(first_rank + start, first_rank + end), [])
        part = Part([*deadlines[start:end]], [*positions[start:end]], [*targets[start:end]])
        left = yield from simplify_block(part, block.triples)
        if isinstance(left, Shortfall):
            return by_bound(block.ranks, left)
        blocks.append(block)
        pieces += ((block, piece) for piece in left)
        if (work := work + part.size + OVERHEAD) > STEP:
            work = 0
            yield
    outcome = (yield from _search(pieces, progress)) if pieces else _METHODS[0]
    if isinstance(outcome, Refuted):
        return outcome
    position_of, target_of = list(positions), list(targets)
    for ranks, triples in blocks:
        if (work := work + len(ranks) + OVERHEAD) > STEP:
            work = 0
            yield
        triples.sort(key=itemgetter(0))
        place = slice(ranks.start - first_rank, ranks.stop - first_rank)
        position_of[place] = map(itemgetter(1), triples)
        target_of[place] = map(itemgetter(2), triples)
    return Matched(outcome, position_of, target_of)


def _search(pieces: list[tuple[_Block, Piece]], progress: Progress) -> Search[str | Refuted]:
    """Give the pieces a step each in turn, the tightest first. Return a no, or a yes's method."""
    pieces.sort(key=lambda each: (each[1].part.slack // each[1].part.size, each[1].part.size))
    methods = {_METHODS[0]}
    uncertified: list[Refuted] = []

    def decide(block: _Block, piece: Piece) -> Search[Refuted | None]:
        outcome = yield from _run_methods(piece.part, progress)
        if isinstance(outcome, Weights):
            return by_weights(block.ranks, piece, outcome)
        if isinstance(outcome, Cases):
            return by_exhaustion(block.ranks, piece, outcome)
        if outcome.triples is None:
            uncertified.append(by_exhaustion(block.ranks, piece, None))
        else:
            block.triples.extend(outcome.triples)
            methods.add(outcome.method)
        return None

    search = race(starmap(decide, pieces))
    no = yield from until(lambda: uncertified, search)
    no = no or (yield from within(_STEPS_FOR_CERTIFICATE, search))
    return no or next(iter(uncertified), None) or max(methods, key=_METHODS.index)


def _run_methods(part: Part, progress: Progress) -> Search[_Found | Weights | Cases]:
    if part.has_two_values:
        if matching := match_two_values(*part):
            return _Found(_TWO_VALUES, list(zip(part.deadlines, *matching, strict=True)))
        return (yield from weigh_two_values(part))
    tasks = count(part.size, "task")
    progress.note = f"Matching {tasks} by local search"
    walk = _credit("local search", eject(part, progress))
    # Local search finds nearly every yes within a few steps per task, so it gets a head start.
    if found := (
        (yield from _credit("scaling", match_scaled(part, progress)))
        or (yield from within(2 + part.size // 3, walk))
    ):
        return found
    progress.note = f"Seeking a matching of {tasks}, or a proof that there is none"
    relaxation, dives = relax(part, progress), _credit("rounding", round_off(part, progress))
    searches: list[Search[_Found | Weights | None]] = [relaxation, dives, relaxation, dives]
    # The larger the piece, the likelier it is that local search is the method that ends it.
    walks = [walk] * min(1 + (part.size // _TASKS_PER_SHARE) ** 2, _MOST_SHARES)
    outcome = yield from race([*searches, _exhaust(part, progress), *walks])
    assert outcome is not None
    if isinstance(outcome, _Found) and outcome.triples is None:
        progress.note = f"There is no matching of {tasks}; seeking a certificate"
        provers: list[Search[Weights | Cases | None]] = [relaxation, list_cases(part, progress)]
        return (yield from within(2 * _STEPS_FOR_CERTIFICATE, race(provers))) or outcome
    return outcome


def _credit(method: str, search: Search[list[Triple] | None]) -> Search[_Found | None]:
    triples = yield from search
    return None if triples is None else _Found(method, triples)


def _exhaust(part: Part, progress: Progress) -> Search[_Found]:
    return _Found("branching", (yield from branch(part, progress)))
