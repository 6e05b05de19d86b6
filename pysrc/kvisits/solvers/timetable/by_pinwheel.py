"""What the pinwheel solver can say about a timetable."""

from dataclasses import replace
from functools import partial
from itertools import accumulate
from math import lcm
from operator import sub

from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_CYCLE, MAX_DEADLINE
from kvisits.model.problems import PINWHEEL
from kvisits.model.result import Result
from kvisits.rule import cycle_length, window
from kvisits.solvers.common.stepping import Progress, Search, inner
from kvisits.solvers.pinwheel.residues import pack_residues

from .job import Cycle, Job


def is_pinwheel(job: Job) -> bool:
    """Return whether the job has the same answer as pinwheel has for its deadlines."""
    return set(job.capacity) == {1} and _has_only_deadlines(job) and not job.fixed_length


def pinwheel_no(instance: Instance, job: Job, progress: Progress) -> Search[Result | None]:
    """With one visit per slot, the other limits only remove timetables, so pinwheel's no holds."""
    if max(job.capacity) > 1:
        return None
    result = yield from _solve(instance, instance.deadlines, progress)
    return _carried_over(result, instance) if result.status == "infeasible" else None


def pinwheel_answer(
    instance: Instance, job: Job, progress: Progress
) -> Search[Cycle | Result | None]:
    """Line up the places in all slots as the slots of a pinwheel schedule.

    A task's deadline becomes the fewest places that it spans, so a yes carries over. Where the job
    is pinwheel itself, so do a no and a rule for a cycle that is too long to write out.
    """
    if not _has_only_deadlines(job):
        return None
    capacity = [min(room, len(job.tasks)) for room in job.capacity]
    period, places = len(capacity), sum(capacity)
    sums, spans = list(accumulate(capacity * 2, initial=0)), {}
    for task in job.kinds:
        rounds, rest = divmod(task.deadline, period)
        fewest = rounds * places + min(map(sub, sums[rest : rest + period], sums))
        spans[task] = min(fewest, MAX_DEADLINE)
    result = yield from _solve(instance, tuple(spans[task] for task in job.tasks), progress)
    if result.status == "feasible":
        turns = lcm(cycle_length(result), places)
        length = turns // places * period
        wanted = job.fixed_length or length
        if wanted % length == 0 and (turns := turns * (wanted // length)) <= MAX_CYCLE:
            slots = [slot for slot, room in enumerate(capacity) for _ in range(room)]
            starts: list[dict[int, None]] = [{} for _ in job.tasks]
            for turn, task_number in enumerate(window(result, 1, turns)):
                starts[task_number - 1][turn // places * period + slots[turn % places]] = None
            return Cycle(wanted, list(map(list, starts)))
    if is_pinwheel(job) and result.status != "unknown":
        return _carried_over(result, instance)
    return None


def exact_periods(job: Job) -> Search[Cycle | None]:
    """Try to visit every task exactly at its deadline, which suits round periods near full load."""
    periods, _, lengths = zip(*job.tasks, strict=True)
    offsets = yield from pack_residues(periods, lengths, job.capacity)
    if offsets is None:
        return None
    period = lcm(len(job.capacity), *periods)
    length = job.fixed_length or period
    if length % period or job.visits(length) > MAX_CYCLE:
        return None
    return Cycle(
        length, [list(range(first, length, d)) for first, d in zip(offsets, periods, strict=True)]
    )


def _carried_over(result: Result, instance: Instance) -> Result:
    """A timetable's culprits are infeasible on their own, which pinwheel's need not be."""
    return replace(result, instance=instance, culprits=None)


def _has_only_deadlines(job: Job) -> bool:
    return all(task.min_gap == 1 for task in job.kinds)


def _solve(instance: Instance, deadlines: tuple[int, ...], progress: Progress) -> Search[Result]:
    from kvisits.solvers.pinwheel.solver import solve_pinwheel

    pinwheel = Instance(PINWHEEL.name, deadlines, names=instance.names)
    return inner(partial(solve_pinwheel, pinwheel), progress)
