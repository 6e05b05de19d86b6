"""The demand bound: the visits that fall due within the next t slots are at most t, for all t.

A *load* holds such a count for each t from 0 to a horizon, side by side in one integer. Adding
loads adds all the counts, and one AND compares them all.
"""

from collections.abc import Iterable

# The first count to overflow does so by fewer than there are tasks, so this serves 2,047 of them.
_WIDTH = 12


class Demand:
    """Loads up to one horizon. `empty` is where a sum of loads starts."""

    def __init__(self, horizon: int) -> None:
        self.horizon = horizon
        self._mask = (1 << _WIDTH * (horizon + 1)) - 1
        self._ones = self._mask // ((1 << _WIDTH) - 1)
        self.overflow = self._ones << _WIDTH - 1
        # Count t starts so high that its top bit is set by the (t + 1)-th visit.
        self.empty = self.overflow - self.load(range(horizon + 1))

    def load(self, due: Iterable[int]) -> int:
        """Return the load of visits that fall due in these slots."""
        return sum(1 << _WIDTH * slot for slot in due) * self._ones & self._mask

    def loads_by_age(self, deadline: int) -> list[int]:
        """Return a task's load for each number of slots since its last visit, up to overdue."""
        overdue = self.load(range(0, self.horizon + 1, deadline))
        near = min(deadline, self.horizon)
        loads = [overdue << _WIDTH * left & self._mask for left in range(near, -1, -1)]
        return [0] * (deadline - near) + loads


def first_overflow(bits: int) -> int:
    """Return the least t with too many visits, given a sum of loads masked by `overflow`."""
    return (bits & -bits).bit_length() // _WIDTH - 1
