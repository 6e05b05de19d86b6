"""Schedules as CSV, and schedules that users paste."""

import csv
import io
import re

import pytest

import kvisits
from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.result import Result
from kvisits.read.schedule import read_schedule
from kvisits.write import csv as sheet
from kvisits.write.exports import export
from tests.read.reading import AWKWARD_NAMES

PLAIN = Instance(deadlines=(3, 4, 5))
NAMED = Instance(deadlines=(3, 4, 5), names=("Pump", "Pump 2", "Hall, east"))
AWKWARD = Instance(deadlines=(500,) * 2 * len(AWKWARD_NAMES), names=AWKWARD_NAMES * 2)
DISTINCT = Instance(deadlines=(500,) * len(AWKWARD_NAMES), names=AWKWARD_NAMES)


def yes(instance, **claims):
    return Result(instance, "feasible", "", "", **claims)


def test_csv_of_a_schedule():
    instance = Instance(deadlines=(2, 2), names=("Hall, east", "=1+1"), slot="50 ms")
    assert export(yes(instance, schedule=[1, 2, 1, 2]), "csv").splitlines() == [
        "slot,time,task,visit",
        '1,50 ms,"Hall, east",1',
        "2,100 ms,'=1+1,1",
        '3,150 ms,"Hall, east",2',
        "4,200 ms,'=1+1,2",
    ]


def test_csv_marks_prefix_and_cycle():
    instance = Instance("pinwheel", (2, 3))
    text = export(yes(instance, prefix=[1], cycle=[2, 1]), "csv")
    assert text == "slot,time,task,visit,part\n1,,1,1,prefix\n2,,2,1,cycle\n3,,1,2,cycle\n"
    assert read_schedule(text, instance) == ([1], [2, 1])


def test_csv_of_a_rule_says_that_it_is_a_part():
    result = kvisits.solve([2**power for power in range(1, 41)], problem="pinwheel")
    lines = export(result, "csv").splitlines()
    assert len(lines) == 1 + sheet.RULE_SLOTS
    assert lines[-1].endswith(",start of cycle")
    for text in "\n".join(lines), export(result, "json"):
        with pytest.raises(InputError, match=r"only a part|rule"):
            read_schedule(text, result.instance)


def test_csv_of_a_matching():
    result = kvisits.solve([3], problem="position-matching", targets=[5])
    assert export(result, "csv") == "deadline,position,target\n3,3,5\n"


def test_csv_is_refused_where_it_does_not_apply(monkeypatch):
    with pytest.raises(InputError, match="no schedule"):
        export(kvisits.solve([1, 1]), "csv")
    with pytest.raises(InputError, match="not a format"):
        export(kvisits.solve(PLAIN), "xlsx")
    monkeypatch.setattr(sheet, "MAX_CSV_BYTES", 20)
    with pytest.raises(InputError, match="limit"):
        export(kvisits.solve(PLAIN), "csv")


@pytest.mark.parametrize("separator", ",;\t")
def test_no_cell_is_a_formula_however_a_sheet_splits_it(separator):
    text = export(kvisits.solve(AWKWARD), "csv")
    cells = [cell for row in csv.reader(io.StringIO(text), delimiter=separator) for cell in row]
    assert [cell for cell in cells if re.match(r"\s*[-=+@＝]", cell)] == []


@pytest.mark.parametrize("instance", [PLAIN, NAMED, AWKWARD, DISTINCT])
@pytest.mark.parametrize("format", ["csv", "json"])
def test_our_exports_read_back(instance, format):
    result = kvisits.solve(instance)
    assert read_schedule(export(result, format), instance) == (list(result.schedule), None)


@pytest.mark.parametrize(
    ("instance", "text"),
    [
        *(
            (PLAIN, text)
            for text in ("1 2 3 1", "|1|2|3|1|", "1,2,3,1", "[1, 2, 3, 1]", "# mine\n1\n2\n3\n1")
        ),
        *(
            (PLAIN, text)
            for text in ("task 1, task 2, T3, #1", "1 -> 2->3 → 1", "schedule: 1 2 3 1")
        ),
        (PLAIN, '{"schedule": [1, 2, 3, 1]}'),
        (PLAIN, "Task;Slot\n1;1.0\n2;2\n;\n3;3\n1;4"),
        (NAMED, "1 2 3 1"),
        (NAMED, "[1, 2, 3, 1]"),
        (NAMED, "Pump\nPump 2\nHall, east\nPump"),
        (NAMED, "Pump Pump 2 Hall, east Pump"),
        (NAMED, 'pump, 2, "Hall, east", PUMP'),
        (NAMED, "Pump; 2; hall east; Pump"),
    ],
)
def test_ways_to_write_a_schedule(instance, text):
    assert read_schedule(text, instance) == ([1, 2, 3, 1], None)


@pytest.mark.parametrize(
    "text",
    ["3 | 1 2", "prefix: 3\ncycle: 1, 2", "[3] repeat: [1, 2]", '{"prefix": [3], "cycle": [1, 2]}'],
)
def test_ways_to_mark_a_cycle(text):
    assert read_schedule(text, PLAIN) == ([3], [1, 2])


@pytest.mark.parametrize(
    ("instance", "text", "words"),
    [
        (PLAIN, "", "empty"),
        (PLAIN, "1 2 |", "cycle is empty"),
        (PLAIN, "1 2\n4", 'line 2, "4" is not a task'),
        (PLAIN, "1 - 2", "empty slot"),
        (PLAIN, "slot,task\n1,1\n3,2", 'line 3, "3" stands where slot 2'),
        (PLAIN, '{"schedule": [1, true]}', "Entry 2"),
        (NAMED, "Pump\nFern", 'line 2, "Fern"'),
        (Instance(deadlines=(3, 4), names=("a", "a")), "a a", "more than one"),
        (Instance(deadlines=(3, 4), names=("2", "1")), "1 2", "more than one"),
    ],
)
def test_bad_schedule(instance, text, words):
    with pytest.raises(InputError, match=re.escape(words)):
        read_schedule(text, instance)
