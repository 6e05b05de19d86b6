"""Read one number as people and spreadsheets write it, exactly."""

import re

from .errors import bad
from .limits import MAX_DEADLINE
from .patterns import regex

_DECIMAL = regex(r"\+?([0-9]*+)(?:[.,]([0-9]++))?(?:[eE]([-+]?[0-9]{1,3}))?")
_GROUPED = regex(r"[0-9]{1,3}(?>[.,'’_\s][0-9]{3})++(?:[.,][0-9]++)?")
_UNDERSCORED = regex(r"[1-9][0-9]{0,2}(?>_[0-9]{3})++(?:\.[0-9]++)?")
_WIDE_DIGITS = str.maketrans("０１２３４５６７８９", "0123456789")
_MOST_DIGITS = 60
_HINTS = {
    r"[-−–][0-9.,]++": "is negative. It must be at least 1.",
    r"[0-9]++\s*+[-–—]\s*+[0-9]++": "is not a number. Give one number, or a range such as 5..9.",
    r"[0-9]++\s*+[*^].*+": "is not a number. Write it out, or write 8x3 for three times 8.",
    r"\.\.\.?|…|\\[lc]?dots": "leaves numbers out. Write them all, or a range such as 5..9.",
    r"[0-9]++(?>[.,;\s]++[0-9]++)++": "is several numbers. Give one, or choose Var-k-Visits.",
    r"-": "is not a number. A list in YAML is not read: write the numbers without the dashes.",
    r"#.*+": 'is not a number. A comment begins with "# ".',
    r"[][(){}<>⟨⟩].*+|.*[][(){}<>⟨⟩].*+": "has a bracket that does not enclose the whole list.",
}


def plain_digits(text: str) -> str:
    """Replace the wide digits of East Asian keyboards."""
    return text if text.isascii() else text.translate(_WIDE_DIGITS)


def read_decimal(text: str, line: int) -> tuple[int, int]:
    """Return the numerator and denominator of a number with a decimal point or comma.

    >>> read_decimal("2.5", 1), read_decimal("4,0", 1), read_decimal("1E+06", 1)
    ((25, 10), (40, 10), (1000000, 1))
    """
    if len(text) > _MOST_DIGITS:
        if _DECIMAL.fullmatch(text):
            raise bad(line, text, f"has too many digits. The limit is {MAX_DEADLINE:,}.")
        raise bad(line, text, "is not a number.")
    if "_" in text and _UNDERSCORED.fullmatch(text):
        text = text.replace("_", "")
    if text[:1] != "0" and _GROUPED.fullmatch(text) and not _plainly_decimal(text):
        digits = re.sub(r"[^0-9]", "", text)
        raise bad(line, text, f"is ambiguous. Write numbers without separators, as in {digits}.")
    match = _DECIMAL.fullmatch(text)
    if not match or not (match[1] or match[2]):
        hints = (hint for pattern, hint in _HINTS.items() if re.fullmatch(pattern, text))
        raise bad(line, text, next(hints, "is not a number."))
    whole, decimals = match[1], match[2] or ""
    shift = int(match[3] or 0) - len(decimals)
    if shift > 0 and len(decimals) > 1:
        raise bad(line, text, "may have been rounded for display. Write all of its digits.")
    return int(whole + decimals) * 10 ** max(shift, 0), 10 ** max(-shift, 0)


def read_whole(text: str, line: int, limit: int = MAX_DEADLINE) -> int:
    """Return a whole number from 1 to the limit. Spreadsheets write 4 as 4.0, which is fine."""
    digits = text.removesuffix(".0")
    if len(digits) < _MOST_DIGITS and digits.isascii() and digits.isdigit():
        value = int(digits)
    else:
        numerator, denominator = read_decimal(plain_digits(text), line)
        value, rest = divmod(numerator, denominator)
        if rest:
            raise bad(line, text, "is not a whole number. Round it down, or use shorter slots.")
    if value < 1:
        raise bad(line, text, "is too small. It must be at least 1.")
    if value > limit:
        raise bad(line, text, f"is too large. The limit is {limit:,}.")
    return value


def _plainly_decimal(text: str) -> bool:
    """Tell 16.667 from 1.500, whose last zero would be pointless in a decimal fraction."""
    return re.fullmatch(r"[0-9]++\.[0-9]{2}[1-9]", text) is not None
