"""Read a timetable that a user wants checked: by task, by slot, or one of our exports."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from fractions import Fraction
from typing import Any

from kvisits.model.dates import read_start
from kvisits.model.durations import slot_length
from kvisits.model.errors import InputError, bad
from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_CYCLE
from kvisits.model.numerals import read_whole
from kvisits.model.patterns import regex
from kvisits.model.result import Timetable
from kvisits.model.units import SECONDS

from .encoding import as_text
from .json import parse_json
from .schedule import Rows, TaskFinder, read_line, table_rows
from .source import content_lines, line_at
from .text.comments import drop_comments
from .time.calendar import exact_slots

_CYCLE = regex(
    r"(?:^|;) *+(?:cycle(?:[ _]length)?|length) *+[:=] *+([^;\n]*+);?", re.IGNORECASE | re.MULTILINE
)
_SLOT = regex(r"(?:slot |day )?([0-9]{1,30})(?:\.0++)?", re.IGNORECASE)
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec"
_DAY = regex(r"(?:[a-z]++,? )?([0-9]{1,2}) ([a-z]{3})[a-z]*+(?: ([0-9]{4}))?", re.IGNORECASE)
_IDLE = regex(r"(?<![^\s,;])(?:[-–—_.0]|idle|closed)(?![^\s,;])", re.IGNORECASE)
_MOST_SLOTS = 10**30
_WHEN = {"slot", "date"}

# A visit's task, and the slot in which it starts.
Visit = tuple[int, int]


def read_timetable(text: str, instance: Instance) -> Timetable:
    """Return the timetable in a text. Whether it serves the instance is for the checker to say.

    >>> plants = Instance("timetable", (2, 4), names=("Fern", "Ivy"))
    >>> read_timetable("Fern Ivy Fern -", plants)
    {'length': 4, 'starts': [[1, 3], [2]]}
    >>> read_timetable("cycle: 4; Fern: 1 3; Ivy: 2", plants)
    {'length': 4, 'starts': [[1, 3], [2]]}
    """
    text, tasks = drop_comments(as_text(text)[0]), TaskFinder(instance)
    if re.match(r'\s*+\{\s*+"', text):
        return _from_json(text)
    length = None
    if not table_rows(text, _WHEN) and (setting := _CYCLE.search(text)):
        line, value = line_at(text, setting.start()), setting[1].strip()
        if value.isdigit():
            length = read_whole(value, line, _MOST_SLOTS)
        else:
            length = exact_slots(line, value, instance.slot)
        text = text[: setting.start()] + ";" * (setting[0][0] == ";") + text[setting.end() :]
    if rows := table_rows(text, _WHEN):
        visits, own = _from_table(rows, tasks, instance)
    elif any(":" in line and line not in tasks.exact for _, line in content_lines(text[:10_000])):
        visits, own = list(_from_lines(text, tasks, instance)), None
    else:
        visits, own = _from_slots(text, tasks, instance)
    if not visits:
        raise InputError('The timetable is empty. Write it as in "Fern - Ivy -", with - for idle.')
    if not (length := length or own or instance.cycle_length):
        raise InputError('Say when the timetable repeats, with a line such as "cycle: 28".')
    if own and own > length:
        raise InputError(f"The timetable has {own:,} slots, more than its cycle of {length:,}.")
    starts: list[list[int]] = [[] for _ in range(instance.size)]
    for task, slot in sorted(visits):
        starts[task - 1].append(slot)
    return {"length": length, "starts": starts}


def _from_json(text: str) -> Timetable:
    data = parse_json(text)
    data = data.get("timetable", data)
    length, starts = map(data.get, ("length", "starts")) if isinstance(data, dict) else (None, None)
    rows: list[Any] = starts if isinstance(starts, list) else [None]
    if type(length) is not int or not all(
        isinstance(row, list) and set(map(type, row)) <= {int} for row in rows
    ):
        raise InputError('The JSON has no "timetable" with a "length" and lists of "starts".')
    return {"length": length, "starts": rows}


def _from_table(
    rows: Rows, tasks: TaskFinder, instance: Instance
) -> tuple[list[Visit], int | None]:
    visits, length = list[Visit](), None
    for line, row in rows:
        if written := row.get("cycle_length"):
            earlier, length = length, read_whole(written, line, _MOST_SLOTS)
            if earlier not in (None, length):
                raise bad(line, written, "is another cycle length than the rows above give.")
        if row.get("task"):
            slot = _require_slot(row.get("slot") or row.get("date", ""), line, instance)
            visits.append((tasks.require(row["task"], line), slot))
    return visits, length


def _from_lines(text: str, tasks: TaskFinder, instance: Instance) -> Iterator[Visit]:
    """Read "Fern: 1 4 7" and "slot 3: Fern, Ivy". Each has a line, or ends at a semicolon."""
    for line, content in content_lines(text):
        several = all(":" in part for part in content.strip(";").split(";"))
        for part in content.strip(";").split(";") if several else [content]:
            left, _, right = map(str.strip, part.rpartition(":"))
            if not left.isdigit() and tasks.find(left):
                task = tasks.require(left, line)
                words = re.findall(r"[^\s,;]++", right)
                yield from ((task, _require_slot(word, line, instance)) for word in words)
                continue
            left, _, right = map(str.strip, part.partition(": " if ": " in part else ":"))
            if left.isdigit() and not re.search(r"[^\W\d]", right) and not _IDLE.fullmatch(right):
                raise bad(line, part, f'is ambiguous. Begin it "task {left}:" or "slot {left}:".')
            slot = _require_slot(left, line, instance)
            if not _IDLE.fullmatch(right):
                yield from ((task, slot) for task in _together(right, line, tasks))


def _from_slots(text: str, tasks: TaskFinder, instance: Instance) -> tuple[list[Visit], int]:
    """Read the tasks slot by slot. "-" is an idle slot, and "+" joins the tasks of one slot."""
    visits, slot, joined = set[Visit](), 0, False
    for line, content in content_lines(text):
        known = content in tasks.exact
        for part in [content] if known else re.split(rf"({_IDLE.pattern}|\+)", content, flags=re.I):
            if part == "+":
                joined = True
            elif not known and _IDLE.fullmatch(part):
                slot += 1
            else:
                for task in [tasks.require(part, line)] if known else read_line(part, line, tasks):
                    slot, joined = slot + (not joined), False
                    visits.add((task, slot))
            if slot > MAX_CYCLE:
                raise InputError(f"The timetable is too long. The limit is {MAX_CYCLE:,} slots.")
    return _first_slots(visits, slot, instance), slot


def _first_slots(visits: set[Visit], length: int, instance: Instance) -> list[Visit]:
    """A long visit may be written in each of its slots. Keep only the first of them."""
    starts = set(visits)
    # Those that follow a pause come first, so that a visit may wrap round the end.
    for task, slot in sorted(visits, key=lambda v: ((v[0], (v[1] - 2) % length + 1) in visits, v)):
        steps = range(1, min(instance.lengths[task - 1], length) if instance.lengths else 1)
        if (task, slot) in starts and (task, slot % length + 1) in starts:
            for step in steps:
                later = task, (slot + step - 1) % length + 1
                if later not in starts:
                    break
                starts.remove(later)
    return list(starts)


def _together(text: str, line: int, tasks: TaskFinder) -> Iterator[int]:
    if text in tasks.exact:
        return iter([tasks.require(text, line)])
    return read_line(text.replace(" + ", ", "), line, tasks)


def _require_slot(text: str, line: int, instance: Instance) -> int:
    """Return the slot that a number gives, or that begins at a date."""
    if number := _SLOT.fullmatch(text):
        return int(number[1])
    slot = slot_length(instance.slot) if instance.slot else None
    if not instance.start or not slot or slot.unit not in SECONDS:
        raise bad(line, text, "is no task and no slot's number. A date needs a start and a slot.")
    start = datetime.fromisoformat(instance.start)
    try:
        if day := _DAY.fullmatch(text):
            month = _MONTHS.split().index(day[2].lower()) + 1
            year = start.year + ((month, int(day[1])) < (start.month, start.day))
            moment = start.replace(int(day[3] or year), month, int(day[1]))
        else:
            moment = datetime.fromisoformat(read_start(text))
    except ValueError:
        raise bad(line, text, "is no task, no slot's number and no date like 2027-01-04.") from None
    seconds = Fraction((moment - start) // timedelta(microseconds=1), 10**6)
    slots = seconds / (slot.amount * SECONDS[slot.unit])
    if slots < 0 or slots.denominator > 1:
        raise bad(line, text, f"is not the beginning of a slot of {slot} from {instance.start}.")
    return int(slots) + 1
