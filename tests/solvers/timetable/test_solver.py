from fractions import Fraction
from itertools import chain, pairwise

import pytest

from kvisits import check, solve
from kvisits.model.timetables import excess
from kvisits.solvers.driver import Run
from kvisits.solvers.timetable import lengths
from tests.bench.timetable_lists import DEADLINES, fresh_list
from tests.cases import instance_of, load_cases
from tests.solvers.timetable.oracles import feasible, small_instances, timetable

LIMIT = 10**15


def solved(deadlines, **fields):
    result = solve(timetable(deadlines, **fields), time_limit=None)
    assert result.status == "feasible", result.reason
    return result


def within_aim(result):
    total, each = excess(result.instance, result.timetable)
    return total <= Fraction(21, 20) and max(each) <= Fraction(5, 4)


def reaches_aim(instance):
    """Stop at the first timetable within the aim, since the later ones only get shorter."""
    run, seen = Run(instance), None
    while not run.advance(0):
        if run.progress.answer is not seen and within_aim(run.result()):
            return True
        seen = run.progress.answer
    return within_aim(run.result())


def gaps(result, task):
    starts = result.timetable["starts"][task - 1]
    return {b - a for a, b in pairwise([*starts, starts[0] + result.timetable["length"]])}


def test_small_cases_are_right_and_within_5_percent_of_the_least():
    for case in load_cases("timetables-small"):
        result = solve(instance_of(case), time_limit=None)
        assert result.status == case["status"], case["id"]
        if table := result.timetable:
            visits = Fraction(sum(map(len, table["starts"])), table["length"])
            assert 1 <= visits / Fraction(case["least_visits_per_slot"]) <= 1.05, case["id"]


def test_small_instances_of_every_combination_are_decided():
    for instance in chain(small_instances(1, 80), small_instances(2, 200, fixed=True)):
        result = solve(instance, time_limit=None)
        assert result.status == ("feasible" if feasible(instance) else "infeasible"), instance
        if result.culprits:
            assert not feasible(instance, [task - 1 for task in result.culprits]), instance


@pytest.mark.parametrize("name", ["timetables-everyday", "timetables-tight"])
def test_the_stored_lists_come_within_the_aim(name):
    for case in load_cases(name):
        assert reaches_aim(instance_of(case)), case["id"]


@pytest.mark.parametrize("kind", DEADLINES)
def test_fresh_lists_are_within_the_aim(kind):
    assert all(reaches_aim(fresh_list(kind, seed)) for seed in range(4))


@pytest.mark.parametrize(
    ("deadlines", "slot", "length"),
    [
        ([7, 30], "1 day", 28),
        ([30], "1 day", 30),
        ([7, 14, 365], "1 day", 364),
        ([13, 26], None, 26),
        ([10, 33, 1000], None, 1000),
        ([5, 10, 33, 6000], "10 ms", 6000),
        ([5, 12, 25], "1 h", 24),
    ],
)
def test_the_cycle_is_short_and_round(deadlines, slot, length):
    assert solved(deadlines, slot=slot).timetable["length"] == length


def test_gaps_are_even_and_the_load_is_spread():
    result = solved([7] * 7 + [3, 10], capacity=5, cycle_length=28)
    assert gaps(result, 1) == {7} and gaps(result, 8) == {2, 3} and gaps(result, 9) == {9, 10}
    starts = list(chain(*result.timetable["starts"]))
    assert {starts.count(day) for day in range(1, 29)} <= {1, 2, 3}


def test_the_start_changes_nothing():
    fields = {"slot": "1 day", "capacity": (2, 2, 2, 2, 2, 0, 0)}
    dated = solved([3, 10, 30], start="2027-01-06", **fields)
    assert dated.timetable == solved([3, 10, 30], **fields).timetable


def test_a_short_timetable_is_published_before_a_long_one():
    run, seen = Run(timetable([5, 10, 100_000])), []
    while not run.advance(0):
        if run.progress.answer and run.progress.answer not in seen:
            seen.append(run.progress.answer)
            check(run.result())
    assert seen[0].timetable["length"] < 1_000 < run.result().timetable["length"]


def test_a_missed_aim_is_measured_against_the_bound():
    reason = solved([2, 3], names=("Pump", "Fan")).reason
    assert "20% more than the tasks would need" in reason
    assert "No timetable has fewer visits" in reason
    assert "Pump, with 1.33 times as many" in reason


def test_an_hour_beside_ten_milliseconds():
    limits = {"lengths": (1, 2, 1, 3, 4), "min_gaps": (1, 1, 1, 1, 360_000), "slot": "10 ms"}
    result = solved([5, 10, 25, 100, 360_000], **limits)
    assert result.timetable["length"] == 360_000 and within_aim(result) and not result.notes


def test_past_the_limit_the_slowest_is_visited_more_often_with_a_note(monkeypatch):
    monkeypatch.setattr(lengths, "MAX_CYCLE", 5_000)
    result = solved([5, 10, LIMIT], names=("Fast", "Quick", "Slow"))
    assert 400 < sum(map(len, result.timetable["starts"])) <= 5_003
    assert "Slow is visited more often" in result.notes[0]


@pytest.mark.parametrize(
    ("deadlines", "fields"),
    [
        ([LIMIT, LIMIT - 1], {}),
        ([999_999_999_989] * 3, {"min_gaps": [999_999_999_989] * 3}),
        ([LIMIT, LIMIT // 2], {"lengths": (LIMIT // 4, LIMIT // 10)}),
        ([10**12, 10**10], {"cycle_length": 10**12 - 11}),
        ([LIMIT, 7 * 10**13], {"min_gaps": (9, 7 * 10**13), "capacity": (0, 1, 1, 1, 0, 0, 1)}),
    ],
)
def test_huge_numbers_cost_only_their_visits(deadlines, fields):
    assert within_aim(solved(deadlines, **fields))


def test_a_cycle_that_is_forced_past_the_limit_is_unknown_and_says_why():
    result = solve(timetable([4, LIMIT], min_gaps=(1, LIMIT)), time_limit=None)
    assert result.status == "unknown" and "too long to write out" in result.reason


@pytest.mark.parametrize("fields", [{}, {"min_gaps": (1, 2, 10**6)}])
def test_a_very_slow_task_is_crowded_out(fields):
    assert solve(timetable([2, 3, 10**9], **fields), time_limit=None).status == "infeasible"


def test_pinwheel_answers_carry_over():
    assert solved([2**n for n in range(1, 41)] + [2**40]).rule is not None
    assert solved([5, 10] + [20] * 7 + [50] * 12 + [100] * 11).timetable["length"] == 100
    for least in (), (2, 2, 2, 2):
        check(solve(timetable([3, 4, 5, 7], min_gaps=least), time_limit=None), strict=True)
