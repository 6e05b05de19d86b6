"""The heuristics alone: whatever they build is valid, and they rarely miss."""

import random
from itertools import combinations, pairwise

import pytest

from kvisits.model.timetables import Task
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.timetable.by_pinwheel import as_pinwheel, by_places, by_residues
from kvisits.solvers.timetable.construction import Effort, construct, lengthen, polish
from kvisits.solvers.timetable.grids import grid_for
from kvisits.solvers.timetable.job import Cycle, Job, Meter
from kvisits.solvers.timetable.local_search import Negotiation, cheapest_route
from kvisits.solvers.timetable.room import Room
from tests.solvers.timetable.oracles import confirm, feasible, job_of, small_instances, timetable


def routes_through_zero(length, task):
    for size in range(length):
        for rest in combinations(range(1, length), size):
            gaps = [b - a for a, b in pairwise([0, *rest, length])]
            if task.min_gap <= min(gaps) and max(gaps) <= task.deadline:
                yield [0, *rest]


def random_tasks(seed):
    rng = random.Random(seed)
    for _ in range(150):
        deadline = rng.randint(2, 6)
        yield rng, rng.randint(4, 10), Task(deadline, rng.randint(1, deadline), 1)


@pytest.mark.parametrize("even", [False, True])
def test_a_route_has_the_fewest_visits_that_the_free_slots_allow(even):
    for rng, length, task in random_tasks(1):
        capacity = (1, *(int(rng.random() < 0.7) for _ in range(length - 1)))
        valid = [r for r in routes_through_zero(length, task) if all(capacity[s] for s in r)]
        route = finish(Room(Job([task], capacity), length, Meter()).route(task, 0, length, even))
        assert (
            route in [each for each in valid if len(each) == len(valid[0])] if valid else not route
        )


def test_the_cheapest_route_is_the_cheapest():
    for rng, length, task in random_tasks(2):
        costs = [rng.randrange(9) for _ in range(length)]
        prices = {tuple(r): sum(costs[s] + 2 for s in r) for r in routes_through_zero(length, task)}
        if prices:
            assert prices[tuple(cheapest_route(costs, task, 2)[::-1])] == min(prices.values())


def negotiate(job):
    search = Negotiation(job, job.fixed_length, [[]] * len(job.tasks), 40, Meter())
    routes = yield from search.run(100)
    return routes and Cycle(job.fixed_length, routes)


@pytest.mark.parametrize(
    ("method", "share"),
    [
        (lambda job: construct(job, job.fixed_length, Effort(0, 0), Meter()), 0.8),
        (lambda job: construct(job, job.fixed_length, Effort(5, 0), Meter()), 0.8),
        (lambda job: construct(job, job.fixed_length, Effort(0, 30, 200), Meter()), 0.97),
        (negotiate, 0.97),
    ],
    ids=["spread", "packed", "both", "local search"],
)
def test_each_heuristic_finds_most_timetables_of_a_length(method, share):
    found = []
    for instance in small_instances(2, 300, fixed=True):
        job = job_of(instance)
        if job.load(job.fixed_length) and (cycle := finish(method(job))):
            confirm(instance, cycle)
            found.append(True)
        elif feasible(instance):
            found.append(False)
    assert sum(found) >= share * len(found) > 50


def test_lengthening_and_polishing_keep_a_timetable_valid_and_add_no_visits():
    for instance in filter(feasible, small_instances(1, 150)):
        job = job_of(instance)
        if cycle := finish(construct(job, 4 * job.unit, Effort(1, 9, 40), Meter())):
            longer = finish(lengthen(job, cycle, 3, Meter()))
            polished = finish(polish(job, longer, 10**5, Meter()))
            for each in (longer, polished):
                confirm(instance, each)
                assert sum(map(len, each.routes)) <= 3 * sum(map(len, cycle.routes))


def test_pinwheel_and_residues_give_valid_timetables():
    rng, found = random.Random(3), 0
    for _ in range(80):
        deadlines = [rng.randint(2, 8) for _ in range(4)]
        instance = timetable(deadlines, capacity=rng.choice([1, 2, (2, 1), (2, 2, 2, 0)]))
        job = job_of(instance)
        answer = finish(as_pinwheel(instance, job, Progress()))
        assert instance.capacity != 1 or isinstance(answer, Cycle) == feasible(instance)
        for cycle in (
            answer,
            finish(by_places(instance, job, Progress())),
            finish(by_residues(job)),
        ):
            if isinstance(cycle, Cycle):
                confirm(instance, cycle)
                found += 1
    assert found > 60


@pytest.mark.parametrize("scale", [10**3, 10**9])
def test_a_timetable_on_a_coarse_grid_stands_for_a_real_one(scale):
    rng, found = random.Random(scale), 0
    for _ in range(40):
        deadlines = [rng.randint(scale, 5 * scale) for _ in range(4)]
        gaps = [rng.randint(1, deadline // 2) for deadline in deadlines]
        capacity = rng.choice([1, 2, (1,) * 400 + (0,) * 99 + (2,)])
        lengths = [rng.randint(1, scale // 9 if capacity in (1, 2) else 60) for _ in deadlines]
        instance = timetable(deadlines, min_gaps=gaps, lengths=lengths, capacity=capacity)
        grid = grid_for(job_of(instance), 500 * rng.randint(scale // 100, scale // 50), 300)
        if cycle := finish(construct(grid.job, grid.size, Effort(0, 9, 40), Meter())):
            confirm(instance, grid.real(cycle))
            found += 1
    assert found > 30
