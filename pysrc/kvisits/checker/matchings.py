"""Judge the triples of the three matching problems by their definitions."""

from collections.abc import Sequence

from kvisits.model.instance import Instance
from kvisits.model.positions import latest_positions
from kvisits.model.problems import IN3DM, RN3DM
from kvisits.model.result import Triple

from .errors import CheckError, require


def check_matching(instance: Instance, triples: Sequence[Triple]) -> None:
    """Confirm that the triples use each element once, and that each meets its condition."""
    require(
        all(len(triple) == 3 and set(map(type, triple)) == {int} for triple in triples),
        "A matching is a list of triples of whole numbers.",
    )
    firsts = sorted(instance.deadlines or instance.numbers)
    one_to_n = list(range(1, instance.size + 1))
    seconds = latest_positions(firsts) if instance.deadlines else one_to_n
    thirds = sorted(instance.targets) or one_to_n
    for place, expected in enumerate((firsts, seconds, thirds)):
        require(
            sorted(triple[place] for triple in triples) == expected,
            f"Place {place + 1} of the triples does not use each of its elements exactly once.",
        )
    sigma = instance.sigma
    for a, b, c in triples:
        if instance.kind is RN3DM:
            valid = a + b + c == sigma
        else:
            valid = a + b >= c and (instance.kind is IN3DM or a >= b)
        if not valid:
            raise CheckError(
                f"The triple ({a}, {b}, {c}) breaks the rule of {instance.kind.title}."
            )
