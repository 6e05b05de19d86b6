"""Threshold Pinwheel Scheduling beside a plain search of its state graph."""

import argparse
from random import Random
from statistics import median
from time import perf_counter

from kvisits.model.instance import Instance
from kvisits.model.problems import THRESHOLD
from tests.bench.measure import isolated, print_table, solve_isolated
from tests.bench.threshold_families import long_phases, many_tasks
from tests.cases import instance_of, load_cases

# Only a schedule that visits the first task almost as often as can be gets it past in time.
HURRIED = Instance(
    THRESHOLD.name, rows=[(4, 6), (6, 5), (5, 3), (433, 5)], thresholds=[200, 20, 3, 1]
)


def plain_search(instance, time_limit):
    """Depth first over slots left and visits made, most urgent first. Return status and seconds."""
    began, tasks = perf_counter(), range(instance.size)

    def successors(state):
        order = sorted(tasks, key=state.__getitem__)
        for visited in order if state[order[0]][0] > 1 else order[:1]:
            later = [(left - 1, made) for left, made in state]
            made = min(state[visited][1] + 1, instance.thresholds[visited])
            later[visited] = instance.deadline(visited + 1, made + 1), made
            if min(later)[0]:
                yield tuple(later)

    start = tuple((first, 0) for first, _ in instance.rows)
    on_path, stack, status = {start: True}, [(start, successors(start))], "infeasible"
    while stack and status == "infeasible":
        state = next(stack[-1][1], None)
        if state is None:
            on_path[stack.pop()[0]] = False
        elif state not in on_path:
            on_path[state] = True
            stack.append((state, successors(state)))
            if perf_counter() - began > time_limit:
                status = "unknown"
        elif on_path[state]:
            status = "feasible"
    return status, perf_counter() - began


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cases", type=int, default=100, help="fresh cases with long phases")
    parser.add_argument("--peer-cases", type=int, default=1, help="cases per family for the peer")
    parser.add_argument("--time-limit", type=float, default=10.0)
    parser.add_argument("--only", default="", help="run only the families with this in their name")
    options = parser.parse_args(argv)
    random = Random(options.seed)
    stalled, planted = (load_cases(name, THRESHOLD.name) for name in ("stalled", "planted"))
    families = {
        "stalled": [HURRIED, *map(instance_of, stalled)],
        "planted": [*map(instance_of, planted)],
        "long phases": [long_phases(random) for _ in range(options.cases)],
    }
    for size in (20, 50, 200):
        families[f"{size} tasks"] = [
            many_tasks(random, size) for _ in range(1 + options.cases // 30)
        ]
    rows = []
    for name, cases in families.items():
        if options.only not in name:
            continue
        ours = [solve_isolated(case, options.time_limit) for case in cases]
        peer = [isolated(plain_search, c, options.time_limit) for c in cases[: options.peer_cases]]
        verdicts, seconds = [run.result_status for run in ours], [run.seconds for run in ours]
        for verdict, (other, _) in zip(verdicts, peer, strict=False):
            assert len({verdict, other} - {"unknown"}) <= 1, f"The verdicts in {name} differ."
        rows.append(
            [
                name,
                *map(verdicts.count, ("feasible", "infeasible", "unknown")),
                sum(run.certified for run in ours),
                sum(each > 2 for each in seconds),
                f"{median(seconds):.3f}",
                f"{max(seconds):.2f}",
                f"{max(run.peak_mb for run in ours):.0f}",
                f"{sum(seconds[: len(peer)]):.2f}",
                sum(status != "unknown" for status, _ in peer),
                f"{sum(taken for _, taken in peer):.2f}",
            ]
        )
    header = ["family", "yes", "no", "unknown", "certified", "over 2 s", "median s", "worst s"]
    print_table([*header, "peak MB", "s on the peer's cases", "plain: decided", "plain: s"], rows)


if __name__ == "__main__":
    main()
