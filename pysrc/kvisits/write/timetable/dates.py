"""When a slot begins, in English whatever the locale.

Times are those of a wall clock with no time zone, so a day always has 24 hours.
"""

from datetime import date, datetime, timedelta
from fractions import Fraction
from typing import NamedTuple

from kvisits.model.durations import slot_length, slot_time
from kvisits.model.instance import Instance
from kvisits.model.spans import span
from kvisits.model.timetables import capacities
from kvisits.model.units import CALENDAR, SECONDS

DAY = 86_400
WEEK = 7 * DAY
GIGA = 10**9

_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
# Dates and weekdays repeat every 400 years, which takes `date` past its last year, 9999.
_ERA_YEARS, _ERA_DAYS = 400, 146_097


class Moment(NamedTuple):
    """A date and a time of day. Monday is weekday 0."""

    year: int
    month: int
    day: int
    weekday: int
    nanoseconds: int


class Calendar:
    """The real times of one instance's slots.

    A slot lasts `seconds` or whole `months`. The other is 0, and both are if its length is not
    known. `start` is None unless the slots have dates.

    >>> calendar = Calendar(Instance("timetable", (9,), slot="6 h", start="2027-01-04"))
    >>> calendar.heading(7), calendar.label(7), calendar.iso(7), calendar.span(5)
    ('Tue 5 Jan 2027', '12:00', '2027-01-05 12:00', '1 day 6 h')
    """

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        amount, unit, _ = slot_length(instance.slot) if instance.slot else (1, "slot", False)
        self.seconds = amount * SECONDS.get(unit, Fraction())
        months = amount * CALENDAR.get(unit, Fraction())
        self.months = months.numerator if months.denominator == 1 else 0
        self.start, self._opens = None, 0
        if instance.start and (self.seconds or self.months):
            self.start = datetime.fromisoformat(instance.start)
            time = self.start - datetime.min
            self._opens = time.seconds * GIGA + time.microseconds * 1000
        self.whole_days = bool(self.seconds or self.months) and self.seconds % DAY == 0
        self.all_day = self.whole_days and not self._opens
        # A capacity that repeats by the week counts from a Monday, even with no start.
        week = len(capacities(instance)) * self.seconds
        self._weekly = 0 < self.seconds <= DAY and week % WEEK == 0
        self._places = _places(self.seconds, Fraction(self._opens, GIGA))

    def moment(self, slot: int) -> Moment:
        """Return when a slot begins, counting from a Monday if there is no start.

        Slots of months keep the start's day of the month, or take the last of a shorter month.
        """
        start = self.start or datetime.min
        if self.months:
            year, month = divmod(12 * start.year + start.month - 1 + (slot - 1) * self.months, 12)
            eras, time = (year - 1) // _ERA_YEARS, self._opens
            first = date(year - eras * _ERA_YEARS, month + 1, 1)
            last = (first + timedelta(31)).replace(day=1) - timedelta(1)
            day = first.replace(day=min(start.day, last.day))
        else:
            days, time = self._elapsed(slot)
            eras, days = divmod(start.toordinal() - 1 + days, _ERA_DAYS)
            day = date.fromordinal(days + 1)
        return Moment(day.year + eras * _ERA_YEARS, day.month, day.day, day.weekday(), time)

    def label(self, slot: int) -> str:
        """Return the name of a slot under its heading, such as "Mon 4 Jan" or "08:30"."""
        return self._words(slot)[1]

    def heading(self, slot: int) -> str:
        """Return the year, day or week that a slot falls in, or "" if its label needs none."""
        return self._words(slot)[0]

    def full(self, slot: int) -> str:
        """Return a name of a slot that needs no heading."""
        heading, label = self._words(slot)
        if self.start and self.whole_days:
            return f"{label} {heading}" + ("" if self.all_day else f", {self._clock(self._opens)}")
        return f"{heading}, {label}" if heading else label

    def iso(self, slot: int) -> str | None:
        """Return the date and any time in the form that spreadsheets read, if slots have dates."""
        if self.start is None:
            return None
        year, month, day, _, time = self.moment(slot)
        return f"{year:04}-{month:02}-{day:02}" + ("" if self.all_day else f" {self._clock(time)}")

    def weekday(self, slot: int) -> str:
        """Return the weekday of a slot that lasts a day, or "" if that is not known."""
        known = self.seconds == DAY and (self.start or self._weekly)
        return _WEEKDAYS[self.moment(slot).weekday] if known else ""

    def span(self, slots: int) -> str:
        """Return how long some slots last."""
        return span(self.instance.slot, slots)

    def _words(self, slot: int) -> tuple[str, str]:
        if self.start:
            year, month, day, weekday, time = self.moment(slot)
            text = f"{day} {_MONTHS[month - 1]}"
            text = text if self.months else f"{_WEEKDAYS[weekday]} {text}"
            return (str(year), text) if self.whole_days else (f"{text} {year}", self._clock(time))
        if self.months:
            months = (slot - 1) * self.months
            return "", f"Month {months + 1:,}" if self.months % 12 else f"Year {months // 12 + 1:,}"
        if self.seconds < 1 and not self._weekly:
            offset = slot_time(self.instance.slot, slot - 1) if self.seconds else None
            return "", offset or f"Slot {slot:,}"
        days, time = self._elapsed(slot)
        week, weekday_name = f"Week {days // 7 + 1:,}", _WEEKDAYS[days % 7]
        if not self.whole_days:
            text = f"{week}, {weekday_name}" if self._weekly else f"Day {days + 1:,}"
            return text, self._clock(time)
        if self._weekly:
            return week, weekday_name
        return "", f"Day {days + 1:,}" if self.seconds % WEEK else week

    def _elapsed(self, slot: int) -> tuple[int, int]:
        """Return the days and nanoseconds from the first day's midnight to a slot."""
        time = (slot - 1) * self.seconds.numerator * GIGA // self.seconds.denominator
        return divmod(self._opens + time, DAY * GIGA)

    def _clock(self, nanoseconds: int) -> str:
        seconds, part = divmod(nanoseconds, GIGA)
        text = f"{seconds // 3600:02}:{seconds // 60 % 60:02}"
        if self._places is None:
            return text
        return f"{text}:{seconds % 60:02}.{f'{part:09}'[: self._places]}".rstrip(".")


def _places(step: Fraction, opens: Fraction) -> int | None:
    """Return the decimal places that a clock's seconds need, or None if it needs no seconds."""
    if step % 60 == opens % 60 == 0:
        return None
    exact = (p for p in (0, 3, 6, 9) if (step * 10**p) % 1 == (opens * 10**p) % 1 == 0)
    return next(exact, 2 + len(str(1 // step)) if step else 6)
