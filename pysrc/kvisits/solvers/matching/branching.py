"""Complete search: try every way to place one element, and simplify after each.

The element is one from the ends of the lists that has the fewest ways within the bounds. A pair
takes the largest target that it reaches, since whoever held that one can take its place.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from kvisits.model.result import Triple
from kvisits.solvers.common.stepping import Progress, Search

from .bounds import low_margins, nested_positions, within_bounds
from .part import STEP, Part, merge
from .simplify import OVERHEAD, Shortfall, simplify

# The memo of parts that have no matching holds this many elements per element of the whole.
_MEMO_FACTOR = 1_000
_MEMO_LIMIT = 500_000

Element = tuple[Literal["deadline", "position"], int]


class _Choice(NamedTuple):
    """A placed triple: the ways not yet tried, what is matched since, and what is not yet."""

    others: list[Triple]
    triples: list[Triple]
    pending: list[Part]


def branch(part: Part, progress: Progress) -> Search[list[Triple] | None]:
    """Return a matching, or None if there is none.

    Every element is in just one place on the stack, so a part is put together again on the way
    back instead of being kept.
    """
    dead = _Memo(min(_MEMO_FACTOR * part.size, _MEMO_LIMIT))
    pace = Pace(progress)
    stack = [_Choice([], [], [part])]
    while stack[-1].pending or len(stack) > 1:
        if not stack[-1].pending:
            matched = stack.pop().triples
            stack[-1].triples.extend(matched)
            continue
        part = stack[-1].pending.pop()
        ways = [] if part in dead else (yield from fewest_ways(part, pace))[1]
        while not (choice := (yield from _choose(part, ways, pace))):
            dead.add(part)
            ways, triples, pending = stack.pop()
            if not stack:
                return None
            part = merge([part, *pending], triples)
        stack.append(choice)
    return stack[0].triples


class Pace:
    """Counts the states, and says when it is time to yield."""

    def __init__(self, progress: Progress) -> None:
        self.progress = progress
        self.work = 0

    def is_due(self, work: int) -> bool:
        self.progress.states += 1
        self.work += work + OVERHEAD
        if self.work < STEP:
            return False
        self.work = 0
        return True


class _Memo:
    """A set of parts, which starts afresh when it holds too many elements."""

    def __init__(self, limit: int) -> None:
        self.limit = self.room = limit
        self.parts: set[tuple[int, ...]] = set()

    def __contains__(self, part: Part) -> bool:
        return (*part.deadlines, *part.positions, *part.targets) in self.parts

    def add(self, part: Part) -> None:
        if self.room < part.size:
            self.room = self.limit
            self.parts.clear()
        self.room -= part.size
        self.parts.add((*part.deadlines, *part.positions, *part.targets))


def _choose(part: Part, ways: list[Triple], pace: Pace) -> Search[_Choice | None]:
    """Use up the ways until one survives simplifying."""
    while ways:
        if pace.is_due(4 * part.size):
            yield
        triples = [ways.pop()]
        pieces = yield from simplify(part.without(triples[0]), triples)
        if not isinstance(pieces, Shortfall):
            # The smallest piece comes off first, as it fails soonest.
            parts = sorted((piece.part for piece in pieces), key=lambda each: -each.size)
            return _Choice(ways, triples, parts)
    return None


def fewest_ways(part: Part, pace: Pace) -> Search[tuple[Element, list[Triple]]]:
    """Return the most constrained element and the ways to place it, the most promising last."""
    fewest: list[Triple] | None = None
    for element, pairs in _candidates(part):
        ways = []
        for d, a in pairs:
            rank = part.best_target(d, a)
            if rank < 0:
                continue
            triple = d, a, part.targets[rank]
            if within_bounds(part.without(triple)):
                ways.append(triple)
            if pace.is_due(part.size):
                yield
            if fewest is not None and len(ways) == len(fewest):
                break
        else:
            chosen, fewest = element, ways
            if len(ways) <= 1:
                break
    assert fewest is not None
    # Little waste keeps the slack for others, and so does staying close to the nested pairing.
    partner = dict(zip(nested_positions(part), part.deadlines, strict=True))
    return chosen, sorted(
        fewest, key=lambda way: (way[2] - way[0] - way[1], -abs(way[0] - partner[way[1]]))
    )


def _candidates(part: Part) -> Iterator[tuple[Element, list[tuple[int, int]]]]:
    """Yield all the pairs of each of a few elements that are likely to have few ways."""
    deadlines, positions, _ = part
    nested = sorted(zip(deadlines, nested_positions(part), strict=True), key=sum)
    low = low_margins(part)
    tightest = min(range(part.size), key=lambda j: low[j] + (low[j - 1] if j else 0))
    likely = [nested[tightest], nested[0], nested[-1]]
    likely += [(deadlines[0], positions[-1]), (deadlines[-1], positions[0])]
    values = dict.fromkeys(deadlines)
    for d in dict.fromkeys(d for d, _ in likely):
        yield ("deadline", d), [(d, a) for a in positions]
    for a in dict.fromkeys(a for _, a in likely):
        yield ("position", a), [(d, a) for d in values]
