"""After a finite yes: can the same deadlines be kept for ever, and if not, for how many visits?"""

from dataclasses import replace
from functools import partial
from typing import TypedDict

from kvisits.model.density import compare_density
from kvisits.model.instance import Instance
from kvisits.model.problems import MAX_VISITS, PINWHEEL, Problem
from kvisits.model.result import Status
from kvisits.model.words import count
from kvisits.solvers.common.stepping import verdict
from kvisits.solvers.driver import Run
from kvisits.solvers.registry import decide

# With more tasks one step of a search is long enough to hold up the user's next edit.
_MOST_SEARCHED = 5_000


class Outlook(TypedDict):
    done: bool
    seconds: float
    status: Status
    sentence: str
    problem: str


class ForEver:
    """Decides pinwheel, and after a no goes on to maximum visits."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._status: Status = "unknown"
        self._seconds = 0.0
        self._run: Run | None = None
        if compare_density(instance.deadlines, 1) > 0:
            self._status = "infeasible"
        self._start(PINWHEEL if self._status == "unknown" else MAX_VISITS)

    def advance(self, seconds: float) -> Outlook:
        """Search a little further, and say what is known."""
        run, most = self._run, None
        if run is not None:
            before = run.seconds
            done = run.advance(seconds)
            self._seconds += run.seconds - before
            if done:
                result, self._run = run.result(), None
                most = result.max_visits
                if run.instance.kind is PINWHEEL:
                    self._status = result.status
                    if result.status == "infeasible":
                        self._start(MAX_VISITS)
        return {
            "done": self._run is None,
            "seconds": self._seconds,
            "status": self._status,
            "sentence": _sentence(self._status, most),
            "problem": PINWHEEL.name,
        }

    def _start(self, problem: Problem) -> None:
        if self._instance.size <= _MOST_SEARCHED:
            instance = replace(self._instance, problem=problem.name)
            self._run = Run(instance, lambda own, p: verdict(partial(decide, own), p))


def _sentence(status: Status, most: object) -> str:
    if status == "feasible":
        return "A repeating schedule keeps these deadlines."
    if status == "unknown":
        return "A quick search did not settle it."
    if isinstance(most, int):
        return f"The deadlines hold for {count(most, 'visit')} each at most."
    return "Some deadline must be missed in the end; after how many visits is not known."
