"""Record a no, with the certificate that docs/certificates.md describes."""

from heapq import nsmallest
from typing import NamedTuple

from kvisits.model.certificates import MatchingProof
from kvisits.model.result import Triple

from .answer import Refuted, SumBound
from .bounds import nested_positions
from .part import Part
from .simplify import Piece, Shortfall


class Weights(NamedTuple):
    """No target outweighs a pair that reaches it, yet the targets need more than the pairs have.

    `deadlines` has one weight for each distinct value.
    """

    deadlines: list[int]
    positions: list[int]
    targets: list[int]
    need: int
    have: int


class Cases(NamedTuple):
    """A split into cases, followed by the proofs of the cases that it leaves open, depth first."""

    proofs: list[MatchingProof]


def by_bound(block: range, shortfall: Shortfall) -> Refuted:
    """Refute the block of these ranks, as the largest or smallest sums of a piece fall short."""
    no = _refuted("sum bound", block, shortfall.piece, bound_proof(shortfall))
    return no._replace(bound=sum_bound(shortfall))


def by_weights(block: range, piece: Piece, weights: Weights) -> Refuted:
    """Refute the block of these ranks with the weights of a piece."""
    proof = proof_about(piece, "weights")
    proof["deadlines"], proof["positions"], proof["targets"], proof["need"], proof["have"] = weights
    method = "two-value bound" if len(weights.deadlines) <= 2 else "linear relaxation"
    return _refuted(method, block, piece, proof)


def by_exhaustion(block: range, piece: Piece, cases: Cases | None) -> Refuted:
    """Refute the block of these ranks, as branching has run out of ways to match a piece."""
    proof: MatchingProof | None = None
    if cases is not None:
        proof = {**cases.proofs[0], **proof_about(piece, "cases"), "proofs": cases.proofs[1:]}
    return _refuted("exhaustive search", block, piece, proof)


def bound_proof(shortfall: Shortfall) -> MatchingProof:
    """Return the proof that a sum bound fails."""
    kind, need = "smallest-sums" if shortfall.smallest else "largest-sums", sum(shortfall.targets)
    proof, have = proof_about(shortfall.piece, kind), need - shortfall.short_by
    return {**proof, "count": shortfall.number, "need": need, "have": have}


def sum_bound(shortfall: Shortfall) -> SumBound:
    """Return the targets of a bound that fails, with the pairs that come closest to them."""
    piece, smallest, number, short_by = shortfall
    part = piece.part if smallest else piece.part.between(piece.part.size - number, piece.part.size)
    triples, need = best_pairs(part, smallest, number), sum(shortfall.targets)
    return SumBound("earliest" if smallest else "latest", triples, need, need - short_by)


def best_pairs(part: Part, nested: bool, most: int | None = None) -> list[Triple]:
    """Give the first targets to the pairs of the nested or the sorted pairing, by rising sum."""
    positions = nested_positions(part) if nested else part.positions
    pairs = nsmallest(most or part.size, zip(part.deadlines, positions, strict=True), key=sum)
    return [(d, a, t) for (d, a), t in zip(pairs, part.targets, strict=False)]


def _refuted(method: str, block: range, piece: Piece, proof: MatchingProof | None) -> Refuted:
    if proof is not None:
        proof = {**proof, "first": block.start + 1, "last": block.stop}
    return Refuted(method, block, piece.part, None, proof)


def proof_about(piece: Piece, kind: str) -> MatchingProof:
    """Begin a proof with the steps that lead to a piece from the part that was simplified."""
    steps: list[list[str | int]] = []
    trail = piece.trail
    while trail is not None:
        steps.append([trail.rule, trail.below, trail.above])
        trail = trail.before
    return {"kind": kind, "steps": steps[::-1], "size": piece.part.size}
