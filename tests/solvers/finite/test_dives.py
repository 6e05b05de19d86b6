import pytest

from kvisits.solvers.common.stepping import Progress, finish, within
from kvisits.solvers.finite.dives import dive
from tests.cases import instance_of, load_cases
from tests.solvers.finite.helpers import (
    KINDS,
    assert_agrees,
    decide_in,
    known_cases,
    tasks_of_rows,
)

SIXTEEN_TASKS = [case for case in load_cases("frontier-k-visits") if case["instance"]["k"] == 6]


@pytest.mark.parametrize("kind", KINDS)
def test_finds_the_yeses_and_nothing_else(kind):
    for rows, feasible in known_cases(kind)[::3]:
        assert_agrees(rows, feasible, finish(within(3, dive(tasks_of_rows(rows), Progress()))))


@pytest.mark.parametrize("case", SIXTEEN_TASKS, ids=lambda case: case["id"])
def test_finds_schedules_that_take_the_complete_search_a_million_states(case):
    assert decide_in(600, instance_of(case)).status == "feasible"
