"""The sentences that explain a timetable, or a searched no."""

from collections.abc import Sequence

from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_CYCLE
from kvisits.model.spans import span
from kvisits.model.words import count, name_tasks

from .job import Cycle, Job
from .lengths import longest_cycle
from .quality import AIM_EACH, AIM_TOTAL, Rank

ONLY_A_RULE = (
    f"Every task can be visited in time, but no cycle of at most {MAX_CYCLE:,} visits was found."
    " So the schedule is given as a pinwheel rule, with no idle slots."
)


def describe(instance: Instance, job: Job, cycle: Cycle, rank: Rank, least: float) -> str:
    """Say how good a timetable is. `least` is a lower bound on the total excess of any."""
    visits = count(sum(map(len, cycle.routes)), "visit")
    said = f"The timetable repeats after {span(instance.slot, cycle.length)}, with {visits}"
    if rank.worst == 1:
        return f"{said}: no task gets more than it needs."
    said += f": {_percent(rank.total)} more than the tasks would need if each were alone."
    if not rank.missed:
        return said
    which = "cycle of this length" if job.fixed_length else "timetable"
    if rank.total > AIM_TOTAL:
        if rank.total <= least + 1e-12:
            said += f" No {which} has fewer visits."
        elif least > 1.005:
            said += f" No {which} gets below {_percent(least)}."
        else:
            said += f" None within {AIM_TOTAL - 1:.0%} was found."
    if rank.worst > AIM_EACH:
        excess = [
            len(route) * job.needs[task][1] / job.needs[task][0]
            for task, route in zip(job.tasks, cycle.routes, strict=True)
        ]
        label = instance.label(excess.index(max(excess)) + 1)
        times = f"{rank.worst:,.2f}" if rank.worst < 10 else f"{rank.worst:,.0f}"
        said += f" Furthest from its need is {label}, with {times} times as many."
    return said


def not_found(instance: Instance, job: Job) -> str:
    """Say why the search ended with no answer."""
    shortest = job.fixed_length or max(job.unit, *(task.min_gap for task in job.kinds))
    if shortest <= longest_cycle(job):
        return "No timetable was found, and a complete search would need too much memory."
    cause = "The cycle" if job.fixed_length else "To keep the exact periods and least gaps, a cycle"
    return f"{cause} would be too long to write out. {_limit(instance, job)}"


def too_slow(instance: Instance, job: Job, tasks: Sequence[int]) -> str:
    """Say that the slowest tasks are visited more often because of the limit on a cycle."""
    who = f"{name_tasks(instance, tasks)} {'is' if len(tasks) == 1 else 'are'}"
    return f"{_limit(instance, job)} So {who} visited more often than asked."


def refutation(instance: Instance, tasks: Sequence[int], crowded_out: Sequence[int]) -> str:
    """Say what an exhaustive search showed."""
    shows, names = "An exhaustive search shows that", name_tasks(instance, tasks)
    if crowded_out:
        others = name_tasks(instance, crowded_out)
        return f"{shows} every timetable for {names} leaves too little room for {others}."
    cycle = instance.cycle_length
    ending = f" that repeats after {span(instance.slot, cycle)}" if cycle else ""
    return f"{shows} there is no timetable for {names}{ending}."


def _limit(instance: Instance, job: Job) -> str:
    lasting = span(instance.slot, longest_cycle(job))
    return f"A cycle is limited to about {MAX_CYCLE:,} visits, and for these tasks to {lasting}."


def _percent(ratio: float) -> str:
    return (
        f"{ratio - 1:,.0%}"
        if ratio >= 1.1
        else f"{ratio - 1:.1%}"
        if ratio > 1.001
        else "under 0.1%"
    )
