"""Lay out a timetable: the strip with its idle and closed slots, and a lane for each task."""

from collections.abc import Sequence
from itertools import groupby, islice, pairwise
from typing import NamedTuple

from kvisits.model.instance import Instance
from kvisits.model.result import Timetable
from kvisits.model.timetables import capacities
from kvisits.write.timetable.agenda import visit_lengths, visits
from kvisits.write.timetable.dates import DAY, Calendar
from kvisits.write.timetable.summary import overview, services

from .lanes import LANE, Axis, draw_bracket, draw_labels, draw_legend
from .shapes import TEXT_WIDTH, Drawing, text_width

_CELL = 16
_ROW = 18
_MOST_ROWS = 8
# A short cycle is repeated up to about this many slots, so that the eye sees it repeat.
_SHORTEST_STRIP = 28
_MOST_VISITS = 4_000


class Visit(NamedTuple):
    """A visit in slots `first` to `last`, and its row in the strip."""

    task: int
    first: int
    last: int
    row: int


def draw_timetable(
    drawing: Drawing, instance: Instance, timetable: Timetable, most_slots: int, most_lanes: int
) -> list[str]:
    """Draw the first slots of a timetable, and return sentences on what is left out."""
    calendar, length = Calendar(instance), timetable["length"]
    served = services(instance, timetable, most_lanes)
    slots = min(length * max(1, _SHORTEST_STRIP // length), most_slots)
    shown, slots = _stack(instance, timetable, slots)
    rows = max((visit.row + 1 for visit in shown), default=1)
    cell = max(_CELL, text_width(str(instance.size), "onprimary") + 5)

    drawing.paragraph("text", " ".join(overview(instance, timetable)), TEXT_WIDTH)
    top = drawing.y + 8
    strip_top = top + (54 if calendar.weekday(1) or _has_clock(calendar) else 40)
    drawing.y = lanes_top = strip_top + _ROW * min(rows, _MOST_ROWS) + 18
    limits = {"asked for": [s.asked for s in served], "gets": [s.gets for s in served]}
    tasks = [each.task for each in served]
    axis = Axis(draw_labels(drawing, instance, tasks, cell * slots, limits=limits), cell, slots)

    _draw_closed(drawing, instance, axis, strip_top)
    _draw_axis(drawing, calendar, axis, top + 31, strip_top - 9)
    draw_bracket(drawing, axis, top + 14, 0, length, f"cycle of {calendar.span(length)}, for ever")
    _draw_strip(drawing, instance, axis, strip_top, shown, min(rows, _MOST_ROWS))
    for visit in shown:
        if visit.task <= len(served):
            y = lanes_top + (visit.task - 0.5) * LANE
            left, right = axis.x(visit.first - 0.5), axis.x(visit.last + 0.5)
            drawing.box("primary", left + 2.5, y - 5, right - 2.5, y + 5)
    keys = {"primary": "visit", "idle": "idle"}
    draw_legend(drawing, keys if all(capacities(instance)) else keys | {"closed": "closed"}, "box")

    notes = []
    if slots < length:
        notes.append(f"Only the first {slots:,} of {length:,} slots are shown.")
    if rows > _MOST_ROWS:
        notes.append(f"The strip shows only {_MOST_ROWS} visits at a time.")
    if len(served) < instance.size:
        notes.append(f"Only {len(served):,} of {instance.size:,} tasks have a lane.")
    return notes


def _stack(instance: Instance, timetable: Timetable, slots: int) -> tuple[list[Visit], int]:
    """Give each visit the first free row. Also return the slots, cut if they are too crowded."""
    found = list(islice(visits(instance, timetable, 1, slots), _MOST_VISITS + 1))
    if len(found) > _MOST_VISITS:
        slots = max(1, found.pop()[0] - 1)
    busy_until, lengths = [0] * _MOST_ROWS, visit_lengths(instance)
    stacked = []
    for first, task in found:
        if first <= slots:
            last = first + lengths[task - 1] - 1
            row = next((r for r, until in enumerate(busy_until) if until < first), _MOST_ROWS)
            if row < _MOST_ROWS:
                busy_until[row] = last
            stacked.append(Visit(task, first, min(last, slots), row))
    return stacked, slots


def _room(instance: Instance, slot: int) -> int:
    capacity = capacities(instance)
    return capacity[(slot - 1) % len(capacity)]


def _draw_closed(drawing: Drawing, instance: Instance, axis: Axis, top: float) -> None:
    for is_open, run in groupby(range(1, axis.slots + 1), lambda s: _room(instance, s) > 0):
        if not is_open:
            slots = list(run)
            drawing.box("closed", axis.x(slots[0] - 0.5), top, axis.x(slots[-1] + 0.5), drawing.y)


def _has_clock(calendar: Calendar) -> bool:
    return bool(calendar.heading(1)) and not calendar.whole_days


def _draw_axis(drawing: Drawing, calendar: Calendar, axis: Axis, y: float, low: float) -> None:
    """Label slots at the least round step that has room. Days get their initials below."""
    steps = [7, 14, 28] if calendar.seconds == DAY else [5, 4, 6, 8, 10, 12, 20, 24, 50, 100]
    if calendar.months or 60 <= calendar.seconds < DAY:  # Prefer a step that divides a year or day.
        period = 12 if calendar.months else DAY // calendar.seconds
        steps.sort(key=lambda step: period % step > 0)
    for step in [*steps, axis.slots]:
        rows = _axis_labels(calendar, range(1, axis.slots + 1, step))
        pairs = (pair for row in rows for pair in pairwise(row.items()))
        if all(text_width(text, "small") + 8 < (b - a) * axis.cell for (a, text), (b, _) in pairs):
            break
    for slot in rows[-1]:
        drawing.line("rule", axis.x(slot - 0.5), low - 5, axis.x(slot - 0.5), drawing.y)
    for row, level in zip(rows, (y, low), strict=False):
        for slot, text in row.items():
            drawing.text("small", axis.x(slot - 0.5) + 3, level, text)
    for slot in range(1, axis.slots + 1):
        if weekday := calendar.weekday(slot):
            drawing.text("small", axis.x(slot), low, weekday[0], "middle")


def _axis_labels(calendar: Calendar, slots: range) -> list[dict[int, str]]:
    """Return one or two rows of labels by slot. A heading is given only where it changes."""
    changes = {next(run): heading for heading, run in groupby(slots, calendar.heading)}
    labels = {slot: calendar.label(slot) for slot in slots}
    if _has_clock(calendar):
        return [changes, labels]
    return [labels | {slot: calendar.full(slot) for slot in changes}]


def _draw_strip(
    drawing: Drawing, instance: Instance, axis: Axis, top: float, shown: Sequence[Visit], rows: int
) -> None:
    """Draw the visits with their tasks' numbers, over an empty cell for each place in a slot."""
    drawing.text("small", axis.left - 10, top + _ROW / 2, "task", "end")
    for slot in range(1, axis.slots + 1):
        for row in range(min(_room(instance, slot), rows)):
            _draw_cell(drawing, "idle", axis, top, Visit(0, slot, slot, row))
    for visit in shown:
        if visit.row < rows:
            _draw_cell(drawing, "primary", axis, top, visit)
            x, y = axis.x((visit.first + visit.last) / 2), top + (visit.row + 0.5) * _ROW
            drawing.text("onprimary", x, y, str(visit.task), "middle")


def _draw_cell(drawing: Drawing, style: str, axis: Axis, top: float, visit: Visit) -> None:
    left, right, y = axis.x(visit.first - 0.5), axis.x(visit.last + 0.5), top + visit.row * _ROW
    drawing.box(style, left + 1.5, y + 1.5, right - 1.5, y + _ROW - 1.5)
