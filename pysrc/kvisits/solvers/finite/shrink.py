"""Kernelization: set aside the tasks and visits that a round robin at the end serves in time.

Dropping tasks or later visits keeps a schedule valid, and what is dropped here can always be added
back. So the core that remains is feasible exactly when the whole is.
"""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

from kvisits.solvers.common.stepping import Search

from .tasks import STEP, Tasks

# Each pass can open the way for another, but few instances gain from more than two.
_MOST_PASSES = 4


class Shrunk(NamedTuple):
    """The core, and the steps that extend its schedule, in the order of setting aside."""

    core: Tasks
    extensions: Sequence[Callable[[list[int]], None]]

    def extend(self, schedule: list[int]) -> list[int]:
        """Turn a schedule of the core into one of the whole, in place."""
        for extension in reversed(self.extensions):
            extension(schedule)
        return schedule


def shrink(tasks: Tasks) -> Search[Shrunk]:
    """Find the core in O(slots). It stops at 2-Visits, which has a solver of its own."""
    extensions: list[Callable[[list[int]], None]] = []
    for _ in range(_MOST_PASSES):
        k = yield from _binding_visits(tasks)
        if k < tasks.k:
            extensions.append(partial(_add_rounds, tasks.k - k))
            tasks = tasks.part(tasks.size, k)
            yield
        if k == 2 and tasks.rows is None:
            break
        ends = yield from _loose_groups(tasks)
        if len(ends) == 1:
            break
        extensions.append(partial(_add_groups, tasks, ends))
        tasks = tasks.part(ends[0], k)
        if not tasks.size:
            break
    return Shrunk(tasks, extensions)


def _binding_visits(tasks: Tasks) -> Search[int]:
    """Return the least c such that rounds can follow any schedule of c visits each.

    The rounds take the tasks in the order of their last visits. The r-th of those is in slot cr
    or later and the next in slot cn + r, so it waits at most c(n - 1) + 1, and from then on n.
    """
    size, binding = tasks.size, tasks.k
    if tasks.rows is None:
        return binding
    for c in reversed(range(1, tasks.k)):
        least = min(map(itemgetter(c), tasks.rows))
        if least < size:
            break
        if least > c * (size - 1):
            binding = c
        if c % (STEP // (size + 4) + 1) == 0:
            yield
    return binding


def _add_rounds(rounds: int, schedule: list[int]) -> None:
    by_last_visit = list(dict.fromkeys(reversed(schedule)))[::-1]
    schedule += by_last_visit * rounds


def _loose_groups(tasks: Tasks) -> Search[list[int]]:
    """Return where the core ends, and then each group that can take turns after all before it.

    A group of g tasks after m others starts at slot mk + 1. Its first round must meet the first
    deadlines, and all other deadlines must be at least g. `latest_start` counts the slots that
    may come before the group so far, and `most_tasks` is how large it may grow.
    """
    rows, k = tasks.rows, tasks.k
    ends = [tasks.size]
    per_step = STEP // (k + 4 if rows else 1) + 1
    latest_start = most_tasks = tasks.slots
    for index, first in zip(reversed(range(tasks.size)), reversed(tasks.firsts), strict=True):
        later = min(rows[index][1:]) if rows else first
        latest_start = (first if first < latest_start else latest_start) - 1
        most_tasks = later if later < most_tasks else most_tasks
        if ends[-1] - index > most_tasks:
            break
        if index * k <= latest_start:
            ends.append(index)
            latest_start = most_tasks = tasks.slots
        if index % per_step == 0:
            yield
    return ends[::-1]


def _add_groups(tasks: Tasks, ends: Sequence[int], schedule: list[int]) -> None:
    for start, end in pairwise(ends):
        schedule += [*tasks.numbers[start:end]] * tasks.k
