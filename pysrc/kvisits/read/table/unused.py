"""Refuse a cell that changes the question from a column that is not read."""

import re
from collections.abc import Sequence

from kvisits.model.errors import bad
from kvisits.model.patterns import regex
from kvisits.model.qualifiers import EARLIEST, EXACT, TAKES, UPPER
from kvisits.read.time.timings import NOTHING, is_timing

from .columns import Column
from .headings import words_of

_QUALIFIER = regex(rf"{UPPER}|{EXACT}|{EARLIEST}|{TAKES}|at least(?=.*apart)", re.IGNORECASE)
_ON, _OFF = ("enabled", "active"), ("disabled", "inactive", "paused", "skip")
_REMOVE = "Remove the column, or give it another heading."


def check_unused(column: Column, cells: Sequence[str], lines: Sequence[int]) -> None:
    """Raise the error for the first such cell."""
    distinct, title = dict.fromkeys(filter(None, cells)), " ".join(words_of(column.heading))
    watched = column.role in ("unread", "exact") or title in _ON + _OFF
    for cell in distinct if watched or _QUALIFIER.search("\n".join(distinct)) else ():
        if cause := _cause(column, title, cell):
            raise bad(lines[cells.index(cell)], cell, f"in column {column} {cause}")


def _cause(column: Column, title: str, cell: str) -> str | None:
    is_off = bool(NOTHING.fullmatch(cell)) or cell.lower() in ("n", "no", "false", "off")
    if title in (_ON if is_off else _OFF):
        return "turns a task off. Remove its row, or the column if the task is to count."
    if column.role == "exact" and not is_off:
        return 'cannot be read. Write an exact period in its own cell, as in "exactly 7 days".'
    if column.role == "unread" and not is_off and cell[0].isdigit():
        advice = 'A timetable takes a capacity for all tasks, as in "per slot: 2".'
        if "offset" in title or "phase" in title:
            advice = "No problem here fixes a task's first slot."
        return f"cannot be read. {advice} {_REMOVE}"
    found = _QUALIFIER.search(cell)
    if found and (found[0] == cell or is_timing(cell[found.start() :].rstrip("."), with_unit=True)):
        return "sets a limit. Write it in the cell of the deadline, or remove it."
    return None
