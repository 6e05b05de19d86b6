"""Each method alone against brute force, so that none can hide another's fault."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, product
from operator import ge, le
from random import Random

import pytest

from kvisits.checker.rules import check_rule
from kvisits.model.density import compare_density, density
from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.pinwheel import nogood_search as learning
from kvisits.solvers.pinwheel.beam import beam
from kvisits.solvers.pinwheel.direct import columns, construct
from kvisits.solvers.pinwheel.dominance import Dominance
from kvisits.solvers.pinwheel.folds import ONE, Fold, fold_to, further_folds, thrifty_folds
from kvisits.solvers.pinwheel.free_slots import bound_credit, crowded_core
from kvisits.solvers.pinwheel.nests import flatten, length_of
from kvisits.solvers.pinwheel.portfolio import search_fold, unfold
from kvisits.solvers.pinwheel.states import Ages
from kvisits.solvers.threshold.states import Phases, Standing
from tests import brute
from tests.solvers.pinwheel import oracles


def numbered(deadlines):
    return list(deadlines), list(range(1, len(deadlines) + 1))


def confirm(deadlines, nest):
    rule = {"kind": "nested", "cycles": flatten(nest)}
    check_rule(Instance("pinwheel", tuple(deadlines)), [], rule)


@cache
def atlas():
    """Every close call of up to 4 tasks with deadlines up to 11, and a sample of 5 tasks."""
    random = Random(1)
    lists = [each for n in (2, 3, 4) for each in combinations_with_replacement(range(2, 12), n)]
    lists += [tuple(sorted(random.choices(range(3, 12), k=5))) for _ in range(120)]
    return {each: oracles.pinwheel(each) for each in lists if 0.8 < density(each) < 1.01}


@pytest.fixture
def learned(monkeypatch):
    """The nogoods that searches store, as they come."""
    nogoods = []

    class Recording(Dominance):
        def add(self, vector):
            nogoods.append(vector)
            super().add(vector)

    monkeypatch.setattr(learning, "Dominance", Recording)
    return nogoods


def test_the_oracle_agrees_with_the_plain_definition():
    for deadlines in combinations_with_replacement(range(1, 8), 3):
        assert oracles.pinwheel(deadlines) == brute.pinwheel(deadlines)


def test_the_search_is_exact():
    assert min(Counter(atlas().values()).values()) > 40
    for deadlines, feasible in atlas().items():
        answer = finish(search_fold(Fold(*numbered(deadlines)), 8, Progress()))
        if feasible:
            confirm(deadlines, answer.nest)
        else:
            assert answer == "dead", deadlines


def test_a_beam_finds_valid_cycles():
    for deadlines in (each for each, feasible in atlas().items() if feasible):
        game = Ages(list(deadlines))
        cycle = finish(beam(game, 16, Progress()))
        confirm(deadlines, unfold(Fold(*numbered(deadlines)), game, cycle).nest)
    assert finish(beam(Ages([3, 4, 5, 7]), 16, Progress())) is None


@pytest.mark.parametrize("horizon", [0, 3, 40])
def test_no_nogood_covers_a_live_state(learned, horizon):
    random, seen = Random(horizon), 0
    for deadlines in [(3, 4, 5, 8), (4, 5, 5, 7, 7), (3, 4, 5, 16, 19), (3, 4, 8, 10, 20, 20)]:
        game = Ages(list(deadlines), horizon)

        def successors(state, deadlines=deadlines):
            for visited in range(len(state)):
                ages = [0 if i == visited else age + 1 for i, age in enumerate(state)]
                if not any(map(ge, ages, deadlines)):
                    yield canonical(ages, deadlines)

        live = oracles.live_states((0,) * len(deadlines), successors)
        learned.clear()
        for _ in range(30):
            start = canonical([random.randrange(d // 3 + 1) for d in deadlines], deadlines)
            finish(learning.find_lasso(game, start, 8, Progress()))
        assert not any(all(map(ge, state, nogood)) for nogood in learned for state in live)
        assert not any(map(game.refute, live))
        seen += len(learned)
    assert seen > 20


def canonical(ages, deadlines):
    return tuple(age for _, age in sorted(zip(deadlines, ages, strict=True), key=oldest_first))


def oldest_first(task):
    return task[0], -task[1]


def test_every_nogood_with_thresholds_is_dead(learned):
    random, seen = Random(2), 0
    while seen < 600:
        rows = [(random.randint(1, 6), random.randint(2, 6)) for _ in range(3)]
        game = Phases([Standing(row[0], random.randint(0, 3), *row) for row in rows])
        learned.clear()
        finish(learning.find_lasso(game, game.start, 8, Progress()))
        for nogood in learned:
            assert not oracles.goes_on(game._standings(nogood)), (game.tasks, nogood)
        seen += len(learned)


def test_free_slots_never_refute_a_yes_and_refute_most_noes():
    refuted = Counter()
    for deadlines, feasible in atlas().items():
        refuted[feasible, finish(crowded_core(deadlines, Progress())) is not None] += 1
    assert refuted[True, True] == 0
    assert refuted[False, True] > refuted[False, False]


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
        edge = int(best_free_share(core) * ONE)
        assert finish(bound_credit(list(core), edge + 1, Progress())) == "bounded", core
        if edge:
            assert finish(bound_credit(list(core), edge - 1, Progress())) == "unbounded", core


@pytest.mark.parametrize(("top", "capacity"), [(9, 10_000), (9, 300), (1000, 10_000)])
def test_the_index_finds_only_vectors_below_and_all_that_it_holds(top, capacity):
    random, store, added, hits = Random(3), Dominance([top] * 6, capacity), [], 0
    for _ in range(1200):
        vector = [random.randint(0, top) for _ in range(6)]
        below = [other for other in added if all(map(le, other, vector))]
        found = store.one_below(vector)
        assert found is None or found in below
        if (top, capacity) == (9, 10_000):
            assert list(store.candidates(vector)) == below[::-1]
        hits += found is not None
        store.add(vector)
        added.append(vector)
    assert hits > 200


def test_two_values_up_to_density_one():
    for small, large in combinations_with_replacement(range(2, 19), 2):
        for tight in range(1, small):
            deadlines = [small] * tight + [large] * (large * (small - tight) // small)
            confirm(deadlines, construct(*numbered(deadlines))[1])
            assert construct(*numbered([*deadlines, large])) is None
    deadlines = [2003] * 1000 + [4007] * 2006
    confirm(deadlines, construct(*numbered(deadlines))[1])


def test_dividing_deadlines_up_to_density_one():
    random = Random(4)
    for _ in range(300):
        deadlines, value = [], 1
        for _ in range(random.randint(1, 6)):
            value *= random.choice([2, 2, 3, 5, 6])
            room = value - sum(value // d for d in deadlines)
            deadlines += [value] * min(random.randint(0, room), 40)
        deadlines += [value] * min(value - sum(value // d for d in deadlines), 40)
        nest = construct(*numbered(deadlines))[1]
        confirm(deadlines, nest)
        assert length_of(nest) <= value


def test_columns_reach_high_densities():
    deadlines = range(1000, 2600)
    assert density(deadlines) > 0.95
    confirm(deadlines, columns(*numbered(deadlines)))
    assert columns(*numbered([2, 3, 7])) is None


def test_folding_by_octaves_is_folding_one_pair_at_a_time():
    random = Random(5)
    for _ in range(100):
        deadlines = sorted(random.randint(50, random.choice([99, 10**4])) for _ in range(40))
        assert compare_density(deadlines, 1) < 0
        for fold in further_folds(Fold(*numbered(deadlines)))[::7]:
            at_once = finish(fold_to(len(fold.deadlines), *numbered(deadlines)))
            assert at_once.deadlines == fold.deadlines


def test_a_schedule_for_a_thrifty_fold_unfolds():
    random, unfolded = Random(6), 0
    for _ in range(20):
        deadlines = sorted(random.choices(range(6, 60), k=12))
        for fold in finish(thrifty_folds(Fold(*numbered(deadlines))))[:4]:
            if (answer := finish(search_fold(fold, 8, Progress()))) != "dead":
                confirm(deadlines, answer.nest)
                unfolded += 1
    assert unfolded > 40
