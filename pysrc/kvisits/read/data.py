"""Read JSON data: an instance, a map from names to deadlines, records, or columns."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from kvisits.model.errors import InputError
from kvisits.model.fields import FIELDS

from .draft import Draft, Setting
from .json import instance_fields, saved_instance
from .text.settings import add_setting

_KEYS = {field.key for field in FIELDS.values()}
_COUNTS = "k", "capacity", "targets", "thresholds"


def read_data(data: object, draft: Draft, label: str = "") -> dict[str, Any]:
    """Return the fields that the data gives. `label` is the name that it has in code."""
    told, draft.by_line = len(draft.notes), False
    try:
        fields = _read(data, draft, label)
    except InputError as error:
        raise InputError(by_entry(str(error))) from None
    draft.notes[told:] = map(by_entry, draft.notes[told:])
    return fields


def by_entry(message: str) -> str:
    """Reword a message for data, which has entries and no lines. Line 0 is the whole of it."""
    message = re.sub(r"^On line 0, (.)", lambda start: start[1].upper(), message)
    message = re.sub(
        r" on line (?=[0-9])", " in entry ", re.sub(r"^On line ", "In entry ", message)
    )
    return re.sub(r'a line (such as )?"slot: ([^"]*+)"', r'the field "slot": "\2"', message)


def _read(data: object, draft: Draft, label: str) -> dict[str, Any]:
    key, tasks, rest = _split(saved_instance(data)) if isinstance(data, Mapping) else ("", data, {})
    if not key and (counts := [name for name in rest if type(rest[name]) is int]):
        draft.notes.append(f'"{counts[0]}" was read as a setting, not as a task\'s name.')
    rest |= draft.given
    if rest.get("problem") is not None and "problem" not in draft.settings:
        draft.choose(rest["problem"])
    rest |= {name: _whole(rest[name]) for name in _COUNTS if name in rest}
    if rest.get("k") is not None:
        draft.set_k(rest["k"])
    if isinstance(rest.get("name"), list) and "names" not in rest:
        rest["names"] = rest.pop("name")
    if isinstance(closed := rest.get("closed"), str | list) and "closed" not in draft.settings:
        days = closed if isinstance(closed, str) else " ".join(map(str, closed))
        add_setting("closed", Setting(0, days or "none"), draft)
        del rest["closed"]
    label = label if key in (*_KEYS, "", "tasks") else key
    for name in ("unit", "units"):
        if isinstance(rest.get(name), str):
            from kvisits.model.units import is_unit

            label = f"deadlines ({rest.pop(name)})" if is_unit(rest[name]) else label
    first = key if key in _KEYS else FIELDS[draft.kind.needs[0]].key
    fields = instance_fields({first: tasks, **rest}, draft.kind, draft.notes)
    for name in [name for name in fields if not FIELDS[name].per_task]:
        draft.set_field(name, fields.pop(name))
    timed = draft.kind.needs[0], "min_gaps", "lengths"
    if not label and all(_is_plain(fields.get(name, ())) for name in timed):
        return fields
    from .records import read_records

    return read_records(fields, label, draft)


def _split(data: Mapping[str, Any]) -> tuple[str, Any, dict[str, Any]]:
    """Return the key that holds the tasks, if one does, the tasks, and the other fields."""
    for key in ("deadlines", "numbers"):
        if data.get(key) is not None and (key == "deadlines" or _is_nested(data[key])):
            return key, data[key], {name: data[name] for name in data if name != key}
    lettered = {"j", "l", "a"} & data.keys()
    rest = {
        key: data[key]
        for key in ("problem", "version", "closed", *sorted(_KEYS))
        if key in data and _is_field(key, data[key]) and not (key == "k" and lettered)
    }
    tasks = {key: value for key, value in data.items() if key not in rest}
    nested = [key for key, value in tasks.items() if _is_nested(value)]
    if len(nested) != 1:
        remarks = [key for key in tasks if nested and isinstance(tasks[key], str)]
        rest |= {key: tasks.pop(key) for key in remarks if not tasks[key][:1].isdigit()}
        return "", tasks, rest
    key, inner = nested[0], tasks[nested[0]]
    if isinstance(inner, Mapping) and key not in ("tasks", "jobs"):
        one_record = not {"deadline", "every", "interval", "period"}.isdisjoint(inner)
        if one_record or any(isinstance(value, int | float) for value in tasks.values()):
            return "", tasks, rest
    elif key.strip().lower().removesuffix("s") in ("deadline", "number"):
        return "deadlines", None, rest | tasks  # A near miss, which gets its own error.
    return key, tasks.pop(key), rest | tasks


def _is_field(key: str, value: object) -> bool:
    """Tell a setting from a task that happens to be named "start" or "slot"."""
    if value is None:
        return True
    if key in ("problem", "slot", "closed", "start"):
        return isinstance(value, str | list)
    return not (key in FIELDS and FIELDS[key].per_task) or isinstance(value, list)


def _is_nested(value: object) -> bool:
    return isinstance(value, list | Mapping)


def _is_plain(values: object) -> bool:
    """Say whether `Instance` can judge the values as they are: no text, map or record is there."""
    if not isinstance(values, list):
        return not isinstance(values, Mapping)
    with suppress(TypeError, OverflowError):
        sum(map(sum, values) if values and type(values[0]) is list else values)
        return True
    return not any(isinstance(value, str | list | Mapping) for value in values)


def _whole(value: object) -> object:
    """Read "3" as 3, as a form or a spreadsheet's export writes it."""
    if isinstance(value, list) and value and isinstance(value[0], str):
        return list(map(_whole, value))
    return int(value) if isinstance(value, str) and re.fullmatch(r"[0-9]{1,20}", value) else value
