"""Write a result as JSON."""

import json
from collections.abc import Iterator
from dataclasses import replace

from kvisits.model.limits import MAX_INPUT_BYTES
from kvisits.model.result import Result

_LEAST_CLUSTER_BYTES = 100
_CLUSTERS_AT_ONCE = 50


def write_json(result: Result) -> str:
    """Return a result with a field on each line.

    The file must open again. So where the clusters and reductions would take it past the limit on
    input, they are left out and named in "omitted". No check needs them.
    """
    if len(result.clusters or ()) * _LEAST_CLUSTER_BYTES < MAX_INPUT_BYTES:
        text = _lines(result.to_dict())
        if len(text) <= MAX_INPUT_BYTES or not (result.clusters or result.reductions):
            return text
    omitted = [field for field in ("clusters", "reductions") if getattr(result, field)]
    return _lines({**replace(result, clusters=None, reductions=None).to_dict(), "omitted": omitted})


def whole_json(result: Result) -> Iterator[str]:
    """Yield a result with nothing left out, in pieces that join to one line.

    A million clusters as dictionaries would not fit in memory, so they go a few at a time.
    """
    yield json.dumps(replace(result, clusters=None).to_dict()).removesuffix("}")
    if result.clusters is not None:
        yield ', "clusters": ['
        for start in range(0, len(result.clusters), _CLUSTERS_AT_ONCE):
            part = result.clusters[start : start + _CLUSTERS_AT_ONCE]
            yield ", " * bool(start) + json.dumps([each.to_dict() for each in part])[1:-1]
        yield "]"
    yield "}"


def _lines(data: dict[str, object]) -> str:
    fields = (f'"{key}": {json.dumps(value, separators=(",", ":"))}' for key, value in data.items())
    return "{\n " + ",\n ".join(fields) + "\n}\n"
