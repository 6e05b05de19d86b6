"""The complete searches, on the whole job and on its tightest tasks. A part's no holds for all."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from kvisits.model.limits import MAX_CYCLE
from kvisits.solvers.common.stepping import Search

from .backtracking import backtrack
from .depth_first import search_states
from .grids import merged
from .job import Cycle, Job, Meter
from .state_graph import build_graph, count_states

_LARGEST_GRAPH, _LARGEST_CORE = 300_000, 30_000
_MOST_SEARCHED = 64
_LONGEST_BACKTRACKED = 100_000


class Refuted(NamedTuple):
    """These tasks have no timetable, or leave too little room for the `crowded_out` ones."""

    tasks: Sequence[int]
    crowded_out: Sequence[int] = ()


Outcome = Cycle | Refuted | None


def complete_searches(job: Job, meter: Meter) -> list[Search[Outcome]]:
    """Return the searches that suit the job, to be raced. None means that one has no answer."""
    everyone = range(len(job.tasks))
    by_deadline = sorted(everyone, key=job.tasks.__getitem__)
    by_slack = sorted(by_deadline, key=lambda i: job.tasks[i].deadline - job.tasks[i].min_gap)
    searches = [_by_states(job, by_deadline, meter), _by_graph(job, by_deadline, meter)]
    if by_slack[:_MOST_SEARCHED] != by_deadline[:_MOST_SEARCHED]:
        searches.append(_by_states(job, by_slack, meter))
    return [*searches, _by_routes(job, by_slack, meter)]


def fewest_visits(job: Job, meter: Meter) -> Search[Cycle | None]:
    """Give the tightest tasks, as many as a graph can hold, the fewest visits per slot possible.

    The others get empty routes. The job must have a timetable.
    """
    order = sorted(range(len(job.tasks)), key=job.tasks.__getitem__)
    for part in reversed(list(_parts(order, 2))):
        grid = merged(job.only(part))
        if count_states(grid.job) <= (3 * _LARGEST_CORE if part == order else _LARGEST_CORE // 6):
            graph = yield from build_graph(grid.job, meter)
            _, cycle = yield from graph.cheapest_cycle([1] * len(part))
            length, routes = grid.real(cycle)
            placed = dict(zip(part, routes, strict=True))
            return Cycle(length, [placed.get(index, []) for index in range(len(order))])
    return None


def _parts(order: Sequence[int], first: int) -> Iterator[Sequence[int]]:
    return (order[:size] for size in range(first, min(len(order), _MOST_SEARCHED) + 1))


def _outcome(job: Job, part: Sequence[int], found: Cycle | Literal["none"] | None) -> Outcome:
    if not isinstance(found, Cycle):
        return Refuted(part) if found else None
    if len(part) < len(job.tasks) or (job.fixed_length or found.length) % found.length:
        return None
    length = job.fixed_length or found.length
    if length // found.length * sum(map(len, found.routes)) > MAX_CYCLE:
        return None
    shifts = range(0, length, found.length)
    routes = (route for _, route in sorted(zip(part, found.routes, strict=True)))
    return Cycle(length, [[shift + slot for shift in shifts for slot in each] for each in routes])


def _by_states(job: Job, order: Sequence[int], meter: Meter) -> Search[Outcome]:
    for part in _parts(order, min(len(order), 2)):
        grid = merged(job.only(part))
        found = yield from search_states(grid.job, meter)
        if found is None:
            break
        if outcome := _outcome(job, part, grid.real(found) if found != "none" else found):
            return outcome
    return None


def _by_graph(job: Job, order: Sequence[int], meter: Meter) -> Search[Outcome]:
    """Decide a fixed length, and see whether the tightest tasks leave enough for the others."""
    for part in _parts(order, 1):
        grid, others = merged(job.only(part)), order[len(part) :]
        grain, length = grid.length, grid.job.fixed_length
        if count_states(grid.job) > (_LARGEST_GRAPH if length else _LARGEST_CORE):
            break
        graph = yield from build_graph(grid.job, meter)
        if not graph.edges:
            return Refuted(part)
        if length:
            if (first := (yield from graph.closed_walk(length))) is None:
                return Refuted(part)
            if not others and length <= MAX_CYCLE:
                return _outcome(job, part, grid.real((yield from graph.walk(first, length))))
        if others and count_states(grid.job) <= _LARGEST_CORE:
            longest = max(others, key=lambda index: job.tasks[index].length)
            if not (yield from graph.has_room_for(job.tasks[longest].length // grain)):
                return Refuted(part, [longest])
            load, _ = yield from graph.cheapest_cycle([task.length for task in grid.job.tasks])
            if _overloads(job.only(others), load):
                return Refuted(part, others)
    return None


def _overloads(job: Job, load: Fraction) -> bool:
    """Return whether the tasks, on top of this load, surely exceed the capacity."""
    needs = job.needs.items()
    low = sum((job.kinds[task] * task.length * v << 128) // slots for task, (v, slots) in needs)
    return load + Fraction(low, 1 << 128) > Fraction(sum(job.capacity), len(job.capacity))


def _by_routes(job: Job, order: Sequence[int], meter: Meter) -> Search[Outcome]:
    """Exact periods repeat after their lcm, so for them that length stands for all."""
    exact = [i for i in order if job.tasks[i].min_gap == job.tasks[i].deadline]
    ends = [n for n in range(1, len(exact)) if job.tasks[exact[n]] != job.tasks[exact[n - 1]]]
    parts = [exact[:end] for end in [*ends[1:], len(exact)] if end]
    for part in [*parts, order] if job.fixed_length and len(exact) < len(order) else parts:
        alone = job.only(part)
        length = alone.unit if len(part) <= len(exact) else job.fixed_length or 0
        grid = merged(alone, length)
        if grid.size > _LONGEST_BACKTRACKED:
            break
        found = yield from backtrack(grid.job, grid.size, meter)
        if outcome := _outcome(job, part, grid.real(found) if found != "none" else found):
            return outcome
    return None
