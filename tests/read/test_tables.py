import csv
import io
import random

import pytest

from kvisits.read.detect import read
from tests.read.reading import deadlines, notes, refusal, tasks


@pytest.mark.parametrize(
    "text",
    [
        "Fern,3\nTür 2,14",
        "3\tFern\n14\tTür 2",
        "Fern;3,0\nTür 2;14,0",
        "sep=;\nFern;3\nTür 2;14",
        'name, deadline\n"Fern", "3.0"\n,\n"Tür 2", "14.0"',
        "Pflanze;Tage\nFern;3\nTür 2;14",
        "Rounds, March\nYear,2026\n\nDeadline,Task\n3,Fern\n14,Tür 2",
        "Deadlines for the greenhouse,,\n,,\n,Plant,Max wait\n,Fern,3\n,Tür 2,14",
        "Rounds\n\nFern,3\nTür 2,14",
        "id,room,name,cost,period\n7,A,Fern,9,3\n8,B,Tür 2,2.5,14",
        "name,deadline,interval\nFern,2026-01-05,3\nTür 2,2026-02-01,14",
        "name,period,deadline\nFern,5,3\nTür 2,20,14",
        ",plant,n\n0,Fern,3\n1,Tür 2,14",
        "1,Fern,3\n2,Tür 2,14",
        "name,deadline,remark\nFern,3\nname,deadline,remark\nTür 2,14,every 2 days\nTotal,17",
        "| Name | Deadline |\n|:--|--:|\n| Fern | 3 |\n| Tür 2 | 14 |",
        "Name     Deadline\n-----    --------\nFern     3\nTür 2    14",
        'name,deadline\nFern,3\n"Tür\n2",14',
        "slot: 1 day,\nname,every\nFern,3 days\nTür 2,2 weeks",
        "slot,12 h\nname,interval (hours)\nFern,36\nTür 2,168",
        "slot: 10 ms\nsignal;period_s\nFern;0,03\nTür 2;0,14",
        "slot: 10 ms\nsignal,period\n,[ms]\nFern,30\nTür 2,140",
        "slot: 1 day\nname,every,unit\nFern,3,days\nTür 2,2,weeks",
        "slot: 1 day\nFern,3,days\nTür 2,2,weeks",
        "slot: 1/42 s\nsignal,rate (Hz)\nFern,14\nTür 2,3",
        "slot: 4 h\nplant,times per week\nFern,14\nTür 2,3",
    ],
)
def test_tables_as_people_keep_them(text):
    assert tasks(text) == [("Fern", 3), ("Tür 2", 14)]


def test_any_sheet_gives_the_clean_result():
    generator = random.Random(5)
    names = [
        "Fern",
        "Pump 2",
        "Hall, east",
        "a;b",
        'the "big" one',
        "=1+1",
        "倉庫",
        "3rd floor",
        "S",
    ]
    for _ in range(400):
        chosen = generator.sample(names, generator.randint(1, 6))
        expected = [(name, generator.choice([1, 7, 250, 1500])) for name in chosen]
        separator = generator.choice(",;\t")
        tail = generator.choice(["", ".0", ".00", ",0" if separator == ";" else ""])
        rows = [[name, f"{d}{tail}", "2026-01-05", 12.5, "ok"] for name, d in expected]
        rows.insert(generator.randint(0, len(rows)), [""] * 5)
        rows.insert(0, [generator.choice(["Task", "NAME"]), "Deadline", "Done", "Cost", "State"])
        order = [0, 1, *generator.sample([2, 3, 4], generator.randint(0, 3))]
        generator.shuffle(order)
        title = generator.choice([[], [["Rounds 2026"]], [["Exported: 5 March", ""], []]])
        file = io.StringIO()
        quoting = generator.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        writer = csv.writer(file, delimiter=separator, quoting=quoting)
        writer.writerows(title + [[row[place] for place in order] for row in rows])
        assert tasks(file.getvalue()) == expected, file.getvalue()


def test_the_choices_are_told():
    told = notes("Rounds\nname,cost,period\nFern,9,3\nIvy,2,4\nTotal,11,7")
    assert '"Rounds", was skipped' in told
    assert 'names from column "name", deadlines from column "period"' in told
    assert 'Not used: column "cost"' in told
    assert "Line 5" in told


@pytest.mark.parametrize("text", ["task,deadline\n1,6\n2,8", "deadline,state\n6,ok\n8,ok"])
def test_counters_and_remarks_are_no_names(text):
    assert (deadlines(text), read(text).instance.names) == ([6, 8], None)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("Fern,3,4\nIvy,2,5", 1, "columns 2 and 3"),
        ("name,a,b\nFern,3,4", 1, 'columns "a" and "b"'),
        ("name,deadline\nFern,3\n\nIvy,\nOak,4", 4, "no deadline"),
        ("Fern,\nIvy,2", 1, "no deadline"),
        ("Fern,n/a\nIvy,2", 1, "not a deadline"),
        ("Fern,#DIV/0!\nIvy,2", 1, "not a deadline"),
        ("Fern,about 3\nIvy,2", 1, "not a deadline"),
        ("name,deadline,cost\nFern,soon,4\nIvy,later,5", 2, "not a deadline"),
        ("name,deadline\nFern,2,5", 2, "more cells"),
        ("name,deadline\nHall, east,5\nIvy,2\nOak,3", 2, "more cells"),
        ("name,deadline,remark\nFern,1,000", 2, "ambiguous"),
        ('name,deadline\nFern,"1,500"', 2, "ambiguous"),
        ("name;deadline\nFern;1.500", 2, "ambiguous"),
        ("name;deadline\nFern;2,5", 2, "not a whole number"),
        ('name,deadline\n"Fern,3\nIvy,4\nOak,5', 2, "quotation mark"),
        ("name,every,unit\nFern,3,hours\nIvy,2,weeks", 3, "slot"),
    ],
)
def test_error_gives_line_and_cause(text, line, cause):
    message = refusal(text)
    assert f"line {line}," in message
    assert cause in message


def test_tables_that_hold_no_tasks():
    assert "no tasks" in refusal("name,deadline\n")
    assert "is a schedule" in refusal("slot,time,task,visit\n1,,2,1\n2,,1,1")


@pytest.mark.parametrize(
    "text",
    [
        "name;deadline;status\nFern;3;checked\n;;checked\nIvy;14;checked",
        "name,deadline,remark\nFern,3,east\n,,and shady\nIvy,14,\nTotal,17,\n,,as of March",
        "room\ttask\tperiod\nHall\tFern\t3\nKitchen\n\tIvy\t14",
    ],
)
def test_rows_with_only_remarks_are_skipped_with_a_note(text):
    assert deadlines(text) == [3, 14]
    assert "neither name nor deadline, from line 3" in notes(text)


def test_a_deadline_in_the_wrong_column_is_not_skipped():
    assert "line 3," in refusal("name,deadline,remark\nFern,3,east\n,,5\nIvy,14,west")
