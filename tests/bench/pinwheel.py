"""Pinwheel Scheduling beside a plain state-graph search, and the families at density 5/6."""

import argparse
from random import Random
from statistics import median
from time import perf_counter

import kvisits
from kvisits.model.instance import Instance
from kvisits.rule import cycle_length
from tests.bench.measure import Measured, isolated, peak_mb, print_table, solve_isolated
from tests.bench.pinwheel_families import DENSE, FIVE_SIXTHS, FRESH, dense
from tests.cases import load_cases

STORED = {"stalled": "stalled", "planted": "planted", "frontier": "frontier-pinwheel"}


def plain_search(deadlines, time_limit):
    """Depth first over the slots left, longest wait first, with a set of the states that failed."""
    began, start, tasks = perf_counter(), tuple(deadlines), range(len(deadlines))

    def successors(state):
        urgent = [i for i in tasks if state[i] == 1]
        if len(urgent) <= 1:
            for visited in urgent or sorted(tasks, key=lambda i: state[i] - start[i]):
                yield tuple(start[i] if i == visited else state[i] - 1 for i in tasks)

    on_path, stack, status = {start: True}, [(start, successors(start))], "infeasible"
    while stack and status == "infeasible":
        state = next(stack[-1][1], None)
        if state is None:
            on_path[stack.pop()[0]] = False
        elif state not in on_path:
            on_path[state] = True
            stack.append((state, successors(state)))
            if len(on_path) % 4096 == 0 and perf_counter() - began > time_limit:
                status = "unknown"
        elif on_path[state]:
            status = "feasible"
    return Measured(status, perf_counter() - began, len(on_path), False, peak_mb())


def compare(families, time_limit, peer_cases):
    """Print a row per family. The peer runs on its first cases, and both are summed over those."""
    ours_rows, peer_rows = [], []
    for name, cases in families.items():
        ours = [solve_isolated(Instance("pinwheel", tuple(d)), time_limit) for d, _ in cases]
        peer = [isolated(plain_search, d, time_limit) for d, _ in cases[:peer_cases]]
        for index, (deadlines, known) in enumerate(cases):
            verdicts = {
                known,
                *(runs[index].result_status for runs in (ours, peer) if runs[index:]),
            }
            assert len(verdicts - {"unknown"}) <= 1, f"The verdicts on {deadlines} differ."
        verdicts = [run.result_status for run in ours]
        seconds = [run.seconds for run in ours]
        ours_rows.append(
            [
                name,
                *map(verdicts.count, ("feasible", "infeasible", "unknown")),
                f"{median(seconds):.3f}",
                f"{max(seconds):.2f}",
                f"{max(run.states for run in ours):,}",
                f"{max(run.peak_mb for run in ours):.0f}",
            ]
        )
        if peer:
            peer_rows.append([name, len(peer), *totals(ours[: len(peer)]), *totals(peer)])
    header = ["family", "yes", "no", "unknown", "median s", "worst s", "most states", "peak MB"]
    print_table(header, ours_rows)
    columns = ["decided", "total s", "total states", "peak MB"]
    print_table(["family", "cases", *columns, *(f"plain: {each}" for each in columns)], peer_rows)


def totals(runs):
    return (
        sum(run.result_status != "unknown" for run in runs),
        f"{sum(run.seconds for run in runs):.2f}",
        f"{sum(run.states for run in runs):,}",
        f"{max(run.peak_mb for run in runs):.0f}",
    )


def five_sixths(random, cases, time_limit):
    rows = []
    for name, family in FIVE_SIXTHS.items():
        for size in (20, 1000, 10_000):
            instances = [Instance("pinwheel", tuple(family(random, size))) for _ in range(cases)]
            results = [kvisits.solve(each, time_limit=time_limit) for each in instances]
            rows.append(
                [
                    name,
                    f"{size:,}",
                    f"{sum(result.status == 'feasible' for result in results)} of {cases}",
                    f"{max(result.seconds for result in results):.2f}",
                    f"{max(result.states for result in results):,}",
                    f"{median(map(cycle_length, results)):,.0f}",
                ]
            )
    print_table(
        ["density 5/6", "tasks", "scheduled", "worst s", "most states", "median cycle"], rows
    )


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cases", type=int, default=20, help="cases per fresh dense family")
    parser.add_argument("--peer-cases", type=int, default=3, help="cases per family for the peer")
    parser.add_argument("--time-limit", type=float, default=10.0)
    parser.add_argument("--only", default="", help="run only the families with this in their name")
    options = parser.parse_args(argv)
    random, families = Random(options.seed), {}
    for case in load_cases("hard-pinwheel"):
        known = case["instance"]["deadlines"], case["status"]
        families.setdefault(f"hard {case['family']}", []).append(known)
    for size in DENSE:
        fresh = [(dense(random, size), "unknown") for _ in range(options.cases)]
        families[f"fresh dense-{size}"] = fresh
    for name, stored in STORED.items():
        families[f"stored {name}"] = [
            (case["instance"]["deadlines"], case.get("status", "unknown"))
            for case in load_cases(stored, "pinwheel")
        ]
        known = "unknown" if name == "frontier" else "feasible"
        families[f"fresh {name}"] = [(each, known) for each in FRESH[name](Random(options.seed))]
    chosen = {name: cases for name, cases in families.items() if options.only in name}
    if chosen:
        compare(chosen, options.time_limit, options.peer_cases)
    if options.only in "density 5/6":
        five_sixths(random, max(options.cases // 4, 1), options.time_limit)


if __name__ == "__main__":
    main()
