"""The text and table forms of timetables, and reading a timetable to check."""

import pytest

from kvisits import InputError, Instance, Result
from kvisits.read.detect import read
from kvisits.read.timetable import read_timetable
from kvisits.write.exports import export
from kvisits.write.instance_text import write_text
from tests.read.reading import notes, refusal

PLAN = Instance(
    "timetable",
    (3, 7),
    names=("Fern", "Big audit"),
    slot="1 day",
    lengths=(1, 2),
    capacity=2,
    start="2027-01-04",
)
TIMETABLE = {"length": 6, "starts": [[1, 4], [1]]}


def timetable(text):
    return read(text, "timetable").instance


@pytest.mark.parametrize(
    "text",
    [
        *("a every 6 to 9 days, takes 2 days", "a: 6-9 days (takes 2 days)", "a: 6..9, takes 2"),
        *("a between 6 and 9 days, duration: 2 days", "a: min 6, max 9, length 2"),
        "a at least every 9 days but no more than once every 6 days, lasting 2 days",
        "a takes 2 days, every 9 days, at least 6 days apart",
        "slot: 1 day\na every 130 to 230 h takes 25 h",
        "a every\xa06\xa0to\xa09\xa0days,\xa0takes\xa02\xa0days",
        "slot: 10 ms\na @ 11-17 Hz, takes 11 ms",
        "Job,Min,Max,Duration\na,6,9,2",
        "Job,interval_min,interval_max,Run time\na,6,9,2",
        "Job;Every;Takes\na;6–9 days;2 days",
        "Job,At most every (days),At least every (days),Length (days)\na,6,9,2",
        "slot: 10 ms\nJob,Min FPS,Max FPS,WCET (ms)\na,11,17,20",
        '[{"name": "a", "period_ms": 9, "min_gap_ms": 6, "duration_ms": 2}]',
        '{"deadlines": ["9 days"], "min_gaps": ["6 days"], "lengths": ["2 days"], "names": ["a"]}',
    ],
)
def test_a_task_with_all_three_limits(text):
    instance = timetable(text)
    assert (instance.min_gaps, instance.deadlines, instance.lengths) == ((6,), (9,), (2,))
    assert instance.names == ("a",)


@pytest.mark.parametrize(
    "text",
    [
        "a exactly every 7 days; b every 3-4 days; c every week",
        "a every 7 days exactly\nb every 3 or 4 days\nc weekly",
        "name,min gap,deadline\na,7,7\nb,3,4\nc,,7",
    ],
)
def test_tasks_without_a_least_gap_get_1(text):
    assert (timetable(text).min_gaps, timetable(text).deadlines) == ((7, 3, 1), (7, 4, 7))


def test_a_comma_on_every_line_makes_no_table():
    instance = timetable("slot: 1 h\nFern every 3 days, takes 2 h\nIvy weekly, takes 3 h")
    assert (instance.deadlines, instance.lengths) == ((72, 168), (2, 3))


def test_months_round_the_safe_way():
    instance = timetable("slot: 1 day\na every 1 to 2 months\nb every 1 to 2 years")
    assert (instance.min_gaps, instance.deadlines) == ((31, 366), (59, 730))
    assert "rounded up" in notes("a every 3 days, takes 10 min", problem="timetable")


@pytest.mark.parametrize(
    ("settings", "capacity"),
    [
        ("per slot: 2", 2),
        ("per slot: 2 2x2, 0", (2, 2, 2, 0)),
        ("closed: weekends", (1, 1, 1, 1, 1, 0, 0)),
        ("start: 2027-01-06\nclosed: Saturday and Sunday", (1, 1, 1, 0, 0, 1, 1)),
        ("start,2027-01-04\nper slot,2\nclosed,Fri-Mon", (0, 2, 2, 2, 0, 0, 0)),
        ("slot: 12 h; closed: Sun; per slot: 2 1", (2, 1) * 6 + (0, 0)),
        ("start: 2027-01-04 08:00\nclosed: Sun", (1, 1, 1, 1, 1, 0, 0)),
    ],
)
def test_capacity(settings, capacity):
    assert timetable(f"{settings}\na every 2 weeks").capacity == capacity


def test_closed_days_make_the_slot_a_day():
    reading = read("closed: Sat Sun\ncycle: 4 weeks\na every 2 weeks", "timetable")
    assert (reading.instance.deadlines, reading.instance.cycle_length) == ((14,), 28)
    assert (reading.closed, reading.settings["cycle"]) == ([5, 6], "4 weeks")
    assert reading.slot_guessed


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("slot: 10 ms\na exactly every 25 ms", 'line 2, "every 25 ms" is a least gap of 3'),
        ("a every 9 to 6 days", "least gap of 9"),
        ("a exactly every month\nb weekly", "vary in length"),
        ("a takes 2 days", "no deadline"),
        ("a every 3 days for 2 weeks", "not a deadline"),
        ("start: 4/1/2027\na: 3", "not a start"),
        ("closed: Sat, Caturday\na: 3", "weekdays"),
        ("closed: Mon-Sun\na: 3", "Every slot is closed"),
        ("slot: 1 week\nclosed: Sun\na: 3", "a day or less"),
        ("slot: 1 ms\nclosed: Sun\na: 3", "longer slots"),
        ("per slot: many\na: 3", "not a capacity"),
        ("slot: 1 day\ncycle: 1 month\na: 3", "no whole number"),
        ("Job,Every (days),Time (min)\na,3,10", "how long a visit takes"),
    ],
)
def test_errors(text, words):
    assert words in refusal(text, problem="timetable")


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        *((text, "timetable") for text in ("a every 3", "a: 3 days", "per slot: 2\n3 4", "a: 3-4")),
        *((text, "timetable") for text in ("Job,Period (ms)\na,3", '{"a": "weekly"}')),
        *((text, "k-visits") for text in ("3 4", "Daily report: 3", "k = 3\na every 3 days")),
        *((text, "k-visits") for text in ("#d=3,4", '{"deadlines": [3], "slot": "1 s"}')),
        ("problem: Pinwheel\na every 3 days", "pinwheel"),
    ],
)
def test_times_choose_the_problem_where_nothing_else_does(text, problem):
    assert read(text, timed_problem="timetable").instance.problem == problem


def test_the_default_points_to_timetables():
    assert '"timetable"' in notes("a every 3 days")
    assert '"timetable"' in notes("a every 3 days", problem="pinwheel")
    assert '"timetable"' not in notes("a every 3 days", problem="k-visits") + notes("a: 3")


def test_closed_days_are_written_as_days():
    text = "slot: 1 day\nclosed: Sat Sun\nper slot: 2\nstart: 2027-01-06\nFern: 6 to 9 days"
    assert write_text(timetable(text)) == text


@pytest.mark.parametrize(
    "text",
    [
        *("Fern+Big audit - - Fern - -", "Fern + Big audit, Big audit, idle, Fern, 0, _"),
        *("cycle: 6\nFern: 4, 1\nBig audit: 1", "cycle: 6; task 1: 1 4; task 2: 1"),
        *("cycle: 6 days\n1: Fern, Big audit\n2: -\nslot 4: Fern", "1+2 . . 1 . ."),
        "Mon 4 Jan: Fern, Big audit\n2027-01-07: Fern\nlength: 6",
        "cycle: 6\ndate;task\n2027-01-04;Fern\n2027-01-04;Big audit\n2027-01-07;Fern",
        '{"length": 6, "starts": [[1, 4], [1]]}',
        *(
            export(Result(PLAN, "feasible", "", "", timetable=TIMETABLE), form)
            for form in ("csv", "json")
        ),
    ],
)
def test_ways_to_write_a_timetable(text):
    assert read_timetable(text, PLAN) == TIMETABLE


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("Fern: 1 4", "cycle: 28"),
        ("cycle: 6\n1: 1 4", "ambiguous"),
        ("cycle: 2\nFern - -", "more than its cycle"),
        ("cycle: 6\n2027-01-03: Fern", "not the beginning of a slot"),
        ("Fern Oak", '"Oak" is not a task'),
        ('{"timetable": {"length": 6, "starts": [[true]]}}', "no .timetable."),
    ],
)
def test_bad_timetable(text, words):
    with pytest.raises(InputError, match=words):
        read_timetable(text, PLAN)
