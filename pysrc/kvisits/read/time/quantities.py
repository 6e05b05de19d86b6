"""Tell the text of a deadline from other words."""

import re

from kvisits.model.durations import LONGEST, Duration, read_quantity
from kvisits.model.errors import InputError
from kvisits.model.numerals import plain_digits
from kvisits.model.units import ADVERBS, NUMBER_WORDS

_NUMERIC = re.compile(r"[-+−]?\.?[0-9][0-9.,'’\s]*+(?:[eE][-+]?[0-9]++)?")
_DATE = re.compile(r"[0-9]{1,2}\.[0-9]{1,2}\.[0-9]{2,4}")
_OPENING = re.compile(
    rf"[0-9.@]|(?:at least|once|every|each|within|{'|'.join([*ADVERBS, *NUMBER_WORDS])})\b",
    re.IGNORECASE,
)


def is_quantity(text: str, with_unit: bool = False) -> bool:
    """Say whether a text is meant as a deadline, even a wrong one such as 2.5 or 0."""
    text = plain_digits(text)
    if _NUMERIC.fullmatch(text):
        return not with_unit and not _DATE.fullmatch(text)
    if len(text) > LONGEST or not _OPENING.match(text):
        return False
    try:
        quantity = read_quantity(text, 1)
    except InputError:
        return False
    return isinstance(quantity, Duration) or not with_unit
