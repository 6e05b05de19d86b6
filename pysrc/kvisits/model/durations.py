"""Durations and rates in exact arithmetic. An instance may spell its slot as any of them."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from .errors import bad, quote
from .limits import MAX_DEADLINE
from .numerals import plain_digits, read_decimal, read_whole
from .patterns import regex
from .units import ADVERBS, CALENDAR, NUMBER_WORDS, SECONDS, find_frequency, find_unit

LONGEST = 80
_LEAD = regex(r"(?:(?:at least|once|every|each|within)\b|@) ?", re.IGNORECASE)
_TERM = regex(r"([0-9.][0-9.,_]*+(?:[eE][-+]?[0-9]++)?(?:/[0-9]++)?) ?([^\W\d]++)\.?(?: and|,)? ?")
_RATE = regex(r"([0-9.,]++) ?(?:x|×|times?)? ?(?:/|per |an? |each |every |(?=\w+ly$)) ?(\w++)")
_ORDINAL = regex(r"(?<=[0-9])(?:st|nd|rd|th)\b")


class Duration(NamedTuple):
    """A length of time. A rate is kept as its period, and suggests no slot."""

    amount: Fraction | int
    unit: str
    is_rate: bool = False

    def __str__(self) -> str:
        return _write(self.amount, self.unit)


def read_quantity(text: str, line: int, unit: str | None = None) -> int | Duration:
    """Return a number of slots, or a duration. `unit` is what a column's heading gives.

    >>> [str(read_quantity(text, 1)) for text in ("every other day", "@ 8 Hz", "1 h 30 min")]
    ['2 days', '0.125 s', '90 min']
    """
    if len(text) > LONGEST or (unit is None and text.isdigit()):
        return read_whole(text, line)
    words = " ".join(plain_digits(text).split()).removesuffix(".")
    is_rate = words.startswith("@")
    while lead := _LEAD.match(words):
        if lead[0].lower().startswith("once") and _RATE.fullmatch("1 " + words[lead.end() :]):
            words = re.sub(r"^(?:an?|per|every|each) |^/", "", words[lead.end() :])
        else:
            words = words[lead.end() :]
    if not re.search(r"[^\W\d_eE]", words):
        if unit is not None:
            return _read_duration(f"{words} {unit}", text, line)
        if is_rate:
            raise bad(line, text, "needs a unit, as in 10 Hz.")
        return read_whole(words or text, line)
    if find_unit(text):  # "Every day" is a deadline, and "day" is none.
        raise bad(line, text, "is a unit with no number.")
    words = _in_digits(words)
    if slots := re.fullmatch(r"(\S+) ?slots?", words, re.IGNORECASE):
        return read_whole(slots[1], line)
    return _read_duration(words, text, line)


@lru_cache(maxsize=16)
def slot_length(text: str, line: int = 1) -> Duration:
    """Return the length of a slot. Its `str` is the standard spelling, such as "1/60 s"."""
    length = read_quantity(text, line) if text else None
    if not isinstance(length, Duration):
        raise bad(line, text, 'is not a length of time. Write the slot as in "slot: 50 ms".')
    if max(length.amount.numerator, length.amount.denominator) > MAX_DEADLINE:
        raise bad(line, text, "has too many digits for a slot.")
    return length


def read_slot(text: str, line: int) -> str:
    """Return the length of a slot in its standard spelling."""
    return str(slot_length(text, line))


def slot_time(slot: str | None, slots: int) -> str | None:
    """Return the real time of so many slots, in the slot's unit, or None if there is no slot.

    >>> slot_time("50 ms", 5)
    '250 ms'
    """
    if slot is None:
        return None
    length = slot_length(slot)
    amount = length.amount * slots
    if isinstance(amount, Fraction) and _places(amount) is None:
        # Three more places than the slot's first digit keep neighbouring slots well apart.
        amount = round(amount, 3 + len(str(1 // length.amount)))
    return _write(amount, length.unit)


def exact_time(slot: str, slots: int) -> str:
    """Return text that reads back as exactly so many slots."""
    length = slot_length(slot)
    time = _write(length.amount * slots, length.unit)
    return time if len(time) < 25 else str(slots)


def _in_digits(words: str) -> str:
    """Turn "other day", "three days", "3rd day" and "weekly" into a number and a unit."""
    first, _, rest = words.partition(" ")
    lowered = first.lower()
    if not rest and lowered in ADVERBS:
        return "{} {}".format(*ADVERBS[lowered])
    if not rest and (find_unit(first) or lowered == "slot"):
        return f"1 {first}"
    if rest and lowered in NUMBER_WORDS:
        rest = re.sub(r"^an? ", "", rest) if lowered == "half" else rest
        return f"{NUMBER_WORDS[lowered]} {rest}"
    return _ORDINAL.sub("", words)


def _read_duration(words: str, text: str, line: int) -> Duration:
    if rate := _RATE.fullmatch(words):
        number, unit = ADVERBS.get(rate[2].lower(), (1, rate[2]))
        return Duration(number / _amount(rate[1], line), _unit(unit, text, line), True)
    terms = list(_TERM.finditer(words))
    if not terms or "".join(term[0] for term in terms) != words:
        raise bad(line, text, "is not a deadline. Write a number, or a time such as 250 ms.")
    if len(terms) == 1 and (frequency := find_frequency(terms[0][2])):
        return Duration(1 / (frequency * _amount(terms[0][1], line)), "s", True)
    parts = [Duration(_amount(term[1], line), _unit(term[2], text, line)) for term in terms]
    total = parts[0]
    for part in parts[1:]:  # As in "1 h 30 min": each unit is smaller than the one before.
        sizes = CALENDAR if total.unit in CALENDAR else SECONDS
        if part.unit not in sizes or sizes[part.unit] >= sizes[total.unit]:
            raise bad(line, text, "holds several times where one is expected.")
        amount = total.amount * sizes[total.unit] / sizes[part.unit] + part.amount
        total = Duration(amount, part.unit)
    return total


def _amount(text: str, line: int) -> Fraction:
    number, _, divisor = text.partition("/")
    amount = Fraction(*read_decimal(number, line)) / (read_whole(divisor, line) if divisor else 1)
    if not amount:
        raise bad(line, text, "is too small. It must be more than 0.")
    return amount


def _unit(word: str, text: str, line: int) -> str:
    if unit := find_unit(word):
        return unit
    if word.lower() == "m":
        raise bad(line, text, 'is ambiguous. Write "min" or "months".')
    known = "ns, µs, ms, s, min, h, days, weeks, months, years or Hz"
    raise bad(line, text, f"has the unknown unit {quote(word)}. Use {known}.")


def _places(amount: Fraction) -> int | None:
    """Return the number of decimal places that write an amount exactly, if there is one."""
    return next((places for places in range(25) if 10**places % amount.denominator == 0), None)


def _write(amount: Fraction | int, unit: str) -> str:
    number = str(amount)
    if isinstance(amount, Fraction) and (places := _places(amount)):
        whole, part = divmod(int(amount * 10**places), 10**places)
        number = f"{whole}.{part:0{places}}"
    plural = len(unit) >= 3 and unit != "min" and amount != 1
    return f"{number} {unit}{'s' if plural else ''}"
