"""A timetable's visits in order of time, from any slot on.

Reaching that slot costs one binary search for each task, however long the cycle is.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from heapq import merge
from itertools import groupby, takewhile
from operator import itemgetter
from typing import NamedTuple

from kvisits.model.instance import Instance
from kvisits.model.labels import shorten
from kvisits.model.result import Timetable

from .dates import Calendar

_LONGEST_NAME = 100


class Entry(NamedTuple):
    """One line of the agenda: a slot, and the tasks whose visits start in it."""

    slot: int
    tasks: list[int]
    heading: str
    label: str
    text: str


def agenda(instance: Instance, timetable: Timetable, first: int = 1) -> Iterator[Entry]:
    """Yield, without end, a line for each slot from `first` on in which a visit starts.

    >>> plants = Instance("timetable", (7, 7), names=("Fern", "Bins"), lengths=(1, 2), capacity=2)
    >>> entry = next(agenda(plants, {"length": 7, "starts": [[3], [3]]}, 700))
    >>> entry.label, entry.text
    ('Slot 703', 'Fern, Bins (2 slots)')
    """
    calendar = Calendar(instance)
    lengths, uses = visit_lengths(instance), Counter(instance.names)

    @cache
    def name(task: int) -> str:
        label = instance.label(task)
        text = shorten(label, _LONGEST_NAME).strip() or f"task {task}"
        text += f" #{task}" * (uses[label] > 1 or len(label) > _LONGEST_NAME)
        return f"{text} ({calendar.span(lengths[task - 1])})" if lengths[task - 1] > 1 else text

    for slot, group in groupby(_merged(timetable, [first] * instance.size), itemgetter(0)):
        tasks = [task for _, task in group]
        text = ", ".join(map(name, tasks))
        yield Entry(slot, tasks, calendar.heading(slot), calendar.label(slot), text)


def visits(
    instance: Instance, timetable: Timetable, first: int, last: int
) -> Iterator[tuple[int, int]]:
    """Yield (start, task), in that order, for each visit under way in slots `first` to `last`."""
    firsts = [first - length + 1 for length in visit_lengths(instance)]
    return takewhile(lambda visit: visit[0] <= last, _merged(timetable, firsts))


def visit_lengths(instance: Instance) -> Sequence[int]:
    """Return the slots that a visit to each task takes."""
    return instance.lengths or [1] * instance.size


def _merged(timetable: Timetable, firsts: Sequence[int]) -> Iterator[tuple[int, int]]:
    return merge(*(_starts(timetable, task, first) for task, first in enumerate(firsts, 1)))


def _starts(timetable: Timetable, task: int, first: int) -> Iterator[tuple[int, int]]:
    length, starts = timetable["length"], timetable["starts"][task - 1]
    rounds, offset = divmod(max(first, 1) - 1, length)
    index = rounds * len(starts) + bisect_left(starts, offset + 1)
    while starts:
        rounds, place = divmod(index, len(starts))
        yield rounds * length + starts[place], task
        index += 1
