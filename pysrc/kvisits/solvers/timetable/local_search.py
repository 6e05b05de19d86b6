"""Fit tasks into a cycle of fixed length by negotiated congestion, as circuit routers do.

Each task always keeps its own limits, but a slot may be overfull. The tasks in such slots take
turns to move to their cheapest route. A slot costs more while it is full, and its base price rises
for as long as it is fought over. A heuristic: it never proves infeasibility.
"""

from collections import deque
from collections.abc import Sequence
from itertools import accumulate
from operator import sub
from random import Random

from kvisits.model.timetables import Task
from kvisits.solvers.common.stepping import Search

from .job import Job, Meter, Route

_NEVER = 1 << 62
# The price of each visit too many in a slot, the first price of a closed slot, and the most noise.
_SURCHARGE, _CLOSED, _NOISE = 100, 10_000, 30
# In each round an overfull slot's base price rises by so much, and one with room loses this part.
_RISE, _FALL = 30, 5


class Negotiation:
    """The routes of some tasks, and the price of each slot. A task's first route may be empty."""

    def __init__(
        self, job: Job, length: int, routes: Sequence[Route], visit_price: int, meter: Meter
    ) -> None:
        self.job, self.length, self.visit_price, self.meter = job, length, visit_price, meter
        self.routes = list(routes)
        self.random = Random(meter.work)
        self.spare = list(job.capacity) * (length // len(job.capacity))
        self.history = [0 if room else _CLOSED for room in self.spare]
        self.noise = [int(self.random.random() * _NOISE) for _ in range(2 * length)]
        self.prices = [0] * length
        for task, route in zip(job.tasks, routes, strict=True):
            self._hold(task, route, 1)
        meter.spend(length // 3)

    def run(self, moves: int) -> Search[list[Route] | None]:
        """Return routes that overfill no slot, or None after so many moves."""
        while movers := self._open_round():
            self.random.shuffle(movers)
            for index in movers:
                task, route = self.job.tasks[index], self.routes[index]
                if not route or self._overfills(task, route):
                    if (moves := moves - 1) < 0:
                        return None
                    self._move(index)
                    if self.meter.spend(15 + self.length // 4):
                        yield
        return self.routes

    def _open_round(self) -> list[int]:
        """Set the prices, and return the tasks that have to move."""
        self.history = [
            price + _RISE if room < 0 else price - price // _FALL if room else price
            for price, room in zip(self.history, self.spare, strict=True)
        ]
        noise = self.noise[self.random.randrange(self.length) :]
        self.prices = [
            price + shake + (_SURCHARGE * (1 - room) if room <= 0 else 0)
            for price, room, shake in zip(self.history, self.spare, noise, strict=False)
        ]
        self.meter.spend(self.length // 4 + len(self.routes))
        routes = enumerate(zip(self.job.tasks, self.routes, strict=True))
        return [i for i, (task, route) in routes if not route or self._overfills(task, route)]

    def _overfills(self, task: Task, route: Route) -> bool:
        spare, length = self.spare, self.length
        return any(spare[start + i - length] < 0 for i in range(task.length) for start in route)

    def _hold(self, task: Task, route: Route, change: int) -> None:
        spare, prices, length = self.spare, self.prices, self.length
        for offset in range(-length, task.length - length):
            for start in route:
                slot = start + offset
                spare[slot] -= change
                if spare[slot] + min(change, 0) <= 0:
                    prices[slot] += change * _SURCHARGE

    def _move(self, index: int) -> None:
        task, old, length = self.job.tasks[index], self.routes[index], self.length
        self._hold(task, old, -1)
        costs = self.prices
        if task.length > 1:
            sums = list(accumulate(costs + costs[: task.length - 1], initial=0))
            costs = list(map(sub, sums[task.length :], sums))
        fewest = self.job.fewest(task, length)
        # A visit more weighs most on a task that has few, or that has too many already.
        toll = self.visit_price * (1 + 4 // fewest + (len(old) > 1.2 * fewest))

        def price(route: Route) -> int:
            return sum(map(costs.__getitem__, route)) + toll * len(route)

        route = _cheapest_even_route(costs, fewest)
        route = old if old and price(old) < price(route) else route
        if length // task.min_gap > 1 and task.min_gap < task.deadline:
            anchor = min(self.random.choices(route, k=2), key=costs.__getitem__)
            offsets = cheapest_route(costs[anchor:] + costs[:anchor], task, toll)
            route = sorted((anchor + offset) % length for offset in offsets)
        self.routes[index] = route
        self._hold(task, route, 1)


def _cheapest_even_route(costs: list[int], visits: int) -> Route:
    length = len(costs)
    width, twice = -(-length // visits), costs * 2
    starts = [visit * length // visits for visit in range(visits)]
    totals = list(map(sum, zip(*(twice[start : start + width] for start in starts), strict=True)))
    shift = totals.index(min(totals))
    return sorted((start + shift) % length for start in starts)


def cheapest_route(costs: list[int], task: Task, toll: int) -> list[int]:
    """Return the cheapest starts that include slot 0, the latest first. Some must exist.

    >>> cheapest_route([1, 5, 1, 5, 5, 1, 5], Task(3, 2, 1), 0)
    [5, 2, 0]
    """
    deadline, min_gap, _ = task
    totals = [0] + [_NEVER] * (min_gap - 1)
    # The starts within reach that may yet be the cheapest to come from, by rising total.
    sources = deque([0])
    for newest, cost in enumerate(costs[min_gap:]):
        total = totals[newest]
        while sources and totals[sources[-1]] >= total:
            sources.pop()
        sources.append(newest)
        if sources[0] < newest + min_gap - deadline:
            sources.popleft()
        totals.append(totals[sources[0]] + cost + toll)
    starts = [len(costs)]
    while starts[-1]:
        first = max(starts[-1] - deadline, 0)
        window = totals[first : starts[-1] - min_gap + 1]
        starts.append(first + window.index(min(window)))
    return starts[1:]
