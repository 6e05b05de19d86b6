"""The forms of a proof of a no, as JSON data. docs/certificates.md explains each field."""

from collections.abc import Mapping
from typing import NotRequired, TypedDict

# A certificate as the checker gets it: from any file, so of no known shape.
Untrusted = Mapping[str, object]


class Certificate(TypedDict):
    """What every form has. The driver adds `instance`, the instance's fingerprint."""

    kind: str
    instance: NotRequired[str]


class Demand(Certificate):
    """More visits are due by a slot than there are slots."""

    slot: int
    visits: int


class MatchingProof(Certificate, total=False):
    """A part of Position Matching has no matching: by sums, by weights, or case by case."""

    first: int
    last: int
    steps: list[list[str | int]]
    size: int
    need: int
    have: int
    count: int
    deadlines: list[int]
    positions: list[int]
    targets: list[int]
    deadline: int
    position: int
    open: int
    proofs: list["MatchingProof"]
