"""Depth-first search for an endless path (a lasso), with nogood learning and backjumping.

A *state* is a vector in which higher is worse: whatever moves can be made from a state can be made
from any state at or below it. A state is *dead* if it has no endless path. A *nogood* is a vector
such that every state at or above it is dead; 0 in a place means that the place does not matter.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import ge
from typing import Literal, NamedTuple, Protocol

from kvisits.solvers.common.stepping import Progress, Search

from .dominance import LARGEST_INDEXED, Dominance

Vector = Sequence[int]

# A step of the search handles about this many places of states, a few milliseconds' work.
_PLACES_PER_STEP = 3000


class StateGraph(Protocol):
    """The states and moves of one problem. A move is a number below the length of a state."""

    tops: Vector

    def moves(self, state: Vector) -> list[int]:
        """Return all moves, the most promising first."""

    def play(self, state: Vector, move: int) -> Vector:
        """Return the state one slot later."""

    def refute(self, state: Vector) -> Vector | None:
        """Return a nogood at or below the state if it fails a bound. Overdue states must."""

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
    move: int = 0


def find_lasso(
    graph: StateGraph, start: Vector, megabytes: int, progress: Progress
) -> Search[Outcome]:
    """Search depth first for an endless path from `start`, in roughly so much memory."""
    width = len(start)
    vector_bytes = 100 + 8 * width + sum(24 for top in graph.tops if top > 256)
    index_bytes = sum(min(top, LARGEST_INDEXED) for top in graph.tops) // 7
    nogoods = Dominance(graph.tops, megabytes * 500_000 // (vector_bytes + index_bytes))
    deepest = megabytes * 500_000 // (3 * vector_bytes)
    if graph.refute(start) is not None:
        return "dead"
    anything, played = [0] * width, [0] * width
    path = [_Frame(start, graph.moves(start), anything)]
    while len(path) <= deepest:
        for _ in range(1 + _PLACES_PER_STEP // (width + 8 + len(path) // 500)):
            frame = path[-1]
            move = graph.next_move(frame.untried, frame.nogood)
            nogood: Vector | None
            if move is None:
                nogood = frame.nogood
                nogoods.add(nogood)
            else:
                frame.untried.remove(move)
                frame.move = move
                state = graph.play(frame.state, move)
                nogood = graph.refute(state) or nogoods.one_below(state)
                if nogood is None:
                    progress.states += 1
                    played[move] |= 1 << len(path) - 1
                    if starts := graph.cycle_starts(state, played, len(path)):
                        moves, latest = [each.move for each in path], starts.bit_length() - 1
                        return Lasso(moves[:latest], moves[latest:])
                    path.append(_Frame(state, graph.moves(state), anything))
                    continue
            # Backjump over every state that the nogood covers, then narrow the next one's.
            while all(map(ge, frame.state, nogood)):
                path.pop()
                if not path:
                    return "dead"
                frame = path[-1]
                played[frame.move] ^= 1 << len(path) - 1
            frame.nogood = graph.narrow(frame.nogood, frame.move, nogood)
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
