"""Schedules that users paste."""

import re

import pytest

from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.read.schedule import read_schedule

PLAIN = Instance(deadlines=(3, 4, 5))
NAMED = Instance(deadlines=(3, 4, 5), names=("Pump", "Pump 2", "Hall, east"))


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
