"""The time from opening the page to its first verdict, beside stock Pyodide.

The peer is the usual way to use Pyodide: its own files as separate downloads, in a worker, with
kvisits as source. It solves the same example and draws nothing. Each run has a fresh profile.
Processor time counts all threads of the tab, and depends far less on the load of the machine.
"""

import argparse
import shutil
import tempfile
from itertools import product
from pathlib import Path
from statistics import median

import build
from tests.bench.measure import print_table
from tests.e2e.harness import App, chromium, hosting

STOCK_PAGE = """<!doctype html><p data-testid="verdict" data-status="loading"></p><script>
new Worker("worker.mjs", { type: "module" }).onmessage = ({ data }) => {
  document.querySelector("p").dataset.status = data;
};
</script>"""

STOCK_WORKER = """import { loadPyodide } from "./pyodide.mjs";
const source = fetch("kvisits.zip").then((response) => response.arrayBuffer());
const pyodide = await loadPyodide();
pyodide.unpackArchive(await source, "zip");
const deadlines = pyodide.toPy([4, 5, 6, 7, 8, 8, 10, 10, 11, 15, 22, 23]);
postMessage(pyodide.pyimport("kvisits").solve(deadlines).status);
"""

NOTE_VERDICT = """new MutationObserver((changes) => {
  if (changes.some(({ target }) => target.dataset.status === "feasible")) {
    window.verdictAt ??= performance.now();
  }
}).observe(document, { subtree: true, attributeFilter: ["data-status"] });"""


def write_stock(folder):
    shutil.copytree(build.PYODIDE, folder)
    source = folder.with_name("source")
    shutil.copytree(build.ROOT / "pysrc", source, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.make_archive(folder / "kvisits", "zip", source)
    (folder / "index.html").write_text(STOCK_PAGE)
    (folder / "worker.mjs").write_text(STOCK_WORKER)


def tab_seconds(browser):
    """Return the processor time that each tab's process has used, by its id."""
    session = browser.new_browser_cdp_session()
    processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
    session.detach()
    return {each["id"]: each["cpuTime"] for each in processes if each["type"] == "renderer"}


def seconds_to_verdict(browser, address):
    """Return the time on the clock, and on the processor."""
    with App(browser, address) as app:
        app.context.add_init_script(NOTE_VERDICT)
        before = tab_seconds(browser)
        assert app.open() == "feasible"
        used = max(after - before.get(tab, 0) for tab, after in tab_seconds(browser).items())
        return app.page.evaluate("() => window.verdictAt") / 1000, used


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--page", type=Path, help="another built index.html to time beside these")
    parser.add_argument("--seed", type=int, help="unused, as nothing here is random")
    options = parser.parse_args(argv)
    with tempfile.TemporaryDirectory() as folder:
        page = build.build(Path(folder, "page"))
        print(f"The page has {page.stat().st_size / 1e6:.2f} MB.")
        write_stock(Path(folder, "stock"))
        with hosting(folder) as host, chromium() as browser:
            addresses = {
                "stock Pyodide, hosted": f"{host}stock/",
                "this page, hosted": f"{host}page/",
                "this page, from disk": page.as_uri(),
            }
            if options.page:
                shutil.copy(options.page, Path(folder, "other.html"))
                addresses["the other page, hosted"] = f"{host}other.html"
            # In turns, so that a change in the machine's load falls on all alike.
            runs = {name: [] for name in addresses}
            for _, name in product(range(options.runs), addresses):
                runs[name].append(seconds_to_verdict(browser, addresses[name]))
    stock = median(clock for clock, _ in runs["stock Pyodide, hosted"])
    rows = []
    for name, measured in runs.items():
        clock, processor = zip(*measured, strict=True)
        figures = median(clock), min(clock), stock / median(clock), median(processor)
        rows.append([name, *(f"{figure:.2f}" for figure in figures)])
    columns = [f"median of {options.runs} (s)", "best (s)", "times as soon", "processor (s)"]
    print_table(["first verdict", *columns], rows)


if __name__ == "__main__":
    main()
