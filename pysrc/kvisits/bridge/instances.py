"""Lay out an instance for the page. Whatever has an entry per task goes in an array."""

from array import array
from itertools import chain
from typing import TypedDict

from kvisits.model.density import compare_density, density
from kvisits.model.errors import InputError
from kvisits.model.fields import FIELDS
from kvisits.model.instance import Instance
from kvisits.model.problems import VAR_K_VISITS
from kvisits.write.link import write_fragment

# Firefox takes no address much longer than this.
_LONGEST_FRAGMENT = 1_000_000


class Column(TypedDict):
    """One field that has numbers for each task, the same count for all of them."""

    field: str
    noun: str
    values: "array[float]"


class TaskData(TypedDict):
    problem: str
    k: int
    count: int
    columns: list[Column]
    names: tuple[str, ...] | None
    slot: str | None
    start: str | None
    capacity: "array[float]"
    density: str | None


def task_data(instance: Instance) -> TaskData:
    """Return an instance, with a column for each of its lists of numbers."""
    columns, capacity = [], instance.capacity
    for name in instance.kind.fields:
        field, values = FIELDS[name], getattr(instance, name)
        if field.per_task and field.decides and values:
            flat = chain.from_iterable(values) if isinstance(values[0], tuple) else values
            columns.append(Column(field=name, noun=field.noun, values=array("d", flat)))
    return {
        "problem": instance.problem,
        "k": instance.k,
        "count": instance.size,
        "columns": columns,
        "names": instance.names,
        "slot": instance.slot,
        "start": instance.start,
        "capacity": array("d", [capacity] if isinstance(capacity, int) else capacity),
        "density": _density(instance),
    }


def fragment(instance: Instance, typed: str | None = None) -> str:
    """Return the fragment of a link to the instance, or "" if no address can hold it."""
    try:
        text = write_fragment(instance, typed)
    except InputError:
        return ""
    return text if len(text) <= _LONGEST_FRAGMENT else ""


def _density(instance: Instance) -> str | None:
    """Round the density, but never to exactly 1, where the answer for pinwheel turns."""
    if instance.kind.answer in ("matching", "timetable") or instance.kind is VAR_K_VISITS:
        return None
    deadlines = instance.deadlines or [after for _, after in instance.rows]
    text = f"{density(deadlines):.3g}"
    if text == "1":
        text = ("just under 1", "exactly 1", "just over 1")[compare_density(deadlines, 1) + 1]
    elif "e+" in text:
        text = f"{float(text):,.0f}"
    return f"{text} in the long run" if instance.rows else text
