"""Change a value in the user's own text, and leave all else as it was typed.

A change is tried in the likely places and spellings, and kept only if the text then reads as it
should. Where none does, the tasks are written anew below the user's comments.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from math import ceil, floor

from kvisits.model.durations import Duration, slot_length
from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.units import CALENDAR, SECONDS
from kvisits.read.detect import Reading, read
from kvisits.read.encoding import as_text
from kvisits.read.text.comments import drop_comments
from kvisits.read.text.settings import find_settings
from kvisits.read.time.quantities import read_amount
from kvisits.write.instance_text import (
    SETTINGS,
    with_every,
    write_settings,
    write_text,
    write_time,
    write_timing,
)

_PER_TASK = "deadlines", "min_gaps", "lengths"
_MOST_PLACES = 20
# Every try reads the whole text again, so this bounds the characters that one change reads.
_EFFORT = 3_000_000
_NUMBER = re.compile(r"[0-9]++(?>[._,][0-9]++)*+")
_ITEM = r"(?<![0-9.])(?P<first>[0-9]++) ?(?P<sign>[xX×]|\.\.\.?|…) ?(?P<second>[0-9]++)"


def change_setting(text: str, key: str, value: str | None) -> str:
    """Return the text with a setting such as "slot" changed, added, or removed if `value` is None.

    >>> change_setting("Slot = 10 ms  # the bus\\nRPM @ 50 Hz", "slot", "5 ms")
    'Slot = 5 ms  # the bus\\nRPM @ 50 Hz'
    """
    lines = text.split("\n")
    plain = drop_comments(text)
    below = 1 if text.lstrip('"').startswith("sep=") else 0
    for found, match in find_settings(plain):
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
    plain = drop_comments(text)
    pairs = zip(text.split("\n"), plain.split("\n"), strict=True)
    comments = [line for line, left in pairs if line.lstrip().startswith("#") and not left.strip()]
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
                goal = _with(reading.instance, values)
                for text in _edits(self.text, reading, goal, task, changed):
                    if self.tries < 0:
                        return False
                    if (now := self.read(text)) and now.instance == goal:
                        self.text, reading = text, now
                        break
                else:
                    return False
        return reading.instance == _with(wanted, goals)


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
        yield from _replacements(text, start, len(text), str(before[task]), str(slots), earlier)
        return
    column = next((each for each in tasks.columns if each.field == name), None)
    line = tasks.lines[task]
    start, end = 0, len(text)
    if reading.by_line:
        start = len(text) - len(text.split("\n", line - 1)[-1])
        end = text.find("\n", start) % (len(text) + 1)
    if column and (written := column.texts[task]) and len(changed) == 1:
        same = (not reading.by_line or tasks.lines[each] == line for each in range(task))
        others = [each for each, near in zip(column.texts, same, strict=False) if near]
        for old, new in _spellings(written, column.unit, slots, goal, up=name != "deadlines"):
            earlier = sum(old in (each, *_NUMBER.findall(each)) for each in others)
            yield from _replacements(text, start, end, old, new, earlier)
    if whole := tasks.timings[task]:
        timing = write_timing(goal, task + 1)
        for new in (timing, with_every(timing))[:: 1 if whole[0].isdigit() else -1]:
            yield from _replacements(text, start, end, whole, new, 0)


def _spellings(
    written: str, unit: str | None, slots: int, goal: Instance, up: bool
) -> Iterator[tuple[str, str]]:
    """Yield a part of what was written and what might replace it, the least change first."""
    amount, numbers = read_amount(written, 1, unit), _NUMBER.findall(written)
    time = write_time(goal, slots)
    if not isinstance(amount, Duration) or goal.slot is None:
        if len(numbers) == 1:
            yield numbers[0], str(slots)
        yield written, with_every(str(slots))
        return
    slot, rounded = slot_length(goal.slot), None
    sizes = CALENDAR if slot.unit in CALENDAR else SECONDS
    if (
        len(numbers) == 1
        and amount.unit in sizes
        and re.fullmatch(r"[0-9_]++(?:[.,][0-9]++)?", numbers[0])
    ):
        number = Fraction(numbers[0].replace(",", "."))
        old = amount.amount * sizes[amount.unit] / (slot.amount * sizes[slot.unit])  # in slots
        for places in (0, 1, 2, 4, 6, 9):  # Three would look like a group of thousands.
            exact = (number * old / slots if amount.is_rate else number * slots / old) * 10**places
            new = Fraction((floor if up != amount.is_rate else ceil)(exact), 10**places)
            given = new and (old * number / new if amount.is_rate else old * new / number)
            if (ceil if up else floor)(given) == slots:
                digits = str(Duration(new, "s")).removesuffix(" s")
                rounded = numbers[0], digits.replace(".", ",") if "," in numbers[0] else digits
                in_days = SECONDS.get(amount.unit, SECONDS["day"]) >= SECONDS["day"]
                natural = not places or (not in_days and (amount.is_rate or given == slots))
                if natural:
                    plural = written.partition(numbers[0])[2] if number == 1 and in_days else ""
                    if plural.strip() == amount.unit:
                        yield numbers[0] + plural, f"{digits}{plural}s"
                    yield rounded
                break
    if not written[0].isdigit() or (amount.is_rate and not unit):
        yield written, with_every(time)
    yield written, time
    if rounded:
        yield rounded


def _replacements(
    text: str, start: int, end: int, old: str, new: str, earlier: int
) -> Iterator[str]:
    """Yield the text with one occurrence replaced, from the one after `earlier` others on.

    A number also occurs in a repeat or a range, which is then split around it.
    """
    plain = rf"(?<![0-9.]){re.escape(old)}(?:\.0*+(?![0-9.]))?(?![0-9]|\.[0-9])"
    pattern = re.compile(f"{_ITEM}|{plain}" if old.isdigit() else plain)

    def occurrences() -> Iterator[tuple[re.Match[str], int]]:
        for match in pattern.finditer(text, start, end):
            if not match.groupdict().get("sign"):
                yield match, 0
            elif match["sign"] in "xX×":
                times = int(match["second"][:7]) if match["first"] == old else 0
                yield from ((match, index) for index in range(times))
            elif int(match["first"][:20]) <= int(old) <= int(match["second"][:20]):
                yield match, 0

    for match, index in islice(occurrences(), earlier, earlier + _MOST_PLACES):
        parts = _split_item(match, index, old, new) if match.groupdict().get("sign") else [new]
        joint = ", " if "," in text[max(match.start() - 2, 0) : match.end() + 1] else " "
        yield text[: match.start()] + joint.join(parts) + text[match.end() :]


def _split_item(item: re.Match[str], index: int, old: str, new: str) -> list[str]:
    first, sign, second = int(item["first"]), item["sign"], int(item["second"])
    if sign in "xX×":
        times = index, second - index - 1
        before, after = ([f"{old}{sign}{n}" if n > 1 else old] * (n > 0) for n in times)
    else:
        ends = (first, int(old) - 1), (int(old) + 1, second)
        before, after = ([f"{a}{sign}{b}" if a < b else str(a)] * (a <= b) for a, b in ends)
    return [*before, new, *after]
