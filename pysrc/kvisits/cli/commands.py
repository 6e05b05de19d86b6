"""`kvisits solve`, `explain` and `check`."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from io import BufferedReader
from itertools import islice
from shutil import get_terminal_size
from typing import cast

from kvisits.api import with_choices
from kvisits.checker import CheckError, check
from kvisits.diagnosis.explain import solve_and_explain
from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.labels import printable
from kvisits.model.limits import MAX_INPUT_BYTES
from kvisits.model.result import Result
from kvisits.read.detect import read
from kvisits.read.json import MAX_RESULT_BYTES, read_result
from kvisits.solvers.driver import OUT_OF_TIME, STOPPED, Run
from kvisits.solvers.registry import decide
from kvisits.write.exports import FORMATS, export
from kvisits.write.json import whole_json
from kvisits.write.report import write_report

EXIT_STATUS = {"feasible": 0, "infeasible": 1, "unknown": 3}
BAD_INPUT = 2

_CHUNK_BYTES = 1 << 20
_PROGRESS_SECONDS = 0.5


def run_solve(arguments: Namespace) -> int:
    """Solve or explain one instance, and print it in the form that was asked for."""
    instance = _read_instance(arguments)
    of_instance = arguments.format and FORMATS[arguments.format].needs == "instance"
    if of_instance:  # These need no answer, so they do not wait for one.
        _write(export(Result(instance, "unknown", "", ""), arguments.format))
    run = Run(instance, solve_and_explain if arguments.command == "explain" else decide)
    result = _run_with_progress(run, arguments.time_limit)
    if arguments.json:
        sys.stdout.writelines(whole_json(result))
        print(flush=True)
    elif arguments.format is None:
        _write(write_report(result, get_terminal_size((100, 24)).columns))
    elif not of_instance:
        try:
            _write(export(result, arguments.format))
        except InputError:
            if result.status == "feasible":
                raise
    if arguments.format and result.status != "feasible":
        print(printable(f"kvisits: {result.status}. {result.reason}"), file=sys.stderr)
    return EXIT_STATUS[result.status]


def run_check(arguments: Namespace) -> int:
    """Confirm a saved result."""
    result = read_result(_read_file(arguments.file, MAX_RESULT_BYTES))
    try:
        print(printable(f"PASSED  {check(result)}"))
    except CheckError as error:
        print(printable(f"FAILED  {error}"))
        return 1
    return 0


@contextmanager
def open_input(name: str) -> Iterator[BufferedReader]:
    """Open a file, or standard input for "-"."""
    if name == "-":
        yield cast(BufferedReader, sys.stdin.buffer)
        return
    try:
        file = open(name, "rb")  # noqa: SIM115 (only a failure to open is bad input)
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror}.") from None
    with file:
        yield file


def _read_file(name: str, limit: int) -> bytes:
    """Read just past the limit, which is enough for the readers to refuse an endless input."""
    with open_input(name) as file:
        # Asking for the whole limit at once would reserve that much memory.
        chunks = iter(partial(file.read, _CHUNK_BYTES), b"")
        return b"".join(islice(chunks, limit // _CHUNK_BYTES + 1))


def _read_instance(arguments: Namespace) -> Instance:
    source: str | bytes
    if arguments.file is not None and arguments.input:
        raise InputError("Give either deadlines or --file, not both.")
    if arguments.file is not None or arguments.input == ["-"]:
        source = _read_file("-" if arguments.input else arguments.file, MAX_INPUT_BYTES)
    elif arguments.input:
        source = _join(arguments.input)
    else:
        raise InputError("Give deadlines, --file F, or - to read standard input.")
    reading = read(source, arguments.problem, arguments.k)
    for note in reading.notes:
        print(printable(f"kvisits: {note}"), file=sys.stderr)
    return with_choices(reading.instance, arguments.problem, arguments.k)


def _join(words: list[str]) -> str:
    """Quoted arguments such as "Fern: 3" "Basil: 2" are lines; bare ones are words of one line."""
    return ("\n" if all(" " in word.strip() for word in words) else " ").join(words)


def _run_with_progress(run: Run, time_limit: float) -> Result:
    shown = False
    try:
        while not run.advance(min(_PROGRESS_SECONDS, time_limit - run.seconds)):
            if run.seconds >= time_limit:
                break
            if shown := sys.stderr.isatty():
                line = f"{run.seconds:.0f} s, {run.progress.states:,} states. {run.progress.note}"
                width = get_terminal_size().columns - 1
                print(f"\r\x1b[K{line[:width]}", end="", file=sys.stderr, flush=True)
    except KeyboardInterrupt:
        return run.result(STOPPED)
    finally:
        if shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
    return run.result(OUT_OF_TIME)


def _write(text: str) -> None:
    """Write bytes, so that an export's own line ends survive on every system."""
    sys.stdout.buffer.write((text if text.endswith("\n") else text + "\n").encode(errors="replace"))
    sys.stdout.buffer.flush()
