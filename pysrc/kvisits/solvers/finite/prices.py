"""Bounds from prices on the slots (Lagrangian relaxation of "one visit per slot").

Give each slot any price. A schedule buys every slot once, and each task pays at least for the
cheapest slots that would suit it if it were alone. If those least payments exceed the price of
all slots, there is no schedule. The demand bound is the case of price 1 up to some slot and 0
after it. Prices that peak where visits collide see more: making way costs a task later on.

Any whole prices give a sound bound for every state, however they were found.
"""

from collections.abc import Sequence
from operator import add
from typing import Generic, TypeVar

from kvisits.model.search_tree import MAX_PRICE
from kvisits.solvers.common.counters import Counters

from .visits import DONE, SPARE, Visits

Number = TypeVar("Number", int, float)


class Payments(Generic[Number]):
    """The least that a task pays from each stage and due on. Index i is slot i of the prices.

    A visit may here take any slot up to its due, even one before the task's previous visit,
    which can only lower a payment. Stage DONE stands for a last visit left to the spare slots.
    """

    def __init__(self, visits: Visits, prices: list[Number]) -> None:
        self._visits = visits
        self._last = len(prices) - 1
        self.taking: dict[int, list[Number]] = {DONE: prices}
        self.least: dict[int, list[Number]] = {DONE: _running_min(prices)}
        for stage, wait in enumerate(visits.wait):
            taking = prices
            if wait:
                later = self.least[visits.next[stage]]
                taking = list(map(add, prices, later[wait:] + later[-1:] * wait))
            self.taking[stage] = taking
            self.least[stage] = _running_min(taking)

    def owed(self, due: int, stage: int) -> Number:
        """Return the least payment for a visit with this due and all that follow it."""
        return self.least[stage][min(due, self._last)]

    def slots(self, due: int, stage: int) -> list[int]:
        """Return slots that cost just that much, the latest if there is a choice."""
        slots = []
        while True:
            due = min(due, self._last)
            due -= self.taking[stage][due::-1].index(self.least[stage][due])
            slots.append(due)
            if stage == DONE or not self._visits.wait[stage]:
                return slots
            due, stage = due + self._visits.wait[stage], self._visits.next[stage]


class Budgets:
    """The bounds from several lists of prices, as packed counters.

    A list's budget is the price of all slots less the least payments at the start. A move spends
    what it pays above the least, and a counter's guard is set once its budget is overspent.
    """

    def __init__(self, visits: Visits) -> None:
        self._visits = visits
        self._counters = Counters(0, 0)
        self._budgets: list[int] = []
        self.prices: list[list[int]] = []
        self._payments: list[Payments[int]] = []
        self.start = self.guards = 0

    def add(self, prices: Sequence[int]) -> None:
        """Add a price from 0 to MAX_PRICE for each slot."""
        visits = self._visits
        payments = Payments(visits, list(prices))
        owed = sum(payments.owed(due - 1, stage) for due, stage in map(visits.split, visits.start))
        self.prices.append(list(prices))
        self._payments.append(payments)
        self._budgets.append(sum(prices) - owed)
        self._counters = Counters(len(self._payments), visits.slots * MAX_PRICE)
        self.start, self.guards = self._counters.limited(self._budgets), self._counters.guards

    def cost(self, slot: int, entry: int) -> int:
        """Return what an entry, or SPARE, spends by taking this slot."""
        # The last visit that gets a spare slot is due then or later, so it owes no more than this.
        due, stage = (slot, DONE) if entry == SPARE else self._visits.split(entry)
        excess = [
            each.taking[stage][slot - 1] - each.owed(due - 1, stage) for each in self._payments
        ]
        return self._counters.pack(excess)


def _running_min(values: list[Number]) -> list[Number]:
    least = values[0]
    return [(least := value if value < least else least) for value in values]
