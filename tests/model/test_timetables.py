import random
from fractions import Fraction

import pytest

from kvisits import InputError, Instance
from kvisits.model.timetables import Task, excess, need


def need_by_longest_walks(task, capacity):
    """A best cycle visits no place twice, so it is a closed walk of at most a period's steps."""
    period = len(capacity)

    def fits(slot):
        return all(capacity[(slot + i) % period] for i in range(task.length))

    rates = []
    for first in filter(fits, range(period)):
        reached = {first}
        for visits in range(1, period + 1):
            gaps = range(task.min_gap, task.deadline + 1)
            reached = set(filter(fits, {slot + gap for slot in reached for gap in gaps}))
            rates += [Fraction(visits, s - first) for s in reached if (s - first) % period == 0]
    return min(rates, default=None)


def test_the_need_is_that_of_the_best_cycle():
    rng = random.Random(1)
    found = set()
    for _ in range(600):
        capacity = [rng.choice([0, 1, 2]) for _ in range(rng.randint(1, 7))]
        deadline, length = rng.randint(1, 12), rng.choice([1, 1, 2, 3])
        task = Task(deadline, max(length, rng.randint(1, deadline)), length)
        assert need(task, capacity) == need_by_longest_walks(task, capacity)
        found.add(need(task, capacity))
    assert None in found
    assert len(found) > 20


def test_excess_is_visits_over_need():
    instance = Instance("timetable", (7, 30))
    total, own = excess(instance, {"length": 28, "starts": [[1, 8, 15, 22], [2]]})
    assert own == [1, Fraction(30, 28)]
    assert total == Fraction(5, 28) / (Fraction(1, 7) + Fraction(1, 30))


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"min_gaps": [4, 1]}, "least gap of task 1, 4, is longer"),
        ({"min_gaps": [1]}, "as many least gaps as deadlines"),
        ({"lengths": [0, 1]}, "at least 1"),
        ({"capacity": 0}, "at least 1"),
        ({"capacity": True}, "whole number"),
        ({"capacity": [0, 0]}, "Every slot is closed"),
        ({"capacity": []}, "Every slot is closed"),
        ({"capacity": [1, -1]}, "at least 0"),
        ({"capacity": [1, 0], "cycle_length": 5}, "multiple of the 2 slots"),
        ({"cycle_length": 10**16}, "too large"),
        ({"start": "2027-02-30"}, "that exists"),
        ({"start": "4/1/2027"}, "such as 2027-01-04"),
        ({"start": "2027-01-04T08:00Z"}, "no time zone"),
    ],
)
def test_bad_limits_are_refused_with_the_cause(fields, words):
    with pytest.raises(InputError, match=words):
        Instance("timetable", (3, 5), **fields)
