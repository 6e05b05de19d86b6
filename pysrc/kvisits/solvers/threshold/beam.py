"""Beam search for a prefix that takes the tight tasks past their thresholds as soon as it can.

Every other task is put off until the demand bound asks for it, and the slots so gained go to the
tight ones. A path costs what its other visits waste: a visit made s slots before it is due wastes
s / deadline of a slot. A heuristic: it never proves infeasibility.
"""

from collections.abc import Callable, Sequence
from itertools import count, product
from typing import NamedTuple, TypeVar

from kvisits.solvers.common.stepping import Progress, Search

from .states import PhaseDemand, Standing

T = TypeVar("T")
_GoOn = Callable[[list[int], list[Standing]], Search[T | None]]

_WIDTHS, _WIDEST = (1, 4, 16), 64
_MOST_OPTIONS = 2000  # for one slot, which keeps a step short
_MOST_PATHS = 500_000  # in all slots of one beam, which bounds its memory
_LONGEST_PHASE = 100_000
_PREFIXES_TRIED, _FAVOURITES = 6, 2
# Paths look alike if they agree on the visits due within so many slots, and roughly on the rest.
_NEAR = 16
_WORK_PER_STEP = 3000  # in units of about a microsecond


class _Path(NamedTuple):
    """A prefix, with each task's due slot and early grants to come after it."""

    cost: float
    pending: int  # the tasks that are still being hurried
    due: list[int]
    early: list[int]
    load: int  # the visits made or due by each slot, counted from the beam's origin
    trail: int = -1  # its last visit, as an index into the beam's visits


def hurry(tasks: Sequence[Standing], go_on: _GoOn[T], progress: Progress) -> Search[T | None]:
    """Hand prefixes and their standings to `go_on` until it answers, from ever wider beams."""
    hurried = [index for index, task in enumerate(tasks) if _is_hurried(task)]
    if not hurried:
        return None
    # Sometimes only one of the tight tasks can pass in time, and it needs every spare slot.
    hurried.sort(key=lambda index: 1 / tasks[index].after - 1 / tasks[index].before)
    favourites = hurried[:_FAVOURITES] if len(hurried) > 1 else []
    runs = [*product(_WIDTHS, [None, *favourites]), (_WIDEST, None)]
    for width, favourite in runs:
        if width * len(tasks) > _MOST_OPTIONS:
            break
        if answer := (yield from _run(_Beam(tasks, width, favourite), go_on, progress)):
            return answer
    return None


def _run(beam: "_Beam", go_on: _GoOn[T], progress: Progress) -> Search[T | None]:
    tried = next_try = work = 0
    while beam.paths and tried < _PREFIXES_TRIED and len(beam.visits) < _MOST_PATHS:
        work += len(beam.paths) * (10 + 4 * len(beam.tasks))
        beam.advance()
        progress.states += len(beam.paths)
        done = next((path for path in beam.paths if not path.pending), None)
        if done and beam.slot >= next_try:
            if answer := (yield from go_on(*beam.outcome(done))):
                return answer
            tried, next_try = tried + 1, beam.slot + len(beam.tasks)
        if work > _WORK_PER_STEP:
            work = 0
            yield
    return None


class _Beam:
    """The cheapest paths of one length."""

    def __init__(self, tasks: Sequence[Standing], width: int, favourite: int | None) -> None:
        self.tasks, self.width = tasks, width
        self.slot = self._origin = 0
        self._demand = PhaseDemand(min(64 + 2 * len(tasks), 512))
        self._prices = [(1 / task.after, _early_price(task)) for task in tasks]
        if favourite is not None:
            self._prices[favourite] = 1 / tasks[favourite].after, -1 / tasks[favourite].before
        self._grains = [task.after // 2 + 1 for task in tasks]
        self.visits: list[tuple[int, int]] = []  # a task, and the index of the visit before
        due, early = [task.left for task in tasks], [task.early for task in tasks]
        self.paths = [_Path(0.0, sum(map(_is_hurried, tasks)), due, early, 0)]

    def advance(self) -> None:
        """Fill one more slot. Of paths that look alike only the cheapest is kept, for variety."""
        if self.slot % (self._demand.horizon // 2) == 0:
            self._move_origin()
        self.slot = slot = self.slot + 1
        options = sorted(
            (path.cost + (due - slot) * price[early > 0], place, index)
            for place, path in enumerate(self.paths)
            for index, due, early, price in zip(count(), path.due, path.early, self._prices)
        )
        kept: dict[tuple[int, ...], _Path] = {}
        for cost, place, index in options:
            path, task = self.paths[place], self.tasks[index]
            early, due = path.early[index], path.due[index]
            load = path.load + self._load(index, early, slot) - self._load(index, early, due)
            if load & self._demand.guards:
                continue
            dues, earlies = path.due.copy(), path.early.copy()
            dues[index] = slot + (task.before if early else task.after)
            earlies[index] -= early > 0
            pending = path.pending - (early == 1 and _is_hurried(task))
            grains = zip(dues, self._grains, strict=True)
            look = pending, *[due if due < slot + _NEAR else -(due // g) for due, g in grains]
            if look not in kept:
                kept[look] = _Path(cost, pending, dues, earlies, load, len(self.visits))
                self.visits.append((index + 1, path.trail))
                if len(kept) == self.width:
                    break
        self.paths = list(kept.values())

    def outcome(self, path: _Path) -> tuple[list[int], list[Standing]]:
        """Return a path's slots, and where each task stands at its end."""
        slots, trail = [], path.trail
        while trail >= 0:
            task, trail = self.visits[trail]
            slots.append(task)
        tasks = zip(self.tasks, path.due, path.early, strict=True)
        return slots[::-1], [t._replace(left=due - self.slot, early=e) for t, due, e in tasks]

    def _move_origin(self) -> None:
        """Count the loads from the present slot, so that they again reach a full horizon ahead."""
        self._origin, empty = self.slot, self._demand.empty
        self.paths = [
            path._replace(load=sum(map(self._load, count(), path.early, path.due), empty))
            for path in self.paths
        ]

    def _load(self, index: int, early: int, due: int) -> int:
        return self._demand.load(due - self._origin, early, *self.tasks[index][2:])


def _is_hurried(task: Standing) -> bool:
    """A tight task whose first deadline lasts too long is left to keep it."""
    return task.before < task.after and 0 < task.early * task.before <= _LONGEST_PHASE


def _early_price(task: Standing) -> float:
    """Return what it costs to visit a task one slot early while it has early grants to come.

    Hurrying earns a little: most for the task that sheds the most density in the fewest visits.
    """
    if _is_hurried(task):
        return (1 / task.after - 1 / task.before) / (task.early + 10)
    return 1 / min(task.before, task.after)
