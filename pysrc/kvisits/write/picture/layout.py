"""Lay out a result: its verdict, and then its schedule, its matching, or else its deadlines."""

from heapq import nsmallest
from typing import NamedTuple

from kvisits.model.problems import K_VISITS, RN3DM
from kvisits.model.result import Result
from kvisits.model.words import count
from kvisits.write.csv import TRIPLE_HEADINGS

from .lanes import LANE, draw_labels, draw_schedule
from .shapes import MARGIN, TEXT_WIDTH, Drawing, text_width
from .timetable import draw_timetable


class Bounds(NamedTuple):
    """How much of a result is drawn at most, and how narrow a slot may be."""

    slots: int
    lanes: int
    cell: int


NOTEBOOK = Bounds(slots=48, lanes=24, cell=22)
FILE = Bounds(slots=400, lanes=200, cell=24)
PAPER = Bounds(slots=120, lanes=60, cell=20)

_BAR = 380


def draw(result: Result, bounds: Bounds, with_verdict: bool = True) -> Drawing:
    """Return the drawing of any result. It says so where it shows only a part."""
    drawing = Drawing()
    scheduled = result.schedule or result.cycle or result.rule
    if with_verdict or not (scheduled or result.timetable or result.matching):
        _draw_verdict(drawing, result)
    if result.timetable:
        notes = draw_timetable(drawing, result.instance, result.timetable, *bounds[:2])
    elif scheduled:
        notes = draw_schedule(drawing, result, *bounds)
    elif result.matching:
        notes = _draw_matching(drawing, result, bounds.lanes)
    elif result.instance.kind.answer == "matching":
        notes = []
    else:
        notes = _draw_deadlines(drawing, result, bounds.lanes)
    if notes:
        drawing.paragraph("small", " ".join(notes), max(TEXT_WIDTH, drawing.width - 2 * MARGIN))
    drawing.y += MARGIN
    return drawing


def summary(result: Result) -> str:
    """Return a line on the instance, such as "2-Visits, 7 tasks"."""
    instance = result.instance
    facts = [
        f"{instance.k}-Visit{'s' * (instance.k > 1)}"
        if instance.kind is K_VISITS
        else instance.kind.title,
        count(instance.size, "triple" if instance.kind.answer == "matching" else "task"),
    ]
    if instance.slot:
        facts.append(f"slots of {instance.slot}")
    if result.max_visits is not None:
        facts.append(f"maximum visits: {result.max_visits}")
    return ", ".join(facts)


def _draw_verdict(drawing: Drawing, result: Result) -> None:
    verdict = result.status.capitalize()
    drawing.text(result.status, MARGIN, drawing.y + 8, verdict)
    beside = MARGIN + text_width(verdict, result.status) + 8
    drawing.text("small", beside, drawing.y + 9, summary(result))
    drawing.y += 22
    drawing.paragraph("text", result.reason, TEXT_WIDTH)
    drawing.y += 10


def _draw_deadlines(drawing: Drawing, result: Result, most: int) -> list[str]:
    """With no schedule to show, draw when each task is first due, the tasks to blame first."""
    instance = result.instance
    blamed = set(result.conflict or result.culprits or ())
    everyone = range(1, instance.size + 1)
    tasks = sorted(nsmallest(most, everyone, key=lambda task: task not in blamed))
    top = drawing.y
    left = draw_labels(drawing, instance, tasks, _BAR, blamed)
    longest = max(instance.deadline(task, 1) for task in tasks)
    for row, task in enumerate(tasks):
        y = top + (row + 0.5) * LANE
        x = left + max(2, (_BAR - 10) * instance.deadline(task, 1) / longest)
        drawing.line("wait", left, y, x, y)
        drawing.line("due", x, y - 6, x, y + 6)
    drawing.y += 8
    notes = ["Each bar is as long as the task may wait for its first visit."]
    if result.conflict:
        notes.append("The tasks in bold have no schedule, even without any others.")
    elif blamed:
        notes.append("The reason is about the tasks in bold.")
    if len(tasks) < instance.size:
        notes.append(f"Only {len(tasks):,} of {instance.size:,} tasks are shown.")
    return notes


def _draw_matching(drawing: Drawing, result: Result, most: int) -> list[str]:
    """Draw each triple as two bars end to end, against the mark that they must reach."""
    instance, triples = result.instance, (result.matching or ())[:most]
    first, second, third = TRIPLE_HEADINGS[instance.kind]
    exact = instance.kind is RN3DM
    goals = [instance.sigma] * len(triples) if exact else [c for *_, c in triples]
    sums = [
        f"{a} + {b} + {c} = {instance.sigma}" if exact else f"{a} + {b} ≥ {c}"
        for a, b, c in triples
    ]
    left = MARGIN + max(text_width(text, "text") for text in sums) + 16
    scale = _BAR / max(*goals, *(a + b for a, b, _ in triples))
    for (a, b, c), goal, text in zip(triples, goals, sums, strict=True):
        y = drawing.y + LANE / 2
        drawing.text("text", left - 16, y, text, "end")
        drawing.box("primary", left, y - 5, left + a * scale, y + 5)
        drawing.box("secondary", left + a * scale, y - 5, left + (a + b) * scale, y + 5)
        if exact:
            drawing.line("wait", left + (a + b) * scale + 1, y, left + (a + b + c) * scale, y)
        drawing.line("due", left + goal * scale, y - 9, left + goal * scale, y + 9)
        drawing.y += LANE
    drawing.y += 8
    mark = f"Thin: {third}. Mark: sigma." if exact else f"Mark: {third}."
    notes = [f"Filled: {first}. Open: {second}. {mark}"]
    if len(triples) < instance.size:
        notes.append(f"Only the first {len(triples):,} of {instance.size:,} triples are shown.")
    return notes
