"""Round a fractional matching, one triple at a time. A heuristic: it never proves infeasibility.

Give every element a factor, and every triple the product of its three. Sinkhorn's scaling adjusts
the factors until the triples of each element add up to 1. The result is the most even fractional
matching, so its heaviest triple is a good guess. It sees what the bounds miss, at O(c²) a round.
"""

from array import array
from bisect import bisect_right
from collections import Counter
from heapq import nlargest
from itertools import accumulate
from math import fsum
from operator import mul
from random import Random

from kvisits.model.result import Triple
from kvisits.solvers.common.stepping import Progress, Search, within

from .bounds import within_bounds
from .branching import branch
from .part import STEP, Part
from .simplify import Shortfall, simplify

_LARGEST = 200
_ROUNDS_PER_DIVE = 60
_ROUNDS_PER_TRIPLE = 12
# A dive gives up when this many of the heaviest triples all fail at once.
_TRIES = 5
# Parts this small are left to a few steps of branching.
_TAIL, _TAIL_STEPS = 16, 8
# Where there is no fractional matching the factors diverge, so they are kept within the floats.
_TINY, _HUGE = 1e-90, 1e90

# The factor of each deadline value, position and target.
_Factors = list[dict[int, float]]


def round_off(part: Part, progress: Progress) -> Search[list[Triple] | None]:
    """Dive again and again, each time with other noise. Return None if the part is too large."""
    if part.size > _LARGEST:
        return None
    random = Random(0)
    factors = [dict.fromkeys(values, 1.0) for values in part]
    while True:
        yield from _scale(part, factors, _ROUNDS_PER_DIVE)
        triples = yield from _dive(part, [kind.copy() for kind in factors], random, progress)
        if triples is not None:
            return triples


def _dive(
    whole: Part, factors: _Factors, random: Random, progress: Progress
) -> Search[list[Triple] | None]:
    triples: list[Triple] = []
    todo = [whole]
    while todo:
        part = todo.pop()
        progress.states += 1
        if part.size <= _TAIL and part is not whole:
            if (tail := (yield from within(_TAIL_STEPS, branch(part, progress)))) is None:
                return None
            triples += tail
            continue
        yield from _scale(part, factors, _ROUNDS_PER_TRIPLE)
        for triple in _heaviest(part, factors, random):
            placed, rest = [triple], part.without(triple)
            if not within_bounds(rest):
                continue
            pieces = yield from simplify(rest, placed)
            if not isinstance(pieces, Shortfall):
                triples += placed
                todo += (piece.part for piece in pieces)
                break
        else:
            return None
    return triples


def _scale(part: Part, factors: _Factors, rounds: int) -> Search[None]:
    """Make the triples of each deadline add up to 1, then of each position, then of each target."""
    deadlines, positions, targets = part
    copies = Counter(deadlines)
    # How many targets each pair reaches, by deadline and again by position.
    rows = [array("H", [part.best_target(d, a) + 1 for a in positions]) for d in copies]
    columns = [array("H", column) for column in zip(*rows, strict=True)]
    y, z = [factors[1][a] for a in positions], [factors[2][t] for t in targets]
    x, work = [], 0
    for _ in range(rounds):
        reached = [0.0, *accumulate(z)].__getitem__
        x = [
            _invert(fsum(map(mul, y, map(reached, row))) / number)
            for row, number in zip(rows, copies.values(), strict=True)
        ]
        y = [_invert(fsum(map(mul, x, map(reached, column)))) for column in columns]
        ending_at = [0.0] * (part.size + 1)
        for of_deadline, row in zip(x, rows, strict=True):
            for of_position, number in zip(y, row, strict=True):
                ending_at[number] += of_deadline * of_position
        z = [_invert(total) for total in accumulate(ending_at[:0:-1])][::-1]
        if (work := work + len(x) * len(y) + 100) > STEP:
            work = 0
            yield
    for kind, values, scaled in zip(factors, (copies, positions, targets), (x, y, z), strict=True):
        kind.update(zip(values, scaled, strict=True))
    yield


def _invert(total: float) -> float:
    return max(1 / total, _TINY) if total > _TINY else _HUGE


def _heaviest(part: Part, factors: _Factors, random: Random) -> list[Triple]:
    """Return the few pairs that carry most weight, give or take, each with its best target."""
    x, y, z = factors
    reached = list(accumulate(z[t] for t in part.targets))
    weighed = (
        (x[d] * y[a] * reached[rank] * (1 + 0.3 * random.random()), (d, a, part.targets[rank]))
        for d in dict.fromkeys(part.deadlines)
        for a in part.positions[: bisect_right(part.positions, d)]
        if (rank := part.best_target(d, a)) >= 0
    )
    return [triple for _, triple in nlargest(_TRIES, weighed)]
