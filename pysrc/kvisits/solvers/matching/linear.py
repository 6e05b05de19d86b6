"""The paper's linear cases of Position Matching. All sequences are sorted."""

from bisect import bisect_right
from collections.abc import Sequence


def match_two_values(
    deadlines: Sequence[int], positions: Sequence[int], targets: Sequence[int]
) -> tuple[list[int], list[int]] | None:
    """Match deadlines of at most two values x <= y, or return None (Lemma 10). O(n).

    Returns the position and the target of each deadline. Each position in turn takes an x and the
    smallest free target if that works (Lemma 9), and otherwise a y and the largest free target
    that it reaches.

    >>> match_two_values([7, 8, 8], [6, 7, 8], [14, 15, 16]) is None
    True
    >>> match_two_values([7, 8, 8], [6, 7, 8], [13, 14, 16])
    ([6, 7, 8], [13, 14, 16])
    """
    size = len(deadlines)
    x, y = deadlines[0], deadlines[-1]
    next_x, next_y = 0, bisect_right(deadlines, x)
    x_count = next_y
    position_of, target_of = [0] * size, [0] * size
    # The free targets that a y reaches are stack[bottom:]; both ends get used.
    stack: list[int] = []
    bottom = seen = 0
    for position in positions:
        while seen < size and targets[seen] <= position + y:
            stack.append(targets[seen])
            seen += 1
        if bottom == len(stack):
            return None
        if next_x < x_count and stack[bottom] <= position + x:
            if position > x:
                return None
            position_of[next_x], target_of[next_x] = position, stack[bottom]
            next_x += 1
            bottom += 1
        elif next_y < size:
            position_of[next_y], target_of[next_y] = position, stack.pop()
            next_y += 1
        else:
            return None
    return position_of, target_of
