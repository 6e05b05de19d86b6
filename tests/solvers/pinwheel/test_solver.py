from collections import Counter
from random import Random

import pytest

from kvisits.model.density import compare_density
from kvisits.model.instance import Instance
from kvisits.rule import cycle_length, window
from kvisits.solvers.driver import Run
from tests.bench.pinwheel_families import FIVE_SIXTHS, dense
from tests.cases import instance_of, load_cases
from tests.solvers.pinwheel import oracles
from tests.solvers.pinwheel.oracles import solved, solved_pinwheel


@pytest.mark.parametrize("name", ["small", "published", "hard-pinwheel"])
def test_known_cases(name):
    cases = load_cases(name, "pinwheel")
    assert cases
    for case in cases:
        result = solved(instance_of(case))
        assert result.status == case["status"], case["id"]
        assert result.steps
        if result.status == "feasible":
            assert result.prefix == []
            assert result.cycle


@pytest.mark.parametrize("name", ["stalled", "planted"])
def test_long_lists_near_full_load_take_few_steps(name):
    for case in load_cases(name, "pinwheel"):
        assert solved(instance_of(case), steps=500).status == "feasible", case["id"]


def test_dense_instances_agree_with_a_plain_search():
    random, verdicts = Random(1), Counter()
    while verdicts.total() < 12:
        deadlines = dense(random, 6)
        if max(deadlines) <= 13:
            feasible = oracles.pinwheel(deadlines)
            assert (solved_pinwheel(deadlines).status == "feasible") == feasible, deadlines
            verdicts[feasible] += 1
    assert min(verdicts[True], verdicts[False]) >= 2


def test_raising_a_deadline_keeps_a_yes():
    random = Random(2)
    for _ in range(15):
        deadlines = dense(random, 6, 0.85, 0.95)
        verdicts = [
            solved_pinwheel([*deadlines[1:], deadlines[0] + more]).status == "feasible"
            for more in (0, 1, 5, 10**15 - 100)
        ]
        assert verdicts == sorted(verdicts), deadlines


@pytest.mark.parametrize("family", FIVE_SIXTHS)
def test_density_five_sixths_always_gets_a_schedule(family):
    random = Random(3)
    for size in (7, 12, 30, 100, 1000):
        deadlines = FIVE_SIXTHS[family](random, size)
        assert compare_density(deadlines, 5, 6) <= 0
        assert solved_pinwheel(deadlines, steps=600).status == "feasible"


def test_one_of_the_hardest_folds_that_the_five_sixths_bound_can_lead_to():
    deadlines = [9, 11, 12, 13, 14, 15, 16, 17, 18, 19, 19, 20, 21, 21]
    assert solved_pinwheel(deadlines).status == "feasible"


@pytest.mark.parametrize(
    ("deadlines", "longest"),
    [
        ([1], 1),
        ([2, 10**15], 2),
        ([10**6] * 1000, 1000),
        ([2] + [10**6] * 999, 1998),
        ([999] + [1200] * 999, 2000),
        ([3, *(10**i for i in range(1, 16))], 100),
        ([3, 4, 5, 20, 22, 10**15], 500),
    ],
)
def test_loose_instances_get_short_cycles(deadlines, longest):
    assert len(solved_pinwheel(deadlines).cycle) <= longest


@pytest.mark.parametrize(
    "deadlines", [[2, 3, 10**15], [3, 4, 4, 10**9], [3, 4, 5, 7, 10**12], [2, 3] + [10**9] * 5000]
)
def test_a_no_with_huge_deadlines_takes_few_steps(deadlines):
    assert solved_pinwheel(deadlines, steps=300).status == "infeasible"


def test_a_huge_cycle_comes_as_a_rule():
    result = solved_pinwheel([2**i for i in range(1, 41)])
    assert (result.cycle, result.to_dict()["cycle"], cycle_length(result)) == (None, None, 2**39)
    assert window(result, 2**60 + 1, 7) == [1, 2, 1, 3, 1, 2, 1]


def test_a_no_by_density_names_the_tasks_that_are_too_many():
    result = solved_pinwheel([50, 2, 3, 4])
    assert (result.certificate["kind"], result.culprits) == ("density", [2, 3, 4])
    assert "1/2 + 1/3 + 1/4 is more than 1" in result.reason


def test_a_no_by_free_slots_names_the_tasks_that_are_crowded_out():
    reason = solved_pinwheel([3, 4, 4, 10**9]).reason
    assert "keeping tasks 1, 2 and 3 in time leaves enough slots free for task 4" in reason


def test_a_stopped_search_is_unknown_and_says_what_it_tried():
    run = Run(Instance("pinwheel", (3, 5, 11, 11, 21, 25, 27, 28, 34, 36)))
    run.advance(0)
    assert run.result().status == "unknown"
    assert run.result().steps
