"""The states of Threshold Pinwheel Scheduling.

Each visit *grants* the deadline for the next. A task is *tight* if its first deadline is the
smaller one, and then it is better off with few grants of it to come. A *loose* task is better off
with many. So a state has two places for each task, both the higher the worse: its *age*, the larger
deadline less the slots left, and its *handicap*, the early grants to come if it is tight and those
used up if it is loose.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, count, islice, repeat, takewhile
from typing import NamedTuple

from kvisits.solvers.pinwheel.dominance import Numbered
from kvisits.solvers.pinwheel.nogood_search import Vector, played_within
from kvisits.solvers.pinwheel.states import Demand

_CACHED = 20_000


class Standing(NamedTuple):
    """A task that is due in `left` slots, and is granted `before` at its next `early` visits."""

    left: int
    early: int
    before: int
    after: int

    def due(self) -> Iterator[int]:
        """Yield the latest slot for each visit to come."""
        switch = self.left + self.early * self.before
        return chain(range(self.left, switch, self.before), count(switch, self.after))

    def visits_due(self, slots: int) -> int:
        """Return how many visits must fall within so many slots."""
        if slots < self.left:
            return 0
        early = min((slots - self.left) // self.before, self.early)
        later = slots - self.left - self.early * self.before
        return 1 + early + max(later, 0) // self.after


class PhaseDemand(Demand):
    """The demand bound for tasks whose deadline changes."""

    def __init__(self, horizon: int) -> None:
        super().__init__(horizon)
        self._overdue = lru_cache(_CACHED)(self._overdue_load)

    def load(self, left: int, early: int, before: int, after: int) -> int:
        """Return the load of a task with this standing. Bits past the horizon are left in."""
        if left > self.horizon:
            return 0
        overdue = self._overdue(min(early, self.horizon // before + 1), before, after)
        return overdue << self.width * left

    def _overdue_load(self, early: int, before: int, after: int) -> int:
        return self.from_each(
            takewhile(self.horizon.__ge__, Standing(0, early, before, after).due())
        )


class Phases:
    """The state graph for tasks that start from these standings. Move i visits task i."""

    def __init__(self, standings: Sequence[Standing]) -> None:
        self.size = len(standings)
        self.tasks = [s._replace(early=0) if s.before == s.after else s for s in standings]
        self.tight = [task.before < task.after for task in self.tasks]
        self.larger = [max(task.before, task.after) for task in self.tasks]
        self.tops: Vector = self.larger + [task.early for task in self.tasks]
        self.start = [max(task.before, task.after) - task.left for task in self.tasks]
        self.start += [task.early * (task.before < task.after) for task in self.tasks]
        self.demand = PhaseDemand(min(max(2 * max(self.larger), 32), 128))
        # Each of these depends on one task's two places alone, which come up again and again.
        self._standing = lru_cache(_CACHED)(self._standing_of)
        self._load = lru_cache(_CACHED)(self._load_of)
        self._eased = lru_cache(_CACHED)(self._eased_of)

    def moves(self, state: Vector) -> list[int]:
        """Put the tight tasks first, the one nearest its threshold before all. Then as in `Ages`.

        The most hurried path gives nogoods that also cover the slower ones, and not the reverse.
        """
        standings = self._standings(state)
        if any(task.early and task.before < task.after for task in standings):
            ranks = [
                -1 / (early * before)
                if early and before < after
                else (left - 1) / (before if early else after)
                for left, early, before, after in standings
            ]
        else:
            ranks = [
                (left - (before if early else after) - 1) ** 3 / after
                for left, early, before, after in standings
            ]
        return sorted(range(self.size), key=ranks.__getitem__)

    def play(self, state: Vector, move: int) -> Vector:
        """Visit a task and grant its next deadline."""
        task, handicap = self.tasks[move], state[self.size + move]
        result = [age + 1 for age in state[: self.size]] + [*state[self.size :]]
        if self._early(move, handicap):
            result[move] = self.larger[move] - task.before
            result[self.size + move] += -1 if self.tight[move] else 1
        else:
            result[move] = self.larger[move] - task.after
        return result

    def refute(self, state: Vector) -> Numbered | None:
        """Apply the demand bound, and ease each task as far as its share in the excess allows."""
        tasks, handicaps = range(self.size), state[self.size :]
        load = sum(map(self._load, tasks, state, handicaps), self.demand.empty)
        if not load & self.demand.guards:
            return None
        t = self.demand.first_over(load)
        ages, least = zip(*map(self._eased, tasks, state, handicaps, repeat(t)), strict=True)
        return ages + least, -t - 1

    def narrow(self, vector: Vector, move: int, nogood: Vector) -> Vector:
        """Undo `play` on the nogood. An age above 0 after a visit needs the smaller grant."""
        needed = [age - 1 for age in nogood[: self.size]] + [*nogood[self.size :]]
        smaller_grant, handicap = nogood[move] > 0, nogood[self.size + move]
        if self.tight[move]:
            handicap += handicap > 0 or smaller_grant
        else:
            handicap = self.tasks[move].early if smaller_grant else handicap - 1
        needed[move], needed[self.size + move] = 0, handicap
        return list(map(max, vector, needed))

    def next_move(self, untried: list[int], nogood: Vector) -> int | None:
        """Skip the tasks that play no part in the nogood, for the reason given in `Ages`."""
        for move in untried:
            if nogood[move] or nogood[self.size + move]:
                return move
        return untried[0] if untried and not any(nogood) else None

    def cycle_starts(self, state: Vector, played: list[int], depth: int) -> int:
        """A stretch can be repeated if each of its waits meets every deadline still to come."""
        starts = -1
        for task, visits in zip(self._standings(state), played, strict=False):
            limit = min(task.before, task.after) if task.early else task.after
            first_wait = min(task.left, limit - (depth - visits.bit_length()), depth)
            if first_wait < 1:
                return 0
            starts &= played_within(visits, first_wait)
            if starts and task.before > limit:  # The stretch must start after its long waits.
                late = ~played_within(visits, min(limit, depth)) & (1 << visits.bit_length()) - 1
                starts &= -1 << late.bit_length()
            if not starts:
                break
        return starts

    def _early(self, index: int, handicap: int) -> int:
        return handicap if self.tight[index] else self.tasks[index].early - handicap

    def _standings(self, state: Vector) -> list[Standing]:
        return list(map(self._standing, range(self.size), state, state[self.size :]))

    def _standing_of(self, index: int, age: int, handicap: int) -> Standing:
        early = self._early(index, handicap)
        return Standing(self.larger[index] - age, early, *self.tasks[index][2:])

    def _load_of(self, index: int, age: int, handicap: int) -> int:
        return self.demand.load(*self._standing(index, age, handicap)) & self.demand.mask

    def _eased_of(self, index: int, age: int, handicap: int, slots: int) -> tuple[int, int]:
        """Return the least age and handicap at which as many visits are due within the slots."""
        task = self._standing(index, age, handicap)
        if not (visits := task.visits_due(slots)):
            return 0, 0
        age = max(age - (slots - next(islice(task.due(), visits - 1, None))), 0)
        # Only visits - 1 grants count, and a loose task's early ones are its longest.
        if self.tight[index]:
            return age, min(task.early, visits - 1)
        return age, handicap if task.early < visits - 1 else 0
