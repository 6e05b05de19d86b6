"""A real SAT solver judges the exported formulas."""

import random
import re
from itertools import permutations

import pytest
from pysat.formula import CNF
from pysat.solvers import Cadical153

from kvisits.checker.schedules import check_finite, judge_schedule
from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.result import Result
from kvisits.write.exports import export
from tests.cases import instance_of, load_cases
from tests.read.reading import AWKWARD_NAMES
from tests.write.results import solve


def cnf_of(instance):
    return export(Result(instance, "unknown", "", ""), "cnf")


def schedules(instance):
    """Yield the schedule in every model, decoded as the comments say."""
    n = instance.size
    with Cadical153(bootstrap_with=CNF(from_string=cnf_of(instance)).clauses) as solver:
        while solver.solve():
            true = [
                variable for variable in solver.get_model() if 0 < variable <= n * n * instance.k
            ]
            assert [(variable - 1) // n for variable in true] == list(range(n * instance.k))
            yield tuple((variable - 1) % n + 1 for variable in true)
            solver.add_clause([-variable for variable in true])


def verdict(instance):
    for schedule in schedules(instance):
        check_finite(instance, schedule, instance.k)
        return "feasible"
    return "infeasible"


def test_known_cases():
    cases = load_cases("small", "k-visits", "var-k-visits")
    small = [case for case in cases if instance_of(case).size <= 6]
    assert len(small) > 50
    assert [verdict(instance_of(case)) for case in small] == [case["status"] for case in small]


def test_our_verdicts():
    generator = random.Random(3)
    seen = set()
    for _ in range(150):
        n, k = generator.randint(1, 5), generator.randint(1, 4)
        rows = tuple(tuple(generator.randint(1, n + 3) for _ in range(k)) for _ in range(n))
        firsts = tuple(row[0] for row in rows)
        for instance in Instance("var-k-visits", rows=rows), Instance(deadlines=firsts, k=k):
            status = solve(instance).status
            assert verdict(instance) == status, instance
            seen.add(status)
    assert seen == {"feasible", "infeasible"}


def test_the_models_are_exactly_the_schedules():
    instance = Instance("var-k-visits", rows=((2, 4), (4, 2), (5, 3)))
    orders = set(permutations([1, 1, 2, 2, 3, 3]))
    valid = {order for order in orders if judge_schedule(instance, order, None)[0]}
    assert set(schedules(instance)) == valid != set()


def test_the_file_is_strict_dimacs_whatever_the_names():
    text = cnf_of(
        Instance(deadlines=(3,) * len(AWKWARD_NAMES), k=1, names=AWKWARD_NAMES, slot="1 µs")
    )
    assert text.isascii()
    header, *lines = [line for line in text.splitlines() if not re.match(r"c( |$)", line)]
    literals = [int(word) for line in lines for word in line.split()]
    assert header == f"p cnf {max(map(abs, literals))} {len(lines)}"
    assert literals.count(0) == len(lines)


def test_a_formula_that_is_too_large_is_refused():
    for instance in Instance(deadlines=(10**6,) * 10**5), Instance(deadlines=(9, 9), k=2000):
        with pytest.raises(InputError, match="5,000,000 clauses"):
            cnf_of(instance)
