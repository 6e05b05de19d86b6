"""Search the states of a job depth first, for a cycle or for a proof that there is none.

A state is the place in the capacity list and each task's age: the slots since its last start, or
minus the slots that it has waited if it has not started yet. Every timetable is an endless path
from the state in which no task has started, so if all paths from there end, there is none.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, groupby
from typing import Literal

from kvisits.model.limits import MAX_CYCLE
from kvisits.solvers.common.stepping import Search

from .job import Cycle, Job, Meter, Route

State = tuple[int, ...]  # the ages, then the place

_LONGEST_PATH = 100_000
_MEMORY = 30_000_000  # in words, of which a state takes its ages and about 12 more


def search_states(job: Job, meter: Meter) -> Search[Cycle | Literal["none"] | None]:
    """Return a timetable of any length, or "none". None means that memory ran out.

    Equal tasks must be neighbours. They can swap roles, so a state lists their ages in order.
    """
    if max(task.min_gap for task in job.tasks) > _LONGEST_PATH:
        return None
    rules = _Rules(job)
    # A task with no least gap is best off having just started.
    state = (*(1 if task.min_gap == 1 else -1 for task in job.tasks), 0)
    path, choices = [(state, tuple[int, ...]())], [rules.moves(state)]
    depth = {state: 0}  # of each state on the path, and -1 for a dead end
    while path:
        if meter.spend(3 + len(state) // 2):
            yield
        starts = next(choices[-1], None)
        if starts is None:
            depth[path.pop()[0]] = -1
            choices.pop()
            continue
        state = rules.after(path[-1][0], starts)
        if state not in depth:
            if len(depth) * (len(state) + 12) > _MEMORY or len(path) > _LONGEST_PATH:
                return None
            depth[state] = len(path)
            path.append((state, starts))
            choices.append(rules.moves(state))
        elif depth[state] >= 0:
            return rules.unroll(state, [*(each for _, each in path[depth[state] + 1 :]), starts])
    return "none"


class _Rules:
    def __init__(self, job: Job) -> None:
        self.tasks = job.tasks
        self.capacity = [min(room, len(job.tasks)) for room in job.capacity]
        runs = (list(run) for _, run in groupby(range(len(job.tasks)), job.tasks.__getitem__))
        self.equals = [slice(run[0], run[-1] + 1) for run in runs if len(run) > 1]

    def moves(self, state: State) -> Iterator[tuple[int, ...]]:
        """Yield the sets of tasks that can start now, the most urgent first."""
        room, due, optional = self.capacity[state[-1]], [], []
        for index, ((deadline, min_gap, length), age) in enumerate(
            zip(self.tasks, state, strict=False)
        ):
            if 0 < age < length:
                room -= 1
            elif abs(age) == deadline:
                due.append(index)
            elif not 0 < age < min_gap:
                optional.append((deadline - abs(age), index))
        room -= len(due)
        order = [index for _, index in sorted(optional)]
        # A visit more never harms a task with no least gap, so no room stays empty while one waits.
        harmless = [index for index in order if self.tasks[index].min_gap == 1]
        others = [index for index in order if self.tasks[index].min_gap > 1]
        for chosen in combinations(order, room) if room >= 0 else ():
            yield (*due, *chosen)
        for size in range(min(room - len(harmless) - 1, len(others)), -1, -1):
            for chosen in combinations(others, size):
                yield (*due, *harmless, *chosen)

    def after(self, state: State, starts: Sequence[int]) -> State:
        ages = self._older(state, starts)
        for run in self.equals:
            ages[run] = sorted(ages[run])
        return (*ages, (state[-1] + 1) % len(self.capacity))

    def unroll(self, state: State, moves: Sequence[Sequence[int]]) -> Cycle | None:
        """Repeat a loop of states until equal tasks are back in their first roles."""
        owners = list(range(len(self.tasks)))
        routes: list[Route] = [[] for _ in owners]
        slot = first = state[-1]
        while slot == first or owners != sorted(owners):
            if sum(map(len, routes)) + sum(map(len, moves)) > MAX_CYCLE:
                return None
            for starts in moves:
                for index in starts:
                    routes[owners[index]].append(slot)
                ages = self._older(state, starts)
                for run in self.equals:
                    owners[run] = [
                        owners[i] for i in sorted(range(run.start, run.stop), key=ages.__getitem__)
                    ]
                state = self.after(state, starts)
                slot += 1
        length = slot - first
        return Cycle(length, [sorted(start % length for start in route) for route in routes])

    def _older(self, state: State, starts: Sequence[int]) -> list[int]:
        ages = [age + 1 if age > 0 else age - 1 for age in state[:-1]]
        for index in starts:
            ages[index] = 1
        return ages
