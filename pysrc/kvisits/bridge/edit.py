"""Change a value in the user's own text, and leave all else as it was typed.

A change is tried in the likely places and spellings, and kept only if the text then reads as it
should. Where none does, the tasks are written anew below the user's comments.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import compress

from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.problems import TIMETABLE
from kvisits.read.detect import Reading, read
from kvisits.read.encoding import as_text
from kvisits.read.text.comments import drop_comments
from kvisits.read.text.settings import find_settings, is_task
from kvisits.write.instance_text import (
    SETTINGS,
    with_every,
    write_settings,
    write_text,
    write_timing,
)

from .respell import NUMBER, Change, replacements, spellings

_PER_TASK = "deadlines", "min_gaps", "lengths"
# Every try reads the whole text again, so this bounds the characters that one change reads.
_EFFORT = 3_000_000


def change_setting(text: str, key: str, value: str | None) -> str:
    """Return the text with a setting such as "slot" changed, added, or removed if `value` is None.

    >>> change_setting("Slot = 10 ms  # the bus\\nRPM @ 50 Hz", "slot", "5 ms")
    'Slot = 5 ms  # the bus\\nRPM @ 50 Hz'
    """
    lines = text.split("\n")
    plain = drop_comments(text)
    below = 1 if text.lstrip('"').startswith("sep=") else 0
    for found, match in find_settings(plain):
        if is_task(match, TIMETABLE):
            continue
        number = plain.count("\n", 0, match.start("value"))
        offset = plain.rfind("\n", 0, match.start("value")) + 1
        line, start = lines[number], match.start("value") - offset
        end = start + len(re.split(r"\s(?:#|//)", match["value"])[0].rstrip(", \t"))
        if found == key and value is not None:
            lines[number] = line[:start] + value + line[end:]
        elif found == key:
            rest = (line[: match.start() - offset] + line[end:]).strip(';,\t" ')
            lines[number : number + 1] = [rest] if rest else []
        if found == key:
            return "\n".join(lines)
        if match.start() == offset and not plain[match.end() :][:1].strip():
            above = plain.split("\n", number)[below:number]
            below = below if "".join(above).strip() else number + 1
    if value is not None:
        lines.insert(below, f"{key}: {value}")
    return "\n".join(lines)


def change_to(text: str, instance: Instance, wanted: Instance) -> str:
    """Return text that reads as `wanted`, given a text that reads as `instance`.

    With a new slot, the times as they were typed are kept even where they allow a little more.

    >>> change_to("a: 2  # east\\nb: 2", Instance(deadlines=(2, 2), names=("a", "b")),
    ...     Instance(deadlines=(3, 2), names=("a", "b")))
    'a: 3  # east\\nb: 2'
    """
    text = as_text(text)[0]
    editor = _Editor(text, wanted)
    editor.change_settings(instance)
    if editor.change_tasks(instance.slot != wanted.slot):
        return editor.text
    plain = drop_comments(text, [])
    pairs = zip(text.split("\n"), plain.split("\n"), strict=True)
    rests = (line.removeprefix(left).strip() for line, left in pairs)
    comments = [f"# {rest.lstrip('#/ ')}".strip() for rest in rests if rest.startswith(("#", "//"))]
    chosen = [
        f"{key}: {found['value']}" for key, found in find_settings(plain) if key in ("problem", "k")
    ]
    return "\n".join([*comments, *chosen, write_text(wanted)])


class _Editor:
    """A text on its way to the wanted instance, and how it reads now."""

    def __init__(self, text: str, wanted: Instance) -> None:
        self.text, self.wanted = text, wanted
        self.tries = 4 + _EFFORT // (len(text) + 1000)

    def read(self, text: str) -> Reading | None:
        self.tries -= 1
        try:
            return read(text, self.wanted.problem, self.wanted.k)
        except InputError:
            return None

    def change_settings(self, instance: Instance) -> None:
        """Set what differs. Closed days stay as they are if the capacity allows it."""
        wanted, settings = self.wanted, write_settings(self.wanted)
        for name, key in SETTINGS.items():
            now = self.read(self.text) if name in ("capacity", "cycle_length") else None
            if getattr(now.instance if now else instance, name) == getattr(wanted, name):
                continue
            if name == "capacity" and isinstance(wanted.capacity, tuple):
                text = change_setting(self.text, key, str(max(wanted.capacity)))
                if (now := self.read(text)) and now.instance.capacity == wanted.capacity:
                    self.text = text
                    continue
                self.text = change_setting(self.text, "closed", settings.get("closed"))
            self.text = change_setting(self.text, key, settings.get(key))

    def change_tasks(self, or_looser: bool) -> bool:
        """Change each task that differs. Say whether the text then reads as it should."""
        reading, wanted = self.read(self.text), self.wanted
        if not reading or reading.instance.size != wanted.size:
            return False
        goals = {name: _values(wanted, name) for name in _PER_TASK}
        if or_looser:
            for name, pick in zip(_PER_TASK, (max, min, min), strict=True):
                goals[name] = list(map(pick, goals[name], _values(reading.instance, name)))
        values = {name: _values(reading.instance, name) for name in _PER_TASK}
        for task in range(len(wanted.deadlines)):
            if changed := [name for name in _PER_TASK if values[name][task] != goals[name][task]]:
                for name in changed:
                    values[name][task] = goals[name][task]
                goal, reading = _with(reading.instance, values), self.write_out(reading, task)
                for text in _edits(self.text, reading, goal, task, changed):
                    if self.tries < 0:
                        return False
                    if (now := self.read(text)) and now.instance == goal:
                        self.text, reading = text, now
                        break
                else:
                    return False
        return reading.instance == _with(wanted, goals)

    def write_out(self, reading: Reading, task: int) -> Reading:
        """If a row's count makes several tasks, this one among them, give each a row of its own."""
        tasks = reading.tasks
        if not tasks or not reading.by_line or not tasks.counted:
            return reading
        line, lines = tasks.lines[task], self.text.split("\n")
        if (copies := tasks.lines.count(line)) == 1:
            return reading
        name = tasks.names[task].rpartition(" ")[0] if tasks.names else ""
        row = drop_comments(lines[line - 1], [])
        comment = lines[line - 1][len(row) :]
        for single in replacements(row, 0, len(row), str(copies), "1", 0):
            rows = [single.replace(name, name and f"{name} {n + 1}", 1) for n in range(copies)]
            rows[0] += comment
            text = "\n".join([*lines[: line - 1], *rows, *lines[line:]])
            if self.tries > 0 and (now := self.read(text)) and now.instance == reading.instance:
                self.text = text
                return now
        return reading


def _values(instance: Instance, name: str) -> list[int]:
    return list(getattr(instance, name) or [1] * len(instance.deadlines))


def _with(instance: Instance, values: dict[str, list[int]]) -> Instance:
    deadlines, gaps, lengths = (tuple(values[name]) for name in _PER_TASK)
    gaps, lengths = (each if set(each) - {1} else () for each in (gaps, lengths))
    return replace(instance, deadlines=deadlines, min_gaps=gaps, lengths=lengths)


def _edits(
    text: str, reading: Reading, goal: Instance, task: int, changed: list[str]
) -> Iterator[str]:
    """Yield texts in which one task, counted from 0, may have changed as the goal has it."""
    name, tasks = changed[0], reading.tasks
    slots, before = _values(goal, name)[task], _values(reading.instance, name)
    if not tasks:
        start, earlier = max(text.find(f'"{name}"'), 0), before[:task].count(before[task])
        yield from replacements(text, start, len(text), str(before[task]), str(slots), earlier)
        return
    column = next((each for each in tasks.columns if each.field == name), None)
    line = tasks.lines[task]
    start, end = 0, len(text)
    if reading.by_line:
        start = len(text) - len(text.split("\n", line - 1)[-1])
        end = text.find("\n", start) % (len(text) + 1)
    changes, roughly, others = list[Change](), list[Change](), list[str]()
    if column and (written := column.texts[task]) and len(changed) == 1:
        near = (not reading.by_line or each == line for each in tasks.lines[:task])
        others = list(compress(column.texts, near))
        changes, roughly = spellings(written, column.unit, slots, goal, up=name != "deadlines")
    whole, timing = tasks.timings[task], write_timing(goal, task + 1)
    anew = [(whole, timing), (whole, with_every(timing))][:: 1 if whole[0].isdigit() else -1]
    for old, new in changes + anew + roughly:
        earlier = sum(old in (each, *NUMBER.findall(each)) for each in others)
        yield from replacements(text, start, end, old, new, earlier)
