"""The table of an instance's fields.

Validation, JSON, links, text and the fingerprint all go through it. To add a field, give it a row
here and an attribute in `Instance`, and name it in the problems that take it.
"""

from collections.abc import Callable, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from .errors import InputError, brief
from .limits import MAX_DEADLINE, MAX_TASKS, TOO_MANY_TASKS


class Field(NamedTuple):
    """One attribute of `Instance`."""

    key: str  # its name in JSON
    noun: str  # what a message calls one of its values
    clean: Callable[["Field", Any], Any]  # returns a value in its frozen form, or raises InputError
    absent: object = ()  # its value where none is given
    per_task: bool = True
    decides: bool = True  # whether it can change the answer
    largest: int = MAX_DEADLINE


def _count(field: Field, value: object) -> int:
    subject = field.noun if field.noun == "k" else f"The {field.noun}"
    if type(value) is not int or value < 1:
        raise InputError(f"{subject} must be a whole number, at least 1, not {brief(value)}.")
    if value > field.largest:
        raise InputError(
            f"{subject} is too large, at {brief(value)}. The limit is {field.largest:,}."
        )
    return value


def _capacity(field: Field, value: object) -> int | tuple[int, ...]:
    if not _is_list(type(value)):
        return _count(field, value)
    values = _tuple(field, value)
    _require_in_range(field, values, least=0)
    if not any(values):
        raise InputError("Every slot is closed. The capacity must be at least 1 in some slot.")
    return values


def _tuple(field: Field, value: Any) -> tuple[Any, ...]:
    if not _is_list(type(value)):
        raise InputError(f'"{field.key}" must be a list, not {brief(value)}.')
    items = value if type(value) is tuple else tuple(islice(value, MAX_TASKS + 1))
    if len(items) > MAX_TASKS:
        raise InputError(TOO_MANY_TASKS)
    return items


def _is_list(kind: type) -> bool:
    return issubclass(kind, Sequence) and not issubclass(kind, str | bytes | bytearray)


def _numbers(field: Field, value: object) -> tuple[int, ...]:
    numbers = _tuple(field, value)
    _require_in_range(field, numbers)
    return numbers


def _rows(field: Field, value: object) -> tuple[tuple[int, ...], ...]:
    rows = _tuple(field, value)
    if not all(map(_is_list, set(map(type, rows)))):
        raise InputError(f'In this problem, "{field.key}" must hold a list for each task.')
    width = max(len(rows[0]), 1) if rows else 1
    for task, row in enumerate(rows, 1):
        if len(row) != width:
            raise InputError(
                f"Every task needs the same number of {field.noun}s, {width:,},"
                f" but task {task:,} has {len(row):,}."
            )
    _require_in_range(field, list(chain.from_iterable(rows)), width)
    return tuple(map(tuple, rows))


def _require_in_range(field: Field, values: Sequence[int], width: int = 1, least: int = 1) -> None:
    if set(map(type, values)) == {int} and min(values) >= least and max(values) <= field.largest:
        return
    for index, value in enumerate(values):
        where = f"The {field.noun} {brief(value)} (entry {index // width + 1:,})"
        if type(value) is not int:
            raise InputError(f"{where} is not a whole number.")
        if value < least:
            raise InputError(f"{where} must be at least {least}.")
        if value > field.largest:
            raise InputError(f"{where} is too large. The limit is {field.largest:,}.")


def _texts(field: Field, value: object) -> tuple[str, ...]:
    texts = _tuple(field, value)
    if not set(map(type, texts)) <= {str}:
        raise InputError(f'Every entry of "{field.key}" must be text.')
    try:
        "".join(texts).encode()
    except UnicodeEncodeError:
        raise InputError(f"A {field.noun} holds a character that is not valid Unicode.") from None
    return texts


def _duration(field: Field, value: object) -> str:
    from .durations import read_slot  # Only here, since Fraction slows the page's start-up.

    try:
        return read_slot(value if isinstance(value, str) else "", 1)
    except InputError:
        cause = f'must be a length such as "50 ms", not {brief(value)}'
        raise InputError(f'"{field.key}" {cause}.') from None


def _moment(_: Field, value: object) -> str:
    from .dates import read_start  # Only here, for the same reason.

    return read_start(value)


FIELDS = {
    "k": Field("k", "k", _count, 2, per_task=False),
    "deadlines": Field("deadlines", "deadline", _numbers),
    "rows": Field("deadlines", "deadline", _rows),
    "thresholds": Field("thresholds", "threshold", _numbers),
    "numbers": Field("numbers", "number", _numbers),
    # A target is the sum of a deadline and a position, so it may be twice as large.
    "targets": Field("targets", "target", _numbers, largest=2 * MAX_DEADLINE),
    "min_gaps": Field("min_gaps", "least gap", _numbers),
    "lengths": Field("lengths", "visit length", _numbers),
    "capacity": Field("capacity", "capacity", _capacity, 1, per_task=False),
    "cycle_length": Field("cycle_length", "cycle length", _count, None, per_task=False),
    "start": Field("start", "start", _moment, None, per_task=False, decides=False),
    "names": Field("names", "name", _texts, None, decides=False),
    "slot": Field("slot", "slot length", _duration, None, per_task=False, decides=False),
}
