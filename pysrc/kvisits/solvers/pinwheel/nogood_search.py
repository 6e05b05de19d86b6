"""Depth-first search for an endless path (a lasso), with nogood learning and backjumping.

A *state* is a vector in which higher is worse: whatever moves can be made from a state can be made
from any state at or below it. A state is *dead* if it has no endless path. A *nogood* is a vector
such that every state at or above it is dead; 0 in a place means that the place does not matter.
"""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from operator import ge
from typing import Literal, NamedTuple, Protocol

from kvisits.model.search_proofs import most_rows
from kvisits.solvers.common.stepping import Progress, Search

from .dominance import LARGEST_INDEXED, Dominance, Numbered

Vector = Sequence[int]

# A step of the search handles about this many places of states, a few milliseconds' work.
_PLACES_PER_STEP = 3000
_ROWS_PER_STEP = 4000


class StateGraph(Protocol):
    """The states and moves of one problem. A move is a number below the length of a state."""

    tops: Vector
    size: int  # the number of tasks

    def moves(self, state: Vector) -> list[int]:
        """Return all moves, the most promising first."""

    def play(self, state: Vector, move: int) -> Vector:
        """Return the state one slot later."""

    def refute(self, state: Vector) -> Numbered | None:
        """Apply the demand bound, which overdue states must fail.

        Return a nogood at or below the state, and -t if it has t visits due within t - 1 slots.
        """

    def narrow(self, vector: Vector, move: int, nogood: Vector) -> Vector:
        """Raise a vector until, from it and all above it, the move leads into the nogood."""

    def next_move(self, untried: list[int], nogood: Vector) -> int | None:
        """Return the first untried move that might still escape from a partly built nogood."""

    def cycle_starts(self, state: Vector, played: list[int], depth: int) -> int:
        """Return a mask with bit p set if the moves from the p-th on can be repeated for ever.

        played[move] has bit p set if that was the p-th of the `depth` moves to this state.
        """


class Lasso(NamedTuple):
    """Moves to make once, and moves to repeat for ever after them."""

    prefix: list[int]
    cycle: list[int]


Outcome = Lasso | Literal["dead", "too deep"]


@dataclass(slots=True)
class _Frame:
    """A state on the path. From `nogood` and above, each move tried so far leads to a dead end."""

    state: Vector
    untried: list[int]
    nogood: Vector
    hints: dict[int, int]  # for each of those moves, the number of the nogood that it leads into
    move: int = 0


class NogoodLog:
    """The nogoods of one search in the order learned, numbered from 1. They prove its no."""

    def open(self, graph: StateGraph, start: Vector) -> None:
        """Begin anew."""
        self._graph, self._moves = graph, sorted(graph.moves(start))
        self._width, self._most = len(start), most_rows(graph.size, len(self._moves))
        self._numbers, self._count = array("q"), 0
        self.root = 0  # the number of the nogood that covers the start

    def add(self, nogood: Vector, hints: dict[int, int]) -> int:
        """Return the next number. Past twice the size of a proof, nothing more is kept."""
        self._count += 1
        if self._count <= 2 * self._most:
            self._numbers.extend([*nogood, *[hints.get(move, 0) for move in self._moves]])
        return self._count

    def trimmed(self) -> Search[list[list[int]] | None]:
        """Return the rows that the root rests on, or None if they are too many."""
        if not 0 < self.root <= 2 * self._most:
            return None
        width, length = self._width, self._width + len(self._moves)
        needed, rows = {self.root}, {}
        for number in range(self.root, 0, -1):
            if number in needed:
                rows[number] = row = self._numbers[(number - 1) * length : number * length].tolist()
                nogood = row[:width]
                for place, move in enumerate(self._moves, width):
                    if row[place] and self._graph.next_move([move], nogood) is None:
                        row[place] = 0  # It was tried before it proved to play no part.
                needed.update(row[width:])
                if len(rows) % _ROWS_PER_STEP == 0:
                    yield
        if len(rows) > self._most:
            return None
        renumbered = {old: new for new, old in enumerate(reversed(rows), 1)}
        for done, row in enumerate(rows.values(), 1):
            row[width:] = map(renumbered.get, row[width:], row[width:])
            if done % _ROWS_PER_STEP == 0:
                yield
        return list(reversed(rows.values()))


def find_lasso(
    graph: StateGraph,
    start: Vector,
    megabytes: int,
    progress: Progress,
    log: NogoodLog | None = None,
) -> Search[Outcome]:
    """Search depth first for an endless path from `start`, in roughly so much memory."""
    width = len(start)
    vector_bytes = 100 + 8 * width + sum(24 for top in graph.tops if top > 256)
    index_bytes = sum(min(top, LARGEST_INDEXED) for top in graph.tops) // 7
    nogoods = Dominance(graph.tops, megabytes * 500_000 // (vector_bytes + index_bytes))
    deepest = megabytes * 500_000 // (3 * vector_bytes)
    if log:
        log.open(graph, start)
    if graph.refute(start) is not None:
        return "dead"
    anything, played = [0] * width, [0] * width
    path = [_Frame(start, graph.moves(start), anything, {})]
    while len(path) <= deepest:
        for _ in range(1 + _PLACES_PER_STEP // (width + 8 + len(path) // 500)):
            frame = path[-1]
            move = graph.next_move(frame.untried, frame.nogood)
            found: Numbered | None
            if move is None:
                found = frame.nogood, log.add(frame.nogood, frame.hints) if log else 0
                nogoods.add(*found)
            else:
                frame.untried.remove(move)
                frame.move = move
                state = graph.play(frame.state, move)
                found = graph.refute(state) or nogoods.one_below(state)
                if found is None:
                    progress.states += 1
                    played[move] |= 1 << len(path) - 1
                    if starts := graph.cycle_starts(state, played, len(path)):
                        moves, latest = [each.move for each in path], starts.bit_length() - 1
                        return Lasso(moves[:latest], moves[latest:])
                    path.append(_Frame(state, graph.moves(state), anything, {}))
                    continue
            nogood, number = found
            # Backjump over every state that the nogood covers, then narrow the next one's.
            while all(map(ge, frame.state, nogood)):
                path.pop()
                if not path:
                    if log:
                        log.root = number
                    return "dead"
                frame = path[-1]
                played[frame.move] ^= 1 << len(path) - 1
            frame.nogood = graph.narrow(frame.nogood, frame.move, nogood)
            frame.hints[frame.move] = number
        yield
    return "too deep"


def played_within(played: int, slots: int) -> int:
    """Return a mask with bit p set if a move is among the `slots` moves from the p-th on.

    >>> bin(played_within(0b1000010, 3))
    '0b1110011'
    """
    covered = 1
    while 2 * covered <= slots:
        played |= played >> covered
        covered *= 2
    return played | played >> slots - covered
