"""Seeded parts on the edge between yes and no, and plain judges for them."""

from functools import cache
from random import Random

from kvisits.checker.weights import check_weights
from kvisits.solvers.common.stepping import finish, within
from kvisits.solvers.matching.bounds import within_bounds
from kvisits.solvers.matching.part import Part
from tests.brute import positions_of


def has_matching(part):
    """Give the smallest deadline every position and every target in turn."""

    @cache
    def possible(deadlines, positions, targets):
        return not deadlines or any(
            possible(deadlines[1:], positions - {a}, targets - {t})
            for a in positions
            for t in targets
            if a <= deadlines[0] and a + deadlines[0] >= t
        )

    return possible(tuple(part.deadlines), frozenset(part.positions), frozenset(part.targets))


def assert_matches(part, triples):
    assert all(a <= d and t <= d + a for d, a, t in triples)
    assert [sorted(column) for column in zip(*triples, strict=True)] == list(part)


def assert_certified(part, refuted):
    check_weights(*part, refuted.certificate)


def run(search, steps=5_000):
    """Return what the search finds within so many steps, or None."""
    return finish(within(steps, search))


def planted(random, size, values=None, discretized=False, spread=2):
    """Return a yes whose targets are the sums of a random pairing, lowered to be distinct."""
    top = spread * size
    pool = [random.randint(size // 2, top) for _ in range(values or 3 * size)]
    deadlines = sorted(random.choices(pool, k=size))
    positions = positions_of(deadlines)
    if not discretized:
        drops = sorted(random.choices(range(top // 2 + 1), k=size), reverse=True)
        positions = [a - drop for a, drop in zip(positions, drops, strict=True)]
    free, sums = positions.copy(), []
    for d in deadlines:
        a = random.choice([a for a in free if a <= d])
        free.remove(a)
        sums.append(d + a)
    return Part(deadlines, positions, positions_of(sums))


def on_the_edge(random, size, **options):
    """Return a planted part in which some targets have moved, keeping their total or nearly so.

    Most such parts break a bound, which makes them easy, so two in three are kept within both.
    """
    bounded = random.random() < 2 / 3
    part = planted(random, size, **options)
    targets = part.targets
    for _ in range(random.randint(0, 6 * size if bounded else size)):
        moved = targets.copy()
        moved[random.randrange(size)] += 1
        moved[random.randrange(size)] -= random.random() < 0.95
        moved.sort()
        if len(set(moved)) == size and (not bounded or within_bounds(part._replace(targets=moved))):
            targets = moved
    return part._replace(targets=targets)


@cache
def atlas(**options):
    """Return some small parts, each with whether it has a matching."""
    random = Random(1)
    parts = [on_the_edge(random, random.randint(2, 7), **options) for _ in range(1_500)]
    return [(part, has_matching(part)) for part in parts]


def banded(random, size, band):
    """Return the heart of an RN3DM reduction: a yes with no slack, close to the nested pairing."""
    order = sorted(range(size), key=lambda i: i + random.gauss(0, band))
    deadlines = sorted(size + i + j for i, j in enumerate(order))
    return Part(deadlines, list(range(size)), list(range(2 * size - 1, 3 * size - 1)))
