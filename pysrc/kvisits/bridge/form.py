"""Read the form's text, and change it as its controls ask."""

import re
from typing import NamedTuple, TypedDict

from kvisits.model.errors import InputError
from kvisits.model.problems import DEFAULT, TIMETABLE
from kvisits.read.detect import read
from kvisits.read.reading import Reading as TextReading
from kvisits.read.source import is_link
from kvisits.write.instance_text import write_text

from .instances import TaskData, fragment, task_data

# JSON in the form that we save. Other data, such as a map from names to times, stays as typed.
_JSON = re.compile(r'\s*+\{\s*+(?=").*?"(?:problem|deadlines|numbers)"', re.DOTALL)


class Reading(TypedDict):
    tasks: TaskData
    notes: list[str]
    fragment: str
    text: str | None
    chosen: bool
    settings: dict[str, str]
    closed: list[int]


class Form(NamedTuple):
    """The text in the box, and how it was read."""

    text: str
    reading: TextReading


def read_form(text: str, problem: str | None, k: int | None, tidy: bool) -> tuple[Form, Reading]:
    """Read the form. With no problem chosen, text that speaks of times is a timetable.

    With `tidy`, a link or saved JSON sets the controls, and gives way to text that is easy to edit.
    """
    if k is None:
        raise InputError("Visits (k) is empty. Give a whole number, at least 1.")
    saved = _is_saved(text)
    tidy = tidy and saved
    reading = read(text) if tidy else read(text, problem, k, TIMETABLE.name)
    instance = reading.instance
    typed = reading.typed if saved else text
    if tidy:
        text = typed or write_text(instance)
    # The controls show the lines that a saved timetable has once it is written as text.
    lines = reading
    if saved and not typed and instance.kind is TIMETABLE:
        lines = read(write_text(instance), instance.problem)
    return Form(text, reading), {
        "tasks": task_data(instance),
        "notes": list(reading.notes),
        "fragment": fragment(instance, typed),
        "text": text if tidy else None,
        "chosen": tidy and (instance.kind is not DEFAULT or reading.timed or bool(instance.slot)),
        "settings": dict(lines.settings),
        "closed": lines.closed,
    }


def change_settings(text: str, settings: dict[str, str | None]) -> str:
    """Return the text with these settings, such as "slot", changed, or removed by None."""
    from .edit import change_setting

    if _is_saved(text):
        reading = read(text)
        text = reading.typed or write_text(reading.instance)
    for key, value in settings.items():
        text = change_setting(text, key, value)
    return text


def _is_saved(text: str) -> bool:
    return bool(_JSON.match(text) or is_link(text.strip()))
