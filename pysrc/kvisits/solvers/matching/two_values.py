"""The weights that refute a part with at most two deadline values x <= y. O(c log c).

A position a reaches a target t with either deadline if a >= t - x, and only with a y if
t - y <= a < t - x. So the targets from t up demand some number of y's within that interval of
positions. A chain of such intervals demands their total, less the positions in which they overlap.
Constraints on intervals have a whole-number optimum, so if the y's are too few, a chain shows it.
"""

from bisect import bisect_left, bisect_right
from collections import deque
from itertools import accumulate

from kvisits.solvers.common.stepping import Search

from .part import STEP, Part
from .refutation import Weights


def weigh_two_values(part: Part) -> Search[Weights]:
    """Refute a part that has no matching, and in which x admits every position.

    A sum weighs as much as the number of the chain's targets that it reaches.
    """
    deadlines, positions, targets = part
    x, y = deadlines[0], deadlines[-1]
    chain, y_weight = yield from _most_demanding_chain(part)
    of_targets = _reached(chain, targets, 0)
    yield
    with_x = _reached(chain, positions, x)
    yield
    with_y = _reached(chain, positions, y)
    yield
    of_positions = [max(low, high - y_weight) for low, high in zip(with_x, with_y, strict=True)]
    have = sum(of_positions) + y_weight * (part.size - bisect_right(deadlines, x))
    of_values = [0, y_weight] if x < y else [0]
    return Weights(of_values, of_positions, of_targets, sum(of_targets), have)


def _most_demanding_chain(part: Part) -> Search[tuple[list[int], int]]:
    """Return the targets of the chain, and the weight of a y."""
    deadlines, positions, targets = part
    before: list[int] = []
    # A chain is known by its demand, the end of its last interval, and the rank of its last target.
    best = best_clear = (0, 0, -1)
    # The chains that overlap the next interval, from the best to extend to the worst.
    overlapping: deque[tuple[int, int, int]] = deque()
    for j, t in enumerate(targets):
        start, end = (bisect_left(positions, t - d) for d in (deadlines[-1], deadlines[0]))
        if start > j:
            # Too few positions reach this far even if all of them had a y.
            return [t], 0
        while overlapping and overlapping[0][1] <= start:
            best_clear = max(best_clear, overlapping.popleft())
        demand, _, last = best_clear
        if overlapping and (shared := overlapping[0][0] - overlapping[0][1] + start) > demand:
            demand, last = shared, overlapping[0][2]
        before.append(last)
        demand += end - j
        while overlapping and overlapping[-1][0] - overlapping[-1][1] <= demand - end:
            overlapping.pop()
        overlapping.append((demand, end, j))
        best = max(best, overlapping[-1])
        if not (j + 1) % (STEP // 4):
            yield
    chain, j = [], best[2]
    while j >= 0:
        chain.append(targets[j])
        j = before[j]
    return chain, 1


def _reached(chain: list[int], values: list[int], extra: int) -> list[int]:
    """Return how many targets of the chain each sorted value reaches, given so much more."""
    rises = [0] * (len(values) + 1)
    for t in chain:
        rises[bisect_left(values, t - extra)] += 1
    return list(accumulate(rises[:-1]))
