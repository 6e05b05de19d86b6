"""1-Visit: visit the tasks in order of deadline (Lemmas 1 and 2)."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from kvisits.model.certificates import Demand
from kvisits.model.instance import Instance, valid_for
from kvisits.model.problems import K_VISITS
from kvisits.model.result import Result
from kvisits.model.words import count, name_tasks
from kvisits.solvers.common.stepping import Progress, Search

from .clusters import sort_tasks


class Overload(NamedTuple):
    """Tasks whose first visits alone do not fit, with a clause that says so."""

    tasks: list[int]
    clause: str
    certificate: Demand


@valid_for(K_VISITS)
def solve_one_visit(instance: Instance, progress: Progress) -> Search[Result]:
    """Decide 1-Visit. O(n)."""
    progress.note = "Sorting the deadlines"
    tasks, deadlines = sort_tasks(instance.deadlines, instance.size)
    yield
    overload = find_overload(tasks, deadlines, 1)
    if overload is None:
        reason = "Visiting the tasks in order of deadline reaches every one in time."
        return Result(instance, "feasible", "deadline order", reason, schedule=tasks.tolist())
    return Result(
        instance,
        "infeasible",
        "counting",
        cannot_place(instance, overload.tasks, overload.clause),
        culprits=overload.tasks,
        certificate=overload.certificate,
    )


def find_overload(tasks: Sequence[int], deadlines: Sequence[int], k: int) -> Overload | None:
    """Find the first slot by which more first visits are due than fit, for sorted deadlines."""
    slot = next((d for rank, d in enumerate(deadlines, 1) if d < rank), None)
    if slot is None:
        return None
    due = bisect_right(deadlines, slot)
    visits = sum(min(k, slot // deadline) for deadline in deadlines[:due])
    clause = (
        f"{due:,} first visits are due by slot {slot:,},"
        f" and up to there the schedule has only {count(slot, 'slot')}"
    )
    return Overload(list(tasks[:due]), clause, {"kind": "demand", "slot": slot, "visits": visits})


def cannot_place(instance: Instance, tasks: Sequence[int], clause: str) -> str:
    """Return the sentence that names the tasks of a no and gives its cause."""
    who = name_tasks(instance, tasks)
    if not instance.names:
        who = who.capitalize()
    return f"{who} cannot {'all ' if len(tasks) > 1 else ''}be placed: {clause}."
