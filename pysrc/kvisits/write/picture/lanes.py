"""Lay out a schedule: the strip of slots, and below it a lane for each task with its waits."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from kvisits.model.durations import slot_time
from kvisits.model.instance import Instance
from kvisits.model.labels import short_names, shorten
from kvisits.model.primary import mark_primaries
from kvisits.model.problems import THRESHOLD, TIMETABLE
from kvisits.model.result import Result
from kvisits.model.words import count
from kvisits.rule import cycle_length, window
from kvisits.write.timetable.dates import Calendar
from kvisits.write.timetable.summary import asked

from .shapes import MARGIN, STYLES, Drawing, text_width

LANE = 24
_LONGEST_NAME = 28


class Axis(NamedTuple):
    """Slot s is drawn centred on left + (s - 1/2) * cell."""

    left: float
    cell: float
    slots: int

    def x(self, slot: float) -> float:
        """Return the middle of a slot, kept within the strip."""
        return self.left + min(max(slot - 0.5, 0), self.slots) * self.cell


def draw_schedule(
    drawing: Drawing, result: Result, most_slots: int, most_lanes: int, cell: float
) -> list[str]:
    """Draw the first slots of a schedule, and return sentences on what is left out."""
    instance, once, cycle = result.instance, len(result.prefix or ()), cycle_length(result)
    # The second round of a cycle shows the waits that run from one round into the next.
    whole = once + cycle if cycle else len(result.schedule or ())
    rounds = max(2, 12 // cycle) if cycle else 0
    tasks = window(result, 1, min(once + rounds * cycle or whole, most_slots))
    lanes = sorted(
        list(dict.fromkeys([*tasks, *range(1, most_lanes + 1)[: instance.size]]))[:most_lanes]
    )
    cell = max(cell, text_width(str(max(len(tasks), *tasks)), "onprimary") + 6)
    primary = mark_primaries(result, len(tasks)) or [1] * len(tasks)
    kinds = ["primary" if mark else "secondary" for mark in primary]
    top = drawing.y
    drawing.y += 48 + 14 * bool(instance.slot) + 20 * bool(cycle)
    lanes_top = drawing.y
    axis = Axis(draw_labels(drawing, instance, lanes, cell * len(tasks)), cell, len(tasks))
    if cycle:
        _draw_rounds(drawing, axis, top, lanes_top, once, cycle)
    _draw_axis(drawing, instance, axis, lanes_top - 40)
    for slot, (task, kind) in enumerate(zip(tasks, kinds, strict=True), 1):
        x, y = axis.x(slot), lanes_top - 19
        drawing.box(kind, x - cell / 2 + 1.5, y - 11, x + cell / 2 - 1.5, y + 11)
        drawing.text(f"on{kind}", x, y, str(task), "middle")
    drawing.text("small", axis.left - 10, lanes_top - 19, "task", "end")
    most_visits = None if cycle else whole // instance.size
    for row, task in enumerate(lanes):
        visits = [(slot, kinds[slot - 1]) for slot, held in enumerate(tasks, 1) if held == task]
        y = lanes_top + (row + 0.5) * LANE
        _draw_lane(drawing, instance, axis, y, task, visits, len(visits) != most_visits)
    visit_keys = {"primary": "primary visit", "secondary": "secondary visit"}
    keys = {"primary": "visit"} if result.clusters is None else visit_keys
    draw_legend(drawing, keys | {"wait": "wait", "slack": "time to spare", "due": "deadline"})
    notes = []
    if len(tasks) < whole:
        total = f"{whole:,}" if whole < 10**15 else "more than 10^15"
        notes.append(f"Only the first {len(tasks):,} of {total} slots are shown.")
    if len(lanes) < instance.size:
        notes.append(f"Only {len(lanes):,} of {instance.size:,} tasks have a lane.")
    return notes


def draw_labels(
    drawing: Drawing,
    instance: Instance,
    tasks: Sequence[int],
    width: float,
    blamed: Collection[int] = (),
    limits: Mapping[str, Sequence[str]] | None = None,
) -> float:
    """Draw a band for each task, with its number, name and limits. Return the x after them.

    `limits` has columns of text by their titles, and defaults to the deadlines.
    """
    names = short_names(instance, tasks, _LONGEST_NAME)
    number_end = MARGIN + 4 + text_width(str(max(tasks)), "small") if instance.names else MARGIN
    left = number_end + 20 + max(text_width(name, "culprit") for name in names.values())
    columns = []
    for title, texts in (limits or {"": [_deadline_text(instance, t) for t in tasks]}).items():
        columns.append((left, texts))
        if title:
            drawing.text("title", left, drawing.y - 7, title)
        left += 10 + max(text_width(text, "small") for text in [title, *texts])
    for row, task in enumerate(tasks):
        top, y = drawing.y, drawing.y + LANE / 2
        if task in blamed or row % 2 == 0:
            drawing.box(
                "blame" if task in blamed else "band", MARGIN, top, left + width, top + LANE
            )
        if instance.names:
            drawing.text("small", number_end, y, str(task), "end")
        drawing.text("culprit" if task in blamed else "text", number_end + 6, y, names[task])
        for x, texts in columns:
            drawing.text("small", x, y, texts[row])
        drawing.y += LANE
    return left


def _deadline_text(instance: Instance, task: int) -> str:
    if instance.kind is TIMETABLE:
        return asked(Calendar(instance), task)
    if instance.kind is THRESHOLD:
        before, after = instance.rows[task - 1]
        return f"≤ {before} (×{instance.thresholds[task - 1]}), then {after}"
    if instance.rows:
        return shorten("≤ " + ", ".join(map(str, instance.rows[task - 1][:12])), _LONGEST_NAME)
    deadline = instance.deadline(task, 1)
    time = slot_time(instance.slot, deadline)
    return f"≤ {deadline} ({time})" if time else f"≤ {deadline}"


def _draw_axis(drawing: Drawing, instance: Instance, axis: Axis, y: float) -> None:
    drawing.text("small", axis.left - 10, y, "slot", "end")
    for slot in range(1, axis.slots + 1):
        drawing.text("small", axis.x(slot), y, str(slot), "middle")
    if instance.slot:
        times = [slot_time(instance.slot, slot) or "" for slot in range(1, axis.slots + 1)]
        needed = max(text_width(time, "small") for time in times) + 10
        step = next((step for step in (1, 2, 4, 5) if step * axis.cell >= needed), 10)
        drawing.text("small", axis.left - 10, y - 14, "time", "end")
        for slot in range(min(step, axis.slots), axis.slots + 1, step):
            drawing.text("small", axis.x(slot), y - 14, times[slot - 1], "middle")


def _draw_rounds(
    drawing: Drawing, axis: Axis, top: float, lanes_top: float, once: int, cycle: int
) -> None:
    """Bracket the prefix and the first round, and draw a line between the rounds."""
    length = count(cycle, "slot") if cycle < 10**15 else "more than 10^15 slots"
    draw_bracket(drawing, axis, top + 14, 0, once, "once")
    draw_bracket(drawing, axis, top + 14, once, once + cycle, f"cycle of {length}, for ever")
    for slot in range(once or cycle, axis.slots, cycle):
        drawing.line("rule", axis.x(slot + 0.5), lanes_top - 30, axis.x(slot + 0.5), drawing.y)


def draw_bracket(drawing: Drawing, axis: Axis, y: float, start: int, end: int, title: str) -> None:
    """Bracket the slots after `start` up to `end`, as far as the strip goes."""
    if start < min(end, axis.slots):
        x, x2 = axis.x(start + 0.5) + 2, axis.x(min(end, axis.slots) + 0.5) - 2
        drawing.line("cycle", x, y, x2, y)
        for corner in (x, x2) if end <= axis.slots else (x,):
            drawing.line("cycle", corner, y, corner, y + 5)
        if title != "once" or x2 - x > text_width(title, "small"):
            drawing.text("small", x, y - 8, title)


def _draw_lane(
    drawing: Drawing,
    instance: Instance,
    axis: Axis,
    y: float,
    task: int,
    visits: list[tuple[int, str]],
    goes_on: bool,
) -> None:
    """A wait is a bar up to its visit, then a thin line on to its deadline.

    That line overlaps the next wait, so these lines alternate above and below the lane.
    One that would run into an earlier one even so is left out.
    """
    slots = [0, *(slot for slot, _ in visits), *([axis.slots + 1] if goes_on else [])]
    drawing.line("wait", axis.left, y, axis.x(slots[-1]), y)
    taken_until = {y - 8: 0, y + 8: 0}
    for visit in range(1, len(visits) + 1):
        slot, due = slots[visit], slots[visit - 1] + instance.deadline(task, visit)
        x, x2 = axis.x(slot), axis.x(min(due, axis.slots + 1))
        level = y - 8 if visit % 2 else y + 8
        if due > slot:
            if slot <= taken_until[level]:
                continue
            taken_until[level] = due
            drawing.line("slack", x, y, x, level)
            drawing.line("slack", x, level, x2, level)
        if due <= axis.slots:
            reach = (level - 3, level + 3) if due > slot else (y - 9, y + 9)
            drawing.line("due", x2, reach[0], x2, reach[1])
    for slot, kind in visits:
        drawing.dot(kind, axis.x(slot), y)


def draw_legend(drawing: Drawing, keys: Mapping[str, str], shape: str = "dot") -> None:
    """Explain each style in a row below the drawing. Filled ones are shown as a dot or a box."""
    x, y = MARGIN + 4.0, drawing.y + 16
    for style, text in keys.items():
        if shape == "box":
            drawing.box(style, x + 4, y - 5, x + 14, y + 5)
        elif STYLES[style].fill:
            drawing.dot(style, x + 9, y)
        elif style == "due":
            drawing.line(style, x + 11, y - 5, x + 11, y + 5)
        else:
            drawing.line(style, x, y, x + 14, y)
        drawing.text("small", x + 19, y, text)
        x += text_width(text, "small") + 24
    drawing.y += 26
