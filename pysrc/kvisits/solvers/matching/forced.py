"""Triples that some solution uses, if there is any solution. O(c).

docs/certificates.md has the exchange arguments.
"""

from bisect import bisect_left, bisect_right
from collections import deque

from kvisits.model.result import Triple
from kvisits.solvers.common.stepping import Search

from .part import STEP, Part


def take_forced(part: Part, triples: list[Triple]) -> Search[tuple[Part, list[tuple[int, int]]]]:
    """Move the forced triples into `triples`, and return what is left.

    Also returns the order in which they were taken: so many at the bottom, then so many at the
    top, and so on.
    """
    positions, targets = deque(part.positions), deque(part.targets)
    # The deadlines left are `low` and then `high`, and all in `high` admit the last position.
    low, high = deque(part.deadlines), deque[int]()
    runs = []
    while True:
        size = len(positions)
        # Lemma 9: the smallest of each kind go together if they can.
        while positions and (low or high)[0] + positions[0] >= targets[0]:
            triples.append(((low or high).popleft(), positions.popleft(), targets.popleft()))
            if not len(positions) % STEP and positions:
                yield
        bottom, size = size - len(positions), len(positions)
        while positions:
            while low and low[-1] >= positions[-1]:
                high.appendleft(low.pop())
            if high[0] + positions[-1] >= targets[-1]:
                # The mirror of Lemma 9: the last position reaches every target with any deadline.
                triples.append((high.popleft(), positions.pop(), targets.pop()))
            elif high[-1] + positions[-1] == targets[-1]:
                # No other pair reaches the last target.
                triples.append((high.pop(), positions.pop(), targets.pop()))
            else:
                break
            if not len(positions) % STEP and positions:
                yield
        top = size - len(positions)
        if bottom or top:
            runs.append((bottom, top))
        if not top:
            return Part([*low, *high], list(positions), list(targets)), runs


def take_exclusive(part: Part, triples: list[Triple]) -> Part:
    """Move the last targets, which only the longest deadline reaches, into `triples`.

    Each takes the least position that will do. That can only help the other deadlines, provided
    that they all admit every position.
    """
    deadlines, positions, targets = part
    longest = deadlines[-1]
    shorter = bisect_left(deadlines, longest)
    if not shorter or deadlines[0] < positions[-1]:
        return part
    exclusive = max(shorter, bisect_right(targets, deadlines[shorter - 1] + positions[-1]))
    # The positions left are `low` and then `high` reversed, and all in `high` are large enough.
    low, high, size = positions.copy(), [], part.size
    for t in reversed(targets[exclusive:]):
        while low and longest + low[-1] >= t:
            high.append(low.pop())
        if not high:
            break
        triples.append((longest, high.pop(), t))
        size -= 1
    return Part(deadlines[:size], low + high[::-1], targets[:size]) if size < part.size else part
