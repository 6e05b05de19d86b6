import random
from itertools import combinations_with_replacement, permutations

import pytest

from kvisits import InputError, Instance, Result, check, reductions
from tests import brute
from tests.solvers.untimed import solve


def assert_equivalent(source, reduction, expected):
    """The target is a yes exactly when the source is, and its solution maps back to a valid one."""
    result = solve(reduction.target)
    assert result.status == ("feasible" if expected else "infeasible"), source
    if expected:
        slots = result.schedule or [*(result.prefix or ()), *(result.cycle or ()) * 2]
        assert_solves(source, reduction.back(result.matching or slots))


def assert_solves(source, solution):
    field = "schedule" if source.problem == "k-visits" else "matching"
    assert check(Result(source, "feasible", "", "", **{field: solution}))


def small_rn3dm():
    for size in range(1, 6):
        for numbers in combinations_with_replacement(range(1, 11), size):
            if sum(numbers) % size == 0:
                yield Instance("rn3dm", numbers=numbers[::-1])


def random_in3dm(seed):
    """Some have repeated targets, and some have values in far-apart groups."""
    rng = random.Random(seed)
    for _ in range(600):
        size = rng.randint(1, 5)
        bases = rng.choices(rng.choice([[0], [0], [0, 9], [0, 500, 10**14]]), k=size)
        numbers = [base + rng.randint(1, 5) for base in bases]
        targets = [base + rng.randint(2, size + 5) for base in bases]
        yield Instance("in3dm", numbers=tuple(numbers), targets=tuple(targets))


def random_two_visits(seed):
    rng = random.Random(seed)
    for _ in range(150):
        yield Instance(deadlines=tuple(rng.randint(1, 8) for _ in range(rng.randint(1, 5))))


def test_rn3dm_to_in3dm():
    for source in small_rn3dm():
        assert_equivalent(source, reductions.rn3dm_to_in3dm(source), brute.rn3dm(source.numbers))


def test_in3dm_to_position_matching():
    for source in random_in3dm(1):
        expected = brute.in3dm(source.numbers, source.targets)
        assert_equivalent(source, reductions.in3dm_to_position_matching(source), expected)


def test_position_matching_to_two_visits():
    rng = random.Random(2)
    for _ in range(1_500):
        deadlines = [rng.choice([0, 0, 0, 10**14]) + rng.randint(1, 8) for _ in range(5)]
        deadlines = deadlines[: rng.randint(1, 5)]
        targets = {max(1, 2 * deadline - rng.randint(0, 7)) for deadline in deadlines}
        if len(targets) == len(deadlines):
            source = Instance("position-matching", tuple(deadlines), targets=tuple(targets))
            expected = brute.position_matching(deadlines, targets)
            assert_equivalent(source, reductions.position_matching_to_two_visits(source), expected)


def test_any_valid_schedule_maps_back_not_only_the_solvers():
    source = Instance("position-matching", (4, 4), targets=(2, 7))
    reduction = reductions.position_matching_to_two_visits(source)
    deadlines = reduction.target.deadlines
    assert deadlines[0] == 1  # Its two visits come first in every valid schedule.
    valid = 0
    for rest in set(permutations([*range(2, len(deadlines) + 1)] * 2)):
        schedule = [1, 1, *rest]
        if brute.is_valid(deadlines, schedule):
            valid += 1
            assert_solves(source, reduction.back(schedule))
    assert valid > 1


@pytest.mark.parametrize("k", [2, 3, 5])
def test_two_visits_to_var_k_visits(k):
    for source in random_two_visits(k):
        reduction = reductions.two_visits_to_var_k_visits(source, k)
        assert_equivalent(source, reduction, brute.k_visits(source.deadlines, 2))


def test_two_visits_to_threshold_pinwheel():
    for source in random_two_visits(7):
        reduction = reductions.two_visits_to_threshold_pinwheel(source)
        assert_equivalent(source, reduction, brute.k_visits(source.deadlines, 2))


@pytest.mark.parametrize(("numbers", "status"), [([1, 2, 3], "feasible"), ([1, 99], "infeasible")])
def test_the_chain_ends_in_two_visits_also_for_a_trivial_no(numbers, status):
    result = solve(numbers, problem="rn3dm")
    chain = result.to_dict()["reductions"]
    assert [step["problem"] for step in chain] == ["in3dm", "position-matching", "k-visits"]
    assert chain[-1]["k"] == 2
    assert {result.status, *(solve(step).status for step in chain)} == {status}
    assert check(result)


def test_a_chain_past_the_task_limit_is_refused():
    with pytest.raises(InputError, match="1,000,000 tasks"):
        solve(range(1, 2_001), problem="in3dm", targets=[2_001] * 2_000)


def test_a_reduction_refuses_another_problem():
    with pytest.raises(InputError, match="k = 2"):
        reductions.two_visits_to_var_k_visits(Instance(deadlines=(3,), k=3))
