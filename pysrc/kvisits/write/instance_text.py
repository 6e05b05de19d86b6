"""Write an instance as the text that a person would type for it."""

import json
import re
from collections.abc import Callable, Iterable
from datetime import date

from kvisits.model.fields import FIELDS
from kvisits.model.instance import Instance
from kvisits.model.patterns import regex

# The words that begin the lines of settings. k and the problem are chosen beside the text.
SETTINGS = {
    name: {"capacity": "per slot", "cycle_length": "cycle"}.get(name, name)
    for name, field in ({"slot": FIELDS["slot"]} | FIELDS).items()
    if not field.per_task and name != "k"
}

# Any other name is quoted, so that no reader can take a part of it for something else.
_PLAIN_NAME = regex(r"[^\W\d_][\w'’.()+-]*+(?> [\w'’.()+-]++)*+")
_KEYWORD = regex(
    r"^(?:\w|(?:slot|start|closed|cycle|capacity|visits).*|problem|sep"
    r"|(?:deadline|number|period|task)s?|\w[_'’].*)$"
    r"|-$|\b(?:every|each|within|between|once|twice|thrice|targets?|t|k)\b|hz|[fs]ps|per[ _]",
    re.IGNORECASE,
)


def write_text(instance: Instance) -> str:
    """Return text that reads back as the instance, given its problem and k.

    >>> write_text(Instance(deadlines=(3, 2), names=("Fern", "Basil")))
    'Fern: 3\\nBasil: 2'
    """
    lines = [f"{key}: {value}" for key, value in write_settings(instance).items()]
    values = _values(instance)
    if instance.names is not None:
        lines += map("{}: {}".format, map(_name_writer(), instance.names), values)
    elif instance.min_gaps or instance.lengths:
        lines += map(with_every, values)
    elif instance.rows:
        lines += values
    else:
        lines.append(" ".join(values))
    if instance.targets:
        lines.append(f"targets: {_row(instance.targets)}")
    return "\n".join(lines)


def write_settings(instance: Instance) -> dict[str, str]:
    """Return the key and the value of each line of settings."""
    settings = {}
    for name, key in SETTINGS.items():
        value = getattr(instance, name)
        if name == "capacity" and (closed := _closed_days(instance)):
            settings["closed"], value = closed, max(value)
        if isinstance(value, tuple):
            settings[key] = _row(value) if value[1:] else f"[{value[0]}]"
        elif value != FIELDS[name].absent:
            settings[key] = write_time(instance, value) if name == "cycle_length" else str(value)
    return settings


def write_timing(instance: Instance, task: int) -> str:
    """Return a task's deadline, with its least gap and its length. Tasks count from 1.

    >>> write_timing(Instance("timetable", (9,), min_gaps=(6,), lengths=(2,), slot="1 day"), 1)
    '6 to 9 days, takes 2 days'
    """
    deadline = instance.deadlines[task - 1]
    gap, length = (each[task - 1] if each else 1 for each in (instance.min_gaps, instance.lengths))
    text = write_time(instance, deadline)
    if gap == deadline > 1:
        text = f"exactly {text}"
    elif gap > 1:
        least = write_time(instance, gap)
        if (" " in least) != (" " in text):  # A number alone would take the unit of the other.
            least, text = str(gap), str(deadline)
        text = f"{least.partition(' ')[0]} to {text}"
    return text if length == 1 else f"{text}, takes {write_time(instance, length)}"


def write_time(instance: Instance, slots: int) -> str:
    """Return so many slots as a time, if the instance has a slot."""
    if instance.slot is None:
        return str(slots)
    from kvisits.model.durations import exact_time

    return exact_time(instance.slot, slots)


def with_every(timing: str) -> str:
    """Return a timing as it follows a name with no colon."""
    return f"every {timing}".replace("every exactly", "exactly every")


def _values(instance: Instance) -> Iterable[str]:
    if instance.thresholds:
        pairs = zip(instance.rows, instance.thresholds, strict=True)
        return (_row((*row, threshold)) for row, threshold in pairs)
    if instance.rows:
        return map(_row, instance.rows)
    timed = instance.names and instance.slot and instance.deadlines and not instance.targets
    if timed or instance.min_gaps or instance.lengths:
        return (write_timing(instance, task) for task in range(1, instance.size + 1))
    return map(str, getattr(instance, instance.kind.needs[0]))


def _closed_days(instance: Instance) -> str:
    """Return the weekdays that a capacity closes, if they and one number say all of it."""
    capacity, start = instance.capacity, instance.start or "2001-01-01"  # a Monday
    if isinstance(capacity, int) or instance.slot != "1 day" or "T" in start:
        return ""
    if len(capacity) != 7 or len({0, *capacity}) > 2:
        return ""
    from kvisits.model.units import WEEKDAYS

    first = date.fromisoformat(start).weekday()
    return " ".join(WEEKDAYS[day][:3].title() for day in range(7) if not capacity[day - first])


def _row(values: Iterable[int]) -> str:
    return " ".join(map(str, values))


def _name_writer() -> Callable[[str], str]:
    """The modules that judge names are imported only when there are names, to start sooner."""
    from kvisits.model.labels import printable
    from kvisits.model.qualifiers import HEDGE, LATEST, LIMIT, UNIT_AT_END

    doubts = _KEYWORD, LIMIT, HEDGE, UNIT_AT_END, re.compile(LATEST, re.IGNORECASE)

    def write(name: str) -> str:
        if _PLAIN_NAME.fullmatch(name) and not any(doubt.search(name) for doubt in doubts):
            return name
        return json.dumps(name, ensure_ascii=printable(name) != name)

    return write
