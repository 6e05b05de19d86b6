"""Read the form's text, and change it as its controls ask."""

import re
from contextlib import suppress
from typing import NamedTuple, TypedDict

from kvisits.model.errors import InputError, quote
from kvisits.model.problems import DEFAULT, PINWHEEL, TIMETABLE
from kvisits.read.detect import read
from kvisits.read.reading import Reading as TextReading
from kvisits.read.source import is_link
from kvisits.read.text.comments import drop_comments
from kvisits.read.text.settings import find_settings
from kvisits.write.instance_text import write_text

from .instances import TaskData, fragment, task_data

# JSON in the form that we save. Other data, such as a map from names to times, stays as typed.
_JSON = re.compile(r'\s*+\{\s*+(?=").*?"(?:problem|deadlines|numbers)"', re.DOTALL)
_ADD_A_SLOT = re.compile(r'add (?:a line "slot: …"|the field "slot": "…")')


class Controls(TypedDict):
    settings: dict[str, str]
    closed: list[int]


class Reading(Controls):
    tasks: TaskData
    notes: list[str]
    fragment: str
    text: str | None
    chosen: bool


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
        "notes": _notes(reading),
        "fragment": fragment(instance, typed),
        "text": text if tidy else None,
        "chosen": tidy and (instance.kind is not DEFAULT or reading.timed or bool(instance.slot)),
        "settings": dict(lines.settings),
        "closed": lines.closed,
    }


def read_controls(text: str) -> Controls:
    """Return the settings of a text that cannot be read as a whole."""
    from kvisits.read.time.calendar import read_weekdays

    settings, closed = _settings(text), []
    with suppress(InputError):
        closed = read_weekdays(0, settings.get("closed", ""))
    return {"settings": settings, "closed": closed}


def change_settings(text: str, settings: dict[str, str | None]) -> str:
    """Return the text with these settings, such as "slot", changed, or removed by None."""
    from .edit import change_setting

    if _is_saved(text):
        reading = read(text)
        text = reading.typed or write_text(reading.instance)
    for key, value in settings.items():
        text = change_setting(text, key, value)
        # A line that does not read as the setting would stay in the text as a task.
        if value and _settings(text).get(key) != value.strip(", "):
            raise InputError(f'{quote(value)} cannot be the value of "{key}".')
    return text


def _settings(text: str) -> dict[str, str]:
    """Of a setting that is given twice, the first line counts: a control changes that one."""
    lines = reversed(list(find_settings(drop_comments(text))))
    return {key: found["value"].strip(", \t") for key, found in lines}


def _notes(reading: TextReading) -> list[str]:
    """Return the reader's notes, less the advice for which the page has a control or a link."""
    if reading.instance.kind is TIMETABLE:
        return [_ADD_A_SLOT.sub('set "Slot length"', note) for note in reading.notes]
    if reading.instance.kind is PINWHEEL:
        return [note for note in reading.notes if "fills every slot" not in note]
    return list(reading.notes)


def _is_saved(text: str) -> bool:
    return bool(_JSON.match(text) or is_link(text.strip()))
