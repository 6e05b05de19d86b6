"""Negotiated-congestion routing on a cycle of fixed length. It never proves infeasibility.

Each task always keeps its deadline, but several may hold one slot. In turn they move to their
cheapest slots. A slot costs more while others hold it, and its base price rises while it is shared.
"""

from collections.abc import Sequence
from math import prod
from random import Random
from typing import NamedTuple

from kvisits.solvers.common.stepping import Progress, Search

from .folds import Fold
from .portfolio import Found
from .routes import LARGEST_TEAM, Team, cheapest_visits

# Each stage is the longest cycle to try, how many lengths up to it, and the rounds for each.
# A short cycle settles sooner, and a long one wastes less to rounding.
_STAGES = [(300, 2, 250), (600, 2, 500), (300, 4, 1000), (600, 4, 1500), (1200, 4, 2000)]
# Tight tasks cannot move one at a time. These bound the deadlines of a team, and their product.
_LOOSEST_IN_TEAM, _TEAM_STATES = 16, 300
_TEAM_MOVES_EVERY = 6
# In units of a slot's usual price. The surcharge for each other holder grows from round to round:
# while it is low the tasks keep moving, and when it is high they settle.
_FIRST_SURCHARGE, _LAST_SURCHARGE = 0.33, 0.55
_PRICE_STEP, _LOWEST_PRICE, _NOISE = 0.05, 0.05, 0.01
_RETURN_TO_USUAL = 0.005
_WORK_PER_STEP = 20_000


class Plan(NamedTuple):
    """A length of cycle, the share of it that the tasks need, and a state the team returns to."""

    load: float
    length: int
    state: int


def negotiate_folds(folds: Sequence[Fold], progress: Progress) -> Search[Found | None]:
    """Try promising lengths, each on the largest of the folds whose deadlines suit it."""
    random = Random(0)
    for longest, tries, rounds in _STAGES:
        # Every task takes a slot, so at most one deadline may exceed half the cycle.
        suited = [fold for fold in folds if 2 * min(fold.deadlines[-2:]) <= longest]
        if not suited:
            continue
        deadlines, entries = suited[-1]
        size = team_size(deadlines)
        team, others = Team(deadlines[:size]), deadlines[size:]
        for plan in (yield from plans(team, others, longest, random))[:tries]:
            if cycle := (yield from negotiate(team, others, plan, rounds, random, progress)):
                return Found([entries[task] for task in cycle], len(deadlines))
    return None


def team_size(deadlines: Sequence[int]) -> int:
    """Return how many of the sorted deadlines are routed together."""
    return sum(
        deadline <= _LOOSEST_IN_TEAM and prod(deadlines[:size]) <= _TEAM_STATES
        for size, deadline in enumerate(deadlines[:LARGEST_TEAM], 1)
    )


def plans(team: Team, others: Sequence[int], longest: int, random: Random) -> Search[list[Plan]]:
    """Return the lengths with room for all visits, those that waste least to rounding first."""
    fewest: dict[int, tuple[float, int]] = {}
    for state in random.sample(range(len(team.ages)), min(len(team.ages), 6)):
        for length, row in enumerate(team.costs([1.0] * longest, state)):
            fewest[length] = min(fewest.get(length, (row[state], state)), (row[state], state))
        yield
    found = []
    for length, (visits, state) in fewest.items():
        needed = visits + sum(-(-length // deadline) for deadline in others)
        if 0 < needed <= length:
            found.append(Plan(needed / length, length, state))
    return sorted(found)


def negotiate(
    team: Team, others: Sequence[int], plan: Plan, rounds: int, random: Random, progress: Progress
) -> Search[list[int] | None]:
    """Return the tasks of a cycle, numbered from 0 with the team's first, or None."""
    market = _Market(team, others, plan, random)
    work = 0
    for number in range(rounds):
        market.open_round(_FIRST_SURCHARGE + (_LAST_SURCHARGE - _FIRST_SURCHARGE) * number / rounds)
        if number % _TEAM_MOVES_EVERY == 0:
            market.move_team()
            work += plan.length * len(team.ages) // 3
        for task in random.sample(range(len(others)), len(others)):
            market.move(task)
            work += plan.length
            if work >= _WORK_PER_STEP:
                work = 0
                yield
        progress.states += 1
        if max(market.holders) <= 1:
            return market.cycle()
    return None


class _Market:
    """The slots that the tasks hold, and what a slot costs."""

    def __init__(self, team: Team, others: Sequence[int], plan: Plan, random: Random) -> None:
        self.team, self.others, self.random, self.length = team, others, random, plan.length
        self.base = [1.0] * plan.length
        self.surcharge = 0.0
        self.prices: list[float] = []
        self.holders = [0] * plan.length
        self.slots: list[list[int]] = [[] for _ in others]
        self.team_slots: list[int] = []
        self.team_states = [plan.state] * plan.length

    def open_round(self, surcharge: float) -> None:
        self.surcharge = surcharge
        changes = -_PRICE_STEP, 0.0, _PRICE_STEP
        self.base = [
            max(price + changes[min(held, 2)] + (1 - price) * _RETURN_TO_USUAL, _LOWEST_PRICE)
            for price, held in zip(self.base, self.holders, strict=True)
        ]
        noise = self.random.random
        self.prices = [
            price + held * surcharge + noise() * _NOISE
            for price, held in zip(self.base, self.holders, strict=True)
        ]

    def move_team(self) -> None:
        """Reroute the team. It keeps its state at one point, so a way round always exists."""
        self._hold(self.team_slots, -1)
        cut = self.random.randrange(self.length)
        path = self.team.cheapest_round(self._prices_from(cut), self.team_states[cut - 1])
        self.team_states = path[-cut:] + path[:-cut]
        ages = self.team.ages
        self.team_slots = [slot for slot, state in enumerate(self.team_states) if 0 in ages[state]]
        self._hold(self.team_slots, 1)

    def move(self, task: int) -> None:
        """Reroute one of the other tasks. It keeps one of its visits, if it has several."""
        old = self.slots[task]
        self._hold(old, -1)
        kept = self.random.choice(old) if len(old) > 1 else self.prices.index(min(self.prices))
        offsets = cheapest_visits(self._prices_from(kept), self.others[task])
        self.slots[task] = [(kept + offset) % self.length for offset in offsets]
        self._hold(self.slots[task], 1)

    def cycle(self) -> list[int]:
        """Leave out the empty slots, which only shortens waits."""
        ages = self.team.ages
        owners = {slot: ages[self.team_states[slot]].index(0) for slot in self.team_slots}
        for task, slots in enumerate(self.slots, len(ages[0])):
            owners |= dict.fromkeys(slots, task)
        return [owners[slot] for slot in sorted(owners)]

    def _prices_from(self, slot: int) -> list[float]:
        return self.prices[slot:] + self.prices[:slot]

    def _hold(self, slots: list[int], change: int) -> None:
        holders, prices, surcharge = self.holders, self.prices, change * self.surcharge
        for slot in slots:
            holders[slot] += change
            prices[slot] += surcharge
