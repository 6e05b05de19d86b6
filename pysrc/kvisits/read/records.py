"""Turn maps, records and columns into tasks, as if they were text or a table."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any

from kvisits.model.errors import InputError, brief, quote
from kvisits.model.fields import FIELDS
from kvisits.model.limits import MAX_TASKS, TOO_MANY_TASKS
from kvisits.model.problems import THRESHOLD

from .draft import Draft, Tasks, Values
from .table.cells import MOST_COLUMNS
from .table.headings import is_heading
from .table.names import check_names, label_unit, with_unit
from .table.tables import read_rows
from .table.titles import is_header
from .tasks import task_fields


def read_records(fields: dict[str, Any], label: str, draft: Draft) -> dict[str, Any]:
    """Return an instance's fields, given some that are not yet plain lists of numbers."""
    data = fields.pop(draft.kind.needs[0])
    if not isinstance(data, list | Mapping):
        raise InputError(f'"deadlines" must be a list, not {brief(data)}.')
    if len(data) > MAX_TASKS:
        raise InputError(TOO_MANY_TASKS)
    tasks = _tasks(data, label, draft)
    beside = ["min_gaps", "lengths", *["thresholds"] * (draft.kind is THRESHOLD)]
    for name in (name for name in beside if fields.get(name) and tasks.lines):
        values, noun = fields.pop(name), FIELDS[name].noun
        if not isinstance(values, list) or len(values) != len(tasks.lines):
            raise InputError(f'"{name}" must be a list with one {noun} for each task.')
        if any(column.field == name for column in tasks.columns):
            raise InputError(f'The tasks give {noun}s, and so does "{name}". Keep one of them.')
        if name == "thresholds":
            first = tasks.columns[0]
            texts = map("{} {}".format, first.texts, map(_cell, values))
            tasks.columns[0] = first._replace(texts=list(texts))
        else:
            tasks.columns.append(Values(name, list(map(_cell, values)), label_unit(label, 0)))
    return task_fields(tasks, draft) | {name: fields[name] for name in fields if fields[name]}


def _tasks(data: list[Any] | Mapping[str, Any], label: str, draft: Draft) -> Tasks:
    items = list(data.values()) if isinstance(data, Mapping) else data
    names = list(data) if isinstance(data, Mapping) else None
    kinds = set(map(type, items))
    headed = any(is_heading(name, exactly=True) for name in (names or ())[:20])
    if kinds == {dict} and names and headed and items[0] and len(names) <= 20:
        labels = list(dict.fromkeys(chain.from_iterable(items)))  # Columns, as pandas saves them.
        rows = [
            dict(zip(names, (item.get(each) for item in items), strict=True)) for each in labels
        ]
        tasks = _from_records(rows, None if "".join(labels).isdigit() else labels, draft)
    elif kinds == {dict}:
        tasks = _from_records(items, names, draft)
    elif kinds == {list} and names and (not draft.has_rows or any(map(is_heading, names))):
        if len(set(map(len, items))) > 1:
            raise InputError("The columns differ in length. Give each a value for every task.")
        tasks = _from_rows(names, zip(*items, strict=True), draft)
    elif kinds == {list} and not names and (not draft.has_rows or _begins_with_a_name(items[0])):
        if not any(isinstance(cell, str) for cell in items[0]):
            raise InputError(
                "A grid of numbers is ambiguous. Give one list of deadlines or name the columns,"
                " or choose Var-k-Visits for a row of deadlines per task."
            )
        header = first if is_header(first := list(map(_cell, items[0]))) else None
        tasks = _from_rows(header, items[bool(header) :], draft)
    else:
        if names and "".join(names).isdigit():
            draft.notes.append("The keys were read as names, and the values as their deadlines.")
        texts = Values("deadlines", list(map(_cell, items)), label_unit(label, 0))
        return check_names(Tasks(range(1, len(items) + 1), names, [texts]), "", draft)
    return with_unit(tasks, label)


def _from_records(records: list[dict[str, Any]], names: list[str] | None, draft: Draft) -> Tasks:
    keys = list(dict.fromkeys(chain.from_iterable(records)))
    if not draft.has_rows and isinstance(records[0].get("deadlines"), list):
        raise InputError('Expected one JSON object. For several instances, use "kvisits batch".')
    rows = (map(record.get, keys) for record in records)
    if not names:
        return _from_rows(keys, rows, draft)
    named = ([name, *row] for name, row in zip(names, rows, strict=True))
    return _from_rows(["label" if "name" in keys else "name", *keys], named, draft)


def _from_rows(headings: list[str] | None, rows: Iterable[Iterable[Any]], draft: Draft) -> Tasks:
    if headings and len(headings) > MOST_COLUMNS:
        cause = f"The limit is {MOST_COLUMNS:,} keys, and {quote(headings[-1])} is past it."
        raise InputError(f"The records have too many different keys. {cause}")
    return read_rows(headings, (list(map(_cell, row)) for row in rows), draft)


def _begins_with_a_name(row: list[Any]) -> bool:
    return bool(row) and isinstance(row[0], str) and not row[0][:1].isdigit()


def _cell(value: object) -> str:
    """Return a value as a table would hold it."""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, list):
        return ", ".join(map(_cell, value))
    # Three decimals would look like a group of thousands.
    if isinstance(value, float) and len(repr(value).partition(".")[2]) == 3:
        return f"{value!r}0"
    return "" if value is None or value != value else brief(value, 200)
