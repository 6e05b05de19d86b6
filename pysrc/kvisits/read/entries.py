"""Read tasks that come with words: names, units, or a table's header."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from kvisits.model.errors import InputError, bad, quote
from kvisits.model.limits import MAX_DEADLINE, MAX_SLOTS, MAX_TASKS, TOO_MANY_SLOTS, TOO_MANY_TASKS
from kvisits.model.numerals import read_whole
from kvisits.model.problems import PROBLEMS, THRESHOLD

from .source import Entry, check_line_count
from .table.cells import find_table
from .table.headings import heading_unit
from .table.tables import read_table
from .table.titles import take_title
from .text.lists import is_list
from .text.named import read_named
from .text.numbers import read_numbers
from .text.phrases import all_marked, count_marked, split_times
from .text.rows import Row, read_each_row, row_fields
from .text.unmarked import is_slipped_list, read_unmarked
from .time.slots import to_slots


def read_entries(
    text: str, unlabelled: str, problem: str, slot: str | None, notes: list[str]
) -> dict[str, Any]:
    """Return the fields that named tasks, durations or a table give."""
    has_rows = PROBLEMS[problem].needs[0] == "rows"
    table = None if all_marked(text) else find_table(text)
    if table and (table.headed or table.score > count_marked(text)):
        found, unit = read_table(text, table.separator, problem, notes)
    else:
        text, heading = take_title(text if count_marked(unlabelled) else unlabelled, notes)
        unit = heading_unit(heading)
        check_line_count(text)
        if count_marked(text):
            found = read_named(text)
        elif unit is None and (is_list(text) or is_slipped_list(text)):
            return read_numbers(text, problem, slot, notes)
        else:
            found = read_unmarked(text, has_rows, notes)
    entries = list(islice(found, MAX_TASKS + 1))
    if len(entries) > MAX_TASKS:
        raise InputError(TOO_MANY_TASKS)
    read = _read_rows if has_rows else _read_single
    return {"names": _names(entries, notes), **read(entries, problem, unit, slot, notes)}


def _names(entries: list[Entry], notes: list[str]) -> tuple[str, ...] | None:
    unnamed = [entry for entry in entries if entry.name is None]
    if len(unnamed) == len(entries):
        return None
    if unnamed:
        line, _, value = unnamed[0]
        raise bad(line, str(value), 'has no name, as other tasks do. Write it as in "Fern: 3".')
    names = tuple(entry.name or "" for entry in entries)
    if len(set(names)) < len(names):
        for name, times in Counter(filter(None, names)).most_common(1):
            if times > 1:
                notes.append(f"{times:,} tasks are named {quote(name)}. Each is a task of its own.")
    return names


def _read_single(
    entries: list[Entry], problem: str, unit: str | None, slot: str | None, notes: list[str]
) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    if entries and not isinstance(entries[0].value, str):
        largest = 2 * MAX_DEADLINE
        fields["targets"] = tuple(read_whole(cells[1], line, largest) for line, _, cells in entries)
    texts = [value if isinstance(value, str) else value[0] for _, _, value in entries]
    values, slot = to_slots(texts, [entry.line for entry in entries], unit, slot, notes)
    return {PROBLEMS[problem].needs[0]: tuple(values), "slot": slot, **fields}


def _read_rows(
    entries: list[Entry], problem: str, unit: str | None, slot: str | None, notes: list[str]
) -> dict[str, Any]:
    if unit is None and all(isinstance(value, str) and is_list(value) for *_, value in entries):
        if slot is not None:
            notes.append(f"Numbers without a unit count slots of {slot}.")
        pieces = ((line, str(value)) for line, _, value in entries)
        return {"slot": slot, **row_fields(read_each_row(pieces, notes), problem, notes)}
    # A threshold counts visits, so it is no time.
    timed = 2 if problem == THRESHOLD.name else MAX_SLOTS
    cells, texts, lines = [], list[str](), list[int]()
    for line, _, value in entries:
        row = split_times(value) if isinstance(value, str) else value
        cells.append(row)
        texts += row[:timed]
        lines += [line] * len(row[:timed])
        if len(texts) > MAX_SLOTS:
            raise InputError(TOO_MANY_SLOTS)
    values, slot = to_slots(texts, lines, unit, slot, notes)

    def rows() -> Iterator[Row]:
        deadlines = iter(values)
        for (line, _, _), row in zip(entries, cells, strict=True):
            counts = (read_whole(text, line) for text in row[timed:])
            yield line, " ".join(row), (*islice(deadlines, len(row[:timed])), *counts)

    return {"slot": slot, **row_fields(rows(), problem, notes)}
