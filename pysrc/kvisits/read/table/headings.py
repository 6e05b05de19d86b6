"""What a heading says of its numbers: their role, and their unit."""

import re
from collections.abc import Collection
from typing import Literal

from kvisits.model.patterns import regex
from kvisits.model.units import ADVERBS, find_frequency, find_unit, is_unit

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
    THING_WORDS,
    UNREAD_WORDS,
    VAGUE_WORDS,
    VISIT_STEMS,
    WORK_WORDS,
)

# "unread" would change the question but cannot be read. "other" is no time at all, as a price is.
Role = Literal["deadlines", "min_gaps", "lengths", "copies", "exact", "unread", "other"]

_LONGEST = 60
_WORD = regex(r"[A-Z]?[^\W\dA-Z_]++|[A-Z]++(?![a-z])")
_HERTZ = regex(r"(?<![A-Za-z])[kKmMG]?(?i:hz)(?![A-Za-z])|(?<=[a-z]{2})Hz$")
_A_DEADLINE = regex(r"(?!1/)[0-9]|^every (?!n\b|x\b|how\b)\w", re.IGNORECASE)
_PER_SPAN = regex(r"(?:\bper|\bin|/) ?([0-9]++) ?([a-zµ]++)")
_SCALED = regex(r"[\[(] ?[x×*]? ?[0-9.]++ ?(?:[^\W\d]++)?[])]|[x×*] ?10++\b")
# So much in a time, as in "km/h" and "hours per week", is no number of visits.
MEASURE = regex(
    r"(?<![a-z])(?:[kcm]?[mglb]|mi|gal|deg|rad)/|[$€£°]"
    r"|^(?:hours|hrs|minutes|mins)(?: per | a |/)(?:day|week|month|year)",
    re.IGNORECASE,
)
_SURE_WORDS = DEADLINE_WORDS[0] | DEADLINE_WORDS[1]
_ANY_DEADLINE_WORD = set[str]().union(*DEADLINE_WORDS)


def words_of(heading: str) -> list[str]:
    """Return the words of a heading, also of one in snake_case or camelCase."""
    plain = heading[:_LONGEST].replace("'s", "").replace("’s", "")
    return [word.lower() for word in _WORD.findall(plain)]


def is_heading(cell: str, exactly: bool = False) -> bool:
    """Say whether a cell heads deadlines. `exactly` allows no other word but a unit."""
    if len(cell) > _LONGEST or _A_DEADLINE.search(_SCALED.sub("", cell)):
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
    timed = not _SURE_WORDS.isdisjoint(words)
    if not timed and (span := _PER_SPAN.search(lowered)) and find_unit(span[2]):
        return f"per {span[1]} {span[2]}"
    for index, word in enumerate(words):
        # In first place "min" is a minimum, and "d" a deadline.
        first_ok = len(word) > 3 or word in ("ms", "fps", "sps", "sec", "hrs", "wks")
        counted = words[index + 1 : index + 2] in (["per"], ["a"]) and word == "days"
        if is_unit(word) and (index or first_ok) and not counted:
            if word == "min" and (set(words[index + 1 :]) & GAP_WORDS or _has_other_unit(words)):
                continue
            per = "per" in words[:index] or words[index - 2 : index] in (
                ["times", "a"],
                ["days", "a"],
            )
            per = per or bool(re.search(rf"/ ?{word}\b|\b{word}(?:\^?-1|⁻¹)", lowered))
            return f"per {word}" if per and not timed else word
    often = [word for word in words if word in ADVERBS]
    counted = set(words) - set(often) <= RATE_WORDS | COUNT_WORDS
    return "per {} {}".format(*ADVERBS[often[0]]) if often and counted else None


def may_head_gaps(heading: str) -> bool:
    """Say whether a heading has a word of time or of visits, or else says nothing at all.

    >>> [may_head_gaps(text) for text in ("Watering", "Max", "d_i", "Torque", "Heart rate")]
    [True, True, True, False, False]
    """
    listed = words_of(heading)
    words = [word for word in listed if len(word) > 1 and word not in VAGUE_WORDS | RATE_WORDS]
    if not words or not words[0].isascii() or heading_unit(heading) or HIGH_WORDS & {*words}:
        return True
    return any(w in GAP_WORDS or w.startswith(VISIT_STEMS) or w.endswith("ing") for w in words)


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
    if words & {"exact", "exactly", "strict"}:
        return "exact"
    if words & {"cooldown", "holdoff"} or ({"no", "not"} & words and {"before", "often"} & words):
        return "min_gaps"
    if unit and len(listed) == 2 and listed[0] in ("from", "rest", "to"):
        return "deadlines" if (listed[0] == "to") != is_rate_unit(unit) else "min_gaps"
    if _SURE_WORDS.isdisjoint(words) and (role := _other_role(heading, words, unit, beside)):
        return role
    # "min" is minutes if it is the unit, unless a twin heading has "max" in its place.
    twin = "min" in words and ["max" if w == "min" else w for w in listed] in map(words_of, beside)
    if unit == "min" and listed.count("min") == 1 and listed[0] != "min" and not twin:
        words.remove("min")
    low, high = words & LOW_WORDS, words & HIGH_WORDS
    subject = {word for word in words - low - high - FILLERS if not is_unit(word)}
    if bool(low) == bool(high) or (subject and not subject & (GAP_WORDS | RATE_WORDS) and not unit):
        return None
    often = is_rate_unit(unit) or of_rates or (unit is None and bool(words & RATE_WORDS))
    often = often or ("every" in words and bool(words & {"least", "most"}))
    return "min_gaps" if bool(low) != often else "deadlines"


def _other_role(
    heading: str, words: set[str], unit: str | None, beside: Collection[str]
) -> Role | None:
    """Return the role of a heading that speaks of something else than gaps."""
    if words & UNREAD_WORDS:
        rest = words - UNREAD_WORDS - FILLERS - {"max", "slot", "start", "number"}
        return "unread" if all(map(is_unit, rest)) else "other"
    sampled = words & RATE_WORDS and words & {"frame", "sample", "sampling"} and not unit
    if sampled or heading in ("Year", "year", "pH") or MEASURE.search(heading[:_LONGEST]):
        return "other"
    others = words & OTHER_QUANTITIES - ({"age"} if "max" in words else set())
    if others or "%" in heading:
        return None if is_rate_unit(unit) and words & RATE_WORDS else "other"
    if words & GAP_WORDS:
        return None
    worked = ({"time", "slots"} & words and words & WORK_WORDS) or ("effort" in words and unit)
    if words & LENGTH_WORDS or worked:
        return "other" if words & {"m", "cm", "mm", "ft"} and "length" in words else "lengths"
    near = [words_of(each) for each in beside if each != heading]
    if words in ({"number"}, {"num"}) and all(each and {*each} <= THING_WORDS for each in near):
        return None  # Beside names alone, it has no deadlines to count.
    # "Sensor count" counts the things that the rows are, where "Coil count" describes each.
    things = THING_WORDS.union(*(each[:1] for each in near))
    subject = {word.removesuffix("s") for word in words - FILLERS - COUNT_WORDS} - things
    counts = words & COUNT_WORDS and (not subject or words & {"of", "many"})
    return "copies" if (counts or re.match(r"(?:#|[Nn]o\.?) of ", heading)) and not unit else None


def _has_other_unit(words: list[str]) -> bool:
    return any(is_unit(word) for word in words[1:] if word != "min")
