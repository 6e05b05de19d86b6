"""Turn written times into slots, and say what that assumed or rounded.

Times round the safe way: deadlines down, and least gaps and lengths up.
"""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from kvisits.model.durations import Duration, slot_length
from kvisits.model.errors import InputError, bad, quote
from kvisits.model.limits import MAX_DEADLINE
from kvisits.model.patterns import regex
from kvisits.model.units import CALENDAR, SECONDS
from kvisits.model.words import count
from kvisits.read.draft import Draft, Values

from .quantities import read_amount

# The fewest and the most days in 0, 1, ... 11 consecutive months.
_FEWEST_DAYS = (0, 28, 59, 89, 120, 150, 181, 212, 242, 273, 303, 334)
_MOST_DAYS = (0, 31, 62, 92, 123, 153, 184, 215, 245, 276, 306, 337)
_ASK = 'Say how long a slot is, with a line such as "slot: {}".'
# "Room 2 weekly" may be a name with a number, so it is no ground for a guess.
_BARE_RATE = regex(r"[0-9]++ [a-z]*ly", re.IGNORECASE)


class _Column(NamedTuple):
    """A column's distinct texts, each read once."""

    field: str
    lines: dict[str, int]  # the first line that has each text
    slots: dict[str, int]
    times: dict[str, Duration]


def to_slots(columns: Sequence[Values], lines: Sequence[int], draft: Draft) -> list[list[int]]:
    """Return each column in slots. Where the draft has no slot, it gets the times' own unit."""
    slot = draft.fields.get("slot")
    plain = [None if column.unit else _plain_numbers(column.texts) for column in columns]
    read = [_read(each, lines) for each, known in zip(columns, plain, strict=True) if not known]
    bare = [(lines[0], each.texts[0]) for each, known in zip(columns, plain, strict=True) if known]
    for column in read:
        texts = (text for text in column.slots if text and "slot" not in text.lower())
        bare += [(column.lines[text], text) for text in [next(texts, "")] if text]
    if bare:
        draft.note_bare_numbers()
    if timed := [column for column in read if column.times]:
        draft.timed = True
        length = slot_length(slot) if slot else _assume_slot(timed, min(bare, default=None), draft)
        for column in timed:
            _divide(column, length, draft.notes)
    found = (column.slots for column in read)
    pairs = zip(columns, plain, strict=True)
    return [known or list(map(next(found).__getitem__, each.texts)) for each, known in pairs]


def _plain_numbers(texts: Sequence[str]) -> list[int] | None:
    digits = "".join(texts)
    if digits.isascii() and digits.isdigit() and all(texts) and max(map(len, texts)) <= 15:
        values = list(map(int, texts))
        return values if min(values) else None
    return None


def _read(values: Values, lines: Sequence[int]) -> _Column:
    first = dict.fromkeys(values.texts, 0)
    first.update(zip(reversed(values.texts), reversed(lines), strict=True))
    column = _Column(values.field, first, {}, {})
    for text, line in first.items():
        if not text and values.field == "deadlines":
            raise InputError(f"On line {line}, the deadline is missing.", line)
        amount = read_amount(text, line, values.unit) if text else 1
        if isinstance(amount, Duration):
            column.times[text] = amount
        else:
            column.slots[text] = amount
    return column


def _assume_slot(columns: list[_Column], bare: tuple[int, str] | None, draft: Draft) -> Duration:
    """Take the times' one unit. Days, weeks, months and years mix, and then a slot is a day."""
    # A visit of minutes says nothing against a slot of a day, since it is rounded up to one.
    times = [
        (column.lines[text], text, time)
        for column in columns
        for text, time in _one_of_each_kind(column.times)
        if column.field != "lengths" or column is columns[0] or _whole_days(time)
    ]
    first_line, _, first = times[0]
    units = {time.unit for *_, time in times}
    things = sorted(units - SECONDS.keys() - CALENDAR.keys())
    unit = things[0] if things else min(units, key=_size)
    if bare:
        cause = f'Give it one, or add a line such as "slot: 1 {unit}" to let it count slots.'
        cause = "Give it one." if things else cause
        raise bad(*bare, f"has no unit, though {first} on line {first_line} has. {cause}")
    rates = [(line, text, time) for line, text, time in times if time.is_rate]
    if things and "closed" not in draft.settings:
        draft.notes.append(f"One slot was taken to be one {unit}.")
    if things:
        return Duration(1, "day" if "closed" in draft.settings else unit)
    if all(_whole_days(time) for *_, time in times) and not any(
        _BARE_RATE.fullmatch(text) for _, text, _ in rates
    ):
        mixed = len(units) > 1 and not units <= CALENDAR.keys()
        unit = "day" if mixed or rates or "closed" in draft.settings else unit
        unit = "month" if unit in CALENDAR and len(units) > 1 else unit
    elif rates:
        line, text, time = next((each for each in rates if not _whole_days(each[2])), rates[0])
        example = "1 h" if _size(time.unit) >= SECONDS["day"] else "10 ms"
        raise bad(line, text, f"is a rate, which needs a slot. {_ASK.format(example)}")
    elif len(units) > 1:
        line, text, _ = next(each for each in times if each[2].unit != first.unit)
        cause = f"is in another unit than {first} on line {first_line}."
        raise bad(line, text, f"{cause} {_ASK.format(f'1 {unit}')}")
    guess_slot(f"1 {unit}", draft)
    return Duration(1, unit)


def guess_slot(slot: str, draft: Draft) -> None:
    """Give the draft a slot that the user did not set, and say so."""
    draft.fields["slot"], draft.slot_guessed = slot, True
    draft.notes.append(f'One slot was taken to be {slot}. To change that, add a line "slot: …".')


def _one_of_each_kind(times: dict[str, Duration]) -> list[tuple[str, Duration]]:
    """Return the first time in each unit, and every rate."""
    firsts = {time.unit: text for text, time in reversed(times.items())}
    return [each for each in times.items() if each[1].is_rate or firsts[each[1].unit] is each[0]]


def _size(unit: str) -> Fraction:
    """Return about how many seconds a unit has, or 0 for a thing that is counted."""
    return SECONDS.get(unit) or CALENDAR.get(unit, Fraction()) * 28 * SECONDS["day"]


def _whole_days(time: Duration) -> bool:
    return _size(time.unit) * min(time.amount, 1) >= SECONDS["day"]


def _divide(column: _Column, slot: Duration, notes: list[str]) -> None:
    up = column.field != "deadlines"
    sizes = next((each for each in (SECONDS, CALENDAR) if slot.unit in each), None)
    sizes = sizes or {slot.unit: Fraction(1)}
    ratios = {
        unit: (size / sizes[slot.unit] / slot.amount).as_integer_ratio()
        for unit, size in sizes.items()
    }
    rounded = []
    in_days = False
    for text, (amount, unit, _) in column.times.items():
        if unit not in sizes:
            if unit not in CALENDAR or sizes is not SECONDS:
                raise bad(column.lines[text], text, _misfit(unit, slot))
            amount, unit, in_days = _days(amount * CALENDAR[unit], up), "day", True
        above, below = ratios[unit]
        whole, rest = divmod(amount.numerator * above, amount.denominator * below)
        if rest:
            whole += up
            rounded.append(text)
        if not whole:
            cause = f'is shorter than one slot of {slot}. Set a shorter one with a line "slot: …".'
            raise bad(column.lines[text], text, cause)
        if whole > MAX_DEADLINE:
            raise bad(
                column.lines[text], text, f"is too long. The limit is {MAX_DEADLINE:,} slots."
            )
        column.slots[text] = whole
    if in_days and up:
        notes.append("In least gaps and lengths, months are at their longest: one is 31 days.")
    elif in_days:
        notes.append("Months and years were taken at their shortest: one month is 28 days.")
    way = "up" if up else "down"
    for text in rounded[:3]:
        notes.append(
            f"On line {column.lines[text]}, {quote(text)} was rounded {way} to"
            f" {count(column.slots[text], 'slot')} of {slot}."
        )
    if rounded[3:]:
        notes.append(f"Also rounded {way}: {count(len(rounded) - 3, 'other duration')}.")


def _misfit(unit: str, slot: Duration) -> str:
    if not _size(slot.unit):
        return f"does not count {quote(slot.unit)}, an unknown unit of another task. Use one unit."
    if not _size(unit):
        return f"has the unknown unit {quote(unit)}. Give a time, or a number of slots."
    return f"is no fixed number of slots of {slot}. Give the slot in days."


def _days(months: Fraction, most: bool) -> Fraction:
    whole, part = divmod(months, 1)
    years, whole = divmod(whole, 12)
    if most:
        return 365 * years + (years + 3) // 4 + _MOST_DAYS[whole] + 31 * part
    return 365 * years + _FEWEST_DAYS[whole] + 28 * part
