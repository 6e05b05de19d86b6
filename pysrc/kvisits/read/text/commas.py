"""Tell a comma or space between two numbers from one inside a number, as in 1,000 or 2,5.

A run is digits joined by bare commas. One that cannot be a single number, such as 6,8,8, shows
that bare commas separate in this text. Otherwise a run among numbers that are separated in another
way is ambiguous. A run that stands alone is a list, since one task is no scheduling problem,
unless it is as short as the thousands that people do write.
"""

import re

from kvisits.model.errors import InputError, bad, quote
from kvisits.model.patterns import regex
from kvisits.read.source import line_at

_RUN = regex(r"(?<![0-9])[0-9]++(?>,[0-9]++)++")
_ZERO_GROUP = regex(r"(?<![0-9])[1-9][0-9]{0,2}+(?>(?:,|[^\S\t\n])0[0-9]{2}(?![0-9]))++")
_THIN_SPACE = regex(r"(?<![0-9])[0-9]{1,3}+(?>[\u2009\u202f][0-9]{3}(?![0-9]))++")
_SPACED = regex(r"(?<![^,;\t\n]) *+([1-9][0-9]{0,2}+(?>[ \xa0][0-9]{3}){1,2}+) *+(?![^,;\t\n])")
_SPACE_BETWEEN = regex(r"[0-9][ \xa0]++(?:[0-9]{1,2}+|[0-9]{4,}+)(?![0-9])")
_THOUSANDS = regex(r"[1-9][0-9]{0,2}(?>,[0-9]{3})++")
_SHORT_THOUSANDS = regex(r"[1-9][0-9]?,[0-9]{3}|[1-9](?:,[0-9]{3}){2}")
_DIGIT = regex(r"[0-9]")
_LOOSE_COMMA = regex(r",[\s.…]")


def check_grouping(text: str, line: int, notes: list[str]) -> None:
    """Refuse a list in which a separator could also be part of a number."""
    # Each pattern waits behind a test for a substring, which is many times faster.
    if any(sign in text for sign in (",0", " 0", "\xa0", "\u2009", "\u202f")) and (
        match := _ZERO_GROUP.search(text) or _THIN_SPACE.search(text)
    ):
        raise _ambiguous(match, line)
    if (" " in text or "\xa0" in text) and any(sign in text.strip() for sign in ",;\t\n"):
        spaced = _SPACED.search(text)
        if spaced and not _alone(spaced) and _others_single(text):
            raise _ambiguous(spaced, line)
    if "," in text:
        _check_commas(text, line, notes)


def _check_commas(text: str, line: int, notes: list[str]) -> None:
    thousands = decimal = None
    for run in _RUN.finditer(text):
        if _THOUSANDS.fullmatch(run[0]):
            thousands = thousands or run
        elif run[0].count(",") == 1:
            decimal = decimal or run
        else:
            return
    if thousands and (not _alone(thousands) or _SHORT_THOUSANDS.fullmatch(thousands[0])):
        raise _ambiguous(thousands, line)
    # Nobody writes decimal commas in a list that commas separate.
    if decimal and not _alone(decimal) and not _LOOSE_COMMA.search(text):
        raise _ambiguous(decimal, line)
    doubtful = thousands or (decimal if decimal and not _alone(decimal) else None)
    if doubtful and not any("separate numbers" in note for note in notes):
        notes.append(f"The commas in {quote(doubtful[0])} were taken to separate numbers.")


def _alone(match: re.Match[str]) -> bool:
    text = match.string
    return not (_DIGIT.search(text, 0, match.start()) or _DIGIT.search(text, match.end()))


def _others_single(text: str) -> bool:
    """Say whether some numbers stand alone between other separators, and spaces separate none."""
    single = re.search(r"(?<![^,;\t\n]) *+[0-9]++ *+(?![^,;\t\n])|[0-9][,;]", text)
    return bool(single) and not _SPACE_BETWEEN.search(text)


def _ambiguous(match: re.Match[str], line: int) -> InputError:
    written = match[0].strip()
    where = line_at(match.string, match.start(), line)
    parts = [part[:20] for part in re.split(r"[^0-9]", written, maxsplit=5)[:5]]
    if len(parts[1]) == 3:
        one = f"If it is one number, write {''.join(parts)}."
    else:
        one = "If it is one number, it must be whole."
    several = "" if parts[1][:1] == "0" else f" If it is several, write {', '.join(parts)}."
    return bad(where, written, f"is ambiguous. {one}{several}")
