"""Derive the Position Matching instance that a certificate speaks of, and confirm its no."""

from kvisits.model.certificates import Untrusted
from kvisits.model.instance import Instance
from kvisits.model.positions import latest_positions
from kvisits.model.problems import POSITION_MATCHING

from .errors import require
from .weights import check_weights


def check_no_matching(instance: Instance, certificate: Untrusted, visits: int | None) -> None:
    """Confirm that a matching which every solution would give does not exist."""
    check_weights(*matching_instance(instance, visits), certificate)


def matching_instance(
    instance: Instance, visits: int | None
) -> tuple[list[int], list[int], list[int]]:
    """Return sorted deadlines, positions and targets that any solution would have to match.

    For two visits or more these are the paper's (Theorems 1 and 2): the tasks that can fall due,
    their discretized sequence, and the gaps. Dropping all later visits keeps a schedule valid, so
    a no for two visits is a no for more.
    """
    if instance.kind is POSITION_MATCHING:
        deadlines = sorted(instance.deadlines)
        return deadlines, latest_positions(deadlines), sorted(instance.targets)
    require(visits is None or visits >= 2, "This certificate is about two visits or more.")
    if instance.rows:
        # Loosening both of a task's first two deadlines to the larger keeps a yes a yes.
        tasks = range(1, instance.size + 1)
        deadlines = sorted(max(instance.deadline(i, 1), instance.deadline(i, 2)) for i in tasks)
    else:
        deadlines = sorted(instance.deadlines)
    while deadlines and deadlines[-1] > 2 * len(deadlines):
        deadlines.pop()
    positions = latest_positions(deadlines)
    taken = set(positions)
    gaps = [slot for slot in range(1, 2 * len(deadlines) + 1) if slot not in taken]
    return deadlines, positions, gaps[: len(deadlines)]
