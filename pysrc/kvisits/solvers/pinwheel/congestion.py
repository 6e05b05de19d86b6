"""Negotiated-congestion routing of the tasks round a cycle of one length.

Each task always keeps its deadline, but several may hold one slot. In each round, those that share
a slot move their visits near it to the cheapest slots, and a few tasks move all their visits. A
slot costs more while others hold it, and its base price rises for as long as it is shared.
"""

from collections.abc import Sequence
from math import isqrt, sqrt
from random import Random

from kvisits.solvers.common.stepping import Progress, Search

from .routes import Pair, cheapest_visits

# In units of a slot's usual price. The surcharge for each other holder grows from round to round,
# as in annealing: while it is low the tasks keep moving, and when it is high they settle.
_FIRST_SURCHARGE, _LAST_SURCHARGE = 0.11, 0.56
_RISE, _FALL, _RETURN_TO_USUAL, _LOWEST_PRICE = 0.065, 0.043, 0.013, 0.05
# The chance in a round that a task moves all its visits, if it has an average share of the slots.
_MOVES_ALL = 0.095
# The pair is slow to route, so it moves less often and the others give way to it.
_PAIR_MOVES_ALL, _PAIR_MOVES_NEAR, _PAIR_WINDOW, _PAIR_WEIGHT = 0.022, 0.11, 48, 3.5
_SLOTS_PER_STEP = 30_000


class Routing:
    """The slots of the pair and of the other tasks, and what each slot costs."""

    def __init__(
        self, pair: Pair, state: int, others: Sequence[int], length: int, random: Random
    ) -> None:
        self.pair, self.others, self.length, self.random = pair, others, length, random
        # A task with a large share of the slots has few places to go and is slow to route.
        # So it costs more to share a slot with it, and it seldom moves without need.
        shares = [(len(others) + 2) / deadline for deadline in others]
        self.weights = list(map(sqrt, shares))
        self.restless = [min(_MOVES_ALL / share, 0.5) for share in shares]
        self.base = [1 + random.random() / 100 for _ in range(length)]
        self.prices, self.surcharge = self.base.copy(), 0.0
        self.holders, self.held_weight = [0] * length, [0.0] * length
        self.slots: list[list[int]] = [[] for _ in others]  # Each in order round the cycle.
        self.pair_slots: list[int] = []
        self.pair_states = [state] * length
        self.work = 0

    def anneal(self, rounds: int, progress: Progress) -> Search[float]:
        """Return 0 as soon as no slot is shared, and else about how many were near the end."""
        chance, tasks = self.random.random, list(range(len(self.others)))
        fewest, recent = self.length, 0.0
        for number in range(rounds):
            self._reprice(_FIRST_SURCHARGE + (_LAST_SURCHARGE - _FIRST_SURCHARGE) * number / rounds)
            if number == 0 or chance() < _PAIR_MOVES_ALL:
                self._move_pair(self.random.randrange(self.length), self.length)
            elif chance() < _PAIR_MOVES_NEAR and (shared := self._shared(self.pair_slots)):
                width = min(_PAIR_WINDOW, self.length)
                first = self.pair_slots[self.random.choice(shared)] - width // 2
                self._move_pair(first % self.length, width)
            for task in tasks:
                if number == 0 or chance() < self.restless[task]:
                    self._move_all(task)
                elif shared := self._shared(self.slots[task]):
                    self._move_near(task, shared)
                if self.work >= _SLOTS_PER_STEP:
                    self.work = 0
                    yield
            self.random.shuffle(tasks)
            progress.states += 1
            overfull = self.length - self.holders.count(0) - self.holders.count(1)
            if not overfull:
                return 0
            fewest, recent = min(fewest, overfull), recent + (overfull - recent) * 6 / rounds
        return (fewest + recent) / 2

    def cycle(self) -> list[int]:
        """Return the tasks in order, the pair's first. Dropping empty slots only shortens waits."""
        ages = self.pair.ages
        owners = {slot: ages[self.pair_states[slot]].index(0) for slot in self.pair_slots}
        for task, slots in enumerate(self.slots, len(ages[0])):
            owners |= dict.fromkeys(slots, task)
        return [owners[slot] for slot in sorted(owners)]

    def _reprice(self, surcharge: float) -> None:
        kept, usual = 1 - _RETURN_TO_USUAL, _RETURN_TO_USUAL
        rise, fall = usual + _RISE, usual - _FALL
        self.base = [
            price * kept + (usual if held == 1 else rise)
            if held
            else max(price * kept + fall, _LOWEST_PRICE)
            for price, held in zip(self.base, self.holders, strict=True)
        ]
        self.prices = [
            price + weight * surcharge
            for price, weight in zip(self.base, self.held_weight, strict=True)
        ]
        self.surcharge = surcharge
        self.work += 2 * self.length

    def _shared(self, slots: list[int]) -> list[int]:
        holders = self.holders
        return [index for index, slot in enumerate(slots) if holders[slot] > 1]

    def _move_pair(self, first: int, width: int) -> None:
        """Reroute the pair between two of its states, so that a way always exists."""
        self._hold(self.pair_slots, -1, _PAIR_WEIGHT)
        states = self.pair_states[first:] + self.pair_states[:first]
        prices = self._prices(first, width)
        states[:width] = self.pair.cheapest_path(prices, states[-1], states[width - 1])
        self.pair_states = states[-first:] + states[:-first]
        ages = self.pair.ages
        self.pair_slots = [slot for slot, state in enumerate(self.pair_states) if 0 in ages[state]]
        self._hold(self.pair_slots, 1, _PAIR_WEIGHT)
        self.work += width * len(ages) // 2

    def _move_all(self, task: int) -> None:
        """Reroute a task round the cycle, keeping one visit, and rather an unshared one."""
        old, random = self.slots[task], self.random
        self._hold(old, -1, self.weights[task])
        if len(old) < 2:
            start = self.prices.index(min(self.prices))
        elif self.holders[start := random.choice(old)]:
            start = random.choice(old)
        self.slots[task] = [start, *self._route(task, start, self.length)]
        self._hold(self.slots[task], 1, self.weights[task])

    def _move_near(self, task: int, shared: list[int]) -> None:
        """Reroute the few visits on either side of one that shares its slot."""
        slots, reach = self.slots[task], max(isqrt(1100 // self.others[task]), 2)
        if 2 * reach * len(shared) >= len(slots):
            self._move_all(task)
            return
        first = self.random.choice(shared) - reach
        slots[:] = slots[first:] + slots[:first]
        self._hold(slots[1 : 2 * reach], -1, self.weights[task])
        moved = self._route(task, slots[0], (slots[2 * reach] - slots[0]) % self.length)
        self._hold(moved, 1, self.weights[task])
        slots[1 : 2 * reach] = moved

    def _route(self, task: int, start: int, width: int) -> list[int]:
        offsets = cheapest_visits(self._prices(start, width), self.others[task])
        self.work += width + 20
        return [(start + offset) % self.length for offset in offsets]

    def _prices(self, first: int, width: int) -> list[float]:
        past = first + width - self.length
        return (
            self.prices[first:] + self.prices[:past]
            if past > 0
            else self.prices[first : first + width]
        )

    def _hold(self, slots: list[int], change: int, weight: float) -> None:
        holders, held_weight, prices = self.holders, self.held_weight, self.prices
        weight *= change
        surcharge = weight * self.surcharge
        for slot in slots:
            holders[slot] += change
            held_weight[slot] += weight
            prices[slot] += surcharge
