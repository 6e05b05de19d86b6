"""Read what a program passes: iterables, NumPy's and pandas' types, time spans and paths.

Neither library is imported. Their objects are known by their attributes.
"""

import re
from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from itertools import islice
from math import gcd
from numbers import Integral, Number
from os import PathLike
from typing import Any

from kvisits.model.errors import InputError, brief
from kvisits.model.fields import FIELDS
from kvisits.model.instance import Instance
from kvisits.model.limits import (
    MAX_INPUT_BYTES,
    MAX_SLOTS,
    MAX_TASKS,
    TOO_MANY_SLOTS,
    TOO_MANY_TASKS,
)

from .detect import read, read_parsed
from .files import read_file
from .reading import Reading

_NANOSECONDS = {
    "days": 86_400 * 10**9,
    "h": 3_600 * 10**9,
    "min": 60 * 10**9,
    "s": 10**9,
    "ms": 10**6,
    "us": 10**3,
    "ns": 1,
}
_NUMPY_UNITS = {"D": "days", "m": "min", "W": "weeks", "M": "months", "Y": "years"}
_MOST_DEPTH = 5


class _Span(int):
    """A length of time in nanoseconds."""


def read_object(
    source: Any, problem: str | None, k: Any, fields: dict[str, Any]
) -> tuple[Reading, int | None]:
    """Return the reading of an object with further JSON fields, and k as a plain number."""
    k, label = _plain(k, [], 1), ""
    given = {key: value for key, value in fields.items() if value is not None}
    settings = {key: _as_data(given.pop(key), 1) for key in list(given) if not FIELDS[key].per_task}
    if isinstance(source, str | PathLike):
        text = str(source) if isinstance(source, str) else read_file(source, MAX_INPUT_BYTES)
        first = read(text, problem, k, settings=settings)
        if not given:
            return first, k
        later = read_parsed(first.instance.to_dict(), problem, k, settings | _as_data(given))
        return first._replace(instance=later.instance, notes=first.notes + later.notes), k
    if isinstance(source, Instance):
        source = source.to_dict()
    elif all(hasattr(source, name) for name in ("index", "dtype", "name")):
        source, label = _series(source)
    # Together, so that their time spans get one unit.
    source, given = _as_data({"source": source, "given": given}, -1).values()
    return read_parsed(source, problem, k, settings | given, label), k


def _as_data(value: Any, depth: int = 0) -> Any:
    """Return an object as JSON data. Time spans become text, in the longest unit that fits all.

    >>> _as_data({"Fern": timedelta(days=3), "Ivy": timedelta(hours=36)})
    {'Fern': '72 h', 'Ivy': '36 h'}
    """
    spans: list[int] = []
    data = _plain(value, spans, depth)
    whole = gcd(*spans)
    unit = next(unit for unit, size in _NANOSECONDS.items() if not whole % size)
    return _spell(data, unit) if spans else data


def _plain(value: Any, spans: list[int], depth: int) -> Any:
    if value is None or type(value) in (int, str, bool):
        return value
    if isinstance(value, bytes | bytearray | memoryview):
        raise InputError("Bytes may be text or numbers. Decode them, or give a Path or a list.")
    kind = getattr(getattr(value, "dtype", None), "kind", "")
    if isinstance(value, timedelta) or (kind == "m" and not getattr(value, "ndim", 0)):
        span = _span(value)
        spans += [span] if isinstance(span, int) else []
        return span
    if isinstance(value, str):
        return str(value)
    if isinstance(value, date):
        return value.isoformat() if value == value else None
    if kind and not getattr(value, "ndim", 0):  # One of NumPy's scalars.
        return str(value) if kind == "M" else _plain(value.item(), spans, depth)
    if isinstance(value, Number):
        return _number(value)
    if depth == _MOST_DEPTH or not isinstance(value, Iterable):
        return None if type(value).__name__ == "NAType" else value
    if hasattr(value, "columns") or getattr(getattr(value, "dtype", None), "names", None):
        return _records(_columns(value), spans)
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        data = {str(key): _plain(item, spans, depth + 1) for key, item in value.items()}
        if len(data) < len(value):
            raise InputError("Two keys are the same as text. Give each task a name of its own.")
        return data
    limit = MAX_SLOTS if depth > 1 else MAX_TASKS
    if kind in ("i", "u") and len(value) <= limit and hasattr(value, "tolist") and value.ndim == 1:
        value = value.tolist()
    items = list(islice(value, limit + 1))
    if len(items) > limit:
        raise InputError(TOO_MANY_SLOTS if depth > 1 else TOO_MANY_TASKS)
    if set(map(type, items)) <= {int}:
        return items
    return [_plain(item, spans, depth + 1) for item in items]


def _number(value: Any) -> Any:
    """A float is exact only up to 2**53, so a larger one is left to be refused."""
    if isinstance(value, Integral):
        return int(value)
    try:
        return int(value) if abs(value) <= 2**53 and value == int(value) else float(value)
    except (ArithmeticError, TypeError, ValueError):
        return value


def _span(value: Any) -> _Span | str | None:
    if isinstance(value, timedelta):
        whole = (value.days * 86_400 + value.seconds) * 10**6 + value.microseconds
        return _Span(whole * 1000 + getattr(value, "nanoseconds", 0))
    if value != value:
        return None
    unit = re.search(r"\[([0-9]*+)(\w++)\]", str(value.dtype))
    word = unit and _NUMPY_UNITS.get(unit[2], unit[2])
    if not unit or word not in {*_NANOSECONDS, *_NUMPY_UNITS.values()}:
        raise InputError(f"{brief(value)} needs a unit from years to nanoseconds.")
    amount = int(value.astype("int64")) * int(unit[1] or 1)
    return _Span(amount * _NANOSECONDS[word]) if word in _NANOSECONDS else f"{amount} {word}"


def _spell(data: Any, unit: str) -> Any:
    if isinstance(data, _Span):
        return f"{data // _NANOSECONDS[unit]} {unit}"
    if isinstance(data, dict):
        return {key: _spell(value, unit) for key, value in data.items()}
    return [_spell(item, unit) for item in data] if isinstance(data, list) else data


def _series(series: Any) -> tuple[Any, str]:
    """Return a series with the labels of its rows as names, and its own name."""
    label, names = series.name if isinstance(series.name, str) else "", _index_names(series)
    if names and len(set(names)) < len(names):
        key = label if label not in ("", "name") else "deadline"
        return [{"name": name, key: value} for name, value in zip(names, series, strict=True)], ""
    return {"tasks": dict(zip(names, series, strict=True))} if names else series, label


def _index_names(table: Any) -> list[str] | None:
    """Return the labels of the rows, unless they only number them."""
    labels = list(getattr(table, "index", ()))
    return None if all(isinstance(label, Integral) for label in labels) else list(map(str, labels))


def _records(columns: dict[str, Any], spans: list[int]) -> list[dict[str, Any]]:
    rows = zip(*(_plain(column, spans, 1) for column in columns.values()), strict=True)
    return [dict(zip(columns, row, strict=True)) for row in rows]


def _columns(table: Any) -> dict[str, Any]:
    labels = list(table.columns if hasattr(table, "columns") else table.dtype.names)
    if not all(isinstance(label, str) for label in labels) or len(set(labels)) < len(labels):
        raise InputError(
            'Each column of a table needs a name of its own, such as "name" and "deadline".'
        )
    names = _index_names(table)
    first = {"label" if "name" in labels else "name": names} if names else {}
    return first | {label: table[label] for label in labels}
