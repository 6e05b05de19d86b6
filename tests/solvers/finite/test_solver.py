from random import Random

import pytest

from kvisits import check
from kvisits.model.instance import Instance
from kvisits.reductions.generalizations import two_visits_to_var_k_visits
from kvisits.solvers.driver import Run
from kvisits.solvers.finite import exhaustive
from kvisits.solvers.finite import portfolio as searches
from tests import brute
from tests.cases import instance_of, load_cases
from tests.solvers.finite.helpers import KINDS, decide_in, instance_of_rows, known_cases
from tests.solvers.untimed import solve

HARD_NO = (3, 7, 10, 10, 11, 12, 12, 13)
HARD_YES = (3, 7, 10, 11, 11, 12, 12, 13)


def draw(size, low, high, seed=0):
    rng = Random(seed)
    return tuple(rng.randint(low, high) for _ in range(size))


def k_visits(deadlines, k):
    return Instance("k-visits", tuple(deadlines), k)


@pytest.mark.parametrize("kind", KINDS)
def test_agrees_with_brute_force_near_the_border(kind):
    for rows, feasible in known_cases(kind):
        steady = k_visits([row[0] for row in rows], len(rows[0]))
        result = decide_in(100, steady if kind == "steady" else instance_of_rows(rows))
        assert (result.status == "feasible") == feasible, rows
        if result.culprits and len(rows[0]) > 2:
            assert not brute.var_k_visits([rows[task - 1] for task in result.culprits]), rows


def test_one_varying_visit():
    assert solve(instance_of_rows([[3], [1], [2]])).schedule == [2, 3, 1]
    assert solve(instance_of_rows([[2], [9], [2], [2]])).certificate["slot"] == 2


@pytest.mark.parametrize("case", load_cases("hard-k-visits"), ids=lambda case: case["id"])
def test_hard_case(case):
    result = decide_in(3_000, instance_of(case))
    assert result.status == case["status"]
    assert result.states < 50_000


def test_prices_refute_thirty_tasks_soon_and_certify_it():
    case = next(each for each in load_cases("frontier-k-visits") if each["id"] == "edge-k3-n30-a2")
    result = decide_in(30_000, instance_of(case))
    assert result.status == "infeasible"
    assert result.certificate["prices"]
    assert result.states < 10_000


EASY = {
    "ten loose tasks": k_visits(draw(10, 10, 40), 1_000),
    "ten tasks, some tight": k_visits((5, 8, 11, 13, 17, 19, 23, 29, 31, 37), 1_000),
    "many loose tasks": k_visits(draw(10_000, 10_000, 10**15), 3),
    "many tasks, some below n": k_visits(draw(10_000, 5_000, 20_000), 3),
    "a few tight among many": k_visits((2, 5, 11, *draw(500, 4_000, 9_000)), 40),
    "density above 1": k_visits([(5 * task + 1) // 2 for task in range(1, 5_000)], 3),
    "huge deadlines": k_visits([2**power for power in range(1, 50)], 200),
    "a hard core among loose tasks": k_visits(HARD_YES + draw(5_000, 5_000, 9_000), 8),
    "a pinwheel yes": k_visits((3, 4, 5, 20, 22, 36), 5_000),
    "long varying rows": instance_of_rows(draw(2_000, 6, 25, seed) for seed in range(10)),
}


@pytest.mark.parametrize("name", EASY)
def test_easy_instances_take_steps_in_proportion_to_the_schedule(name):
    instance = EASY[name]
    assert decide_in(300 + instance.size * instance.k // 100, instance).status == "feasible"


@pytest.mark.parametrize(
    "instance",
    [
        k_visits((3, 4, 5, 7), 2_000_000),
        k_visits((2, 3, 1_000), 100_000),
        k_visits((2, 3, 50, *draw(200, 2_000, 3_000)), 5_000),
        k_visits((3, 4, 5, 7, *draw(20, 400, 900)), 500),
    ],
)
def test_a_no_at_a_small_k_is_found_at_a_large_one(instance):
    result = decide_in(2_000, instance)
    assert result.status == "infeasible"
    assert "exhaustive search" in result.reason


@pytest.mark.parametrize("k", [2, 3, 6])
def test_the_papers_reduction_goes_to_the_two_visits_solver(k):
    small = [case for case in load_cases("small", "k-visits") if case["instance"]["k"] == 2]
    by_size = sorted(load_cases("hard-two-visits"), key=lambda c: len(c["instance"]["deadlines"]))
    for case in small + by_size[:2]:
        result = solve(two_visits_to_var_k_visits(instance_of(case), k).target)
        assert result.status == case["status"]
        assert result.method in ("2-Visits", "round robin")


def test_a_no_for_two_visits_brings_its_certificate():
    no = next(
        case["instance"]["deadlines"]
        for case in load_cases("hard-two-visits")
        if case["status"] == "infeasible"
    )
    result = solve(instance_of_rows([[d, d, d + 1, 3 * len(no)] for d in no]))
    assert "certificate proves" in check(result)


def test_a_no_names_its_tasks():
    names = ("Fern", "Cactus", "Moss", "Ivy")
    result = solve(Instance("k-visits", (2, 900, 3, 4), 9, names=names))
    assert result.culprits == [1, 3, 4]
    assert "Fern, Moss and Ivy" in result.reason
    assert result.certificate["kind"] == "demand"


def test_the_verdict_comes_before_the_certificate():
    run = Run(k_visits(HARD_NO, 8))
    while run.progress.answer is None:
        assert not run.advance(0)
    assert (run.result().status, run.result().certificate) == ("infeasible", None)
    while not run.advance(0):
        pass
    assert run.result().certificate["kind"] == "search-tree"


def test_a_no_past_the_size_of_a_certificate_says_so():
    result = solve(k_visits((2, 3, 1_000), 667))
    assert (result.status, result.certificate) == ("infeasible", None)
    assert result.reason.endswith("too long for a certificate.")


def test_a_tree_that_outgrows_its_limit_is_dropped(monkeypatch):
    monkeypatch.setattr(exhaustive, "most_nodes", lambda *_: 50)
    result = solve(k_visits(HARD_NO, 8))
    assert (result.status, result.certificate) == ("infeasible", None)


@pytest.mark.parametrize("kind", KINDS)
def test_small_noes_are_certified(kind):
    for rows, feasible in known_cases(kind):
        assert feasible or "certificate proves" in check(solve(instance_of_rows(rows))), rows


def test_too_large_to_search_is_unknown(monkeypatch):
    monkeypatch.setattr(searches, "MOST_SLOTS", 10)
    result = solve(k_visits(HARD_NO, 8))
    assert result.status == "unknown"
    assert "memory" in result.reason
