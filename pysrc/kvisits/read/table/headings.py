"""What a heading says of its numbers: their role, and their unit."""

import re
from collections.abc import Collection
from typing import Literal

from kvisits.model.units import ADVERBS, find_frequency, find_unit

from .vocabulary import (
    COUNT_WORDS,
    DEADLINE_WORDS,
    FILLERS,
    GAP_WORDS,
    HIGH_WORDS,
    LENGTH_WORDS,
    LOW_WORDS,
    OTHER_QUANTITIES,
    RATE_WORDS,
    UNREAD_WORDS,
    WORK_WORDS,
)

# "unread" would change the question but cannot be read. "other" is no time at all, as a price is.
Role = Literal["deadlines", "min_gaps", "lengths", "copies", "exact", "unread", "other"]

_LONGEST = 60
_WORD = re.compile(r"[A-Z]?[^\W\dA-Z_]++|[A-Z]++(?![a-z])")
_HERTZ = re.compile(r"(?<![A-Za-z])[kKmMG]?(?i:hz)(?![A-Za-z])|(?<=[a-z]{2})Hz$")
_A_DEADLINE = re.compile(r"[0-9]|^every (?!n\b|x\b|how\b)\w", re.IGNORECASE)
_PER_SPAN = re.compile(r"(?:\bper|\bin|/) ?([0-9]++) ?([a-zµ]++)")
_SCALED = re.compile(r"[\[(] ?[x×*]? ?[0-9.]++ ?(?:[^\W\d]++)?[])]|[x×*] ?10++\b")
_ANY_DEADLINE_WORD = set[str]().union(*DEADLINE_WORDS)


def words_of(heading: str) -> list[str]:
    """Return the words of a heading, also of one in snake_case or camelCase."""
    plain = heading[:_LONGEST].replace("'s", "").replace("’s", "")
    return [word.lower() for word in _WORD.findall(plain)]


def is_heading(cell: str, exactly: bool = False) -> bool:
    """Say whether a cell heads deadlines. `exactly` allows no other word but a unit."""
    if len(cell) > _LONGEST or _A_DEADLINE.search(cell):
        return False
    words = words_of(cell)
    if exactly and len(words) > 1 + (heading_unit(cell) is not None):
        return False
    return not _ANY_DEADLINE_WORD.isdisjoint(words)


def heading_unit(heading: str) -> str | None:
    """Return the unit that a heading gives.

    >>> [heading_unit(text) for text in ("Period (ms)", "interval_days", "Times per week", "d")]
    ['ms', 'days', 'per week', None]
    """
    lowered, words = heading[:_LONGEST].lower(), words_of(heading)
    if hertz := _HERTZ.search(heading[:_LONGEST]):
        return hertz[0]
    timed = not (DEADLINE_WORDS[0] | DEADLINE_WORDS[1]).isdisjoint(words)
    if not timed and (span := _PER_SPAN.search(lowered)) and find_unit(span[2]):
        return f"per {span[1]} {span[2]}"
    for index, word in enumerate(words):
        # In first place "min" is a minimum, and "d" a deadline.
        first_ok = len(word) > 3 or word in ("ms", "fps", "sps", "sec", "hrs", "wks")
        if (find_unit(word) or find_frequency(word)) and (index or first_ok):
            if word == "min" and (set(words[index + 1 :]) & GAP_WORDS or _has_other_unit(words)):
                continue
            per = "per" in words[:index] or words[index - 2 : index] == ["times", "a"]
            per = per or bool(re.search(rf"/ ?{word}\b|\b{word}(?:\^?-1|⁻¹)", lowered))
            return f"per {word}" if per and not timed else word
    often = [word for word in words if word in ADVERBS]
    counted = set(words) - set(often) <= RATE_WORDS | COUNT_WORDS
    return "per {} {}".format(*ADVERBS[often[0]]) if often and counted else None


def is_rate_unit(unit: str | None) -> bool:
    """Say whether a unit from a heading is one of frequency."""
    return unit is not None and (unit.startswith("per ") or find_frequency(unit) is not None)


def is_scaled(heading: str) -> bool:
    """Say whether a heading counts in multiples, as "Period (10 ms)" and "Ticks x100" do."""
    return _SCALED.search(heading[:_LONGEST]) is not None


def heading_role(heading: str, beside: Collection[str] = (), of_rates: bool = False) -> Role | None:
    """Return what a heading's words make of a column. `beside` are the other headings.

    >>> [heading_role(text) for text in ("Min interval", "Interval (min)", "Max FPS", "Run time")]
    ['min_gaps', None, 'min_gaps', 'lengths']
    """
    unit, listed = heading_unit(heading), words_of(heading)
    words = set(listed)
    # "min" is minutes if it is the unit, unless a twin heading has "max" in its place.
    twin = "min" in words and ["max" if w == "min" else w for w in listed] in map(words_of, beside)
    if unit == "min" and listed.count("min") == 1 and listed[0] != "min" and not twin:
        words.remove("min")
    rest = {w for w in words - LOW_WORDS - HIGH_WORDS - FILLERS if not _is_unit(w)}
    if words & UNREAD_WORDS and not words & (DEADLINE_WORDS[0] | DEADLINE_WORDS[1]):
        return "unread"
    if words & {"exact", "exactly", "strict", "fixed"}:
        return "exact"
    is_other = words & OTHER_QUANTITIES or re.search(r"[%$€£°]", heading[:_LONGEST])
    if not words & (DEADLINE_WORDS[0] | DEADLINE_WORDS[1]):
        if words & LENGTH_WORDS or ("time" in words and words & WORK_WORDS):
            if not words & GAP_WORDS:
                return "other" if is_other else "lengths"
        elif (unit is None and heading.startswith("# of ")) or (
            unit is None and (rest <= COUNT_WORDS or "of" in words) and rest & COUNT_WORDS
        ):
            return "copies"
        elif is_other and not (is_rate_unit(unit) and words & RATE_WORDS):
            return "other"
    if words & {"cooldown", "holdoff"} or {"not", "before"} <= words:
        return "min_gaps"
    low, high = words & LOW_WORDS, words & HIGH_WORDS
    if bool(low) == bool(high) or (rest and not rest & (GAP_WORDS | RATE_WORDS) and not unit):
        return None
    often = is_rate_unit(unit) or of_rates or (unit is None and bool(words & RATE_WORDS))
    often = often or ("every" in words and bool(words & {"least", "most"}))
    return "min_gaps" if bool(low) != often else "deadlines"


def _is_unit(word: str) -> bool:
    return bool(find_unit(word) or find_frequency(word))


def _has_other_unit(words: list[str]) -> bool:
    return any(_is_unit(word) for word in words[1:] if word != "min")
