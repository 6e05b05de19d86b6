"""Read the tasks in a table that was pasted from a sheet or saved as CSV."""

import re
from collections.abc import Iterator
from itertools import chain, islice, repeat

from kvisits.model.errors import InputError, bad, quote
from kvisits.model.units import find_frequency, find_unit
from kvisits.model.words import count
from kvisits.read.source import Entry, Record, check_line_count
from kvisits.read.time.quantities import is_quantity

from .cells import SAMPLE_ROWS, read_records
from .columns import Layout, choose_columns, name_columns
from .titles import find_header, note_title

_TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|summe|gesamt):?", re.IGNORECASE)


def read_table(
    text: str, separator: str, problem: str, notes: list[str]
) -> tuple[Iterator[Entry], str | None]:
    """Return a table's tasks, and the unit that its header gives."""
    records = read_records(text, separator)
    sample = list(islice(records, SAMPLE_ROWS))
    header, start = find_header(sample)
    titles = sample[: start - (header is not None)]
    note_title([(line, " ".join(filter(None, cells))) for line, cells in titles], notes)
    rows, repeated = sample[start:], header[1] if header else None
    if header and rows and _is_unit_row(rows[0][1]):
        units = [unit.strip("()[]-") for unit in rows.pop(0)[1]]
        pairs = zip(header[1], chain(units, repeat("")), strict=False)
        header = header[0], [f"{text} ({unit})" if unit else text for text, unit in pairs]
    if not rows:
        raise InputError("The table has a header but no tasks. Give at least one deadline.")
    check_line_count(text, spare=rows[0][0] - 1 + bool(_TOTAL.search(text[-1000:])))
    layout = choose_columns(
        header, [row for row in rows if not _is_total(row)] or rows, problem, notes
    )
    body = (record for record in chain(rows, records) if record[1] != repeated)
    tasks = _without_total(_without_remarks(body, layout, notes), notes)
    return (_entry(*row, layout, separator) for row in tasks), layout.unit


def _is_unit_row(cells: list[str]) -> bool:
    """Instruments write the units on a row of their own below the header."""
    words = [cell.strip("()[]") for cell in cells]
    has_unit = any(find_unit(word) or find_frequency(word) for word in words[1:] or words)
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
    places = [column.place for column in (layout.name, *layout.values)]
    skipped = []
    for record in records:
        line, cells = record
        if any(cells[p] for p in places if p < len(cells)) or any(map(is_quantity, cells)):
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


def _entry(line: int, cells: list[str], layout: Layout, separator: str) -> Entry:
    if any(cells[layout.width :]):
        hint = " Quote a name that holds a comma, and write 1000 for 1,000." * (separator == ",")
        raise bad(line, separator.join(cells), f"has more cells than the other rows.{hint}")
    padded = cells + [""] * (layout.width + 1 - len(cells))
    values = [padded[column.place] for column in layout.values]
    if not all(values):
        raise bad(line, separator.join(cells), f"has no deadline in {name_columns(layout.values)}.")
    if separator == "," and padded[layout.values[-1].place + 1] == "000":
        raise bad(line, f"{values[-1]},000", "is ambiguous. Write it without the comma.")
    if layout.units:
        values = [f"{value} {padded[layout.units.place]}".rstrip() for value in values]
    name = padded[layout.name.place] if layout.name else None
    return Entry(line, name, values if values[1:] else values[0])
