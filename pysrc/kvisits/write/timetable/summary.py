"""What each task asked for and what it gets, and how full the timetable is."""

from fractions import Fraction
from operator import sub
from typing import NamedTuple

from kvisits.model.instance import Instance
from kvisits.model.result import Timetable
from kvisits.model.spans import every
from kvisits.model.timetables import capacities, excess
from kvisits.model.words import count

from .agenda import visit_lengths
from .dates import DAY, WEEK, Calendar


class Service(NamedTuple):
    """How one task is served. `extra` is its excess for people: "+7%", or "" if that is +0%."""

    task: int
    asked: str
    gets: str
    visits: int
    excess: float
    extra: str


def services(instance: Instance, timetable: Timetable, most: int | None = None) -> list[Service]:
    """Return how each task is served by a valid timetable, or only the first `most` tasks."""
    calendar, rows = Calendar(instance), []
    for task, own in enumerate(excess(instance, timetable)[1][:most], 1):
        starts = timetable["starts"][task - 1]
        gaps = set(map(sub, [*starts[1:], starts[0] + timetable["length"]], starts))
        gets = every(instance.slot, min(gaps), max(gaps))
        extra = f"+{more:,}%" if (more := round(100 * (own - 1))) else ""
        rows.append(Service(task, asked(calendar, task), gets, len(starts), float(own), extra))
    return rows


def asked(calendar: Calendar, task: int) -> str:
    """Return a task's limits in words.

    >>> asked(Calendar(Instance("timetable", (4,), min_gaps=(3,), slot="1 week")), 1)
    'every 3 to 4 weeks'
    """
    instance = calendar.instance
    deadline = instance.deadlines[task - 1]
    min_gap = instance.min_gaps[task - 1] if instance.min_gaps else 1
    length = instance.lengths[task - 1] if instance.lengths else 1
    if min_gap == 1:
        text = f"at least {every(instance.slot, deadline, deadline)}"
    else:
        text = "exactly " * (min_gap == deadline) + every(instance.slot, min_gap, deadline)
    return f"{text}, takes {calendar.span(length)}" if length > 1 else text


def overview(instance: Instance, timetable: Timetable) -> list[str]:
    """Return sentences on the share of a valid timetable's slots that is in use."""
    calendar, length, capacity = Calendar(instance), timetable["length"], capacities(instance)
    rounds = length // len(capacity)
    open_slots, places = rounds * sum(map(bool, capacity)), rounds * sum(capacity)
    used, work = _use(instance, timetable)
    noun = "day" if calendar.seconds == DAY else "slot"
    slots = count(open_slots, noun if all(capacity) else f"open {noun}")
    cycle = calendar.span(length)
    weeks, rest = divmod(length * calendar.seconds, WEEK)
    if weeks and not rest and calendar.seconds < WEEK:
        cycle = count(weeks, "week")
    where = f" in a cycle of {cycle}" if instance.slot and cycle != slots else ""
    lines = [f"In use: {used:,} of {slots} ({_percent(Fraction(used, open_slots))}){where}."]
    if places > open_slots:
        lines.append(f"The visits fill {_percent(Fraction(work, places))} of the capacity.")
    return lines


def _use(instance: Instance, timetable: Timetable) -> tuple[int, int]:
    """Return the slots of a cycle with a visit under way, and the slots of all visits summed."""
    length, starts = timetable["length"], timetable["starts"]
    tasks = list(zip(starts, visit_lengths(instance), strict=True))
    longest: dict[int, int] = {}
    for slots, takes in sorted(tasks, key=lambda task: task[1]):
        longest.update(dict.fromkeys(slots, takes))
    # What the last visits cover of the next round is counted with those visits.
    used, free_from = 0, max(slots[-1] + takes for slots, takes in tasks) - length
    for start in sorted(longest):
        end = start + longest[start]
        if end > free_from:
            used += end - max(start, free_from)
            free_from = end
    return used, sum(len(slots) * takes for slots, takes in tasks)


def _percent(share: Fraction) -> str:
    """Round to a whole percentage, but never to 0% or 100% unless that is exact."""
    number = round(100 * share)
    if number == 0:
        return "<1%"
    return ">99%" if number == 100 and share < 1 else f"{number:,}%"
