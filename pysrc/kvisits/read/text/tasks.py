"""Find which form the tasks are written in, and read them into the fields of an instance."""

import re
from itertools import islice
from typing import Any

from kvisits.model.errors import InputError, bad
from kvisits.model.problems import PROBLEMS
from kvisits.read.source import blank, content_lines

from .lists import is_list, read_list
from .rows import read_rows, row_fields

_LABEL = re.compile(
    r"""\s*+[$`]*+ [ ]*+ (?:
        (?i:deadlines|numbers|periods|tasks) (?: [ ]*+[:=] | (?=[ ]++[0-9]) )
      | (?: (?![kmnKMN])[A-Za-z] | \\math\w++\{\w\} )
        (?: _?[0-9]++ | _\w | _\{\w++\} | ['’] )? [ ]*+ :?=
      | [Dd][ ]*+:
      | \w++ [ ]*+ = (?=[ ]*+[\[({<⟨\\])
    )""",
    re.VERBOSE,
)
# "c = 7" on a line of its own is no label for the lines below.
_ONE_THEN_MORE = re.compile(r"(?<==) *+[0-9]++ *+[;\n]\s*+[0-9]++[ ,]")
_SAMPLE = 50


def read_tasks(text: str, problem: str, slot: str | None, notes: list[str]) -> dict[str, Any]:
    """Return the fields of an instance that its tasks give."""
    label = _LABEL.match(text)
    if label and _ONE_THEN_MORE.match(text, label.end()):
        label = None
    numbers = blank(label[0]) + text[label.end() :] if label else text
    if is_list(numbers):
        return read_numbers(numbers, problem, slot, notes)
    from .entries import read_entries

    return read_entries(text, numbers, problem, slot, notes)


def read_numbers(text: str, problem: str, slot: str | None, notes: list[str]) -> dict[str, Any]:
    """Return the fields that a text of numbers alone gives."""
    field = PROBLEMS[problem].needs[0]
    if slot is not None:
        notes.append(f"Numbers without a unit count slots of {slot}.")
    if field == "rows":
        return {"slot": slot, **row_fields(read_rows(text, notes), problem, notes)}
    _check_columns(text, notes)
    return {"slot": slot, field: tuple(read_list(text, notes))}


def _check_columns(text: str, notes: list[str]) -> None:
    """Numbers in columns may be a table of task numbers and deadlines, not one long list."""
    lines = list(islice(content_lines(text), _SAMPLE))
    if len(lines) < 2 or any(len(line) > 200 for _, line in lines):
        return
    rows = [re.findall(r"[0-9.x]++", line) for _, line in lines]
    width = len(rows[0])
    if width < 2 or any(len(row) != width for row in rows):
        return
    firsts = [row[0] for row in rows]
    if width == 2 and firsts == [str(number) for number in range(1, len(rows) + 1)]:
        raise _two_columns(*lines[0])
    notes.append(
        f"The {width} columns of numbers were read as one list."
        ' To use one column only, head it "deadline" in a first line.'
    )


def _two_columns(line: int, text: str) -> InputError:
    return bad(
        line,
        text,
        "is ambiguous, as the first column may number the tasks. If it does, add the header"
        ' "task, deadline". If not, put all the numbers on one line.',
    )
