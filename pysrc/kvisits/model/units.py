"""The words for units of time, and their sizes."""

from fractions import Fraction

SECONDS = {
    "ns": Fraction(1, 10**9),
    "µs": Fraction(1, 10**6),
    "ms": Fraction(1, 1000),
    "s": Fraction(1),
    "min": Fraction(60),
    "h": Fraction(3600),
    "day": Fraction(86400),
    "week": Fraction(7 * 86400),
    "fortnight": Fraction(14 * 86400),
}
# These have no fixed length in seconds, so they are measured in months.
CALENDAR = {"month": Fraction(1), "quarter": Fraction(3), "year": Fraction(12)}

ADVERBS = {
    "hourly": (1, "h"),
    "daily": (1, "day"),
    "nightly": (1, "day"),
    "weekly": (1, "week"),
    "fortnightly": (2, "week"),
    "monthly": (1, "month"),
    "quarterly": (3, "month"),
    "yearly": (1, "year"),
    "annually": (1, "year"),
    "annual": (1, "year"),
    **{
        f"{half}{joint}{year}": (6, "month")
        for half, year in (("semi", "annually"), ("semi", "annual"), ("half", "yearly"))
        for joint in ("", "-")
    },
}
WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
COUNTS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
NUMBER_WORDS = {
    **{word: str(number) for number, word in enumerate([*COUNTS, "eleven", "twelve"], 1)},
    "a": "1",
    "an": "1",
    "other": "2",
    "second": "2",
    "third": "3",
    "fourth": "4",
    "half": "0.5",
    "twice": "2 times",
    "thrice": "3 times",
}

_SPELLINGS = {
    "ns": "ns nsec nanosecond",
    "µs": "µs μs us usec µsec μsec microsecond",
    "ms": "ms msec millisecond millisec milli",
    "s": "s sec second",
    "min": "min minute",
    "h": "h hr hour",
    "day": "d day",
    "week": "w wk week",
    "fortnight": "fortnight",
    "month": "mo mth month",
    "quarter": "quarter",
    "year": "y yr year",
}
_UNITS = {
    spelling: unit
    for unit, words in _SPELLINGS.items()
    for word in words.split()
    for spelling in (word, word + "s" * (len(word) > 1 and word[-1] != "s"))
}
_HERTZ = {"hz": 1, "hertz": 1, "fps": 1, "sps": 1, "khz": 10**3, "ghz": 10**9}
# Only the case of the first letter tells these two apart.
_CASED_HERTZ = {"mHz": Fraction(1, 1000), "MHz": Fraction(10**6)}


UNIT_WORDS = {*_UNITS, *_HERTZ, "mhz", "slot", "slots"}
UNIT_PATTERN = rf"(?:{'|'.join(sorted(UNIT_WORDS))})\b"


def is_unit(word: str) -> bool:
    """Say whether a word is a unit of time or of frequency."""
    return bool(find_unit(word) or find_frequency(word))


def find_unit(word: str) -> str | None:
    """Return the standard name of a unit of time."""
    return _UNITS.get(word.lower())


def find_frequency(word: str) -> Fraction | None:
    """Return the size of a unit of frequency, in hertz."""
    return Fraction(_HERTZ[word.lower()]) if word.lower() in _HERTZ else _CASED_HERTZ.get(word)
