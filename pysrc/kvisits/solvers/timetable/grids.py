"""Stand for a long cycle by one with fewer, longer slots, so that cost follows the visits."""

from itertools import pairwise
from math import gcd, lcm
from typing import NamedTuple

from kvisits.model.timetables import Task

from .job import Cycle, Job

# The most slots that a method holds in memory.
LARGEST_GRID = 10_000_000


class Grid(NamedTuple):
    """A job whose timetables of `size` slots are timetables of another job, of `length` slots.

    Visits start only in slots that are `shift` past a multiple of `stride`.
    """

    job: Job
    size: int
    length: int
    stride: int = 1
    shift: int = 0

    def real(self, cycle: Cycle) -> Cycle:
        """Return the timetable that one on this grid, of any length, stands for."""
        if self.size == self.length:
            return cycle
        strides, size, stride, shift = self.length // self.stride, self.size, *self[3:]
        routes = [[s * strides // size * stride + shift for s in each] for each in cycle.routes]
        return Cycle(cycle.length * self.length // size, routes)


def merged(job: Job, length: int = 0) -> Grid:
    """Merge as many slots into one as divide every number of the job. That changes no answer."""
    capacity, period = job.capacity, len(job.capacity)
    changes = (slot for slot, room in enumerate(capacity) if room != capacity[slot - 1])
    grain = gcd(length, *(limit for task in job.kinds for limit in task))
    if grain > 1:
        grain = gcd(grain, *changes, period if period > 1 else 0, job.fixed_length or 0)
    if grain > 1:
        tasks = {task: Task(*(limit // grain for limit in task)) for task in job.kinds}
        fixed = job.fixed_length and job.fixed_length // grain
        job = Job([tasks[task] for task in job.tasks], capacity[::grain], fixed)
    return Grid(job, (length or grain) // grain, length or grain)


def grid_for(job: Job, length: int, most: int) -> Grid:
    """Return a grid of at most `most` slots. Limits round the safe way, which loses timetables."""
    if (exact := merged(job, length)).size <= most:
        return exact
    period = len(job.capacity)
    if period > 1 and length > LARGEST_GRID:
        return _once_a_period(job, length, most)
    # A size that a task's visits divide costs it no slack, so the narrowest windows choose first.
    step = 1
    for task in sorted(job.kinds, key=lambda task: 1 - task.min_gap / task.deadline):
        if 0 < (wider := lcm(step, job.fewest(task, length))) <= most:
            step = wider
    size, capacity = most - most % step, job.capacity
    if period > 1:
        rooms, edges = capacity * (length // period), (s * length // size for s in range(size + 1))
        capacity = tuple(min(rooms[first:end]) for first, end in pairwise(edges))
    return Grid(Job(_scaled(job, size, length), capacity), size, length)


def _once_a_period(job: Job, length: int, most: int) -> Grid:
    """Start every visit at one place in the capacity list, so that the capacity is constant."""
    capacity, period = job.capacity, len(job.capacity)
    twice, longest = capacity * 2, min(max(task.length for task in job.kinds), period)
    rises = [place for place in range(period) if capacity[place] > capacity[place - 1]]
    room, shift = max((min(twice[place : place + longest]), place) for place in rises[:99] or [0])
    grid = grid_for(Job(_scaled(job, 1, period), (room,)), length // period, most)
    return Grid(grid.job, grid.size, length, period, shift)


def _scaled(job: Job, above: int, below: int) -> list[Task]:
    """Round deadlines down and the rest up. A deadline that is lost leaves an impossible task."""
    scaled = {}
    for task in job.kinds:
        deadline, min_gap = task.deadline * above // below, -(-task.min_gap * above // below)
        length = -(-task.length * above // below)
        scaled[task] = Task(deadline, min_gap, length) if deadline else Task(1, 2, 1)
    return [scaled[task] for task in job.tasks]
