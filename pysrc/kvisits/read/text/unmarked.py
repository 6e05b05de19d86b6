"""Read lines such as `Fern 3` and `250 ms`, in which only spaces show what is what."""

import re
from collections.abc import Iterator
from itertools import islice

from kvisits.model.errors import quote
from kvisits.model.limits import MAX_TASKS
from kvisits.read.source import SAMPLE_LINES, Entry, content_lines
from kvisits.read.time.quantities import is_quantity

from .named import read_entry
from .phrases import BULLET, MARK, TIMES, check_name, not_a_task, split_at_space, split_times

_NUMBER_FIRST = re.compile(r"[\[({<⟨$\" ]*+[-+]?[0-9.]++(?![^\s,;\"x])")
_ROW = re.compile(r"[^;/]++")
_VALUE = re.compile(r"(?>[^,;]|(?<=[0-9]),(?=[0-9]))++")


def is_slipped_list(text: str) -> bool:
    """Say whether a text is best explained as a list of numbers with a slip in it."""
    lines = [line[:200] for _, line in islice(content_lines(text), SAMPLE_LINES)]
    if any(TIMES.search(line) or is_quantity(line, with_unit=True) for line in lines):
        return False
    return 2 * sum(bool(_NUMBER_FIRST.match(line)) for line in lines) >= len(lines)


def read_unmarked(text: str, has_rows: bool, notes: list[str]) -> Iterator[Entry]:
    """Yield the tasks, and note how the first name was told from its deadline."""
    one_line = "\n" not in text.strip()
    seen: set[str | None] = set()
    for number, written in content_lines(text):
        line = written.strip('",; \t')
        if _NUMBER_FIRST.match(line) or TIMES.match(line) or is_quantity(line):
            for value in _values(line, has_rows, one_line):
                yield Entry(number, None, value)
        elif MARK.search(line):
            yield read_entry(number, line)
        elif line:
            entry = _named(number, line, has_rows, one_line)
            if entry.name in seen:  # As in "Pump 1" and "Pump 2".
                raise not_a_task(number, line, "may be a name with no deadline")
            if not seen:
                notes.append(
                    f"On line {number}, {quote(entry.name or '')} was read as a name and"
                    f" {quote(str(entry.value))} as its deadline{'s' if has_rows else ''}."
                )
            seen.add(entry.name)
            yield entry


def _values(line: str, has_rows: bool, one_line: bool) -> list[str]:
    """On a line among others, "1 h 30 min" is one time. A command line lists several that way."""
    if one_line and not has_rows and TIMES.fullmatch(line) and not re.search(r"[;,]", line):
        return split_times(line)
    parts = islice((_ROW if has_rows else _VALUE).finditer(line), MAX_TASKS + 1)
    return [value for part in parts if (value := part[0].strip())]


def _named(number: int, line: str, has_rows: bool, one_line: bool) -> Entry:
    if bullet := BULLET.match(line):
        line = line[bullet.end() :]
    if has_rows and (row := re.search(r"\s[0-9]", line)):
        return Entry(number, line[: row.start()].strip(), line[row.start() :].strip())
    name, value = split_at_space(line) or ("", "")
    if not name:
        raise not_a_task(number, line, "has no deadline")
    numbers = [word.strip(",;").isdigit() for word in name.rsplit(None, 20)]
    if any(numbers) if one_line else numbers[-2:] == [True, True] or name[-1] in ",;":
        raise not_a_task(number, line, "does not show where the name ends")
    check_name(number, line, name)
    return Entry(number, name.rstrip(":-–—>→ ") or name, value)
