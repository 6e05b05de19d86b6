"""Forged, moved, spoiled and malformed search proofs, judged against brute force."""

import json
from collections import Counter
from copy import deepcopy
from functools import cache
from itertools import combinations_with_replacement, product
from operator import le
from pathlib import Path
from random import Random

import pytest

from kvisits.checker.certificates import check_certificate, fingerprint
from kvisits.checker.errors import CheckError
from kvisits.checker.search_proofs import check_dead
from kvisits.checker.search_states import PinwheelStates, ThresholdStates
from kvisits.model.density import density
from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.pinwheel.free_slots import SLOT, bound_credit, search_free_slots
from kvisits.solvers.pinwheel.nogood_search import NogoodLog, find_lasso
from kvisits.solvers.pinwheel.states import Ages
from kvisits.solvers.threshold.states import Phases, Standing
from tests.solvers.pinwheel import oracles

NOES = [(2, 3, 9), (3, 4, 4, 9), (3, 4, 5, 7), (2, 5, 7, 7), (3, 3, 5, 9), (2, 4, 6, 12)]


def pinwheel(*deadlines):
    return Instance("pinwheel", deadlines)


def threshold(rows, thresholds):
    return Instance("threshold-pinwheel", rows=rows, thresholds=thresholds)


def accepted(instance, proof, visits=None):
    """Judge a proof that carries the right fingerprint, as a forger's would."""
    try:
        check_certificate(instance, {**proof, "instance": fingerprint(instance)}, visits)
    except CheckError:
        return False
    return True


def nogoods(graph, start):
    if finish(find_lasso(graph, start, 8, Progress(), log := NogoodLog())) != "dead":
        return None
    return {"kind": "nogoods", "rows": finish(log.trimmed())}


def nogoods_of(deadlines):
    return {**nogoods(Ages([*deadlines]), [0] * len(deadlines)), "deadlines": [*deadlines]}


def free_slots_of(deadlines):
    return finish(search_free_slots(deadlines, range(len(deadlines)), Progress()))


def threshold_nogoods_of(instance):
    tasks = zip(instance.rows, instance.thresholds, strict=True)
    graph = Phases([Standing(row[0], visits - 1, *row) for row, visits in tasks])
    return None if graph.refute(graph.start) else nogoods(graph, graph.start)


def small_thresholds(seed):
    random = Random(seed)
    while True:
        rows = [(random.randint(2, 5), random.randint(2, 5)) for _ in range(3)]
        yield threshold(rows, [random.randint(1, 3) for _ in rows])


feasible = cache(oracles.pinwheel)


def dead(instance, state):
    """Judge a row's state by brute force. Within a group, it bounds the ages oldest first."""
    if not instance.rows:
        ages = zip(instance.deadlines, state, strict=False)
        return not oracles.goes_on([(d - age, 0, d, d) for d, age in _closed(list(ages))])
    tasks = []
    for task, ((first, second), visits) in enumerate(
        zip(instance.rows, instance.thresholds, strict=True)
    ):
        handicap = state[instance.size + task]
        early = handicap if first < second else max(visits - 1 - handicap, 0)
        tasks.append((max(first, second) - state[task], early, first, second))
    return not oracles.goes_on(tasks)


def _closed(ages):
    return [(d, max(a for e, a in ages[place:] if e == d)) for place, (d, _) in enumerate(ages)]


def all_that_the_rules_prove(states, tops):
    """Try every vector with every hint, until no new nogood follows."""
    rows, proved = [], -1
    while proved < len(rows):
        proved = len(rows)
        for state in product(*map(range, tops)):
            if any(all(map(le, row, state)) for row in rows):
                continue
            hints = []
            for move in states.moves:
                after = states.visit(state, move)
                found = [-t for t in range(1, 12) if states.due(after, t - 1) >= t]
                found += [j for j, row in enumerate(rows, 1) if all(map(le, row, after))]
                hints.append(found[0] if found else 0)
            try:
                check_dead(states, [*rows, [*state, *hints]], len(rows))
            except CheckError:
                continue
            rows.append([*state, *hints])
    return rows


@pytest.mark.parametrize("deadlines", [(2, 4, 4), (3, 3, 3), (3, 3, 6, 6), (3, 4, 5, 8), (2, 3, 7)])
def test_the_rules_prove_only_dead_states(deadlines):
    rows = all_that_the_rules_prove(PinwheelStates(deadlines), deadlines)
    assert all(dead(pinwheel(*deadlines), row) for row in rows)
    assert any(not any(row[: len(deadlines)]) for row in rows) != feasible(deadlines)


def test_the_rules_for_thresholds_prove_only_dead_states():
    verdicts = Counter()
    for instance, _ in zip(small_thresholds(1), range(12), strict=False):
        states = ThresholdStates(instance)
        rows = all_that_the_rules_prove(states, [*map(max, instance.rows), *instance.thresholds])
        assert all(dead(instance, row) for row in rows), instance
        refuted = any(all(map(le, row, states.start)) for row in rows)
        assert refuted != oracles.threshold(instance.rows, instance.thresholds), instance
        verdicts[refuted] += 1
    assert len(verdicts) == 2


@pytest.mark.parametrize("prove", [nogoods_of, free_slots_of])
def test_a_proof_moved_to_a_feasible_instance_is_rejected(prove):
    lists = [each for n in (3, 4) for each in combinations_with_replacement(range(2, 11), n)]
    yeses = [each for each in lists if 0.8 < density(each) <= 1 and feasible(each)]
    for deadlines in NOES:
        proof = json.loads(json.dumps(prove(deadlines)))
        assert accepted(pinwheel(*reversed(deadlines)), proof)
        assert accepted(pinwheel(*deadlines[:-1], deadlines[-1] - 1, 10**15), proof)
        for other in yeses:
            assert not accepted(pinwheel(*other), proof)
            adapted = {**proof, "deadlines": [*other[: len(proof["deadlines"])]]}
            assert not accepted(pinwheel(*other), adapted)
            if "rate" in proof:
                rest = other[len(proof["deadlines"]) - 1 :]
                rate = [int(density(rest) * 10**6) - 1, 10**6]
                assert not accepted(pinwheel(*other), {**adapted, "rate": rate})


def test_a_threshold_proof_moved_to_a_feasible_instance_is_rejected():
    moved = 0
    for instance, _ in zip(small_thresholds(2), range(150), strict=False):
        if proof := threshold_nogoods_of(instance):
            assert accepted(instance, proof)
            for task, column in product(range(3), range(4)):
                table = [[*r, t] for r, t in zip(instance.rows, instance.thresholds, strict=True)]
                table[task][min(column, 2)] += 1 if column < 3 else -(table[task][2] > 1)
                other = threshold([row[:2] for row in table], [row[2] for row in table])
                if oracles.threshold(other.rows, other.thresholds):
                    assert not accepted(other, proof), other
                    moved += 1
    assert moved > 20


def spoiled(proof, random):
    """Yield the proof with each of its numbers changed in turn."""
    paths = [(name, i) for name in ("deadlines", "rate") for i in range(len(proof.get(name, ())))]
    paths += [("rows", i, j) for i, row in enumerate(proof["rows"]) for j in range(len(row))]
    for *path, last in paths:
        copy = holder = deepcopy(proof)
        for step in path:
            holder = holder[step]
        old = holder[last]
        holder[last] = random.choice([x for x in (old - 1, old + 1, -old, 0, 1) if x != old])
        yield copy


def test_spoiled_nogoods_pass_only_if_all_are_still_dead():
    random, verdicts = Random(3), Counter()
    proofs = [(pinwheel(*deadlines), nogoods_of(deadlines)) for deadlines in NOES]
    for instance, _ in zip(small_thresholds(4), range(60), strict=False):
        proofs += [(instance, proof)] if (proof := threshold_nogoods_of(instance)) else []
    for instance, proof in proofs:
        for each in spoiled(proof, random):
            verdicts[passed := accepted(instance, each)] += 1
            for row, old in zip(each["rows"], proof["rows"], strict=True):
                assert not passed or row == old or dead(instance, row), (instance, each)
    assert verdicts[False] > 2 * verdicts[True] > 0


def bounds_credit(proof):
    """Tell whether no path earns more credit than the rows allow its ages, by trying all paths."""
    deadlines, (rate, slot) = proof["deadlines"], proof["rate"]
    size = len(deadlines)
    most = max(row[size] * slot - row[size + 1] * rate for row in proof["rows"])
    first = proof["rows"][0]
    best = {(0,) * size: first[size] * slot - first[size + 1] * rate}
    for _ in range(60):
        reached = {}
        for (ages, credit), move in product(best.items(), range(size)):
            later = tuple(0 if i == move else age + 1 for i, age in enumerate(ages))
            if all(age < deadline for age, deadline in zip(later, deadlines, strict=True)):
                gained = credit + slot * (move == size - 1) - rate
                reached[later] = max(reached.get(later, gained), gained)
        best = reached
    return max(best.values(), default=most) <= most + slot


def test_a_spoiled_free_slots_proof_passes_only_if_it_still_bounds_credit():
    random, verdicts = Random(5), Counter()
    for deadlines in NOES[:4]:
        for each in spoiled(free_slots_of(deadlines), random):
            verdicts[passed := accepted(pinwheel(*deadlines), each)] += 1
            if passed and verdicts[True] % 8 == 0:
                assert bounds_credit(each), each
    assert verdicts[False] > 2 * verdicts[True] > 0


@pytest.mark.parametrize("core", [(2, 4), (3, 3), (2, 6, 6), (3, 4, 5), (3, 5, 5)])
def test_no_single_change_makes_a_near_miss_prove_a_yes_infeasible(core):
    """The last deadline is the least that works, and the proof is for one less."""
    least = next(d for d in range(core[-1], 30) if feasible((*core, d)))
    instance, random = pinwheel(*core, least), Random(6)
    proof = finish(bound_credit([*core], SLOT // (least - 1) - 1, least - 1, Progress()))
    rate = [SLOT // least - 1, SLOT]
    forged = {**proof, "deadlines": [*core, least], "rate": rate}
    assert not any(accepted(instance, each) for each in [forged, *spoiled(forged, random)])


SKIPS = [[0, 3, -1, 0], [0, 2, 1, 0], [0, 1, 2, 0], [0, 0, 3, 0]]


@pytest.mark.parametrize(
    ("deadlines", "rows", "message"),
    [
        ([3, 4], [[0, 0, 1, 1]], "Hint 1 of row 1"),
        ([3, 4], [[0, 0, 2, 2], [0, 0, 1, 1]], "Hint 1 of row 1"),
        ([3, 4], [[0, 0, 0, 0]], "no hint"),
        ([3, 4], SKIPS, "Hint 2 of row 1"),
        ([3, 4], [[2, 3, -1, -1]], "does not cover the start"),
        ([3, 4], [[0, 0, -1, -1]], "Hint 1 of row 1"),
        ([3, 4], [[-1, 0, -1, -1]], "out of range"),
        ([1, 1], [[0, 0, -1]], "not those of the tightest"),
        ([0, 4], [[0, 0, -1, -1]], "not those of the tightest"),
        ([4] * 5, [[0] * 5 + [-4]], "not those of the tightest"),
    ],
)
def test_each_rule_for_nogoods_stops_a_forgery(deadlines, rows, message):
    instance = pinwheel(3, 4)
    proof = {"kind": "nogoods", "deadlines": deadlines, "rows": rows}
    with pytest.raises(CheckError, match=message):
        check_certificate(instance, {**proof, "instance": fingerprint(instance)}, None)


def test_each_rule_for_free_slots_stops_a_forgery():
    exact_fit = finish(bound_credit([2, 4], SLOT // 4, None, Progress()))
    assert accepted(pinwheel(2, 4, 4, 10**15), exact_fit)
    assert not accepted(pinwheel(2, 4, 4), exact_fit)
    assert not accepted(pinwheel(2, 4, 4), {**exact_fit, "rate": [0, 0]})
    proof = {"kind": "free-slots", "deadlines": [3, 4], "rate": [1, 5]}
    for rows in ([[2, 3, 0, 0, -1, -1]], [[0, 0, 0, 0, 0, 0]], [[0, 0, 0, 0, 1, 1]]):
        assert not accepted(pinwheel(3, 4), {**proof, "rows": rows})
    rich_but_old = [[0, 0, 0, 0, 2, 2], [2, 3, 99, 0, -1, -1]]
    assert not accepted(pinwheel(3, 4), {**proof, "rows": rich_but_old})
    # These would pass if the last task joined its group, or if its forced visits earned nothing.
    for row in ([0, 0, 0, 0, 1], [0, 0, 0, 0, 1, 1]):
        assert not accepted(pinwheel(2, 2), {**proof, "deadlines": [2, 2], "rows": [row]})


@pytest.mark.parametrize("prove", [nogoods_of, free_slots_of])
def test_a_proof_holds_only_for_schedules_that_go_on_one_visit_at_a_time(prove):
    deadlines, proof = (2, 3, 14), prove((2, 3, 14))
    assert not accepted(Instance("k-visits", deadlines), proof, 2)
    assert not accepted(Instance("max-visits", deadlines), proof, 1)
    assert accepted(Instance("timetable", deadlines, min_gaps=(2, 1, 1)), proof)
    assert not accepted(Instance("timetable", deadlines, capacity=(1, 2)), proof)


def test_a_relaxation_is_judged_as_its_own_problem():
    later = {"kind": "second-deadlines", "proof": nogoods_of((2, 3, 9))}
    assert accepted(threshold([(9, 2), (9, 3), (9, 9)], [5] * 3), later)
    assert not accepted(threshold([(2, 9), (3, 9), (9, 9)], [1] * 3), later)
    assert not accepted(pinwheel(2, 3, 9), later)
    assert not accepted(threshold([(9, 2), (9, 3), (9, 9)], [5] * 3), {**later, "proof": later})
    demand = {"kind": "demand", "slot": 6, "visits": 7}
    first = {"kind": "first-visits", "visits": 3, "proof": demand}
    rows = [(2, 9), (3, 9), (3, 9)]
    assert accepted(threshold(rows, [3] * 3), first)
    assert not accepted(threshold(rows, [2] * 3), first)
    for visits in (2, 0, -1, 10**30, "3", None):
        assert not accepted(threshold(rows, [3] * 3), {**first, "visits": visits})


@pytest.mark.parametrize("prove", [nogoods_of, free_slots_of])
def test_malformed_and_padded_proofs_are_refused(prove):
    instance, proof = pinwheel(3, 4, 5, 7), prove((3, 4, 5, 7))
    rows = proof["rows"]
    junk = [None, "1", 1.0, True, 10**5000, -(10**5000), [], {}, [[]], [None], [[1]]]
    for value in junk:
        for name in proof.keys() - {"kind"}:
            assert not accepted(instance, {**proof, name: value})
            assert not accepted(instance, {**proof, name: [value, *proof[name][1:]]})
        for place in range(len(rows[0])):
            row = [*rows[0][:place], value, *rows[0][place + 1 :]]
            assert not accepted(instance, {**proof, "rows": [row, *rows[1:]]})
    for copies, message in ((10_000, "No hint leads to row"), (200_000, "1 to 200,000 rows")):
        padded = {**proof, "rows": rows + rows[-1:] * copies, "instance": fingerprint(instance)}
        with pytest.raises(CheckError, match=message):
            check_certificate(instance, padded, None)


def test_the_examples_in_the_docs_hold():
    page = (Path(__file__).parents[2] / "docs" / "search-proofs.md").read_text(encoding="utf-8")
    examples = [json.loads(block.split("```")[0]) for block in page.split("```json")[1:]]
    for deadlines, proof in zip([(2, 3, 6), (2, 3, 14)], examples, strict=True):
        check_certificate(pinwheel(*deadlines), proof, None)
