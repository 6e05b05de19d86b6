"""The cheapest visits round a cycle whose slots have prices: of one task, or of a few together."""

from collections.abc import Sequence
from itertools import product
from math import inf

LARGEST_TEAM = 3


def cheapest_visits(prices: list[float], deadline: int) -> list[int]:
    """Return the slots of one task that has slot 0, latest first. Prices must be positive.

    >>> cheapest_visits([1, 5, 1, 5, 5, 1, 5], 3)
    [5, 2, 0]
    """
    totals, previous, last = [0.0], [0], 0
    # `last` is the cheapest slot to come from, and stays so until it is out of reach.
    while last + deadline < len(prices):
        total = totals[last]
        reached = [total + price for price in prices[len(totals) : last + deadline + 1]]
        totals += reached
        previous += [last] * len(reached)
        last = totals.index(min(totals[last + 1 :]), last + 1)
    slots = [last]
    while slots[-1]:
        slots.append(previous[slots[-1]])
    return slots


class Team:
    """Up to three tasks that are routed together, so that they never want the same slot.

    A state is a number, and `ages[state]` holds each task's slots since its last visit.
    """

    def __init__(self, deadlines: Sequence[int]) -> None:
        def successors(ages: tuple[int, ...]) -> list[tuple[int, ...]]:
            older = tuple(age + 1 for age in ages)
            return [older, *((*older[:i], 0, *older[i + 1 :]) for i in range(len(ages)))]

        graph = {ages: successors(ages) for ages in product(*map(range, deadlines))}
        size = 0
        while size != len(graph):  # Drop what no cycle can pass through.
            size, reached = len(graph), {ages for row in graph.values() for ages in row}
            graph = {a: row for a, row in graph.items() if a in reached and graph.keys() & row}
        self.ages = list(graph)
        numbers = {ages: state for state, ages in enumerate(graph)}
        padding = [size] * (LARGEST_TEAM - len(deadlines))
        # Where a free slot leads, and then a visit to each task. `size` stands for nowhere.
        self._moves = [[numbers.get(a, size) for a in row] + padding for row in graph.values()]

    def costs(self, prices: list[float], end: int) -> list[list[float]]:
        """Return, for each n and state, the least price of the last n slots from there to `end`."""
        after = [0.0 if state == end else inf for state in range(len(self.ages) + 1)]
        table = [after]
        for price in reversed(prices):
            row = []
            for free, first, second, third in self._moves:
                cost = after[first]  # This loop is too hot for calls of `min`.
                if after[second] < cost:
                    cost = after[second]
                if after[third] < cost:
                    cost = after[third]
                cost += price
                row.append(cost if cost < after[free] else after[free])
            after = [*row, inf]
            table.append(after)
        return table

    def cheapest_round(self, prices: list[float], state: int) -> list[int]:
        """Return the state after each slot, on the cheapest way from `state` back to it."""
        table = self.costs(prices, state)
        path = []
        cost = table.pop()[state]
        for after in reversed(table):
            free, *visits = self._moves[state]
            state = free if after[free] == cost else min(visits, key=after.__getitem__)
            cost = after[state]
            path.append(state)
        return path
