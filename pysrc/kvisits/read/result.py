"""Read a saved result, with every field that makes a claim. The checker then judges them."""

from collections.abc import Callable, Mapping
from typing import Any, get_args

from kvisits.model.errors import InputError, brief
from kvisits.model.limits import MAX_INPUT_BYTES
from kvisits.model.result import Cluster, Repair, Result, Status, Unproved

from .encoding import as_text
from .json import instance_from_data, parse_json, versioned

# A result holds its schedule and clusters, so it may be far larger than any input.
MAX_RESULT_BYTES = 32 * MAX_INPUT_BYTES

_LARGEST = 10**40

# Returns a field's value as `Result` holds it, or raises ValueError.
Shape = Callable[[Any], Any]


def read_result(source: str | bytes) -> Result:
    """Return the result in JSON text."""
    return result_from_data(parse_json(as_text(source, MAX_RESULT_BYTES)[0]))


def result_from_data(data: object) -> Result:
    """Return the result in JSON data, or raise InputError if a field is malformed."""
    fields = versioned(data)
    if "instance" not in fields or fields.get("status") not in get_args(Status):
        raise InputError(
            'This is not a result: it needs an "instance", and a "status" that is feasible,'
            " infeasible or unknown."
        )
    parts: dict[str, Any] = {"method": "", "reason": ""}
    for key, (shape, words) in _FIELDS.items():
        try:
            if fields.get(key) is not None:
                parts[key] = shape(fields[key])
        except ValueError:
            raise InputError(f'"{key}" must be {words}, not {brief(fields[key])}.') from None
    return Result(instance_from_data(fields), fields["status"], **parts)


def _where(holds: Callable[[Any], object]) -> Shape:
    def shape(value: Any) -> Any:
        if not holds(value):
            raise ValueError
        return value

    return shape


def _is_whole(value: object) -> bool:
    return type(value) is int and abs(value) < _LARGEST


def _are_whole(values: Any) -> bool:
    return (
        isinstance(values, list | tuple)
        and set(map(type, values)) <= {int}
        and -_LARGEST < min(values, default=0) <= max(values, default=0) < _LARGEST
    )


def _list_of(shape: Shape) -> Shape:
    return lambda values: list(map(shape, _LIST(values)))


def _record(build: Callable[..., Any], **shapes: Shape) -> Shape:
    return lambda value: build(**{key: shapes[key](_OBJECT(value).get(key)) for key in shapes})


def _triple(value: object) -> tuple[int, ...]:
    first, second, third = _NUMBERS(value)
    return first, second, third


_LIST = _where(lambda value: isinstance(value, list | tuple))
_OBJECT = _where(lambda value: isinstance(value, Mapping))
_TEXT = _where(lambda value: isinstance(value, str))
_FLAG = _where(lambda value: value is None or type(value) is bool)
_WHOLE, _NUMBERS = _where(_is_whole), _where(_are_whole)
_CLUSTER = _record(
    Cluster,
    **dict.fromkeys(("tasks", "positions", "targets", "culprits"), _NUMBERS),
    status=_where(get_args(Status).__contains__),
    method=_TEXT,
    reason=_TEXT,
    matching=lambda value: None if value is None else _list_of(_triple)(value),
)
_FIELDS: dict[str, tuple[Shape, str]] = {
    **dict.fromkeys(("method", "reason", "longest_slot"), (_TEXT, "text")),
    **dict.fromkeys(("steps", "notes"), (_list_of(_TEXT), "a list of sentences")),
    **dict.fromkeys(("states", "at_least"), (_WHOLE, "a whole number")),
    **dict.fromkeys(("rule", "certificate", "timetable"), (_OBJECT, "an object")),
    **dict.fromkeys(
        ("schedule", "prefix", "cycle", "set_aside", "culprits", "conflict"),
        (_NUMBERS, "a list of whole numbers"),
    ),
    "seconds": (_where(lambda value: type(value) in (int, float) and value >= 0), "a time"),
    "max_visits": (
        _where(lambda value: _is_whole(value) or value == "infinity"),
        'a whole number or "infinity"',
    ),
    "least_capacity": (
        _where(lambda value: _is_whole(value) or _are_whole(value)),
        "a whole number or a list of them",
    ),
    "matching": (_list_of(_triple), "a list of triples"),
    "clusters": (_list_of(_CLUSTER), "a list of clusters, each with all its fields"),
    "reductions": (_list_of(instance_from_data), "a list of instances"),
    "repairs": (
        _list_of(_record(Repair, task=_WHOLE, deadline=_WHOLE)),
        'a list of objects with a "task" and a "deadline"',
    ),
    "unproved": (
        _record(Unproved, conflict=_NUMBERS, repairs=_NUMBERS, capacity=_FLAG, slot=_FLAG),
        'an object with the lists "conflict" and "repairs"',
    ),
}
