"""The forms of a searched no for an endless problem. docs/search-proofs.md explains each field."""

from typing import NotRequired

from .certificates import Certificate

MAX_PROOF_TASKS = 200
# After a move in a free-slots proof, the visits that are due at once are made, up to this many.
MAX_FORCED = 16


class Nogoods(Certificate):
    """Each row is a dead state and a hint for each move. Thresholds need no `deadlines`."""

    deadlines: NotRequired[list[int]]
    rows: list[list[int]]


class FreeSlots(Certificate):
    """Each row is a state, its free slots and all its slots, and a hint for each move."""

    deadlines: list[int]
    rate: list[int]
    rows: list[list[int]]


def most_rows(tasks: int, moves: int) -> int:
    """Return the limit on a proof's rows. It bounds the checker's time and the size of a file.

    >>> most_rows(8, 8), most_rows(16, 16)
    (200000, 100000)
    """
    return min(200_000, 40_000_000 // ((tasks + 4) * (moves + 4)))
