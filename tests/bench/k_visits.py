"""k-Visits for k >= 3: hard instances beside two peers, easy ones, and maximum visits."""

import argparse
import sys
from collections import defaultdict
from time import perf_counter

from kvisits import Instance
from kvisits.solvers.driver import Run
from tests.bench.k_visits_instances import CRITICAL_SIZES, STALLING, critical_pair, easy_families
from tests.bench.k_visits_peers import PEERS
from tests.bench.measure import isolated, print_table, solve_isolated
from tests.cases import instance_of, load_cases

TIME_LIMIT = 10.0
TABLES = "stored", "fresh", "frontier", "proofs", "maximum", "easy"


def main(argv):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--pairs", type=int, default=2, help="fresh pairs of each size")
    parser.add_argument("--slots", type=int, nargs="+", default=[10**4, 10**5, 10**6])
    parser.add_argument("--only", nargs="+", choices=TABLES, default=TABLES)
    parser.add_argument("--family", default="", help="only the hard families with this in the name")
    parser.add_argument("--peers", nargs="*", choices=list(PEERS), default=list(PEERS))
    options = parser.parse_args(argv)
    stored = [(c["family"], instance_of(c), c["status"]) for c in load_cases("hard-k-visits")]
    frontier = [(c["id"][:-3], instance_of(c), None) for c in load_cases("frontier-k-visits")]
    hard = {
        "stored": stored,
        "fresh": fresh_cases(options.seed, options.pairs),
        "frontier": frontier,
    }
    for table, cases in hard.items():
        if table in options.only:
            compare(table.title(), (c for c in cases if options.family in c[0]), options.peers)
    if "proofs" in options.only:
        measure_proofs([case[:2] for case in stored if case[2] == "infeasible"])
    if "maximum" in options.only:
        measure_maximum()
    if "easy" in options.only:
        measure_easy(options.seed, options.slots)


def fresh_cases(seed, pairs):
    for k, size in CRITICAL_SIZES:
        for pair in range(pairs):
            yes, no = critical_pair(k, size, f"{seed} {pair}")
            yield f"critical-k{k}-{size}", yes, "feasible"
            yield f"critical-k{k}-{size}", no, "infeasible"


def compare(title, cases, peers):
    families = defaultdict(list)
    for family, instance, status in cases:
        ours = solve_isolated(instance, TIME_LIMIT)
        theirs = [isolated(PEERS[peer], instance, TIME_LIMIT) for peer in peers]
        if len({status, ours.result_status, *(run[0] for run in theirs)} - {None, "unknown"}) > 1:
            raise SystemExit(f"The answers differ on {instance}")
        families[family].append((ours, *theirs))
    families["all"] = [run for runs in families.values() for run in runs]
    header = [f"{title} cases", "Decided", "Total s", "Worst s", "States", "Peak MB"]
    for peer in peers:
        header += [f"{peer} decided", f"{peer} total s", "Speed-up"]
    print_table(header, [summary(family, runs) for family, runs in families.items()])


def summary(family, runs):
    ours, *peers = zip(*runs, strict=True)
    total = sum(run.seconds for run in ours)
    row = [
        family,
        f"{sum(run.result_status != 'unknown' for run in ours)}/{len(ours)}",
        f"{total:.2f}",
        f"{max(run.seconds for run in ours):.2f}",
        f"{sum(run.states for run in ours):,}",
        f"{max(run.peak_mb for run in ours):.0f}",
    ]
    for theirs in peers:
        peer_total = sum(seconds for _, seconds in theirs)
        decided = sum(status != "unknown" for status, _ in theirs)
        row += [f"{decided}/{len(theirs)}", f"{peer_total:.2f}", f"{peer_total / total:.1f}"]
    return row


def measure_proofs(noes):
    families = defaultdict(list)
    time_proof(noes[0][1])  # The first run also imports the solver and the checker.
    for family, instance in noes:
        families[family].append(time_proof(instance))
    families["all"] = [run for runs in families.values() for run in runs]
    rows = []
    for family, runs in families.items():
        verdict, total, nodes = map(sum, zip(*runs, strict=True))
        certified = f"{sum(run[2] > 0 for run in runs)}/{len(runs)}"
        times = f"{verdict:.3f}", f"{total:.3f}", f"{total / verdict:.2f}"
        rows.append([family, certified, f"{nodes:,}", *times])
    print_table(["Stored noes", "Certified", "Nodes", "Verdict s", "Checked s", "Ratio"], rows)


def time_proof(instance):
    """Return the seconds to the verdict and to the checked certificate, and the tree's nodes."""
    run, began, verdict = Run(instance), perf_counter(), None
    while not run.advance(0):
        if verdict is None and run.progress.answer:
            verdict = perf_counter() - began
    total = perf_counter() - began
    return verdict or total, total, len((run.result().certificate or {}).get("nodes", ()))


def measure_maximum():
    rows = []
    for deadlines in STALLING:
        run = solve_isolated(Instance("max-visits", deadlines), TIME_LIMIT)
        times = f"{run.seconds:.2f}", f"{run.peak_mb:.0f}"
        rows.append([" ".join(map(str, deadlines)), run.result_status != "unknown", *times])
    print_table(["Maximum visits", "Decided", "s", "Peak MB"], rows)


def measure_easy(seed, lengths):
    rows = []
    for family, make in easy_families(seed).items():
        runs = [solve_isolated(make(slots), 60.0) for slots in lengths]
        rows.append(
            [
                family,
                "/".join(dict.fromkeys(run.result_status for run in runs)),
                *(f"{run.seconds:.3f}" for run in runs),
                f"{runs[-1].seconds / lengths[-1] * 1e6:.2f}",
                f"{runs[-1].peak_mb:.0f}",
            ]
        )
    times = [f"{slots:,} slots, s" for slots in lengths]
    print_table(["Easy cases", "Answer", *times, "µs per slot, longest", "Peak MB"], rows)


if __name__ == "__main__":
    main(sys.argv[1:])
