"""Read the problems that give each task a row of numbers."""

from collections.abc import Iterable, Iterator
from typing import Any

from kvisits.model.errors import InputError, bad
from kvisits.model.limits import MAX_SLOTS, MAX_TASKS, TOO_MANY_SLOTS, TOO_MANY_TASKS
from kvisits.model.patterns import regex
from kvisits.model.problems import THRESHOLD
from kvisits.model.words import count
from kvisits.read.source import check_line_count, content_lines, line_at, more_matches

from .lists import has_groups, read_list, respell, unwrap

# A row's line, its text, and its numbers.
Row = tuple[int, str, tuple[int, ...]]

_PIECE = regex(r"[^;/\s][^;/]*+")
# The usual row, which can hold nothing wrong or ambiguous.
_SHORT_ROW_MOST = 100
_SHORT_ROW = regex(rf"(?>[1-9][0-9]{{0,14}}+(?: ++|$)){{1,{_SHORT_ROW_MOST}}}+")
_CELLS = regex(r"[0-9.]++(?>[ \t]*+;[ \t;]*+[0-9.]*+)++")
_GROUP = regex(r"[\s,;/]*+([\[({<⟨][^][(){}<>⟨⟩]*+[])}>⟩])")


def read_rows(text: str, notes: list[str]) -> Iterator[Row]:
    """Yield rows that line ends, semicolons, slashes or brackets separate."""
    if "\n" not in text.strip() and more_matches(_PIECE, text, MAX_TASKS):
        raise InputError(TOO_MANY_TASKS)
    plain = respell(text)
    if has_groups(plain):
        if sum(map(plain.count, "[({<⟨")) > MAX_TASKS + 1:
            raise InputError(TOO_MANY_TASKS)
        return read_each_row(_groups(plain), notes)
    check_line_count(text)
    return read_each_row(_pieces(text), notes)


def read_each_row(pieces: Iterable[tuple[int, str]], notes: list[str]) -> Iterator[Row]:
    """Yield the numbers in each piece of text, all within the limit on slots."""
    room = MAX_SLOTS
    for line, piece in pieces:
        if room > _SHORT_ROW_MOST and _SHORT_ROW.fullmatch(piece):
            row = tuple(map(int, piece.split()))
        else:
            row = tuple(read_list(piece, notes, line, room=room, no_room=TOO_MANY_SLOTS))
        room -= len(row)
        yield line, piece, row


def row_fields(rows: Iterable[Row], problem: str, notes: list[str]) -> dict[str, Any]:
    """Return an instance's fields for its rows, which must be of one length."""
    width = 3 if problem == THRESHOLD.name else None
    kept: list[tuple[int, ...]] = []
    for line, text, row in rows:
        if len(kept) == MAX_TASKS:
            raise InputError(TOO_MANY_TASKS)
        width = width or len(row)
        if len(row) != width or not row:
            raise bad(
                line, text.strip(), f"has {count(len(row), 'number')}. {_need(problem, width)}"
            )
        kept.append(row)
    if problem == THRESHOLD.name:
        pairs = tuple(row[:2] for row in kept)
        return {"rows": pairs, "thresholds": tuple(row[2] for row in kept)}
    if len(kept) == 1 and len(kept[0]) > 1:
        notes.append(f'This is one task with {len(kept[0]):,} deadlines. Put ";" between tasks.')
    return {"rows": tuple(kept)}


def _need(problem: str, width: int) -> str:
    if problem == THRESHOLD.name:
        return (
            "Each task needs three: the deadline before, the deadline after, and the threshold,"
            ' as in "2 4 3; 3 3 1".'
        )
    return f"Each task needs a deadline for every visit, and the first has {width:,}."


def _pieces(text: str) -> Iterator[tuple[int, str]]:
    several_lines = "\n" in text.strip()
    for number, line in content_lines(text):
        # A sheet saved with semicolons has a row on each line, and one number in each cell.
        if line.replace(" ", "").isdigit() or (several_lines and _CELLS.fullmatch(line)):
            yield number, line
        elif line.strip(",; \t"):
            yield from ((number, piece[0]) for piece in _PIECE.finditer(line))


def _groups(text: str) -> Iterator[tuple[int, str]]:
    if not _GROUP.match(text):
        text = unwrap(text, depth=1)
    line, counted, position = 1, 0, 0
    while group := _GROUP.match(text, position):
        line += text.count("\n", counted, group.start(1))
        counted, position = group.span(1)
        yield line, group[1]
    if rest := text[position:].lstrip(",;./ \t\n"):
        line = line_at(text, len(text) - len(rest))
        raise bad(line, rest, "is not a row of numbers in brackets, as the others are.")
