"""Choose the cycle lengths that are worth trying."""

from collections.abc import Iterator
from itertools import accumulate
from math import lcm
from typing import NamedTuple

from kvisits.model.limits import MAX_CYCLE
from kvisits.solvers.common.stepping import Search

from .grids import LARGEST_GRID
from .job import Job, Meter
from .quality import Judge, Rank

_ROUND = *range(1, 10), 12, 13, 14, 15, 16, 18, 24, 25, 26, 28, 35, 36, 42, 48, 52, 56, 72, 84, 104
_IN_A_ROW = 240
# The lengths times the kinds of task that are looked at, unless that leaves very few lengths.
_MOST_WORK, _FEWEST_LENGTHS = 200_000, 16


class Plan(NamedTuple):
    """A length, the best rank that it allows, and the least share of the capacity in use."""

    rank: Rank
    length: int
    load: float


def longest_cycle(job: Job) -> int:
    """Return the length past which a cycle has too many visits, or too many slots to hold."""
    longest = int(MAX_CYCLE / job.total_need * (1 + 1e-9))
    coarse = min(job.tasks).deadline >= 20 * len(job.capacity) or len(job.capacity) == 1
    return longest if coarse else min(longest, LARGEST_GRID)


def find_plans(job: Job, judge: Judge, meter: Meter) -> Search[list[Plan]]:
    """Return the lengths that counting does not rule out, the best first."""
    longest = longest_cycle(job)
    lengths = [job.fixed_length] if job.fixed_length else sorted(set(_lengths(job, judge, longest)))
    lengths = [length for length in lengths if length <= longest]
    group = -(-len(lengths) // max(_MOST_WORK // len(job.kinds), _FEWEST_LENGTHS)) or 1
    plans = []
    for first in range(0, len(lengths), group):
        for length in sorted(lengths[first : first + group], key=judge.oddness):
            if meter.spend(5 + len(job.kinds)):
                yield
            if load := job.load(length):
                plans.append(Plan(judge.best_rank(length), length, load))
                break
    useful = _longest_useful(job, longest)
    return sorted([plan for plan in plans if plan.length <= useful] or plans)


def _longest_useful(job: Job, longest: int) -> int:
    """A task far slower than any cycle is not worth one that is slow to check, show and export."""
    within_reach = [task.deadline for task in job.kinds if task.deadline <= 10 * longest]
    if len(within_reach) == len(job.kinds) or len(job.tasks) > MAX_CYCLE // 100:
        return longest
    return max(longest // 10, 2 * max(within_reach, default=0))


def _lengths(job: Job, judge: Judge, longest: int) -> Iterator[int]:
    unit, deadlines = job.unit, sorted({task.deadline for task in job.kinds})
    busy = int(sum(task.length for task in job.tasks) / job.mean_capacity)
    shortest = max(busy, *(task.min_gap for task in job.kinds))
    # From 20 times the longest deadline on, rounding wastes less than the aim allows.
    top = min(longest, max(40 * deadlines[-1], shortest + _IN_A_ROW * unit))
    first = -(-shortest // unit)
    yield from range(first * unit, (first + _IN_A_ROW) * unit, unit)
    for step in {lcm(unit, each.numerator) for each in judge.units} | {unit}:
        while step <= top:
            yield from (step * n for n in _ROUND if shortest <= step * n <= top)
            step *= 10
    for step in (*accumulate(deadlines[:20], lcm), *deadlines[-3:]):
        yield from (n * lcm(step, unit) for n in range(1, 7))
    yield longest - longest % unit or unit
    # Narrow windows leave few lengths, and those may be anywhere.
    narrow = [task for task in job.kinds if task.deadline < 2 * task.min_gap < 2 * task.deadline]
    length = shortest
    for _ in range(_MOST_WORK // (len(narrow) + 50) if narrow else 0):
        fits = max(-(-length // task.deadline) * task.min_gap for task in narrow)
        if fits <= length and length % unit == 0:
            yield length
            if length > 4 * top:
                return
            length += length // 8 + 1
        length = -(-max(length, fits) // unit) * unit
