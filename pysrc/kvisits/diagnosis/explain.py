"""A minimal conflict and the least repairs for a no in k-Visits or pinwheel.

Everything here rests on one fact: removing a task or raising a deadline keeps a yes a yes.

The conflict is the shortest run of the smallest deadlines that is infeasible. It is minimal,
because it is feasible without its largest deadline, and leaving out any other is easier still.
Only its tasks can have a repair. Raising a smaller deadline to r leaves an easier instance than
raising a larger one to r, so every answer about one deadline bounds the repairs of the others.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from kvisits.checker import check
from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_DEADLINE
from kvisits.model.problems import K_VISITS, PINWHEEL
from kvisits.model.result import Repair, Result, Unproved
from kvisits.solvers.common.stepping import Progress, Search, verdict, within
from kvisits.solvers.registry import decide

from .boundary import Boundary

# The steps that each question gets in the first round. Hard ones wait for later, longer rounds.
_FIRST_BUDGET = 100
_BUDGET_GROWTH = 5


def can_explain(result: Result) -> bool:
    """Return whether a result is a no of a problem that has conflicts and repairs."""
    return result.status == "infeasible" and result.instance.kind in (K_VISITS, PINWHEEL)


def solve_and_explain(instance: Instance, progress: Progress) -> Search[Result]:
    """Decide an instance, and explain it if it is a no."""
    result = yield from decide(instance, progress)
    return (yield from explain_result(result, progress))


def explain_result(result: Result, progress: Progress) -> Search[Result]:
    """Add the conflict and the repairs to a no. Return any other result as it is."""
    if not can_explain(result):
        return result
    diagnosis = _Diagnosis(result, progress)
    progress.so_far = diagnosis.result
    yield from diagnosis.run()
    return diagnosis.result()


class _Diagnosis:
    def __init__(self, result: Result, progress: Progress) -> None:
        self.no, self.progress = result, progress
        instance = result.instance
        self.tasks = sorted(range(1, instance.size + 1), key=lambda t: instance.deadlines[t - 1])
        self.deadlines = sorted(instance.deadlines)
        self.budget = _FIRST_BUDGET
        # In a finite schedule, a deadline as long as the schedule is as good as any larger one.
        self.top = instance.size * instance.k if instance.kind is K_VISITS else MAX_DEADLINE
        self.conflict = Boundary(0, instance.size)
        # For each deadline value. A boundary that ends at top + 1 means that there is no repair.
        self.repairs: dict[int, Boundary] = {}

    def run(self) -> Search[None]:
        while True:
            self.progress.note = "Looking for the tasks that conflict"
            yield from self.conflict.narrow(self._prefix_fails)
            self.progress.note = "Looking for the least fixes"
            self.repairs = {value: self._repair_of(value) for value in self._repairable()}
            for value in _coarse_to_fine(list(self.repairs)):
                if not self.repairs[value].found:
                    yield from self._narrow_repair(value)
            if self.conflict.found and all(repair.found for repair in self.repairs.values()):
                return
            self.budget *= _BUDGET_GROWTH

    def result(self) -> Result:
        conflict = sorted(self.tasks[: self.conflict.true_at])
        known = {value: self._repair_of(value) for value in self._repairable()}
        deadlines = self.no.instance.deadlines
        repairs = [(t, known[deadlines[t - 1]]) for t in conflict if deadlines[t - 1] in known]
        return replace(
            self.no,
            conflict=conflict,
            repairs=[Repair(t, each.true_at) for t, each in repairs if self._is_advice(each)],
            unproved=Unproved(
                [] if self.conflict.found else conflict,
                [task for task, each in repairs if not each.found],
            ),
        )

    def _is_advice(self, repair: Boundary) -> bool:
        """The bound that a search starts from is no advice, unless it is proved to be the least."""
        return repair.true_at < self.top + repair.found

    def _repairable(self) -> list[int]:
        """Return the conflict's deadlines, but for one that a task outside the conflict has too."""
        size = self.conflict.true_at
        return sorted(set(self.deadlines[:size]).difference(self.deadlines[size : size + 1]))

    def _repair_of(self, value: int) -> Boundary:
        return self.repairs.get(value) or Boundary(min(value, self.top), self.top + 1)

    def _narrow_repair(self, value: int) -> Search[None]:
        repair, ask = self.repairs[value], partial(self._raise_works, value)
        if repair.true_at > self.top:
            yield from repair.probe(self.top, ask)
        yield from repair.narrow(ask)
        for other, bounds in self.repairs.items():
            if other < value:
                bounds.true_at = min(bounds.true_at, repair.true_at)
            elif other > value:
                bounds.false_at = max(bounds.false_at, repair.false_at)

    def _prefix_fails(self, size: int) -> Search[bool | None]:
        feasible = yield from self._feasible(self.deadlines[:size])
        return None if feasible is None else not feasible

    def _raise_works(self, value: int, raised: int) -> Search[bool | None]:
        deadlines = self.deadlines.copy()
        deadlines[deadlines.index(value)] = raised
        return self._feasible(deadlines)

    def _feasible(self, deadlines: Sequence[int]) -> Search[bool | None]:
        instance = replace(self.no.instance, deadlines=tuple(deadlines), names=None)
        result = yield from within(self.budget, verdict(partial(decide, instance), self.progress))
        yield
        if result is None or result.status == "unknown":
            return None
        if result.status == "feasible":
            check(result)
        return result.status == "feasible"


def _coarse_to_fine(values: Sequence[int]) -> Iterator[int]:
    """Yield the values in bisection order, since two equal repairs settle all between them."""
    yield from values[:1]
    yield from values[1:][-1:]
    spans = deque([(0, len(values) - 1)])
    while spans:
        low, high = spans.popleft()
        if high - low > 1:
            middle = (low + high) // 2
            yield values[middle]
            spans += (low, middle), (middle, high)
