"""Read the tasks in a table. Records from JSON and data frames take the same path."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, repeat

from kvisits.model.errors import InputError, bad, quote
from kvisits.model.limits import MAX_TASKS, TOO_MANY_TASKS
from kvisits.model.patterns import regex
from kvisits.model.units import find_unit, is_unit
from kvisits.model.words import count
from kvisits.read.draft import Draft, Tasks, Values
from kvisits.read.source import Record, check_line_count
from kvisits.read.text.phrases import is_marked
from kvisits.read.time.quantities import is_quantity
from kvisits.read.time.timings import is_timing

from .cells import SAMPLE_ROWS, read_records
from .columns import name_columns
from .headings import is_heading, words_of
from .layout import Layout, Source, choose_layout
from .names import check_names, with_unit
from .titles import find_header, note_title
from .unused import check_unused

_BATCH = 1000
_OPTIONAL = "min_gaps", "lengths"
_TOTAL = regex(r"(?:grand )?(?:totals?|sum|summe|gesamt):?", re.IGNORECASE)
_GROUPED = regex(r"(?<![0-9.,])[1-9][0-9]{0,2}+(?>[\s'’][0-9]{3}(?![0-9]))++")
_THINGS = regex(r"[0-9]++ [^\W\d_]{3,}+")  # as in "4 songs"


def read_table(text: str, separator: str, draft: Draft) -> Tasks:
    """Return the tasks in a table that was pasted from a sheet or saved as CSV."""
    records = read_records(text, separator)
    sample = list(islice(records, SAMPLE_ROWS))
    header, start = find_header(sample)
    above = sample[: start - (header is not None)]
    titles = [(line, " ".join(filter(None, cells))) for line, cells in above]
    note_title(titles, draft.notes)
    rows, repeated = sample[start:], header[1] if header else None
    if header and rows and _is_unit_row(rows[0][1]):
        units = [unit.strip("()[]-") for unit in rows.pop(0)[1]]
        pairs = zip(header[1], chain(units, repeat("")), strict=False)
        header = header[0], [f"{text} ({unit})" if unit else text for text, unit in pairs]
    if not rows:
        raise InputError("The table has a header but no tasks. Give at least one deadline.")
    check_line_count(text, spare=rows[0][0] - 1 + bool(_TOTAL.search(text[-1000:])))
    layout = choose_layout(header, [row for row in rows if not _is_total(row)] or rows, draft)
    body: Iterator[Record] = (record for record in chain(rows, records) if record[1] != repeated)
    body = _without_total(_without_remarks(body, layout, draft.notes), draft.notes)
    tasks = with_unit(_gather(body, layout, separator, draft), titles[-1][1] if titles else "")
    if header:
        return tasks
    # Without a header, the cells may as well be parts of a sentence or of a line of code.
    first = zip(tasks.lines[:SAMPLE_ROWS], tasks.names or (), tasks.columns[0].texts, strict=False)
    for line, name, value in first:
        if value[0].isalpha() and is_marked(name):
            cause = "may set the same limit twice. Keep the one that you mean, or add a header."
            raise bad(line, f"{name}{separator} {value}", cause)
    return check_names(tasks, text, draft)


def read_rows(headings: list[str] | None, rows: Iterable[list[str]], draft: Draft) -> Tasks:
    """Return the tasks in rows of cells that are known to be tasks. They are numbered from 1."""
    records = enumerate(rows, 1)
    if not (sample := list(islice(records, SAMPLE_ROWS))):
        return Tasks([], None, [])
    layout = choose_layout((0, headings) if headings else None, sample, draft)
    return _gather(chain(sample, records), layout, ", ", draft)


def _is_unit_row(cells: list[str]) -> bool:
    """Instruments write the units on a row of their own below the header."""
    words = [cell.strip("()[]") for cell in cells]
    has_unit = any(map(is_unit, words[1:] or words))
    named = len(cells[0]) > 1 and cells[0] == words[0] and not find_unit(cells[0])
    return has_unit and not named and not any(map(is_quantity, cells))


def _is_total(record: Record) -> bool:
    return any(map(_TOTAL.fullmatch, record[1][:2]))


def _without_remarks(
    records: Iterator[Record], layout: Layout, notes: list[str]
) -> Iterator[Record]:
    """Skip rows with words in other columns only. A number there may be a deadline that slipped."""
    if not layout.name:  # A row with no deadline may then be a task all the same.
        yield from records
        return
    first = layout.sources[0].column.place
    places = [layout.name.place, *(source.column.place for source in layout.sources)]
    skipped = []
    for record in records:
        line, cells = record
        if (
            (first < len(cells) and cells[first])
            or any(cells[place] for place in places if place < len(cells))
            or any(map(is_quantity, cells))
        ):
            yield record
        else:
            skipped.append(line)
    if skipped:
        rows = count(len(skipped), "row")
        notes.append(f"Skipped {rows} with neither name nor deadline, from line {skipped[0]}.")


def _without_total(records: Iterator[Record], notes: list[str]) -> Iterator[Record]:
    last = next(records, None)
    alone = True
    for record in records:
        if last:
            yield last
        last, alone = record, False
    if last and not alone and _is_total(last):
        notes.append(f"Line {last[0]}, {quote(' '.join(last[1]).strip())}, was skipped as a total.")
    elif last:
        yield last


def _gather(records: Iterator[Record], layout: Layout, separator: str, draft: Draft) -> Tasks:
    """Turn the rows into columns, a batch at a time."""
    lines, names = list[int](), list[str]()
    texts: list[list[str]] = [[] for _ in layout.sources]
    needed = [each.column.place for each in layout.sources if each.field not in _OPTIONAL]
    after = needed[-1] + 1
    while batch := list(islice(records, _BATCH)):
        numbers, rows = zip(*batch, strict=True)
        if set(map(len, rows)) != {layout.width}:
            rows = tuple(_padded(*record, layout, separator) for record in batch)
        cells = list(zip(*rows, strict=True))
        for place in needed:
            if "" in cells[place]:
                line, row = batch[cells[place].index("")]
                column = [each.column for each in layout.sources if each.column.place == place]
                noun = "deadline" if place == needed[0] or draft.has_rows else "number"
                raise bad(line, separator.join(row), f"has no {noun} in {name_columns(column)}.")
        if separator == "," and after < layout.width and "000" in cells[after]:
            line, row = batch[cells[after].index("000")]
            raise bad(line, f"{row[after - 1]},000", "is ambiguous. Write it without the comma.")
        for unused in layout.unused:
            check_unused(unused, cells[unused.place], numbers)
        lines += numbers
        names += cells[layout.name.place] if layout.name else ()
        for source, found in zip(layout.sources, texts, strict=True):
            found += _texts(source, cells, in_rows=draft.has_rows and len(needed) == 1)
        if len(lines) > MAX_TASKS:
            raise InputError(TOO_MANY_TASKS)
    pairs = zip(layout.sources, texts, strict=True)
    return Tasks(lines, names or None, [Values(s.field, found, s.unit) for s, found in pairs])


def _padded(line: int, cells: list[str], layout: Layout, separator: str) -> list[str]:
    if any(cells[layout.width :]):
        hint = " Quote a name that holds a comma, and write 1000 for 1,000." * (separator == ",")
        raise bad(line, separator.join(cells), f"has more cells than the other rows.{hint}")
    return (cells + [""] * layout.width)[: layout.width]


def _texts(source: Source, cells: list[tuple[str, ...]], in_rows: bool) -> Sequence[str]:
    """Return a column's cells with their units. A cell holds one number, so "1 000" is clear."""
    texts: Sequence[str] = cells[source.column.place]
    if not in_rows and not "".join(texts).isdigit() and _GROUPED.search(";".join(texts)):
        texts = [_GROUPED.sub(lambda number: re.sub(r"\D", "", number[0]), t) for t in texts]
    if is_heading(source.column.heading) and texts[0][:1].isdigit() and not is_timing(texts[0]):
        texts = [f"every {text}" if _THINGS.fullmatch(text) else text for text in texts]
    if source.units:
        words = words_of(source.units.heading) + words_of(source.column.heading)
        joint = " per " if "per" in words or words[-1:] in (["times"], ["visits"]) else " "
        joint = " per " if words == ["period", "frequency"] else joint
        pairs = zip(texts, cells[source.units.place], strict=True)
        texts = [f"{text}{joint}{unit}" if text and unit else text for text, unit in pairs]
    return [f"exactly {text}" for text in texts] if source.column.role == "exact" else texts
