"""Search the folds of an instance side by side."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from kvisits.model.density import compare_density
from kvisits.solvers.common.stepping import Progress, Search, within

from .folds import Fold, capped, thrifty_folds
from .nests import Nest, rotation
from .nogood_search import Lasso, find_lasso
from .states import Ages

_CAPS = (256, 1024, 4096, 16384)
# Every fold up to this size is searched. Kawamura's proof of the 5/6 bound needs one of them.
_ALL_FOLDS_UP_TO = 24
_LARGEST_THRIFTY = 12
_FOLD_MEGABYTES, _WHOLE_MEGABYTES = 8, 80


class Found(NamedTuple):
    """A schedule, and the number of tasks in the fold that gave it."""

    nest: Nest
    size: int


Answer = Found | Literal["dead", "too deep"]


def search_fold(fold: Fold, megabytes: int, progress: Progress) -> Search[Answer]:
    """Decide one fold.

    Large deadlines are capped at first, or the search could put off a task almost for ever. A no
    counts only once the cap changes nothing.
    """
    for cap in _CAPS:
        deadlines = capped(fold.deadlines, cap)
        if compare_density(deadlines, 1) <= 0:
            game = Ages(deadlines)
            outcome = yield from find_lasso(game, [0] * len(deadlines), megabytes, progress)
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
    folds: Sequence[Fold], size: int, progress: Progress
) -> Search[Found | Literal["dead"] | None]:
    """Race folds, given smallest first, of an instance of `size` tasks. None decides nothing.

    A small fold has a short cycle and is soon decided, but a larger one is more often feasible. So
    they join one at a time, and the larger get more steps.
    """
    waiting = [
        fold
        for fold in reversed(folds)
        if (tasks := len(fold.deadlines)) <= _ALL_FOLDS_UP_TO or tasks % 32 == 0 or tasks == size
    ]
    running: list[tuple[int, Search[Answer]]] = []
    while waiting or running:
        if waiting:
            tasks = len(waiting[-1].deadlines)
            megabytes = _WHOLE_MEGABYTES if tasks == size else _FOLD_MEGABYTES
            running.append((tasks, search_fold(waiting.pop(), megabytes, progress)))
        for rank, (tasks, search) in enumerate(running.copy()):
            answer = yield from within(min(rank + 1, 4) if tasks <= 16 else 1, search)
            if isinstance(answer, Found):
                return answer
            if answer == "dead" and tasks == size:
                return "dead"
            if answer == "dead":  # The smaller folds are tighter still. This decides nothing.
                running = [entry for entry in running if entry[0] > tasks]
            elif answer is not None:
                running.remove((tasks, search))
    return None


def race_thrifty_folds(folds: Sequence[Fold], progress: Progress) -> Search[Found | None]:
    """Race other folds than these, unless the instance is small enough to do without."""
    starts = [fold for fold in folds if 8 < len(fold.deadlines) <= _ALL_FOLDS_UP_TO]
    if not starts:
        return None
    known = [fold.deadlines for fold in folds]
    others = [
        fold
        for fold in (yield from thrifty_folds(starts[-1]))
        if len(fold.deadlines) <= _LARGEST_THRIFTY and fold.deadlines not in known
    ]
    answer = yield from race_folds(others, len(known[-1]), progress)
    return answer if isinstance(answer, Found) else None
