"""Run the linters, the type checkers and all tests, installing what they need on the way.

python3 tests/run.py               everything
python3 tests/run.py ARGS...       pytest alone, with these arguments
python3 tests/run.py bench [NAME]  the benchmarks, or one of them
"""

import os
import shutil
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def main(arguments):
    benchmark = arguments[:1] == ["bench"]
    install_packages("bench" if benchmark else "test")
    install_browser()
    if benchmark:
        run(PYTHON, "-m", ".".join(["tests.bench", *arguments[1:2]]), *arguments[2:])
        return
    if not arguments:
        run(PYTHON, "-m", "ruff", "check", ".")
        run(PYTHON, "-m", "ruff", "format", "--check", ".")
        run(PYTHON, "-m", "mypy")
        run(PYTHON.with_name("lint-imports"), "--no-cache")
        run(PYTHON, "build.py")  # This also installs the npm packages.
        for script in ("lint", "typecheck"):
            run(shutil.which("npm"), "--prefix", "site", "run", script)
    run(PYTHON, "-m", "pytest", *arguments)


def install_packages(extra):
    if not PYTHON.exists():
        venv.create(VENV, with_pip=True)
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    pins = settings["project"]["optional-dependencies"][extra]
    run(PYTHON, "-m", "pip", "install", "--quiet", *pins)


def install_browser():
    """Use Chromium from PATH, else Debian's package when root, else Playwright's own."""
    if shutil.which("chromium") or shutil.which("chromium-browser"):
        return
    if hasattr(os, "geteuid") and os.geteuid() == 0 and shutil.which("apt-get"):
        run("apt-get", "update", "-qq", required=False)
        run("apt-get", "install", "-y", "-qq", "chromium", required=False)
    if not shutil.which("chromium"):
        run(PYTHON, "-m", "playwright", "install", "chromium")


def run(*command, required=True):
    print("$", *command, flush=True)
    settings = {"PYTHONPATH": str(ROOT / "pysrc"), "DEBIAN_FRONTEND": "noninteractive"}
    status = subprocess.run(command, cwd=ROOT, env=os.environ | settings, check=False).returncode
    if status and required:
        sys.exit(status)


if __name__ == "__main__":
    main(sys.argv[1:])
