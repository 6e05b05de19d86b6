"""The answer to one Position Matching instance."""

from collections.abc import Sequence
from typing import NamedTuple

from kvisits.model.certificates import MatchingProof


class Matched(NamedTuple):
    """A yes: the position and the target of each deadline, in the order of the deadlines."""

    method: str
    positions: Sequence[int]
    targets: Sequence[int]


class Refuted(NamedTuple):
    """A no.

    `culprits` are the ranks of the deadlines that cannot all be matched, counted from 0 in the
    whole sorted instance. `reason` is a plain clause, without capital or full stop, that follows
    "Tasks 3, 4 and 7 cannot all be placed: ". Only exhaustive search leaves no certificate.
    """

    method: str
    culprits: Sequence[int]
    reason: str
    certificate: MatchingProof | None
