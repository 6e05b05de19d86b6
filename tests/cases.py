"""The instances with known answers in tests/data/cases."""

import json
from pathlib import Path

from kvisits.model.instance import Instance

DATA = Path(__file__).parent / "data"


def load_cases(name, *problems):
    """Return the cases of one file as JSON data, only those of the given problems if any."""
    lines = (DATA / "cases" / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
    cases = map(json.loads, lines)
    return [case for case in cases if not problems or case["instance"]["problem"] in problems]


def instance_of(case):
    """Build a case's instance without going through the readers."""
    fields = {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in case["instance"].items()
    }
    if fields["problem"] in ("var-k-visits", "threshold-pinwheel"):
        fields["rows"] = tuple(map(tuple, fields.pop("deadlines")))
    return Instance(**fields)
