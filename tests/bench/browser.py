"""The hard cases in the browser beside CPython, and frame times at 100,000 tasks."""

import argparse
import random
import tempfile
from collections import defaultdict
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import NamedTuple

import build
import kvisits
from tests.bench.measure import print_table
from tests.cases import instance_of, load_cases
from tests.e2e.harness import App, chromium

SETS = (
    *("hard-two-visits", "hard-k-visits", "hard-pinwheel", "stalled", "planted"),
    *("frontier-pinwheel", "frontier-k-visits", "timetables-everyday", "timetables-tight"),
)
TASKS = 100_000

# Each does one step of a gesture, given the number of the frame.
WHEEL = """document.querySelector("canvas").dispatchEvent(new WheelEvent("wheel",
  { bubbles: true, cancelable: true, clientX: 800, clientY: 300, %s }))"""
GESTURES = {
    "nothing (the screen's own rate)": "0",
    "pan the strip": WHEEL % "deltaX: 90",
    "zoom out to all and back": WHEEL % "ctrlKey: true, deltaY: frame < 60 ? 12 : -12",
    "scroll the lanes": 'document.querySelector("#strip").scrollTop += 9000',
    "scroll a matching": 'document.querySelector(".matching-view").scrollLeft += 700',
    "page through the clusters": 'document.querySelector("#clusters .tool + .tool").click()',
}
FRAMES = """async () => {
  const times = [];
  let last = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < 120; frame++) {
    %s;
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}"""
WATCH_LONG_TASKS = """() => {
  window.longest = 0;
  new PerformanceObserver((list) => {
    longest = Math.max(longest, ...list.getEntries().map((entry) => entry.duration));
  }).observe({ type: "longtask" });
}"""


class Timed(NamedTuple):
    status: str
    seconds: float


@contextmanager
def open_page():
    """Build the page and open it from disk."""
    with tempfile.TemporaryDirectory() as folder:
        address = build.build(Path(folder)).as_uri()
        with chromium() as browser, App(browser, address) as app:
            app.open()
            yield app


def time_in_browser(instances, time_limit=10.0):
    """Solve each Instance in the page's Pyodide, and return its status and solving time."""
    with open_page() as app:
        results = [app.solve_in_python(each.to_dict(), time_limit) for each in instances]
    return [Timed(result["status"], result["seconds"]) for result in results]


def report_cases(names, time_limit):
    cases = [(name, case) for name in names for case in load_cases(name)]
    timed = time_in_browser([instance_of(case) for _, case in cases], time_limit)
    sets = defaultdict(list)
    for (name, case), in_browser in zip(cases, timed, strict=True):
        native = kvisits.solve(instance_of(case), time_limit=time_limit)
        answers = {in_browser.status, native.status, case.get("status", "unknown")}
        assert len(answers - {"unknown"}) <= 1, case["id"]
        sets[name].append((in_browser, Timed(native.status, native.seconds)))
    rows = [
        [name, len(pairs), *map(summary, zip(*pairs, strict=True))] for name, pairs in sets.items()
    ]
    print_table(["set", "cases", "in the page", "in CPython"], rows)


def summary(runs):
    decided = [run.seconds for run in runs if run.status != "unknown"]
    return f"{len(decided)} in {sum(decided):.1f} s, slowest {max(decided, default=0):.2f} s"


def many_tasks(seed):
    """A feasible instance in random order: one cluster of half the tasks, then clusters of one."""
    deadlines = [TASKS] * (TASKS // 2) + list(range(TASKS + 2, 2 * TASKS + 1, 2))
    random.Random(seed).shuffle(deadlines)
    return "\n".join(map(str, deadlines)).encode()


def report_frames(seed):
    rows = []
    with open_page() as app:
        app.page.set_viewport_size({"width": 1400, "height": 1400})
        app.page.evaluate(WATCH_LONG_TASKS)
        assert app.open_file("many.txt", many_tasks(seed)) == "feasible"
        app.page.wait_for_timeout(500)
        longest = app.page.evaluate("() => longest")
        for name, step in GESTURES.items():
            times = sorted(app.page.evaluate(FRAMES % step))
            rows.append([name, *(f"{t:.0f}" for t in (median(times), times[-7], times[-1]))])
    print_table([f"frames at {TASKS:,} tasks", "median (ms)", "95% (ms)", "worst (ms)"], rows)
    pause = f"{longest:.0f} ms" if longest else "under 50 ms"
    print(f"The page's longest pause while opening, solving and drawing them: {pause}.")


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=[*SETS, "frames"], nargs="+", default=[*SETS, "frames"])
    parser.add_argument("--time-limit", type=float, default=10.0)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args(argv)
    if names := [name for name in options.only if name in SETS]:
        report_cases(names, options.time_limit)
    if "frames" in options.only:
        report_frames(options.seed)


if __name__ == "__main__":
    main()
