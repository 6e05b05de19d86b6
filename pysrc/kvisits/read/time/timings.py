"""Split what is said of a task's times into its deadline, its least gap and its length.

A bound on how often a task comes is the opposite bound on its gap: "at most 6 days apart" is a
deadline, and "at most every 6 days" is a least gap.
"""

import re
from functools import lru_cache

from kvisits.model.durations import Duration
from kvisits.model.errors import InputError, bad
from kvisits.model.patterns import regex
from kvisits.model.qualifiers import EARLIEST, EXACT, LATEST, LOWER, TAKES, UPPER
from kvisits.model.units import ADVERBS, COUNTS, NUMBER_WORDS

from .quantities import CLOCK, HOW_OFTEN, is_quantity, read_amount

LONGEST_TIMING = 200
# A cell that sets no limit.
NOTHING = regex(r"0(?:[.,]0++)?(?: ?[a-zµ]++)?|[-–—]|n/?a|none", re.IGNORECASE)

_BEFORE = regex(
    rf"(?:(?P<deadlines>{LATEST}|deadline)|(?P<min_gaps>{EARLIEST})|(?P<exact>{EXACT})"
    rf"|(?P<lengths>(?:each |which )?(?:{TAKES})(?: up to| at most)?|duration|length)"
    rf"|(?P<upper>{UPPER}|up to|max(?:imum|\.)?|<=|≤)|(?P<lower>{LOWER}|min(?:imum|\.)?|>=|≥))"
    r"(?![a-z])(?: of)?[ :=]*+",
    re.IGNORECASE,
)
_AFTER = regex(
    r",? (?:(?P<deadlines>at the latest|or (?:sooner|earlier|more often))"
    r"|(?P<min_gaps>at the earliest|or (?:later|longer|less often))"
    rf"|(?P<exact>{EXACT}|sharp)|(?P<upper>at (?:the )?most|max(?:imum)?|or less)"
    r"|(?P<lower>at (?:the )?least|minimum))$",
    re.IGNORECASE,
)
_OPENING = regex(
    rf"(?:bi|PT[0-9]|P[0-9]++DT|{_BEFORE.pattern}|(?:every|each|within|from|between|{HOW_OFTEN}"
    rf"|{'|'.join([*ADVERBS, *NUMBER_WORDS])})\b)",
    re.IGNORECASE,
)
_APART = regex(r" (?:apart|(?:in )?between(?: visits)?)$", re.IGNORECASE)
_CLAUSE_END = regex(
    rf"(?:[,;] ?| (?=\(|but |and |{TAKES}))\(?(?:(?:but|and) )?(?={_BEFORE.pattern}|every )",
    re.IGNORECASE,
)
_NUMBER = rf"[0-9][0-9.,_/]*|{'|'.join(COUNTS)}"
_RANGE = regex(
    r"(?P<lead>(?:once )?(?:every|each) |@ ?|)(?:from |(?P<between>between ))?"
    rf"(?P<first>(?:{_NUMBER})(?P<unit> ?[^\W\d]++)??)(?: ?(?:[-–—]|\.\.) ?| (?:to|or) |(?(between)"
    rf" and |(?!)))(?P<second>(?:{_NUMBER})(?P<rest>.*+))",
    re.IGNORECASE,
)
_FREQUENCY = regex(
    rf"@|(?:every|each|{HOW_OFTEN}|{'|'.join(ADVERBS)})\b|\S++ (?:per|an?) ", re.IGNORECASE
)
_SPACED_THOUSANDS = regex(
    r"(?<![0-9.,])[1-9][0-9]{0,2}+(?:(?>\s[0-9]{3})++(?= ?[^\W\d])|\s0[0-9]{2}(?>\s[0-9]{3})*+$)"
)


def split_timing(text: str, line: int, unit: str | None = None) -> dict[str, str]:
    """Return the text of each field that a timing gives. The texts are not yet known to be valid.

    >>> split_timing("every 3 to 4 weeks, takes 2 days", 1)
    {'min_gaps': '3 weeks', 'deadlines': '4 weeks', 'lengths': '2 days'}
    """
    if len(text) > LONGEST_TIMING or CLOCK.match(text):
        return {"deadlines": text}
    words = _SPACED_THOUSANDS.sub(lambda number: "".join(number[0].split()), " ".join(text.split()))
    found: dict[str, str] = {}
    start = 0
    for end in (*_CLAUSE_END.finditer(words), None):
        clause = words[start : end and end.start()].strip()
        clause = clause.rstrip(".)") if end or start else clause
        start = end.end() if end else 0
        for name, part in _read_clause(clause, line, unit):
            if name in found:
                raise bad(line, text, "sets the same limit twice. Keep the one that you mean.")
            found[name] = part
    return found


def is_timing(text: str, with_unit: bool = False) -> bool:
    """Say whether a text is meant as a deadline, a least gap or a length, or as several of them."""
    if text[:1].isalpha() and not _OPENING.match(text):
        return False
    return is_quantity(text, with_unit) or (
        len(text) <= LONGEST_TIMING and _is_phrase(text, with_unit)
    )


@lru_cache(maxsize=1024)  # Finding where a name ends asks about the same words several times.
def _is_phrase(text: str, with_unit: bool) -> bool:
    try:
        parts = list(split_timing(text, 1).values())
    except InputError:
        return False
    if parts == [text] or not all(map(is_quantity, parts)):
        return False
    return not with_unit or any(is_quantity(part, True) for part in parts)


def is_frequency(text: str) -> bool:
    """Say whether a text tells how often a task comes, as against how long its gaps are."""
    return bool(_FREQUENCY.match(text)) or (is_quantity(text, True) and _is_rate(text, 1, None))


def _read_clause(clause: str, line: int, unit: str | None) -> list[tuple[str, str]]:
    bound = None
    if before := _BEFORE.match(clause):
        bound, clause = before.lastgroup, clause[before.end() :]
    elif after := _AFTER.search(clause.removesuffix(".")):
        bound, clause = after.lastgroup, clause[: after.start()]
        if after[0].endswith("less") and clause.lower().startswith("every"):
            bound = "deadlines"  # There "or less" speaks of the gap.
    elif inside := re.fullmatch(rf"every (?:{EXACT}) (.++)", clause, re.IGNORECASE):
        bound, clause = "exact", inside[1]
    clause = _APART.sub("", clause)
    ends = _read_range(clause, line, unit)
    if ends and bound is None:
        return [("min_gaps", ends[0]), ("deadlines", ends[1])]
    if ends and bound == "lengths":
        return [("lengths", ends[1])]
    if bound == "exact":
        return [("min_gaps", clause), ("deadlines", clause)]
    if bound in ("upper", "lower"):
        often = bool(_FREQUENCY.match(clause)) or _is_rate(clause, line, unit)
        bound = "min_gaps" if often == (bound == "upper") else "deadlines"
    return [(bound or "deadlines", clause)]


def _read_range(clause: str, line: int, unit: str | None) -> tuple[str, str] | None:
    """Return the shorter gap and the longer one of "6-9 days" or "2 to 3 times a week"."""
    ends = _RANGE.fullmatch(clause)
    if not ends:
        return None
    first, second = ends["first"] + ("" if ends["unit"] else ends["rest"]), ends["second"]
    if not is_quantity(second):  # As in "every 4 to 6 songs".
        first, second = ends["lead"] + first, ends["lead"] + second
    if not (is_quantity(first) and is_quantity(second)):
        return None
    return (second, first) if _is_rate(second, line, unit) else (first, second)


def _is_rate(text: str, line: int, unit: str | None) -> bool:
    amount = read_amount(text, line, unit)
    return isinstance(amount, Duration) and amount.is_rate
