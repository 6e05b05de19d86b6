"""Write an exhaustive no down as a tree of cases, which the checker can follow without search."""

from kvisits.model.certificates import MatchingProof
from kvisits.solvers.common.stepping import Progress, Search

from .branching import Pace, branch, fewest_ways
from .part import Part
from .refutation import Cases, bound_proof, proof_about
from .simplify import Piece, Shortfall, simplify

# These keep the check, which cannot pause, short.
_LARGEST_PART = 200
_MOST_PROOFS = 2_000


def list_cases(part: Part, progress: Progress) -> Search[Cases | None]:
    """Prove that a part, already known to have no matching, has none. None if that is too long."""
    if part.size > _LARGEST_PART:
        return None
    pace = Pace(progress)
    proofs: list[MatchingProof] = []
    to_refute: list[Part] = []
    failing: Piece | Shortfall = Piece(part)
    while len(proofs) < _MOST_PROOFS:
        if isinstance(failing, Shortfall):
            proofs.append(bound_proof(failing))
        else:
            (name, value), ways = yield from fewest_ways(failing.part, pace)
            proofs.append(proof_about(failing, "cases"))
            proofs[-1][name], proofs[-1]["open"] = value, len(ways)
            to_refute += map(failing.part.without, sorted(ways, reverse=True))
        if not to_refute:
            return Cases(proofs)
        failing = yield from _find_failure(to_refute.pop(), progress)
    return None


def _find_failure(part: Part, progress: Progress) -> Search[Piece | Shortfall]:
    """Simplify a part that has no matching, and return the bound or the piece that is to blame."""
    pieces = yield from simplify(part, [])
    if isinstance(pieces, Shortfall):
        return pieces
    *smaller, largest = sorted(pieces, key=lambda piece: piece.part.size)
    for piece in smaller:
        if (yield from branch(piece.part, progress)) is None:
            return piece
    return largest
