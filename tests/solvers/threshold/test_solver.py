from collections import Counter
from random import Random

import pytest

from kvisits.checker import check
from kvisits.checker.certificates import check_certificate, fingerprint
from kvisits.checker.schedules import check_periodic
from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, finish, verdict
from kvisits.solvers.pinwheel import nogood_search
from kvisits.solvers.pinwheel.nests import scheduled
from kvisits.solvers.pinwheel.nogood_search import Lasso
from kvisits.solvers.threshold.beam import hurry
from kvisits.solvers.threshold.joining import join, rotated
from kvisits.solvers.threshold.prefixes import Prefix, search_exactly
from kvisits.solvers.threshold.relaxations import solve_first_visits
from kvisits.solvers.threshold.solver import solve_threshold
from kvisits.solvers.threshold.states import Standing
from tests import brute
from tests.bench.threshold_families import many_tasks
from tests.cases import instance_of, load_cases
from tests.solvers.pinwheel import oracles
from tests.solvers.pinwheel.oracles import solved


def instance(rows, thresholds):
    if isinstance(thresholds, int):
        thresholds = [thresholds] * len(rows)
    return Instance("threshold-pinwheel", rows=tuple(rows), thresholds=tuple(thresholds))


def close_calls(seed, count):
    """Instances whose second deadlines fit and whose smaller ones hardly do."""
    random = Random(seed)
    while count:
        size = random.randint(2, 4)
        rows = [(random.randint(1, 7), random.randint(2, 7)) for _ in range(size)]
        if sum(1 / row[1] for row in rows) <= 1 and 0.9 < sum(1 / min(row) for row in rows) < 1.6:
            count -= 1
            yield instance(rows, [random.randint(1, 4) for _ in rows])


def test_known_cases():
    cases = load_cases("small", "threshold-pinwheel")
    assert cases
    for case in cases:
        assert solved(instance_of(case)).status == case["status"], case["id"]


def test_the_solver_and_the_search_alone_agree_with_brute_force():
    verdicts = Counter()
    for each in close_calls(1, 400):
        expected = oracles.threshold(each.rows, each.thresholds)
        verdicts[expected] += 1
        result = solved(each)
        assert result.status == ("feasible" if expected else "infeasible"), each
        assert expected or result.certificate, each
        outcome = finish(search_exactly(Prefix(each).standings(), Progress()))
        if expected:
            check_periodic(each, *outcome)
        else:
            assert outcome == "dead", each
    assert min(verdicts[True], verdicts[False]) > 80


def test_the_search_is_exact_from_any_standing():
    random = Random(2)
    for each in close_calls(2, 300):
        tasks = [
            Standing(random.randint(1, max(row)), early - 1, *row)
            for row, early in zip(each.rows, each.thresholds, strict=True)
        ]
        outcome = finish(search_exactly(tasks, Progress()))
        assert isinstance(outcome, Lasso) == oracles.goes_on(tasks), tasks


def test_a_rotation_is_found_whenever_there_is_one():
    random = Random(3)
    for _ in range(300):
        cycle = [1, 2, 3, *random.choices([1, 2, 3], k=4)]
        random.shuffle(cycle)
        tasks = [Standing(random.randint(1, 5), 0, 9, 9) for _ in range(3)]
        fitting = (
            turned
            for turned in (cycle[i:] + cycle[:i] for i in range(7))
            if all(turned.index(i + 1) < task.left for i, task in enumerate(tasks))
        )
        assert rotated(cycle, tasks) == next(fitting, None)


@pytest.mark.parametrize(
    "cycles", [[[1, 2, 3, 1, 4, 2, 1, 5]], [[1, 2, -2, 1, -2, 2, 1, -2], [3, 4, 5]]]
)
def test_every_way_into_a_cycle_is_in_time(cycles):
    random, merges = Random(5), 0
    second = [3, 4, 8, 8, 8]
    for _ in range(300):
        first = [d * random.choice([1, 2, 3]) for d in second]
        each = instance(
            list(zip(first, second, strict=True)), [random.randint(1, 4) for _ in first]
        )
        prefix = Prefix(each)
        prefix.pending = 1  # Follow the visits though no task is tight.
        if finish(prefix.follow(random.choices(range(1, 6), k=6))) and (
            way := finish(join(prefix.standings(), cycles))
        ):
            check(scheduled(each, "search", prefix.slots + way[0], way[1]))
            merges += bool(way[0])
    assert merges > 10


def test_a_prefix_joins_a_cycle_that_is_too_long_to_write():
    rows = [(2, 4), (2, 4), (3000, 4), *((4096 << i, 1 << i) for i in range(3, 30))]
    result = solved(instance(rows, [20, 20] + [1] * 28), steps=1000)
    assert (result.status, result.cycle) == ("feasible", None)


def test_a_beam_hands_on_only_true_prefixes():
    random, prefixes = Random(6), []

    def go_on(slots, standings):
        prefixes.append((slots, standings))
        yield

    for each in close_calls(6, 15):
        each = instance(each.rows, [random.choice([1, 3, 40]) for _ in each.rows])
        before = len(prefixes)
        finish(hurry(Prefix(each).standings(), go_on, Progress()))
        for slots, standings in prefixes[before:]:
            prefix = Prefix(each)
            prefix.pending += 1  # Follow all of the slots.
            assert finish(prefix.follow(slots))
            assert prefix.standings() == standings
            assert not any(task.early and task.before < task.after for task in standings)
    assert len(prefixes) > 30


def test_long_phases_and_many_tasks_do_not_stall():
    random = Random(7)
    cases = [instance_of(case) for case in load_cases("stalled", "threshold-pinwheel")]
    cases.append(instance([(4, 6), (6, 5), (5, 3), (433, 5)], [200, 20, 3, 1]))
    # Only a beam that favours task 4 gets it past its threshold in time.
    cases.append(instance([(6, 9), (5, 5), (7, 6), (3, 6), (448, 300)], [130, 3, 20, 200, 1]))
    cases += [many_tasks(random, 20) for _ in range(2)]
    for each in cases:
        assert solved(each, steps=1000).status == "feasible", each


@pytest.mark.parametrize(
    ("rows", "thresholds", "kind"),
    [
        ([(9, 2), (9, 3), (9, 6)], 5, "second-deadlines"),
        ([(9, 3), (9, 4), (9, 4), (10**9, 10**9)], 5, "second-deadlines"),
        ([(3, 8), (2, 4), (100, 100)], [3 * 10**9, 3 * 10**9, 1], "nogoods"),
    ],
)
def test_the_verdict_of_a_no_comes_before_its_certificate(rows, thresholds, kind):
    each = instance(rows, thresholds)
    early = finish(verdict(lambda own: solve_threshold(each, own), Progress()))
    assert (early.instance, early.status) == (each, "infeasible")
    final = solved(each)
    assert (final.reason, final.certificate["kind"]) == (early.reason, kind)
    check(final, strict=True)


def test_a_no_for_the_first_visits_keeps_its_proof():
    each = instance([(2, 9), (3, 9), (3, 9)], 3)
    no = finish(solve_first_visits(each, 3, [], Progress()))
    assert no.certificate["kind"] == "first-visits"
    check_certificate(each, {**no.certificate, "instance": fingerprint(each)}, None)


def test_a_no_past_the_size_of_a_proof_says_so(monkeypatch):
    monkeypatch.setattr(nogood_search, "most_rows", lambda tasks, moves: 5)
    result = solved(instance([(3, 8), (2, 4), (100, 100)], [10**9, 10**9, 1]))
    assert (result.status, result.certificate) == ("infeasible", None)
    assert "too large for a certificate" in result.reason


def test_the_reduction_from_two_visits_is_decided_by_two_visits():
    random = Random(4)
    for _ in range(100):
        deadlines = [random.randint(2, 9) for _ in range(6)]
        result = solved(instance([(d, 18) for d in deadlines], 2))
        assert (result.status == "feasible") == brute.k_visits(deadlines, 2)
        assert result.method == "2-Visits"
    result = solved(instance([(d, 15_000) for d in range(2500, 7500)], 2))
    assert (result.status, result.method) == ("feasible", "2-Visits")


@pytest.mark.parametrize(
    ("rows", "thresholds", "status"),
    [
        ([(2, 4), (5, 4), (8, 10**15)], 10**15, "feasible"),
        ([(10**15, 2), (10**15, 3), (10**15, 10**15)], 10**15, "infeasible"),
        ([(2, 9), (3, 9), (12, 9)], 10**15, "infeasible"),
        ([(2, 9), (3, 9), (5, 9)], 10**15, "infeasible"),
        ([(3, 8), (2, 4), (100, 100)], [3 * 10**9, 3 * 10**9, 1], "infeasible"),
        ([(3, 8), (2, 4), (100, 100)], [10**15, 10**15, 1], "infeasible"),
        ([(2, 9), (3, 9), (10**15, 10**15)], 500, "feasible"),
        ([(1, 4), (10**9, 2), (10**9, 4)], [300, 10**15, 10**15], "feasible"),
        ([(2, 8), (8, 2), (3, 3)], [20, 10**15, 1], "infeasible"),
        ([(2, 8), (8, 2), (4, 4)], [20_000, 10**15, 1], "feasible"),
        ([(2, 8), (8, 2), (4, 4)], [20_000, 20_000, 1], "feasible"),
        ([(2, 8), (8, 2), (4, 4)], [20_000, 100, 1], "infeasible"),
        ([(2000 + i, 5000 - i) for i in range(1000)], 10**9, "feasible"),
        ([(300, 5000)] * 300 + [(5000, 700)] * 300, 3, "feasible"),
    ],
)
def test_large_numbers(rows, thresholds, status):
    assert solved(instance(rows, thresholds)).status == status


def test_a_no_for_the_second_deadlines_does_not_blame_the_first_visits():
    result = solved(instance([(9, 2), (9, 3), (9, 6)], 5))
    assert result.status == "infeasible"
    assert "second deadlines" in result.reason
    assert "two visits" not in result.reason


def test_a_prefix_too_long_to_write_is_unknown_and_no_no():
    result = solved(instance([(1, 4), (10**15, 2)], [10**12, 1]))
    assert result.status == "unknown"
    assert "prefix" in result.reason


def test_a_huge_cycle_comes_as_a_rule():
    result = solved(instance([(2**i, 2**i + i % 2) for i in range(1, 41)], 5))
    assert result.status == "feasible"
    assert result.cycle is None
