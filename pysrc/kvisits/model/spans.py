"""A number of slots as people say it. `slot` is the length of one, or None if it has none."""

from fractions import Fraction

from .durations import slot_length
from .units import CALENDAR, SECONDS

_WORDS = ("slot", "day", "week", "fortnight", *CALENDAR)


def span(slot: str | None, slots: int) -> str:
    """Return how long some slots last. Slots of whole days keep their own unit.

    >>> span(None, 7), span("1 day", 21), span("15 min", 6), span("10 ms", 150)
    ('7 slots', '21 days', '1 h 30 min', '1.5 s')
    """
    amount, unit, _ = slot_length(slot) if slot else (1, "slot", False)
    seconds = amount * SECONDS.get(unit, Fraction())
    if seconds % SECONDS["day"] == 0:
        return _quantity(slots * amount, unit)
    left, parts = slots * seconds, []
    for unit in "day", "h", "min":
        number, left = divmod(left, SECONDS[unit])
        if number:
            parts.append(_quantity(number, unit))
    if left or not parts:
        unit = next((u for u in ("s", "ms", "µs") if parts or left >= SECONDS[u]), "ns")
        parts.append(_quantity(left / SECONDS[unit], unit))
    return " ".join(parts)


def every(slot: str | None, least: int, most: int) -> str:
    """Return a gap, or a range of gaps.

    >>> every("1 day", 1, 1), every("1 day", 1, 3), every("50 ms", 19, 20)
    ('every day', 'every 1 to 3 days', 'every 950 ms to 1 s')
    """
    low, high = span(slot, least), span(slot, most)
    number, unit = low.split(" ", 1)
    if least == most:
        return f"every {unit if number == '1' and unit in _WORDS else low}"
    same_unit = unit.isalpha() and high.split(" ", 1)[1] in (unit, f"{unit}s")
    return f"every {number if same_unit else low} to {high}"


def _quantity(amount: Fraction | int, unit: str) -> str:
    """Write an amount exactly if six decimal places do that, and else rounded to three."""
    shown = round(Fraction(amount), 3) if 10**6 % amount.denominator else amount
    whole, part = divmod(int(shown * 10**6), 10**6)
    plural = "s" * (unit in _WORDS and amount != 1)
    return f"{whole:,}{f'.{part:06}'.rstrip('.0')} {unit}{plural}"
