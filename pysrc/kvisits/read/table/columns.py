"""Give each column of a table its part, by its heading or else by what it holds."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from kvisits.model.errors import InputError, bad, quote
from kvisits.model.patterns import regex
from kvisits.model.problems import THRESHOLD
from kvisits.model.units import is_unit
from kvisits.model.words import listing
from kvisits.read.draft import Draft
from kvisits.read.time.quantities import CLOCK, is_quantity
from kvisits.read.time.timings import is_frequency, is_timing

from .headings import Role, heading_role, is_heading, words_of
from .vocabulary import CODE_WORDS, COUNTER_WORDS, DEADLINE_WORDS, NAME_WORDS, REMARK_WORDS

_DATE = regex(r"[0-9]++[-/.][0-9]++[-/.][0-9]")
_SHORT_CLOCK = regex(r"[0-9]++:[0-9]{2}")
_CODE = regex(r"0x[0-9a-f]++|[a-z]{0,4}[-_]?[0-9][-.0-9a-f]*+", re.IGNORECASE)
_WORDED = regex(r"^(?!yes$|true$|false$).*?[^\W\d]{2}", re.IGNORECASE)
_ANY_NAME_WORD = set[str]().union(*NAME_WORDS)


class Column(NamedTuple):
    """A column's place, its heading, and its filled cells in the table's first rows."""

    place: int
    heading: str
    cells: list[str]
    role: Role | None = None

    def __str__(self) -> str:
        return quote(self.heading) if self.heading else str(self.place + 1)

    def is_numeric(self) -> bool:
        return 2 * sum(map(is_quantity, self.cells)) >= len(self.cells) > 0

    def holds_timings(self) -> bool:
        return 2 * sum(map(is_timing, self.cells)) >= len(self.cells) > 0

    def holds_dates(self) -> bool:
        return any(map(_DATE.match, self.cells))

    def holds_clocks(self) -> bool:
        return any(map(CLOCK.match, self.cells))

    def holds_units(self) -> bool:
        known = sum(map(is_unit, self.cells))
        return 2 * known > len(self.cells)

    def counts_rows(self) -> bool:
        start = 0 if self.cells[:1] == ["0"] else 1
        return self.cells == [str(number) for number in range(start, start + len(self.cells))]


def make_columns(headings: list[str], rows: list[list[str]]) -> list[Column]:
    """Return the columns of a table's first rows, each with the role that its heading gives it."""
    columns = []
    for place, heading in enumerate(headings):
        cells = [row[place] for row in rows if any(row[place : place + 1])]
        often = bool(cells) and is_frequency(cells[0])
        role = heading_role(heading, headings[:20], often) if heading else None
        columns.append(Column(place, heading, cells, role))
    return columns


def name_columns(columns: list[Column]) -> str:
    """Return 'column "Period"' or 'columns 2 and 3'."""
    return f"column{'s' if columns[1:] else ''} {listing(columns)}"


def headed(columns: Iterable[Column], words: set[str]) -> list[Column]:
    """Return the columns whose headings hold any of the words."""
    return [column for column in columns if not words.isdisjoint(words_of(column.heading))]


def deadline_columns(columns: list[Column], draft: Draft, line: int) -> list[Column]:
    """Return the column of deadlines, or those that make a task's row. A tie is an error."""
    usable = [column for column in columns if column.role in (None, "deadlines", "exact")]
    if draft.kind is THRESHOLD:
        before, after = headed(usable, {"before"}), headed(usable, {"after"})
        last = [each for each in headed(usable, {"threshold"}) if each not in before + after]
        if len(before) == len(after) == len(last) == 1:
            return before + after + last
        return _by_content(usable, has_rows=True)
    found = _by_heading(usable) or _by_content(usable, draft.has_rows)
    if draft.has_rows or len(found) < 2:
        return found
    surest = [column for column in found if is_heading(column.heading, exactly=True)]
    surest = surest or [column for column in found if column.role == "deadlines"]
    if len(surest) != 1:
        raise InputError(
            f"On line {line}, the deadlines could be in any of {name_columns(found)}."
            ' Head the right one "deadline" in a first line, or remove the others.',
            line,
        )
    return surest


def no_deadlines(columns: list[Column], line: int, first: list[str]) -> InputError:
    """Return the error for a table without deadlines, which says what its numbers are instead."""
    causes = {"min_gaps": 'sets how often "at most"', "lengths": "says how long a visit takes"}
    for column in columns:
        if column.role and column.holds_timings():
            cause = causes.get(column.role, "is no time between visits")
            advice = 'Add a column headed "deadline", with the longest time between two visits.'
            return bad(line, column.heading, f"{cause}, so the table has no deadlines. {advice}")
    return bad(line, ", ".join(first), "begins a table that has no column of deadlines.")


def unit_column(others: list[Column], value: Column, anywhere: bool) -> Column | None:
    """Names such as S and H spell units too, so an unheaded column must follow the numbers."""
    named = headed(others, _ANY_NAME_WORD)
    found = [each for each in others if each not in named and each.holds_units()]
    for column in found:
        if column.place == value.place + 1 and (others[1:] or len(column.cells[0]) > 1):
            return column
    return next(iter(headed(found, {"unit", "units", "per"})), None) if anywhere else None


def name_column(others: list[Column]) -> Column | None:
    """Return the column of names, if there is one."""
    others = [column for column in others if not column.counts_rows()]
    texts = [column for column in others if not column.is_numeric()]
    for words in NAME_WORDS:
        if found := headed(texts, words) or headed(others, words):
            return min(found, key=lambda column: len(words_of(column.heading)))
    # Names differ from row to row, where a category or a remark need not.
    texts = [column for column in texts if not column.holds_dates()]
    distinct = [column for column in texts if len(set(column.cells)) == len(column.cells)]
    varied = [column for column in texts if len(set(column.cells)) > 1 or column.place == 0]
    # A code such as 0x1A gives way to words.
    codes = [c for c in headed(distinct, CODE_WORDS) if all(map(_CODE.fullmatch, c.cells))]
    worded = [each for each in distinct if each not in codes + headed(distinct, REMARK_WORDS)]
    worded = [each for each in worded if all(map(_WORDED.search, each.cells))]
    return next(iter((codes and worded) or distinct or varied or headed(others, {"id"})), None)


def _by_heading(columns: list[Column]) -> list[Column]:
    """A "Deadline" full of dates gives way to an "Interval". One full of slips does not."""
    usable = [
        column
        for column in columns
        if column.holds_timings()
        or (all(map(_SHORT_CLOCK.fullmatch, column.cells)) and headed([column], {"mm"}))
        or (column.heading.lower() == "deadline" and column.cells and not column.holds_dates())
    ]
    ranks = [headed(usable, words) for words in DEADLINE_WORDS]
    if any(column.holds_clocks() for column in ranks[0]):  # These may be times of day.
        ranks.append(ranks.pop(0))
    return next(filter(None, ranks), [column for column in usable if column.role == "deadlines"])


def _by_content(columns: list[Column], has_rows: bool) -> list[Column]:
    unusable = [column for column in columns if is_heading(column.heading, exactly=True)]
    if unusable and not has_rows:  # Its cells get the error. No other column stands in for it.
        return unusable[:1]
    labels = headed(columns, COUNTER_WORDS | _ANY_NAME_WORD)
    columns = [each for each in columns if each not in labels and each.heading != "#"]
    found = [each for each in columns if each.is_numeric() and not each.holds_clocks()]
    found = found or [
        each
        for each in columns
        if each.holds_timings() and not (each.holds_clocks() and each.heading)
    ]
    if found[1:] and found[0].place == 0 and not found[0].heading and found[0].counts_rows():
        return found if has_rows and not found[1].heading else found[1:]
    return found
