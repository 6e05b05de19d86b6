"""A cycle of one length that is filled greedily, task by task, and then polished."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise
from random import Random

from kvisits.model.timetables import Task
from kvisits.solvers.common.stepping import Search

from .job import Cycle, Job, Meter, Route
from .room import Room

# Successive multiples of the golden ratio spread evenly, however many are taken.
_GOLDEN, _WHOLE = 40_503, 65_536
_MOST_ANCHORS, _VISITS_TRIED = 64, 600


class Draft:
    """The routes so far, with no slot overfull. A task that is not placed has an empty route."""

    def __init__(self, job: Job, length: int, meter: Meter) -> None:
        self.job, self.meter, self.room = job, meter, Room(job, length, meter)
        self.routes: list[Route] = [[] for _ in job.tasks]

    @property
    def cycle(self) -> Cycle:
        """The timetable, once every task is placed."""
        return Cycle(self.room.length, self.routes.copy())

    def extra_visits(self, index: int) -> int:
        """Return a task's visits less the fewest that it could have. It is below 0 for none."""
        return len(self.routes[index]) - self.job.fewest(self.job.tasks[index], self.room.length)

    def repeat(self, times: int) -> Search[None]:
        """Make the cycle so many times as long, with the same visits."""
        shifts = range(0, times * self.room.length, self.room.length)
        self.room.repeat(times)
        for index, route in enumerate(self.routes):
            if route:
                self.routes[index] = [shift + slot for shift in shifts for slot in route]
                if self.meter.spend(times * len(route) // 15):
                    yield

    def put(self, index: int, route: Route) -> Search[None]:
        """Give a task this route in place of the one that it has."""
        takes = self.job.tasks[index].length
        yield from self.room.change(self.routes[index], takes, 1)
        yield from self.room.change(route, takes, -1)
        self.routes[index] = route

    def spread(self, indices: Iterable[int]) -> Search[None]:
        """Place the tasks that fit, the tightest first, with even gaps and all over the cycle."""
        tasks = self.job.tasks
        order = sorted(indices, key=lambda i: (_slack(tasks[i]) / tasks[i].length, tasks[i]))
        yield from self._fill(order, even=True)

    def pack(self, indices: Sequence[int], passes: int) -> Search[None]:
        """Place the tasks that fit by first fit, each visit as late as can be.

        Tasks then keep in step, and leave long free stretches. As in squeaky wheel optimisation,
        each further pass takes some of the tasks that fared badly sooner. The best pass is kept.
        """
        tasks, random = self.job.tasks, Random(self.meter.work)
        turns = {index: _slack(tasks[index]) - tasks[index].length / 10 for index in indices}
        least, best_turns, best_routes, unhappy = None, turns, {}, set[int]()
        for _ in range(passes):
            yield from self._fill(sorted(indices, key=turns.__getitem__), even=False)
            extras = {index: self.extra_visits(index) for index in indices}
            faults = sum(20 - 2 * extra if extra < 0 else extra for extra in extras.values())
            if not faults:
                return
            if least is None or faults <= least:
                least, best_turns, unhappy = faults, turns, {i for i in indices if extras[i]}
                best_routes = {index: self.routes[index] for index in indices}
            turns = {}
            for index, turn in best_turns.items():
                sooner = index in unhappy and random.random() < 0.4
                turns[index] = turn * random.uniform(*((0.4, 1) if sooner else (0.85, 1.15)))
                yield from self.put(index, [])
        for index, route in best_routes.items():
            yield from self.put(index, route)

    def polish(self, indices: Iterable[int], tries: int) -> Search[bool]:
        """Move each task to a better route, if there is one. Return whether any moved."""
        moved = False
        for index in indices:
            task, old = self.job.tasks[index], self.routes[index]
            yield from self.put(index, [])
            best, least = old, self._faults(task, old)
            anchors = chain(old[:: len(old) // 2 + 1], self._scattered(task, index))
            for anchor in islice(anchors, min(tries, 3 + _VISITS_TRIED // len(old))):
                route = yield from self.room.route(task, anchor, len(best), even=True)
                if route and (faults := self._faults(task, route)) < least:
                    best, least, moved = route, faults, True
            yield from self.put(index, best)
        return moved

    def _fill(self, order: Sequence[int], even: bool) -> Search[None]:
        misfit, length = None, self.room.length
        for number, index in enumerate(order):
            if (task := self.job.tasks[index]) == misfit:
                continue
            best: Route = []
            anchors = self._scattered(task, number) if even else self._ascending(task)
            for tried, anchor in enumerate(islice(anchors, _MOST_ANCHORS)):
                most = len(best) - 1 if best else length // task.min_gap
                if most < self.job.fewest(task, length) or (best and even and tried > 6):
                    break
                best = (yield from self.room.route(task, anchor, most, even)) or best
            misfit = misfit if best else task
            yield from self.put(index, best)

    def _ascending(self, task: Task) -> Iterator[int]:
        """Yield the free starts in a stretch of slots in which the task must have a visit."""
        slot, last = -1, min(task.deadline, self.room.length) - 1
        while (slot := self.room.first(slot + 1, last, task.length)) >= 0:
            self.meter.spend(2)
            yield slot

    def _scattered(self, task: Task, phase: int) -> Iterator[int]:
        """Yield the same starts from all over the stretch, in an order of each phase's own."""
        span, seen = min(task.deadline, self.room.length), set[int]()
        while True:
            slot = (phase + len(seen)) * _GOLDEN % _WHOLE * span // _WHOLE
            for first, last in ((slot, span - 1), (0, slot)):
                while (first := self.room.first(first, last, task.length)) in seen:
                    first += 1
                if first >= 0:
                    break
            else:
                return
            self.meter.spend(5)
            seen.add(first)
            yield first

    def _faults(self, task: Task, route: Route) -> tuple[int, int, int]:
        """Rank a route by its visits, then its uneven gaps, then how full its slots are."""
        length = self.room.length
        squares = sum((b - a) ** 2 for a, b in pairwise([*route, route[0] + length]))
        ends = [(start + task.length - 1) % length for start in route]
        self.meter.spend(3 + len(route) // 3)
        return len(route), squares, -sum(map(self.room.spare.__getitem__, route + ends))


def _slack(task: Task) -> float:
    return task.deadline - task.min_gap / 2
