"""Turn what was written for each deadline into slots, and say what that assumed or rounded."""

from collections.abc import Sequence
from fractions import Fraction

from kvisits.model.durations import Duration, read_quantity, slot_length
from kvisits.model.errors import bad, quote
from kvisits.model.limits import MAX_DEADLINE
from kvisits.model.units import CALENDAR, SECONDS
from kvisits.model.words import count

# The fewest days in 0, 1, ... 11 consecutive months.
_FEWEST_DAYS = (0, 28, 59, 89, 120, 150, 181, 212, 242, 273, 303, 334)

# Each distinct text is read once, and remembers the first line that has it.
Written = dict[str, tuple[int, Duration]]


def to_slots(
    texts: Sequence[str], lines: Sequence[int], unit: str | None, slot: str | None, notes: list[str]
) -> tuple[list[int], str | None]:
    """Return each deadline in slots, and the slot: the given one, or the durations' one unit."""
    if unit is None and slot is None and (plain := _plain_numbers(texts)):
        return plain, None
    slots: dict[str, int] = {}
    times: Written = {}
    bare: tuple[int, str] | None = None
    for text, line in zip(texts, lines, strict=True):
        if text not in slots and text not in times:
            quantity = read_quantity(text, line, unit)
            if isinstance(quantity, Duration):
                times[text] = line, quantity
            else:
                slots[text] = quantity
                bare = bare or (None if "slot" in text.lower() else (line, text))
    if slot is not None and bare:
        notes.append(f"Numbers without a unit count slots of {slot}.")
    if times:
        slot = slot or _assume_slot(times, bare, notes)
        slots |= _divide(times, slot_length(slot), notes)
    return [slots[text] for text in texts], slot


def _plain_numbers(texts: Sequence[str]) -> list[int] | None:
    digits = "".join(texts)
    if digits.isascii() and digits.isdigit() and all(texts) and max(map(len, texts)) <= 15:
        values = list(map(int, texts))
        return values if min(values) else None
    return None


def _assume_slot(times: Written, bare: tuple[int, str] | None, notes: list[str]) -> str:
    units = {duration.unit for _, duration in times.values()}
    smallest = min(units, key=lambda unit: (unit in CALENDAR, (SECONDS | CALENDAR)[unit]))
    slot = str(Duration(1, smallest))
    ask = 'Say how long a slot is, with a line such as "slot: {}".'
    first_line, first = next(iter(times.values()))
    for text, (line, duration) in times.items():
        if duration.is_rate:
            example = "1 day" if SECONDS.get(duration.unit, 3600) >= 3600 else "10 ms"
            example = "1 h" if duration.unit == "day" else example
            raise bad(line, text, f"is a rate, which needs a slot. {ask.format(example)}")
        if duration.unit != first.unit:
            cause = f"is in another unit than {first} on line {first_line}."
            raise bad(line, text, f"{cause} {ask.format(slot)}")
    if bare:
        cause = f'Give it one, or add a line such as "slot: {slot}" to let it count slots.'
        raise bad(*bare, f"has no unit, though {first} on line {first_line} has. {cause}")
    notes.append(f'One slot was taken to be {slot}. To change that, add a line "slot: …".')
    return slot


def _divide(times: Written, slot: Duration, notes: list[str]) -> dict[str, int]:
    """Round down, since a visit that comes early is still in time."""
    sizes = CALENDAR if slot.unit in CALENDAR else SECONDS
    ratios = {
        unit: (size / sizes[slot.unit] / slot.amount).as_integer_ratio()
        for unit, size in sizes.items()
    }
    slots: dict[str, int] = {}
    rounded = []
    shortened = False
    for text, (line, (amount, unit, _)) in times.items():
        if unit not in sizes:
            if unit not in CALENDAR:
                cause = f"is no fixed number of slots of {slot}. Give the slot in days."
                raise bad(line, text, cause)
            amount, unit, shortened = _fewest_days(amount * CALENDAR[unit]), "day", True
        above, below = ratios[unit]
        whole, rest = divmod(amount.numerator * above, amount.denominator * below)
        if not whole:
            cause = f'is shorter than one slot of {slot}. Set a shorter one with a line "slot: …".'
            raise bad(line, text, cause)
        if whole > MAX_DEADLINE:
            raise bad(line, text, f"is too long. The limit is {MAX_DEADLINE:,} slots.")
        slots[text] = whole
        if rest:
            rounded.append(text)
    if shortened:
        notes.append("Months and years were taken at their shortest: one month is 28 days.")
    for text in rounded[:3]:
        notes.append(
            f"On line {times[text][0]}, {quote(text)} was rounded down to"
            f" {count(slots[text], 'slot')} of {slot}."
        )
    if rounded[3:]:
        notes.append(f"Also rounded down: {count(len(rounded) - 3, 'other duration')}.")
    return slots


def _fewest_days(months: Fraction) -> Fraction:
    whole, part = divmod(months, 1)
    return 365 * (whole // 12) + _FEWEST_DAYS[whole % 12] + 28 * part
