"""Open the files that the command and the library are given."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from io import BufferedReader
from itertools import islice
from os import PathLike
from typing import cast

from kvisits.model.errors import InputError

_CHUNK_BYTES = 1 << 20


@contextmanager
def open_input(name: str | PathLike[str]) -> Iterator[BufferedReader]:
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


def read_file(name: str | PathLike[str], limit: int) -> bytes:
    """Read just past the limit, which is enough for the readers to refuse an endless input."""
    with open_input(name) as file:
        # Asking for the whole limit at once would reserve that much memory.
        chunks = iter(partial(file.read, _CHUNK_BYTES), b"")
        return b"".join(islice(chunks, limit // _CHUNK_BYTES + 1))
