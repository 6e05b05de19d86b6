"""A timetable instance as the methods see it.

In this package slots and tasks count from 0. A *route* is the ascending starts of one task's
visits in a cycle, and a cycle's *length* is its number of slots.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import fsum, lcm
from typing import NamedTuple

from kvisits.model.timetables import Task, need

Route = list[int]


class Cycle(NamedTuple):
    """A timetable: a route for each task."""

    length: int
    routes: Sequence[Route]


@dataclass(frozen=True)
class Job:
    """The tasks, the capacity as a list that repeats, and the cycle's length if that is fixed."""

    tasks: Sequence[Task]
    capacity: tuple[int, ...]
    fixed_length: int | None = None

    @cached_property
    def kinds(self) -> Counter[Task]:
        """How many tasks have each set of limits."""
        return Counter(self.tasks)

    @cached_property
    def needs(self) -> dict[Task, tuple[int, int]]:
        """Each kind's need as (visits, slots). It is 0 for one that fails even alone."""
        if all(self.capacity):
            return {
                task: (int(task.min_gap <= task.deadline), task.deadline) for task in self.kinds
            }
        return {task: (need(task, self.capacity) or 0).as_integer_ratio() for task in self.kinds}

    @cached_property
    def total_need(self) -> float:
        """The visits per slot that all tasks need."""
        return fsum(self.kinds[task] * v / slots for task, (v, slots) in self.needs.items())

    @cached_property
    def mean_capacity(self) -> float:
        """The visits that an average slot holds."""
        return sum(self.capacity) / len(self.capacity)

    @cached_property
    def unit(self) -> int:
        """What every cycle's length is a multiple of. Past 10^40, just some number that large."""
        unit = len(self.capacity)
        for deadline, min_gap, _ in self.kinds:
            if min_gap == deadline and unit < 10**40:
                unit = lcm(unit, deadline)
        return unit

    def fewest(self, task: Task, length: int) -> int:
        """Return a lower bound on a task's visits in a cycle. It is exact with no closed slot."""
        visits, slots = self.needs[task]
        return -(-length * visits // slots)

    def visits(self, length: int) -> int:
        """Return the fewest visits of all tasks in a cycle."""
        return sum(many * self.fewest(task, length) for task, many in self.kinds.items())

    def load(self, length: int) -> float | None:
        """Return the least share of the capacity that a cycle uses, or None if none can exist."""
        busy = 0
        for task, many in self.kinds.items():
            visits = self.fewest(task, length)
            if not 0 < visits * task.min_gap <= length:
                return None
            busy += many * visits * task.length
        share = busy / (length * self.mean_capacity)
        return share if share < 1 + 1e-12 else None

    def only(self, tasks: Iterable[int]) -> "Job":
        """Return the job with only these tasks."""
        return replace(self, tasks=[self.tasks[task] for task in tasks])


class Meter:
    """Counts work in about microseconds, so that every method's steps are equally long."""

    STEP = 3_000

    def __init__(self) -> None:
        self.work, self._next = 0, self.STEP

    def spend(self, work: int) -> bool:
        """Count this work, and return whether it is time to yield."""
        self.work += work
        if self.work < self._next:
            return False
        self._next = self.work + self.STEP
        return True
