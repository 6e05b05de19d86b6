"""Read tasks with a mark after their names: `Fern: 3`, `RPM every 250 ms`, `Speed @ 10 Hz`."""

import re
from collections.abc import Iterator

from kvisits.model.errors import InputError, bad
from kvisits.model.limits import MAX_TASKS, TOO_MANY_TASKS
from kvisits.model.patterns import regex
from kvisits.model.units import ADVERBS, UNIT_PATTERN
from kvisits.read.source import Entry, content_lines, unquote
from kvisits.read.time.quantities import CLOCK
from kvisits.read.time.timings import LONGEST_TIMING, is_timing

from .phrases import (
    BULLET,
    MARK,
    QUOTED,
    USUAL,
    check_name,
    not_a_task,
    several_tasks,
    split_at_mark,
    split_unmarked,
)

# A mark and a whole deadline, and what joins them to more text on the same line.
_COMPLETE = regex(
    rf"""(?: [:=@] | (?<!\S)every\b ) [ ]*+
    (?: (?:other[ ])? {UNIT_PATTERN} | (?:{"|".join(ADVERBS)})\b
      | (?> [0-9] (?>[0-9.x]|[,/](?=[0-9]))*+ [ ]*+ (?:{UNIT_PATTERN}[ ]*+)? | ,[ ]*+(?=[0-9]) )++ )
    (?P<joint> [ ,;/]*+ ) (?! [:=@] | times?\b | every\b | $ )""",
    re.IGNORECASE | re.VERBOSE,
)
_JOINT = regex(r"(?:; *+|, ++)(?=(?P<next>[^,;]{1,400}+))")
_CLOCK = regex(r"(?<=[0-9]):[0-9]")
_TIME_OF_DAY = regex(r"[\s:][0-9]{1,2}:[0-5][0-9]$")
_LIST = regex(r"(?:^|[:=] *+)[\[({⟨]?[0-9]++[\s,;]++[0-9]++(?:[])}⟩\s,;]|$)")


def read_named(text: str) -> Iterator[Entry]:
    """Yield each task's name and the text of its times."""
    one_line = "\n" not in text.strip()
    if one_line and max(map(text.count, (":", "=", "@", " every "))) > MAX_TASKS:
        raise InputError(TOO_MANY_TASKS)
    for number, line in content_lines(text):
        if simple := USUAL.fullmatch(line):
            yield number, simple[1], simple[2]
        elif line.strip(",;\t -=_"):
            for part in _parts(line):
                for piece in [part] if USUAL.fullmatch(part) else _pieces(number, part, one_line):
                    yield read_entry(number, piece)


def read_entry(line: int, text: str) -> Entry:
    """Return the one task in a text."""
    if bullet := BULLET.match(text):
        text = text[bullet.end() :]
    if simple := USUAL.fullmatch(text):
        return line, simple[1], simple[2]
    if parts := QUOTED.fullmatch(text):
        return line, unquote(parts[1]), parts[2].rstrip(",; \t")
    if text.count('"') == 2 and text[0] == text.rstrip(",;")[-1] == '"':
        text = text.rstrip(",;")[1:-1]  # A sheet of one column quotes the lines that hold a comma.
    name, value = split_at_mark(text) if MARK.search(text) else _among_marked(text)
    name = name.rstrip(":：=<≤–,\t ").removesuffix(" -").strip() or name.strip()
    if len(value) > 2 and value[0] == value[-1] and value[0] in "\"'":
        value = value[1:-1]
    if not value:
        raise not_a_task(line, text, "has no deadline")
    if _TIME_OF_DAY.search(text, max(len(text) - 10, 0)) and not CLOCK.search(value[-40:]):
        cause = 'is ambiguous. Write a time as in "1 h 30 min", or put a space after the colon.'
        raise bad(line, text, cause)
    if _LIST.search(name):
        raise not_a_task(line, text, "mixes a list with a name")
    if name.lower() in ("slot", "problem"):
        raise bad(line, text, 'is a setting. Give it a line of its own, or put ";" around it.')
    check_name(line, text, name)
    return line, name or None, value


def _among_marked(text: str) -> tuple[str, str]:
    """Among marked lines "Fern daily" is clear, but "Pump 2" is a name that lacks its deadline."""
    if is_timing(text):
        return "", text
    name, value = split_unmarked(text) or ("", "")
    return name, value if is_timing(value, with_unit=value[:1].isdigit()) else ""


def _parts(line: str) -> Iterator[str]:
    """Split a line at each ";" or ", " that stands between two whole tasks."""
    start = 0
    for joint in _JOINT.finditer(line):
        if joint.start() - start > 2 * LONGEST_TIMING:
            break
        part, following = line[start : joint.start()], joint["next"].strip()
        strong = joint[0][0] == ";"
        begins = (strong and following[:1].isalpha()) or MARK.search(following)
        if begins and _is_whole(part, strong) and not is_timing(following):
            yield part
            start = joint.end()
    yield line[start:]


def _is_whole(part: str, or_unmarked: bool) -> bool:
    if USUAL.fullmatch(part):
        return True
    if part.count('"') % 2 or _LIST.search(part):
        return False
    if MARK.search(part):
        return is_timing(split_at_mark(part)[1])
    return or_unmarked and bool(_among_marked(part)[1])


def _pieces(number: int, line: str, one_line: bool) -> Iterator[str]:
    """Split a line that holds several tasks, as a command line does."""
    start = 0
    several = _COMPLETE.search(line) and not QUOTED.match(line)
    last = len(split_at_mark(line)[0]) if several else 0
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
