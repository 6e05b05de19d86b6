"""The `kvisits` command."""

import io
import os
import sys
import traceback
from collections.abc import Sequence

from kvisits.model.errors import InputError

from .arguments import parse_arguments
from .batch import run_batch
from .commands import BAD_INPUT, EXIT_STATUS, run_check, run_solve

_COMMANDS = {"solve": run_solve, "explain": run_solve, "batch": run_batch, "check": run_check}


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
    try:
        status = _COMMANDS[arguments.command](arguments)
        sys.stdout.flush()
        return status
    except InputError as error:
        print(f"kvisits: {error}", file=sys.stderr)
        return BAD_INPUT
    except OSError as error:
        if not isinstance(error, BrokenPipeError):  # Then the reader has gone, as `head` does.
            print(f"kvisits: The output is not complete: {error.strerror}.", file=sys.stderr)
        # Keep Python from trying the output again, and complaining, as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        print("kvisits: stopped", file=sys.stderr)
    except MemoryError:
        print("kvisits: memory ran out", file=sys.stderr)
    except Exception:
        # Python's own status for a crash is 1, which a script would read as "infeasible".
        traceback.print_exc()
    return EXIT_STATUS["unknown"]
