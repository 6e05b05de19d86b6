"""Confirm the noes that rest on counting alone."""

from kvisits.model.certificates import Untrusted
from kvisits.model.density import compare_density
from kvisits.model.instance import Instance
from kvisits.model.problems import THRESHOLD, VAR_K_VISITS

from .errors import require, whole_number


def check_demand(instance: Instance, certificate: Untrusted, visits: int | None) -> None:
    """Confirm that more visits must happen by some slot than there are slots.

    A task's j-th visit comes no later than the sum of its first j deadlines.
    """
    slot, claimed = whole_number(certificate, "slot"), whole_number(certificate, "visits")
    require(slot >= 1, "The slot must be at least 1.")
    forced = sum(_forced(instance, task, slot, visits) for task in range(instance.size))
    require(forced == claimed, f"The visits due by that slot are {forced:,}, not as claimed.")
    require(forced > slot, "The visits due by that slot fit.")


def check_density(instance: Instance, _: Untrusted, visits: int | None) -> None:
    """Confirm that the tasks need more than all of the slots in the long run."""
    require(visits is None, "Density rules out only schedules that go on for ever.")
    lasting = instance.deadlines or [after for _, after in instance.rows]
    require(compare_density(lasting, 1) > 0, "The density is not above 1.")


def _forced(instance: Instance, index: int, slot: int, visits: int | None) -> int:
    if instance.kind is VAR_K_VISITS:
        for made, deadline in enumerate(instance.rows[index]):
            slot -= deadline
            if slot < 0:
                return made
        return instance.k
    if instance.kind is THRESHOLD:
        (before, after), threshold = instance.rows[index], instance.thresholds[index]
        return min(slot // before, threshold) + max(slot - before * threshold, 0) // after
    forced = slot // instance.deadlines[index]
    return forced if visits is None else min(forced, visits)
