"""Each method alone against brute force, so that none can hide another's fault."""

from collections import Counter
from functools import cache
from itertools import combinations_with_replacement
from random import Random

from kvisits.checker.rules import check_rule
from kvisits.model.density import compare_density, density
from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.pinwheel.direct import columns, construct
from kvisits.solvers.pinwheel.folds import Fold, fold_to, further_folds
from kvisits.solvers.pinwheel.nests import flatten, length_of
from kvisits.solvers.pinwheel.portfolio import search_fold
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
