from itertools import combinations_with_replacement

import pytest

from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.finite import long_run
from kvisits.solvers.finite.exhaustive import Exhausted
from kvisits.solvers.finite.long_run import search_long_run
from tests import brute
from tests.solvers.finite.helpers import KINDS, assert_agrees, known_cases, tasks_of, tasks_of_rows


def search(rows):
    return finish(search_long_run(tasks_of_rows(rows), Progress()))


@pytest.mark.parametrize("kind", KINDS)
def test_agrees_with_brute_force_near_the_border(kind):
    for rows, feasible in known_cases(kind):
        assert_agrees(rows, feasible, search(rows))


def test_stored_counts_are_right_at_the_largest_feasible_k():
    """These cannot go on for ever, so it matters which task finishes first, and how soon."""
    families = [(2, 3, last) for last in range(6, 16)]
    families += combinations_with_replacement(range(2, 9), 4)
    for deadlines in families:
        for k in range(2, 12):
            if k == 4 and sum(1 / deadline for deadline in deadlines) <= 5 / 6:
                break
            rows = [[deadline] * k for deadline in deadlines]
            feasible = brute.var_k_visits(rows)
            assert_agrees(rows, feasible, search(rows))
            if not feasible:
                break


def test_a_no_costs_the_same_at_any_large_k():
    states = set()
    for k in 200, 10_000, 3_000_000:
        progress = Progress()
        tasks = tasks_of(Instance("k-visits", (2, 3, 200), k))
        assert finish(search_long_run(tasks, progress)) == Exhausted(tasks)
        states.add(progress.states)
    assert len(states) == 1
    assert states.pop() < 1_000


def test_losing_the_way_back_is_not_a_no(monkeypatch):
    monkeypatch.setattr(long_run, "_PATH_BYTES", 2_000)
    assert search([[2] * 50, [3] * 50, [60] * 50]) is None
