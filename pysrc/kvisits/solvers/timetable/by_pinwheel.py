"""What the pinwheel solver can say about a timetable."""

from dataclasses import replace
from functools import partial
from itertools import accumulate
from math import lcm
from operator import sub

from kvisits.model.density import compare_density
from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_CYCLE, MAX_DEADLINE
from kvisits.model.problems import PINWHEEL
from kvisits.model.result import Result
from kvisits.rule import cycle_length, window
from kvisits.solvers.common.stepping import Progress, Search, inner, until, verdict
from kvisits.solvers.pinwheel.residues import pack_residues

from .job import Cycle, Job


def is_pinwheel(job: Job) -> bool:
    """Return whether the job has the same answer as pinwheel has for its deadlines."""
    return set(job.capacity) == {1} and _has_only_deadlines(job) and not job.fixed_length


def as_pinwheel(instance: Instance, job: Job, progress: Progress) -> Search[Cycle | Result | None]:
    """Solve the deadlines as pinwheel, if no slot holds two visits.

    The other limits only remove timetables, so a no holds. Where there are none, so does a yes: it
    becomes a timetable, or stays a rule if its cycle is too long to write out.
    """
    same = is_pinwheel(job)
    if not same and (max(job.capacity) > 1 or compare_density(instance.deadlines, 5, 6) <= 0):
        return None

    def solve(own: Progress) -> Search[Result]:
        search = _solve(instance, instance.deadlines, own)
        if result := (yield from until(lambda: own.answer, search)):
            return result
        if own.answer and own.answer.status == "infeasible":
            progress.answer = progress.answer or replace(own.answer, instance=instance)
        return (yield from search)

    result = replace((yield from inner(solve, progress)), instance=instance)
    if result.status == "feasible":
        return (_written_out(job, result) or result) if same else None
    return result if result.status == "infeasible" else None


def by_places(instance: Instance, job: Job, progress: Progress) -> Search[Cycle | None]:
    """Line up the places in all slots as the slots of a pinwheel schedule.

    A task's deadline becomes the fewest places that it spans, so a yes carries over.
    """
    if not _has_only_deadlines(job):
        return None
    period, sums = len(job.capacity), list(accumulate(_places(job) * 2, initial=0))
    spans = {}
    for task in job.kinds:
        rounds, rest = divmod(task.deadline, period)
        fewest = rounds * sums[period] + min(map(sub, sums[rest : rest + period], sums))
        spans[task] = min(fewest, MAX_DEADLINE)
    deadlines = tuple(spans[task] for task in job.tasks)
    result = yield from verdict(partial(_solve, instance, deadlines), progress)
    return _written_out(job, result) if result.status == "feasible" else None


def by_residues(job: Job) -> Search[Cycle | None]:
    """Try to visit every task exactly at its deadline, which suits round periods near full load."""
    periods, _, lengths = zip(*job.tasks, strict=True)
    offsets = yield from pack_residues(periods, lengths, job.capacity)
    if offsets is None:
        return None
    period = lcm(len(job.capacity), *periods)
    length = job.fixed_length or period
    if length % period or job.visits(length) > MAX_CYCLE:
        return None
    firsts = zip(offsets, periods, strict=True)
    return Cycle(length, [list(range(first, length, gap)) for first, gap in firsts])


def _has_only_deadlines(job: Job) -> bool:
    return all(task.min_gap == 1 for task in job.kinds)


def _places(job: Job) -> list[int]:
    return [min(room, len(job.tasks)) for room in job.capacity]


def _solve(instance: Instance, deadlines: tuple[int, ...], progress: Progress) -> Search[Result]:
    from kvisits.solvers.pinwheel.solver import solve_pinwheel  # Most timetables never need it.

    return solve_pinwheel(Instance(PINWHEEL.name, deadlines, names=instance.names), progress)


def _written_out(job: Job, yes: Result) -> Cycle | None:
    """Deal a schedule's turns to the places. Two turns of a task in one slot are one visit."""
    period, places = len(job.capacity), sum(_places(job))
    shortest = lcm(cycle_length(yes), places) // places * period
    length = job.fixed_length or shortest
    if length % shortest or (turns := length // period * places) > MAX_CYCLE:
        return None
    slots = [slot for slot, room in enumerate(_places(job)) for _ in range(room)]
    starts: list[dict[int, None]] = [{} for _ in job.tasks]
    for turn, task in enumerate(window(yes, 1, turns)):
        starts[task - 1][turn // places * period + slots[turn % places]] = None
    return Cycle(length, list(map(list, starts)))
