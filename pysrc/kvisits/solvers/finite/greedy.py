"""Greedy heuristics, in about linear time. They return None on failure, which proves nothing.

Two of them rest on this: closing up idle slots, or dropping visits past the k-th, shortens waits.
"""

from array import array
from collections.abc import Sequence
from heapq import heapify, heappop, heapreplace
from itertools import compress, count
from operator import not_

from kvisits.model.result import Result
from kvisits.rule import window
from kvisits.solvers.common.stepping import Search

from .tasks import STEP, Tasks, in_steps


def most_urgent_first(tasks: Tasks) -> Search[list[int] | None]:
    """Give each slot to the task that is due first (earliest deadline first). Exact for k = 1."""
    size, k, firsts, rows = tasks.size, tasks.k, tasks.firsts, tasks.rows
    heap = [first * size + index for index, first in enumerate(firsts)]
    heapify(heap)
    made = [0] * size
    schedule = []
    for step in in_steps(range(1, tasks.slots + 1), STEP // 2):
        for slot in step:
            due, index = divmod(heap[0], size)
            if due < slot:
                return None
            schedule.append(tasks.numbers[index])
            made[index] = visits = made[index] + 1
            if visits == k:
                heappop(heap)
            else:
                wait = rows[index][visits] if rows else firsts[index]
                heapreplace(heap, (slot + wait) * size + index)
        yield
    return schedule


def latest_free_slots(tasks: Tasks) -> Search[list[int] | None]:
    """Place the tasks from the tightest on, each visit in the latest free slot that is in time.

    Last visits gain nothing by being late, so they take the earliest slots that are left. A visit
    may land before its task's previous one, as an extra visit only shortens a wait.
    Each task must have one deadline.
    """
    slots, k = tasks.slots, tasks.k
    deadlines = [min(deadline, slots) for deadline in tasks.firsts]
    owner = array("i", [0]) * (slots + deadlines[-1] + 1)
    skip = array("i", owner)  # Union-find: how far down to look for a free slot.
    last_visits, unfinished = [], []
    work = 0
    for index, deadline in enumerate(deadlines):
        task, latest = tasks.numbers[index], 0
        for made in range(1, k):
            slot = latest + deadline
            while step := skip[slot]:
                skip[slot] = step = step + skip[slot - step]
                slot -= step
            if slot == 0:
                return None
            owner[slot], skip[slot] = task, 1
            if slot > latest:
                latest = slot
            work += 1
            if work % STEP == 0:
                yield
            # Going on would cost k times the largest deadline. A task that gets this far has a
            # deadline above n, and each task has one visit out here at most, so rounds can follow.
            if latest > slots:
                unfinished.append((latest, task, k - made))
                break
        else:
            last_visits.append((latest + deadline) * len(deadlines) + index)
    del skip
    free = compress(count(), map(not_, owner))
    next(free)
    for visits in in_steps(sorted(last_visits)):
        for visit, slot in zip(visits, free, strict=False):
            due, index = divmod(visit, len(deadlines))
            if due < slot:
                return None
            owner[slot] = tasks.numbers[index]
        yield
    return (yield from _close_up(owner)) + _rounds([each[1:] for each in sorted(unfinished)])


def cut_from_endless(tasks: Tasks, endless: Result) -> Search[list[int]]:
    """Keep the first k visits of each task in a pinwheel schedule for the tasks, in their order."""
    wanted = [tasks.k] * (tasks.size + 1)
    last = [0] * (tasks.size + 1)
    numbers, deadlines = [0, *tasks.numbers], [0, *tasks.firsts]
    schedule = []
    # Reading a window has a cost that grows with the number of tasks.
    length = max(STEP, tasks.size)
    for start in range(1, tasks.slots + 1, length):
        for slot, task in enumerate(window(endless, start, length), start):
            if wanted[task]:
                wanted[task] -= 1
                last[task] = slot
                schedule.append(numbers[task])
        yield
    # Tasks with a deadline up to n are done by slot nk. The endless schedule reaches each of the
    # others once more in time, so a round in order of due does too, and so do later rounds.
    unfinished = sorted(compress(count(1), wanted[1:]), key=lambda t: last[t] + deadlines[t])
    return schedule + _rounds([(numbers[task], wanted[task]) for task in unfinished])


def _close_up(owner: "array[int]") -> Search[list[int]]:
    # Looking each number up lets all visits of a task share one integer object.
    shared: dict[int, int] = {}
    schedule: list[int] = []
    for start in range(0, len(owner), 4 * STEP):
        taken = list(filter(None, owner[start : start + 4 * STEP]))
        schedule += map(shared.setdefault, taken, taken)
        yield
    return schedule


def _rounds(wanted: Sequence[tuple[int, int]]) -> list[int]:
    """Let tasks take turns in the order given, each until it has had the visits it wants."""
    schedule: list[int] = []
    done = 0
    while wanted:
        fewest = min(visits for _, visits in wanted)
        schedule += [task for task, _ in wanted] * (fewest - done)
        wanted, done = [each for each in wanted if each[1] > fewest], fewest
    return schedule
