"""A reason for a no is true as it stands, and so is the drawing's data."""

import re
from functools import cache
from random import Random

import pytest

from kvisits import explain
from kvisits.solvers.two_visits.shortfall import find_shortfall
from tests import brute
from tests.solvers.untimed import solve


@cache
def noes(k):
    """Lower deadlines until they fail, beside loose tasks that a reason need not blame."""
    rng, found = Random(k), []
    for _ in range(300 if k == 2 else 80):
        size = rng.randint(2, 12 if k < 3 else 6)
        deadlines = [rng.randint(size, 2 * size + 3) for _ in range(size)]
        while (result := solve(deadlines, k=k)).status == "feasible":
            task = rng.randrange(size)
            deadlines[task] = max(deadlines[task] - 1, 1)
        found.append(result)
    return found


@pytest.mark.parametrize("k", [1, 2, 3, 5])
def test_the_tasks_that_a_reason_blames_are_infeasible_on_their_own(k):
    spared = 0
    for no in noes(k):
        blamed = no.culprits or range(1, no.instance.size + 1)
        own = [no.instance.deadlines[task - 1] for task in blamed]
        assert solve(own, k=k).status == "infeasible", no.instance
        assert len(own) > 6 or not brute.k_visits(own, k), no.instance
        assert set(explain(no.instance, time_limit=None).conflict) <= set(blamed), no.instance
        spared += len(own) < no.instance.size
    assert spared > 8


def test_a_reason_names_every_task_that_it_blames():
    for no in noes(2):
        if no.instance.size <= 6:
            names = [f"N{task}" for task in range(1, no.instance.size + 1)]
            reason = solve(no.instance.deadlines, names=names).reason
            assert sorted(set(map(int, re.findall(r"N(\d)", reason)))) == no.culprits, reason


@pytest.mark.parametrize(
    ("deadlines", "reason"),
    [
        (
            [2, 2, 3],
            "The first visits of tasks 1, 2 and 3 fill slots 1–3. Task 1 or 2 must take slot 1,"
            " and is then due again by slot 3, but no slot is free before 4.",
        ),
        (
            range(1, 100_001),
            "The first visits of tasks 1 and 2 fill slots 1–2. Task 1 must take slot 1,"
            " and is then due again by slot 2, but no slot is free before 3.",
        ),
        (
            [4, 4, 5, 5, 6, 7, 50],
            "Tasks 1 to 6 cannot all get two visits in time. At best, tasks 1 to 4 get slots 2 to"
            " 5 for one visit each, which leaves slots 1, 8, 9 and 10 for their other visits. In"
            " every order, the 3 latest of those visits are due by slots that add up to at most"
            " 26, but the slots left for them add up to 27.",
        ),
    ],
)
def test_wording(deadlines, reason):
    assert solve(deadlines).reason == reason


def test_every_failing_cluster_shows_a_sum_that_falls_short():
    kinds = set()
    for no in [*noes(2), solve([3, 3, 7, 7, 8, 9, 10, 10, 11, 13, 16]), solve([1, 1, 9])]:
        for index, cluster in enumerate(no.clusters):
            failure = find_shortfall(no, index)
            assert (failure is None) == (cluster.status == "feasible")
            if failure is None:
                continue
            kinds.add(failure.kind)
            assert failure.need > failure.have
            for d, a, t in failure.triples:
                assert a <= d and a in cluster.positions and t in cluster.targets
            if failure.kind in ("earliest", "latest"):
                assert sum(t for _, _, t in failure.triples) == failure.need
                assert sum(d + a for d, a, _ in failure.triples) == failure.have
                assert len(failure.triples) == 1 or f"{failure.have:,}," in cluster.reason
    assert kinds == {"earliest", "latest", "pairing", "first visits"}


def test_position_matching_speaks_of_sums_and_not_of_visits():
    no = solve([1, 2, 2], problem="position-matching", targets=[4, 3, 2])
    assert "visit" not in no.reason
    assert find_shortfall(no)[2:] == (5, 4, no.reason)
