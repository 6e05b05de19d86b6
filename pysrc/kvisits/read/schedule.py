"""Read a schedule that a user wants checked: task numbers or names, or one of our exports."""

import csv
import re
from collections.abc import Iterator
from io import StringIO

from kvisits.model.errors import InputError, bad
from kvisits.model.instance import Instance
from kvisits.model.labels import PART_OF_CYCLE, task_labels
from kvisits.model.limits import MAX_SLOTS, TOO_MANY_SLOTS
from kvisits.model.patterns import regex

from .encoding import as_text
from .json import parse_json
from .source import blank, content_lines, line_at
from .text.comments import drop_comments
from .text.lists import respell, unwrap

Schedule = tuple[list[int], list[int] | None]
# Each row's line, and its cells by heading.
Rows = Iterator[tuple[int, dict[str, str]]]

_AMBIGUOUS = -1
_LONGEST_NAME_IN_WORDS = 12
_TASK_NUMBER = regex(r"(?:task ?|t|#)?([0-9]{1,9})(?:\.0++)?", re.IGNORECASE)
_PREFIX = regex(r"\s*+(?:prefix|schedule) *+[:=]", re.IGNORECASE)
_CYCLE = regex(r"\||\b(?:cycle|repeat) *+[:=]", re.IGNORECASE)
_WORD = regex(r"(?>->|→|[\s,;])*+((?>(?!->)[^\s,;→])++)")
_PART_ONLY = "This holds only a part of a very long cycle, so it cannot be checked as a schedule."


def read_schedule(text: str, instance: Instance) -> Schedule:
    """Return the slots that come once, and the cycle if one is marked by "|" or "cycle:".

    >>> read_schedule("3 | 1 2", Instance("pinwheel", (2, 3, 9)))
    ([3], [1, 2])
    """
    text = drop_comments(as_text(text)[0])
    tasks = TaskFinder(instance)
    if re.match(r'\s*+\{\s*+"', text):
        prefix, cycle = _from_json(text, tasks)
    elif rows := table_rows(text, {"slot"}):
        prefix, cycle = _from_table(rows, tasks)
    else:
        prefix, cycle = _from_text(text, tasks)
    if cycle == []:
        raise InputError("The cycle is empty. Give the tasks that repeat, or leave out the mark.")
    if not prefix and not cycle:
        raise InputError("The schedule is empty. Give the task in each slot, by number or name.")
    if len(prefix) + len(cycle or ()) > MAX_SLOTS:
        raise InputError(TOO_MANY_SLOTS)
    return prefix, cycle


class TaskFinder:
    """Finds the task that a piece of text stands for."""

    def __init__(self, instance: Instance) -> None:
        self.size = instance.size
        self.exact: dict[str, int] = {}
        self.loose: dict[str, int] = {}
        for task, name in enumerate(instance.names or (), 1):
            for known, key in (self.exact, name), (self.loose, _loosely(name)):
                known[key] = _AMBIGUOUS if key in known else task
        if instance.names:
            self.exact |= {label: task for task, label in enumerate(task_labels(instance), 1)}
        most_words = max((key.count(" ") + 1 for key in map(_loosely, self.exact)), default=0)
        self.most_words = min(max(most_words, 2), _LONGEST_NAME_IN_WORDS)

    def find(self, text: str) -> int | None:
        """Return the task, _AMBIGUOUS, or None if the text is no name and no task number."""
        named = self.exact.get(text) or self.loose.get(_loosely(text)) if text else None
        match = _TASK_NUMBER.fullmatch(text)
        number = int(match[1]) if match and 1 <= int(match[1]) <= self.size else None
        if named and number not in (None, named) and text.isdigit():
            return _AMBIGUOUS
        return named or number

    def require(self, text: str, line: int) -> int:
        """Return the task, or say why the text names none."""
        task = self.find(text)
        if task == _AMBIGUOUS:
            raise bad(line, text, 'could be more than one task. Write its number, as in "task 2".')
        if task is None:
            if text.lower() in ("", "0", "-", "_", "idle"):
                raise bad(line, text, "is an empty slot. Every slot must visit a task.")
            names = ", or a task's name" if self.exact else ""
            raise bad(line, text, f"is not a task. Give a number from 1 to {self.size:,}{names}.")
        return task


def _loosely(name: str) -> str:
    return " ".join(name.replace(",", " ").strip("\"'").casefold().split())


def _from_text(text: str, tasks: TaskFinder) -> Schedule:
    lines = [] if not tasks.exact or len(text) > 1_000_000 else list(content_lines(text))
    if lines and all(content in tasks.exact for _, content in lines):
        return [tasks.require(content, line) for line, content in lines], None
    if label := _PREFIX.match(text):
        text = blank(label[0]) + text[label.end() :]
    if text.count("|") > 1:  # Bars between all slots mark no cycle.
        text = text.replace("|", ";")
    mark = _CYCLE.search(text)
    if not mark:
        return _read_slots(text, 1, tasks), None
    line = line_at(text, mark.end())
    prefix = _read_slots(text[: mark.start()], 1, tasks)
    return prefix, _read_slots(text[mark.end() :], line, tasks)


def _read_slots(text: str, first_line: int, tasks: TaskFinder) -> list[int]:
    if not tasks.exact:
        text = respell(text)
    if not tasks.exact or re.match(r"\s*+[\[({⟨]\s*+[0-9\"]", text):
        text = unwrap(text)
    slots: list[int] = []
    for line, content in content_lines(text):
        for task in read_line(content, first_line + line - 1, tasks):
            slots.append(task)
            if len(slots) > MAX_SLOTS:
                raise InputError(TOO_MANY_SLOTS)
    return slots


def read_line(text: str, line: int, tasks: TaskFinder) -> Iterator[int]:
    """At each place take the longest run of words that is a task, since names hold spaces."""
    position = 0
    while word := _WORD.match(text, position):
        start, ends = word.start(1), [word.end()]
        if tasks.exact or not word[1].isdigit():
            while len(ends) < tasks.most_words and (word := _WORD.match(text, ends[-1])):
                ends.append(word.end())
        runs = (end for end in reversed(ends[1:]) if _is_run(text[start:end], tasks))
        position = next(runs, ends[0])
        yield tasks.require(text[start:position], line)


def _is_run(text: str, tasks: TaskFinder) -> bool:
    """A comma separates two tasks, unless it is part of a name exactly as that was given."""
    return text.strip('"') in tasks.exact or ("," not in text and tasks.find(text) is not None)


def table_rows(text: str, beside: set[str]) -> Rows | None:
    """Return the rows under a header that has "task", alone or with one of the other headings."""
    line, first = next(content_lines(text), (1, ""))
    for separator in "\t;,":
        cells = {cell.strip('" ').lower() for cell in first[:200].split(separator)}
        if "task" in cells and (cells & beside or len(cells) == 1):
            return _rows(text.lstrip(), line, separator)
    return None


def _rows(text: str, first_line: int, separator: str) -> Rows:
    reader = csv.reader(StringIO(text), delimiter=separator)
    try:
        headings = [cell.strip().lower() for cell in next(reader)]
        for cells in filter(any, reader):
            row = dict(zip(headings, map(str.strip, cells), strict=False))
            yield first_line + reader.line_num - 1, row
    except csv.Error:
        raise InputError("The table has a quotation mark that is not closed.") from None


def _from_table(rows: Rows, tasks: TaskFinder) -> Schedule:
    prefix, cycle = list[int](), list[int]()
    for line, row in rows:
        slot, part = len(prefix) + len(cycle) + 1, row.get("part", "").lower()
        if row.get("slot", str(slot)).removesuffix(".0") != str(slot):
            raise bad(line, row["slot"], f"stands where slot {slot:,} should. Give all, in order.")
        if part == PART_OF_CYCLE:
            raise InputError(_PART_ONLY)
        if part not in (("cycle", "") if cycle else ("prefix", "cycle", "")):
            raise bad(line, part, 'is out of place. Mark rows "prefix" first, and then "cycle".')
        task = tasks.require(row.get("task", ""), line)
        (cycle if cycle or part == "cycle" else prefix).append(task)
    return prefix, cycle or None


def _from_json(text: str, tasks: TaskFinder) -> Schedule:
    data = parse_json(text)
    if data.get("cycle") is None and data.get("rule") is not None:
        raise InputError('This schedule is given by a rule. "kvisits check" confirms such a file.')
    if data.get("cycle") is not None:
        prefix = _json_slots(data.get("prefix") or [], "prefix", tasks)
        return prefix, _json_slots(data["cycle"], "cycle", tasks)
    if data.get("schedule") is None:
        raise InputError('The JSON has no "schedule" and no "cycle".')
    return _json_slots(data["schedule"], "schedule", tasks), None


def _json_slots(values: object, key: str, tasks: TaskFinder) -> list[int]:
    if not isinstance(values, list):
        raise InputError(f'"{key}" must be a list of tasks.')
    slots = [tasks.find(value) if isinstance(value, str) else value for value in values]
    for place, task in enumerate(slots, 1):
        if type(task) is not int or not 1 <= task <= tasks.size:
            raise InputError(f'Entry {place:,} of "{key}" is not a task from 1 to {tasks.size:,}.')
    return [task for task in slots if task]
