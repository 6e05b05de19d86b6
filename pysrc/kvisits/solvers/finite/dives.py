"""Depth-first dives with restarts, led by weights.py. A heuristic: it never proves infeasibility.

In each slot, the move that leaves the greatest product of the tasks' ways is tried first.
"""

from bisect import insort
from collections.abc import Iterator
from functools import partial
from random import Random

from kvisits.solvers.common.stepping import Progress, Search

from .load import Lazy, Loads
from .tasks import STEP, Tasks
from .visits import Visits
from .weights import Weights

# A round of scaling takes time by the square of the slots.
MOST_DIVE_SLOTS = 600
# Before each series of dives, the weights get so many more rounds.
_ROUNDS = 6, 8, 12, 16, 24, 34, 50, 70
# How far each dive of a series may misjudge a move, in the units of `log_ways`.
_NOISES = 0, 3_000, 3_000, 6_000
_DEAD_ENDS_PER_DIVE = 300

Entries = tuple[int, ...]


def dive(tasks: Tasks, progress: Progress) -> Search[list[int] | None]:
    """Dive again and again with ever better weights, and return the first schedule."""
    visits = Visits(tasks.all_rows(), spare=False)
    weights, random = Weights(visits), Random(0)
    diver = _Diver(visits, weights)
    for rounds in _ROUNDS:
        yield from weights.scale(rounds)
        for noise in _NOISES:
            if path := (yield from diver.search(noise, random, progress)):
                return [tasks.numbers[index] for index in visits.schedule(path)]
    return None


class _Diver:
    """A state is its sorted entries. One whose moves have all failed stays dead in later dives."""

    def __init__(self, visits: Visits, weights: Weights) -> None:
        self.visits, self.weights, self.loads = visits, weights, Loads(visits, visits.slots)
        self.dead: set[Entries] = set()

    def search(self, noise: int, random: Random, progress: Progress) -> Search[list[int] | None]:
        visits = self.visits
        self.moves = Lazy(lambda slot: Lazy(partial(self._move, slot, noise, random)))
        start = tuple(sorted(visits.start))
        stack = [(0, start, self._options(1, start, self.loads.measure(1, start, (), 0)))]
        most_dead, self.work = len(self.dead) + _DEAD_ENDS_PER_DIVE, 0
        while stack and len(self.dead) < most_dead:
            if len(stack) > visits.slots:
                return [entry for entry, _, _ in stack[1:]]
            if option := next(stack[-1][2], None):
                entry, entries, load = option
                stack.append((entry, entries, self._options(len(stack) + 1, entries, load)))
                progress.states += 1
            else:
                self.dead.add(stack.pop()[1])
            if self.work > STEP:
                self.work = 0
                yield
        return None

    def _options(
        self, slot: int, entries: Entries, load: int
    ) -> Iterator[tuple[int, Entries, int]]:
        """Yield each move, best first, with the entries and the load that it leads to."""
        moves, guards, options = self.moves[slot], self.loads.guards, {}
        self.work += 15 + len(entries)
        for entry in reversed(entries):  # Of the tasks at one stage, the most urgent stays.
            loss, cost, stage, following = moves[entry]
            if not load + cost & guards:
                options[stage] = loss, entry, cost, following
        for _, entry, cost, following in sorted(options.values()):
            rest = list(entries)
            rest.remove(entry)
            if following is not None:
                insort(rest, following)
            if (after := tuple(rest)) not in self.dead:
                yield entry, after, load + cost >> self.loads.width

    def _move(
        self, slot: int, noise: int, random: Random, entry: int
    ) -> tuple[int, int, int, int | None]:
        """Return a move's loss of ways, what it adds to the load, its stage and its successor."""
        self.work += 15
        following = self.visits.following(entry, slot)
        loss = self.weights.log_ways(entry, slot) + int(noise * random.random())
        if following is not None:
            loss -= self.weights.log_ways(following, slot)
        return loss, self.loads.cost(slot, entry), self.visits.split(entry)[1], following
