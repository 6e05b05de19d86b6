"""What each move of a search tree does to the pending visits and to the two bounds.

A *stage* numbers the deadlines that follow a visit, and a pending visit is due * stages + stage.
A bound is many counts side by side in one integer. Each is offset so that its top bit is set once
it exceeds its limit.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import accumulate

from kvisits.model.search_tree import MAX_PRICE

SPARE = -1
_TABLE_BYTES = 30_000_000

# What a move adds to the demand and to the spending; the visit's due and stage; the slot of the
# task's previous visit if all deadlines are steady, or else 0; and the next pending visit, or 0.
Effect = tuple[int, int, int, int, int, int]


class Moves:
    """The start of the tree for some rows of deadlines, and a table of effects for each slot."""

    def __init__(self, rows: Sequence[list[int]], prices: Sequence[list[int]]) -> None:
        self.slots = slots = len(rows) * len(rows[0])
        self.spares = len(rows) if all(row == sorted(row) for row in rows) else 0
        self._steady = all(len(set(row)) == 1 for row in rows)
        # Each stage is the next deadline and the stage of that visit. Stage 0 is a last visit.
        self._stages, stage_of = [(0, 0)], [0] * len(rows)
        for visit in reversed(range(1, len(rows[0]))):
            keys = [(row[visit], stage) for row, stage in zip(rows, stage_of, strict=True)]
            numbers = {key: n for n, key in enumerate(sorted(set(keys)), len(self._stages))}
            self._stages += numbers
            stage_of = [numbers[key] for key in keys]
        start = [(row[0], stage) for row, stage in zip(rows, stage_of, strict=True)]
        self.pending = sorted(due * len(self._stages) + stage for due, stage in start)

        # Two counts for each coming slot: of all visits, and of all but those left to spare slots.
        bits = slots.bit_length() + 1
        self.slot_width = width = 2 * bits
        every = _pack([1] * slots, width)
        self._placed, both = every << bits, every | every << bits
        self.overloaded = both << bits - 1
        self._from_now = [every if self.spares else both]
        for wait, stage in self._stages[1:]:
            self._from_now.append(self._cut(both + (self._from_now[stage] << width * wait), 1))
        limits = _pack(range(1, slots + 1), width)
        demand = sum(self._from_now[stage] << width * (due - 1) for due, stage in start)
        self.demand = self._cut(self.overloaded - both - limits - (limits << bits) + demand, 1)

        # One count for each list of prices: what was paid above the least that was owed.
        self._price_width = (slots * MAX_PRICE).bit_length() + 1
        top = 1 << self._price_width - 1
        self._payments = [self._pay(each) for each in prices]
        owed = [sum(least[stage][due - 1] for due, stage in start) for _, least in self._payments]
        budgets = [sum(each) - least for each, least in zip(prices, owed, strict=True)]
        self.spent = _pack([top - 1 - budget for budget in budgets], self._price_width)
        self.overspent = _pack([top] * len(prices), self._price_width)

        self.tables = [_Table(partial(self._effect, slot)) for slot in range(slots + 1)]
        self._room = 0

    def _effect(self, slot: int, visit: int) -> Effect:
        self._room -= 300 + self.slot_width * self.slots // 8
        if self._room < 0:
            self._room = _TABLE_BYTES
            for table in self.tables:
                table.clear()
        due, stage = (slot, 0) if visit == SPARE else divmod(visit, len(self._stages))
        last = min(due, self.slots) - 1
        excess = [at[stage][slot - 1] - least[stage][last] for at, least in self._payments]
        cost = _pack(excess, self._price_width)
        if visit == SPARE:
            return self._cut(self._placed, slot), cost, due, stage, 0, 0
        wait, then = self._stages[stage]
        # The visit and all that follow it move up from its due to this slot.
        more = self._from_now[stage] - (self._from_now[stage] << self.slot_width * (due - slot))
        is_placed = stage and (then or not self.spares)
        following = (slot + wait) * len(self._stages) + then if is_placed else 0
        return self._cut(more, slot), cost, due, stage, due - wait if self._steady else 0, following

    def _pay(self, prices: list[int]) -> tuple[list[list[int]], list[list[int]]]:
        """Return, by stage and slot, the least that a task pays with a visit in it, and by it."""
        at, least = [prices], [list(accumulate(prices, min))]
        for wait, stage in self._stages[1:]:
            later = least[stage][wait:] + least[stage][-1:] * wait
            at.append([price + rest for price, rest in zip(prices, later, strict=True)])
            least.append(list(accumulate(at[-1], min)))
        return at, least

    def _cut(self, counts: int, slot: int) -> int:
        """Drop the counts past the last slot, where the lowest are those of this slot."""
        return counts & (1 << self.slot_width * (self.slots - slot + 1)) - 1


class _Table(dict[int, Effect]):
    def __init__(self, effect: Callable[[int], Effect]) -> None:
        self._effect = effect

    def __missing__(self, visit: int) -> Effect:
        effect = self[visit] = self._effect(visit)
        return effect


def _pack(counts: Iterable[int], width: int) -> int:
    return sum(count << width * place for place, count in enumerate(counts))
