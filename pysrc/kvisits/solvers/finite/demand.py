"""The demand bound: a task's j-th visit comes no later than the sum of its first j deadlines."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate, chain, islice, takewhile
from math import lcm
from typing import NamedTuple

from kvisits.solvers.common.stepping import Search

from .tasks import STEP, Tasks, in_steps

_MOST_VALUES = 60


class Overload(NamedTuple):
    """The first `size` tasks need `visits` visits by `slot`, which is more than fit."""

    slot: int
    visits: int
    size: int


def find_overload(tasks: Tasks) -> Search[Overload | None]:
    """Return a slot by which more visits are due than fit, if there is one. O(slots)."""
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
        if horizon < tasks.slots and (overload := likely_overload(tasks)):
            return overload
    return None


def likely_overload(tasks: Tasks) -> Overload | None:
    """Test only the slots where the demand peaks, in time independent of k.

    Those are where a task's last visit is due, and where its first meets one of each tighter task.
    """
    counts = Counter(tasks.firsts) if tasks.rows is None and tasks.size <= STEP else Counter()
    if len(counts) > _MOST_VALUES:
        return None
    slots, period = list[int](), 1
    for deadline in counts:
        slots += tasks.k * deadline, -(-deadline // period) * period
        period = min(lcm(period, deadline), tasks.slots)
    for slot in sorted(slots):
        if (due := sum(n * min(tasks.k, slot // d) for d, n in counts.items())) > slot:
            return Overload(slot, due, bisect_right(tasks.firsts, slot))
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
