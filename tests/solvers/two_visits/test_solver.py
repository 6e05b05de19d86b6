import random
from itertools import combinations_with_replacement

import pytest

from kvisits import Instance, check
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.driver import Run
from kvisits.solvers.matching import portfolio
from tests import brute
from tests.solvers.untimed import solve

FIRST_EXAMPLE = [4, 5, 6, 7, 8, 8, 10, 10, 11, 15, 22, 23]


@pytest.mark.parametrize("k", [1, 2])
@pytest.mark.parametrize("size", range(1, 7))
def test_every_small_multiset_agrees_with_brute_force(size, k):
    for deadlines in combinations_with_replacement(range(1, 14), size):
        result = solve(Instance(deadlines=deadlines, k=k))
        expected = "feasible" if brute.k_visits(deadlines, k) else "infeasible"
        assert result.status == expected, deadlines
        assert check(result)


def test_first_example_places_its_primaries_out_of_order():
    result = solve(FIRST_EXAMPLE)
    primaries = [FIRST_EXAMPLE[result.schedule[slot - 1] - 1] for slot in range(5, 9)]
    assert primaries == [8, 6, 7, 8]
    assert [cluster.positions for cluster in result.clusters] == [[*range(3, 12)], [15], [22, 23]]


def test_clusters_keep_the_users_task_numbers():
    clusters = solve([14, 8, 11, 6, 8, 11, 8]).to_dict()["clusters"]
    assert [(c["tasks"], c["positions"], c["targets"], c["method"]) for c in clusters] == [
        ([4, 2, 5, 7], [5, 6, 7, 8], [1, 2, 3, 4], "two values"),
        ([3, 6], [10, 11], [9, 12], "one value"),
        ([1], [14], [13], "distinct deadlines"),
    ]


def test_setting_aside_repeats_until_no_deadline_is_above_2n():
    result = solve([10**15, 2, 7, 2, 9])
    assert result.set_aside == [1, 3, 5]
    assert result.schedule == [2, 4, 2, 4, 3, 3, 5, 5, 1, 1]


def test_all_tasks_may_be_set_aside():
    result = solve([100, 200])
    assert (result.status, result.method, list(result.clusters)) == (
        "feasible",
        "loose deadlines",
        [],
    )


def test_other_clusters_get_a_status_when_one_fails():
    result = solve([1, 1, 5, 8, 8])
    assert [cluster.status for cluster in result.clusters] == ["infeasible", "feasible", "feasible"]
    assert result.reason.startswith("Tasks 1 and 2 both need a visit by slot 1, but")
    assert result.culprits == [1, 2]


def test_a_no_uses_the_names():
    assert solve([1, 2, 9], names=["Fern", "Basil", "Oak"]).reason.count("Fern") == 2


def test_each_clusters_status_is_that_of_its_matching_instance():
    rng = random.Random(1)
    seen = set()
    for _ in range(500):
        deadlines = [rng.randint(2, 16) for _ in range(rng.randint(8, 11))]
        for cluster in solve(deadlines).clusters:
            if len(cluster.tasks) <= 7 and cluster.positions[0] > 0:
                own = [deadlines[task - 1] for task in cluster.tasks]
                expected = brute.position_matching(own, cluster.targets)
                assert cluster.status == ("feasible" if expected else "infeasible"), deadlines
                seen.add(cluster.status)
    assert seen == {"feasible", "infeasible"}


@pytest.mark.parametrize(
    "deadlines",
    [range(1, 20_000, 2), [5_000] * 5_000, [2_000] * 1_000 + [4_000] * 2_000],
    ids=["distinct", "one value", "two values"],
)
def test_linear_cases_need_no_search(deadlines, monkeypatch):
    monkeypatch.delattr(portfolio, "match")
    assert solve(deadlines).status == "feasible"


def test_a_quick_no_does_not_wait_for_a_cluster_that_never_finishes(monkeypatch):
    real = portfolio.match

    def stuck_on_the_first(deadlines, positions, targets, first_rank, progress):
        while first_rank == 0:
            yield
        return finish(real(deadlines, positions, targets, first_rank, Progress()))

    monkeypatch.setattr(portfolio, "match", stuck_on_the_first)
    run = Run(Instance(deadlines=(*FIRST_EXAMPLE[:9], *range(15, 31), 31, 31)))
    assert any(run.advance(0) for _ in range(1_000))
    result = run.result()
    assert result.status == "infeasible"
    assert [cluster.status for cluster in result.clusters] == ["unknown", "infeasible"]
