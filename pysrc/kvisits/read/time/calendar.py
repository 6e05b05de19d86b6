"""Read a timetable's settings: its start, visits per slot, closed weekdays and cycle length."""

import re
from datetime import datetime
from fractions import Fraction
from math import ceil, lcm

from kvisits.model.dates import read_start
from kvisits.model.durations import Duration, slot_length
from kvisits.model.errors import InputError, bad
from kvisits.model.limits import MAX_TASKS
from kvisits.model.numerals import read_whole
from kvisits.model.patterns import regex
from kvisits.model.units import CALENDAR, SECONDS, WEEKDAYS
from kvisits.read.draft import Draft, Setting

from .quantities import read_amount
from .slots import guess_slot

_DAY, _WEEK = SECONDS["day"], SECONDS["week"]
_GROUPS = {"weekend": "sat-sun", "weekday": "mon-fri", "none": "", "never": "", "and": "", "on": ""}
_REPEAT = regex(r"([0-9]{1,15})(?:[x×]([0-9]{1,6}))?(?:\.0++)?")


def apply_calendar(draft: Draft) -> None:
    """Turn the settings into fields, once the slot is known. Fields that are set already win."""
    settings, fields = draft.settings, draft.fields
    if "start" in settings:
        line, text = settings["start"]
        try:
            fields.setdefault("start", read_start(text))
        except InputError:
            raise bad(line, text, "is not a start. Write 2027-01-04 or 2027-01-04 08:30.") from None
    if "per slot" in settings:
        fields.setdefault("capacity", _capacity(settings["per slot"]))
    if "closed" in settings and (closed := read_weekdays(*settings["closed"])):
        if "slot" not in fields:
            guess_slot("1 day", draft)
        fields["capacity"] = _close(closed, draft)
    if "start" in settings and "slot" not in fields:
        draft.notes.append('The start gives dates only with a slot. Add a line "slot: 1 day".')
    if "cycle" in settings:
        fields.setdefault("cycle_length", exact_slots(*settings["cycle"], fields.get("slot")))


def read_weekdays(line: int, text: str) -> list[int]:
    """Return the weekdays in a text, with Monday as 0.

    >>> read_weekdays(1, "Sat, Sun"), read_weekdays(1, "Fri to Mon"), read_weekdays(1, "weekends")
    ([5, 6], [0, 4, 5, 6], [5, 6])
    """
    days: set[int] = set()
    for word in re.findall(r"[^\s,;/&+.]++", re.sub(r" ?[-–] ?| to ", "-", text[:200].lower())):
        if spelled := _GROUPS.get(word.removesuffix("s"), word):
            first, _, last = spelled.partition("-")
            start, end = (_weekday(name, line, text) for name in (first, last or first))
            days.update((start + step) % 7 for step in range((end - start) % 7 + 1))
    return sorted(days)


def exact_slots(line: int, text: str, slot: str | None) -> int:
    """Return a length that cannot be rounded, such as a cycle's, in slots."""
    amount = read_amount(text, line)
    if not isinstance(amount, Duration):
        return amount
    if slot is None:
        raise bad(line, text, 'is a time, which needs a line such as "slot: 1 day".')
    length = slot_length(slot)
    sizes = CALENDAR if length.unit in CALENDAR else SECONDS
    slots = sizes.get(amount.unit, Fraction()) * amount.amount / sizes[length.unit] / length.amount
    if not slots or slots.denominator > 1:
        raise bad(line, text, f"is no whole number of slots of {slot}. Give it in such slots.")
    return int(slots)


def _weekday(name: str, line: int, text: str) -> int:
    stem = name.removesuffix("s")
    for day, spelled in enumerate(WEEKDAYS):
        if len(stem) > 1 and spelled.startswith(stem):
            return day
    raise bad(line, text, 'is not a list of weekdays. Write it as in "closed: Sat Sun".')


def _capacity(setting: Setting) -> int | list[int]:
    line, text = setting
    words = re.findall(r"[^\s,;\[\]()]++", re.sub(r" (?:visit|task)s?$", "", text))
    values: list[int] = []
    for word in words:
        if not (item := _REPEAT.fullmatch(word)) or len(values) > MAX_TASKS:
            raise bad(line, text, 'is not a capacity. Write "per slot: 2" or "per slot: 2 2 1".')
        values += [int(item[1])] * int(item[2] or 1)
    return values if "[" in text or len(values) > 1 else read_whole(" ".join(words), line)


def _close(closed: list[int], draft: Draft) -> list[int]:
    """Return a capacity list in which every slot that meets a closed day has 0."""
    line, text = draft.settings["closed"]
    slot, capacity = slot_length(draft.fields["slot"]), draft.fields.get("capacity", 1)
    size = SECONDS.get(slot.unit, _WEEK) * slot.amount
    if size > _DAY or slot.unit in CALENDAR:
        raise bad(line, text, f"needs slots of a day or less, not of {slot}.")
    rooms = capacity if isinstance(capacity, list | tuple) else [capacity]
    period = lcm((_WEEK / size).numerator, len(rooms))
    if not 0 < period <= MAX_TASKS:
        raise bad(line, text, f"needs longer slots. A week may have at most {MAX_TASKS:,}.")
    start = datetime.fromisoformat(read_start(draft.fields.get("start", "2001-01-01")))  # a Monday
    offset = start.weekday() * _DAY + (start.hour * 60 + start.minute) * 60 + start.second
    values = list(rooms) * (period // len(rooms))
    for day in range(start.weekday(), ceil((offset + period * size) / _DAY)):
        if day % 7 in closed:
            first = max((day * _DAY - offset) // size, 0)
            last = min(ceil(((day + 1) * _DAY - offset) / size), period)
            values[first:last] = [0] * (last - first)
    return values
