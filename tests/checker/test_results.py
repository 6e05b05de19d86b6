import json
import random

import pytest

import kvisits
from kvisits import CheckError, InputError
from kvisits.checker import check
from kvisits.checker.evident import is_feasible
from kvisits.read.result import read_result, result_from_data
from tests import brute
from tests.cases import DATA


def explained(deadlines, **choices):
    return kvisits.explain(deadlines, time_limit=None, **choices).to_dict()


def judge(data, strict=False, **changes):
    return check(result_from_data(data | changes), strict)


def test_honest_results_pass_and_most_small_ones_pass_strictly():
    rng = random.Random(1)
    open_claims = passed = 0
    for _ in range(250):
        deadlines = [rng.randint(1, 9) for _ in range(rng.randint(1, 6))]
        choices = rng.choice([{"k": 1}, {"k": 2}, {"k": 2}, {"k": 3}, {"problem": "pinwheel"}])
        data = json.loads(json.dumps(explained(deadlines, **choices)))
        if data["status"] == "feasible" or "certificate" in data:
            passed += 1
            open_claims += "Not confirmed" in judge(data)
    assert open_claims < passed / 5


def test_results_of_the_first_release_still_pass():
    lines = (DATA / "version-1" / "results.jsonl").read_text(encoding="utf-8").splitlines()
    assert len(lines) > 20
    assert all(check(read_result(line)) for line in lines)


def test_evident_answers_agree_with_brute_force():
    rng = random.Random(2)
    answers = set()
    for _ in range(400):
        deadlines = [rng.randint(2, 8) for _ in range(rng.randint(1, 5))]
        visits = rng.randint(1, 4)
        answer = is_feasible(deadlines, visits)
        assert answer in (None, bool(brute.k_visits(deadlines, visits)))
        answers.add(answer)
    assert answers == {True, False, None}


def test_a_maximum_that_is_evidently_too_low_fails():
    instance = {"problem": "max-visits", "deadlines": [2, 4, 4]}
    with pytest.raises(CheckError, match="The maximum is not 0"):
        judge({"instance": instance, "status": "feasible", "max_visits": 0, "schedule": []})


def test_a_maximum_without_a_certificate_is_named_and_fails_strictly():
    data = explained([2, 3, 7], problem="max-visits")
    assert "Not confirmed: that" in judge(data, certificate=None)
    with pytest.raises(CheckError, match="is the maximum"):
        judge(data, strict=True, certificate=None)


def repairs(*pairs):
    return {"repairs": [{"task": task, "deadline": deadline} for task, deadline in pairs]}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (repairs((99, 4)), "tasks from 1 to 4"),
        (repairs((1, 4), (1, 4)), "at most once"),
        (repairs((1, 2), (2, 4), (3, 5)), "must raise"),
        (repairs((1, 3), (2, 4), (3, 5)), "false that the repair of task 1 works"),
        (repairs((1, 9), (2, 4), (3, 5)), "false that the repair of task 1 is the least"),
        (repairs((2, 4), (3, 5)), "false that task 1 has no repair"),
        (repairs((4, 60)), "outside the conflict"),
        ({"conflict": [1, 2], "repairs": None}, "false that the conflict is infeasible"),
        ({"conflict": [1, 2, 3, 4]}, "false that the conflict is minimal"),
        ({"conflict": [1, 2, 3, 4], "unproved": {"conflict": [1], "repairs": []}}, "is minimal"),
        ({"conflict": []}, "at least one"),
        ({"culprits": [0]}, "tasks from 1 to 4"),
        ({"unproved": {"conflict": [], "repairs": [7]}}, "tasks from 1 to 4"),
        ({"schedule": [1, 2]}, "contradicts"),
        ({"max_visits": 1}, "contradicts"),
        ({"least_capacity": 2}, "contradicts"),
        ({"set_aside": []}, "set aside"),
        ({"clusters": []}, "missing"),
    ],
)
def test_a_false_explanation_fails(changes, words):
    data = explained([2, 2, 3, 50])
    assert judge(data, strict=True)
    with pytest.raises(CheckError, match=words):
        judge(data, **changes)


@pytest.mark.parametrize(
    "changes",
    [
        {"tasks": [1, 2, 3, 3]},
        {"tasks": [1, 2, 3, 5]},
        {"tasks": [1, 2, 3, 99]},
        {"positions": [4, 6, 7, 8]},
        {"targets": [1, 2, 3, 9]},
        {"culprits": [1]},
        {"matching": None},
        {"matching": [[6, 7, 1], [8, 6, 2], [8, 5, 3], [8, 8, 4]]},
        {"status": "infeasible", "matching": None},
        {"status": "unknown", "matching": None},
    ],
)
def test_a_false_cluster_fails(changes):
    data = explained([6, 8, 8, 8, 11, 11, 14])
    assert judge(data, strict=True)
    data["clusters"][0] |= changes
    with pytest.raises(CheckError, match=r"(?i)cluster"):
        judge(data)


@pytest.mark.parametrize("changes", [{"conflict": [1]}, {"certificate": {}}, {"cycle": [1]}])
def test_a_yes_with_the_fields_of_another_answer_fails(changes):
    with pytest.raises(CheckError, match="contradicts"):
        judge(explained([2, 2]), **changes)


@pytest.mark.parametrize(
    "changes",
    [
        *({"least_capacity": value} for value in (-1, 1, [], [2, 2])),
        *({"longest_slot": value} for value in ("soon", "10 ms", "1 s")),
    ],
)
def test_a_remedy_that_is_no_change_for_the_better_fails(changes):
    data = explained([2, 2, 3], problem="timetable", slot="10 ms")
    assert "the least capacity; the longest slot" in judge(data)
    with pytest.raises(CheckError, match=next(iter(changes))):
        judge(data, **changes)


def test_false_reductions_fail():
    data = explained([1, 2, 3], problem="rn3dm")
    assert judge(data, strict=True)
    with pytest.raises(CheckError, match="reductions"):
        judge(data, reductions=data["reductions"][1:])


@pytest.mark.parametrize(
    "changes",
    [
        *({"conflict": "1"}, {"repairs": [[1, 4]]}, {"repairs": [{"task": 1}]}, {"unproved": {}}),
        *({"clusters": [{}]}, {"clusters": 3}, {"reductions": [1]}, {"reason": 1}, {"steps": [1]}),
        *({"seconds": -1}, {"states": 1.5}, {"matching": [[1, 2]]}, {"at_least": 10**50}),
    ],
)
def test_a_malformed_field_is_bad_input(changes):
    with pytest.raises(InputError, match=next(iter(changes))):
        judge(explained([2, 2, 3]), **changes)


@pytest.mark.parametrize("deadlines", [[1, 1], [2, 2, 3]])
def test_a_vast_number_in_a_certificate_is_refused_in_words(deadlines):
    data = explained(deadlines)
    for name, value in data["certificate"].items():
        if type(value) is int:
            with pytest.raises(CheckError, match="at most 40 digits"):
                judge(data, certificate=data["certificate"] | {name: 10**4300})


def test_idle_steps_are_refused_before_any_is_taken():
    data = explained([2, 2, 3])
    with pytest.raises(CheckError, match="sets nothing aside"):
        judge(data, certificate=data["certificate"] | {"steps": [["no such rule", 0, 0]] * 10_000})
