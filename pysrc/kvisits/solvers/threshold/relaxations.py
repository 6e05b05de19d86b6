"""Simpler problems that any schedule with thresholds would solve, so that their noes are ours."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from heapq import merge
from itertools import islice
from typing import Any

from kvisits.model.instance import Instance
from kvisits.model.problems import PINWHEEL, VAR_K_VISITS
from kvisits.model.result import Result
from kvisits.model.words import count, name_tasks
from kvisits.solvers.common.stepping import Progress, Search, Solver, inner, until
from kvisits.solvers.pinwheel.refutation import certified
from kvisits.solvers.pinwheel.solver import solve_pinwheel

from .states import Standing

_VISITS_COUNTED = 5000


def as_pinwheel(instance: Instance, deadlines: Sequence[int]) -> Instance:
    """Return the same tasks with deadlines that never change."""
    return replace(instance, problem=PINWHEEL.name, deadlines=(*deadlines,), rows=(), thresholds=())


def count_demand(
    instance: Instance, tasks: Sequence[Standing], steps: list[str]
) -> Search[Result | None]:
    """Count the visits due early on, and by the slots where tight deadlines end."""
    due = islice(merge(*(task.due() for task in tasks)), _VISITS_COUNTED + 2 * len(tasks))
    slots = []
    for visits, slot in enumerate(due, 1):
        if visits > slot:
            slots.append(slot)
            break
        if visits % _VISITS_COUNTED == 0:
            yield
    ends = sorted({t.left + t.early * t.before for t in tasks if t.before < t.after})
    for slot in slots or ends[:: 1 + len(ends) * len(tasks) // 1_000_000]:
        counts = [task.visits_due(slot) for task in tasks]
        if sum(counts) > slot:
            culprits = [task for task, visits in enumerate(counts, 1) if visits]
            steps.append("Counting the visits that fall due by each slot was enough.")
            reason = (
                f"By slot {slot:,}, {name_tasks(instance, culprits)} need"
                f" {count(sum(counts), 'visit')}, and each takes a slot."
            )
            no = Result(instance, "infeasible", "counting", reason, culprits=culprits)
            return replace(no, certificate={"kind": "demand", "slot": slot, "visits": sum(counts)})
        yield
    return None


def solve_second_deadlines(
    instance: Instance, steps: list[str], progress: Progress
) -> Search[Result]:
    """Solve pinwheel for the second deadlines, which all hold once every threshold is past."""

    def worded(no: Result) -> Result:
        steps.append(f"If the second deadlines held from the start: {no.reason}")
        reason = (
            "Sooner or later every task is past its threshold,"
            " and no schedule keeps the second deadlines for ever."
        )
        return Result(instance, "infeasible", no.method, reason, steps=steps, culprits=no.culprits)

    plain = as_pinwheel(instance, [after for _, after in instance.rows])
    return _solve(solve_pinwheel, plain, worded, {"kind": "second-deadlines"}, progress)


def solve_first_visits(
    instance: Instance, k: int, steps: list[str], progress: Progress
) -> Search[Result]:
    """Solve Var-k-Visits for the first k visits of each task."""
    from kvisits.solvers.finite.solver import solve_finite

    def worded(no: Result) -> Result:
        steps.append("An endless schedule would hold one for Var-k-Visits, and there is none.")
        whose = name_tasks(instance, no.culprits) if no.culprits else "the tasks"
        reason = f"No schedule gives {whose} even {count(k, 'visit')} each in time."
        return Result(
            instance, "infeasible", "Var-k-Visits", reason, steps=steps, culprits=no.culprits
        )

    rows = []
    for task in range(1, instance.size + 1):
        rows.append(tuple(instance.deadline(task, visit) for visit in range(1, k + 1)))
        if task % (1 + 5000 // k) == 0:
            yield
    finite = replace(instance, problem=VAR_K_VISITS.name, rows=tuple(rows), thresholds=())
    wrapper = {"kind": "first-visits", "visits": k}
    return (yield from _solve(solve_finite, finite, worded, wrapper, progress))


def _solve(
    solver: Solver,
    simpler: Instance,
    worded: Callable[[Result], Result],
    wrapper: dict[str, Any],
    progress: Progress,
) -> Search[Result]:
    """Return the simpler problem's result, but its no in our words and with its proof wrapped."""

    def run(own: Progress) -> Search[Result]:
        search = solver(simpler, own)
        final = yield from until(lambda: own.answer, search)
        settled = final or own.answer
        if settled is None or settled.status != "infeasible":
            return final or (yield from search)
        progress.answer = no = worded(settled)
        yield
        proof = (final or (yield from search)).certificate
        return certified(no, {**wrapper, "proof": proof} if proof else None)

    return inner(run, progress)
