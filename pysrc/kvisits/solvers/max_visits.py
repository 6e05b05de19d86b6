"""Maximum-Visit Pinwheel Scheduling: race the pinwheel question with a growing k.

A no for k visits is a no for more, and for ever. A yes for every k is a yes for ever, since the
states are finitely many and a long enough schedule repeats one. So one of the two always ends.
"""

from dataclasses import replace
from functools import partial

from kvisits.model.instance import Instance, valid_for
from kvisits.model.limits import MAX_SLOTS
from kvisits.model.problems import K_VISITS, MAX_VISITS, PINWHEEL
from kvisits.model.result import Result
from kvisits.model.words import count

from .common.stepping import Progress, Search, inner, race, until, within
from .finite.solver import solve_finite
from .pinwheel.solver import solve_pinwheel
from .two_visits.one_visit import solve_one_visit
from .two_visits.solver import solve_two_visits

# A leap past the next k gets this many steps, and one more for every so many slots.
_LEAP_STEPS = 60
_SLOTS_PER_LEAP_STEP = 400
_PAPER_SOLVERS = {1: solve_one_visit, 2: solve_two_visits}


@valid_for(MAX_VISITS)
def solve_max_visits(instance: Instance, progress: Progress) -> Search[Result]:
    """Find the most visits that every task can get, with a schedule that reaches it."""
    climb = _Climb(instance, progress)
    progress.so_far = climb.so_far
    result = yield from race([climb.ask_for_ever(), climb.raise_k()])
    if result is None:
        bound = climb.so_far()
        return replace(bound, reason=f"Going further is past the limits on size. {bound.reason}")
    return result


class _Climb:
    """The largest k known to be feasible, and the smallest known not to be."""

    def __init__(self, instance: Instance, progress: Progress) -> None:
        self.instance, self.progress = instance, progress
        self.yes: Result | None = None
        self.no: Result | None = None
        self.never_ends: Result | None = None

    @property
    def reached(self) -> int:
        return self.yes.instance.k if self.yes else 0

    def ask_for_ever(self) -> Search[Result | None]:
        pinwheel = replace(self.instance, problem=PINWHEEL.name)
        search = inner(partial(solve_pinwheel, pinwheel), self.progress)
        result = yield from until(lambda: self.no, search)
        if result and result.status == "feasible":
            reason = "There is no limit: a repeating schedule keeps every task in time for ever."
            return replace(result, instance=self.instance, reason=reason, max_visits="infinity")
        if result and result.status == "infeasible":
            self.never_ends = result
        return None

    def raise_k(self) -> Search[Result | None]:
        """Double k, then bisect. Every try has a step budget, but for the next open k."""
        most = MAX_SLOTS // self.instance.size
        too_far, leap = most + 1, 1
        while self.reached < most:
            yield
            k = max(min(self.reached + leap, (self.reached + too_far) // 2), self.reached + 1)
            if self.no and self.no.instance.k == k:
                return self._maximum(self.no)
            result = yield from self._try(k)
            if result and result.status == "feasible":
                self.yes, leap = result, 2 * leap
                if k >= too_far:
                    too_far, leap = self.no.instance.k if self.no else most + 1, 1
            elif result and result.status == "infeasible":
                self.no, too_far = result, k
            elif k > self.reached + 1:
                too_far = k
            else:
                break
        return None

    def so_far(self) -> Result:
        reason = f"Every task can get at least {count(self.reached, 'visit')}"
        if self.no:
            reason += f", and fewer than {self.no.instance.k:,}"
        elif self.never_ends:
            reason += ", but no schedule goes on for ever"
        result = self._result("search", f"{reason}." if self.reached else "")
        return replace(result, status="unknown", at_least=self.reached)

    def _try(self, k: int) -> Search[Result | None]:
        self.progress.note = f"Trying {count(k, 'visit')} each"
        finite = replace(self.instance, problem=K_VISITS.name, k=k)
        solve = _PAPER_SOLVERS.get(k, partial(solve_finite, endless=False))
        search = inner(partial(solve, finite), self.progress)
        if k == self.reached + 1:
            return search
        return within(_LEAP_STEPS + finite.size * k // _SLOTS_PER_LEAP_STEP, search)

    def _maximum(self, no: Result) -> Result:
        visits = self.reached
        reason = f"Every task can get {count(visits, 'visit')} in time, but not {visits + 1:,}."
        if visits == 0:
            reason = "The tasks cannot all get even one visit in time."
        if no.certificate is None:
            reason = f"{reason[:-1]}, as an exhaustive search shows."
        result = self._result(no.method, reason)
        return replace(result, max_visits=visits, culprits=no.culprits, certificate=no.certificate)

    def _result(self, method: str, reason: str) -> Result:
        steps = []
        if self.yes:
            steps.append(f"k = {self.reached:,} has a schedule, found by: {self.yes.method}.")
        if self.no:
            steps.append(f"k = {self.no.instance.k:,} has none. {self.no.reason}")
            steps.append("A no for one k is a no for every larger k, and for ever.")
        elif self.never_ends:
            steps.append(f"No schedule goes on for ever. {self.never_ends.reason}")
        schedule = self.yes.schedule if self.yes else []
        return Result(self.instance, "feasible", method, reason, steps=steps, schedule=schedule)
