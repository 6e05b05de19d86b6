"""The cheapest visits round a cycle whose slots have prices: of one task, or of two together."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, islice, product, repeat
from math import inf
from operator import add
from random import Random


def cheapest_visits(prices: list[float], deadline: int) -> list[int]:
    """Return the cheapest visits between one in slot 0 and one just past these positive prices.

    This is a shortest path, with sliding minima by blocks of `deadline` slots, from the right. A
    block's row holds for each slot the least price to the end from a visit there or earlier in the
    block. The next visit is then in the next block at no later a place, or in the same block.

    >>> cheapest_visits([1, 5, 1, 5, 5, 1, 5], 3)
    [2, 5]
    """
    end = len(prices)
    if end <= deadline:
        return []
    last = end - (end - 1) % deadline
    after = [*accumulate(prices[last:], min), *[0.0] * (last + deadline - end)]
    rows = [after]
    for first in range(last - deadline, 0, -deadline):
        block, least = prices[first : first + deadline], inf
        row = [least if least < total else (least := total) for total in map(add, block, after)]
        # Of two visits in a block, the second is its cheapest. Only the first few slots can gain.
        place, twice = 0, inf
        while after[place] > least or twice < row[place]:
            if least + block[place] < twice:
                twice = least + block[place]
            if twice < row[place]:
                row[place] = twice
            place += 1
        rows.append(after := row)
    slots, first, row = [], 1, rows.pop()
    place = row.index(row[-1])
    while rows:
        slots.append(first + place)
        if row[-1] < rows[-1][place]:
            place = row.index(row[-1])
        else:
            first, row = first + deadline, rows.pop()
            place = row.index(row[place])
    return [*slots, first + place] if first + place < end else slots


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
