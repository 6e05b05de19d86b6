"""A portfolio of complete searches: one for each fold of an instance, side by side."""

from collections import deque
from collections.abc import Sequence
from typing import Literal, NamedTuple

from kvisits.model.density import compare_density
from kvisits.solvers.common.stepping import Progress, Search, race, until, within

from .folds import Fold, capped
from .nests import Nest, rotation
from .nogood_search import Lasso, NogoodLog, find_lasso
from .states import Ages

_CAPS = (256, 1024, 4096, 16384)
# Every fold up to this size is searched. Kawamura's proof of the 5/6 bound needs one of them.
_ALL_FOLDS_UP_TO = 24
_FOLD_MEGABYTES, _WHOLE_MEGABYTES = 8, 80


class Found(NamedTuple):
    """A schedule, and the number of tasks in the fold that gave it."""

    nest: Nest
    size: int


Answer = Found | Literal["dead", "too deep"]
Decision = Found | Literal["dead"] | None


def search_fold(
    fold: Fold, megabytes: int, progress: Progress, log: NogoodLog | None = None
) -> Search[Answer]:
    """Decide one fold.

    Large deadlines are capped at first, or the search could put off a task almost for ever. A no
    counts only once the cap changes nothing.
    """
    for cap in _CAPS:
        deadlines = capped(fold.deadlines, cap)
        if compare_density(deadlines, 1) <= 0:
            game = Ages(deadlines)
            outcome = yield from find_lasso(game, [0] * len(deadlines), megabytes, progress, log)
            if isinstance(outcome, Lasso):
                return unfold(fold, game, outcome.cycle)
            if outcome == "too deep":
                break
        if cap >= fold.deadlines[-1]:
            return "dead"
    return "too deep"


def unfold(fold: Fold, game: Ages, cycle: list[int]) -> Found:
    """Return the schedule of the tasks themselves, given a cycle of moves for their fold."""
    groups = {move: rotation(fold.entries[move:end]) for move, end in game.ends.items()}
    return Found([groups[move] for move in cycle], len(fold.deadlines))


def glance_at_folds(folds: Sequence[Fold], progress: Progress) -> Search[Found | None]:
    """Give each of the smallest folds one step, which is enough for most loose instances."""
    for fold in folds[:6]:
        answer = yield from within(1, search_fold(fold, _FOLD_MEGABYTES, progress))
        if isinstance(answer, Found):
            return answer
    return None


def race_folds(
    folds: Sequence[Fold], size: int, progress: Progress, log: NogoodLog | None = None
) -> Search[Decision]:
    """Race folds, given smallest first, of an instance of `size` tasks. None decides nothing.

    A small fold has a short cycle and is soon decided, but a larger one is more often feasible. So
    they join one at a time, and the larger get more steps. The log is for the whole instance.
    """
    largest_dead = 0  # The folds below an infeasible one are tighter still, so they stop too.

    def contender(fold: Fold) -> Search[Decision]:
        nonlocal largest_dead
        tasks = len(fold.deadlines)
        megabytes, own_log = (_WHOLE_MEGABYTES, log) if tasks == size else (_FOLD_MEGABYTES, None)
        search = search_fold(fold, megabytes, progress, own_log)
        answer = yield from until(lambda: tasks < largest_dead, search)
        if answer == "dead":
            largest_dead = tasks
            return "dead" if tasks == size else None
        return answer if isinstance(answer, Found) else None

    def admit() -> Search[None]:
        for fold in folds:
            tasks = len(fold.deadlines)
            if tasks <= _ALL_FOLDS_UP_TO or tasks % 32 == 0 or tasks == size:
                queue.extend([contender(fold)] * (min(len(queue), 4) if tasks <= 16 else 1))
                yield

    queue: deque[Search[Decision]] = deque([admit()])
    return (yield from race(queue))
