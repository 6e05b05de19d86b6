import random
from functools import cache

import pytest

from kvisits import Instance, explain
from kvisits.diagnosis.boundary import Boundary
from kvisits.diagnosis.explain import solve_and_explain
from kvisits.solvers.common.stepping import finish
from kvisits.solvers.driver import Run
from tests import brute


@cache
def _feasible(deadlines, k):
    return brute.k_visits(deadlines, k) if k else brute.pinwheel(deadlines)


def feasible(deadlines, k):
    return _feasible(tuple(sorted(deadlines)), k)


def least_raise(deadlines, task, k, top):
    others = deadlines[: task - 1] + deadlines[task:]
    if feasible([*others, top], k):
        return next(d for d in range(deadlines[task - 1], top + 1) if feasible([*others, d], k))
    return None


@pytest.mark.parametrize(("k", "size", "largest"), [(1, 6, 6), (2, 6, 9), (3, 5, 7), (0, 4, 6)])
def test_conflicts_and_repairs_agree_with_brute_force(k, size, largest):
    rng = random.Random(k)
    repaired = 0
    for _ in range(80):
        deadlines = [rng.randint(1 + (k != 1), largest) for _ in range(size)]
        options = {"k": k} if k else {"problem": "pinwheel"}
        result = explain(deadlines, time_limit=None, **options)
        if feasible(deadlines, k):
            assert (result.status, result.conflict) == ("feasible", None)
            continue
        conflict = [deadlines[task - 1] for task in result.conflict]
        assert not feasible(conflict, k)
        assert all(feasible(conflict[:i] + conflict[i + 1 :], k) for i in range(len(conflict)))
        raises = {t: least_raise(deadlines, t, k, size * k or 16) for t in range(1, size + 1)}
        assert dict(result.repairs) == {t: d for t, d in raises.items() if d}, deadlines
        assert not any(result.unproved)
        repaired += bool(result.repairs)
    assert repaired >= 5


def test_a_pinwheel_repair_can_lie_far_above_the_other_deadlines():
    result = explain([3, 4, 5, 20, 22, 32], problem="pinwheel", time_limit=None)
    assert dict(result.repairs)[6] == 36


def test_whatever_is_cut_short_is_marked_and_still_true():
    deadlines = (3, 4, 4, 5, 5, 6, 30)
    final = explain(deadlines, k=3, time_limit=None)
    run = Run(Instance(deadlines=deadlines, k=3), solve_and_explain)
    cut_short = 0
    while not run.advance(0):
        early = run.result()
        if early.conflict is not None:
            cut_short += any(early.unproved)
            assert not feasible([deadlines[task - 1] for task in early.conflict], 3)
            assert early.unproved.conflict or early.conflict == final.conflict
            for task in set(range(1, 8)) - set(early.unproved.repairs):
                assert dict(early.repairs).get(task) == dict(final.repairs).get(task)
    assert cut_short > 0


def test_a_search_bound_is_never_given_as_a_repair():
    run = Run(Instance("pinwheel", (3, 4, 5, 20, 22, 32)), solve_and_explain)
    offered = set()
    while not run.advance(0):
        offered.update(deadline for _, deadline in run.result().repairs or ())
    assert 0 < max(offered) < 100


def test_json_has_plain_entries():
    data = explain([1, 1], k=1, time_limit=None).to_dict()
    assert data["conflict"] == [1, 2]
    assert data["repairs"] == [{"task": 1, "deadline": 2}, {"task": 2, "deadline": 2}]
    assert data["unproved"] == {"conflict": [], "repairs": []}


def test_an_unanswered_value_leaves_the_boundary_open():
    def ask(value):
        yield
        return None if value == 7 else value > 7

    boundary = Boundary(0, 1_000)
    finish(boundary.narrow(ask))
    assert boundary.false_at < 7 < boundary.true_at == 8
    assert not boundary.found
