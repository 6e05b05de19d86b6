"""Timetables: stored lists, fresh ones of the same kinds, large ones, and CP-SAT beside them."""

import argparse
from fractions import Fraction
from random import Random
from time import perf_counter
from typing import NamedTuple

from kvisits import Instance
from kvisits.model.timetables import excess
from kvisits.solvers.driver import Run
from tests.bench.measure import isolated, peak_mb, print_table
from tests.bench.timetable_lists import DEADLINES, EVERYDAY, TIGHT, fresh_list
from tests.cases import instance_of, load_cases


class Solved(NamedTuple):
    status: str
    first: float  # seconds to the first answer
    seconds: float
    length: int
    visits: int
    total: Fraction
    worst: Fraction

    @property
    def within_aim(self):
        return 0 < self.total <= Fraction(21, 20) and self.worst <= Fraction(5, 4)


def measure(instances):
    """Solve each instance, with its check. Return the figures, and the peak memory of them all."""
    solved = []
    for instance in instances:
        began, run, first = perf_counter(), Run(instance), None
        while not run.advance(0) and run.seconds < 10:
            first = first or (run.progress.answer and perf_counter() - began)
        result, seconds = run.result(), perf_counter() - began
        table = result.timetable or {"length": 0, "starts": []}
        total, each = excess(instance, table) if result.timetable else (0, [0])
        sizes = table["length"], sum(map(len, table["starts"]))
        solved.append(Solved(result.status, first or seconds, seconds, *sizes, total, max(each)))
    return solved, peak_mb()


def stored(name):
    return [instance_of(case) for case in load_cases(f"timetables-{name}")]


def lists(arguments):
    sets = {"everyday": stored("everyday"), "tight": stored("tight")}
    for name, loads in ("fresh everyday", EVERYDAY), ("fresh tight", TIGHT):
        seeds = range(arguments.seed, arguments.seed + arguments.fresh)
        sets[name] = [fresh_list(kind, seed, loads) for kind in DEADLINES for seed in seeds]
    rows = []
    for name, instances in sets.items():
        solved, peak = isolated(measure, instances)
        counts = [
            sum(each.status == status for each in solved) for status in ("feasible", "infeasible")
        ]
        times = (
            max(s.first for s in solved),
            max(s.seconds for s in solved),
            sum(s.seconds for s in solved),
        )
        within = sum(each.within_aim for each in solved)
        rows.append(
            [name, len(solved), *counts, within, *(f"{t:.2f}" for t in times), f"{peak:.0f}"]
        )
    header = "lists", "count", "yes", "no", "within 1.05 and 1.25", "slowest first answer, s"
    print_table([*header, "slowest, s", "all, s", "peak MB"], rows)


def small(_):
    cases = load_cases("timetables-small")
    solved, _ = measure(stored("small"))
    right = sum(each.status == case["status"] for each, case in zip(solved, cases, strict=True))
    worst = max(
        Fraction(each.visits, each.length) / Fraction(case["least_visits_per_slot"])
        for each, case in zip(solved, cases, strict=True)
        if each.length
    )
    row = len(cases), right, f"{float(worst):.3f}", f"{sum(each.seconds for each in solved):.1f}"
    print_table(["small cases", "right", "most visits over the true least", "all, s"], [row])


def large(_):
    random, weekdays = Random(1), (90, 90, 90, 90, 90, 0, 0)
    polled = random.choices([100, 200, 500, 1000, 6000, 360_000], [1, 2, 8, 20, 30, 20], k=2000)
    fields = {
        "50 ms to 1 h in slots of 10 ms": ([5, 10, 20, 33, 100, 6000, 360_000], 1, "10 ms"),
        "2,000 tasks, 1 s to 1 h": (polled, 2, "10 ms"),
        "1,000 tasks on weekdays": (
            random.choices([7, 14, 30, 90, 365], k=1000),
            weekdays,
            "1 day",
        ),
        "3,000 deadlines from 1,500 to 8,000": (random.choices(range(1500, 8001), k=3000), 1, None),
        "5 and 10^15": ([5, 10**15], 1, None),
    }
    rows = []
    for name, (deadlines, capacity, slot) in fields.items():
        instance = Instance("timetable", deadlines, capacity=capacity, slot=slot)
        [each], peak = isolated(measure, [instance])
        figures = f"{each.first:.2f}", f"{each.seconds:.2f}", f"{peak:.0f}"
        rows.append(
            [name, f"{each.length:,}", f"{each.visits:,}", f"{float(each.total):.3f}", *figures]
        )
    print_table(["list", "cycle", "visits", "total excess", "first, s", "all, s", "peak MB"], rows)


def peer(arguments):
    from tests.bench.timetable_peer import reach_aim

    instances = stored("everyday")[:: arguments.every]
    solved, _ = isolated(measure, instances)
    theirs = [
        reach_aim(instance, each.length, arguments.limit)
        for instance, each in zip(instances, solved, strict=True)
    ]
    ours = [(each.within_aim, each.seconds) for each in solved]
    rows = [
        [
            name,
            f"{sum(reached for reached, _ in runs)} of {len(runs)}",
            f"{sum(s for _, s in runs):.1f}",
        ]
        for name, runs in (("k-Visits", ours), ("CP-SAT, told the length", theirs))
    ]
    print_table(["everyday lists", "within 1.05 and 1.25", "all, s"], rows)


PARTS = {"lists": lists, "small": small, "large": large, "peer": peer}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--fresh", type=int, default=5, help="fresh lists of each kind")
    parser.add_argument("--seed", type=int, default=1000, help="the first seed of those")
    parser.add_argument("--limit", type=float, default=10, help="CP-SAT's seconds for each list")
    parser.add_argument("--every", type=int, default=1, help="give CP-SAT only every n-th list")
    arguments = parser.parse_args()
    for part in arguments.parts or PARTS:
        PARTS[part](arguments)
