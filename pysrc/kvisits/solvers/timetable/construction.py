"""Build a timetable of a given length: greedily, then by local search for what is left.

In a long cycle the fast tasks are first placed in a short one, which is repeated. The slow tasks
then go into the slots that are still free.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from math import gcd
from typing import NamedTuple

from kvisits.model.timetables import Task
from kvisits.solvers.common.stepping import Search

from .draft import Draft
from .grids import LARGEST_GRID, Grid, grid_for, merged
from .job import Cycle, Job, Meter
from .local_search import Negotiation

_NEGOTIATED = 60_000  # the longest cycle that the local search takes on
_MOST_PACKED, _MOST_PRICED = 60_000, 6_000_000  # visits and slots, in one attempt
_UNREPEATED = 2_000  # the most visits that are all placed one by one
_LONGEST_BASE, _BASE_WASTE = 20_000, 1.02


class Effort(NamedTuple):
    """How hard to try for one length."""

    passes: int  # of packing; with 0 the tasks are spread instead
    moves: int  # of the local search for each task, about
    visit_price: int = 0  # in the local search, where a full slot costs 100


def construct(job: Job, length: int, effort: Effort, meter: Meter) -> Search[Cycle | None]:
    """Return a timetable of this length, or None if none was found."""
    grid = _fine_grid(job, length)
    cycle = yield from _on_grid(grid, effort, meter)
    coarse = max(3_000, 10 * job.visits(length))
    if cycle is None and grid.size > 4 * coarse:
        cycle = yield from _on_grid(grid_for(job, length, coarse), effort, meter)
    return cycle


def _fine_grid(job: Job, length: int) -> Grid:
    """Return a grid that loses next to nothing."""
    if len(job.capacity) > 1 and length <= LARGEST_GRID:
        return merged(job, length)
    return grid_for(job, length, min(max(1_000 * job.visits(length), 20_000), LARGEST_GRID))


def _on_grid(grid: Grid, effort: Effort, meter: Meter) -> Search[Cycle | None]:
    job, size = grid.job, grid.size
    if meter.spend(20 + 2 * len(job.tasks)):
        yield
    if not job.load(size):
        return None
    base, fast = yield from _base(job, size, meter)
    core = [index for index, task in enumerate(job.tasks) if task in fast]
    slow = [index for index, task in enumerate(job.tasks) if task not in fast]
    holders = _place_holders(job, slow, size, base)
    tasks = [holders.get(index, task) for index, task in enumerate(job.tasks)]
    draft = Draft(replace(job, tasks=tasks) if holders else job, base, meter)
    if not (yield from _place(draft, [*core, *holders], effort)):
        return None
    if base < size:
        yield from draft.repeat(size // base)
        for index in holders:
            yield from draft.put(index, [])
        draft.job = job
        if not (yield from _place(draft, slow, effort)):
            return None
    return grid.real(draft.cycle)


def _base(job: Job, size: int, meter: Meter) -> Search[tuple[int, set[Task]]]:
    """Return the divisor of the size that saves most work, and the tasks that it suits.

    A visit in the short cycle counts three times, since that is where most of the search goes.
    """
    visits = job.visits(size)
    best = 3 * visits, size, set(job.kinds)
    if visits <= _UNREPEATED and size <= _NEGOTIATED // 4:
        return best[1:]
    period = len(job.capacity)
    for base in range(period, min(size // 2, max(_LONGEST_BASE, 4 * period)) + 1, period):
        if size % base == 0:
            work, fast = visits, set()
            for task, many in job.kinds.items():
                few, all_of = job.fewest(task, base), job.fewest(task, size)
                if few * task.min_gap <= base and few * (size // base) <= all_of * _BASE_WASTE:
                    work += many * (3 * few - all_of)
                    fast.add(task)
            if fast and work < best[0]:
                best = work, base, fast
            if meter.spend(len(job.kinds)):
                yield
    return best[1:]


def _place_holders(job: Job, slow: Sequence[int], size: int, base: int) -> dict[int, Task]:
    """Let enough slow tasks come once in each short cycle to keep room for all long visits."""
    holders, kept = {}, 0
    for index in sorted(slow, key=lambda index: -job.tasks[index].length):
        task = job.tasks[index]
        if 1 < task.length <= base <= task.deadline:
            if kept <= 0:
                holders[index] = Task(base, base, task.length)
                kept += size // base
            kept -= job.fewest(task, size)
    return holders


def _place(draft: Draft, indices: Sequence[int], effort: Effort) -> Search[bool]:
    """Add tasks to a draft, and return whether all fit. The others may move to make room."""
    job, length, routes = draft.job, draft.room.length, draft.routes
    visits = sum(job.fewest(job.tasks[index], length) for index in indices)
    passes = min(effort.passes, 1 + _MOST_PACKED // max(visits, 1))
    yield from draft.pack(indices, passes) if passes else draft.spread(indices)
    complete = all(routes[index] for index in indices)
    wasteful = {index for index in indices if draft.extra_visits(index) > 0}
    if not effort.moves or length > _NEGOTIATED or (complete and not wasteful):
        return complete
    present = sorted({*indices, *(index for index, route in enumerate(routes) if route)})
    part, first = job.only(present), [[] if i in wasteful else routes[i] for i in present]
    if not part.load(length):
        return False
    moves = effort.moves * min(len(present), 40)
    search = Negotiation(part, length, first, effort.visit_price, draft.meter)
    found = yield from search.run(min(moves, _MOST_PRICED // length))
    if found is None or (complete and sum(map(len, found)) >= sum(map(len, routes))):
        return complete
    for index, route in zip(present, found, strict=True):
        if route is not routes[index]:
            yield from draft.put(index, route)
    yield from _thin(draft, present)
    return True


def _thin(draft: Draft, indices: Sequence[int]) -> Search[None]:
    """Take away the visits that a task can do without, given where the others are."""
    wasteful = [index for index in indices if draft.extra_visits(index) > 0]
    yield from draft.polish(sorted(wasteful, key=draft.job.tasks.__getitem__), 8)


def lengthen(job: Job, cycle: Cycle, times: int, meter: Meter) -> Search[Cycle | None]:
    """Repeat a timetable, thin out its slow tasks, and add those that have no route yet."""
    if (opened := (yield from _reopen(job, cycle, times, meter))) is None:
        return None
    grid, draft = opened
    counts = list(enumerate(map(len, cycle.routes)))
    yield from _thin(draft, [index for index, visits in counts if 0 < visits <= 8])
    missing = [index for index, visits in counts if not visits]
    return grid.real(draft.cycle) if (yield from _place(draft, missing, Effort(3, 0))) else None


def polish(job: Job, cycle: Cycle, work: int, meter: Meter) -> Search[Cycle]:
    """Move a timetable's tasks, one at a time, to fewer and more even visits in emptier slots."""
    order = [index for index, route in enumerate(cycle.routes) if len(route) <= _UNREPEATED]
    order.sort(key=lambda index: -len(cycle.routes[index]))
    if sum(map(len, cycle.routes)) > work:
        return cycle
    if (opened := (yield from _reopen(job, cycle, 1, meter))) is None:
        return cycle
    grid, draft = opened
    end = meter.work + work
    for _ in range(4):
        if not (yield from draft.polish((index for index in order if meter.work < end), 24)):
            break
    return grid.real(draft.cycle)


def _reopen(job: Job, cycle: Cycle, times: int, meter: Meter) -> Search[tuple[Grid, Draft] | None]:
    """Return a draft of a timetable that is repeated so many times, unless it is too long."""
    grid = merged(job, gcd(cycle.length, *chain(*cycle.routes)))
    grain = grid.length // grid.size
    if cycle.length // grain * times > LARGEST_GRID:
        return None
    draft = Draft(grid.job, cycle.length // grain, meter)
    for index, route in enumerate(cycle.routes):
        yield from draft.put(index, [slot // grain for slot in route])
    yield from draft.repeat(times)
    return grid, draft
