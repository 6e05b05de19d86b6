"""Carry requests and replies as JSON, with long columns of numbers beside it as raw bytes."""

import json
from array import array
from typing import Any

from kvisits.model.errors import InputError

from .session import Session


class Bridge:
    """Answers the requests of one page."""

    def __init__(self) -> None:
        self._session = Session()

    def call(
        self, name: str, arguments: str, data: bytes | None = None
    ) -> tuple[str, list[memoryview]]:
        """Call a method of the session. Return its reply as JSON, and the columns it refers to.

        The JSON is {"value": ...}, or {"refusal": ..., "line": ...} for bad input.
        """
        columns: list[memoryview] = []

        def refer(column: "array[Any]") -> dict[str, int]:
            columns.append(memoryview(column))
            return {"$column": len(columns) - 1}

        given = json.loads(arguments) | ({} if data is None else {"data": data})
        try:
            reply = {"value": getattr(self._session, name)(**given)}
        except InputError as error:
            reply = {"refusal": str(error), "line": error.line}
        return json.dumps(reply, default=refer), columns
