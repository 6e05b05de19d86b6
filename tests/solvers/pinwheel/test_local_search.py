"""The local search and its routes against brute force."""

from itertools import combinations, pairwise, product
from random import Random

import pytest

from kvisits.solvers.common.stepping import Progress, finish, within
from kvisits.solvers.pinwheel.folds import Fold
from kvisits.solvers.pinwheel.local_search import negotiate_folds
from kvisits.solvers.pinwheel.routes import Team, cheapest_visits
from tests.solvers.pinwheel import oracles
from tests.solvers.pinwheel.test_methods import atlas, confirm, numbered


def in_time(slots, length, deadline):
    return bool(slots) and all(b - a <= deadline for a, b in pairwise([*slots, slots[0] + length]))


def test_one_task_takes_the_cheapest_slots():
    random = Random(1)
    for _ in range(200):
        length, deadline = random.randint(1, 9), random.randint(1, 10)
        prices = [random.randint(1, 6) for _ in range(length)]
        choices = [[0, *rest] for n in range(length) for rest in combinations(range(1, length), n)]
        valid = [slots for slots in choices if in_time(slots, length, deadline)]
        found = cheapest_visits(prices, deadline)[::-1]
        assert found in valid
        assert sum(prices[s] for s in found) == min(sum(prices[s] for s in v) for v in valid)


@pytest.mark.parametrize("deadlines", [(3,), (2, 5), (3, 4), (4, 4), (3, 4, 6), (4, 5, 5)])
def test_a_team_takes_the_cheapest_slots(deadlines):
    length, team, random = 6, Team(deadlines), Random(2)

    def valid(owners):
        visits = [[s for s in range(length) if owners[s] == i] for i in range(len(deadlines))]
        return all(map(in_time, visits, [length] * len(visits), deadlines))

    def cost(owners):
        return sum(price for price, owner in zip(prices, owners, strict=True) if owner is not None)

    cycles = list(filter(valid, product([None, *range(len(deadlines))], repeat=length)))
    for _ in range(10):
        prices = [random.randint(1, 9) for _ in range(length)]
        start = min(range(len(team.ages)), key=lambda state: team.costs(prices, state)[-1][state])
        path = [team.ages[state] for state in team.cheapest_round(prices, start)]
        owners = tuple(ages.index(0) if 0 in ages else None for ages in path)
        assert owners in cycles
        assert cost(owners) == min(map(cost, cycles))


def test_cycles_are_valid_and_most_are_found():
    cases = Random(3).sample(sorted(atlas()), 150)
    found = 0
    for deadlines in cases:
        answer = finish(within(20, negotiate_folds([Fold(*numbered(deadlines))], Progress())))
        if answer:
            confirm(deadlines, answer.nest)
            found += 1
    assert found >= 0.9 * sum(atlas()[deadlines] for deadlines in cases) > 0


@pytest.mark.parametrize(
    "deadlines",
    [
        [4, 5, 9, 17, 19, 27, 33, 36, 38, 41, 45, 47, 58, 71, 78, 91],
        [3, 7, 8, 9, 29, 43, 46, 52, 53, 62, 63, 64, 77, 80, 93, 99],
        [3, 7, 8, 9, 29, 43, 46, 52, 53, 62, 63, 64, 77, 80, 93, 200, 201, 10**12],
    ],
)
def test_dense_instances_whose_tightest_tasks_fit_badly(deadlines):
    assert oracles.solved_pinwheel(deadlines, steps=2000).status == "feasible"
