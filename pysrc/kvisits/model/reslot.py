"""The same timetable instance with shorter slots."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

from .durations import Duration, slot_length
from .errors import InputError
from .instance import Instance
from .limits import MAX_TASKS
from .units import CALENDAR, SECONDS

_DECIMAL = 500, 250, 200, 100, 50, 25, 20, 10, 5, 2, 1
_CLOCK = 30, 20, 15, 10, 5, 2, 1
_ROUND = {
    "month": (6, 3, 2, 1),
    "week": (2, 1),
    "day": (3, 2, 1),
    "h": (12, 8, 6, 4, 3, 2, 1),
    "min": _CLOCK,
    "s": _CLOCK,
    **dict.fromkeys(("ms", "µs", "ns"), _DECIMAL),
}


def shorter_slots(slot: str, most_times: int) -> Iterator[str]:
    """Yield the round slots that are shorter than this one, by at most a factor, the longest first.

    >>> list(shorter_slots("1 min", 5))
    ['30 s', '20 s', '15 s']
    """
    for unit, amounts in _ROUND.items():
        if unit not in CALENDAR or slot_length(slot).unit in CALENDAR:
            rounds = (str(Duration(amount, unit)) for amount in amounts)
            yield from (each for each in rounds if 1 < _ratios(slot, each)[0] <= most_times)


def with_slot(instance: Instance, slot: str) -> Instance:
    """Return the instance with the same real times in other slots, or raise InputError.

    Deadlines round down, and least gaps and lengths up. A visit of one slot still takes one slot,
    and a least gap of one slot, which is no limit, stays none.

    >>> with_slot(Instance("timetable", (1, 3), lengths=(1, 2), slot="10 ms"), "4 ms").lengths
    (1, 5)
    """
    least, most = _ratios(instance.slot or "", slot)
    capacity, cycle = instance.capacity, instance.cycle_length
    for slots in (cycle, isinstance(capacity, tuple) and len(capacity)):
        if slots and (least != most or (slots * least).denominator > 1):
            raise InputError(f"The cycle or the capacity's list is no whole number of {slot}.")
    if isinstance(capacity, tuple):
        above, below = least.as_integer_ratio()
        slots = min(len(capacity) * above // below, MAX_TASKS + 1)
        capacity = tuple(
            min(capacity[new * below // above : -(-(new + 1) * below // above)])
            for new in range(slots)
        )
    gaps = zip(instance.min_gaps, instance.deadlines, strict=False)
    return replace(
        instance,
        slot=slot,
        deadlines=tuple(floor(deadline * least) for deadline in instance.deadlines),
        min_gaps=tuple(1 if gap == 1 < deadline else ceil(gap * most) for gap, deadline in gaps),
        lengths=tuple(1 if length == 1 else ceil(length * most) for length in instance.lengths),
        capacity=capacity,
        cycle_length=cycle and int(cycle * least),
    )


def _ratios(old: str, new: str) -> tuple[Fraction, Fraction]:
    """Return the fewest and the most new slots in an old one. They differ from months to days."""
    before, after = slot_length(old), slot_length(new)
    if before.unit in CALENDAR and after.unit in SECONDS:
        days = before.amount * CALENDAR[before.unit] * SECONDS["day"]
        days /= after.amount * SECONDS[after.unit]
        return 28 * days, 31 * days
    sizes = SECONDS | CALENDAR
    ratio = before.amount * sizes[before.unit] / (after.amount * sizes[after.unit])
    return ratio, ratio
