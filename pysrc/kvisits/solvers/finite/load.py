"""The demand bound at every coming slot at once, kept in one long integer.

If every visit came as late as it may, some number of them would still fall by slot t. Two counts
must fit for each t, and each is a packed counter in the *load*:

- all visits due by t fit in the slots left up to t, plus the spare slots already kept;
- those that the search places itself fit in the slots left up to t.

The lowest counters are those of the current slot. A move costs one addition and one test. A long
schedule is seen through a window, which is measured afresh each time that half of it is used up.
"""

from collections.abc import Callable, Iterable
from typing import TypeVar

from kvisits.solvers.common.counters import Counters

from .visits import DONE, SPARE, Visits

T = TypeVar("T")

# The path holds a load for each slot, so slots times window is what bounds its memory.
_MOST_AREA = 1 << 23
MOST_SLOTS = _MOST_AREA // 128


class Lazy(dict[int, T]):
    """A table that computes each value when it is first asked for."""

    __slots__ = ("_compute",)

    def __init__(self, compute: Callable[[int], T]) -> None:
        self._compute = compute

    def __missing__(self, key: int) -> T:
        value = self[key] = self._compute(key)
        return value


class Loads:
    """The arithmetic of loads for one instance."""

    def __init__(self, visits: Visits, window: int | None = None) -> None:
        self._visits = visits
        slots = visits.slots
        wanted = max(256, 8 * len(visits.start))
        self.window = window or min(slots, wanted, _MOST_AREA // slots)
        self.stride = slots if self.window >= slots else self.window // 2
        counters = Counters(2 * self.window, slots)
        self.width, self.guards, self._both = 2 * counters.width, counters.guards, counters.ones
        self._all = counters.pack((1, 0) * self.window)
        self._placed = self._both - self._all
        self._empty = counters.limited([index // 2 + 1 for index in range(2 * self.window)])
        self.demands = Lazy(self._demand)

    def horizon(self, slot: int) -> int:
        """Return the last slot that the load of this slot sees."""
        return min(slot - (slot - 1) % self.stride + self.window - 1, self._visits.slots)

    def measure(self, slot: int, entries: Iterable[int], lasts: Iterable[int], spares: int) -> int:
        """Return the load of these entries and dues of last visits, after so many spare slots."""
        horizon = self.horizon(slot)
        load = self._empty - spares * self._all
        for due, stage in map(self._visits.split, entries):
            if due <= horizon:
                load += self.demands[stage] << self.width * (due - slot)
        for due in lasts:
            if due <= horizon:
                load += self._all << self.width * max(due - slot, 0)
        return self._cut(load, slot)

    def cost(self, slot: int, entry: int) -> int:
        """Return what the load grows by when an entry, or SPARE, takes this slot."""
        if entry == SPARE:
            return self._cut(self._placed, slot)
        due, stage = self._visits.split(entry)
        demand = self.demands[stage]
        return self._cut(demand - (demand << self.width * min(due - slot, self.window)), slot)

    def _demand(self, stage: int) -> int:
        """Count a visit at this stage in the current slot, and all that must follow it."""
        visits = self._visits
        demand = ahead = 0
        while stage != DONE and ahead < self.window:
            demand += self._both << self.width * ahead
            ahead += visits.wait[stage]
            stage = visits.next[stage]
        if visits.spares and ahead < self.window:
            demand += self._all << self.width * ahead
        return demand & (1 << self.width * self.window) - 1

    def _cut(self, load: int, slot: int) -> int:
        return load & (1 << self.width * (self.horizon(slot) - slot + 1)) - 1
