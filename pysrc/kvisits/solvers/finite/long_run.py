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

from .tasks import Tasks

# A task's entry is its wait left times the number of tasks, plus its index.
State = tuple[int, ...]

_MEMO_BYTES = 70_000_000
_PATH_BYTES = 50_000_000
_WORK_PER_STEP = 8_000


def search_long_run(tasks: Tasks, progress: Progress) -> Search[list[int] | None]:
    """Return a schedule, [] if there is none, or None if it backtracks past the stored states."""
    run = _Run(tasks)
    if not _next_visits_fit(run.state, tasks.size):
        return []
    while True:
        for _ in range(_WORK_PER_STEP // (8 + tasks.size)):
            if not run.state:
                return [tasks.numbers[index] for index in run.path]
            if run.has_choice():
                progress.states += run.try_choice()
            elif run.stack:
                run.step_back()
            else:
                return None if run.path else []
        run.bound_memory()
        yield


class _Run:
    """A depth-first search that tries the most urgent task first.

    `needed` counts the visits still to make, and `relied` those that refute the choices so far.
    """

    def __init__(self, tasks: Tasks) -> None:
        self._tasks = tasks
        self._size = size = tasks.size
        self._counts = Counters(size, tasks.k)
        self._units = [1 << self._counts.width * index for index in range(size)]
        self._dead: dict[State, list[int]] = {}
        self._made = [0] * size
        self.path: list[int] = []
        # Only the latest states are kept to return to, so that any length fits in memory.
        self.stack: deque[tuple[State, int, int]] = deque(maxlen=_PATH_BYTES // (200 + 45 * size))
        self.state = tuple(first * size + index for index, first in enumerate(tasks.firsts))
        self._choice = 0
        self._relied = self._unfinished = self._counts.ones
        self._needed = self._unfinished * tasks.k

    def has_choice(self) -> bool:
        """Tell whether a task is left to try. None may go before ones with no slot to spare."""
        state, choice = self.state, self._choice
        return choice == 0 or (choice < len(state) and state[choice - 1] // self._size > choice)

    def try_choice(self) -> bool:
        """Visit the next task in order of urgency, and tell whether that led to a new state."""
        tasks, size, counts = self._tasks, self._size, self._counts
        after = [entry - size for entry in self.state]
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
        self.stack.append((self.state, self._choice, self._relied))
        self.path.append(index)
        self._made[index] = made
        if made == tasks.k:
            self._unfinished -= unit
        self.state, self._needed, self._choice, self._relied = state, needed, 0, self._unfinished
        return True

    def step_back(self) -> None:
        """Store the state as dead, and return to the one before it."""
        counts, relied = self._counts, self._relied
        known = self._dead.setdefault(self._key(self.state, self._needed), [])
        known[:] = [relied, *(other for other in known if not counts.at_least(other, relied))]
        index = self.path.pop()
        unit = self._units[index]
        self._made[index] -= 1
        self._needed += unit
        self._unfinished |= unit
        self.state, self._choice, self._relied = self.stack.pop()
        # If that visit was the task's last, the state is dead even without it, and so with it.
        self._refute_choice(relied + unit)

    def bound_memory(self) -> None:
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
