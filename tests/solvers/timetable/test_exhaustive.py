"""Each complete search alone, against brute force."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from kvisits.solvers.common.stepping import finish
from kvisits.solvers.timetable.backtracking import backtrack
from kvisits.solvers.timetable.depth_first import search_states
from kvisits.solvers.timetable.exhaustive import Refuted, complete_searches, fewest_visits
from kvisits.solvers.timetable.job import Meter
from kvisits.solvers.timetable.state_graph import build_graph
from tests.solvers.timetable import oracles
from tests.solvers.timetable.oracles import confirm, feasible, job_of, small_instances, timetable


def assert_decides(instances, search):
    answers = Counter()
    for instance in instances:
        found = finish(search(job_of(instance)))
        answers[found != "none"] += 1
        assert (found != "none") == feasible(instance), instance
        if found != "none":
            confirm(instance, found)
    assert min(answers[True], answers[False]) >= 15


def test_depth_first_search():
    assert_decides(small_instances(1, 250), lambda job: search_states(job, Meter()))


def test_backtracking_on_a_fixed_length():
    instances = small_instances(2, 300, fixed=True)
    assert_decides(instances, lambda job: backtrack(job, job.fixed_length, Meter()))


def test_backtracking_on_exact_periods():
    instances = small_instances(3, 200, exact=1, largest=8, capacities=(1, 2, 2, 3, (2, 1)))
    assert_decides(instances, lambda job: backtrack(job, job.unit, Meter()))


def test_closed_walks():
    def search(job):
        graph = yield from build_graph(job, Meter())
        first = yield from graph.closed_walk(job.fixed_length)
        return "none" if first is None else (yield from graph.walk(first, job.fixed_length))

    assert_decides(small_instances(2, 300, fixed=True), search)


@pytest.mark.parametrize(("length", "exists"), [(10**15, True), (10**15 + 1, False)])
def test_a_closed_walk_of_any_length_is_decided(length, exists):
    graph = finish(build_graph(job_of(timetable([2, 4, 4])), Meter()))
    assert (finish(graph.closed_walk(length)) is not None) == exists


def test_the_cheapest_cycle_has_the_fewest_visits():
    instances = list(filter(feasible, small_instances(4, 90, largest=5)))
    assert len(instances) > 15
    for instance in instances:
        cycle = finish(fewest_visits(job_of(instance), Meter()))
        confirm(instance, cycle)
        visits = Fraction(sum(map(len, cycle.routes)), cycle.length)
        assert visits == oracles.fewest_visits(instance), instance


def test_no_graph_is_built_with_few_states_but_millions_of_edges():
    cycle = finish(fewest_visits(job_of(timetable([2] * 14, capacity=(13, 1, 13))), Meter()))
    assert 2 <= sum(map(bool, cycle.routes)) < 14


@pytest.mark.parametrize("fixed", [False, True])
@pytest.mark.parametrize("grain", [1, 3])
def test_searches_on_parts_and_on_merged_slots_claim_only_what_is_true(fixed, grain):
    refuted = 0
    for small in small_instances(1 + fixed, 120, fixed):
        job = job_of(small)
        deadlines, gaps, lengths = (
            [grain * n for n in row] for row in zip(*job.tasks, strict=True)
        )
        instance = replace(
            small,
            deadlines=deadlines,
            min_gaps=gaps,
            lengths=lengths,
            capacity=[room for room in job.capacity for _ in range(grain)],
            cycle_length=small.cycle_length and small.cycle_length * grain,
        )
        if not all(feasible(small, [task]) for task in range(small.size)):
            continue
        outcomes = list(filter(None, map(finish, complete_searches(job_of(instance), Meter()))))
        assert outcomes
        for outcome in outcomes:
            if isinstance(outcome, Refuted):
                assert not feasible(small, [*outcome.tasks, *outcome.crowded_out]), instance
                refuted += 1
            else:
                confirm(instance, outcome)
    assert refuted > 20
