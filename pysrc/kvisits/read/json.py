"""Read instances and saved results from JSON."""

import json
import re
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
from kvisits.model.problems import DEFAULT, VAR_K_VISITS, Problem, find_problem
from kvisits.model.result import Result
from kvisits.model.words import listing

from .encoding import as_text

# A result holds its schedule and clusters, so it may be far larger than any input.
MAX_RESULT_BYTES = 32 * MAX_INPUT_BYTES

_MOST_DEPTH = 50
_KEYS = {"problem", *(field.key for field in FIELDS.values())}
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"'))
_ROUND = bytes.maketrans(b"[]{}", b"()()")
_WHOLE = re.compile(r"[0-9]{1,20}\.0++")


def parse_json(text: str) -> Any:
    """Parse strict JSON. Duplicate keys, NaN and deep nesting are errors."""
    _check_structure(text)
    try:
        return json.loads(
            text, object_pairs_hook=_object, parse_float=_decimal, parse_constant=_constant
        )
    except json.JSONDecodeError as error:
        raise _syntax_error(error) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(
            f"A number in the JSON has too many digits. The limit is {MAX_DEADLINE:,}."
        ) from None


def instance_from_data(
    data: object,
    problem: str | None = None,
    k: int | None = None,
    notes: list[str] | None = None,
) -> Instance:
    """Return the instance in JSON data, or in a saved result. The data's own problem and k win."""
    fields = versioned(data)
    if "instance" in fields:
        fields = versioned(fields["instance"])
    kind = find_problem(fields.get("problem", problem or DEFAULT.name))
    # Tables that are turned into JSON write null in the fields that do not apply.
    needed = "k" if "k" in kind.takes else None
    fields = {key: value for key, value in fields.items() if value is not None or key == needed}
    _check_keys(fields, kind, [] if notes is None else notes)
    given = {name: fields[key] for name in kind.fields if (key := FIELDS[name].key) in fields}
    if k is not None:
        given.setdefault("k", k)
    instance = Instance(kind.name, **given)
    if kind is VAR_K_VISITS and fields.get("k", instance.k) != instance.k:
        raise InputError(f"k is {brief(fields['k'])}, but each row has {instance.k:,} deadlines.")
    return instance


def read_result(source: str | bytes) -> Result:
    """Return the parts of a saved result that the checker judges."""
    data = versioned(parse_json(as_text(source, MAX_RESULT_BYTES)[0]))
    if "instance" not in data or data.get("status") not in ("feasible", "infeasible", "unknown"):
        raise InputError(
            'This is not a result: it needs an "instance", and a "status" that is feasible,'
            " infeasible or unknown."
        )
    parts = {key: value for key, value in data.items() if value is not None}
    claims: dict[str, Any] = {}
    for key in ("schedule", "prefix", "cycle"):
        if key in parts:
            claims[key] = _whole_numbers(parts[key], f'"{key}"')
    if "matching" in parts:
        if not isinstance(parts["matching"], list):
            raise InputError('"matching" must be a list of triples.')
        claims["matching"] = [tuple(_whole_numbers(row, "A triple")) for row in parts["matching"]]
    shapes = {"rule": dict, "certificate": dict, "at_least": int, "max_visits": int}
    for key, shape in shapes.items():
        if key in parts:
            claims[key] = parts[key]
            if type(parts[key]) is not shape and (key, parts[key]) != ("max_visits", "infinity"):
                kind = "a whole number" if shape is int else "an object"
                raise InputError(f'"{key}" must be {kind}, not {brief(parts[key])}.')
    method, reason = (parts.get(key) for key in ("method", "reason"))
    return Result(
        instance_from_data(data),
        data["status"],
        method if isinstance(method, str) else "",
        reason if isinstance(reason, str) else "",
        **claims,
    )


def _check_structure(text: str) -> None:
    """Refuse what would exhaust the parser's stack or the memory, before the parser sees it."""
    marks = text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = marks.translate(_ROUND, _NOT_STRUCTURE).replace(b'""', b"")
    most = 4 * MAX_TASKS * (1 + len(text) // (MAX_INPUT_BYTES + 1))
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
    unknown = [str(key) for key in fields if key not in _KEYS and key != "version"]
    for key in unknown:
        meant = key.strip().lower()
        # "name" is a natural title for an instance; the other near misses would lose data.
        if meant != "name" and (near := {meant, meant + "s", meant[:-1]} & _KEYS):
            raise InputError(f'The JSON field {quote(key)} should be spelled "{min(near)}".')
    own = {FIELDS[name].key for name in kind.fields}
    for key in sorted(_KEYS.intersection(fields) - own - {"problem", "k"}):
        raise InputError(f'{kind.title} takes no "{key}". Set "problem" to the one you mean.')
    for key in (FIELDS[name].key for name in kind.needs):
        if key not in fields:
            raise InputError(f'The JSON has no "{key}", which {kind.title} needs.')
    if "k" in fields and kind.answer != "schedule":
        unknown.append("k")
    if unknown:
        ignored = listing([quote(key) for key in unknown[:6]], len(unknown))
        notes.append(f"Ignored in the JSON: {ignored}.")


def _whole_numbers(value: object, what: str) -> list[int]:
    if not isinstance(value, list) or not set(map(type, value)) <= {int}:
        raise InputError(f"{what} must be a list of whole numbers.")
    return value
