"""The local search and its routes against brute force."""

from itertools import combinations, pairwise, product
from random import Random

import pytest

from kvisits.solvers.common.stepping import Progress, finish, within
from kvisits.solvers.pinwheel.folds import Fold, further_folds
from kvisits.solvers.pinwheel.local_search import local_search
from kvisits.solvers.pinwheel.routes import Pair, cheapest_visits
from kvisits.solvers.pinwheel.trees import Trees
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
        found = [0, *cheapest_visits(prices, deadline)]
        assert found in valid
        assert sum(prices[s] for s in found) == min(sum(prices[s] for s in v) for v in valid)


@pytest.mark.parametrize("deadlines", [(2, 3), (2, 5), (3, 4), (4, 4), (5, 6)])
def test_a_pair_takes_the_cheapest_slots(deadlines):
    length, pair, random = 6, Pair(deadlines), Random(2)

    def valid(owners):
        visits = [[s for s in range(length) if owners[s] == i] for i in range(len(deadlines))]
        return all(map(in_time, visits, [length] * len(visits), deadlines))

    def cost(owners):
        return sum(price for price, owner in zip(prices, owners, strict=True) if owner is not None)

    cycles = list(filter(valid, product([None, *range(len(deadlines))], repeat=length)))

    def cheapest_from(state):
        path = [pair.ages[each] for each in pair.cheapest_path(prices, state, state)]
        return tuple(ages.index(0) if 0 in ages else None for ages in path)

    def state_after(owners):
        return pair.ages.index(tuple(owners[::-1].index(task) for task in (0, 1)))

    for _ in range(10):
        prices = [random.randint(1, 9) for _ in range(length)]
        found = [cheapest_from(state) for state in set(map(state_after, cycles))]
        assert all(owners in cycles for owners in found)
        assert min(map(cost, found)) == min(map(cost, cycles))


def test_trees_take_the_visits_that_they_promise_and_keep_every_deadline():
    random, saved = Random(4), 0
    for _ in range(150):
        deadlines = sorted(int(10 * 300 ** random.random()) for _ in range(random.randint(1, 30)))
        length, trees = random.randint(1, 300), Trees(Fold(*numbered(deadlines)))
        visits, roots = trees.fewest_visits(length)
        fold = trees.fold(roots)
        assert visits == sum(-(-length // deadline) for deadline in fold.deadlines)
        waits = [pair for tree in zip(*fold, strict=True) for pair in longest_waits(*tree)]
        assert sorted(task for task, _ in waits) == numbered(deadlines)[1]
        assert all(wait <= deadlines[task - 1] for task, wait in waits)
        unfolded = sum(-(-length // deadline) for deadline in deadlines)
        assert visits <= unfolded
        saved += visits < unfolded
    assert saved > 100


def longest_waits(period, nest):
    if isinstance(nest, int):
        return [(nest, period)]
    return [pair for child in nest for pair in longest_waits(period * len(nest), child)]


def test_cycles_are_valid_and_most_are_found():
    cases = Random(3).sample(sorted(atlas()), 100)
    found = 0
    for deadlines in cases:
        answer = finish(within(10, local_search([Fold(*numbered(deadlines))], Progress())))
        if answer:
            confirm(deadlines, answer)
            found += 1
    assert found >= 0.9 * sum(atlas()[deadlines] for deadlines in cases) > 0


@pytest.mark.parametrize(
    "deadlines",
    [
        [4, 5, 9, 17, 19, 27, 33, 36, 38, 41, 45, 47, 58, 71, 78, 91],
        [3, 7, 8, 9, 29, 43, 46, 52, 53, 62, 63, 64, 77, 80, 93, 99],
        [3, 8, 12, 13, 13, 21, 38, 40, 46, 48, 49, 49, 50, 54, 62, 79],
        [3, 7, 8, 9, 29, 43, 46, 52, 53, 62, 63, 64, 77, 80, 93, 200, 201, 10**12],
    ],
)
def test_dense_instances_whose_tightest_tasks_fit_badly(deadlines):
    assert oracles.solved_pinwheel(deadlines, steps=2000).status == "feasible"


def test_deadlines_spread_over_many_magnitudes_are_folded_first():
    deadlines = [20 * 10**i // 9**i for i in range(250)]
    chain = further_folds(Fold(*numbered(deadlines)))
    confirm(deadlines, finish(within(300, local_search(chain, Progress()))))
