"""For each task of a conflict, the least deadline that alone makes the instance feasible.

Raising a deadline keeps a yes a yes. Among tasks with the same least gap and length, raising a
smaller deadline to r leaves an easier instance than raising a larger one to r. So every answer
about one of them bounds the repairs of the others.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from kvisits.model.limits import MAX_DEADLINE
from kvisits.model.problems import K_VISITS
from kvisits.model.result import Repair
from kvisits.model.timetables import Task
from kvisits.solvers.common.stepping import Search

from .boundary import Boundary
from .conflicts import Conflict


class Repairs:
    """What is known of the least repair of each kind of task."""

    def __init__(self, conflict: Conflict) -> None:
        self.conflict, self.instance = conflict, conflict.instance
        # A deadline as long as the whole schedule is as good as any larger one.
        finite = self.instance.kind is K_VISITS and self.instance.size * self.instance.k
        self.top = finite or self.instance.cycle_length or MAX_DEADLINE
        # A boundary that ends at top + 1 means that there is no repair.
        self.bounds: dict[Task, Boundary] = {}

    def found(self) -> list[Repair]:
        """Return the repairs that work. The search's bound is no advice unless it is the least."""
        bounds = self._by_task().items()
        return [
            Repair(t, each.true_at) for t, each in bounds if each.true_at < self.top + each.found
        ]

    def unproved(self) -> list[int]:
        """Return the tasks that might have a smaller repair, or one at all."""
        return [task for task, each in self._by_task().items() if not each.found]

    def narrow(self) -> Search[None]:
        """Ask this round's questions."""
        limits = self.conflict.limits
        self.bounds = {limits[task]: each for task, each in self._by_task().items()}
        holders = {limits[task]: task for task in limits}
        for kind in _coarse_to_fine(sorted(self.bounds, key=lambda kind: kind[::-1])):
            if not (repair := self.bounds[kind]).found:
                ask = partial(self._raise_works, holders[kind])
                if repair.true_at > self.top:
                    yield from repair.probe(self.top, ask)
                yield from repair.narrow(ask, insist=repair.true_at == self.top)
                self._share(kind)

    def _by_task(self) -> dict[int, Boundary]:
        """Leave out the tasks outside the conflict, and those that one outside could replace."""
        limits, inside = self.conflict.limits, self.conflict.tasks()
        outside = sorted((limits[task] for task in limits.keys() - inside), reverse=True)
        tightest = {kind[1:]: kind.deadline for kind in outside}
        return {
            task: self.bounds.get(kind) or Boundary(min(kind.deadline, self.top), self.top + 1)
            for task in inside
            if (kind := limits[task]).deadline < tightest.get(kind[1:], MAX_DEADLINE + 1)
        }

    def _share(self, kind: Task) -> None:
        repair = self.bounds[kind]
        for other, bounds in self.bounds.items():
            if other[1:] == kind[1:] and other < kind:
                bounds.true_at = min(bounds.true_at, repair.true_at)
            elif other[1:] == kind[1:]:
                bounds.false_at = max(bounds.false_at, repair.false_at)

    def _raise_works(self, task: int, raised: int) -> Search[bool | None]:
        deadlines = self.instance.deadlines
        deadlines = (*deadlines[: task - 1], raised, *deadlines[task:])
        return self.conflict.questions.feasible(replace(self.instance, deadlines=deadlines))


def _coarse_to_fine(kinds: Sequence[Task]) -> Iterator[Task]:
    """Yield the kinds in bisection order, since two equal repairs settle all between them."""
    yield from kinds[:1]
    yield from kinds[1:][-1:]
    spans = deque([(0, len(kinds) - 1)])
    while spans:
        low, high = spans.popleft()
        if high - low > 1:
            middle = (low + high) // 2
            yield kinds[middle]
            spans += (low, middle), (middle, high)
