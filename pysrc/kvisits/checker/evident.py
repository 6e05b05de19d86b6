"""Decide k-Visits or Pinwheel where that takes no search. The checker's further claims use this.

Every yes here is a schedule or a theorem, and every no is a count. None means neither applies.
"""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from operator import add, ge, lt

from kvisits.model.density import compare_density
from kvisits.model.instance import Instance

from .parts import Part, within_bounds
from .two_visits import matching_instance

_MOST_SLOTS = 20_000


def is_feasible(deadlines: Sequence[int], visits: int | None) -> bool | None:
    """Say whether these deadlines allow so many visits each (None: for ever), if it is evident.

    >>> is_feasible([2, 4, 4], 2), is_feasible([2, 2, 3], 2), is_feasible([3, 4, 5, 7], None)
    (True, False, None)
    """
    ordered, size = sorted(deadlines), len(deadlines)
    if any(map(lt, ordered, range(1, size + 1))):
        return False
    # Taking turns will do, or else the density is one that Kawamura proved to be always feasible.
    if visits == 1 or not size or ordered[0] >= size or compare_density(ordered, 5, 6) <= 0:
        return True
    if visits is None and compare_density(ordered, 1) > 0:
        return False
    part = Part(*matching_instance(Instance(deadlines=tuple(ordered)), 2))
    if matches_in_order(part):
        if visits == 2:
            return True
    elif not within_bounds(part):
        return False
    return None if visits is None else _by_due_slots(ordered, visits)


def matches_in_order(part: Part) -> bool:
    """Say whether the i-th deadline and position reach the i-th target, for every i."""
    return all(map(ge, map(add, part.deadlines, part.positions), part.targets))


def _by_due_slots(deadlines: Sequence[int], visits: int) -> bool | None:
    """No if more visits are due by a slot than fit. Yes if earliest deadline first is in time."""
    if len(deadlines) * visits > _MOST_SLOTS:
        return None
    dues = sorted(deadline * visit for deadline in deadlines for visit in range(1, visits + 1))
    if any(map(lt, dues, range(1, len(dues) + 1))):
        return False
    waiting = [(deadline, deadline, visits) for deadline in deadlines]
    heapify(waiting)
    for slot in range(1, len(dues) + 1):
        due, deadline, left = heappop(waiting)
        if due < slot:
            return None
        if left > 1:
            heappush(waiting, (slot + deadline, deadline, left - 1))
    return True
