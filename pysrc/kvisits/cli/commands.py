"""`kvisits solve`, `explain` and `check`."""

import os
import re
import sys
from argparse import Namespace
from dataclasses import replace
from shutil import get_terminal_size

from kvisits.api import with_choices
from kvisits.checker import CheckError, check
from kvisits.diagnosis.explain import solve_and_explain
from kvisits.model.errors import InputError
from kvisits.model.labels import printable
from kvisits.model.limits import MAX_INPUT_BYTES
from kvisits.model.result import Result
from kvisits.read.detect import decode, read
from kvisits.read.files import read_file
from kvisits.read.result import MAX_RESULT_BYTES, read_result
from kvisits.read.source import is_link
from kvisits.solvers.driver import OUT_OF_TIME, STOPPED, Run
from kvisits.solvers.registry import decide
from kvisits.write.exports import FORMATS, export
from kvisits.write.json import whole_json
from kvisits.write.link import write_fragment
from kvisits.write.report import write_report

EXIT_STATUS = {"feasible": 0, "infeasible": 1, "unknown": 3}
BAD_INPUT = 2

_FILE_NAME = re.compile(r"[^:=@\n]*\.(?:csv|tsv|txt|json|md|toml|ya?ml|xlsx?|ods)", re.IGNORECASE)
_PROGRESS_SECONDS = 0.5


def run_solve(arguments: Namespace) -> int:
    """Solve or explain one instance, and print it in the form that was asked for."""
    source = _source(arguments)
    reading = read(source, arguments.problem, arguments.k)
    for note in reading.notes:
        print(printable(f"kvisits: {note}"), file=sys.stderr)
    instance = with_choices(reading.instance, arguments.problem, arguments.k)
    of_instance = arguments.format and FORMATS[arguments.format].needs == "instance"
    if arguments.format == "link":
        _write(write_fragment(instance, reading.typed or _typed(source)))
    elif of_instance:  # These need no answer, so they do not wait for one.
        _write(export(Result(instance, "unknown", "", ""), arguments.format))
    run = Run(instance, solve_and_explain if arguments.command == "explain" else decide)
    found = _run_with_progress(run, arguments.time_limit)
    result = reading.annotate(found)
    if arguments.json:
        sys.stdout.writelines(whole_json(result))
        print(flush=True)
    elif arguments.format is None:
        # The notes on the input went to standard error.
        _write(
            write_report(replace(result, notes=found.notes), get_terminal_size((100, 24)).columns)
        )
    elif not of_instance:
        for note in found.notes:
            print(printable(f"kvisits: {note}"), file=sys.stderr)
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
    result = read_result(read_file(arguments.file, MAX_RESULT_BYTES))
    try:
        print(printable(f"PASSED  {check(result, arguments.strict)}"))
    except CheckError as error:
        print(printable(f"FAILED  {error}"))
        return 1
    return 0


def _source(arguments: Namespace) -> str | bytes:
    words: list[str] = arguments.input
    if arguments.file is not None and words:
        raise InputError("Give either deadlines or --file, not both.")
    if arguments.file is not None:
        return read_file(arguments.file, MAX_INPUT_BYTES)
    if not words:
        raise InputError("Give deadlines, --file F, or - to read standard input.")
    # A file named "8" or "2x3" must not take the place of those deadlines.
    is_file = re.search(r"[^\W\dx]|/", words[0]) and os.path.exists(words[0])
    if words == ["-"] or (not words[1:] and (is_file or _FILE_NAME.fullmatch(words[0]))):
        return read_file(words[0], MAX_INPUT_BYTES)
    if all(map(_FILE_NAME.fullmatch, words)):
        raise InputError("Give one file at a time, as in --file tasks.csv.")
    return _join(words)


def _typed(source: str | bytes) -> str | None:
    """Return the text for a link to carry. A link or JSON holds nothing that its instance lacks."""
    text = (source if isinstance(source, str) else decode(source)[0]).strip()
    return None if is_link(text) or re.match(r'\{\s*+"', text) else text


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
        return run.last_word(STOPPED)
    finally:
        if shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
    return run.last_word(OUT_OF_TIME)


def _write(text: str) -> None:
    """Write bytes, so that an export's own line ends survive on every system."""
    sys.stdout.buffer.write((text if text.endswith("\n") else text + "\n").encode(errors="replace"))
    sys.stdout.buffer.flush()
