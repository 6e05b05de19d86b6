"""A fix changes only the value that it is about."""

import random
from dataclasses import replace

import pytest

from kvisits.bridge.edit import change_setting, change_to
from kvisits.model.reslot import with_slot
from kvisits.read.detect import read

BUS = "# bus\nslot: 10 ms\nRPM @ 50 Hz # fast\nOil every 155 ms\nFuel every 5 s"
PLANTS = "Fern every other day\nIvy weekly\nOak every 2 weeks\nElm every 1 day\nAsh twice a week"
ROUNDS = (
    "closed: weekends # no staff\nDepot every 3 to 4 weeks\nBins exactly every 7 days # green\n"
    "Audit every 90 days, takes 2 days"
)


def with_value(instance, field, task, value):
    values = list(getattr(instance, field))
    values[task - 1] = value
    return replace(instance, **{field: values})


@pytest.mark.parametrize(
    ("text", "task", "deadline", "old", "new"),
    [
        (BUS, 1, 3, "50 Hz", "33 Hz"),
        (BUS, 2, 17, "155", "170"),
        (BUS, 3, 502, "5 s", "5.02 s"),
        (PLANTS, 1, 3, "other day", "3 days"),
        (PLANTS, 2, 8, "weekly", "every 8 days"),
        (PLANTS, 3, 15, "2 weeks", "15 days"),
        (PLANTS, 3, 21, "2 weeks", "3 weeks"),
        (PLANTS, 4, 2, "1 day", "2 days"),
        (PLANTS, 5, 5, "twice a week", "every 5 days"),
        (ROUNDS, 1, 30, "3 to 4 weeks", "21 to 30 days"),
        (ROUNDS, 2, 8, "exactly every 7", "every 7 to 8"),
        (ROUNDS, 3, 91, "90", "91"),
        ("6, 8x4, 11..13 # 8", 3, 9, "8x4", "8, 9, 8x2"),
        ("6 11..14", 3, 20, "11..14", "11 20 13..14"),
        ("# 8 8\n[8 8 8]", 2, 9, "[8 8", "[8 9"),
        ("Pump 2: 2\nPump 3: 3", 1, 4, ": 2", ": 4"),
        ("a: 2; b: 2; c: 2", 3, 4, "c: 2", "c: 4"),
        ("id,name,period (ms),cost\n2,a,2.0,2\n3,b,3,3", 1, 4, "2.0", "4"),
        ("name;period\na;1 000\nb;2", 1, 1001, "1 000", "1001"),
        ("slot: 10 ms\nCamera,FPS\nGate,25\nYard,4", 1, 7, "25", "14"),
        ("slot: 10 ms\ngyro_hz = 25\nbaro_hz = 4", 1, 5, "25", "20"),
        ('X = {\n "a": 4, # 4\n "b": 4,\n}', 2, 5, '"b": 4', '"b": 5'),
        ('{"k": 4, "deadlines": [4, 4]}', 2, 5, "4]", "5]"),
        ("a every 4 songs\nb every 4 songs", 2, 5, "b every 4", "b every 5"),
    ],
)
def test_one_deadline_changes(text, task, deadline, old, new):
    instance = read(text, timed_problem="timetable").instance
    wanted = with_value(instance, "deadlines", task, deadline)
    assert change_to(text, instance, wanted) == text.replace(old, new)


def test_a_least_gap_a_capacity_and_a_slot_change():
    instance = read(ROUNDS, "timetable").instance
    for wanted, old, new in (
        (with_value(instance, "min_gaps", 1, 14), "3 to", "2 to"),
        (replace(instance, capacity=(2, 2, 2, 2, 2, 0, 0)), "Depot", "per slot: 2\nDepot"),
        (with_slot(instance, "12 h"), "Depot", "slot: 12 h\nDepot"),
    ):
        assert change_to(ROUNDS, instance, wanted) == ROUNDS.replace(old, new)


@pytest.mark.parametrize(
    ("text", "expected"),
    [(BUS, BUS.replace("10 ms", "5 ms")), ("a: 2\nb: 3\nslot: 10 ms", "a: 4\nb: 6\nslot: 5 ms")],
)
def test_a_shorter_slot_keeps_the_real_times(text, expected):
    instance = read(text, "timetable").instance
    assert change_to(text, instance, with_slot(instance, "5 ms")) == expected


def test_a_row_of_several_tasks_becomes_a_row_for_each():
    text = "# bus\nGroup,Count,Interval\nfast 2,2,2 # east\nslow,3,9 # west"
    instance = read(text).instance
    changed = change_to(text, instance, with_value(instance, "deadlines", 2, 6))
    assert changed == text.replace("fast 2,2,2 # east", "fast 2 1,1,2 # east\nfast 2 2,1,6")


def test_tasks_that_are_written_anew_stand_below_all_comments():
    text = '# bus\n[{"name": "fast", "count": 2, "period": 5}] // east'
    instance = read(text).instance
    wanted = replace(instance, deadlines=(5, 6))
    assert change_to(text, instance, wanted) == "# bus\n# east\nfast 1: 5\nfast 2: 6"


def test_any_change_reads_back():
    generator = random.Random(1)
    for _ in range(150):
        text = generator.choice([BUS, PLANTS, ROUNDS, "3 3x2 2..4", "a: 3, b: 3\nc = 3"])
        instance = read(text, "timetable").instance
        task = generator.randint(1, instance.size)
        deadline = instance.deadlines[task - 1] + generator.choice([1, 2, 7, 1000])
        wanted = with_value(instance, "deadlines", task, deadline)
        changed = change_to(text, instance, wanted)
        assert read(changed, "timetable").instance == wanted
        assert sum(map(str.__ne__, text.split("\n"), changed.split("\n"))) == 1


@pytest.mark.parametrize(
    ("text", "key", "value", "expected"),
    [
        ("name,d\na,3", "slot", "1 day", "slot: 1 day\nname,d\na,3"),
        ("# c\nslot: 1 h\na: 3", "closed", "Sun", "# c\nslot: 1 h\nclosed: Sun\na: 3"),
        ("slot: 1 s; a: 3; per slot: 2", "slot", None, "a: 3; per slot: 2"),
        ("slot: 1 s; a: 3; per slot: 2", "per slot", "3", "slot: 1 s; a: 3; per slot: 3"),
        ("slot,12 h,\nn,d\na,3", "slot", "1 day", "slot,1 day,\nn,d\na,3"),
        ("closed: Sat, Sun # why\na: 3", "closed", "Mon", "closed: Mon # why\na: 3"),
        ("closed: Sat\na: 3", "closed", None, "a: 3"),
        ("Capacity: 5\nOil: 3", "per slot", "2", "per slot: 2\nCapacity: 5\nOil: 3"),
        ("start: 5\nstop: 3", "start", "2027-01-04", "start: 2027-01-04\nstart: 5\nstop: 3"),
    ],
)
def test_a_setting_is_changed_added_or_removed(text, key, value, expected):
    assert change_setting(text, key, value) == expected
