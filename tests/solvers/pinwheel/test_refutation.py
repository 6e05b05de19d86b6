"""Every searched no of pinwheel carries a certificate, which its verdict does not wait for."""

import json
from random import Random

import pytest

from kvisits.checker import check
from kvisits.model.instance import Instance
from kvisits.read.result import result_from_data
from kvisits.solvers.common.stepping import Progress, finish, until
from kvisits.solvers.pinwheel import refutation
from kvisits.solvers.pinwheel.nogood_search import NogoodLog, find_lasso
from kvisits.solvers.pinwheel.states import Ages
from tests.bench.pinwheel_families import dense
from tests.cases import instance_of, load_cases
from tests.solvers.pinwheel.oracles import solved, solved_pinwheel

NO = Instance("pinwheel", (3, 4, 5, 7))


def by_nogoods(progress):
    finish(find_lasso(Ages([*NO.deadlines]), [0] * 4, 8, progress, log := NogoodLog()))
    return refutation.exhausted(NO, log, [], progress)


def by_free_slots(progress):
    return refutation.decide_by_free_slots(NO, [1, 2, 3, 4], [], progress)


@pytest.mark.parametrize("start", [by_nogoods, by_free_slots])
def test_the_verdict_comes_first(start):
    progress = Progress()
    search = start(progress)
    assert finish(until(lambda: progress.answer, search)) is None
    assert (progress.answer.status, progress.answer.certificate) == ("infeasible", None)
    final = finish(search)
    assert final.certificate
    assert final.reason == progress.answer.reason


def test_every_no_has_a_certificate_that_survives_json():
    random = Random(1)
    cases = [c for name in ("small", "published") for c in load_cases(name, "pinwheel")]
    results = [solved(instance_of(case)) for case in cases if case["status"] == "infeasible"]
    results += [solved_pinwheel(dense(random, 6, 0.93, 0.99)) for _ in range(20)]
    results += map(
        solved_pinwheel, [[10**15, 3, 2], [2, 3] + [10**9] * 5000, [3, 4, 5, 20, 20, 300]]
    )
    noes = [result for result in results if result.status == "infeasible"]
    assert len(noes) > 20
    for no in noes:
        # A reader in JavaScript turns every number into a double.
        saved = json.loads(json.dumps(no.to_dict()), parse_int=lambda text: int(float(text)))
        check(result_from_data(saved), strict=True)


def test_a_no_past_the_size_of_a_proof_says_so(monkeypatch):
    monkeypatch.setattr(refutation, "most_rows", lambda tasks, moves: 1)
    result = finish(by_free_slots(Progress()))
    assert (result.status, result.certificate) == ("infeasible", None)
    assert "too large for a certificate" in result.reason
