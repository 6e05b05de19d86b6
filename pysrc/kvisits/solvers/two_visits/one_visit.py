"""1-Visit: visit the tasks in order of deadline (Lemmas 1 and 2)."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from kvisits.model.certificates import Demand
from kvisits.model.instance import Instance, valid_for
from kvisits.model.problems import K_VISITS
from kvisits.model.result import Result
from kvisits.solvers.common.stepping import Progress, Search

from .clusters import sort_tasks
from .reasons import too_many_first_visits


class Overload(NamedTuple):
    """Tasks whose first visits alone do not fit, and the sentence that says so."""

    tasks: list[int]
    reason: str
    certificate: Demand


@valid_for(K_VISITS)
def solve_one_visit(instance: Instance, progress: Progress) -> Search[Result]:
    """Decide 1-Visit. O(n)."""
    progress.note = "Sorting the deadlines"
    tasks, deadlines = sort_tasks(instance.deadlines, instance.size)
    yield
    overload = find_overload(instance, tasks, deadlines)
    if overload is None:
        reason = "Visiting the tasks in order of deadline reaches every one in time."
        return Result(instance, "feasible", "deadline order", reason, schedule=tasks.tolist())
    return Result(
        instance,
        "infeasible",
        "counting",
        overload.reason,
        culprits=overload.tasks,
        certificate=overload.certificate,
    )


def find_overload(
    instance: Instance, tasks: Sequence[int], deadlines: Sequence[int]
) -> Overload | None:
    """Find the first slot by which more first visits are due than fit, for sorted deadlines."""
    slot = next((d for rank, d in enumerate(deadlines, 1) if d < rank), None)
    if slot is None:
        return None
    due = bisect_right(deadlines, slot)
    visits = sum(min(instance.k, slot // deadline) for deadline in deadlines[:due])
    culprits = sorted(tasks[:due])
    reason = too_many_first_visits(instance, culprits, slot)
    return Overload(culprits, reason, {"kind": "demand", "slot": slot, "visits": visits})
