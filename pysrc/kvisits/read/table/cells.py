"""Split text into rows of cells, and find the separator that makes a table of it."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from kvisits.model.errors import InputError, bad
from kvisits.model.patterns import regex
from kvisits.read.source import Record, content_lines
from kvisits.read.text.lists import is_list
from kvisits.read.time.quantities import is_quantity
from kvisits.read.time.timings import is_timing

from .titles import is_header

SAMPLE_ROWS = 60

_SPACES = "  "
# In order of trust: a name or a decimal number may hold a comma, but hardly a tab.
_SEPARATORS = ("\t", ";", "|", ",", _SPACES)
MOST_COLUMNS = 1000
_LONGEST_LINE = 100_000
# A line of nothing but separators and rules is an empty row.
_FILLED = regex(r"^[-:=+_|,; \t]*+[^\n]++", re.MULTILINE)


class Table(NamedTuple):
    """A way to split a text into cells. `score` counts the first rows that then hold a number."""

    headed: bool
    score: int
    separator: str


def find_table(text: str) -> Table | None:
    """Return the separator that best makes a table of the text, if any does."""
    tables = filter(None, (_try_separator(text, separator) for separator in _SEPARATORS))
    return max(
        tables, key=lambda table: (table.headed and table.score > 0, table.score), default=None
    )


def read_records(text: str, separator: str, strict: bool = True) -> Iterator[Record]:
    """Yield the line and the trimmed cells of each row that is not empty."""
    numbers: list[int] = []
    lines = _filled_lines(text, numbers)
    if separator == _SPACES:
        rows: Iterator[list[str]] = (re.split(r"\s{2,}+", line.strip()) for line in lines)
    else:
        rows = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        for row in rows:
            line = numbers[0]
            if numbers[1:] or row[-1].endswith("\n"):
                if strict and _swallows_rows(row, separator):
                    raise _open_quote(text, line)
                row = [cell.replace("\n", " ") for cell in row]
            numbers.clear()
            if len(row) > MOST_COLUMNS and any(row[MOST_COLUMNS:]):
                cause = f"has too many cells. The limit is {MOST_COLUMNS:,} columns."
                raise bad(line, separator.join(row), cause)
            cells = list(map(str.strip, row[:MOST_COLUMNS]))
            if any(cells):
                yield line, cells
    except csv.Error:
        raise _open_quote(text, numbers[0]) from None


def _try_separator(text: str, separator: str) -> Table | None:
    if separator not in text:
        return None
    sample: list[list[str]] = []
    try:
        for _, cells in islice(read_records(text, separator, strict=False), SAMPLE_ROWS):
            sample.append(cells)
    except InputError:  # If the rows so far make a table, reading it raises this again.
        sample.append([])
    headed = any(map(is_header, sample if len(sample) == 1 else sample[:-1]))
    rows = [cells for cells in sample if len(cells) > 1 and any(map(_is_value, cells))]
    named = [cells for cells in rows if not all(is_timing(c) or is_list(c) for c in cells)]
    if len(rows) == 1 and all(map(is_quantity, rows[0][:2])):
        named = []  # "6, 8, abc" is a list with a slip in it.
    above = sample[: sample.index(rows[0])][-1:] if rows else []
    has_words_above = any(len(cells) == len(rows[0]) and cells[-1] for cells in above)
    if headed or has_words_above or (named and 2 * len(named) >= len(rows)):
        return Table(headed, len(rows), separator)
    return None


def _is_value(cell: str) -> bool:
    return is_timing(cell) and ".." not in cell  # That is a range of tasks in a list.


def _filled_lines(text: str, numbers: list[int]) -> Iterator[str]:
    """Yield the lines, and add each one's number to a list, as the csv module counts only these."""
    number, position = 1, 0
    for match in _FILLED.finditer(text):
        number += text.count("\n", position, match.start())
        position = match.end()
        if position - match.start() > _LONGEST_LINE:
            raise bad(number, match[0], f"is too long. The limit is {_LONGEST_LINE:,} characters.")
        numbers.append(number)
        yield match[0] + "\n"


def _swallows_rows(row: list[str], separator: str) -> bool:
    """A cell may span lines, but one that holds rows comes from a stray quotation mark."""
    mark = re.escape(separator)
    like_a_row = re.compile(rf"{mark} *+[0-9]++ *+\n|\n[0-9]++{mark}")
    return any(map(like_a_row.search, row))


def _open_quote(text: str, line: int) -> InputError:
    written = next((content for number, content in content_lines(text) if number == line), "")
    return bad(line, written, "opens a quotation mark that is not closed.")
