"""Skipping whole periods, against the search that goes through every slot."""

from dataclasses import replace
from random import Random

import pytest

from kvisits.checker.schedules import check_finite
from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.finite.exhaustive import Exhausted
from kvisits.solvers.finite.long_run import search_long_run
from kvisits.solvers.finite.periodic import find_growth
from tests.solvers.finite.helpers import tasks_of

FULL_CORES = (1,), (2, 2), (2, 3), (3, 3, 3), (2, 4, 4), (3, 4, 4), (2, 4, 6), (3, 3, 4), (3, 3, 5)


@pytest.mark.parametrize("core", FULL_CORES, ids=str)
def test_decides_the_values_of_k_around_the_largest(core):
    rng = Random(str(core))
    for loose in 1, 2:
        deadlines = (*core, *(rng.randint(400, 410) for _ in range(loose)))
        tasks = tasks_of(Instance(deadlines=deadlines, k=10_000))
        growth, answers = finish(find_growth(tasks)), set()
        for k in range(growth.likely_visits() - 3, growth.likely_visits() + 4):
            outcome = finish(growth.decide(k, Progress()))
            answers.add(type(outcome))
            if isinstance(outcome, list):
                check_finite(Instance(deadlines=deadlines, k=k), outcome, k)
            elif outcome is not None and k <= growth.likely_visits() + 2:
                assert finish(search_long_run(replace(tasks, k=k), Progress())) == outcome
        assert answers == {list, Exhausted}, deadlines


@pytest.mark.parametrize("deadlines", [(2, 4, 1_000), (2, 3, 4, 1_000), (2, 3), (500, 600)])
def test_other_kinds_of_instance_are_left_alone(deadlines):
    assert finish(find_growth(tasks_of(Instance(deadlines=deadlines, k=10_000)))) is None
