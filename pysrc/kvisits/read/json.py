"""Parse JSON within limits, and read an instance in its saved form."""

import json
from collections import Counter
from collections.abc import Mapping
from typing import Any

from kvisits.model.errors import InputError, bad, brief, quote
from kvisits.model.fields import FIELDS
from kvisits.model.instance import Instance
from kvisits.model.limits import (
    FORMAT_VERSION,
    MAX_DEADLINE,
    MAX_INPUT_BYTES,
    MAX_TASKS,
    TOO_MANY_TASKS,
)
from kvisits.model.patterns import regex
from kvisits.model.problems import DEFAULT, TIMETABLE, VAR_K_VISITS, Problem, find_problem
from kvisits.model.words import listing

_MOST_DEPTH = 50
_MOST_DIGITS = 100
_TO_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_CAPACITIES = {"channels", "workers", "machines", "servers", "processors", "per_slot", "per slot"}
_KEYS = {"problem", *(field.key for field in FIELDS.values())}
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"'))
_ROUND = bytes.maketrans(b"[]{}", b"()()")
_WHOLE = regex(r"[0-9]{1,20}\.0++")


def parse_json(text: str) -> Any:
    """Parse strict JSON. Duplicate keys, NaN and deep nesting are errors."""
    data = text.encode(errors="replace")
    _check_structure(data)
    # Python converts long numbers in quadratic time. Checking each one is slow, so it is rare.
    parse_int = _integer if b"0" * (_MOST_DIGITS + 1) in data.translate(_TO_ZEROS) else None
    del data
    try:
        return json.loads(
            text,
            object_pairs_hook=_object,
            parse_int=parse_int,
            parse_float=_decimal,
            parse_constant=_constant,
        )
    except json.JSONDecodeError as error:
        raise _syntax_error(error) from None


def instance_from_data(data: object) -> Instance:
    """Return the instance that was saved as JSON data, alone or in a result."""
    fields = saved_instance(data)
    kind = find_problem(fields.get("problem", DEFAULT.name))
    return Instance(kind.name, **instance_fields(fields, kind, []))


def saved_instance(data: object) -> Mapping[str, Any]:
    """Return the data of an instance, which may stand in a result."""
    fields = versioned(data)
    return fields if type(fields.get("instance", 0)) is int else versioned(fields["instance"])


def instance_fields(data: Mapping[str, Any], kind: Problem, notes: list[str]) -> dict[str, Any]:
    """Return a problem's fields by their names in `Instance`. Other keys get a note or an error."""
    # Tables that are turned into JSON write null in the fields that do not apply.
    needed = "k" if "k" in kind.takes else None
    data = {key: value for key, value in data.items() if value is not None or key == needed}
    _check_keys(data, kind, notes)
    fields = {name: data[key] for name in kind.fields if (key := FIELDS[name].key) in data}
    row = fields["rows"][:1] if kind is VAR_K_VISITS and isinstance(fields["rows"], list) else []
    if row and isinstance(row[0], list) and data.get("k", len(row[0])) != len(row[0]):
        raise InputError(f"k is {brief(data['k'])}, but each row has {len(row[0]):,} deadlines.")
    return fields


def _check_structure(data: bytes) -> None:
    """Refuse what would exhaust the parser's stack or the memory, before the parser sees it."""
    marks = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = marks.translate(_ROUND, _NOT_STRUCTURE).replace(b'""', b"")
    most = 4 * MAX_TASKS * (1 + len(data) // (MAX_INPUT_BYTES + 1))
    if marks.count(b"(") > most or marks.count(b'"') > most:
        raise InputError(TOO_MANY_TASKS)
    brackets = b"".join(marks.split(b'"')[::2])
    for _ in range(_MOST_DEPTH):  # Each round takes away the innermost pairs.
        if b"(" * (_MOST_DEPTH + 1) in brackets or b"()" not in brackets:
            break
        brackets = brackets.replace(b"()", b"")
    if b"()" in brackets or brackets.count(b"(") > _MOST_DEPTH:
        raise InputError(f"The JSON is nested too deeply. The limit is {_MOST_DEPTH} levels.")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"The JSON gives {quote(key)} more than once.")
    return data


def _integer(text: str) -> int:
    if len(text) > _MOST_DIGITS:
        raise InputError(
            f"A number in the JSON has {len(text):,} digits. The limit is {_MOST_DIGITS} digits,"
            f" and {MAX_DEADLINE:,} for a deadline."
        )
    return int(text)


def _decimal(text: str) -> int | float:
    return int(text.partition(".")[0]) if _WHOLE.fullmatch(text) else float(text)


def _constant(text: str) -> None:
    raise InputError(f"{text} in the JSON is not a number that can be used.")


def _syntax_error(error: json.JSONDecodeError) -> InputError:
    rest = error.doc[error.pos : error.pos + 60].partition("\n")[0]
    if not error.doc[error.pos :].strip() or error.msg.startswith("Unterminated"):
        return InputError(f"On line {error.lineno}, the JSON is cut off.", error.lineno)
    if error.msg == "Extra data":
        cause = 'follows the end of the JSON. For several instances, use "kvisits batch".'
    else:
        cause = f"is not valid JSON: {error.msg[0].lower()}{error.msg[1:].removesuffix(' at')}."
    return bad(error.lineno, rest, cause)


def versioned(data: object) -> Mapping[str, Any]:
    if not isinstance(data, Mapping):
        raise InputError('Expected a JSON object, such as {"deadlines": [6, 8, 8]}.')
    version = data.get("version", FORMAT_VERSION)
    if type(version) is not int or version != FORMAT_VERSION:
        raise InputError(
            f"The data is of format version {brief(version)}, and this k-Visits reads version"
            f" {FORMAT_VERSION}. A newer k-Visits may read it."
        )
    return data


def _check_keys(fields: Mapping[str, Any], kind: Problem, notes: list[str]) -> None:
    own = {FIELDS[name].key for name in kind.fields}
    unknown = [key for key in fields if key not in _KEYS and key != "version"]
    for key in unknown:
        meant = key.strip().lower()
        near = {meant, meant + "s", meant[:-1]} & (_KEYS - set(TIMETABLE.takes) | own)
        # "name" is a natural title for an instance; the other near misses would lose data.
        if near and meant != "name":
            raise InputError(f'The JSON field {quote(key)} should be spelled "{min(near)}".')
    for key in sorted(_KEYS.intersection(fields) - own - {"problem", "k"}):
        values = fields[key] if isinstance(fields[key], list) else [fields[key]]
        is_default = key in ("min_gaps", "lengths", "capacity") and values == [1] * len(values)
        if key != "start" and not is_default:
            meant = f'"{TIMETABLE.name}"' if key in TIMETABLE.takes else "the one you mean"
            raise InputError(f'{kind.title} takes no "{key}". Set "problem" to {meant}.')
        unknown.append(key)
    for key in (FIELDS[name].key for name in kind.needs):
        if key not in fields:
            raise InputError(f'The JSON has no "{key}", which {kind.title} needs.')
    if "k" in fields and kind.answer != "schedule":
        unknown.append("k")
    if unknown:
        ignored = listing([quote(key) for key in unknown[:6]], len(unknown))
        notes.append(f"Ignored in the JSON: {ignored}.")
    if not _CAPACITIES.isdisjoint(unknown):
        notes.append(f'For several visits in a slot, give a "{TIMETABLE.name}" a "capacity".')
