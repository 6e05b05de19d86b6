from collections import Counter
from dataclasses import replace
from itertools import chain

import pytest

from kvisits import InputError, check, explain, solve
from kvisits.model.reslot import shorter_slots, with_slot
from tests.solvers.timetable.oracles import feasible, small_instances, timetable

WEEKDAYS = (1, 1, 1, 1, 1, 0, 0)


def raised(instance, task, deadline):
    deadlines = instance.deadlines
    return replace(instance, deadlines=(*deadlines[: task - 1], deadline, *deadlines[task:]))


def with_room(instance, least):
    capacity = instance.capacity
    rooms = (
        max(capacity, least) if type(capacity) is int else [n and max(n, least) for n in capacity]
    )
    return replace(instance, capacity=rooms)


def test_conflict_repairs_and_capacity_agree_with_brute_force():
    seen = Counter()
    for instance in chain(small_instances(5, 50, largest=4), small_instances(2, 70, fixed=True)):
        if feasible(instance):
            continue
        result = explain(instance, time_limit=None)
        if result.certificate:
            check(result)
        assert not any(result.unproved), instance
        conflict = {task - 1 for task in result.conflict}
        assert not feasible(instance, conflict)
        assert all(feasible(instance, conflict - {task}) for task in conflict), instance
        assert set(result.conflict) <= set(result.culprits or result.conflict)
        for task in range(1, instance.size + 1):
            least = dict(result.repairs).get(task)
            assert not feasible(
                raised(instance, task, least - 1 if least else 10 + 4 * bool(instance.cycle_length))
            ), instance
            assert not least or feasible(raised(instance, task, least)), instance
        working = filter(feasible, (with_room(instance, least) for least in range(1, 5)))
        given = result.least_capacity and replace(instance, capacity=result.least_capacity)
        assert given == next(working, None), instance
        seen.update(repairs=bool(result.repairs), capacity=bool(given), none=not given)
    assert min(seen.values()) >= 10


def test_the_conflict_need_not_hold_the_smallest_deadlines():
    result = explain(timetable([5, 7, 30], min_gaps=(1, 7, 30)), time_limit=None)
    assert result.conflict == [2, 3]


def test_an_overloaded_list_gets_a_capacity_and_a_slot():
    result = explain(timetable([1, 2, 2, 5, 10], slot="10 ms"), time_limit=None)
    assert (result.least_capacity, result.longest_slot, result.repairs) == (3, "2 ms", [])
    assert solve(with_slot(result.instance, "2 ms"), time_limit=None).status == "feasible"


def test_closed_days_stay_closed():
    result = explain(timetable([3, 3, 7], capacity=WEEKDAYS, slot="1 day"), time_limit=None)
    assert result.least_capacity == [2, 2, 2, 2, 2, 0, 0]
    assert result.longest_slot == "12 h"


def test_nothing_is_offered_where_nothing_helps():
    result = explain(timetable([2, 9], capacity=WEEKDAYS, slot="1 day"), time_limit=None)
    assert (result.conflict, result.repairs) == ([1], [(1, 3)])
    assert (result.least_capacity, result.longest_slot) == (None, None)
    assert not any(result.unproved)


def test_other_slots_round_the_safe_way():
    limits = {"min_gaps": (1, 3), "lengths": (1, 3), "capacity": (2, 1, 0, 1), "cycle_length": 8}
    shorter = with_slot(timetable([3, 5], slot="5 ms", **limits), "2 ms")
    assert (shorter.deadlines, shorter.min_gaps, shorter.lengths) == ((7, 12), (1, 8), (1, 8))
    assert (shorter.capacity, shorter.cycle_length) == ((2, 2, 1, 1, 1, 0, 0, 0, 1, 1), 20)
    monthly = with_slot(timetable([3], min_gaps=(2,), slot="1 month"), "1 day")
    assert (monthly.deadlines, monthly.min_gaps) == ((84,), (62,))
    assert list(shorter_slots("2 months", 10)) == ["1 month", "2 weeks", "1 week"]


@pytest.mark.parametrize("fields", [{"min_gaps": (3,)}, {"cycle_length": 3}, {"capacity": (1,)}])
def test_a_slot_that_cannot_keep_the_times_is_refused(fields):
    with pytest.raises(InputError):
        with_slot(timetable([3], slot="5 ms", **fields), "2 ms")
