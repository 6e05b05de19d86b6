"""Explain a no of k-Visits, pinwheel or a timetable, in rounds of ever longer questions."""

from dataclasses import replace

from kvisits.model.instance import Instance
from kvisits.model.problems import K_VISITS, PINWHEEL, TIMETABLE
from kvisits.model.result import Result, Unproved
from kvisits.solvers.common.stepping import Progress, Search
from kvisits.solvers.registry import decide

from .conflicts import Conflict
from .questions import Questions
from .repairs import Repairs


def can_explain(result: Result) -> bool:
    """Return whether a result is a no of a problem that has conflicts and repairs."""
    return result.status == "infeasible" and result.instance.kind in (K_VISITS, PINWHEEL, TIMETABLE)


def solve_and_explain(instance: Instance, progress: Progress) -> Search[Result]:
    """Decide an instance, and explain it if it is a no."""
    result = yield from decide(instance, progress)
    return (yield from explain_result(result, progress))


def explain_result(result: Result, progress: Progress) -> Search[Result]:
    """Add the conflict and the fixes to a no. Return any other result as it is."""
    if not can_explain(result):
        return result
    diagnosis = _Diagnosis(result, progress)
    progress.answer, progress.so_far = None, diagnosis.result
    yield from diagnosis.run()
    return diagnosis.result()


class _Diagnosis:
    def __init__(self, no: Result, progress: Progress) -> None:
        self.no, self.progress, self.questions = no, progress, Questions(progress)
        self.conflict = Conflict(no, self.questions)
        self.repairs = Repairs(self.conflict)
        self.resources = None
        if no.instance.kind is TIMETABLE:
            from .resources import LeastCapacity, LongestSlot  # Units of time are slow to load.

            arguments = no.instance, self.questions
            self.resources = LeastCapacity(*arguments), LongestSlot(*arguments)

    def run(self) -> Search[None]:
        while True:
            self.progress.note = "Looking for the least capacity and the longest slot"
            for resource in self.resources or ():
                yield from resource.narrow()
            self.progress.note = "Looking for the tasks that conflict"
            yield from self.conflict.shrink()
            self.progress.note = "Looking for the least fixes"
            yield from self.repairs.narrow()
            if not self.questions.next_round():
                return

    def result(self) -> Result:
        unproved = Unproved(self.conflict.unproved(), self.repairs.unproved())
        result = replace(self.no, conflict=self.conflict.tasks(), repairs=self.repairs.found())
        if self.resources:
            capacity, slot = self.resources
            unproved = unproved._replace(capacity=not capacity.bounds.found, slot=bool(slot.open))
            result = replace(result, least_capacity=capacity.found(), longest_slot=slot.found)
        return replace(result, unproved=unproved)
