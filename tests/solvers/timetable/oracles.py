"""Small random timetable instances, and their answers straight from the definition."""

import random
from fractions import Fraction
from functools import cache
from itertools import product

from kvisits import Instance
from kvisits.checker.timetables import check_timetable
from kvisits.model.timetables import capacities, tasks_of
from kvisits.solvers.timetable.job import Job

CAPACITIES = 1, 1, 1, 2, 2, (2, 1), (1, 1, 0), (2, 2, 0), (2, 1, 2, 0), (2, 2, 2, 0, 0)


def timetable(deadlines, **fields):
    return Instance("timetable", tuple(deadlines), **fields)


def small_instances(seed, many, fixed=False, exact=0.2, largest=7, capacities=CAPACITIES):
    """Yield instances with their tasks in order, so that equal ones are neighbours."""
    rng = random.Random(seed)
    for _ in range(many):
        tasks = []
        for _ in range(rng.randint(2, 4 - fixed)):
            deadline = rng.randint(2, largest)
            gap = deadline if rng.random() < exact else rng.choice((1, rng.randint(1, deadline)))
            task = deadline, gap, rng.choice((1, 1, 1, 1, 2, min(3, deadline)))
            tasks.append(tasks[-1] if tasks and rng.random() < 0.2 else task)
        deadlines, gaps, lengths = zip(*sorted(tasks), strict=True)
        capacity = rng.choice(capacities)
        period = 1 if isinstance(capacity, int) else len(capacity)
        cycle = period * rng.randint(1, 14 // period) if fixed else None
        yield timetable(
            deadlines, min_gaps=gaps, lengths=lengths, capacity=capacity, cycle_length=cycle
        )


def job_of(instance):
    return Job(tasks_of(instance), capacities(instance), instance.cycle_length)


def confirm(instance, cycle):
    starts = [[slot + 1 for slot in route] for route in cycle.routes]
    check_timetable(instance, {"length": cycle.length, "starts": starts})


def feasible(instance, tasks=None):
    """Whether the tasks (from 0; all by default) have a timetable."""
    limits = tasks_of(instance)
    limits = tuple(sorted(limits if tasks is None else (limits[task] for task in tasks)))
    return _feasible(limits, capacities(instance), instance.cycle_length)


def fewest_visits(instance):
    """The least visits per slot, by Karp's theorem on the mean of a cycle."""
    graph = _graph(tuple(tasks_of(instance)), capacities(instance))
    rows = [dict.fromkeys(graph, 0)]
    for _ in graph:
        rows.append({s: min(rows[-1][to] + to[1].count(1) for to in graph[s]) for s in graph})
    size = len(graph)
    return min(
        max(Fraction(rows[size][state] - rows[k][state], size - k) for k in range(size))
        for state in graph
    )


@cache
def _feasible(tasks, capacity, cycle):
    if cycle is None:
        return bool(_graph(tasks, capacity))
    rooms = {capacity * (cycle // len(capacity))}
    for deadline, gap, length in tasks:
        routes = [[first] for first in range(min(deadline, cycle))]
        for route in routes:
            ahead = range(route[-1] + gap, min(route[-1] + deadline + 1, cycle))
            routes += [[*route, slot] for slot in ahead]
        closed = [route for route in routes if gap <= route[0] + cycle - route[-1] <= deadline]
        uses = [{(s + k) % cycle for s in route for k in range(length)} for route in closed]
        uses = [use for use in uses if not any(other < use for other in uses)]
        rooms = {
            tuple(room - (slot in use) for slot, room in enumerate(left))
            for left in rooms
            for use in uses
            if all(left[slot] for slot in use)
        }
    return bool(rooms)


def _graph(tasks, capacity):
    """The states (place, slots since each start) from which it can go on for ever."""

    def successors(place, ages):
        options = [
            [1] * (age >= task.min_gap) + [age + 1] * (age < task.deadline)
            for task, age in zip(tasks, ages, strict=True)
        ]
        for after in product(*options):
            if (
                sum(a <= task.length for task, a in zip(tasks, after, strict=True))
                <= capacity[place]
            ):
                yield (place + 1) % len(capacity), after

    every = product(range(len(capacity)), product(*(range(1, t.deadline + 1) for t in tasks)))
    graph = {state: list(successors(*state)) for state in every}
    size = None
    while size != len(graph):
        size = len(graph)
        graph = {s: kept for s, row in graph.items() if (kept := [t for t in row if t in graph])}
    return graph
