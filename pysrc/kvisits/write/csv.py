"""Write a schedule or a matching as CSV."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from io import StringIO
from itertools import chain

from kvisits.model.durations import slot_time
from kvisits.model.errors import InputError
from kvisits.model.labels import PART_OF_CYCLE, task_labels
from kvisits.model.limits import MAX_CYCLE
from kvisits.model.problems import IN3DM, POSITION_MATCHING, RN3DM
from kvisits.model.result import Result
from kvisits.rule import window

MAX_CSV_BYTES = 256 * 1024 * 1024
# Of a cycle that is given by a rule, this many slots are written.
RULE_SLOTS = MAX_CYCLE // 10

TRIPLE_HEADINGS = {
    POSITION_MATCHING: ("deadline", "position", "target"),
    IN3DM: ("a", "b", "target"),
    RN3DM: ("a", "b", "c"),
}


def write_csv(result: Result) -> str:
    """Return a row for each slot, or for each triple of a matching."""
    if result.matching:
        return _table(TRIPLE_HEADINGS[result.instance.kind], result.matching)
    once = len(result.prefix or ())
    tasks = result.schedule or window(result, 1, once + (len(result.cycle or ()) or RULE_SLOTS))
    labels = ["", *task_labels(result.instance)]
    if sum(len(labels[task]) for task in tasks) + 12 * len(tasks) > MAX_CSV_BYTES:
        raise InputError(f"The CSV would be too large. The limit is {MAX_CSV_BYTES >> 20} MB.")
    headings = ["slot", "time", "task", "visit"] + ([] if result.schedule else ["part"])
    return _table(headings, _slots(result, tasks, labels))


def _slots(result: Result, tasks: Sequence[int], labels: list[str]) -> Iterator[Sequence[object]]:
    once, later = len(result.prefix or ()), "cycle" if result.cycle else PART_OF_CYCLE
    visits = [0] * len(labels)
    for slot, task in enumerate(tasks, 1):
        visits[task] += 1
        row = slot, slot_time(result.instance.slot, slot), labels[task], visits[task]
        yield row if result.schedule else (*row, "prefix" if slot <= once else later)


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    # Some spreadsheets split at semicolons too. `csv` quotes a cell that holds any character of
    # the line terminator, and no cell holds a line break.
    text = StringIO()
    csv.writer(text, lineterminator=";\n").writerows(chain([headings], rows))
    return text.getvalue().replace(";\n", "\n")
