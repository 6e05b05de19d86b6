"""Each search method alone, against brute force, so that none can hide another's fault."""

from random import Random

import pytest

from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.matching.bounds import within_bounds
from kvisits.solvers.matching.branching import branch
from kvisits.solvers.matching.ejection import eject
from kvisits.solvers.matching.part import Part
from kvisits.solvers.matching.refutation import by_weights
from kvisits.solvers.matching.relaxation import relax
from kvisits.solvers.matching.rounding import round_off
from kvisits.solvers.matching.scaling import match_scaled
from kvisits.solvers.matching.simplify import Piece
from kvisits.solvers.matching.two_values import weigh_two_values
from tests.solvers.matching.parts import (
    assert_certified,
    assert_matches,
    atlas,
    banded,
    has_matching,
    on_the_edge,
    planted,
    run,
)


def assert_weights_hold(part, weights):
    assert_certified(part, by_weights(range(part.size), Piece(part), weights))


def test_branching_is_exact():
    for part, feasible in atlas() + atlas(values=3, spread=4):
        triples = finish(branch(part, Progress()))
        assert (triples is not None) == feasible, part
        if feasible:
            assert_matches(part, triples)


def test_branching_backtracks_its_way_to_planted_matchings():
    random = Random(3)
    for _ in range(60):
        part = planted(random, random.randint(10, 16), spread=4)
        assert_matches(part, finish(branch(part, Progress())))


@pytest.mark.parametrize("method", [eject, round_off])
def test_heuristics_find_the_yeses_and_nothing_else(method):
    for part, feasible in atlas()[:500]:
        if feasible:
            assert_matches(part, run(method(part, Progress())))
        elif within_bounds(part):
            assert run(method(part, Progress()), 4) is None


@pytest.mark.parametrize("band", [1, 4, 15, 1_000])
def test_local_search_matches_large_parts_without_slack(band):
    part = banded(Random(band), 150, band)
    assert_matches(part, run(eject(part, Progress()), 200))


def test_rounding_matches_parts_that_take_a_long_dive():
    random = Random(4)
    for _ in range(3):
        part = banded(random, 30, 8)
        assert_matches(part, run(round_off(part, Progress())))


def test_the_relaxation_refutes_noes_only_and_all_that_the_bounds_do():
    beyond_the_bounds = 0
    for part, feasible in atlas():
        weights = finish(relax(part, Progress()))
        if weights is None:
            assert within_bounds(part), part
        else:
            assert not feasible
            assert_weights_hold(part, weights)
            beyond_the_bounds += within_bounds(part)
    assert beyond_the_bounds > 30


def test_the_relaxation_refutes_a_large_part_from_a_few_knots():
    part = banded(Random(5), 300, 30)
    part.targets[-1] += 1
    assert_weights_hold(part, run(relax(part, Progress()), 200))


def test_every_no_with_two_values_gets_its_weights():
    random, noes = Random(6), 0
    for _ in range(2_500):
        part = on_the_edge(random, random.randint(1, 7), values=2, spread=random.choice([1, 2, 4]))
        if part.deadlines[0] >= part.positions[-1] and not has_matching(part):
            assert_weights_hold(part, finish(weigh_two_values(part)))
            noes += within_bounds(part)
    assert noes > 30


@pytest.mark.parametrize(
    "part",
    [
        Part([20, 25], [16, 20], [39, 42]),
        Part([12, 15, 15, 15], [5, 7, 9, 10], [19, 22, 23, 24]),
    ],
)
def test_two_value_chains_whose_intervals_overlap(part):
    assert_weights_hold(part, finish(weigh_two_values(part)))


@pytest.mark.parametrize("discretized", [True, False])
def test_scaling_matches_planted_parts_once_they_are_loose(discretized):
    random, matched = Random(7), set()
    for room in (0, 1, 5, 20, 60, 120):
        part = planted(random, random.randint(300, 700), discretized=discretized, spread=1)
        part = part._replace(targets=[t - room for t in part.targets])
        if triples := finish(match_scaled(part, Progress())):
            assert_matches(part, triples)
            matched.add(room)
    assert len(matched) >= 3


def test_scaling_finds_nothing_in_a_no():
    part = banded(Random(8), 400, 1_000)
    part.targets[-1] += 1
    assert finish(match_scaled(part, Progress())) is None
