"""A nogood search for few tasks and many visits, where the same waits recur with other counts.

A state is the sorted waits that the tasks have left. Beside it goes the number of visits that
each still needs. With one deadline per task, needing more visits is never easier, so a dead state
is stored with the fewest visits that its refutation relied on. It then stays dead in any slot and
for any larger counts, and a no costs no more at k = 1,000,000 than at the least k that fails.
"""

from bisect import insort
from collections import deque
from collections.abc import Sequence
from itertools import count, islice
from operator import ge

from kvisits.solvers.common.counters import Counters
from kvisits.solvers.common.stepping import Progress, Search

from .exhaustive import Exhausted
from .tasks import Tasks

# A task's entry is its wait left times the number of tasks, plus its index.
State = tuple[int, ...]

MOST_TASKS_IN_LONG_RUN = 100

_LONGEST_CYCLE = 300
_MEMO_BYTES = 70_000_000
_PATH_BYTES = 50_000_000
_WORK_PER_STEP = 8_000


def search_long_run(tasks: Tasks, progress: Progress) -> Search[list[int] | Exhausted | None]:
    """Return a schedule, or that there is none. None if it backtracks past the stored states."""
    run = LongRun(tasks)
    run.start(tasks.firsts, [tasks.k] * tasks.size)
    if found := (yield from run.search(progress)):
        return [tasks.numbers[index] for index in run.path]
    return None if found is None else Exhausted(tasks)


class LongRun:
    """A depth-first search that tries the most urgent task first. Dead states outlast a `start`.

    `needed` counts the visits still to make, and `relied` those that refute the choices so far.
    """

    def __init__(self, tasks: Tasks) -> None:
        self._tasks = tasks
        self._size = size = tasks.size
        self._counts = Counters(size, tasks.k)
        self._units = [1 << self._counts.width * index for index in range(size)]
        self._dead: dict[State, list[int]] = {}
        self.path = bytearray()
        # Only the latest states are kept to return to, so that any length fits in memory.
        self._stack: deque[tuple[State, int, int]] = deque(maxlen=_PATH_BYTES // (200 + 45 * size))

    def start(self, waits: Sequence[int], needs: Sequence[int]) -> None:
        """Begin where each task has so many slots left, and needs so many more visits."""
        self.path.clear()
        self._resume(waits, [self._tasks.k - need for need in needs])

    def search(self, progress: Progress, margin: int | None = None) -> Search[bool | None]:
        """Tell whether `path` could be completed, or None if the stored states do not suffice.

        With a `margin`, a cycle on the path is repeated at once, up to that many slots or visits
        before it would have to change. The search cannot backtrack through such a leap.
        """
        if not _next_visits_fit(self._state, self._size):
            return False
        while True:
            for _ in range(_WORK_PER_STEP // (8 + self._size)):
                if not self._state:
                    return True
                if self._has_choice():
                    progress.states += self._try_choice()
                elif self._stack:
                    self._step_back()
                else:
                    return None if self.path else False
            if margin is not None:
                self._leap(margin)
            self._bound_memory()
            yield

    def _resume(self, waits: Sequence[int], made: Sequence[int]) -> None:
        self._stack.clear()
        self._made, self._choice = list(made), 0
        needs = [self._tasks.k - visits for visits in made]
        self._state = tuple(
            sorted(waits[i] * self._size + i for i, need in enumerate(needs) if need)
        )
        self._needed = self._counts.pack(needs)
        self._relied = self._unfinished = self._counts.pack([need > 0 for need in needs])

    def _leap(self, margin: int) -> None:
        """A stretch can be repeated if each of its tasks can wait as long now as before it."""
        size, spare_visits = self._size, self._tasks.k - margin
        waits = {entry % size: entry // size for entry in self._state}
        visits = [0] * size
        for length, (before, _, _) in enumerate(islice(reversed(self._stack), _LONGEST_CYCLE), 1):
            visits[self.path[-length]] += 1
            if any(visits[e % size] and waits.get(e % size, 0) < e // size for e in before):
                continue
            times = min(
                (spare_visits - self._made[i]) // visits[i]
                if visits[i]
                else (wait - margin) // length
                for i, wait in waits.items()
            )
            if times * length >= _LONGEST_CYCLE:
                self.path += self.path[-length:] * times
                later = [
                    waits.get(i, 0) - (0 if visits[i] else times * length) for i in range(size)
                ]
                self._resume(
                    later, [m + times * v for m, v in zip(self._made, visits, strict=True)]
                )
                return

    def _has_choice(self) -> bool:
        """Tell whether a task is left to try. None may go before ones with no slot to spare."""
        state, choice = self._state, self._choice
        return choice == 0 or (choice < len(state) and state[choice - 1] // self._size > choice)

    def _try_choice(self) -> bool:
        """Visit the next task in order of urgency, and tell whether that led to a new state."""
        tasks, size, counts = self._tasks, self._size, self._counts
        after = [entry - size for entry in self._state]
        index = after.pop(self._choice) % size
        unit, made = self._units[index], self._made[index] + 1
        if made < tasks.k:
            wait = tasks.rows[index][made] if tasks.rows else tasks.firsts[index]
            insort(after, wait * size + index)
            if not _next_visits_fit(after, size):
                self._refute_choice(2 * unit)
                return False
        state, needed = tuple(after), self._needed - unit
        for relied in self._dead.get(self._key(state, needed), ()):
            if counts.at_least(needed, relied):
                self._refute_choice(relied + unit)
                return False
        self._stack.append((self._state, self._choice, self._relied))
        self.path.append(index)
        self._made[index] = made
        if made == tasks.k:
            self._unfinished -= unit
        self._state, self._needed, self._choice, self._relied = state, needed, 0, self._unfinished
        return True

    def _step_back(self) -> None:
        """Store the state as dead, and return to the one before it."""
        counts, relied = self._counts, self._relied
        known = self._dead.setdefault(self._key(self._state, self._needed), [])
        known[:] = [relied, *(other for other in known if not counts.at_least(other, relied))]
        index = self.path.pop()
        unit = self._units[index]
        self._made[index] -= 1
        self._needed += unit
        self._unfinished |= unit
        self._state, self._choice, self._relied = self._stack.pop()
        # If that visit was the task's last, the state is dead even without it, and so with it.
        self._refute_choice(relied + unit)

    def _bound_memory(self) -> None:
        """Forget the older half of the dead states when there are too many."""
        if len(self._dead) > _MEMO_BYTES // (250 + 45 * self._size):
            self._dead = dict(islice(self._dead.items(), len(self._dead) // 2, None))

    def _refute_choice(self, relied: int) -> None:
        self._relied = self._counts.larger(self._relied, relied)
        self._choice += 1

    def _key(self, state: State, needed: int) -> State:
        """Where deadlines vary, a state recurs only with the very same counts."""
        return (*state, needed) if self._tasks.rows else state


def _next_visits_fit(state: Sequence[int], size: int) -> bool:
    """Tell whether the j-th most urgent task can wait j slots, for every j."""
    return all(map(ge, state, count(size, size)))
