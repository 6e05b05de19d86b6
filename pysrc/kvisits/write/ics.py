"""Write a timetable as iCalendar (RFC 5545): an event for each start, which recurs with the cycle.

Every event has a plain RRULE, since calendars mishandle RDATE. Times are floating, so that
08:30 stays 08:30 when the clocks change.
"""

import json
import re
from collections.abc import Iterator
from datetime import MAXYEAR
from hashlib import sha256
from math import gcd

from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.labels import printable
from kvisits.model.result import Result, Timetable

from .timetable.agenda import visit_lengths, visits
from .timetable.dates import DAY, GIGA, WEEK, Calendar, Moment
from .timetable.summary import asked

MAX_ICS_BYTES = 16 * 1024 * 1024

_EVENT_BYTES = 300
_LINE_BYTES = 75
_LARGEST_INTERVAL = 2**31 - 1
_FREQUENCIES = {"WEEKLY": WEEK, "DAILY": DAY, "HOURLY": 3600, "MINUTELY": 60, "SECONDLY": 1}


def write_ics(result: Result) -> str:
    """Return the calendar, or raise InputError if no calendar can hold the timetable."""
    instance, timetable = result.instance, result.timetable
    calendar = Calendar(instance)
    _require_dates(calendar)
    names = [_text(instance.label(task)) for task in range(1, instance.size + 1)]
    if timetable is None or _size(timetable, names) > MAX_ICS_BYTES:
        raise InputError(
            f"The cycle has too many visits for a calendar. The limit is {MAX_ICS_BYTES >> 20} MB."
            ' Ask for a shorter one, as in "cycle: 4 weeks".'
        )
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//k-Visits//Timetable//EN"]
    lines += [*_events(calendar, timetable, names), "END:VCALENDAR"]
    return "".join(map(_fold, lines))


def _require_dates(calendar: Calendar) -> None:
    instance = calendar.instance
    missing = [
        *['a start date, as in "start: 2027-01-04"'] * (not instance.start),
        *['a slot length, as in "slot: 1 day"'] * (not instance.slot),
    ]
    if missing:
        raise InputError(f"A calendar needs {', and '.join(missing)}.")
    if calendar.start is None or calendar.seconds % 1:
        raise InputError(
            f"A calendar counts in whole seconds or whole months, so it cannot hold slots of"
            f" {instance.slot}. CSV can."
        )
    if calendar.start.microsecond:
        raise InputError(
            "A calendar counts in whole seconds. Give a start with no fraction of one."
        )


def _size(timetable: Timetable, names: list[str]) -> int:
    pairs = zip(timetable["starts"], names, strict=True)
    return sum(len(starts) * (_EVENT_BYTES + len(name.encode())) for starts, name in pairs)


def _events(calendar: Calendar, timetable: Timetable, names: list[str]) -> Iterator[str]:
    instance, length = calendar.instance, timetable["length"]
    mark, lengths = _digest(instance, timetable), visit_lengths(instance)
    # The time of writing would make the same timetable a different file each time.
    stamp = f"{_time(calendar.moment(1), all_day=True)}T000000Z"
    value = ";VALUE=DATE" * calendar.all_day
    for slot, task in visits(instance, timetable, 1, length):
        start = calendar.moment(slot)
        yield "BEGIN:VEVENT"
        yield f"UID:{mark}-{task}-{slot}@kvisits"
        yield f"DTSTAMP:{stamp}"
        yield f"DTSTART{value}:{_time(start, calendar.all_day)}"
        if (
            calendar.months
        ):  # Every recurrence lasts alike and months do not, so mark the first day.
            yield "DURATION:P1D"
        else:
            end = calendar.moment(slot + lengths[task - 1])
            yield f"DTEND{value}:{_time(end, calendar.all_day)}"
        yield f"RRULE:{_recurrence(calendar, length, start)}"
        yield f"SUMMARY:{names[task - 1]}"
        yield f"DESCRIPTION:{_text(f'Due {asked(calendar, task)}.')}"
        if calendar.all_day:
            yield "TRANSP:TRANSPARENT"
        yield "END:VEVENT"


def _digest(instance: Instance, timetable: Timetable) -> str:
    """The same timetable gets the same UIDs, and no other one can overwrite its events."""
    data = [instance.to_dict(), timetable["length"], timetable["starts"]]
    return sha256(json.dumps(data).encode()).hexdigest()[:24]


def _recurrence(calendar: Calendar, length: int, start: Moment) -> str:
    if calendar.months:
        frequency, interval = "MONTHLY", length * calendar.months
    else:
        seconds = int(length * calendar.seconds)
        frequency = next(name for name, size in _FREQUENCIES.items() if seconds % size == 0)
        interval = seconds // _FREQUENCIES[frequency]
    if interval > _LARGEST_INTERVAL:
        raise InputError(f"A calendar cannot repeat every {calendar.span(length)}.")
    rule = f"FREQ={frequency};INTERVAL={interval}"
    day = calendar.start.day if calendar.months and calendar.start else 1
    # A monthly rule skips the months that lack its day. The timetable takes their last day.
    if day == 31:
        return f"{rule};BYMONTHDAY=-1"
    if day > 28 and (start.month - 2) % gcd(interval, 12) == 0:  # It meets February.
        return f"{rule};BYMONTHDAY={','.join(map(str, range(28, day + 1)))};BYSETPOS=-1"
    return rule


def _time(moment: Moment, all_day: bool) -> str:
    if moment.year > MAXYEAR:
        raise InputError(f"The cycle runs past the year {MAXYEAR}, where calendars end.")
    minutes, seconds = divmod(moment.nanoseconds // GIGA, 60)
    day = f"{moment.year:04}{moment.month:02}{moment.day:02}"
    return day if all_day else f"{day}T{minutes // 60:02}{minutes % 60:02}{seconds:02}"


def _text(text: str) -> str:
    lines = re.split(r"\r\n?|\n", re.sub(r"[\\;,]", r"\\\g<0>", text))
    return "\\n".join(map(printable, lines))


def _fold(line: str) -> str:
    """End a line, folded so that no part has over 75 bytes and no character is split."""
    data, start = line.encode(), 0
    parts: list[str] = []
    while start < len(data):
        end = start + _LINE_BYTES - bool(parts)
        while end < len(data) and data[end] & 0xC0 == 0x80:
            end -= 1
        parts.append(data[start:end].decode())
        start = end
    return "\r\n ".join(parts) + "\r\n"
