"""How a search shares its time: it is a generator that yields every few milliseconds.

A search never reads the clock and seeds all its randomness. Whoever drives it may pause or drop
it at any yield, and the same instance gives everyone the same answer.
"""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass
from itertools import count
from typing import TypeVar

from kvisits.model.instance import Instance
from kvisits.model.result import Result

T = TypeVar("T")
Search = Generator[None, None, T]


@dataclass
class Progress:
    """What a running search tells its driver.

    `states` counts the states searched, and `note` says in a few words what is going on.
    `so_far` builds the result to report if the search goes no further. Only the outermost
    search should keep it set, so one that calls another sets it again, or uses `inner`.
    `answer` is a yes or no that is already settled while the search goes on refining it, for
    example by adding a certificate. The page shows it at once, and a time limit returns it.
    """

    states: int = 0
    note: str = ""
    so_far: Callable[[], Result] | None = None
    answer: Result | None = None


Solver = Callable[[Instance, Progress], Search[Result]]


def inner(
    start: Callable[[Progress], Search[T]], progress: Progress, share_note: bool = False
) -> Search[T]:
    """Run a search as part of another: its states count, but its result so far stays its own."""
    own = Progress()
    search = start(own)
    try:
        while (ended := _step(search)) is None:
            progress.states += own.states
            own.states = 0
            if share_note:
                progress.note = own.note
            yield
    finally:
        progress.states += own.states
    return ended[0]


def verdict(start: Callable[[Progress], Search[Result]], progress: Progress) -> Search[Result]:
    """Run a search like `inner`, but only until its answer is settled, and not to refine it."""

    def unrefined(own: Progress) -> Search[Result]:
        result = (yield from until(lambda: own.answer, start(own))) or own.answer
        assert result is not None
        return result

    return inner(unrefined, progress)


def race(searches: Iterable[Search[T | None]]) -> Search[T | None]:
    """Give the searches a step each in turn, and return the first answer that is not None.

    A search that is listed twice gets two steps in each round. A deque is used in place, so that
    a running search can append others to the race.
    """
    queue = searches if isinstance(searches, deque) else deque(searches)
    while queue:
        if (ended := _step(queue[0])) is None:
            queue.rotate(-1)
        elif (answer := ended[0]) is not None:
            return answer
        else:
            queue.popleft()
        yield
    return None


def until(stop: Callable[[], object], search: Search[T]) -> Search[T | None]:
    """Run a search until `stop()` is true before a step. After None it can still be resumed."""
    while not stop():
        if ended := _step(search):
            return ended[0]
        yield
    return None


def within(steps: int, search: Search[T]) -> Search[T | None]:
    """Run a search for at most so many steps. After None it can still be resumed."""
    taken = count()
    return until(lambda: next(taken) >= steps, search)


def finish(search: Search[T]) -> T:
    """Run a search to its end, however long that takes."""
    while (ended := _step(search)) is None:
        pass
    return ended[0]


def _step(search: Search[T]) -> tuple[T] | None:
    """Take one step. If the search ends with it, return its value in a tuple."""
    try:
        next(search)
    except StopIteration as end:
        return (end.value,)
    return None
