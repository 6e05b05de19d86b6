import random

from kvisits import check
from kvisits.solvers.matching.linear import match_two_values
from tests import brute
from tests.solvers.untimed import solve


def test_agrees_with_brute_force_and_keeps_the_given_order():
    rng = random.Random(2)
    for _ in range(1_500):
        deadlines = [rng.randint(1, 9) for _ in range(rng.randint(1, 6))]
        targets = rng.sample(range(1, 16), len(deadlines))
        result = solve(deadlines, problem="position-matching", targets=targets)
        if brute.position_matching(deadlines, targets):
            assert [triple[0] for triple in result.matching] == deadlines
        else:
            assert result.status == "infeasible"
        assert check(result)


def test_lemma_10_alone_agrees_with_brute_force():
    rng = random.Random(3)
    for _ in range(3_000):
        values = rng.randint(4, 10), rng.randint(4, 12)
        deadlines = sorted(rng.choices(values, k=rng.randint(1, 6)))
        positions = brute.positions_of(deadlines)
        targets = sorted(rng.sample(range(min(values), 2 * max(values) + 2), len(deadlines)))
        found = match_two_values(deadlines, positions, targets)
        assert (found is not None) == brute.position_matching(deadlines, targets)
        if found:
            assert [sorted(column) for column in found] == [positions, targets]
            assert all(d >= a and d + a >= t for d, a, t in zip(deadlines, *found, strict=True))
