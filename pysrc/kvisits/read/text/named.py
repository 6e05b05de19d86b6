"""Read tasks with a mark after their names: `Fern: 3`, `RPM every 250 ms`, `Speed @ 10 Hz`."""

import json
import re
from collections.abc import Iterator

from kvisits.model.errors import InputError, bad
from kvisits.model.limits import MAX_TASKS, TOO_MANY_TASKS
from kvisits.model.units import ADVERBS, UNIT_PATTERN
from kvisits.read.source import Entry, content_lines
from kvisits.read.time.quantities import is_quantity

from .phrases import (
    BULLET,
    MARK,
    QUOTED,
    check_name,
    not_a_task,
    several_tasks,
    split_at_mark,
    split_at_space,
)

# The usual lines, which need none of the care below.
_NAME = r"(?>(?!(?:every|once|twice|thrice|least|times?)\b)[^\W\d][\w.'-]*+(?> [0-9]++\b)?+ ?)++"
_SIMPLE = re.compile(rf"({_NAME})(?:[:=] |(?=every ))((?:every )?[0-9]++(?: [a-z]++)?)", re.I)
# A mark and a whole deadline, and what joins them to more text on the same line.
_COMPLETE = re.compile(
    rf"""(?: [:=@] | (?<!\S)every\b ) [ ]*+
    (?: (?:other[ ])? {UNIT_PATTERN} | (?:{"|".join(ADVERBS)})\b
      | (?> [0-9] (?>[0-9.x]|[,/](?=[0-9]))*+ [ ]*+ (?:{UNIT_PATTERN}[ ]*+)? | ,[ ]*+(?=[0-9]) )++ )
    (?P<joint> [ ,;/]*+ ) (?! [:=@] | times?\b | every\b | $ )""",
    re.IGNORECASE | re.VERBOSE,
)
_LAST_MARK = re.compile(rf".*(?=(?:{MARK.pattern}))", re.IGNORECASE)
_CLOCK = re.compile(r"(?<=[0-9]):[0-9]")
_TIME_OF_DAY = re.compile(r"[\s:][0-9]{1,2}:[0-5][0-9]$")
_LIST = re.compile(r"(?:^|[:=] *+)[\[({⟨]?[0-9]++[\s,;]++[0-9]++(?:[])}⟩\s,;]|$)")


def read_named(text: str) -> Iterator[Entry]:
    """Yield each task's name and the text of its deadline, or of its row."""
    one_line = "\n" not in text.strip()
    if one_line and max(map(text.count, (":", "=", "@", " every "))) > MAX_TASKS:
        raise InputError(TOO_MANY_TASKS)
    for number, line in content_lines(text):
        if simple := _SIMPLE.fullmatch(line):
            yield Entry(number, simple[1].rstrip(), simple[2])
        elif line.strip(",;\t -=_"):
            yield from (read_entry(number, piece) for piece in _pieces(number, line, one_line))


def read_entry(line: int, text: str) -> Entry:
    """Return the one task in a text."""
    if bullet := BULLET.match(text):
        text = text[bullet.end() :]
    if quoted := QUOTED.fullmatch(text):
        return Entry(line, _unquote(quoted[1]), quoted[2].rstrip(",; \t"))
    if text.count('"') == 2 and text[0] == text.rstrip(",;")[-1] == '"':
        text = text.rstrip(",;")[1:-1]  # A sheet of one column quotes the lines that hold a comma.
    name, value = split_at_mark(text) if MARK.search(text) else _split_unmarked(text)
    name = name.rstrip(":：=<≤–,\t ").removesuffix(" -").strip() or name.strip()
    if not value:
        raise not_a_task(line, text, "has no deadline")
    if _TIME_OF_DAY.search(text, max(len(text) - 10, 0)):
        cause = 'is ambiguous. Write a time as in "1 h 30 min", or put a space after the colon.'
        raise bad(line, text, cause)
    if _LIST.search(name):
        raise not_a_task(line, text, "mixes a list with a name")
    if name.lower() in ("slot", "problem"):
        raise bad(line, text, 'is a setting. Give it a line of its own, or put ";" around it.')
    check_name(line, text, name)
    return Entry(line, name or None, value)


def _split_unmarked(text: str) -> tuple[str, str]:
    """Among marked lines "Fern daily" is clear, but "Pump 2" is a name that lacks its deadline."""
    if is_quantity(text):
        return "", text
    name, value = split_at_space(text) or ("", "")
    return name, value if is_quantity(value, with_unit=True) else ""


def _pieces(number: int, line: str, one_line: bool) -> Iterator[str]:
    """Split a line that holds several tasks, as a command line does."""
    start = 0
    before_last_mark = None if QUOTED.match(line) else _LAST_MARK.match(line)
    last = before_last_mark.end() if before_last_mark else 0
    for match in _COMPLETE.finditer(line):
        if match.end() > last:
            break
        if _CLOCK.match(line, match.start()) and not _CLOCK.match(line, last):
            continue
        if line[match.end()] == "#" or not (one_line or match["joint"].strip()):
            raise several_tasks(number, line)
        yield line[start : match.start("joint")].strip()
        start = match.end()
    yield line[start:]


def _unquote(name: str) -> str:
    try:
        unquoted: str = json.loads(name, strict=False)
        unquoted.encode()
    except ValueError:  # Its backslashes are meant as they stand.
        return name[1:-1]
    return unquoted
