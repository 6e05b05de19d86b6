from itertools import count
from random import Random

import pytest

from kvisits import check
from kvisits.model.instance import Instance
from kvisits.solvers import max_visits
from kvisits.solvers.driver import Run
from tests import brute
from tests.solvers.finite.helpers import decide_in
from tests.solvers.untimed import solve


def most(*deadlines):
    return Instance("max-visits", deadlines)


def test_agrees_with_brute_force():
    rng, answers = Random(7), set()
    for _ in range(150):
        deadlines = [rng.randint(1, 8) for _ in range(rng.randint(1, 4))]
        expected = "infinity"
        if not brute.pinwheel(deadlines):
            expected = next(k for k in count() if not brute.k_visits(deadlines, k + 1))
        assert decide_in(2_000, most(*deadlines)).max_visits == expected, deadlines
        answers.add(expected)
    assert {0, 1, 2, 3, 4, "infinity"} <= answers


def test_no_visits_at_all():
    result = solve(most(1, 1, 9))
    assert (result.status, result.max_visits, result.schedule) == ("feasible", 0, [])
    assert "more are impossible" in check(result)


@pytest.mark.parametrize(
    ("deadlines", "expected"),
    [
        ((1, 5_000), 4_999),
        ((2, 2, 3_000), 1_499),
        ((2, 3, 1_000), 666),
        ((2, 3, 100_000), 66_666),
        ((2, 3, 50_000, 70_000), 33_333),
        ((3, 3, 3, 1_000_000), 333_333),
        ((10,) * 10 + (100_000,), 9_999),
    ],
)
def test_large_answers_take_few_tries(deadlines, expected):
    result = decide_in(500, most(*deadlines))
    assert result.max_visits == expected
    assert len(result.schedule) == expected * len(deadlines)


def test_the_upper_bound_of_a_search_is_certified_after_the_verdict():
    run = Run(most(2, 3, 14))
    while run.progress.answer is None:
        assert not run.advance(0)
    assert (run.result().max_visits, run.result().certificate) == (9, None)
    assert "more are impossible" in check(solve(most(2, 3, 14)), strict=True)


def test_a_huge_cycle_comes_as_a_rule():
    result = solve(most(*(2**power for power in range(1, 41))))
    assert result.max_visits == "infinity"
    assert "for ever" in check(result)


def test_every_early_stop_gives_a_proved_bound():
    run, bounds = Run(most(2, 3, 100)), []
    while not run.advance(0):
        result = run.result()
        if run.progress.answer:
            continue
        assert (result.status, result.max_visits) == ("unknown", None)
        assert len(result.schedule) == 3 * result.at_least
        bounds.append(result.at_least)
    assert bounds == sorted(bounds)
    assert max(bounds, default=0) <= run.result().max_visits == 66


def test_the_limit_on_slots_leaves_a_bound(monkeypatch):
    monkeypatch.setattr(max_visits, "MAX_SLOTS", 1_001)
    result = solve(most(1, 10**15))
    assert (result.status, result.at_least) == ("unknown", 500)
    assert "limit" in result.reason
