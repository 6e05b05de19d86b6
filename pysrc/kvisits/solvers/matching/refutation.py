"""Put a no into words, and into the certificate that docs/certificates.md describes."""

from typing import NamedTuple

from kvisits.model.certificates import MatchingProof
from kvisits.model.words import count, listing

from .answer import Refuted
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
    piece, smallest, number, _ = shortfall
    certificate = _within(block, bound_proof(shortfall))
    targets, need, have = shortfall.targets, certificate["need"], certificate["have"]
    if number > 1:
        end = "earliest" if smallest else "latest"
        clause = (
            f"the {number:,} {end} second visits need the target slots {_slots(targets)},"
            f" which add up to {need:,}, but however the first visits are placed, the slots by"
            f" which they are due add up to at most {have:,}"
        )
    elif smallest:
        clause = (
            f"however the first visits are placed, a second visit is due by slot {have:,},"
            f" but the earliest target slot left for it is {need:,}"
        )
    else:
        clause = (
            f"a second visit has to wait for target slot {need:,}, but after a first visit"
            f" in slot {piece.part.positions[-1]:,} at the latest, a deadline of"
            f" {piece.part.deadlines[-1]:,} makes it due by slot {have:,}"
        )
    return Refuted("sum bound", block, _given_others(block, piece, clause), certificate)


def by_weights(block: range, piece: Piece, weights: Weights) -> Refuted:
    """Refute the block of these ranks with the weights of a piece."""
    method, why = "linear relaxation", "not even if tasks could be split into fractions"
    if len(weights.deadlines) <= 2:
        y = piece.part.deadlines[-1]
        method, why = "two-value bound", f"as too few of the tasks have the longer deadline, {y:,}"
    certificate = _within(block, proof_about(piece, "weights"))
    certificate["deadlines"], certificate["positions"], certificate["targets"] = weights[:3]
    certificate["need"], certificate["have"] = weights.need, weights.have
    return Refuted(method, block, _given_others(block, piece, _no_order(piece, why)), certificate)


def by_exhaustion(block: range, piece: Piece, cases: Cases | None) -> Refuted:
    """Refute the block of these ranks, as branching has run out of ways to match a piece."""
    why, certificate = "as only an exhaustive search shows, so there is no certificate", None
    if cases is not None:
        why = "as an exhaustive search shows, case by case"
        first, *later = cases.proofs
        certificate = _within(block, {**first, **proof_about(piece, "cases"), "proofs": later})
    clause = _given_others(block, piece, _no_order(piece, why))
    return Refuted("exhaustive search", block, clause, certificate)


def bound_proof(shortfall: Shortfall) -> MatchingProof:
    """Return the proof that a sum bound fails."""
    kind, need = "smallest-sums" if shortfall.smallest else "largest-sums", sum(shortfall.targets)
    proof, have = proof_about(shortfall.piece, kind), need - shortfall.short_by
    return {**proof, "count": shortfall.number, "need": need, "have": have}


def _no_order(piece: Piece, why: str) -> str:
    return (
        f"no order of the first visits in slots {_slots(piece.part.positions)} lets the second"
        f" visits wait for the target slots {_slots(piece.part.targets)}, {why}"
    )


def _given_others(block: range, piece: Piece, clause: str) -> str:
    others = len(block) - piece.part.size
    return f"{clause} (not counting {count(others, 'task')} placed first)" if others else clause


def _slots(slots: list[int]) -> str:
    if len(slots) > 3 and slots[-1] - slots[0] == len(slots) - 1:
        return f"{slots[0]:,} to {slots[-1]:,}"
    return listing([f"{slot:,}" for slot in slots[:6]], len(slots))


def _within(block: range, proof: MatchingProof) -> MatchingProof:
    return {**proof, "first": block.start + 1, "last": block.stop}


def proof_about(piece: Piece, kind: str) -> MatchingProof:
    """Begin a proof with the steps that lead to a piece from the part that was simplified."""
    steps: list[list[str | int]] = []
    trail = piece.trail
    while trail is not None:
        steps.append([trail.rule, trail.below, trail.above])
        trail = trail.before
    return {"kind": kind, "steps": steps[::-1], "size": piece.part.size}
