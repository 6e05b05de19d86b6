"""The positions in the definition of Position Matching. The solvers have their own code for it."""

from collections.abc import Sequence


def latest_positions(deadlines: Sequence[int]) -> list[int]:
    """Return the paper's discretized sequence of sorted deadlines.

    >>> latest_positions([6, 8, 8, 8, 11])
    [5, 6, 7, 8, 11]
    """
    positions = list(deadlines)
    for i in reversed(range(len(positions) - 1)):
        positions[i] = min(positions[i + 1] - 1, positions[i])
    return positions
