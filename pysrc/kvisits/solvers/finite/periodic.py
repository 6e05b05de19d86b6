"""Decide a few tight tasks that leave no slot free, beside loose ones, in time independent of k.

If the tight tasks can leave a slot free only near the start, the loose ones must wait until a tight
one has had all its visits, and all depends on how soon that can be. The counts of layers.py grow
periodically (a max-plus recurrence), so both answers can skip to just before that point.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import replace
from heapq import nlargest
from itertools import islice, product
from operator import sub

from kvisits.model.density import compare_density
from kvisits.solvers.common.stepping import Progress, Search

from .exhaustive import Exhausted
from .layers import MOST_SLOTS_FOLLOWED, Layers, live_graph
from .long_run import MOST_TASKS_IN_LONG_RUN, LongRun
from .tasks import Tasks

# Below this deadline, or this k, there is too little to skip.
_LOOSE, _FEWEST_VISITS = 300, 80
# Loose deadlines this close to the least one compete for the same slots.
_CLOSE = 64
# After so many slots, the layers are tested for a period.
_CHECKPOINTS = 56, 96, 144, 216, MOST_SLOTS_FOLLOWED
_LARGEST_CORE = 9
_MOST_TRACED, _MOST_LASSOS = 200, 60
_MOST_CASES = 8
_STATES_PER_STEP = 40


def find_growth(tasks: Tasks) -> Search["Growth | None"]:
    """Follow the tight tasks until their visits grow periodically. None if they never do."""
    size = bisect_left(tasks.firsts, _LOOSE)
    if tasks.rows or tasks.k < _FEWEST_VISITS or tasks.size > MOST_TASKS_IN_LONG_RUN:
        return None
    core = tuple(tasks.firsts[:size])
    # Below a density of 5/6 there is a cycle with free slots, by Kawamura's theorem.
    if size > min(tasks.size - 1, _LARGEST_CORE) or compare_density(core, 5, 6) < 0:
        return None
    graph, doomed = yield from live_graph(core)
    if not graph:
        return None
    close = tasks.firsts[size : bisect_right(tasks.firsts, tasks.firsts[size] + _CLOSE)]
    layers = Layers(graph, core, close)
    for slots in _CHECKPOINTS:
        if not (yield from layers.extend(slots)):
            break
        if found := (yield from _find_period(layers)):
            growth = Growth(tasks, layers, doomed, *found)
            if growth.is_attained():
                return growth
    return None


def _find_period(layers: Layers) -> Search[tuple[int, list[int]] | None]:
    """Return a period, and the most that each count gains in it from the last layer on.

    Each layer follows from the one before in the same monotone way. So if one has no other states
    than that a period earlier, and no count has gained more, the same holds for all later ones.
    """
    slot, last = len(layers.layers) - 1, layers.layers[-1]

    def gains(period: int, states: Iterable[int]) -> list[int]:
        rows = (map(sub, layers.counts(slot, s), layers.counts(slot - period, s)) for s in states)
        return list(map(max, zip(*rows, strict=True)))

    rates, sample = [], list(last)[:: len(last) // 12 + 1]
    for period in range(1, slot // 2):
        if last.keys() <= layers.layers[slot - period].keys():
            gained = gains(period, sample)
            rates.append((max(gained[: layers.size]) / period, sum(gained) / period, period))
            if len(rates) % 8 == 0:
                yield
    return (min(rates)[2], gains(min(rates)[2], last)) if rates else None


class Growth:
    """Layers whose counts gain at most `gains` in each further period."""

    def __init__(
        self, tasks: Tasks, layers: Layers, doomed: int, period: int, gains: list[int]
    ) -> None:
        self.tasks, self._layers, self._doomed = tasks, layers, doomed
        self._period, self._gains, self._fastest = period, gains, max(gains[: layers.size])
        self._slot = len(layers.layers) - 1
        self._last = {state: layers.counts(self._slot, state) for state in layers.layers[-1]}
        # The search for a schedule takes over this many slots, or visits, before the end.
        self._margin = doomed + 4 * tasks.size + 8
        self._run = LongRun(tasks)
        self._lassos = list(islice(self._find_lassos(), _MOST_LASSOS))

    def is_attained(self) -> bool:
        """Tell whether some cycle really gains as fast as the bound allows."""
        return any(
            max(map(cycle.count, set(cycle))) * self._period == self._fastest * len(cycle)
            for _, cycle, _ in self._lassos
        )

    def likely_visits(self) -> int:
        """Estimate the largest feasible k: the visits that fit before a loose task is due."""
        return max(self._reach(state, task) for state, task in self._leaders())

    def decide(self, k: int, progress: Progress) -> Search[list[int] | Exhausted | None]:
        """Return a schedule, that there is none, or None, for any k up to that of the tasks."""
        if (yield from self._refute(k, progress)):
            return Exhausted(replace(self.tasks, k=k))
        for prefix, cycle, state in self._lassos:
            made, gains = ([*map(part.count, range(self.tasks.size))] for part in (prefix, cycle))
            times = min(
                (self._due(state) - len(prefix) - self._margin) // len(cycle),
                *((k - self._margin - made[task]) // gains[task] for task in set(cycle)),
            )
            needs = [k - v - times * gain for v, gain in zip(made, gains, strict=True)]
            slot = len(prefix) + times * len(cycle)
            if times >= 0 and (yield from self._search(state, slot, needs, progress)):
                path = prefix + cycle * times + self._run.path
                return list(map(self.tasks.numbers.__getitem__, path))
            yield
        return None

    def _refute(self, k: int, progress: Progress) -> Search[bool]:
        """Skip whole periods, and search on from each state as if it had the most visits possible.

        Any schedule, without the tasks that the layers leave out, is in one of these states by
        then. Had it left the live states, a tight task would have had to finish within `doomed`
        slots, and none has had enough visits for that.
        """
        size, gains = self._layers.size, self._gains
        times = min(
            min(
                (self._due(state) - self._slot - 1) // self._period,
                *((k - self._doomed - counts[task]) // gains[task] for task in range(size)),
            )
            for state, counts in self._last.items()
        )
        if times < 0 or k <= self._slot:
            return False
        slot = self._slot + times * self._period
        for done, (state, counts) in enumerate(self._last.items(), 1):
            most = [count + times * gain for count, gain in zip(counts, gains, strict=True)]
            loose = [k - self._slot] * len(self._layers.states[state][1])
            left_out = [0] * (self.tasks.size - size - len(loose))
            for made in self._cases(most, k - self._margin - self._period):
                needs = [k - visits for visits in made] + loose + left_out
                if (yield from self._search(state, slot, needs, progress)) is not False:
                    return False
            if done % _STATES_PER_STEP == 0:
                yield
        return True

    def _cases(self, most: list[int], low: int) -> list[list[int]]:
        """Return a few bounds on the tight tasks' visits, of which one must hold.

        Two tasks share their joint count in some way. A share below `low` is rounded up to it.
        """
        size = self._layers.size
        cases = [most[:size]]
        for (i, j), together in zip(self._layers.pairs, most[size:], strict=True):
            whole, cases = cases, []
            for made in whole:
                shares = {made[j]: made[i]}
                if made[i] + made[j] > together and min(made[i], made[j]) > low:
                    # Each share of task j keeps the largest share of task i that goes with it.
                    mine = range(low, made[i] + 1)
                    shares = {min(made[j], max(together - share, low)): share for share in mine}
                for theirs, share in shares.items():
                    cases.append(made.copy())
                    cases[-1][i], cases[-1][j] = share, theirs
            if len(cases) > _MOST_CASES:
                cases = whole
        return cases

    def _search(
        self, state: int, slot: int, needs: list[int], progress: Progress
    ) -> Search[bool | None]:
        waits, dues = self._layers.states[state]
        later = [*dues, *self.tasks.firsts[len(waits) + len(dues) :]]
        self._run.start([*waits, *(due - slot for due in later)], needs)
        return self._run.search(progress, self._margin)

    def _find_lassos(self) -> Iterator[tuple[bytes, bytes, int]]:
        """Yield a way to a state and a cycle from it, both with the most visits to a fastest task.

        Going back a period at a time must come round to a state that it has met before.
        """
        met: set[tuple[int, int]] = set()
        for state, task in nlargest(_MOST_TRACED, self._leaders(), key=lambda e: self._reach(*e)):
            ways: dict[int, bytes] = {}
            while state in self._last and (state, task) not in met:
                met.add((state, task))
                ways[state], state = self._layers.way_back(state, task, self._period)
            if state in ways:
                cycle = b"".join([*ways.values()][[*ways].index(state) :][::-1])
                yield self._layers.way_back(state, task, self._slot)[0], cycle, state

    def _leaders(self) -> Iterator[tuple[int, int]]:
        fastest = [task for task in range(self._layers.size) if self._gains[task] == self._fastest]
        return product(self._last, fastest)

    def _reach(self, state: int, task: int) -> int:
        slots_left = self._due(state) - self._slot - 1
        return self._last[state][task] + slots_left * self._fastest // self._period

    def _due(self, state: int) -> int:
        return min(self._layers.states[state][1])
