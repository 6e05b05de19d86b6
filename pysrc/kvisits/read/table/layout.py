"""Decide which columns of a table are read, and refuse those that may not be left out."""

import re
from typing import NamedTuple

from kvisits.model.errors import InputError, bad
from kvisits.model.fields import FIELDS
from kvisits.model.patterns import regex
from kvisits.model.problems import TIMETABLE
from kvisits.read.draft import Draft
from kvisits.read.source import Record

from .columns import (
    Column,
    deadline_columns,
    headed,
    make_columns,
    name_column,
    name_columns,
    no_deadlines,
    unit_column,
)
from .headings import heading_unit, is_heading, is_rate_unit, is_scaled, may_head_gaps, words_of
from .vocabulary import HIGH_WORDS, LOW_WORDS

_OTHER_UNIT = regex(
    r"[(\[](?!(?i:slot|tick|frame|cycle|step|round|max|min|approx|int))(?:[^\W\d]{2,}+|m)[])]|_m$"
)
_TIMES = (["times"], ["visits"], ["how", "many", "times"], ["number", "of", "times"])


class Source(NamedTuple):
    """A column that is read. Its unit comes from its heading, or row by row from a column."""

    field: str
    column: Column
    unit: str | None = None
    units: Column | None = None


class Layout(NamedTuple):
    """Where a table has what. The deadlines come first in `sources`."""

    width: int
    sources: list[Source]
    name: Column | None
    unused: list[Column]


def choose_layout(header: Record | None, rows: list[Record], draft: Draft) -> Layout:
    """Return the columns to read, and note the choice. Refuse where there is no clear one."""
    lengths = sorted(len(cells) for _, cells in rows)
    headings = header[1] if header else [""] * lengths[(len(lengths) - 1) // 2]
    lowered = [heading.lower() for heading in headings[:4]]
    if lowered[:1] == ["slot"] and lowered[2:] == ["task", "visit"]:
        raise InputError("This table is a schedule, not a list of tasks with deadlines.")
    columns = make_columns(headings, [cells for _, cells in rows])
    line, first = header or rows[0]
    targets = headed(columns, {"target", "targets"})[:1] if "targets" in draft.kind.needs else []
    if per := [each for each in headed(columns, {"per"}) if each.holds_units()]:
        columns = [c._replace(role=None) if c.place == per[0].place - 1 else c for c in columns]
    deadlines = deadline_columns([each for each in columns if each not in targets], draft, line)
    if not deadlines:
        raise no_deadlines(columns, line, first)
    others = [column for column in columns if column not in deadlines + targets]
    limits = _limits(others, deadlines[0], line)
    others = [column for column in others if column not in limits]
    sources = _with_units(deadlines, limits, [each for each in others if each.cells], line)
    sources += [Source("targets", column) for column in targets]
    others = [each for each in others if all(each != source.units for source in sources)]
    name = name_column([column for column in others if column.cells])
    layout = Layout(len(columns), sources, name, [each for each in others if each != name])
    _refuse_unclear(layout, line, draft)
    draft.timed |= "every" in words_of(deadlines[0].heading)
    draft.notes += _describe(layout, header)
    return layout


def _limits(others: list[Column], deadline: Column, line: int) -> list[Column]:
    """Return the columns of least gaps, lengths and counts."""
    found: dict[str, Column] = {}
    for column in others:
        role, words = column.role, words_of(column.heading)
        if role not in ("min_gaps", "lengths", "copies"):
            continue
        if column.cells and not any(cell[0].isdigit() or "ly" in cell for cell in column.cells):
            continue
        with_unit = any(not cell[-1].isdigit() for cell in column.cells)
        # Beside a period, a bare "Min" and "Max" bound a reading, and "Length" is a size in bytes.
        if role == "min_gaps" and set(words) <= LOW_WORDS | HIGH_WORDS and deadline.role is None:
            if any(set(words_of(each.heading)) <= HIGH_WORDS for each in others if each.heading):
                continue
            raise bad(line, column.heading, 'is ambiguous. Head it "min gap" or "duration (min)".')
        if words == ["length"] and heading_unit(deadline.heading) and not with_unit:
            continue
        if role == "copies" and (words[-1:] in (["number"], ["num"]) or words in _TIMES):
            continue
        if role in found:
            raise bad(line, column.heading, f"says the same as column {found[role]}. Keep one.")
        found[role] = column
    return list(found.values())


def _with_units(
    deadlines: list[Column], limits: list[Column], others: list[Column], line: int
) -> list[Source]:
    units = {heading_unit(column.heading) for column in deadlines} - {None}
    if len(units) > 1:
        headings = ", ".join(column.heading for column in deadlines)
        raise bad(line, headings, "gives the deadlines different units. Use one.")
    unit, by_row = next(iter(units), None), unit_column(others, deadlines[-1], anywhere=True)
    sources = [Source("deadlines", column, unit, by_row) for column in deadlines]
    for column in limits:
        own, beside = heading_unit(column.heading), unit_column(others, column, anywhere=False)
        words = words_of(column.heading)
        if column.role == "min_gaps" and [w for w in words if w in LOW_WORDS] == ["min"] == [own]:
            own = None  # Its one "min" is the minimum.
        if column.role == "copies":
            sources.append(Source("copies", column))
        elif own or beside or (column.role == "lengths" and not by_row):
            sources.append(Source(str(column.role), column, own, beside))
        else:
            sources.append(Source(str(column.role), column, unit, by_row))
    return sources


def _is_bare(source: Source) -> bool:
    """Say whether a column's numbers have no unit, neither in it nor beside it."""
    return not (source.unit or source.units) and all(c[-1].isdigit() for c in source.column.cells)


def _refuse_unclear(layout: Layout, line: int, draft: Draft) -> None:
    _, deadline, _, units = layout.sources[0]
    if _is_bare(layout.sources[0]) and not (draft.has_rows or may_head_gaps(deadline.heading)):
        advice = 'If it is the longest time between two visits, head it "deadline".'
        raise bad(line, deadline.heading, f"is not known as a heading of deadlines. {advice}")
    for source in layout.sources:
        heading = source.column.heading
        if is_scaled(heading) and (source.unit or "slot" in draft.fields):
            cause = "counts in multiples. Give the times themselves, or numbers of slots."
            raise bad(line, heading, cause)
        if "slot" in draft.fields and _is_bare(source) and _OTHER_UNIT.search(heading):
            cause = 'has an unknown or ambiguous unit. Write one such as "min", "days" or "slots".'
            raise bad(line, heading, cause)
        if "closed" in draft.settings and re.search(r"(?i)(?:business|work\w*) ?days", heading):
            raise bad(line, heading, "counts open days, but gaps count all. Give calendar days.")
    for column in (deadline, *layout.unused):
        words = words_of(column.heading)
        if words in _TIMES and column.is_numeric() and not (column is deadline and units):
            cause = 'counts visits, but not in what time. Head it as in "Times per week".'
            raise bad(line, column.heading, f"{cause} If it is not meant to be read, remove it.")
        timed = heading_unit(column.heading)
        vague = timed and not is_rate_unit(timed) and set(words) <= {"time", "in", timed}
        vague = vague or words in (["slots"], ["separation"], ["spacing"])
        if vague and column is not deadline and column.cells and draft.kind is TIMETABLE:
            cause = (
                'may be how long a visit takes, or a least gap. Head it "duration" or "min gap".'
            )
            raise bad(line, column.heading, f"{cause} If it is neither, give it a fuller heading.")


def _describe(layout: Layout, header: Record | None) -> list[str]:
    _, deadline, _, units = layout.sources[0]
    parts = [f"names from column {layout.name}"] if layout.name else []
    for name in dict.fromkeys(source.field for source in layout.sources):
        columns = [source.column for source in layout.sources if source.field == name]
        noun = FIELDS[name].noun if name in FIELDS else "count"
        parts.append(f"{noun}s from {name_columns(columns)}")
    if units:
        parts.append(f"units from column {units}")
    table = f"a table with its header on line {header[0]}" if header and header[0] else "a table"
    unused = [column for column in layout.unused if column.cells]
    rest = f" Not used: {name_columns(unused)}." if unused else ""
    notes = [f"Read as {table}: {', '.join(parts)}.{rest}"]
    words = set(words_of(deadline.heading))
    known = is_heading(deadline.heading) and not words & {"rate", "frequency", "freq"}
    bare = len(layout.sources) == 1 and _is_bare(layout.sources[0])
    if len(deadline.heading) > 1 and bare and not known and not words & {"between"}:
        notes.append(
            f"The numbers in column {deadline} were taken as the longest gaps between visits,"
            " so a larger one means less often."
        )
    return notes
