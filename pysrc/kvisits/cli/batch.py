"""`kvisits batch`: an instance a line in, a result a line out, in the same order."""

import json
import os
import signal
import sys
from argparse import Namespace
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import closing
from functools import partial
from io import BufferedReader, TextIOWrapper
from multiprocessing import active_children, parent_process
from threading import Thread

from kvisits.api import solve
from kvisits.model.errors import InputError
from kvisits.model.labels import printable
from kvisits.model.limits import MAX_INPUT_BYTES
from kvisits.read.detect import read
from kvisits.read.files import open_input
from kvisits.write.json import whole_json

# How far each process may run ahead of a slow line, whose result must be printed first.
_LINES_AHEAD = 32


def run_batch(arguments: Namespace) -> int:
    """Solve every line that is neither blank nor a comment."""
    answer = partial(_answer, arguments.time_limit)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with open_input(arguments.file) as file:
        lines, jobs = _numbered_lines(file), arguments.jobs
        results = (
            (answer(line) for line in lines) if jobs == 1 else _in_parallel(answer, lines, jobs)
        )
        with closing(results):
            for result in results:
                print(result, flush=True)
    return 0


def _answer(time_limit: float, numbered: tuple[int, bytes]) -> str:
    number, line = numbered
    try:
        reading = read(line)
        for note in reading.notes:
            print(printable(f"kvisits: line {number:,}: {note}"), file=sys.stderr)
        return "".join(whole_json(reading.annotate(solve(reading.instance, time_limit=time_limit))))
    except InputError as error:
        message = str(error)
    except Exception as error:  # One line's crash must not cost the others their results.
        message = f"Internal error: {error!r}"
    return json.dumps({"status": "error", "line": number, "message": message})


def _numbered_lines(file: BufferedReader) -> Iterator[tuple[int, bytes]]:
    """Give each line's bytes, cut just past the size limit so that the reader refuses it."""
    wide = file.peek(2)[:2] in (b"\xff\xfe", b"\xfe\xff")
    # Latin-1 passes every byte through, which leaves decoding to the reader.
    text = TextIOWrapper(file, "utf-16" if wide else "latin-1", errors="replace")
    for number, line in enumerate(iter(partial(text.readline, MAX_INPUT_BYTES + 1), ""), 1):
        rest = line
        while rest and not rest.endswith("\n"):
            rest = text.readline(MAX_INPUT_BYTES)
        data = line.encode("utf-8" if wide else "latin-1")
        content = data.removeprefix(b"\xef\xbb\xbf").strip()
        if content and not content.startswith(b"# "):
            yield number, data


def _in_parallel(
    answer: Callable[[tuple[int, bytes]], str], lines: Iterator[tuple[int, bytes]], jobs: int
) -> Generator[str, None, None]:
    pool = ProcessPoolExecutor(jobs, initializer=_start_worker)
    pending: deque[Future[str]] = deque()
    try:
        for line in lines:
            pending.append(pool.submit(answer, line))
            while pending and (pending[0].done() or len(pending) > _LINES_AHEAD * jobs):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for worker in active_children():  # Shutting down alone would wait for their searches.
            worker.kill()
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Leave Ctrl-C to the parent, and end with the parent even if that is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)
