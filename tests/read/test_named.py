"""Named tasks, durations and rates."""

import pytest

from kvisits.model.durations import slot_time
from kvisits.read.detect import read
from tests.read.reading import deadlines, notes, refusal, tasks


@pytest.mark.parametrize(
    "text",
    [
        "Pump 2: 8\nOil temp: 10",
        "Pump 2 = 8\nOil temp every 10",
        "Pump 2:8\nOil temp：１０",
        "Pump 2:\t8,\nOil temp:\t10.0,",
        "- Pump 2: every 8 slots\n* Oil temp <= 10",
        '"Pump 2": 8\n"Oil temp" every 10',
        "Pump 2: 8; Oil temp: 10",
        "Pump 2: 8, Oil temp every 10",
        "Pump 2: 8 Oil temp: 10",
        "Pump 2 8\nOil temp 10",
        "Pump 2 - 8\nOil temp - 10",
        "Rounds 2026\n\nPump 2: 8\n\nOil temp: 10",
        "Tasks:\nPump 2: 8\nOil temp: 10",
    ],
)
def test_ways_to_name_tasks(text):
    assert tasks(text) == [("Pump 2", 8), ("Oil temp", 10)]


@pytest.mark.parametrize(
    "name",
    [
        "Hall, east",
        "Heart rate, left",
        "A-",
        "Round 10:30",
        "10:30 round",
        "Run time",
        "Water each plant",
        "101",
        "🌵",
        "#1",
    ],
)
def test_a_name_may_hold_what_also_marks_a_deadline(name):
    assert tasks(f"{name}: 3\n{name} every 4") == [(name, 3), (name, 4)]


def test_k_is_a_task_among_tasks_named_by_letters():
    assert tasks("j: 4\nk: 5") == [("j", 4), ("k", 5)]


@pytest.mark.parametrize(
    ("slot", "written", "slots"),
    [
        ("50 ms", "every 200ms", 4),
        ("50ms", "@ 5 Hz", 4),
        ("50 ms", "at 0.5 Hz", 40),
        ("50 ms", ": 4/s", 5),
        ("10 µs", "@ 2.5kHz", 40),
        ("1 ns", "@ 1 MHz", 1000),
        ("1 s", "@ 1 mHz", 1000),
        ("0.1 s", "every 0.3 s", 3),
        ("0,1 s", "every 0,7 sec", 7),
        ("60 Hz", "every 50 ms", 3),
        ("1/3 s", "every second", 3),
        ("15 min", "every 1 h 30 min", 6),
        ("15 min", "every half hour", 2),
        ("1 h", "3 times a day", 8),
        ("1 h", "twice daily", 12),
        ("1 h", "2 times every day", 12),
        ("1 day", "daily", 1),
        ("1 day", "every day", 1),
        ("1 day", "every other day", 2),
        ("1 day", ": Every 3rd Day", 3),
        ("1 day", "every three days.", 3),
        ("1 day", "at least once every 2 weeks", 14),
        ("1 day", "once a week", 7),
        ("1 month", "every 2 years", 24),
        ("1 month", "quarterly", 3),
    ],
)
def test_durations_are_exact(slot, written, slots):
    text = f"slot: {slot}\nFern {written}"
    assert tasks(text) == [("Fern", slots)]
    assert "rounded" not in notes(text)


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        (
            "slot: 50 ms\nRPM every 249 ms",
            [4],
            'line 2, "every 249 ms" was rounded down to 4 slots',
        ),
        ("slot: 1 day\nFern twice a week", [3], "rounded down"),
        ("slot: 1 day\na: 1 month\nb: 2 months\nc: 1 year", [28, 59, 365], "shortest"),
        ("a every 4 weeks\nb weekly", [4, 1], "One slot was taken to be 1 week"),
        ("100ms 250ms", [100, 250], "1 ms"),
        ("3 days, 2 days", [3, 2], "1 day"),
        ("Period (ms)\n30\n40", [30, 40], "1 ms"),
        ("a: 3\nb: 100 ms\nslot = 50 ms", [3, 2], "count slots of 50 ms"),
        ("slot: 50 ms; a every 200ms; b @ 5 Hz; b: 1 s", [4, 4, 20], '2 tasks are named "b"'),
        ("Fern daily\n\nIvy: 4 days", [1, 4], "1 day"),
        ("Fern 3\nIvy 4", [3, 4], '"Fern" was read as a name'),
        ("Plants\n\nFern: 3", [3], '"Plants", was skipped as a title'),
    ],
)
def test_what_was_assumed_is_told(text, expected, note):
    assert deadlines(text) == expected
    assert note in notes(text)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("a every 3 h\nb every 2 weeks", 2, "slot: 1 h"),
        ("a @ 10 Hz", 1, "needs a slot"),
        ("a: 3 days\nb: 4", 2, "no unit"),
        ("slot: 1 s\na @ 10", 2, "needs a unit"),
        ("slot: 1 s\na @ 0 Hz", 2, "more than 0"),
        ("slot: 1 s\na @ 1 mhz", 2, "unknown unit"),
        ("slot: 1 s\na every 5m", 2, '"min" or "months"'),
        ("slot: 1 s\na every 10 ms", 2, "shorter than one slot"),
        ("slot: 1 ms\na every 1,500 ms", 2, "ambiguous"),
        ("slot: 1 ms\na every 1.500 s", 2, "ambiguous"),
        ("slot: 1 ns\na every 20 days", 2, "1,000,000,000,000,000"),
        ("slot: 1 month\na every 40 days", 2, "no fixed number"),
        ("slot: 5\na: 3", 1, "length of time"),
        ("slot: 0 ms\na: 3", 1, "more than 0"),
        ("slot: 1 s\na: 3\nslot: 2 s", 3, "again"),
        ("a every 200ms slot: 50 ms", 1, "setting"),
        ("a every 2-3 days", 1, "least gap"),
        ("a: 3\nb: 2.5", 2, "not a whole number"),
        ("a: 3\nb: 2,5", 2, "not a whole number"),
        ("a: 1,000", 1, "ambiguous"),
        ("a every 1:30", 1, "1 h 30 min"),
        ("D = {6, 8}, n = 2", 1, "mixes a list"),
        ("a every 1,500", 1, "ambiguous"),
        ("a: 1 every 3 days", 1, "ambiguous"),
        ("a: 3 4", 1, "Var-k-Visits"),
        ("a: 3\nb:", 2, "no deadline"),
        ("Fern\nIvy: 2", 1, "no deadline"),
        ("Pump 2\nPump 10: 4", 1, "no deadline"),
        ("Pump 1\nPump 2", 2, "no deadline"),
        ("Fern 3 Ivy 2", 1, "where the name ends"),
        ("Fern daily, Ivy weekly", 1, "ambiguous"),
        ("a: 3 b: 4\nc: 5", 1, "ambiguous"),
        ("6 8 8 n=3", 1, "mixes a list"),
    ],
)
def test_error_gives_line_and_cause(text, line, cause):
    message = refusal(text)
    assert f"line {line}," in message
    assert cause in message


@pytest.mark.parametrize(
    ("slot", "slots", "time"),
    [
        (None, 5, None),
        ("50 ms", 5, "250 ms"),
        ("1 day", 1, "1 day"),
        ("2 weeks", 3, "6 weeks"),
        ("0.1 s", 3, "0.3 s"),
        ("1/60 s", 30, "0.5 s"),
        ("1/60 s", 1, "0.01667 s"),
    ],
)
def test_slot_time(slot, slots, time):
    assert slot_time(slot, slots) == time


def test_the_slot_is_kept_in_one_spelling():
    slots = [
        read(f"Slot length: {text}\na: 1").instance.slot for text in ("50msec", "2 Days", "60 Hz")
    ]
    assert slots == ["50 ms", "2 days", "1/60 s"]


def test_addresses_can_be_names():
    assert tasks("https://a.example/up every 5 s") == [("https://a.example/up", 5)]
    assert tasks("https://a.example,3\nhttps://b.example,4")[1] == ("https://b.example", 4)
