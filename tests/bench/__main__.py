"""Run every benchmark with its default settings."""

import subprocess
import sys

NAMES = (
    *("linear", "two_visits", "k_visits", "pinwheel", "threshold", "proving", "timetable"),
    *("reading", "startup", "browser"),
)

if __name__ == "__main__":
    for name in NAMES:
        print(f"## {name}", flush=True)
        subprocess.run([sys.executable, "-m", f"tests.bench.{name}"], check=True)
