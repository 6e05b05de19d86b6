"""Write a schedule, a timetable or a matching as CSV."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from io import StringIO
from itertools import chain, count

from kvisits.model.durations import slot_time
from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.labels import PART_OF_CYCLE, task_labels
from kvisits.model.limits import MAX_CYCLE
from kvisits.model.problems import IN3DM, POSITION_MATCHING, RN3DM
from kvisits.model.result import Result, Timetable
from kvisits.rule import window

from .timetable.agenda import visit_lengths, visits
from .timetable.dates import Calendar

MAX_CSV_BYTES = 256 * 1024 * 1024
# Of a cycle that is given by a rule, this many slots are written.
RULE_SLOTS = MAX_CYCLE // 10

TRIPLE_HEADINGS = {
    POSITION_MATCHING: ("deadline", "position", "target"),
    IN3DM: ("a", "b", "target"),
    RN3DM: ("a", "b", "c"),
}


def write_csv(result: Result) -> str:
    """Return a row for each slot, each visit of a timetable, or each triple of a matching."""
    if result.timetable:
        return _timetable(result.instance, result.timetable)
    if result.matching:
        return _table(TRIPLE_HEADINGS[result.instance.kind], result.matching)
    once = len(result.prefix or ())
    tasks = result.schedule or window(result, 1, once + (len(result.cycle or ()) or RULE_SLOTS))
    labels = ["", *task_labels(result.instance)]
    _require_size(sum(len(labels[task]) for task in tasks) + 12 * len(tasks))
    headings = ["slot", "time", "task", "visit"] + ([] if result.schedule else ["part"])
    return _table(headings, _slots(result, tasks, labels))


def _slots(result: Result, tasks: Sequence[int], labels: list[str]) -> Iterator[Sequence[object]]:
    once, later = len(result.prefix or ()), "cycle" if result.cycle else PART_OF_CYCLE
    seen = [0] * len(labels)
    for slot, task in enumerate(tasks, 1):
        seen[task] += 1
        row = slot, slot_time(result.instance.slot, slot), labels[task], seen[task]
        yield row if result.schedule else (*row, "prefix" if slot <= once else later)


def _timetable(instance: Instance, timetable: Timetable) -> str:
    """Idle slots get no row, so every row gives the length of the cycle."""
    calendar, labels, length = Calendar(instance), task_labels(instance), timetable["length"]
    pairs = zip(timetable["starts"], labels, strict=True)
    _require_size(sum(len(starts) * (len(label) + 40) for starts, label in pairs))
    lengths, numbers = visit_lengths(instance), [count(1) for _ in labels]
    heading, when = ("date", calendar.iso) if calendar.start else ("when", calendar.full)
    rows = (
        (slot, when(slot), labels[task - 1], next(numbers[task - 1]), lengths[task - 1], length)
        for slot, task in visits(instance, timetable, 1, length)
    )
    return _table(["slot", heading, "task", "visit", "length", "cycle_length"], rows)


def _require_size(size: int) -> None:
    if size > MAX_CSV_BYTES:
        raise InputError(f"The CSV would be too large. The limit is {MAX_CSV_BYTES >> 20} MB.")


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    # Some spreadsheets split at semicolons too. `csv` quotes a cell that holds any character of
    # the line terminator, and no cell holds a line break.
    buffer = StringIO()
    csv.writer(buffer, lineterminator=";\n").writerows(chain([headings], rows))
    text = buffer.getvalue().replace(";\n", "\n")
    # Without a byte order mark, Excel reads the file in the machine's own code page.
    return text if text.isascii() else f"\ufeff{text}"
