"""Find the tasks in a text that has words: names, units, or a table's header."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from kvisits.model.errors import InputError, bad
from kvisits.model.limits import MAX_TASKS
from kvisits.model.patterns import regex

from .draft import Draft, Tasks, Values
from .source import Entry, check_line_count, line_at
from .table.names import check_names, label_unit, title_unit, with_unit
from .table.titles import take_title
from .tasks import task_fields
from .text.lists import is_list, unwrap
from .text.markup import plain_markdown, refuse_nested_settings
from .text.named import read_named
from .text.numbers import read_numbers
from .text.phrases import all_marked, count_marked, has_clauses
from .text.prints import plain_print
from .text.unmarked import is_slipped_list, read_unmarked

_SECTION = regex(r"^#{2,6} [^\n]*+", re.MULTILINE)


def read_entries(text: str, unlabelled: str, draft: Draft) -> dict[str, Any]:
    """Return the fields that named tasks, durations or a table give."""
    refuse_nested_settings(text)
    labelled = unlabelled != text
    text, series = plain_print(text)
    text, section = _take_sections(plain_markdown(text), draft)
    section = series if label_unit(series, line_at(text, len(text))) else section
    if not all_marked(text):
        from .table.cells import find_table
        from .table.tables import read_table

        table = find_table(text)
        if table and (table.headed or (table.score > count_marked(text) and not has_clauses(text))):
            return task_fields(with_unit(read_table(text, table.separator, draft), section), draft)
    if labelled and not count_marked(unlabelled):
        text = unlabelled
    text, line, title = take_title(text, draft.notes)
    unit = label_unit(title, line) or title_unit(section)
    check_line_count(text)
    if count_marked(text):
        found = read_named(text)
    elif unit is None and (is_list(text) or is_slipped_list(text)):
        return read_numbers(text, draft)
    else:
        found = read_unmarked(text, draft.has_rows, draft.notes)
    return task_fields(check_names(_columns(found, unit), text, draft), draft)


def read_variable(name: str, text: str, draft: Draft) -> dict[str, Any]:
    """Return the fields of a list that code gives a name, such as rates_hz, which may be a unit."""
    line = line_at(text, len(text) - len(text.lstrip()))
    if (unit := label_unit(name, line)) is None:
        return read_numbers(text, draft)
    items = islice(re.finditer(r"[^\s,;]++", unwrap(text)), MAX_TASKS + 1)
    return task_fields(_columns(((line, None, item[0]) for item in items), unit), draft)


def _take_sections(text: str, draft: Draft) -> tuple[str, str]:
    """Return the text without its Markdown headings, and the first of them."""
    if "## " not in text or not (sections := list(islice(_SECTION.finditer(text), 1000))):
        return text, ""
    for section in sections:
        if title_unit(section[0]) and (sections[1:] or text[: section.start()].strip()):
            cause = "gives a unit to only some tasks. Write each task's unit beside its number."
            raise bad(line_at(text, section.start()), section[0], cause)
    line = line_at(text, sections[0].start())
    draft.notes.append(f"Headings were skipped, the first on line {line}.")
    return _SECTION.sub("", text), sections[0][0]


def _columns(found: Iterator[Entry], unit: str | None) -> Tasks:
    lines, names, texts = list[int](), list[str](), list[str]()
    unnamed: InputError | None = None
    for line, name, text in islice(found, MAX_TASKS + 1):
        lines.append(line)
        texts.append(text)
        if name is not None:
            names.append(name)
        elif not unnamed:
            unnamed = bad(line, text, 'has no name, as other tasks do. Write it as in "Fern: 3".')
    if names and unnamed:
        raise unnamed
    return Tasks(lines, names or None, [Values("deadlines", texts, unit)])
