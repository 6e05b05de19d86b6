"""Lay out a timetable: what each task gets, the agenda, and its visits for the strip."""

from array import array
from bisect import bisect_left
from itertools import islice, takewhile
from typing import TypedDict

from kvisits.checker import CheckError
from kvisits.checker.timetables import TimetableError, check_timetable
from kvisits.model.instance import Instance
from kvisits.model.result import Timetable
from kvisits.write.timetable.agenda import agenda, visits
from kvisits.write.timetable.dates import Calendar
from kvisits.write.timetable.summary import overview, services

from .schedules import SHORTEST_STRIP, WINDOW, Judgement, Schedule

_MOST_ENTRIES = 500
_MOST_SERVICES = 2_000
# A cycle with more visits or slots than this is drawn a window at a time.
_MOST_VISITS = 10_000
_MOST_SLOTS = 500_000


class Plan(TypedDict):
    overview: list[str]
    services: list[tuple[str, str, str]]
    agenda: list[tuple[str, str, str]]
    whole: bool
    forPeople: bool


def plan(instance: Instance, timetable: Timetable) -> Plan:
    """Return a valid timetable in words, with the agenda of its first round."""
    first_round = takewhile(lambda e: e.slot <= timetable["length"], agenda(instance, timetable))
    entries = list(islice(first_round, _MOST_ENTRIES + 1))
    rows = services(instance, timetable, _MOST_SERVICES)
    calendar = Calendar(instance)
    return {
        "overview": overview(instance, timetable),
        "services": [(row.asked, row.gets, row.extra) for row in rows],
        "agenda": [(entry.heading, entry.label, entry.text) for entry in entries[:_MOST_ENTRIES]],
        "whole": len(entries) <= _MOST_ENTRIES,
        "forPeople": bool(calendar.months or calendar.seconds >= 60),
    }


def strip(instance: Instance, timetable: Timetable, first: int = 1) -> Schedule:
    """Return two rounds or more, or of a long cycle the window that opens at a slot."""
    cycle, starts = timetable["length"], timetable["starts"]
    total = sum(map(len, starts))
    windowed = total > _MOST_VISITS or cycle > _MOST_SLOTS
    length = cycle * max(2, SHORTEST_STRIP // cycle)
    if windowed:
        length = max(SHORTEST_STRIP, min(WINDOW, _MOST_VISITS * cycle // max(total, 1)))
    shown = list(visits(instance, timetable, first, first + length - 1))
    # One more visit to each task, past the end, gives the waits that are still open there.
    ends = [*shown, *((first + length, task) for task in range(1, instance.size + 1))]
    before = (_start_before(starts[task - 1], cycle, slot) for slot, task in ends)
    return {
        "visits": array("i", [task for _, task in shown]),
        "places": array("d", [slot - first + 1 for slot, _ in shown]),
        "length": length,
        "since": array("d", [slot - first + 1 for slot in before]),
        "deadlines": array("d", [instance.deadlines[task - 1] for _, task in ends]),
        "first": str(first),
        "windowed": windowed,
        "prefix": 0,
        "cycle": hex(cycle),
        "primary": None,
        "miss": None,
    }


def judged(instance: Instance, text: str) -> Judgement:
    """Read and check the user's timetable, and return it with the place of its first fault."""
    from kvisits.read.timetable import read_timetable

    timetable = read_timetable(text, instance)
    drawn = strip(instance, timetable)
    try:
        check_timetable(instance, timetable)
    except CheckError as error:
        if isinstance(error, TimetableError):
            slot = _slot_at_fault(instance, timetable, error)
            first = max(1, slot - SHORTEST_STRIP // 2) if drawn["windowed"] else 1
            drawn = strip(instance, timetable, first)
            drawn["miss"] = {"task": error.task, "due": slot - first + 1}
        return {"ok": False, "sentence": str(error), "schedule": drawn}
    return {"ok": True, "sentence": " ".join(overview(instance, timetable)), "schedule": drawn}


def _slot_at_fault(instance: Instance, timetable: Timetable, error: TimetableError) -> int:
    """The checker names the start of a bad gap. It goes wrong at the deadline, or at its end."""
    if error.task is None:
        return error.slot
    starts = timetable["starts"][error.task - 1]
    following = next(
        (slot for slot in starts if slot > error.slot), starts[0] + timetable["length"]
    )
    return min(following, error.slot + instance.deadlines[error.task - 1])


def _start_before(starts: list[int], cycle: int, slot: int) -> int:
    """Return a task's last start before a slot, which may lie in the round before slot 1."""
    if not starts:
        return 0
    rounds, offset = divmod(slot - 1, cycle)
    index = bisect_left(starts, offset + 1)
    return (rounds - (index == 0)) * cycle + starts[index - 1]
