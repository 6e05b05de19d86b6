"""Seeded instances near the border between yes and no, where a wrong rule would show."""

from functools import cache
from random import Random

from kvisits.checker.schedules import check_finite
from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import finish
from kvisits.solvers.driver import Run
from kvisits.solvers.finite.tasks import sort_tasks
from tests import brute

KINDS = "steady", "rising", "any"


def instance_of_rows(rows):
    return Instance("var-k-visits", rows=tuple(map(tuple, rows)))


def assert_valid(rows, schedule):
    check_finite(instance_of_rows(rows), schedule, len(rows[0]))


def border_cases(kind, seed, walks, most_tasks=5, most_visits=4):
    """Lower deadlines at random while brute force says yes. Give (rows, feasible) at each step."""
    rng = Random(f"{kind} {seed}")
    for _ in range(walks):
        size, k = rng.randint(2, most_tasks), rng.randint(2, most_visits)
        rows = [_row(kind, rng, size, k) for _ in range(size)]
        noes = 0
        while noes < size:
            lowered = _lowered(kind, rng, rows)
            feasible = lowered is not None and brute.var_k_visits(lowered)
            if lowered is not None:
                yield lowered, feasible
            rows, noes = (lowered, noes) if feasible else (rows, noes + 1)


def _row(kind, rng, size, k):
    row = [rng.randint(size, 2 * size + 1) for _ in range(k)]
    return {"steady": row[:1] * k, "rising": sorted(row), "any": row}[kind]


def _lowered(kind, rng, rows):
    task, visit = rng.randrange(len(rows)), rng.randrange(len(rows[0]))
    row = list(rows[task])
    row[visit] -= 1 if kind == "steady" else rng.randint(1, 3)
    row = {"steady": [min(row)] * len(row), "rising": sorted(row), "any": row}[kind]
    return [*rows[:task], row, *rows[task + 1 :]] if min(row) >= 1 else None


@cache
def known_cases(kind):
    """Return border cases of one kind, shared by the tests since brute force is the slow part."""
    return list(border_cases(kind, 1, 24 if kind == "steady" else 14))


def tasks_of(instance):
    return finish(sort_tasks(instance))


def tasks_of_rows(rows):
    return tasks_of(instance_of_rows(rows))


def assert_agrees(rows, feasible, schedule):
    assert (isinstance(schedule, list) and schedule != []) == feasible, rows
    if feasible:
        assert_valid(rows, schedule)


def decide_in(steps, instance):
    """Solve within so many steps of the search, and check the result."""
    run = Run(instance)
    assert any(run.advance(0) for _ in range(steps))
    result = run.result()
    assert result.status != "unknown", result.reason
    return result
