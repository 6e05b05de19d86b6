"""Fold runs of neighbouring tasks into perfectly periodic trees, to suit one length of cycle.

A node of a tree has a turn at least every `period` slots. It is a task whose deadline is at least
that, or it deals its turns to k children, which then have k times the period. A task alone wastes
up to a slot of a cycle, as its visits are rounded up. All tasks of a tree waste that only once.
"""

from math import inf

from .folds import Fold
from .nests import Nest, rotation

# A tree with more visits than this saves little, and it is as hard to place as any tight task.
_MOST_VISITS = 12

# The index of a tree's first task, and the period of its root.
Root = tuple[int, int]


class Trees:
    """The trees over the tasks of a fold. `work` counts the nodes that were looked at."""

    def __init__(self, fold: Fold) -> None:
        self.deadlines, self.entries = fold
        self.work = 0
        self._ends_and_children: dict[Root, tuple[int, int]] = {}

    def fewest_visits(self, length: int) -> tuple[int, list[Root]]:
        """Return the fewest visits in a cycle of this length, and the most trees that need no more.

        >>> trees = Trees(Fold([7, 20, 40, 45], [1, 2, 3, 4]))
        >>> visits, roots = trees.fewest_visits(30)
        >>> visits, trees.fold(roots)
        (8, Fold(deadlines=[7, 10], entries=[1, [2, [3, 4]]]))
        """
        size = len(self.deadlines)
        periods = sorted({-(-length // visits) for visits in range(1, _MOST_VISITS + 1)})
        # A shortest path over the tasks. A visit costs more than all the trees can earn.
        visit = size + 1
        prices = [(period, -(-length // period) * visit - 1) for period in periods]
        costs: list[float] = [size] + [inf] * size
        last_roots = [(0, 0)] * (size + 1)
        for first, deadline in enumerate(self.deadlines):
            alone = costs[first] + -(-length // deadline) * visit - 1
            if alone < costs[first + 1]:
                costs[first + 1], last_roots[first + 1] = alone, (first, deadline)
            for period, price in prices:
                if 2 * period > deadline:
                    break
                self.work += 1
                if (cost := costs[first] + price) < costs[end := self._end(first, period)]:
                    costs[end], last_roots[end] = cost, (first, period)
        roots, end = [], size
        while end:
            roots.append(last_roots[end])
            end = last_roots[end][0]
        return int(costs[size]) // visit, roots

    def fold(self, roots: list[Root]) -> Fold:
        """Return the fold in which each of these trees is one task."""
        trees = sorted((self._tree(*root) for root in roots), key=lambda tree: tree[0])
        return Fold([deadline for deadline, _ in trees], [nest for _, nest in trees])

    def _end(self, first: int, period: int) -> int:
        """Return where the longest run of tasks from `first` ends that a node can serve."""
        if (best := self._ends_and_children.get((first, period))) is None:
            deadlines, size = self.deadlines, len(self.deadlines)
            most = deadlines[first] // period
            best = min(first + most, size), most
            # A deeper tree gains only if a task in reach could do with fewer turns.
            if best[0] < size and deadlines[best[0]] >= (most + 1) * period:
                for children in (most, 2, 3, 5):
                    if 1 < children <= most:
                        end = first
                        for _ in range(children):
                            end = self._end(end, children * period) if end < size else size
                        best = (end, children) if end > best[0] else best
                        self.work += children
            self._ends_and_children[first, period] = best
        return best[0]

    def _tree(self, first: int, period: int) -> tuple[int, Nest]:
        """Return the longest period that would do for the tasks of a node, and their nest."""
        end = self._end(first, period)
        if end == first + 1:
            return self.deadlines[first], self.entries[first]
        period *= self._ends_and_children[first, period][1]
        children = []
        while first < end:
            children.append(self._tree(first, period))
            first = self._end(first, period)
        shortest = min(deadline for deadline, _ in children)
        return shortest // len(children), rotation([nest for _, nest in children])
