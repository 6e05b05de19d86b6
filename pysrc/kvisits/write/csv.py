"""Write a schedule or a matching as CSV."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, repeat

from kvisits.model.durations import slot_time
from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.labels import PART_OF_CYCLE, task_labels
from kvisits.model.limits import MAX_CYCLE
from kvisits.model.problems import IN3DM, POSITION_MATCHING, RN3DM
from kvisits.model.result import Result
from kvisits.rule import window

MAX_CSV_BYTES = 256 * 1024 * 1024
# Of a cycle that is given by a rule, this many slots are written.
RULE_SLOTS = MAX_CYCLE // 10

TRIPLE_HEADINGS = {
    POSITION_MATCHING.name: ("deadline", "position", "target"),
    IN3DM.name: ("a", "b", "target"),
    RN3DM.name: ("a", "b", "c"),
}
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')


def write_csv(result: Result) -> str:
    """Return a row for each slot, or for each triple of a matching."""
    if result.matching:
        rows = [TRIPLE_HEADINGS[result.instance.problem], *result.matching]
        return "".join(f"{a},{b},{c}\n" for a, b, c in rows)
    parts: Iterable[str]
    if result.schedule:
        header, tasks, parts = "", result.schedule, repeat("")
    elif result.cycle or result.rule:
        once = len(result.prefix or ())
        header, tasks = ",part", window(result, 1, once + (len(result.cycle or ()) or RULE_SLOTS))
        later = ",cycle" if result.cycle else f",{PART_OF_CYCLE}"
        parts = chain(repeat(",prefix", once), repeat(later))
    else:
        raise InputError("There is no schedule to write as CSV. JSON and SVG hold any result.")
    cells = ["", *map(_quote, task_labels(result.instance))]
    if sum(len(cells[task]) for task in tasks) + 12 * len(tasks) > MAX_CSV_BYTES:
        raise InputError(f"The CSV would be too large. The limit is {MAX_CSV_BYTES >> 20} MB.")
    lines = _rows(result.instance, cells, zip(tasks, parts, strict=False))
    # Joining in batches keeps millions of short strings from being alive at once.
    batches = iter(lambda: "".join(islice(lines, 10_000)), "")
    return f"slot,time,task,visit{header}\n" + "".join(batches)


def _rows(instance: Instance, cells: list[str], slots: Iterable[tuple[int, str]]) -> Iterator[str]:
    visits = [0] * len(cells)
    for slot, (task, part) in enumerate(slots, 1):
        visits[task] += 1
        yield f"{slot},{slot_time(instance, slot) or ''},{cells[task]},{visits[task]}{part}\n"


def _quote(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell
