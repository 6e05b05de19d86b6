"""Read a text of numbers alone into the fields of an instance."""

import re
from itertools import islice
from typing import Any

from kvisits.model.errors import bad
from kvisits.read.draft import Draft
from kvisits.read.source import SAMPLE_LINES, content_lines

from .lists import read_list
from .rows import read_rows, row_fields


def read_numbers(text: str, draft: Draft) -> dict[str, Any]:
    """Return the fields that a text of numbers alone gives."""
    notes = draft.notes
    draft.note_bare_numbers()
    if draft.has_rows:
        return row_fields(read_rows(text, notes), draft.kind.name, notes)
    _check_columns(text, notes)
    return {draft.kind.needs[0]: tuple(read_list(text, notes))}


def _check_columns(text: str, notes: list[str]) -> None:
    """Numbers in columns may be a table of task numbers and deadlines, not one long list."""
    lines = list(islice(content_lines(text), SAMPLE_LINES))
    if len(lines) < 2 or any(len(line) > 200 for _, line in lines):
        return
    rows = [re.findall(r"[0-9.x]++", line) for _, line in lines]
    width = len(rows[0])
    if width < 2 or any(len(row) != width for row in rows):
        return
    firsts = [row[0] for row in rows]
    if width == 2 and firsts == [str(number) for number in range(1, len(rows) + 1)]:
        raise bad(
            *lines[0],
            "is ambiguous, as the first column may number the tasks. If it does, add the header"
            ' "task, deadline". If not, put all the numbers on one line.',
        )
    notes.append(
        f"The {width} columns of numbers were read as one list."
        ' To use one column only, head it "deadline" in a first line.'
    )
