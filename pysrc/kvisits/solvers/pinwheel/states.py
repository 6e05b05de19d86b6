"""The states of Pinwheel Scheduling: each task's age, the slots since its last visit."""

from bisect import bisect_right
from itertools import pairwise
from operator import getitem

from kvisits.solvers.common.counters import Counters

from .dominance import Numbered
from .nogood_search import Vector, played_within


class Demand(Counters):
    """The processor-demand bound: at most t visits may fall due within the next t slots.

    A *load* counts the visits due for each t up to the horizon. A sum of loads starts at `empty`.
    """

    def __init__(self, horizon: int) -> None:
        super().__init__(horizon + 1, 2047)  # The first excess is below the number of tasks.
        self.horizon, self.empty = horizon, self.limited(range(horizon + 1))

    def loads_by_age(self, deadline: int) -> list[int]:
        """Return a task's load for each number of slots since its last visit, up to overdue."""
        overdue = self.from_each(range(0, self.horizon + 1, deadline))
        near = min(deadline, self.horizon)
        loads = [overdue << self.width * left & self.mask for left in range(near, -1, -1)]
        return [0] * (deadline - near) + loads


class Ages:
    """The state graph for sorted deadlines.

    Tasks with equal deadlines form a *group*, kept oldest first. Only the oldest is ever visited:
    the others can trade places with it, and visiting it leaves the lower state. A move is the
    first place of a group. With `last_apart`, the last task is a group of its own.
    """

    def __init__(
        self, deadlines: list[int], horizon: int | None = None, last_apart: bool = False
    ) -> None:
        self.deadlines, self.size = deadlines, len(deadlines)
        self.tops: Vector = deadlines
        firsts = {deadlines.index(deadline) for deadline in deadlines}
        firsts |= {self.size - 1} if last_apart else set()
        self.ends = dict(pairwise([*sorted(firsts), self.size]))
        self.demand = Demand(min(max(deadlines[-1], 32), 256) if horizon is None else horizon)
        tables = {deadline: self.demand.loads_by_age(deadline) for deadline in set(deadlines)}
        self.loads = [tables[deadline] for deadline in deadlines]
        ranks = {d: [-((age + 1) ** 3) / d for age in range(d)] for d in tables}
        self._ranks = [ranks[deadline] for deadline in deadlines]
        self._lone_first = sorted(self.ends.items(), key=lambda group: group[1] - group[0])

    def moves(self, state: Vector) -> list[int]:
        """Put old tasks first, even far from their deadline: cycles then close sooner."""
        return sorted(self.ends, key=list(map(getitem, self._ranks, state)).__getitem__)

    def play(self, state: Vector, move: int) -> list[int]:
        """Visit the oldest task of a group, which becomes its youngest."""
        ages = [age + 1 for age in state]
        del ages[move]
        ages.insert(self.ends[move] - 1, 0)
        return ages

    def overflow(self, state: Vector) -> int:
        """Return 0 if the state passes the demand bound, and else bits that tell where it fails."""
        return sum(map(getitem, self.loads, state), self.demand.empty) & self.demand.guards

    def refute(self, state: Vector) -> Numbered | None:
        """Apply the demand bound, and make each task as young as its share in the excess allows.

        Within t slots a task is due t // d times, and once more from the age d - t % d on.
        """
        if not (bits := self.overflow(state)):
            return None
        t = self.demand.first_over(bits)
        nogood = [
            least if age >= (least := deadline - t % deadline) else 0
            for age, deadline in zip(state, self.deadlines, strict=True)
        ]
        return nogood, -t - 1

    def narrow(self, vector: Vector, move: int, nogood: Vector) -> Vector:
        """Undo `play` on the nogood. The age of the task that is visited does not matter."""
        ages = [*nogood]
        del ages[self.ends[move] - 1]
        ages.insert(move, 0)
        return [old if old >= age else age - 1 for old, age in zip(vector, ages, strict=True)]

    def next_move(self, untried: list[int], nogood: Vector) -> int | None:
        """Skip the groups that play no part in the nogood.

        Visiting them leaves the state at or above the nogood. So an endless path is still there
        when it first visits a task that does play a part, and all those moves fail.
        """
        for move in untried:
            if nogood[move] or any(nogood[move : self.ends[move]]):
                return move
        return untried[0] if untried and not any(nogood) else None

    def cycle_starts(self, state: Vector, played: list[int], depth: int) -> int:
        """A stretch can be repeated if, played again from here, it first meets each task in time.

        It then visits all tasks, so it ends in this state once more.
        """
        starts = -1
        for first, end in self._lone_first:
            deadline = self.deadlines[first]
            starts &= played_within(played[first], deadline - state[first])
            if starts and end - first > 1:
                lefts = [deadline - age for age in state[first:end]]
                starts = _often_enough(starts, played[first], lefts)
            if not starts:
                break
        return starts


def _often_enough(starts: int, played: int, lefts: list[int]) -> int:
    """Keep the starts from which a group's k-th visit comes within lefts[k - 1] slots."""
    reached = [starts] + [0] * len(lefts)
    for offset in range(lefts[-1]):
        visits = played >> offset
        for k in range(min(len(lefts), offset + 1), bisect_right(lefts, offset), -1):
            reached[k] |= reached[k - 1] & visits
    return reached[-1]
