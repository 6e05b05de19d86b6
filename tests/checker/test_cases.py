"""Certificates that split into cases: every no can get one, and no yes can."""

from itertools import product

import pytest

from kvisits.checker import CheckError
from kvisits.checker.weights import check_weights
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.matching.bounds import within_bounds
from kvisits.solvers.matching.cases import list_cases
from kvisits.solvers.matching.refutation import by_exhaustion
from kvisits.solvers.matching.simplify import Piece
from tests.checker.test_weights import JUNK, paths, replaced
from tests.solvers.matching.parts import atlas


def certified():
    for part, feasible in atlas() + atlas(values=3, spread=4):
        if not feasible and part.size > 1 and within_bounds(part):
            cases = finish(list_cases(part, Progress()))
            yield part, by_exhaustion(range(part.size), Piece(part), cases).certificate


def test_every_no_that_the_bounds_miss_is_certified():
    certificates = list(certified())
    for part, certificate in certificates:
        check_weights(*part, certificate)
    assert len(certificates) > 30
    assert any(certificate["proofs"] for _, certificate in certificates)


def test_a_proof_too_few_or_too_many_or_malformed_is_refused():
    part, certificate = next(each for each in certified() if each[1]["proofs"])
    proofs = certificate["proofs"]
    wrong = [certificate | {"proofs": other} for other in (proofs[:-1], proofs + proofs[-1:])]
    wrong.append(certificate | {"proofs": [], "open": 0})
    wrong += [
        replaced(certificate, path, junk)
        for (path, value), junk in product(paths(certificate), JUNK)
        if type(junk) is not type(value) or junk != value
    ]
    for altered in wrong:
        with pytest.raises(CheckError):
            check_weights(*part, altered)


def test_a_yes_always_leaves_a_case_open():
    for part in (part for part, feasible in atlas() if feasible and part.size > 1):
        claim = {"kind": "cases", "first": 1, "last": part.size, "steps": [], "size": part.size}
        elements = [*product(["deadline"], part.deadlines), *product(["position"], part.positions)]
        for name, value in elements:
            with pytest.raises(CheckError, match="left open"):
                check_weights(*part, claim | {name: value, "open": 0, "proofs": []})
