"""Read lines such as `Fern 3` and `250 ms`, in which only spaces show what is what."""

import re
from collections.abc import Iterator
from itertools import islice

from kvisits.model.errors import quote
from kvisits.model.limits import MAX_TASKS
from kvisits.model.patterns import regex
from kvisits.read.source import SAMPLE_LINES, Entry, content_lines
from kvisits.read.time.quantities import is_quantity
from kvisits.read.time.timings import is_timing

from .named import read_entry
from .phrases import (
    BULLET,
    MARK,
    NAME_ENDS,
    TIMES,
    check_name,
    not_a_task,
    split_times,
    split_unmarked,
)

_NUMBER_FIRST = regex(r"[\[({<⟨$\" ]*+[-+]?[0-9.]++(?![^\s,;\"x])")
# A name that goes on after a number, as in "boiler 6 was", or ends in a word that bounds the next.
_RUNS_ON = regex(
    r" [0-9]++(?: (?:was|now|in|of|out of|per|and|or|to|x|times)\b| ?(?:[;,%/*]|--|<-) ?[^\W\d])"
    r"|(?: (?:never|about|approx\.?)|(?<![-=>])[<>~])$"
)
_ROW = regex(r"[^;/]++")
_VALUE = regex(r"(?>[^,;]|(?<=[0-9]),(?=[0-9]))++")


def is_slipped_list(text: str) -> bool:
    """Say whether a text is best explained as a list of numbers with a slip in it."""
    lines = [line[:200] for _, line in islice(content_lines(text), SAMPLE_LINES)]
    if any(TIMES.search(line) or is_timing(line, with_unit=True) for line in lines):
        return False
    return 2 * sum(bool(_NUMBER_FIRST.match(line)) for line in lines) >= len(lines)


def read_unmarked(text: str, has_rows: bool, notes: list[str]) -> Iterator[Entry]:
    """Yield the tasks, and note how the first name was told from its deadline."""
    one_line = "\n" not in text.strip()
    seen: set[str] = set()
    told = False
    for number, written in content_lines(text):
        line = written.strip('",; \t')
        name, _, value = line.partition(" ")
        timing = is_timing(line)
        if timing and name.lower() in (*NAME_ENDS, "min" * value.isdigit()):  # As in "Max 8".
            timing = not is_quantity(value)
        if seen and value.isdigit() and name.isalpha() and not timing and name not in seen:
            seen.add(name)  # The usual line.
            yield number, name, value
        elif _NUMBER_FIRST.match(line) or TIMES.match(line) or (timing and is_quantity(line)):
            for value in _values(line, has_rows, one_line):
                yield number, None, value
        elif timing:
            yield number, None, line
        elif MARK.search(line):
            yield read_entry(number, line)
        elif line:
            name, value = _named(number, line, has_rows, one_line)
            if name in seen:  # As in "Pump 1" and "Pump 2".
                raise not_a_task(number, line, "may be a name with no deadline")
            # "Ivy 6 - 9 days" may be meant as a range.
            like_a_range = not told and name[-1].isdigit() and f"{name} - {value}" == line
            told |= like_a_range
            if (not seen and value[0].isdigit()) or like_a_range:
                notes.append(
                    f"On line {number}, {quote(name)} was read as a name and"
                    f" {quote(value)} as its deadline{'s' if has_rows else ''}."
                )
            seen.add(name)
            yield number, name, value


def _values(line: str, has_rows: bool, one_line: bool) -> list[str]:
    """On a line among others, "1 h 30 min" is one time. A command line lists several that way."""
    if one_line and not has_rows and TIMES.fullmatch(line) and not re.search(r"[;,]", line):
        return split_times(line)
    parts = islice((_ROW if has_rows else _VALUE).finditer(line), MAX_TASKS + 1)
    return [value for part in parts if (value := part[0].strip())]


def _named(number: int, line: str, has_rows: bool, one_line: bool) -> tuple[str, str]:
    if bullet := BULLET.match(line):
        line = line[bullet.end() :]
    if has_rows and (row := re.search(r"\s[0-9]", line)):
        return line[: row.start()].strip(), line[row.start() :].strip()
    name, value = split_unmarked(line) or ("", "")
    if not name:
        raise not_a_task(number, line, "has no deadline")
    numbers = [word.strip(",;").isdigit() for word in name.rsplit(None, 20)]
    if any(numbers) if one_line else numbers[-2:] == [True, True] or name[-1] in ",;":
        raise not_a_task(number, line, "does not show where the name ends")
    if _RUNS_ON.search(name[-200:]):
        raise not_a_task(number, line, "does not show where the name ends, or what limit is meant")
    check_name(number, line, name)
    return name.rstrip(":-–—>→ ") or name, value
