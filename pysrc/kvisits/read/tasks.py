"""The one path from written tasks to the fields of an instance."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice, repeat
from typing import Any

from kvisits.model.errors import InputError, bad, quote
from kvisits.model.fields import FIELDS
from kvisits.model.limits import MAX_DEADLINE, MAX_SLOTS, MAX_TASKS, TOO_MANY_SLOTS, TOO_MANY_TASKS
from kvisits.model.numerals import read_whole
from kvisits.model.patterns import regex
from kvisits.model.problems import THRESHOLD

from .draft import Draft, Tasks, Values
from .text.lists import is_list
from .text.phrases import split_times
from .text.rows import Row, read_each_row, row_fields
from .time.slots import to_slots
from .time.timings import NOTHING, split_timing

# Texts that surely give a deadline alone, each on a line.
_PLAIN = regex(r"(?>(?:every |@ )?[0-9.]++ ?[a-zµA-Z]*+\n)*+")


def task_fields(tasks: Tasks, draft: Draft) -> dict[str, Any]:
    """Return the fields that the tasks give, and keep the tasks in the draft."""
    if len(tasks.lines) > MAX_TASKS:
        raise InputError(TOO_MANY_TASKS)
    if not tasks.lines:
        return {}
    tasks = _copied(tasks)
    tasks = tasks._replace(timings=tasks.columns[0].texts)
    tasks = draft.tasks = tasks if draft.has_rows else _split(tasks)
    draft.timed |= "every" in "".join(tasks.timings).lower()
    _note_shared_names(tasks.names or (), draft.notes)
    return {"names": tasks.names, **(_rows if draft.has_rows else _single)(tasks, draft)}


def _note_shared_names(names: Sequence[str], notes: list[str]) -> None:
    if len(set(names)) < len(names):
        for name, times in Counter(filter(None, names)).most_common(1):
            if times > 1:
                notes.append(f"{times:,} tasks are named {quote(name)}. Each is a task of its own.")


def _split(tasks: Tasks) -> Tasks:
    """Give the least gaps and lengths that stand beside the deadlines columns of their own."""
    (_, texts, unit), *others = tasks.columns
    if _PLAIN.fullmatch("\n".join(texts) + "\n"):
        return tasks
    timings: dict[str, dict[str, str]] = {}
    for line, text in zip(tasks.lines, texts, strict=True):
        if text not in timings:
            plain = _PLAIN.fullmatch(text + "\n")
            timings[text] = {"deadlines": text} if plain else split_timing(text, line, unit)
            if "deadlines" not in timings[text]:
                raise _no_deadline(line, text, timings[text])
    columns = [
        Values(name, [timings[text].get(name, "") for text in texts], unit)
        for name in ("deadlines", "min_gaps", "lengths")
        if any(name in timing for timing in timings.values())
    ]
    for column in columns[1:]:
        if any(column.field == other.field for other in others):
            line, text = next(
                (tasks.lines[task], texts[task]) for task, part in enumerate(column.texts) if part
            )
            raise bad(line, text, f"gives a {FIELDS[column.field].noun}, as another column does.")
    return tasks._replace(columns=columns + others)


def _no_deadline(line: int, text: str, timing: dict[str, str]) -> InputError:
    if "min_gaps" not in timing:
        return bad(line, text, 'has no deadline. Write it as in "every 9 days, takes 2 days".')
    return bad(
        line,
        text,
        'gives only a least gap: the task may come "at most" so often. Each task needs a deadline,'
        ' as in "every 9 days". A timetable takes both, as in "every 6 to 9 days".',
    )


def _copied(tasks: Tasks) -> Tasks:
    """Repeat each task as often as a column of counts says, and number the names of the copies."""
    columns = [column for column in tasks.columns if column.field != "copies"]
    if len(columns) == len(tasks.columns):
        return tasks
    texts = next(column.texts for column in tasks.columns if column.field == "copies")
    counts = list(map(read_whole, texts, tasks.lines))
    if sum(counts) > MAX_TASKS:
        raise InputError(TOO_MANY_TASKS)

    def copy(values: Sequence[Any]) -> list[Any]:
        return list(chain.from_iterable(map(repeat, values, counts)))

    names = tasks.names and [
        f"{name} {number}" if name and times > 1 else name
        for name, times in zip(tasks.names, counts, strict=True)
        for number in range(1, times + 1)
    ]
    columns = [column._replace(texts=copy(column.texts)) for column in columns]
    return Tasks(copy(tasks.lines), names, columns, counted=True)


def _single(tasks: Tasks, draft: Draft) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    timed = []
    for column in tasks.columns:
        if column.field == "targets":
            fields["targets"] = list(
                map(read_whole, column.texts, tasks.lines, repeat(2 * MAX_DEADLINE))
            )
        elif column.field == "deadlines":
            timed.append(column)
        else:
            empty = set(filter(NOTHING.fullmatch, set(column.texts)))
            texts = ["" if text in empty else text for text in column.texts]
            timed.append(column._replace(texts=texts))
    deadlines, *limits = to_slots(timed, tasks.lines, draft)
    fields[draft.kind.needs[0]] = deadlines
    for (name, written, _), values in zip(timed[1:], limits, strict=True):
        if max(values) == 1:  # Every problem has gaps and visits of at least one slot.
            continue
        for line, text, value, deadline in zip(
            tasks.lines, written, values, deadlines, strict=True
        ):
            if value > 1 and name not in draft.kind.fields:
                raise draft.lacks(name, line, text)
            if value > deadline and name == "min_gaps":
                cause = f"is a least gap of {value:,} slots, but the deadline is {deadline:,}."
                advice = "Allow a wider range, or set a slot that fits it."
                if re.search(r"month|year|annual|quarter", text):
                    advice = 'Months and years vary in length. Write "exactly every 4 weeks".'
                raise bad(line, text, f"{cause} {advice}")
        fields[name] = values
    return fields


def _rows(tasks: Tasks, draft: Draft) -> dict[str, Any]:
    problem, notes = draft.kind.name, draft.notes
    (_, texts, unit), *others = tasks.columns
    for name, written, _ in others:
        if name != "deadlines":
            raise draft.lacks(name, tasks.lines[0], written[0])
    if not others and unit is None and all(map(is_list, texts)):
        draft.note_bare_numbers()
        pieces = zip(tasks.lines, texts, strict=True)
        return row_fields(read_each_row(pieces, notes), problem, notes)
    # A threshold counts visits, so it is no time.
    timed = 2 if draft.kind is THRESHOLD else MAX_SLOTS
    by_task = zip(*(column.texts for column in tasks.columns), strict=True)
    cells, times, lines = list[Sequence[str]](), list[str](), list[int]()
    for line, row in zip(tasks.lines, by_task if others else map(split_times, texts), strict=True):
        cells.append(row)
        times += row[:timed]
        lines += [line] * len(row[:timed])
        if len(times) > MAX_SLOTS:
            raise InputError(TOO_MANY_SLOTS)
    deadlines = iter(to_slots([Values("deadlines", times, unit)], lines, draft)[0])

    def rows() -> Iterator[Row]:
        for line, row in zip(tasks.lines, cells, strict=True):
            counts = (read_whole(text, line) for text in row[timed:])
            yield line, " ".join(row), (*islice(deadlines, len(row[:timed])), *counts)

    return row_fields(rows(), problem, notes)
