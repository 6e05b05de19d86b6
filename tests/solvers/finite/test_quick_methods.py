"""Shrinking, counting and the greedy schedules, each alone."""

from itertools import accumulate
from random import Random

import pytest

from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, finish, within
from kvisits.solvers.finite.demand import find_overload
from kvisits.solvers.finite.greedy import cut_from_endless, latest_free_slots, most_urgent_first
from kvisits.solvers.finite.long_run import search_long_run
from kvisits.solvers.finite.shrink import shrink
from tests import brute
from tests.solvers.finite.helpers import (
    KINDS,
    assert_agrees,
    assert_valid,
    known_cases,
    tasks_of,
    tasks_of_rows,
)
from tests.solvers.untimed import solve


def widely_spread(rng, most_tasks, most_visits):
    """Return steady rows with deadlines from very tight to far past the schedule's end."""
    size, k = rng.randint(1, most_tasks), rng.randint(2, most_visits)
    return [[rng.randint(2, rng.choice([2, 4, k, 3 * k]) * size + 2)] * k for _ in range(size)]


@pytest.mark.parametrize("kind", KINDS)
def test_the_core_is_feasible_exactly_when_the_whole_is(kind):
    rng, smaller = Random(8), 0
    for tight, _ in known_cases(kind):
        # Add a task, or else a visit, that is just about loose enough to be set aside.
        size, k = len(tight), len(tight[0])
        rows = [*tight, [size * k + rng.randint(-1, 2)] * k]
        if kind != "steady" and rng.random() < 0.5:
            rows = [[*row, k * (size - 1) + rng.choice([0, 1, 1, 1, 9])] for row in tight]
        feasible = isinstance(finish(search_long_run(tasks_of_rows(rows), Progress())), list)
        shrunk = finish(shrink(tasks_of_rows(rows)))
        core = shrunk.core
        smaller += 0 < core.slots < len(rows) * len(rows[0])
        schedule = finish(search_long_run(core, Progress())) if core.size else []
        assert_agrees(rows, feasible, isinstance(schedule, list) and shrunk.extend(schedule))
    assert smaller > 20


@pytest.mark.parametrize(("third", "visits_left"), [(4, 3), (5, 2)])
def test_a_visit_is_set_aside_only_if_any_schedule_allows_it(third, visits_left):
    shrunk = finish(shrink(tasks_of_rows([[2, 2, third]] * 3)))
    assert shrunk.core.k == visits_left


@pytest.mark.parametrize("kind", KINDS)
def test_an_overload_is_the_first_that_there_is(kind):
    for rows, _ in known_cases(kind):
        dues = [due for row in rows for due in accumulate(row)]
        loads = ((slot, sum(due <= slot for due in dues)) for slot in sorted(dues))
        expected = next(((slot, visits) for slot, visits in loads if visits > slot), None)
        overload = finish(find_overload(tasks_of_rows(rows)))
        assert (overload and overload[:2]) == expected


def test_a_late_overload_is_found_without_counting_every_slot():
    tasks = tasks_of(Instance(deadlines=(2, 4, 4, 1_000_001), k=2_000_000))
    assert finish(within(5, find_overload(tasks))) == (1_000_004, 1_000_005, 4)


@pytest.mark.parametrize("build", [latest_free_slots, most_urgent_first])
def test_greedy_schedules_are_valid(build):
    rng, built = Random(4), 0
    cases = [rows for kind in KINDS for rows, _ in known_cases(kind)]
    for rows in cases + [widely_spread(rng, 15, 12) for _ in range(600)]:
        tasks = tasks_of_rows(rows)
        if schedule := finish(build(tasks.tightened() if build is latest_free_slots else tasks)):
            assert_valid(rows, schedule)
            built += 1
    assert built > 500


def test_most_urgent_first_decides_one_visit():
    rng = Random(5)
    for _ in range(200):
        rows = [[rng.randint(1, 7)] for _ in range(rng.randint(1, 6))]
        schedule = finish(most_urgent_first(tasks_of_rows(rows)))
        assert_agrees(rows, brute.var_k_visits(rows), schedule)


def test_a_pinwheel_schedule_cuts_to_any_k():
    rng, cut = Random(6), 0
    cases = [widely_spread(rng, 8, 30) for _ in range(60)]
    cases += [[[2**power] * k for power in range(1, 41)] for k in (3, 300)]
    for rows in cases:
        tasks = tasks_of_rows(rows)
        if sum(1 / deadline for deadline in tasks.firsts) <= 5 / 6 or tasks.size == 40:
            endless = solve(Instance("pinwheel", tuple(tasks.firsts)))
            assert_valid(rows, finish(cut_from_endless(tasks, endless)))
            cut += 1
    assert cut > 20
