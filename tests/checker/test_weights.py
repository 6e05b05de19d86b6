"""The checker accepts true certificates, and refuses altered, malformed and false ones."""

from copy import deepcopy
from functools import cache
from itertools import product
from random import Random

import pytest

from kvisits.checker import CheckError
from kvisits.checker.weights import check_weights
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.matching.refutation import by_bound, by_weights
from kvisits.solvers.matching.relaxation import relax
from kvisits.solvers.matching.simplify import Shortfall, simplify
from tests.solvers.matching.parts import atlas

RULES = ("block", "forced", "exclusive", "sorted", "nested")
JUNK = [None, True, 1.0, "1", "", [], [[]], {}, {"a": 1}, [None] * 3, 10**5_000, -(10**5_000)]


@cache
def certified():
    """Return one true certificate of each shape, with its instance."""
    shapes = {}
    for part, _ in atlas() + atlas(values=3, spread=4):
        block, pieces = range(part.size), finish(simplify(part, []))
        if isinstance(pieces, Shortfall):
            noes = [by_bound(block, pieces)]
        else:
            weighed = ((piece, finish(relax(piece.part, Progress()))) for piece in pieces)
            noes = [by_weights(block, piece, weights) for piece, weights in weighed if weights]
        for *_, certificate in noes:
            rules = (step[0] for step in certificate["steps"])
            shapes[certificate["kind"], *rules] = part, certificate
    kinds = "weights", "smallest-sums", "largest-sums"
    assert {word for shape in shapes for word in shape} == {*RULES, *kinds}
    return list(shapes.values())


def paths(value, path=()):
    """Yield the path to every value within some JSON data, with that value."""
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield (*path, key), inner
            yield from paths(inner, (*path, key))


def replaced(certificate, path, value):
    holder = copy = deepcopy(certificate)
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = value
    return copy


def refusal(part, certificate):
    with pytest.raises(CheckError) as error:
        check_weights(*part, certificate)
    return str(error.value)


def test_any_altered_number_is_refused():
    for part, certificate in certified():
        check_weights(*part, certificate)
        for (path, value), change in product(paths(certificate), (-1, 1)):
            if type(value) is int:
                assert refusal(part, replaced(certificate, path, value + change))


def test_any_malformed_or_missing_value_is_refused():
    for part, certificate in certified():
        for (path, value), junk in product(paths(certificate), JUNK):
            if type(junk) is not type(value) or junk != value:
                assert refusal(part, replaced(certificate, path, junk))
        for name in certificate:
            assert refusal(part, {key: value for key, value in certificate.items() if key != name})
        assert all(refusal(part, junk) for junk in JUNK)


def test_no_steps_lead_from_a_yes_to_a_failing_bound():
    """The checker itself says which totals it expects, so only the reasoning can be refused."""
    random, followed = Random(1), set()
    yeses = [part for part, feasible in atlas() + atlas(values=3, spread=4) if feasible]
    for part, _ in product(yeses, range(25)):
        steps = [
            [random.choice(RULES), random.choice([0, 0, 1, 2]), random.choice([0, 1, 1, 2, 3])]
            for _ in range(random.randint(1, 2))
        ]
        size = part.size - sum(below + above for _, below, above in steps)
        for kind, count in product(("smallest-sums", "largest-sums"), range(1, size + 1)):
            claim = {"kind": kind, "first": 1, "last": part.size, "steps": steps, "size": size}
            message = refusal(part, claim | {"count": count, "need": 0, "have": 0})
            if not message.startswith("The targets need"):
                break
            need, have = (int(word) for word in message.replace(",", "").split()[3:9:5])
            assert need <= have, (part, steps)
            followed.update(rule for rule, below, above in steps if below + above)
    assert followed == set(RULES)


def test_weights_must_hold_for_every_pair_and_rise_with_the_targets():
    part = [4, 6], [3, 4], [8, 9]
    claim = {"kind": "weights", "first": 1, "last": 2, "steps": [], "size": 2}
    claim |= {"deadlines": [0, 0], "positions": [0, 0], "need": 1, "have": 0}
    assert "outweighs" in refusal(part, claim | {"targets": [0, 1]})
    assert "must not weigh less" in refusal(part, claim | {"targets": [1, 0]})
    assert "have all" in refusal(part, claim | {"targets": [0, 0], "need": 0})
