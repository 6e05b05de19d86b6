"""Each reduction and bound alone, against brute force."""

from itertools import accumulate, permutations
from random import Random

from kvisits.solvers.common.stepping import finish
from kvisits.solvers.matching.bounds import high_margins, low_margins, within_bounds
from kvisits.solvers.matching.cuts import block_cuts, tight_cuts
from kvisits.solvers.matching.forced import take_exclusive, take_forced
from kvisits.solvers.matching.part import Part, merge
from kvisits.solvers.matching.refutation import by_bound
from kvisits.solvers.matching.simplify import Shortfall, simplify
from tests.solvers.matching.parts import (
    assert_certified,
    assert_matches,
    atlas,
    has_matching,
    planted,
)


def assert_equivalent(part, feasible, smaller_parts, triples):
    assert all(a <= d and t <= d + a for d, a, t in triples)
    assert merge(smaller_parts, triples) == part
    assert all(map(has_matching, smaller_parts)) == feasible, part


def test_forced_triples_keep_the_answer():
    taken = 0
    for part, feasible in atlas():
        triples = []
        rest, runs = finish(take_forced(part, triples))
        assert sum(map(sum, runs)) == len(triples)
        assert_equivalent(part, feasible, [rest], triples)
        taken += len(triples)
    assert taken > 500


def test_exclusive_targets_keep_the_answer():
    taken = 0
    for part, feasible in atlas(values=3, spread=4):
        triples = []
        assert_equivalent(part, feasible, [take_exclusive(part, triples)], triples)
        taken += len(triples)
    assert taken > 25


def test_margins_are_the_best_that_any_pairing_has():
    random = Random(2)
    for _ in range(300):
        deadlines, positions, targets = part = planted(random, random.randint(1, 5))
        lows, highs = [], []
        for order in permutations(positions):
            if all(a <= d for d, a in zip(deadlines, order, strict=True)):
                sums = sorted(map(sum, zip(deadlines, order, strict=True)))
                wastes = [total - t for total, t in zip(sums, targets, strict=True)]
                lows.append(accumulate(wastes))
                highs.append(accumulate(reversed(wastes)))
        assert low_margins(part) == list(map(max, zip(*lows, strict=True)))
        assert high_margins(part) == list(map(max, zip(*highs, strict=True)))


def test_positions_that_cannot_be_given_out_are_out_of_bounds():
    assert not within_bounds(Part([2, 2, 9], [1, 3, 4], [1, 2, 3]))
    assert not within_bounds(Part([5, 6], [1, 7], [1, 2]))


def test_cuts_keep_the_answer():
    rules = set()
    for part, feasible in atlas():
        if not within_bounds(part):
            assert not feasible
            continue
        low, high, loose = low_margins(part), high_margins(part), [1] * part.size
        every = block_cuts(part), tight_cuts(part, low, loose), tight_cuts(part, loose, high)
        for cuts in filter(None, every):
            assert_equivalent(part, feasible, [smaller for _, smaller in cuts.parts()], [])
            rules.add((cuts.rule, feasible))
    assert len(rules) == 6


def test_simplifying_keeps_the_answer_and_certifies_its_noes():
    kinds = set()
    for part, feasible in atlas() + atlas(values=3, spread=4):
        triples = []
        pieces = finish(simplify(part, triples))
        if isinstance(pieces, Shortfall):
            assert not feasible
            refuted = by_bound(range(part.size), pieces)
            assert_certified(part, refuted)
            kinds.add(refuted.certificate["kind"])
        else:
            assert_equivalent(part, feasible, [piece.part for piece in pieces], triples)
            if not pieces:
                assert_matches(part, triples)
    assert kinds == {"smallest-sums", "largest-sums"}
