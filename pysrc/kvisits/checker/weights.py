"""Confirm that a Position Matching instance has no solution, in exact integers.

docs/certificates.md gives the format, and proves each step that is taken here.
"""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise, product

from kvisits.model.certificates import Untrusted

from .errors import CheckError, require, whole_number
from .parts import (
    Part,
    follow_steps,
    largest_sums,
    nested_pairing,
    smallest_sums,
    take_step,
    within_bounds,
)

# Checking weights takes a step for each distinct deadline at each position.
MAX_PAIRS = 20_000_000
MAX_WEIGHT = 10**30
MAX_SPLIT = 200


def check_weights(
    deadlines: Sequence[int],
    positions: Sequence[int],
    targets: Sequence[int],
    certificate: Untrusted,
) -> None:
    """Confirm that the sorted lists have no matching, or raise CheckError."""
    require(isinstance(certificate, dict), "A certificate is a JSON object.")
    first, last = whole_number(certificate, "first"), whole_number(certificate, "last")
    require(1 <= first <= last <= len(targets), "The certificate sets aside more than there is.")
    to_refute = [take_step(Part(deadlines, positions, targets), "block", first - 1, last)]
    later = certificate.get("proofs") if certificate.get("kind") == "cases" else []
    if not isinstance(later, list):
        raise CheckError("The proofs of the cases must be a list.")
    for proof in [certificate, *later]:
        require(isinstance(proof, dict), "A proof is a JSON object.")
        require(to_refute, "There are more proofs than cases.")
        part = follow_steps(to_refute.pop(), proof.get("steps"), whole_number(proof, "size"))
        if proof.get("kind") == "cases":
            to_refute += reversed(_open_cases(part, proof))
        else:
            _check_totals(part, proof)
    require(not to_refute, "A case is left without a proof.")


def _open_cases(part: Part, proof: Untrusted) -> list[Part]:
    """Place one element in every way, and return what remains wherever no sum bound fails.

    A pair may as well take the largest target that it reaches: whoever held that can trade.
    """
    require(1 < len(part.targets) <= MAX_SPLIT, "Cases need a part of another size.")
    if "deadline" in proof:
        deadlines, positions = [whole_number(proof, "deadline")], list(part.positions)
    else:
        deadlines, positions = sorted(set(part.deadlines)), [whole_number(proof, "position")]
    require(
        deadlines[0] in part.deadlines and positions[0] in part.positions,
        "The cases are about an element that is not in the part.",
    )
    cases = []
    for deadline, position in product(deadlines, positions):
        reached = bisect_right(part.targets, deadline + position)
        if position <= deadline and reached:
            rest = [list(values) for values in part]
            triple = deadline, position, part.targets[reached - 1]
            for values, value in zip(rest, triple, strict=True):
                values.remove(value)
            if within_bounds(Part(*rest)):
                cases.append(Part(*rest))
    require(whole_number(proof, "open") == len(cases), "Another number of cases is left open.")
    return cases


def _check_totals(part: Part, certificate: Untrusted) -> None:
    match certificate.get("kind"):
        case "largest-sums":
            need, have = largest_sums(part, _count(part, certificate))
        case "smallest-sums":
            need, have = smallest_sums(nested_pairing(part), _count(part, certificate))
        case "weights":
            need, have = _weighed(part, certificate)
        case _:
            raise CheckError("The certificate is of no known kind.")
    require(
        (need, have) == (whole_number(certificate, "need"), whole_number(certificate, "have")),
        f"The targets need {need:,} and the pairs have {have:,}, not as claimed.",
    )
    require(need > have, "The pairs have all that the targets need.")


def _weighed(part: Part, certificate: Untrusted) -> tuple[int, int]:
    """If no target outweighs a pair that reaches it, the targets cannot outweigh all the pairs."""
    values = sorted(set(part.deadlines))
    require(len(values) * len(part.positions) <= MAX_PAIRS, "There are too many pairs to check.")
    of_deadline = dict(zip(values, _weights(certificate, "deadlines", len(values)), strict=True))
    of_positions = _weights(certificate, "positions", len(part.positions))
    of_targets = _weights(certificate, "targets", len(part.targets))
    require(
        all(lower <= upper for lower, upper in pairwise(of_targets)),
        "A larger target must not weigh less than a smaller one.",
    )
    for deadline, own in of_deadline.items():
        for position, weight in zip(part.positions, of_positions, strict=True):
            if position > deadline:
                break
            reached = bisect_right(part.targets, deadline + position)
            if reached and of_targets[reached - 1] > own + weight:
                raise CheckError(
                    f"Target {part.targets[reached - 1]:,} outweighs deadline {deadline:,}"
                    f" and position {position:,}, which reach it."
                )
    return sum(of_targets), sum(of_deadline[d] for d in part.deadlines) + sum(of_positions)


def _weights(certificate: Untrusted, name: str, length: int) -> list[int]:
    weights = certificate.get(name)
    if not isinstance(weights, list) or len(weights) != length:
        raise CheckError(f"The {name} need a list of {length:,} weights.")
    require(
        all(type(weight) is int and abs(weight) <= MAX_WEIGHT for weight in weights),
        f"The weights of the {name} must be whole numbers of at most 30 digits.",
    )
    return weights


def _count(part: Part, certificate: Untrusted) -> int:
    count = whole_number(certificate, "count")
    require(0 < count <= len(part.targets), "The count must be from 1 to the size.")
    return count
