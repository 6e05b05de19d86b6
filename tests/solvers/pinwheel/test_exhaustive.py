"""The nogood search, the free-slots search and their index, each alone against brute force."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, product
from operator import ge, le
from random import Random

import pytest

from kvisits.checker.schedules import check_periodic
from kvisits.checker.search_proofs import check_free_slots, check_nogoods
from kvisits.model.density import density
from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.pinwheel.dominance import Dominance
from kvisits.solvers.pinwheel.free_slots import SLOT, Cycle, bound_credit, search_free_slots
from kvisits.solvers.pinwheel.nests import scheduled
from kvisits.solvers.pinwheel.nogood_search import Lasso, NogoodLog, find_lasso
from kvisits.solvers.pinwheel.states import Ages
from kvisits.solvers.threshold.states import Phases, Standing
from tests.solvers.pinwheel import oracles


@cache
def close_calls():
    """Every close call of 3 or 4 tasks with deadlines up to 11, and a sample of 5 tasks."""
    random = Random(1)
    lists = [each for n in (3, 4) for each in combinations_with_replacement(range(2, 12), n)]
    lists += [tuple(sorted(random.choices(range(3, 12), k=5))) for _ in range(60)]
    return {each: oracles.pinwheel(each) for each in lists if 0.82 < density(each) <= 1}


class Learned(NogoodLog):
    """All nogoods that searches learn, as they come."""

    def __init__(self):
        self.nogoods = []

    def add(self, nogood, hints):
        self.nogoods.append(nogood)
        return super().add(nogood, hints)


@pytest.mark.parametrize("horizon", [0, 3, None])
def test_the_log_of_every_no_proves_it(horizon):
    for deadlines, feasible in close_calls().items():
        log, graph = NogoodLog(), Ages(list(deadlines), horizon)
        outcome = finish(find_lasso(graph, [0] * len(deadlines), 8, Progress(), log))
        assert isinstance(outcome, Lasso) == feasible, deadlines
        if not feasible:
            proof = {"deadlines": list(deadlines), "rows": finish(log.trimmed())}
            check_nogoods(Instance("pinwheel", deadlines), proof, None)


def test_a_proof_keeps_only_the_nogoods_that_it_uses():
    log = Learned()
    assert finish(find_lasso(Ages([3, 4, 7, 10, 12, 15]), [0] * 6, 8, Progress(), log)) == "dead"
    assert 0 < len(finish(log.trimmed())) < len(log.nogoods)


@pytest.mark.parametrize("horizon", [0, 3, 40])
def test_no_nogood_covers_a_live_state(horizon):
    random, seen = Random(horizon), 0
    for deadlines in [(3, 4, 5, 8), (4, 5, 5, 7, 7), (3, 4, 5, 16, 19), (3, 4, 8, 10, 20, 20)]:
        graph, log = Ages(list(deadlines), horizon), Learned()

        def successors(state, deadlines=deadlines):
            for visited in range(len(state)):
                ages = [0 if i == visited else age + 1 for i, age in enumerate(state)]
                if not any(map(ge, ages, deadlines)):
                    yield oldest_first(ages, deadlines)

        live = oracles.live_states((0,) * len(deadlines), successors)
        for _ in range(30):
            start = oldest_first([random.randrange(d // 3 + 1) for d in deadlines], deadlines)
            finish(find_lasso(graph, start, 8, Progress(), log))
        assert not any(all(map(ge, state, nogood)) for nogood in log.nogoods for state in live)
        assert not any(map(graph.refute, live))
        seen += len(log.nogoods)
    assert seen > 20


def oldest_first(ages, deadlines):
    return tuple(-age for _, age in sorted((d, -a) for d, a in zip(deadlines, ages, strict=True)))


def test_every_nogood_with_thresholds_is_dead():
    random, seen = Random(2), 0
    while seen < 600:
        rows = [(random.randint(1, 6), random.randint(2, 6)) for _ in range(3)]
        graph = Phases([Standing(row[0], random.randint(0, 3), *row) for row in rows])
        finish(find_lasso(graph, graph.start, 8, Progress(), log := Learned()))
        for nogood in log.nogoods:
            assert not oracles.goes_on(graph._standings(nogood)), (graph.tasks, nogood)
        seen += len(log.nogoods)


def test_the_free_slots_search_is_exact_and_proves_each_answer():
    assert min(Counter(close_calls().values()).values()) > 30
    for deadlines, feasible in close_calls().items():
        instance = Instance("pinwheel", deadlines)
        outcome = finish(search_free_slots(deadlines, range(1, instance.size + 1), Progress()))
        if feasible:
            check_periodic(instance, [], scheduled(instance, "search", [], outcome).cycle)
        else:
            check_free_slots(instance, outcome, None)


def best_free_share(core):
    """The largest share of free slots in any cycle, by Karp's formula for mean cycles."""
    states = list(product(*map(range, core)))
    walks = [dict.fromkeys(states, 0)]
    for _ in states:
        walks.append({})
        for (state, free), visited in product(walks[-2].items(), range(-1, len(core))):
            ages = tuple(0 if i == visited else age + 1 for i, age in enumerate(state))
            if not any(map(ge, ages, core)):
                walks[-1][ages] = max(walks[-1].get(ages, 0), free + (visited < 0))
    size = len(states)
    return max(
        min(Fraction(free - walks[k][state], size - k) for k in range(size) if state in walks[k])
        for state, free in walks[-1].items()
    )


def test_credit_is_bounded_exactly_when_no_cycle_beats_the_rate():
    cores = [each for n in (2, 3) for each in combinations_with_replacement(range(2, 7), n)]
    for core in filter(oracles.pinwheel, cores):
        edge = int(best_free_share(core) * SLOT)
        assert finish(bound_credit(list(core), edge + 1, None, Progress()))["rows"], core
        if edge:
            assert isinstance(finish(bound_credit(list(core), edge - 1, None, Progress())), Cycle)


@pytest.mark.parametrize(("top", "capacity"), [(9, 10_000), (9, 300), (1000, 10_000)])
def test_the_index_finds_only_vectors_below_and_all_that_it_holds(top, capacity):
    random, store, added, hits = Random(3), Dominance([top] * 6, capacity), [], 0
    for number in range(800):
        vector = [random.randint(0, top) for _ in range(6)]
        below = [other for other in added if all(map(le, other[0], vector))]
        found = store.one_below(vector)
        assert found is None or found in below
        if (top, capacity) == (9, 10_000):
            assert list(store.candidates(vector)) == below[::-1]
        hits += found is not None
        store.add(vector, number)
        added.append((vector, number))
    assert hits > 200
