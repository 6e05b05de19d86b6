import random
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import kvisits
from kvisits import CheckError, Instance, Result, check, solve
from kvisits.checker import Miss, fingerprint
from kvisits.checker.schedules import judge_schedule
from tests import brute


def yes(instance, **solution):
    return Result(instance, "feasible", "", "", **solution)


def no(instance, /, **certificate):
    certificate["instance"] = fingerprint(instance)
    return Result(instance, "infeasible", "", "", certificate=certificate)


def test_random_schedules_are_judged_by_the_definition():
    rng = random.Random(1)
    verdicts = set()
    for _ in range(2_000):
        deadlines = tuple(rng.randint(2, 7) for _ in range(3))
        schedule = rng.sample([1, 2, 3] * 3, 9)
        for instance in (
            Instance(deadlines=deadlines, k=3),
            Instance("var-k-visits", rows=tuple((d,) * 3 for d in deadlines)),
        ):
            valid, _, miss = judge_schedule(instance, schedule, None)
            assert valid == brute.is_valid(deadlines, schedule) == (miss is None)
            verdicts.add(valid)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    "schedule",
    [[], [1, 2, 1], [1, 1, 1, 2], [1, 2, 1, 2, 1], [1, 2, 1, 3], [1, 0, 1, 0], [1.0] * 4],
)
def test_wrong_counts_and_tasks_fail(schedule):
    with pytest.raises(CheckError):
        check(yes(Instance(deadlines=(9, 9)), schedule=schedule))


def test_the_first_miss_is_the_earliest_deadline_not_the_earliest_late_visit():
    _, sentence, miss = judge_schedule(Instance(deadlines=(2, 3, 9)), [3, 3, 3, 2, 1, 1], None)
    assert miss == Miss(task=1, visit=1, since=0, due=2)
    assert sentence == "Visit 1 of task 1 was due by slot 2, 2 slots after the start."


@pytest.mark.parametrize(
    ("prefix", "cycle", "valid"),
    [([], [1, 2, 1, 3], True), ([], [1, 2, 1, 3, 2], False), ([2, 3], [1, 2, 1, 3], False)],
)
def test_a_cycle_is_judged_across_its_seam(prefix, cycle, valid):
    assert judge_schedule(Instance("pinwheel", (2, 4, 5)), prefix, cycle)[0] == valid


def test_a_task_missing_from_the_cycle_fails_however_loose():
    with pytest.raises(CheckError, match="never visits task 2"):
        check(yes(Instance("pinwheel", (2, 10**15)), prefix=[2], cycle=[1]))


def test_a_cycle_must_meet_the_deadline_past_a_distant_threshold():
    instance = Instance("threshold-pinwheel", rows=((3, 2), (3, 3)), thresholds=(10**9, 1))
    assert check(yes(instance, prefix=[], cycle=[1, 2]))
    with pytest.raises(CheckError, match="Past its threshold"):
        check(yes(instance, prefix=[], cycle=[1, 2, 2]))


@pytest.mark.parametrize(
    "matching", [[(2, 2, 3), (3, 3, 5)], [(2, 3, 5), (3, 2, 4)], [(2, 2, 5), (3, 3, 4)], [(2, 2)]]
)
def test_wrong_triples_fail(matching):
    instance = Instance("position-matching", (2, 3), targets=(4, 5))
    assert check(yes(instance, matching=[(2, 2, 4), (3, 3, 5)]))
    with pytest.raises(CheckError):
        check(yes(instance, matching=matching))


@pytest.mark.parametrize(
    "result",
    [
        no(Instance(deadlines=(2, 2)), kind="demand", slot=2, visits=3),
        no(Instance(deadlines=(2, 2)), kind="demand", slot=2, visits=2),
        no(Instance(deadlines=(2, 2)), kind="demand", slot=-1, visits=-2),
        no(Instance(deadlines=(2, 2)), kind="demand", slot="2", visits=3),
        no(Instance(deadlines=(1, 4)), kind="density"),
        no(Instance("pinwheel", (9,) * 9), kind="density"),
        no(Instance("position-matching", (1, 1), targets=(1, 2)), kind="demand", slot=1, visits=2),
        no(Instance(deadlines=(2, 2)), kind="no such kind"),
        Result(Instance(deadlines=(2, 2)), "infeasible", "", ""),
        Result(Instance(deadlines=(2, 2)), "unknown", "", ""),
    ],
)
def test_a_false_or_missing_proof_fails(result):
    with pytest.raises(CheckError):
        check(result)


def test_a_certificate_fails_on_another_instance():
    with pytest.raises(CheckError, match="another instance"):
        check(replace(solve([1, 1, 5]), instance=Instance(deadlines=(1, 1, 6))))


def test_a_two_visit_certificate_says_nothing_about_one_visit():
    certificate = solve([1, 2]).certificate
    with pytest.raises(CheckError):
        check(no(Instance(deadlines=(1, 2), k=1), **certificate))


def test_the_checker_loads_no_solver():
    # The package is set up by hand, since its own __init__ imports the solvers' driver.
    program = """
import importlib, pkgutil, sys, types
sys.modules["kvisits"] = types.ModuleType("kvisits")
sys.modules["kvisits"].__path__ = ["kvisits"]
import kvisits.checker, kvisits.reductions.chain
for module in pkgutil.walk_packages(kvisits.checker.__path__, "kvisits.checker."):
    importlib.import_module(module.name)
print(*{name.split(".")[1] for name in sys.modules if name.startswith("kvisits.")})
"""
    source = Path(kvisits.__file__).parent.parent
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=source, text=True).split()
    assert set(loaded) == {"checker", "reductions", "model"}
