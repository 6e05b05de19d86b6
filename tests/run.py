"""Run the linters, the type checkers and all tests, installing what they need on the way.

python3 tests/run.py               everything
python3 tests/run.py ARGS...       pytest alone, with these arguments
python3 tests/run.py bench [NAME]  the benchmarks, or one of them
"""

import sys

# First, as older versions fail on the imports. Python 2 cannot parse the message, and so quotes it.
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"tests/run.py needs Python 3.11 or later, and this is {sys.version.split()[0]}.")

import os
import shutil
import subprocess
import tomllib
import venv
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
CI = os.environ.get("CI") == "true"
ROOT_USER = hasattr(os, "geteuid") and os.geteuid() == 0

# Debian's packages for each browser engine.
ENGINES = {
    "chromium": ["chromium"],
    "firefox": ["firefox-esr"],
    "webkit": ["webkit2gtk-driver", "xvfb"],
}
# The same for the programs that the tests of the exports run.
PROGRAMS = {
    "cc": ["gcc", "libc6-dev"],
    "c++": ["g++"],
    "pdflatex": ["texlive-latex-base", "texlive-latex-recommended", "texlive-pictures"],
}


def main(arguments):
    if arguments[:1] == ["bench"]:
        install_packages("bench")
        install_engine("chromium")
        require(PYTHON, "-m", ".".join(["tests.bench", *arguments[1:2]]), *arguments[2:])
        return
    install_packages("test")
    missing = [engine for engine in ENGINES if not install_engine(engine)]
    if missing and CI:
        sys.exit(f"Could not install {', '.join(missing)}, and CI skips no engine.")
    missing += [program for program in PROGRAMS if not install_program(program)]
    if not arguments:
        lint()
    status = run(PYTHON, "-m", "pytest", *arguments)
    for each in missing:
        print(f"SKIPPED: the tests that need {each}, which could not be installed.")
    sys.exit(status)


def lint():
    require(PYTHON, "-m", "ruff", "check", ".")
    require(PYTHON, "-m", "ruff", "format", "--check", ".")
    require(PYTHON, "-m", "mypy")
    require(PYTHON.with_name("lint-imports"), "--no-cache")
    require(PYTHON, "build.py")  # This also installs the npm packages.
    for script in ("lint", "typecheck"):
        require(shutil.which("npm"), "--prefix", "site", "run", script)


def install_packages(extra):
    if not PYTHON.exists():
        venv.create(VENV, with_pip=True)
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    pins = settings["project"]["optional-dependencies"][extra]
    require(PYTHON, "-m", "pip", "install", "--quiet", *pins)


def install_engine(engine):
    """Use what is there, else Debian's packages, else Playwright's own build. Say if one works."""

    def installed():
        return run(PYTHON, "-m", "tests.e2e.engines", engine) == 0

    if installed() or (apt_install(*ENGINES[engine]) and installed()):
        return True
    # System libraries need root, and only CI can be expected to allow that without asking.
    libraries = ["--with-deps"] if CI or ROOT_USER else []
    run(PYTHON, "-m", "playwright", "install", *libraries, engine)
    return installed()


def install_program(program):
    return shutil.which(program) or apt_install("--no-install-recommends", *PROGRAMS[program])


def apt_install(*packages):
    return apt_is_ready() and run("apt-get", "install", "-y", "-qq", *packages) == 0


@cache
def apt_is_ready():
    if not (ROOT_USER and shutil.which("apt-get")):
        return False
    run("apt-get", "update", "-qq")  # One source that fails does not spoil the others.
    return True


def run(*command):
    print("$", *command, flush=True)
    settings = {"PYTHONPATH": str(ROOT / "pysrc"), "DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.run(command, cwd=ROOT, env=os.environ | settings, check=False).returncode


def require(*command):
    status = run(*command)
    if status:
        sys.exit(status)


if __name__ == "__main__":
    main(sys.argv[1:])
