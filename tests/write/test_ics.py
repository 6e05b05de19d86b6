"""A real calendar library expands the exported events."""

import random
from calendar import monthrange
from datetime import date, datetime, timedelta

import pytest
import recurring_ical_events
from icalendar import Calendar

from kvisits.model.errors import InputError
from kvisits.write.exports import export
from tests.read.reading import AWKWARD_NAMES
from tests.write.results import JOINED, plants, random_timetable, timetable

ROUNDS = 5


def events(result):
    return Calendar.from_ical(export(result, "ics").encode()).walk("VEVENT")


def expanded(result, first, end):
    calendar = Calendar.from_ical(export(result, "ics").encode())
    return recurring_ical_events.of(calendar).between(first, end)


def own_visits(result):
    length = result.timetable["length"]
    for task, starts in enumerate(result.timetable["starts"], 1):
        yield from ((task, slot + i * length) for slot in starts for i in range(ROUNDS))


@pytest.mark.parametrize(
    ("slot", "step", "start"),
    [
        ("1 day", timedelta(1), date(2027, 12, 20)),
        ("2 weeks", timedelta(14), date(2027, 1, 6)),
        ("1 day", timedelta(1), datetime(2027, 3, 20, 8, 30)),
        ("6 h", timedelta(hours=6), datetime(2027, 1, 4)),
        ("45 min", timedelta(minutes=45), datetime(2027, 1, 4, 23)),
        ("10 s", timedelta(seconds=10), datetime(2027, 1, 4, 23, 59, 5)),
    ],
)
def test_the_events_are_the_visits(slot, step, start):
    rng = random.Random(slot)
    for _ in range(5):
        result = random_timetable(rng, slot=slot, start=start.isoformat())
        found = expanded(result, start, start + ROUNDS * result.timetable["length"] * step)
        takes = result.instance.lengths
        assert sorted((e["SUMMARY"], e["DTSTART"].dt, e["DTEND"].dt) for e in found) == sorted(
            (f"task {t}", start + (s - 1) * step, start + (s - 1 + takes[t - 1]) * step)
            for t, s in own_visits(result)
        )


@pytest.mark.parametrize("day", [1, 28, 29, 30, 31])
@pytest.mark.parametrize(("slot", "months"), [("1 month", 1), ("1 quarter", 3), ("1 year", 12)])
def test_a_month_that_lacks_the_day_gives_its_last(day, slot, months):
    def begins(slot):
        year, month = divmod(2027 * 12 + (slot - 1) * months, 12)
        return date(year, month + 1, min(day, monthrange(year, month + 1)[1]))

    for length in 1, 2, 5, 12:
        result = timetable(length, [list(range(1, length + 1))], slot=slot, start=str(begins(1)))
        found = expanded(result, begins(1), begins(ROUNDS * length + 1))
        expected = [begins(slot) for _, slot in own_visits(result)]
        assert sorted(event["DTSTART"].dt for event in found) == sorted(expected)


def test_an_event_per_start_with_a_plain_rule_and_its_own_uid():
    text = export(plants(), "ics")
    assert text == export(plants(), "ics")
    assert text.count("RRULE:FREQ=WEEKLY;INTERVAL=2\r\n") == text.count("BEGIN:VEVENT") == 9
    assert "RDATE" not in text
    both = events(plants()) + events(plants(names=("Fern", "Fern", "Audit")))
    assert len({event["UID"] for event in both}) == 18


def test_names_stay_text_in_short_lines():
    names = (*AWKWARD_NAMES, *JOINED, "a\r\nEND:VEVENT", "a\\;b\\,c", "é" * 99, "x" + "🌵" * 60)
    result = timetable(1, [[1]] * len(names), names=names, slot="1 day", start="2027-01-04")
    lines = export(result, "ics").encode().split(b"\r\n")
    assert all(len(line) <= 75 and min(line.decode() + " ") == " " for line in lines)
    for name, event in zip(names, events(result), strict=True):
        if name and (name.replace("\n", "").isprintable() or name in JOINED):
            assert event["SUMMARY"] == name


@pytest.mark.parametrize(
    ("length", "fields", "words"),
    [
        (7, {"start": None}, "needs a start date"),
        (7, {"slot": None}, "needs a slot length"),
        (7, {"slot": "10 ms"}, "cannot hold slots of 10 ms"),
        (7, {"slot": "0.5 months"}, "whole months"),
        (7, {"start": "2027-01-04T08:00:00.5"}, "no fraction"),
        (10**7, {}, "past the year 9999"),
        (2**31 + 1, {"slot": "1 s"}, "cannot repeat every"),
    ],
)
def test_what_no_calendar_holds_is_refused(length, fields, words):
    result = timetable(length, [[length]], **{"slot": "1 day", "start": "2027-01-04"} | fields)
    with pytest.raises(InputError, match=words):
        export(result, "ics")


def test_too_many_events_are_refused(monkeypatch):
    monkeypatch.setattr("kvisits.write.ics.MAX_ICS_BYTES", 1000)
    with pytest.raises(InputError, match="too many visits"):
        export(plants(), "ics")
