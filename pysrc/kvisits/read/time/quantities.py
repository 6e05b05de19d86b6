"""Read one amount in any of its forms, and tell such a text from other words."""

import re
from fractions import Fraction

from kvisits.model.durations import LONGEST, Duration, read_quantity
from kvisits.model.errors import InputError, bad
from kvisits.model.numerals import plain_digits, read_decimal, read_whole
from kvisits.model.patterns import regex
from kvisits.model.units import ADVERBS, COUNTS, NUMBER_WORDS, SECONDS, WEEKDAYS, find_unit

_EVENTS = "days|plays|spins|spots|samples|readings|frames|polls|requests|updates|checks"
HOW_OFTEN = (
    rf"once|twice|thrice|(?:[0-9.]++|{'|'.join(COUNTS)})"
    rf" ?(?:times?|visits?|[x×]|(?:{_EVENTS})(?=/| per | an? ))"
)
CLOCK = regex(
    r"(?<![0-9])(?:([0-9]{1,9}) days?,? )?([0-9]{1,9}):([0-5][0-9]):([0-5][0-9](?:\.[0-9]{1,9})?)$"
)

_USUAL = regex(r"(?:every )?([1-9][0-9]{0,17}+) ?([a-zµ]*+)")
_NUMERIC = regex(r"[-+−]?\.?[0-9](?>[0-9.,'’\s]|_(?=[0-9]{3}\b))*+(?:[eE][-+]?[0-9]++)?")
_DATE = regex(r"[0-9]{1,2}\.[0-9]{1,2}\.[0-9]{2,4}")
_WORDS = "|".join(["at least", "once", "every", "each", "within", *ADVERBS, *NUMBER_WORDS])
_OPENING = regex(rf"[0-9.@]|(?-i:PT[0-9]|P[0-9]++DT)|bi|(?:{_WORDS})\b", re.IGNORECASE)
_LEAD = regex(r"(?:at least )?(?:(?:once )?(?:every|each) |within )?", re.IGNORECASE)
_ISO = regex(r"P(?:([0-9]++)D)?(?:T(?:([0-9]++)H)?(?:([0-9]++)M)?(?:([0-9]++)S)?)?")
_IN_A_SPAN = regex(
    rf"(?:({HOW_OFTEN}|[0-9.]++(?= ?/| per )) ?(?:/ ?|(?:in|within|per|every|each|an?) )"
    r"(?:any |every |each |an? )?)(.++)",
    re.IGNORECASE,
)
_SO_MANY_UNITS = regex(r"([0-9]++|[a-z]++)-([a-z]++)", re.IGNORECASE)
_THINGS = regex(r"every (?:(\S++) )?([^\W\d_]{3,}+)\.?", re.IGNORECASE)
_NO_THINGS = {"dozen", "hundred", "thousand", "million", "time", "few", "mhz"}
_DAYS = "|".join(f"{day[:3]}(?:{day[3:]}s?)?" for day in WEEKDAYS)
_WEEKDAY = regex(rf"(?:^|on )(?:other )?(?:{_DAYS}|weekdays?|weekends?)\b", re.IGNORECASE)
_TWO_WAYS = regex(r"bi-?(?:weekly|monthly|annual(?:ly)?)", re.IGNORECASE)


def read_amount(text: str, line: int, unit: str | None = None) -> int | Duration:
    """Return a number of slots or a duration. The unit of "every 4 songs" is "song".

    >>> [str(read_amount(text, 1)) for text in ("1:30:00", "3 times in 12 days", "every 4th song")]
    ['90 min', '4 days', '4 songs']
    """
    if (usual := _USUAL.fullmatch(text)) and (known := find_unit(usual[2] or unit or "")):
        return Duration(int(usual[1]), known)
    try:
        return read_quantity(text, line, unit)
    except InputError:
        words = " ".join(text[: LONGEST + 1].split())
        if unit and unit.startswith("per ") and _NUMERIC.fullmatch(words):
            words = f"{words} {unit}"
        if len(text) > LONGEST or not (amount := _rarer_form(words, line)):
            raise
        return amount


def is_quantity(text: str, with_unit: bool = False) -> bool:
    """Say whether a text is meant as a deadline, even a wrong one such as 2.5 or 0."""
    if (usual := _USUAL.fullmatch(text)) and find_unit(usual[2]):
        return True
    text = plain_digits(text)
    if _NUMERIC.fullmatch(text):
        return not with_unit and not _DATE.fullmatch(text)
    if len(text) > LONGEST or not _OPENING.match(text):
        return False
    if _TWO_WAYS.fullmatch(text):
        return True
    try:
        amount = read_amount(text, 1)
    except InputError:
        return False
    return isinstance(amount, Duration) or not with_unit


def _rarer_form(words: str, line: int) -> int | Duration | None:
    rest = _LEAD.sub("", words, count=1)
    if _TWO_WAYS.fullmatch(rest):
        raise bad(line, words, 'is ambiguous. Write it as in "every 2 weeks" or "twice a week".')
    if re.fullmatch(r"[0-9]++:[0-9]{2}", rest):
        raise bad(line, words, 'is ambiguous. Write it as in "1:30:00" or "1 h 30 min".')
    if _WEEKDAY.search(rest):
        raise bad(
            line,
            words,
            'names weekdays, to which a task cannot be tied. Write "exactly every 7 days" for the'
            ' same day each week, or close days for all tasks with "closed: Sat Sun".',
        )
    if (parts := CLOCK.match(rest) or _ISO.fullmatch(rest)) and any(parts.groups()):
        sizes = (SECONDS[unit] for unit in ("day", "h", "min", "s"))
        amounts = map(Fraction, parts.groups("0"))
        seconds = sum(amount * size for amount, size in zip(amounts, sizes, strict=True))
        unit = next((each for each in ("day", "min") if not seconds % SECONDS[each]), "s")
        return Duration(seconds / SECONDS[unit], unit) if seconds else None
    if rate := _IN_A_SPAN.fullmatch(rest):
        return _divide(read_amount(f"every {rate[2]}", line), _times(rate[1], line))
    if (parts := _SO_MANY_UNITS.fullmatch(rest)) and parts[2].lower() in ADVERBS:  # "6-monthly"
        size, unit = ADVERBS[parts[2].lower()]
        return Duration(size * _number(parts[1], line), unit)
    if rest != words and rest.lower() in COUNTS:
        return _number(rest, line)
    if "every " in words.lower() and (things := _THINGS.fullmatch(f"every {rest}")):
        thing = re.sub(r"(?<=[hsx])es$|(?<!s)s$", "", things[2].lower())
        if thing not in _NO_THINGS and thing not in NUMBER_WORDS and not find_unit(thing):
            return Duration(_number(things[1] or "1", line), thing)
    return None


def _number(word: str, line: int) -> int:
    digits = re.sub(r"(?<=[0-9])(?:st|nd|rd|th)$", "", word)
    return read_whole(NUMBER_WORDS.get(word.lower(), digits), line)


def _times(words: str, line: int) -> Fraction:
    first = re.split(r" |(?<=[0-9])(?=[^0-9.])", words.lower())[0]
    digits = "1" if first == "once" else NUMBER_WORDS.get(first, first).split()[0]
    if not (times := Fraction(*read_decimal(digits, line))):
        raise bad(line, words, "is too small. It must be more than 0.")
    return times


def _divide(span: int | Duration, times: Fraction) -> int | Duration | None:
    """So many visits within any span are sure if they come at even gaps."""
    if isinstance(span, int):
        return span // times
    return Duration(span.amount / times, span.unit, span.is_rate or times != 1)
