"""The names of slots."""

import random
from datetime import datetime, timedelta

import pytest

from kvisits.model.instance import Instance
from kvisits.write.timetable.dates import Calendar

WEEKDAYS = (1, 1, 1, 1, 1, 0, 0)


def calendar(slot, start=None, capacity=1):
    return Calendar(Instance("timetable", (9,), slot=slot, start=start, capacity=capacity))


@pytest.mark.parametrize(
    ("fields", "slot", "name"),
    [
        ((None,), 1200, "Slot 1,200"),
        ((None, "2027-01-04"), 2, "Slot 2"),
        (("1 day", "2027-01-04"), 1, "Mon 4 Jan 2027"),
        (("1 day", "2027-01-04T00:00"), 2, "Tue 5 Jan 2027"),
        (("1 day", "2027-01-04T08:30"), 2, "Tue 5 Jan 2027, 08:30"),
        (("24 h", "2028-02-28"), 2, "Tue 29 Feb 2028"),
        (("1 week", "2027-12-27"), 2, "Mon 3 Jan 2028"),
        (("1 month", "2027-01-31"), 2, "28 Feb 2027"),
        (("1 month", "2027-01-31"), 3, "31 Mar 2027"),
        (("1 quarter", "2027-11-30"), 2, "29 Feb 2028"),
        (("1 year", "2028-02-29"), 2, "28 Feb 2029"),
        (("1 year", "2028-02-29"), 7973, "29 Feb 10000"),
        (("1 day", "9999-12-31"), 2, "Sat 1 Jan 10000"),
        (("1 day", "0001-01-01"), 1, "Mon 1 Jan 1"),
        (("90 min", "2027-01-04T23:00"), 2, "Tue 5 Jan 2027, 00:30"),
        (("10 s", "2027-01-04"), 8, "Mon 4 Jan 2027, 00:01:10"),
        (("50 ms", "2027-01-04"), 2, "Mon 4 Jan 2027, 00:00:00.050"),
        (("1/60 s", "2027-01-04"), 2, "Mon 4 Jan 2027, 00:00:00.0166"),
        (("1 day",), 10, "Day 10"),
        (("1 day", None, WEEKDAYS), 10, "Week 2, Wed"),
        (("12 h", None, (1,) * 10 + (0,) * 4), 4, "Week 1, Tue, 12:00"),
        (("15 min",), 98, "Day 2, 00:15"),
        (("15 s",), 10, "Day 1, 00:02:15"),
        (("2 weeks",), 2, "Week 3"),
        (("1 quarter",), 2, "Month 4"),
        (("1 year",), 2, "Year 2"),
        (("0.5 months", "2027-01-04"), 2, "Slot 2"),
        (("50 ms",), 4, "150 ms"),
    ],
)
def test_the_name_of_a_slot(fields, slot, name):
    assert calendar(*fields).full(slot) == name


def test_dates_agree_with_datetime():
    rng = random.Random(1)
    for _ in range(300):
        start = datetime(1900, 1, 1) + timedelta(minutes=rng.randrange(10**8))
        minutes, slot = rng.choice([1, 7, 90, 1440, 10080]), rng.randint(1, 10**5)
        expected = start + timedelta(minutes=minutes * (slot - 1))
        dates = calendar(f"{minutes} min", start.isoformat())
        assert datetime.fromisoformat(dates.iso(slot)) == expected
        assert dates.moment(slot).weekday == expected.weekday()


def test_any_slot_has_a_date():
    eras = 10**30
    name = calendar("1 day", "2027-01-04").full(1 + 146_097 * eras)
    assert name == f"Mon 4 Jan {2027 + 400 * eras}"
