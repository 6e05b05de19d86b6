"""Write an instance as the text that a person would type for it."""

import json
import re
from collections.abc import Iterable

from kvisits.model.fields import FIELDS
from kvisits.model.instance import Instance

# Any other name is quoted, so that no reader can take a part of it for something else.
_PLAIN_NAME = re.compile(r"[^\W\d_][\w'’.()+-]*+(?> [\w'’.()+-]++)*+")
_SETTINGS = [field.key for field in FIELDS.values() if not field.per_task]
_KEYWORD = re.compile(
    r"^(?:\w|slot.*|problem|sep|(?:deadline|number|period|task)s?|\w[_'’].*)$"
    r"|-$|\b(?:every|each|within|once|twice|thrice|targets?|t|k)\b",
    re.IGNORECASE,
)


def write_text(instance: Instance) -> str:
    """Return text that reads back as the instance, given its problem and k.

    >>> write_text(Instance(deadlines=(3, 2), names=("Fern", "Basil")))
    'Fern: 3\\nBasil: 2'
    """
    fields = instance.to_dict()
    lines = [f"{key}: {fields[key]}" for key in _SETTINGS if key in fields and key != "k"]
    values = _values(instance)
    if instance.names is not None:
        names = map(_write_name, instance.names)
        lines += map("{}: {}".format, names, values)
    elif instance.rows:
        lines += values
    else:
        lines.append(" ".join(values))
    if instance.targets:
        lines.append(f"targets: {_row(instance.targets)}")
    return "\n".join(lines)


def _values(instance: Instance) -> Iterable[str]:
    if instance.thresholds:
        pairs = zip(instance.rows, instance.thresholds, strict=True)
        return (_row((*row, threshold)) for row, threshold in pairs)
    if instance.rows:
        return map(_row, instance.rows)
    if instance.names and instance.slot and not instance.targets and instance.deadlines:
        from kvisits.model.durations import exact_time

        slot = instance.slot
        return (exact_time(slot, deadline) for deadline in instance.deadlines)
    return map(str, getattr(instance, instance.kind.needs[0]))


def _row(values: Iterable[int]) -> str:
    return " ".join(map(str, values))


def _write_name(name: str) -> str:
    if _PLAIN_NAME.fullmatch(name) and not _KEYWORD.search(name):
        return name
    return json.dumps(name, ensure_ascii=not name.isprintable())
