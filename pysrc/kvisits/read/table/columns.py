"""Choose a table's name and deadline columns, by their headings or else by what they hold."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from kvisits.model.errors import InputError, bad, quote
from kvisits.model.problems import PROBLEMS, THRESHOLD, VAR_K_VISITS
from kvisits.model.units import find_frequency, find_unit
from kvisits.model.words import listing
from kvisits.read.source import Record
from kvisits.read.time.quantities import is_quantity

from .headings import COUNTER_WORDS, DEADLINE_WORDS, NAME_WORDS, heading_unit, is_heading, words_of

_DATE = re.compile(r"[0-9]++[-/.][0-9]++[-/.][0-9]")


class Column(NamedTuple):
    """A column's place, its heading, and its filled cells in the table's first rows."""

    place: int
    heading: str
    cells: list[str]

    def __str__(self) -> str:
        return quote(self.heading) if self.heading else str(self.place + 1)

    def is_numeric(self) -> bool:
        return 2 * sum(map(is_quantity, self.cells)) >= len(self.cells) > 0

    def holds_dates(self) -> bool:
        return any(map(_DATE.match, self.cells))

    def holds_units(self) -> bool:
        known = sum(bool(find_unit(cell) or find_frequency(cell)) for cell in self.cells)
        return 2 * known > len(self.cells)

    def counts_rows(self) -> bool:
        start = 0 if self.cells[:1] == ["0"] else 1
        return self.cells == [str(number) for number in range(start, start + len(self.cells))]


class Layout(NamedTuple):
    """Where a table has what. A unit comes from a heading, or row by row from a column."""

    width: int
    values: list[Column]
    name: Column | None
    unit: str | None
    units: Column | None


def choose_columns(
    header: Record | None, rows: list[Record], problem: str, notes: list[str]
) -> Layout:
    """Return the columns to read, and note the choice. Refuse where there is no clear one."""
    lengths = sorted(len(cells) for _, cells in rows)
    headings = header[1] if header else [""] * lengths[(len(lengths) - 1) // 2]
    if [heading.lower() for heading in headings[:4]] == ["slot", "time", "task", "visit"]:
        raise InputError("This table is a schedule, not a list of tasks with deadlines.")
    columns = [
        Column(place, heading, [row[place] for _, row in rows if any(row[place : place + 1])])
        for place, heading in enumerate(headings)
    ]
    line, first = header or rows[0]
    values = _value_columns(columns, problem, line)
    if not values:
        raise bad(line, ", ".join(first), "begins a table that has no column of deadlines.")
    others = [column for column in columns if column.cells and column not in values]
    units = _unit_column(others, values)
    name = _name_column([column for column in others if column != units])
    headed_units = {heading_unit(column.heading) for column in values} - {None}
    if len(headed_units) > 1:
        raise bad(line, ", ".join(first), "gives the deadlines different units. Use one.")
    layout = Layout(len(columns), values, name, next(iter(headed_units), None), units)
    notes.append(_describe(layout, header, [each for each in others if each not in (name, units)]))
    return layout


def name_columns(columns: list[Column]) -> str:
    """Return 'column "Period"' or 'columns 2 and 3'."""
    return f"column{'s' if columns[1:] else ''} {listing(columns)}"


def _describe(layout: Layout, header: Record | None, unused: list[Column]) -> str:
    parts = [f"names from column {layout.name}"] if layout.name else []
    parts.append(f"deadlines from {name_columns(layout.values)}")
    if layout.units:
        parts.append(f"units from column {layout.units}")
    table = f"a table with its header on line {header[0]}" if header else "a table"
    rest = f" Not used: {name_columns(unused)}." if unused else ""
    return f"Read as {table}: {', '.join(parts)}.{rest}"


def _headed(columns: Iterable[Column], words: set[str]) -> list[Column]:
    return [column for column in columns if not words.isdisjoint(words_of(column.heading))]


def _value_columns(columns: list[Column], problem: str, line: int) -> list[Column]:
    if problem == THRESHOLD.name:
        before, after = _headed(columns, {"before"}), _headed(columns, {"after"})
        last = [each for each in _headed(columns, {"threshold"}) if each not in before + after]
        if len(before) == len(after) == len(last) == 1:
            return before + after + last
        return _by_content(columns, has_rows=True)
    if problem == VAR_K_VISITS.name:
        return _by_heading(columns) or _by_content(columns, has_rows=True)
    targets = (
        _headed(columns, {"target", "targets"})[:1] if "targets" in PROBLEMS[problem].needs else []
    )
    columns = [column for column in columns if column not in targets]
    found = _by_heading(columns) or _by_content(columns, has_rows=False)
    surest = [column for column in found if is_heading(column.heading, exactly=True)]
    if len(found) > 1 and len(surest) != 1:
        raise InputError(
            f"On line {line}, the deadlines could be in any of {name_columns(found)}."
            ' Head the right one "deadline" in a first line, or remove the others.',
            line,
        )
    return (surest or found) + targets if found else []


def _by_heading(columns: list[Column]) -> list[Column]:
    """A "Deadline" full of dates gives way to an "Interval". One full of slips does not."""
    usable = [
        column
        for column in columns
        if column.is_numeric()
        or (column.heading.lower() == "deadline" and column.cells and not column.holds_dates())
    ]
    return next((found for words in DEADLINE_WORDS if (found := _headed(usable, words))), [])


def _by_content(columns: list[Column], has_rows: bool) -> list[Column]:
    unusable = [column for column in columns if is_heading(column.heading, exactly=True)]
    if unusable and not has_rows:  # Its cells get the error. No other column stands in for it.
        return unusable[:1]
    labels = _headed(columns, COUNTER_WORDS.union(*NAME_WORDS))
    found = [each for each in columns if each.is_numeric() and each not in labels]
    found = [column for column in found if column.heading != "#"]
    if found[1:] and found[0].place == 0 and not found[0].heading and found[0].counts_rows():
        return found if has_rows and not found[1].heading else found[1:]
    return found


def _unit_column(others: list[Column], values: list[Column]) -> Column | None:
    """Names such as S and H spell units too, so an unheaded column must follow the numbers."""
    named = _headed(others, set[str]().union(*NAME_WORDS))
    for column in (each for each in others if each not in named):
        follows = column.place == values[-1].place + 1 and (others[1:] or len(column.cells[0]) > 1)
        if (follows or _headed([column], {"unit", "units"})) and column.holds_units():
            return column
    return None


def _name_column(others: list[Column]) -> Column | None:
    others = [column for column in others if not column.counts_rows()]
    texts = [column for column in others if not column.is_numeric()]
    for words in NAME_WORDS:
        if found := _headed(texts, words) or _headed(others, words):
            return min(found, key=lambda column: len(words_of(column.heading)))
    # Names differ from row to row, where a category or a remark need not.
    texts = [column for column in texts if not column.holds_dates()]
    distinct = [column for column in texts if len(set(column.cells)) == len(column.cells)]
    varied = [column for column in texts if len(set(column.cells)) > 1 or column.place == 0]
    return next(iter(distinct or varied or _headed(others, {"id"})), None)
