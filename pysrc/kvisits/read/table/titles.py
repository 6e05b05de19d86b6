"""Find what stands above the tasks: a title, and a table's header.

A line that might be a task whose deadline was forgotten is never skipped. A header, a blank line
or a colon must show where the tasks begin.
"""

import re
from itertools import islice, pairwise

from kvisits.model.errors import quote
from kvisits.model.patterns import regex
from kvisits.model.units import COUNTS
from kvisits.model.words import count
from kvisits.read.source import Record, content_lines
from kvisits.read.text.phrases import MARK, count_marked, is_marked, split_at_space
from kvisits.read.time.timings import is_timing

from .headings import heading_role, heading_unit, is_heading, words_of

_MOST_TITLE_LINES = 10
_NUMBER_FIRST = regex(r"[\[({<⟨$\\ ]*+[0-9]")
# What stands in a cell that should hold a number, and so is no heading.
_MISSING = ["nan", "n/?a", "null", "none", "inf(?:inity)?", "never", "tb[adc]", "unknown", *COUNTS]
_SPOILT = regex(rf"{'|'.join(_MISSING)}|\W*+|#.++|(?!d|visit|.*per [0-9]).*\d.*+", re.IGNORECASE)


def take_title(text: str, notes: list[str]) -> tuple[str, int, str]:
    """Return lines of tasks without their title, and the title's last line with its number."""
    lines = list(islice(content_lines(text), _MOST_TITLE_LINES))
    marked = count_marked(text) > 0
    size = 0
    for index, ((number, line), (next_number, next_line)) in enumerate(pairwise(lines), 1):
        heading = (
            (is_heading(line) or _heads_numbers(line, next_line))
            and not is_marked(line)
            and not split_at_space(line)
            and not (line[0].isdigit() and is_timing(line))
        )
        if not heading and _may_be_task(line.strip('"'), next_line, marked):
            break
        if heading or next_number > number + 1 or line.endswith(":") or _is_marked_title(line):
            size = index
    if not size:
        return text, 0, ""
    note_title(lines[:size], notes)
    number, title = lines[size - 1]
    return "\n" * number + text.split("\n", number)[-1], number, title


def note_title(lines: list[tuple[int, str]], notes: list[str]) -> None:
    """Tell the user which lines were skipped."""
    if lines:
        skipped = f"and {count(len(lines) - 1, 'more line')} were" if lines[1:] else "was"
        notes.append(f"Line {lines[0][0]}, {quote(lines[0][1])}, {skipped} skipped as a title.")


def is_header(cells: list[str]) -> bool:
    """Say whether a row has a heading for deadlines, and no deadline."""
    headed = len(cells) > 1 and any(map(is_heading, cells))
    return headed and not any(is_timing(cell) or is_marked(cell) for cell in cells)


def find_header(rows: list[Record]) -> tuple[Record | None, int]:
    """Return a table's header, if it has one, and the index of its first row of tasks."""
    has_number = [len(cells) > 1 and any(map(is_timing, cells)) for _, cells in rows]
    first = has_number.index(True) if any(has_number) else len(rows)
    # A title may hold a number, as "Year, 2026" does, but only a sure header shows that it is one.
    sure = [index for index, (_, cells) in enumerate(rows[:-1]) if _is_sure_header(cells)]
    known = [index for index in range(first) if is_header(rows[index][1])]
    wide = [index for index in known if all(rows[index][1][1:2]) or index + 1 == first]
    if found := [index for index in sure if index < first][-1:] or wide[-1:] or sure[:1] or known:
        return rows[found[0]], found[0] + 1
    if not 0 < first < len(rows):
        return None, 0
    if _is_other_header(rows[first - 1][1], rows[first][1]):
        return rows[first - 1], first
    return None, first if rows[first][0] > rows[first - 1][0] + 1 else 0


def _is_marked_title(line: str) -> bool:
    """A rule, or the name of a section in a settings file."""
    return not line.strip("-=_") or bool(re.fullmatch(r"\[[^\W\d][\w. -]*+\]", line))


def _heads_numbers(line: str, next_line: str) -> bool:
    short = len(words_of(line)) <= 4 and bool(_NUMBER_FIRST.match(next_line.lstrip('"')))
    return short and bool(heading_unit(line) or heading_role(line))


def _may_be_task(line: str, next_line: str, marked: bool) -> bool:
    if len(line) > 200 or is_marked(line) or _NUMBER_FIRST.match(line) or is_timing(line):
        return True
    above_a_list = not marked and _NUMBER_FIRST.match(next_line.lstrip('"'))
    if MARK.search(line.removesuffix(":")):
        return not above_a_list
    _, value = split_at_space(line) or ("", "")
    return is_timing(value, with_unit=marked or bool(above_a_list))


def _is_sure_header(cells: list[str]) -> bool:
    exact = any(is_heading(cell, exactly=True) for cell in cells)
    return exact and is_header(cells) and sum(map(bool, cells)) > 1


def _is_other_header(cells: list[str], below: list[str]) -> bool:
    """Headings in other words are known by standing over numbers, and not like a spoilt one."""
    over = [cell for cell, value in zip(cells, below, strict=False) if is_timing(value)]
    return sum(map(bool, cells)) > 1 and not all(_SPOILT.fullmatch(cell[:60]) for cell in over)
