"""The cheapest visits round a cycle whose slots have prices: of one task, or of two together."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product, repeat
from math import inf
from random import Random


def cheapest_visits(prices: list[float], deadline: int) -> list[int]:
    """Return the cheapest visits between one in slot 0 and one just past these positive prices.

    >>> cheapest_visits([1, 5, 1, 5, 5, 1, 5], 3)
    [2, 5]
    """
    totals, previous, last = [0.0], [0], 0
    # `last` is the cheapest slot to come from, and stays so until it is out of reach.
    while last + deadline < len(prices):
        total = totals[last]
        reached = [total + price for price in prices[len(totals) : last + deadline + 1]]
        totals += reached
        previous += [last] * len(reached)
        last = totals.index(min(totals[last + 1 :]), last + 1)
    slots = []
    while last:
        slots.append(last)
        last = previous[last]
    return slots[::-1]


class Pair:
    """Two tight tasks, or none, routed together since neither can move while the other stays.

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
        padding = [size] * (2 - len(deadlines))
        # Where a free slot leads, and then a visit to each task. `size` stands for nowhere.
        self._moves = [[numbers.get(a, size) for a in row] + padding for row in graph.values()]

    def fewest_visits(self, random: Random) -> Iterator[tuple[float, int]]:
        """Yield for the lengths 1, 2, ... the visits of a sparse cycle, and a state on it.

        Only the cycles through a few states are compared. With none, the visits are infinite.
        """
        states = random.sample(range(len(self.ages)), min(len(self.ages), 6))
        tables = [islice(self._costs(repeat(1.0), state), 1, None) for state in states]
        for rows in zip(*tables, strict=True):
            yield min((row[state], state) for row, state in zip(rows, states, strict=True))

    def cheapest_path(self, prices: list[float], state: int, end: int) -> list[int]:
        """Return the state after each slot, on the cheapest way from `state` to `end`."""
        table = list(self._costs(reversed(prices), end))
        path = []
        cost = table.pop()[state]
        for after in reversed(table):
            free, a, b = self._moves[state]
            state = free if after[free] == cost else a if after[a] < after[b] else b
            cost = after[state]
            path.append(state)
        return path

    def _costs(self, prices: Iterable[float], end: int) -> Iterator[list[float]]:
        """Yield each state's least price to `end` in 0, 1, 2, ... slots. Prices run backwards."""
        after = [0.0 if state == end else inf for state in range(len(self.ages) + 1)]
        yield after
        for price in prices:
            row = []
            for free, a, b in self._moves:  # This loop is too hot for calls of `min`.
                cost = price + (after[a] if after[a] < after[b] else after[b])
                row.append(cost if cost < after[free] else after[free])
            after = [*row, inf]
            yield after
