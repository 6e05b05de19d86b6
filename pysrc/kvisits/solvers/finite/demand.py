"""The demand bound: a task's j-th visit comes no later than the sum of its first j deadlines."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate, chain, islice, takewhile
from typing import NamedTuple

from kvisits.solvers.common.stepping import Search

from .tasks import STEP, Tasks, in_steps


class Overload(NamedTuple):
    """The first `size` tasks need `visits` visits by `slot`, which is more than fit."""

    slot: int
    visits: int
    size: int


def find_overload(tasks: Tasks) -> Search[Overload | None]:
    """Return the first slot by which more visits are due than fit, if there is one. O(slots)."""
    horizon = 0
    while horizon < tasks.slots:
        # Most overloads come early, so look at the start of a long schedule first.
        horizon = min(max(16 * horizon, STEP), tasks.slots)
        due_at = yield from count_dues(tasks, horizon)
        for step in in_steps(enumerate(accumulate(due_at)), 4 * STEP):
            for slot, visits in step:
                if visits > slot:
                    return Overload(slot, visits, bisect_right(tasks.firsts, slot))
            yield
    return None


def count_dues(tasks: Tasks, horizon: int) -> Search[list[int]]:
    """Return for each slot from 0 to the horizon how many visits have it as their latest."""
    due_at = [0] * (horizon + 1)
    for step in in_steps(chain.from_iterable(_latest_slots(tasks, horizon)), 2 * STEP):
        for slot in step:
            due_at[slot] += 1
        yield
    return due_at


def _latest_slots(tasks: Tasks, horizon: int) -> Iterator[Iterable[int]]:
    size = bisect_right(tasks.firsts, horizon)
    if tasks.rows:
        return (takewhile(horizon.__ge__, accumulate(row)) for row in islice(tasks.rows, size))
    return (range(d, min(tasks.k * d, horizon) + 1, d) for d in islice(tasks.firsts, size))
