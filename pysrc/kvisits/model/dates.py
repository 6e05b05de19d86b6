"""The moment at which slot 1 of a timetable begins."""

import re
from datetime import date, datetime

from .errors import InputError, brief

_ISO = re.compile(
    r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?:[T ][0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]{1,6})?)?)?"
)


def read_start(value: object) -> str:
    """Return an ISO date, or a local date and time, in its standard spelling.

    >>> read_start("2027-01-04 08:30"), read_start(date(2027, 1, 4))
    ('2027-01-04T08:30', '2027-01-04')
    """
    text = value.isoformat() if isinstance(value, date) else value
    if not isinstance(text, str) or not _ISO.fullmatch(text):
        raise InputError(
            "The start must be a date such as 2027-01-04, or a local time such as"
            f" 2027-01-04T08:30 with no time zone, not {brief(text)}."
        )
    try:
        datetime.fromisoformat(text)
    except ValueError:
        raise InputError(f"The start {text} is not a date or time that exists.") from None
    return text.replace(" ", "T")
