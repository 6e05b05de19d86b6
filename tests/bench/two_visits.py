"""Hard 2-Visits instances, beside CP-SAT with one integer per visit and with a matching model.

Run as `python -m tests.bench.two_visits`. A time-out counts as the time limit.
"""

import argparse
import sys
from collections import defaultdict
from random import Random
from typing import NamedTuple

from kvisits.model.instance import Instance
from tests.bench.measure import isolated, print_table, solve_isolated
from tests.bench.two_visits_instances import critical_pair, rn3dm_reduction
from tests.cases import instance_of, load_cases

PEERS = {"by_visits": "CP-SAT, visits", "by_matching": "CP-SAT, matching"}
RN3DM_SIZES = (10, 20, 40, 80, 160, 320)
# How far a banded permutation moves its elements, as a share of its length.
BANDS = (1 / 40, 1 / 10)
CRITICAL_SIZES = (30, 60, 100, 150)


class Case(NamedTuple):
    family: str
    instance: Instance
    status: str | None


def known_cases():
    for case in load_cases("hard-two-visits"):
        family = case["family"].rpartition("-")[0]
        if family == "critical":
            family += "-yes" if case["status"] == "feasible" else "-no"
        yield Case(family, instance_of(case), case["status"])


def fresh_cases(seed):
    def case(family, deadlines, status="feasible"):
        return Case(family, Instance(deadlines=tuple(deadlines)), status)

    random = Random(seed)
    for size in RN3DM_SIZES:
        yield case("rn3dm-uniform", rn3dm_reduction(size, None, random))
        for band in BANDS:
            yield case("rn3dm-banded", rn3dm_reduction(size, max(band * size, 1), random))
    for size in CRITICAL_SIZES:
        yes, no = critical_pair(size, random)
        yield case("critical-yes", yes)
        yield case("critical-no", no, "infeasible")


def open_cases():
    for case in load_cases("open"):
        yield Case(case["id"], instance_of(case), None)


def run_peer(name, instance, time_limit):
    # Imported here so that OR-Tools never counts towards the memory of our own solves.
    from tests.bench import two_visits_peers

    return getattr(two_visits_peers, name)(instance, time_limit)


def measure(case, peers, time_limit):
    """Return our measurement, and each solver's status and seconds with ours first."""
    ours = solve_isolated(case.instance, time_limit)
    runs = [(ours.result_status, ours.seconds)]
    runs += [isolated(run_peer, name, case.instance, time_limit) for name in peers]
    if len({case.status, *(status for status, _ in runs)} - {None, "unknown"}) > 1:
        raise SystemExit(f"The verdicts differ, {runs}, on {case.instance.deadlines}")
    return ours, runs


def summarize(family, measured):
    """Return the table row of some measurements."""
    ours = [own for own, _ in measured]
    noes = [own for own in ours if own.result_status == "infeasible"]
    solvers = list(zip(*(runs for _, runs in measured), strict=True))
    totals = [sum(seconds for _, seconds in runs) for runs in solvers]
    decided = [sum(status != "unknown" for status, _ in runs) for runs in solvers]
    return [
        family,
        len(ours),
        sum(own.result_status == "feasible" for own in ours),
        f"{sum(own.certified for own in noes)} of {len(noes)}",
        f"{max(own.seconds for own in ours):.3f} s",
        f"{max(own.peak_mb for own in ours):.0f} MB",
        *(f"{number} in {total:.3f} s" for number, total in zip(decided, totals, strict=True)),
        f"{min(totals[1:]) / totals[0]:,.1f}×" if totals[1:] else "",
    ]


def report(title, cases, peers, time_limit):
    families = defaultdict(list)
    for case in cases:
        families[case.family].append(measure(case, peers, time_limit))
    families["all"] = [each for measured in families.values() for each in measured]
    header = [title, "cases", "yeses", "noes certified", "slowest", "peak memory"]
    header += ["kvisits decides", *(PEERS[name] for name in peers), "speed-up on the better"]
    print_table(header, [summarize(*family) for family in families.items()])


def main(argv):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=10.0)
    sets = ["known", "fresh", "open"]
    parser.add_argument("--cases", nargs="+", choices=sets, default=sets)
    parser.add_argument("--peers", nargs="*", choices=list(PEERS), default=list(PEERS))
    options = parser.parse_args(argv)
    cases = {"known": known_cases(), "fresh": fresh_cases(options.seed), "open": open_cases()}
    for name in options.cases:
        report(f"{name} cases", cases[name], options.peers, options.time_limit)


if __name__ == "__main__":
    main(sys.argv[1:])
