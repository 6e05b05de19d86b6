"""Decide a cycle of one length completely, by trying every route of each task in turn.

It suits tasks with few routes: exact periods, which are residue classes, and short cycles.
Sets of slots are bits. `levels[n]` holds the slots with room for more than n visits.
"""

from collections.abc import Iterator, Sequence
from math import gcd, lcm
from typing import Literal

from kvisits.model.timetables import Task
from kvisits.solvers.common.stepping import Search

from .job import Cycle, Job, Meter, Route

Levels = tuple[int, ...]

_MOST_REMEMBERED = 400_000_000  # bits


def backtrack(job: Job, length: int, meter: Meter) -> Search[Cycle | Literal["none"]]:
    """Return a timetable of this length, or "none". Equal tasks must be neighbours."""
    tasks, rounds = job.tasks, length // len(job.capacity)
    levels = tuple(
        int("".join("01"[room > level] for room in reversed(job.capacity)) * rounds, 2)
        for level in range(min(max(job.capacity), len(tasks)))
    )
    # What is placed so far looks the same when it is shifted by its period.
    periods = [len(job.capacity)]
    for task in tasks:
        periods.append(lcm(periods[-1], task.deadline) if _is_exact(task) else length)
    routes: list[Route] = []
    stack = [(levels, _routes(tasks[0], levels[0], length, _anchors(tasks, routes, periods)))]
    failed: set[tuple[int, int, Levels]] = set()
    while stack:
        if meter.spend(3 + length // 500):
            yield
        levels, options = stack[-1]
        option = next(options, None)
        if option is None:
            stack.pop()
            if routes and len(failed) * (len(levels) * length + 2_000) < _MOST_REMEMBERED:
                failed.add(_key(tasks, routes, levels))
            del routes[-1:]
        elif option[0]:
            routes.append(option[0])
            if len(routes) == len(tasks):
                return Cycle(length, routes)
            taken = option[1]
            levels = tuple(
                a & ~taken | b & taken for a, b in zip(levels, (*levels[1:], 0), strict=True)
            )
            meter.spend(len(job.kinds) * len(levels) * (3 + length // 500))
            if _key(tasks, routes, levels) in failed or _stuck(job, len(routes), levels, length):
                routes.pop()
                continue
            anchors = _anchors(tasks, routes, periods)
            stack.append((levels, _routes(tasks[len(routes)], levels[0], length, anchors)))
    return "none"


def _is_exact(task: Task) -> bool:
    return task.min_gap == task.deadline


def _key(tasks: Sequence[Task], routes: Sequence[Route], levels: Levels) -> tuple[int, int, Levels]:
    placed = len(routes)
    return placed, routes[-1][0] if tasks[placed] == tasks[placed - 1] else 0, levels


def _anchors(tasks: Sequence[Task], routes: Sequence[Route], periods: Sequence[int]) -> range:
    """Return where the next task's first start can be, leaving out swaps and shifts of others."""
    task, period = tasks[len(routes)], periods[len(routes)]
    if routes and task == tasks[len(routes) - 1]:
        return range(routes[-1][0], min(task.deadline, periods[-1]))
    return range(gcd(period, task.deadline) if _is_exact(task) else min(period, task.deadline))


def _stuck(job: Job, placed: int, levels: Levels, length: int) -> bool:
    """Return whether some equal tasks with an exact period have too few residues left."""
    rest = job.tasks[placed:]
    for task in filter(_is_exact, dict.fromkeys(rest)):
        residues = (_always(level, length // task.deadline, task.deadline) for level in levels)
        if sum(map(int.bit_count, residues)) < rest.count(task) * task.length:
            return True
    return False


def _always(slots: int, times: int, stride: int) -> int:
    """Return the slots s for which s, s + stride, ... are in the set, `times` in all."""
    done = 1
    while done < times:
        more = min(done, times - done)
        slots &= slots >> more * stride
        done += more
    return slots


def _routes(task: Task, free: int, length: int, anchors: range) -> Iterator[tuple[Route, int]]:
    """Yield each route with no needless visit, and its slots. An empty one only marks time."""
    deadline, min_gap, takes = task
    starts = _always(free | free << length, takes, 1)
    if _is_exact(task):
        starts = _always(starts, length // deadline, deadline)
    is_start, visit = f"{starts:0{2 * length}b}"[::-1], (1 << takes) - 1
    for anchor in anchors:
        pending, route = [(0, anchor, 0)], list[int]()
        while pending:
            yield [], 0
            depth, slot, taken = pending.pop()
            left = anchor + length - slot
            if is_start[slot] == "0" or -(-left // deadline) * min_gap > left:
                continue
            route[depth:], taken = [slot], taken | visit << slot
            if left <= deadline:
                yield route.copy(), (taken | taken >> length) & free
                continue
            # A visit is needless if the one before it and the one after it are within reach.
            first = max(slot + min_gap, route[-2] + deadline + 1 if depth else 0)
            pending += [
                (depth + 1, s, taken) for s in range(first, min(slot + deadline + 1, length))
            ]
