"""What a certificate adds to a searched no: writing and checking it, beside the verdict alone."""

import argparse
import json
from collections import defaultdict
from random import Random
from time import process_time

from kvisits.model.instance import Instance
from kvisits.model.problems import PINWHEEL
from kvisits.solvers.driver import Run
from tests.bench.measure import print_table
from tests.bench.pinwheel_families import dense
from tests.bench.threshold_families import long_phases
from tests.cases import instance_of, load_cases


def timed(instance, time_limit):
    """Return a searched no, and the processor time until its verdict and until it was checked."""
    run, began, settled = Run(instance), process_time(), None
    while not run.advance(0):
        if settled is None and run.progress.answer:
            settled = process_time() - began
        if settled is None and process_time() - began > time_limit:
            return None
    total, result = process_time() - began, run.result()
    return (result, settled, total) if settled and result.status == "infeasible" else None


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cases", type=int, default=20, help="fresh cases per family")
    parser.add_argument("--time-limit", type=float, default=5.0)
    options = parser.parse_args(argv)
    random, cases = Random(options.seed), range(options.cases)
    stored = [c for c in load_cases("hard-pinwheel") if c["status"] == "infeasible"]
    families = {"stored": [*map(instance_of, stored)]}
    for size in (6, 8, 10):
        lists = [dense(random, size, 0.94, 0.98) for _ in cases]
        families[f"{size} tasks"] = [Instance(PINWHEEL.name, tuple(each)) for each in lists]
    families["thresholds"] = [long_phases(random) for _ in range(4 * options.cases)]
    timed(Instance(PINWHEEL.name, (3, 4, 5, 7)), 1)  # The first no imports the checker's modules.
    groups = defaultdict(list)
    for name, instances in families.items():
        for no in filter(None, (timed(each, options.time_limit) for each in instances)):
            groups[name, no[0].method].append(no)
    rows = []
    for (name, method), noes in groups.items():
        results, verdicts, totals = zip(*noes, strict=True)
        sizes = [len(json.dumps(r.certificate, separators=(",", ":"))) for r in results]
        rows.append(
            [
                name,
                method,
                f"{sum(r.certificate is not None for r in results)} of {len(noes)}",
                f"{sum(verdicts):.3f}",
                f"{sum(totals):.3f}",
                f"{sum(totals) / sum(verdicts):.2f}",
                f"{max(total / verdict for _, verdict, total in noes):.2f}",
                f"{max(sizes) / 1000:,.1f}",
            ]
        )
    header = ["family", "method", "certified", "verdict s", "checked s", "ratio", "worst ratio"]
    print_table([*header, "largest kB"], rows)


if __name__ == "__main__":
    main()
