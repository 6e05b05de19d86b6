"""The counting noes and their certificates, against brute force."""

from collections import Counter
from itertools import chain, permutations, product

import pytest

from kvisits import CheckError, check, solve
from kvisits.checker import fingerprint
from kvisits.checker.certificates import check_certificate
from kvisits.solvers.common.stepping import finish
from kvisits.solvers.timetable.counting import clashing_periods, crowded_stretch, quick_no
from kvisits.solvers.timetable.job import Meter
from tests.solvers.timetable.oracles import feasible, job_of, small_instances, timetable

WEEKDAYS = (2, 2, 2, 2, 2, 0, 0)


def instances():
    exact = small_instances(3, 100, exact=1, largest=8, capacities=(1, 1, 2))
    long = [
        timetable([tight] * room + [8], lengths=[takes] * room + [length], capacity=room)
        for tight, takes, length, room in product((3, 4, 5), (1, 2), (2, 3, 4), (1, 2))
    ]
    return chain(small_instances(1, 200), small_instances(2, 100, fixed=True), exact, long)


def accepts(instance, certificate):
    try:
        check_certificate(instance, {**certificate, "instance": fingerprint(instance)}, None)
    except CheckError:
        return False
    return True


def test_every_no_is_certified_and_true_of_its_culprits():
    kinds = Counter()
    for instance in instances():
        job = job_of(instance)
        searches = clashing_periods(instance, job, Meter()), crowded_stretch(instance, job, Meter())
        for no in filter(None, [quick_no(instance, job), *map(finish, searches)]):
            assert accepts(instance, no.certificate), instance
            assert not feasible(instance, [task - 1 for task in no.culprits]), instance
            kinds[no.certificate["kind"]] += 1
    assert len(kinds) == 5 and min(kinds.values()) >= 3


def test_no_certificate_passes_for_a_feasible_instance():
    yeses = list(filter(feasible, instances()))
    assert len(yeses) > 100
    for instance in yeses:
        tasks = range(1, instance.size + 1)
        groups = [[[a], rest] for n in (2, 3) for a, *rest in permutations(tasks, n)]
        groups.append([[task] for task in tasks])
        forgeries = [
            {"kind": "load"},
            *({"kind": kind, "task": task} for kind in ("alone", "long visit") for task in tasks),
            *({"kind": "stretch", "first": a, "last": a + n} for a in range(5) for n in (0, 1, 3)),
            *({"kind": "residues", "modulus": q, "groups": g} for q in (1, 2, 3) for g in groups),
        ]
        assert not any(accepts(instance, forgery) for forgery in forgeries), instance


@pytest.mark.parametrize(
    "certificate",
    [
        {"kind": "alone", "task": 0},
        {"kind": "long visit", "task": True},
        {"kind": "stretch", "first": 1, "last": 10**9},
        {"kind": "residues", "modulus": 0, "groups": [[1], [2]]},
        {"kind": "residues", "modulus": 4, "groups": [[1]] * 5},
        {"kind": "residues", "modulus": 1, "groups": [[1], []]},
        {"kind": "residues", "modulus": 1, "groups": [[[1]], "2"]},
    ],
)
def test_a_malformed_certificate_is_refused(certificate):
    assert not accepts(timetable([4, 4], min_gaps=(4, 4)), certificate)


@pytest.mark.parametrize("length", [5, 10**15])
def test_a_visit_longer_than_its_deadline_counts_nothing_in_a_stretch(length):
    assert not accepts(
        timetable([3], lengths=(length,)), {"kind": "stretch", "first": 1, "last": 2}
    )


def test_groups_with_too_many_periods_are_refused():
    periods = list(range(1000, 1101))
    proof = {"kind": "residues", "modulus": 1, "groups": [list(range(1, 102))]}
    instance = timetable(periods, min_gaps=periods)
    with pytest.raises(CheckError, match="at most 100 periods"):
        check_certificate(instance, {**proof, "instance": fingerprint(instance)}, None)


@pytest.mark.parametrize(
    ("instance", "kind", "words"),
    [
        (timetable([2, 2, 4, 50]), "load", "need 127% of the room"),
        (timetable([2, 2, 4, 50]), "load", "not even enough for tasks 1, 2 and 3"),
        (timetable([2, 2, 10**15]), "load", "just over 100%"),
        (timetable([2, 3, 7], cycle_length=5), "load", "In a cycle of 5 slots"),
        (timetable([2], capacity=WEEKDAYS), "alone", "cannot all avoid the closed slots"),
        (timetable([7], min_gaps=(7,), cycle_length=30), "alone", "cycle of 30 slots"),
        (timetable([2], lengths=(3,)), "alone", "a visit takes 3 slots"),
        (timetable([4, 99], lengths=(1, 4)), "long visit", "leaves at most 3 slots free"),
        (timetable([4, 4, 4, 99], lengths=(2, 2, 2, 8), capacity=2), "long visit", "only 8"),
        (timetable([3, 3, 3], capacity=WEEKDAYS), "stretch", "room for only 2"),
        (timetable([7, 30], min_gaps=(7, 30)), "residues", "2 of them meet in one slot"),
        (timetable(d := [7, 30, 10**9 + 7], min_gaps=d, capacity=2), "residues", "3 of them"),
        (timetable(d := [20] * 11 + [50] * 21, min_gaps=d), "residues", "Every 10 slots have 10"),
    ],
)
def test_each_rule_gives_a_certificate_and_a_plain_reason(instance, kind, words):
    result = solve(instance, time_limit=None)
    assert result.certificate["kind"] == kind
    assert words in result.reason
    check(result, strict=True)
