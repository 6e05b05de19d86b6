"""The command's arguments and help."""

from argparse import (
    ArgumentParser,
    ArgumentTypeError,
    Namespace,
    RawDescriptionHelpFormatter,
)
from collections.abc import Sequence
from contextlib import suppress

from kvisits import __version__
from kvisits.model.problems import PROBLEMS
from kvisits.read.draft import standard_name
from kvisits.solvers.driver import DEFAULT_TIME_LIMIT
from kvisits.write.exports import FORMATS

_EPILOG = """\
examples:
  kvisits solve 6 8 8 8 11 11 14
  kvisits solve 2 4 5 --problem pinwheel
  kvisits solve plants.txt --problem timetable --format ics > plants.ics
  kvisits explain --file tasks.csv -k 3
  kvisits solve 3 4 5 --json > result.json && kvisits check result.json

exit status:
  0 feasible, check passed or batch ran    2 bad input
  1 infeasible or check failed             3 unknown, or the output could not be written
"""


def parse_arguments(argv: Sequence[str]) -> Namespace:
    """Parse the command line, or print the usage and exit with status 2."""
    parser = ArgumentParser(
        prog="kvisits",
        description="Decide whether every task can be visited in time.",
        epilog=_EPILOG,
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"kvisits {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, summary, add_arguments in (
        ("solve", "decide one instance", _add_solve),
        ("explain", "as solve, plus the tasks that conflict and the least fixes", _add_solve),
        ("batch", "an instance a line in, a JSON result a line out", _add_batch),
        ("check", "confirm the claims of a saved result", _add_check),
    ):
        add_arguments(commands.add_parser(name, help=summary, description=summary))
    if argv and argv[0] in commands.choices:
        # Only the command's own parser can take deadlines on both sides of an option.
        return commands.choices[argv[0]].parse_intermixed_args(argv[1:], Namespace(command=argv[0]))
    return parser.parse_args(argv)


def _add_solve(parser: ArgumentParser) -> None:
    parser.add_argument(
        "input", nargs="*", help="deadlines, any text that the page reads, a file, or - for stdin"
    )
    parser.add_argument("--file", metavar="F", help="read the instance from a file")
    parser.add_argument(
        "--problem",
        type=standard_name,
        choices=PROBLEMS,
        metavar="P",
        help=f"one of {', '.join(PROBLEMS)}",
    )
    parser.add_argument("-k", type=int, help="visits per task in k-visits (default 2)")
    _add_time_limit(parser)
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print the whole result as JSON")
    output.add_argument("--format", choices=FORMATS, help="print an export")


def _add_batch(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a file, or - for standard input")
    _add_time_limit(parser)
    parser.add_argument("--jobs", type=_jobs, default=1, metavar="N", help="processes (default 1)")


def _add_check(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="RESULT.json", help="a file, or - for standard input")
    parser.add_argument(
        "--strict", action="store_true", help="fail unless every claim is confirmed"
    )


def _add_time_limit(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit",
        type=_seconds,
        default=DEFAULT_TIME_LIMIT,
        metavar="SECONDS",
        help=f"for each instance (default {DEFAULT_TIME_LIMIT:g}; inf for none)",
    )


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) >= 0:
            return float(text)
    raise ArgumentTypeError(f"{text!r} is not a number of seconds, 0 or more")


def _jobs(text: str) -> int:
    with suppress(ValueError):
        if int(text) >= 1:
            return int(text)
    raise ArgumentTypeError(f"{text!r} is not a whole number, 1 or more")
