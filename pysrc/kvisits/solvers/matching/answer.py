"""The answer to one Position Matching instance."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from kvisits.model.certificates import MatchingProof
from kvisits.model.result import Triple

from .part import Part


class Matched(NamedTuple):
    """A yes: the position and the target of each deadline, in the order of the deadlines."""

    method: str
    positions: Sequence[int]
    targets: Sequence[int]


class SumBound(NamedTuple):
    """The earliest or latest targets of a piece add up to `need`, which no pairing reaches.

    `triples` has the pairs that come closest, and their sums add up to `have`.
    """

    kind: Literal["earliest", "latest"]
    triples: list[Triple]
    need: int
    have: int


class Refuted(NamedTuple):
    """A no: a block has no matching, since `piece`, which simplifying left of it, has none.

    `ranks` are the block's, counted from 0 in the whole sorted instance. Only exhaustive search
    may leave no certificate.
    """

    method: str
    ranks: range
    piece: Part
    bound: SumBound | None
    certificate: MatchingProof | None
