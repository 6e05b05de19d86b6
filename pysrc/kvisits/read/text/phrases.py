"""Find where a task's name ends and its deadline begins."""

import re
from itertools import islice

from kvisits.model.errors import InputError, bad
from kvisits.model.limits import MAX_TASKS, TOO_MANY_TASKS
from kvisits.model.patterns import regex
from kvisits.model.qualifiers import EARLIEST, EXACT, LATEST, LOWER, TAKES, UPPER
from kvisits.model.units import UNIT_PATTERN, is_unit
from kvisits.read.source import IN_QUOTES, SAMPLE_LINES, content_lines
from kvisits.read.time.quantities import CLOCK, HOW_OFTEN, is_quantity
from kvisits.read.time.timings import LONGEST_TIMING, is_timing

BULLET = regex(r"[-*•–·]\s++(?:\[[ xX]\] )?(?=\S)")
MARK = regex(r"[:：=@≤≥]|(?<![^\s(\[])every\b", re.IGNORECASE)
QUOTED = regex(rf'("{IN_QUOTES}") *+(?:[:=]|(?=@|every\b))\s*+(.*+)')

# The usual line, which needs none of the care below.
_OF_TIMES = r"every|once|twice|thrice|least|most|than|exactly|precisely|strictly|times?|visits?|to"
_WORD = rf"(?!(?:{_OF_TIMES})\b)[^\W\d][\w.'-]*+(?> [0-9]++\b)?+"
USUAL = regex(
    rf"(?!(?:slot|problem)\b)({_WORD}(?> {_WORD})*+)(?: ?[:=] | ?(?=every |@ ))"
    r"((?:every |@ (?=.*z$))?[0-9]++(?:\.[0-9]++)?(?: ?([a-z]++))?)",
    re.IGNORECASE,
)

_TIME = rf"(?<![0-9.])[0-9][0-9.]*+(?:,[0-9]++)?(?:/[0-9]++)? ?{UNIT_PATTERN}"
TIMES = regex(rf"(?>{_TIME}[ ,;]*+)++", re.IGNORECASE)

_CELL = regex(rf"{_TIME}|[^\s,;]++", re.IGNORECASE)
_KEYWORD = regex(r"@|(?<!\S)(?:every|each|within)\b", re.IGNORECASE)
_LEAD = regex(rf"(?<!\S)(?:(?:{HOW_OFTEN}) )?$", re.IGNORECASE)
# Where the words about a task's times may begin.
_OPENING = regex(
    rf"@|[<>]=|[≤≥]|(?<![^\s,;|])(?:{UPPER}|{LOWER}|{EXACT}|{LATEST}|{EARLIEST}|{HOW_OFTEN}"
    rf"|{TAKES}|up to|every|each|within|between)(?![a-z])",
    re.IGNORECASE,
)
_BRACKETED = regex(r"[(\[]([^][()]{1,200}+)[])]\.?$")
_NUMBERS = regex(r"[-+0-9\[({<⟨][-0-9.,;x \t)\]}>⟩]*+")
# In "Pump 2 100 days" and "Pump 2 - 8 days" the first number is part of the name.
_PAST_THE_NAME = regex(r"[0-9]++ [0-9]|.* [-–—] ")
_CLAUSE = regex(r", [a-z]++:? [0-9a-z]")
_FIRST_PART = regex(r"([^,;]{1,200}+)[,;] ")
_LONGEST_PHRASE = 8
# Before a number, these words are taken to end a name, and not to bound the number.
NAME_ENDS = "max", "length", "duration"


def split_at_mark(text: str) -> tuple[str, str]:
    """Split before the words about times, such as "at least every", or at the last ":" or "=".

    >>> split_at_mark("Pump 2: 8"), split_at_mark("Run time twice every day")
    (('Pump 2', '8'), ('Run time ', 'twice every day'))
    """
    text = text.rstrip(",; \t")
    near = max(len(text) - LONGEST_TIMING, 0)
    if text[-1:] in ")]." and (inside := _BRACKETED.search(text, near)):
        name, value = text[: inside.start()], inside[1].strip()
        if is_timing(value) and not _KEYWORD.search(name, near) and not _has_value(name):
            return name, value
    clock = CLOCK.search(text, near) if text.count(":", near) > 1 else None
    if clock and not clock.start():
        return "", text
    end = clock.start() if clock and MARK.search(text, near, clock.start()) else len(text)
    mark = max(text.rfind(sign, 0, end) for sign in ":：=≤≥")
    earlier = max(text.rfind(sign, near, max(mark, 0)) for sign in ":：=")
    if earlier > 0 and is_timing(text[earlier + 1 :].strip()):  # As in "Fern: 9, min gap: 6".
        return text[:earlier], text[earlier + 1 :].strip()
    value = text[mark + 1 :].strip().removeprefix(">").lstrip()
    whole = mark >= 0 and is_timing(value)
    for start in (opening.start() for opening in _OPENING.finditer(text, near)):
        if (start or mark < 0) and not (whole and start > mark) and is_timing(text[start:]):
            return text[:start], text[start:]
    keywords = _KEYWORD.finditer(text, max(mark + 1, len(text) - 1000))
    keyword = max((word.start() for word in keywords), default=None)
    if keyword is None or whole:
        return (text[:mark], value) if mark >= 0 else ("", "")
    lead = _LEAD.search(text, max(keyword - 30, mark + 1), keyword)
    start = lead.start() if lead else keyword
    return text[:start], text[start:]


def split_at_space(text: str) -> tuple[str, str] | None:
    """Split before the longest run of last words that tells a task's times.

    >>> split_at_space("Pump 2 8"), split_at_space("Fern twice a week")
    (('Pump 2', '8'), ('Fern', 'twice a week'))
    """
    words = text.rsplit(None, _LONGEST_PHRASE)
    # A number alone is all that is needed. "Pump 2 - 8" and "Temp max 3" end their names before it.
    simple = text[-1:].isdigit() and {"to", "in", "per", "and", "takes"}.isdisjoint(words[1:])
    for size in (1,) if simple else range(len(words) - 1, 0, -1):
        value = " ".join(words[-size:])
        in_name = _PAST_THE_NAME.match(value) or words[-size].lower() in NAME_ENDS
        if size < len(words) and not in_name and is_timing(value):
            return text.rsplit(None, size)[0].removesuffix(" at"), value
    return None


def split_unmarked(text: str) -> tuple[str, str] | None:
    """Split a line that has no mark, so that its times are as long as they can be."""
    spaced = split_at_space(text)
    if not text.endswith((")", "]", ".")) and text.count(" ") < _LONGEST_PHRASE:
        return spaced
    name, value = split_at_mark(text)
    longer = name.strip() and is_timing(value) and not (spaced and len(spaced[1]) >= len(value))
    return (name.rstrip(" ,"), value) if longer else spaced


def split_times(text: str) -> list[str]:
    """Split "3 days, 4 days 2" into its numbers, each with its unit."""
    cells = [cell[0] for cell in islice(_CELL.finditer(text), MAX_TASKS + 1)]
    if len(cells) > MAX_TASKS:
        raise InputError(TOO_MANY_TASKS)
    return cells


def is_marked(line: str) -> bool:
    """Say whether a line is a name, then ":", "every" or the like, and then a deadline."""
    if ((usual := USUAL.fullmatch(line)) and is_unit(usual[3] or "s")) or QUOTED.match(line):
        return True
    if not MARK.search(line) and not _KEYWORD.search(line):
        return False
    name, value = split_at_mark(line)
    if not name or "\t" in name.strip() or name.rstrip()[-1:] in ",;|":
        return False
    value = value.strip("\"'")
    amount = value[keyword.end() :].lstrip() if (keyword := _KEYWORD.match(value)) else value
    return bool(_NUMBERS.fullmatch(amount) or TIMES.match(amount)) or is_timing(value)


def count_marked(text: str) -> int:
    """Return how many of a text's first lines are marked as named tasks."""
    return sum(is_marked(line) for _, line in islice(content_lines(text), SAMPLE_LINES))


def all_marked(text: str) -> bool:
    """Say whether a text's first lines are all named tasks, so that none is a header."""
    return all(is_marked(line) for _, line in islice(content_lines(text), SAMPLE_LINES))


def has_clauses(text: str) -> bool:
    """Say whether commas join the clauses of a sentence, as in "Ivy weekly, takes 1 h"."""
    lines = (line for _, line in islice(content_lines(text), SAMPLE_LINES) if _CLAUSE.search(line))
    return any(_CLAUSE.search((split_unmarked(line) or ("", ""))[1]) for line in lines)


def check_name(line: int, text: str, name: str) -> None:
    """Refuse a name that has swallowed a task, as "Fern daily, Ivy" has."""
    if MARK.search(name) and is_marked(name) and not re.search(r"[0-9]:[0-9]{2}", name):
        raise several_tasks(line, text)
    if first := _FIRST_PART.match(text, 0, len(name) + 2):
        _, value = split_at_space(first[1]) or ("", "")
        if is_marked(first[1]) or is_quantity(value, with_unit=True):
            raise several_tasks(line, text)


def _has_value(name: str) -> bool:
    """In "Fern: 3 (2)" and "Fern 3 days (weekly)" the brackets hold a second value."""
    words = name[-LONGEST_TIMING:].strip()
    marked = re.search(r"[:=] *+\S", words)
    return bool(marked) or is_quantity((split_at_space(words) or ("", ""))[1], with_unit=True)


def several_tasks(line: int, text: str) -> InputError:
    """Return the error for a line that could be one task or several."""
    cause = "is ambiguous. Give each task a line of its own, or put the name in quotes."
    return bad(line, text, cause)


def not_a_task(line: int, text: str, cause: str) -> InputError:
    """Return the error for a line that is no named task, with an example of one."""
    return bad(line, text, f'{cause}. Write a task as in "Fern: 3" or "Fern every 3 days".')
