"""Two majorization bounds on the sums of any pairing. O(c) and a sort.

The sorted pairing spreads the sums as far apart as they can go, so no pairing has a greater total
of its j largest sums. The nested pairing draws them as close together as they can come, so none
has a greater total of its j smallest sums. The targets must stay within both totals, for every j.
"""

from itertools import accumulate
from operator import add, sub

from .part import Part


def nested_positions(part: Part) -> list[int]:
    """Give each deadline in turn the largest free position that it admits, while there is one.

    >>> nested_positions(Part([2, 4, 4, 4], [1, 2, 3, 4], []))
    [2, 4, 3, 1]
    """
    deadlines, positions, _ = part
    if not deadlines or deadlines[0] >= positions[-1]:
        return positions[::-1]
    waiting = positions[::-1]
    free: list[int] = []
    partners: list[int] = []
    for d in deadlines:
        while waiting and waiting[-1] <= d:
            free.append(waiting.pop())
        if not waiting or not free:
            break
        partners.append(free.pop())
    return partners + free[::-1]


def low_margins(part: Part) -> list[int]:
    """Return, for j = 1, 2, ..., by how much the j smallest sums can exceed the j smallest targets.

    The list is short if the positions cannot all be given out.

    >>> low_margins(Part([2, 4, 4, 4], [1, 2, 3, 4], [3, 5, 7, 9]))
    [1, 1, 1, 0]
    """
    sums = sorted(map(add, part.deadlines, nested_positions(part)))
    return list(accumulate(map(sub, sums, part.targets)))


def high_margins(part: Part) -> list[int]:
    """Return, for j = 1, 2, ..., by how much the j largest sums can exceed the j largest targets.

    >>> high_margins(Part([2, 4, 4, 4], [1, 2, 3, 4], [3, 5, 7, 9]))
    [-1, -1, 0, 0]
    """
    sums = map(add, reversed(part.deadlines), reversed(part.positions))
    return list(accumulate(map(sub, sums, reversed(part.targets))))


def within_bounds(part: Part) -> bool:
    """Return whether the positions can be given out, and both bounds hold."""
    low = low_margins(part)
    return len(low) == part.size and (not low or (min(low) >= 0 and min(high_margins(part)) >= 0))
