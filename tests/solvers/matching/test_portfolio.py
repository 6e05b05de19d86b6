"""The methods together: right answers, certified noes, and a bounded number of steps."""

from random import Random

import pytest

from kvisits.checker.two_visits import matching_instance
from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.matching.answer import Matched, Refuted
from kvisits.solvers.matching.part import Part, merge
from kvisits.solvers.matching.portfolio import match
from kvisits.solvers.matching.simplify import simplify
from kvisits.solvers.two_visits.reasons import why_no_matching
from tests.bench.two_visits_instances import critical_pair, rn3dm_reduction
from tests.brute import k_visits
from tests.cases import instance_of, load_cases
from tests.solvers.matching.parts import (
    assert_certified,
    assert_matches,
    atlas,
    banded,
    has_matching,
    run,
)
from tests.solvers.untimed import solve

# Within both bounds, but with no fractional matching.
NEEDS_RELAXATION = Part([3, 4, 4, 5, 6, 6], [1, 2, 3, 4, 5, 6], [5, 6, 7, 9, 10, 12])
# It has a fractional matching, but no whole one.
NEEDS_EXHAUSTION = Part(
    [7, 7, *range(8, 14), 13, 14, 14, 15, 16, 18, 18, 18, 20, 21, 21, 21, 22, 23, 25, 25, 25],
    list(range(1, 26)),
    [*range(-11, -5), 20, 22, 23, 26, 27, 29, 30, *range(32, 44)],
)


def decide(part, steps=5_000):
    """Return the answer, once it has been confirmed."""
    answer = run(match(*part, 0, Progress()), steps)
    if isinstance(answer, Matched):
        assert_matches(part, list(zip(part.deadlines, *answer[1:], strict=True)))
    elif answer.certificate is not None:
        assert_certified(part, answer)
    return answer


def decide_two_visits(deadlines, steps):
    return decide(Part(*matching_instance(Instance(deadlines=tuple(deadlines)), 2)), steps)


def shifted(part, by):
    return Part(*([x + k * by for x in xs] for xs, k in zip(part, (1, 1, 2), strict=True)))


@pytest.mark.parametrize("values", [None, 2, 3])
def test_agrees_with_brute_force(values):
    for part, feasible in atlas(values=values, discretized=True):
        assert isinstance(decide(part), Matched) == feasible, part


@pytest.mark.parametrize("case", load_cases("hard-two-visits"), ids=lambda case: case["id"])
def test_hard_cases_take_few_steps_and_their_noes_are_certified(case):
    answer = decide_two_visits(instance_of(case).deadlines, 200)
    assert isinstance(answer, Matched) if case["status"] == "feasible" else answer.certificate


@pytest.mark.parametrize("case", load_cases("open"), ids=lambda case: case["id"])
def test_the_open_cases_are_feasible(case):
    assert isinstance(decide_two_visits(instance_of(case).deadlines, 1_000), Matched)


@pytest.mark.parametrize("band", [None, 1, 3, 8])
def test_rn3dm_reductions_are_feasible(band):
    assert isinstance(decide_two_visits(rn3dm_reduction(80, band, Random(band or 0)), 200), Matched)


def test_critical_instances_are_on_the_edge():
    yes, no = critical_pair(7, Random(1))
    assert k_visits(yes, 2) and not k_visits(no, 2)
    assert not any(
        k_visits([*yes[:i], d - 1, *yes[i + 1 :]], 2) for i, d in enumerate(yes) if d > 1
    )


@pytest.mark.parametrize("by", [0, -50, 10**15 - 100])
def test_a_small_no_waits_for_its_certificate(by):
    answer = decide(shifted(NEEDS_RELAXATION, by))
    assert answer.method == "linear relaxation" and answer.certificate["kind"] == "weights"


def test_a_no_that_only_exhaustive_search_finds_says_so(monkeypatch):
    [piece] = finish(simplify(NEEDS_EXHAUSTION, []))
    assert not has_matching(piece.part)
    answer = decide(NEEDS_EXHAUSTION)
    assert answer.certificate["kind"] == "cases" and answer.method == "exhaustive search"
    monkeypatch.setattr("kvisits.solvers.matching.cases._MOST_PROOFS", 0)
    answer = decide(NEEDS_EXHAUSTION)
    assert answer.certificate is None and "too long for a certificate" in why_no_matching(
        answer, 25
    )


def test_a_quick_no_does_not_wait_for_a_slow_yes():
    slow = banded(Random(1), 2_000, 200)
    # Copies of one large deadline, each with a target of its own, make this a discretized block.
    last = slow.deadlines[-1]
    block = merge([slow], [(last, a, last + a) for a in range(slow.size, last + 1)])
    whole = merge([block, shifted(NEEDS_RELAXATION, 10**5)])
    answer = decide(whole, 100)
    assert answer.ranks == range(block.size, whole.size)


def test_ranks_count_from_the_start_of_the_whole_instance():
    answer = run(match([9, 12, 12], [9, 11, 12], [15, 23, 25], 40, Progress()))
    assert isinstance(answer, Refuted) and answer.ranks == range(41, 43)
    assert (answer.certificate["first"], answer.certificate["last"]) == (42, 43)
    assert answer.bound == ("latest", [(12, 12, 25)], 25, 24)


def test_a_large_loose_block_is_scaled_down():
    random = Random(1)
    deadlines = [random.randint(16_000, 22_000) for _ in range(20_000)]
    assert decide_two_visits(deadlines, 60).method == "scaling"


def test_in3dm_with_repeated_targets():
    random = Random(1)
    numbers = [random.randint(1, 80) for _ in range(40)]
    targets = [number + b for b, number in enumerate(numbers, 1)]
    assert len(set(targets)) < len(targets)
    result = solve({"problem": "in3dm", "numbers": numbers, "targets": targets})
    assert result.status == "feasible"
