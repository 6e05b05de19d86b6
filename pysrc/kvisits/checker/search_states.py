"""The states that a search proof speaks of: lists of whole numbers, in which higher is worse.

Both classes are monotone: from a higher state, `visit` gives a higher state and `due` no fewer.
"""

from collections.abc import Sequence
from itertools import pairwise
from operator import floordiv

from kvisits.model.instance import Instance


class PinwheelStates:
    """A state holds each task's age. A run of equal deadlines is a group, kept oldest first.

    A move visits the oldest task of a group, and is named by its place. With `last_apart`, the last
    task is a group of its own whatever its deadline.
    """

    def __init__(self, deadlines: Sequence[int], last_apart: bool = False) -> None:
        self.deadlines, self.size = deadlines, len(deadlines)
        self.start = [0] * self.size
        self.moves = [
            place
            for place in range(self.size)
            if place == 0
            or deadlines[place] != deadlines[place - 1]
            or (last_apart and place == self.size - 1)
        ]
        self._ends = dict(pairwise([*self.moves, self.size]))
        self.group_of = [move for move, end in self._ends.items() for _ in range(move, end)]

    def involves(self, state: Sequence[int], move: int) -> bool:
        """Tell whether the state is above 0 in any place of the move's tasks."""
        return any(state[move : self._ends[move]])

    def visit(self, state: Sequence[int], move: int) -> list[int]:
        """Return the state one slot later."""
        ages = [age + 1 for age in state]
        del ages[move]
        ages.insert(self._ends[move] - 1, 0)
        return ages

    def due(self, state: Sequence[int], slots: int) -> int:
        """Return how many visits must fall within so many slots. Overdue ones count within 0."""
        visits: int = sum(map(floordiv, [age + slots for age in state], self.deadlines))
        return visits


class ThresholdStates:
    """A state holds each task's age and then each task's handicap. Move i visits task i.

    The age is the task's larger deadline less the slots that it has left. A visit is *early* if the
    wait after it still has the first deadline. The handicap counts the early visits to come if the
    first deadline is the smaller, and else those that were made.
    """

    def __init__(self, instance: Instance) -> None:
        self.size, self.rows = instance.size, instance.rows
        self.moves = list(range(self.size))
        self._early_visits = [threshold - 1 for threshold in instance.thresholds]
        self.start = [max(first, second) - first for first, second in self.rows]
        self.start += [
            early if first < second else 0
            for early, (first, second) in zip(self._early_visits, self.rows, strict=True)
        ]

    def involves(self, state: Sequence[int], move: int) -> bool:
        """Tell whether the state is above 0 in any place of the move's task."""
        return bool(state[move] or state[self.size + move])

    def visit(self, state: Sequence[int], move: int) -> list[int]:
        """Return the state one slot later."""
        first, second = self.rows[move]
        later = [age + 1 for age in state[: self.size]] + [*state[self.size :]]
        if self._early_left(state, move):
            later[move] = max(first, second) - first
            later[self.size + move] += -1 if first < second else 1
        else:
            later[move] = max(first, second) - second
        return later

    def due(self, state: Sequence[int], slots: int) -> int:
        """Return how many visits must fall within so many slots. Overdue ones count within 0."""
        visits = 0
        for task, (first, second) in enumerate(self.rows):
            if (rest := slots - max(first, second) + state[task]) >= 0:
                early = self._early_left(state, task)
                visits += 1 + min(rest // first, early) + max(rest - early * first, 0) // second
        return visits

    def _early_left(self, state: Sequence[int], task: int) -> int:
        (first, second), handicap = self.rows[task], state[self.size + task]
        return handicap if first < second else max(self._early_visits[task] - handicap, 0)
