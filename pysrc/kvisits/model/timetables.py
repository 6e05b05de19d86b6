"""The terms of the timetable problem: a task's limits, its need, and a timetable's excess."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate, repeat
from typing import NamedTuple

from .instance import Instance
from .result import Timetable


class Task(NamedTuple):
    """One task's limits, with the defaults filled in."""

    deadline: int
    min_gap: int  # at least `length`, since a task's visits never overlap each other
    length: int


def tasks_of(instance: Instance) -> list[Task]:
    """Return the limits of each task."""
    columns = instance.deadlines, instance.min_gaps or repeat(1), instance.lengths or repeat(1)
    return [Task(d, max(gap, length), length) for d, gap, length in zip(*columns, strict=False)]


def capacities(instance: Instance) -> tuple[int, ...]:
    """Return the capacity of slots 1, 2, ..., as a list that repeats."""
    capacity = instance.capacity
    return (capacity,) if isinstance(capacity, int) else capacity


def need(task: Task, capacity: Sequence[int]) -> Fraction | None:
    """Return the fewest visits per slot that serve a task alone, or None if nothing does.

    Going each time to the latest start from which the task can go on is best, since a later start
    never leads to an earlier one. A depth-first search over the places in the capacity list finds
    that path, and its first repeated place closes the cycle.

    >>> need(Task(3, 1, 1), [1, 1, 1, 1, 1, 0, 0]), need(Task(2, 1, 1), [1, 1, 1, 1, 1, 0, 0])
    (Fraction(3, 7), None)
    """
    period, usable = len(capacity), bytearray(_starts(tuple(capacity), task.length))
    path: list[int] = []
    depth_of: dict[int, int] = {}
    while True:
        limit = path[-1] + task.deadline if path else period - 1
        place = usable.rfind(1, 0, limit % period + 1)
        place = place if place >= 0 else usable.rfind(1)
        if place < 0 or task.min_gap > task.deadline:
            return None
        slot = limit - (limit - place) % period
        if path and slot - path[-1] < task.min_gap:
            dead_end = path.pop() % period
            usable[dead_end] = 0
            del depth_of[dead_end]
        elif place in depth_of:
            return Fraction(len(path) - depth_of[place], slot - path[depth_of[place]])
        else:
            depth_of[place] = len(path)
            path.append(slot)


def needs(instance: Instance) -> list[Fraction | None]:
    """Return the need of each task."""
    tasks, capacity = tasks_of(instance), capacities(instance)
    known = {task: need(task, capacity) for task in set(tasks)}
    return [known[task] for task in tasks]


def excess(instance: Instance, timetable: Timetable) -> tuple[Fraction, list[Fraction]]:
    """Return a valid timetable's visits over the needs: in total, and for each task."""
    length, counts = timetable["length"], list(map(len, timetable["starts"]))
    least = [each for each in needs(instance) if each]
    own = [Fraction(visits, length) / each for visits, each in zip(counts, least, strict=True)]
    return Fraction(sum(counts), length) / _total(least), own


def _total(fractions: Sequence[Fraction]) -> Fraction:
    """Add exactly, but for thousands of different denominators: then to 120 binary places."""
    if len({each.denominator for each in fractions}) <= 1_000:
        return sum(fractions, Fraction())
    return Fraction(sum((each.numerator << 120) // each.denominator for each in fractions), 2**120)


@lru_cache(maxsize=8)
def _starts(capacity: tuple[int, ...], length: int) -> bytes:
    """Mark the places in the capacity list at which a visit meets no closed slot."""
    period, span = len(capacity), min(length, len(capacity))
    closed = list(accumulate((not room for room in capacity * 2), initial=0))
    return bytes(closed[place] == closed[place + span] for place in range(period))
