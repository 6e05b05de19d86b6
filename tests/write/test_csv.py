"""Schedules as CSV."""

import codecs
import csv
import io
import random
import re

import pytest

from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.result import Result
from kvisits.read.schedule import read_schedule
from kvisits.read.timetable import read_timetable
from kvisits.write import csv as sheet
from kvisits.write.exports import export
from tests.read.reading import AWKWARD_NAMES
from tests.write.results import JOINED, plants, random_timetable, solve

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
    result = solve([2**power for power in range(1, 41)], problem="pinwheel")
    lines = export(result, "csv").splitlines()
    assert len(lines) == 1 + sheet.RULE_SLOTS
    assert lines[-1].endswith(",start of cycle")
    for text in "\n".join(lines), export(result, "json"):
        with pytest.raises(InputError, match=r"only a part|rule"):
            read_schedule(text, result.instance)


def test_csv_of_a_timetable_has_a_row_for_each_visit():
    assert export(plants(), "csv").splitlines()[:5] == [
        "slot,date,task,visit,length,cycle_length",
        "1,2027-01-04,Fern,1,1,14",
        "1,2027-01-04,Bins,1,1,14",
        "2,2027-01-05,Audit,1,2,14",
        "3,2027-01-06,Fern,2,1,14",
    ]
    header, *_, last = export(plants(start=None), "csv").splitlines()
    assert (header.split(",")[1], last) == ("when", '12,"Week 2, Fri",Fern,6,1,14')


@pytest.mark.parametrize("start", [None, "2027-01-04T08:30"])
@pytest.mark.parametrize("slot", [None, "1/60 s", "1 day", "1 month"])
def test_a_timetable_reads_back(slot, start):
    rng = random.Random(1)
    names = (*AWKWARD_NAMES, *JOINED)
    for index in range(0, len(names) - 2, 3):
        result = random_timetable(rng, slot=slot, start=start, names=names[index : index + 3])
        for format in "csv", "json":
            assert read_timetable(export(result, format), result.instance) == result.timetable


def test_joined_emoji_survive_and_excel_is_told_the_encoding():
    data = export(solve([9] * len(JOINED), k=1, names=JOINED), "csv").encode()
    assert data.startswith(codecs.BOM_UTF8)
    rows = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
    assert {row["task"] for row in rows} == set(JOINED)


def test_csv_of_a_matching():
    result = solve([3], problem="position-matching", targets=[5])
    assert export(result, "csv") == "deadline,position,target\n3,3,5\n"


def test_a_csv_that_is_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(sheet, "MAX_CSV_BYTES", 20)
    with pytest.raises(InputError, match="limit"):
        export(solve(PLAIN), "csv")


@pytest.mark.parametrize("separator", ",;\t")
def test_no_cell_is_a_formula_however_a_sheet_splits_it(separator):
    text = export(solve(AWKWARD), "csv")
    cells = [cell for row in csv.reader(io.StringIO(text), delimiter=separator) for cell in row]
    assert [cell for cell in cells if re.match(r"\s*[-=+@＝]", cell)] == []


@pytest.mark.parametrize("instance", [PLAIN, NAMED, AWKWARD, DISTINCT])
@pytest.mark.parametrize("format", ["csv", "json"])
def test_our_exports_read_back(instance, format):
    result = solve(instance)
    assert read_schedule(export(result, format), instance) == (list(result.schedule), None)
