"""Maximum-Visit Pinwheel Scheduling: race the pinwheel question with a growing k.

A no for k visits is a no for more, and for ever. A yes for every k is a yes for ever, since the
states are finitely many and a long enough schedule repeats one. So one of the two always ends.
"""

from bisect import bisect_left
from dataclasses import replace
from functools import partial

from kvisits.model.instance import Instance, valid_for
from kvisits.model.limits import MAX_SLOTS
from kvisits.model.problems import K_VISITS, MAX_VISITS, PINWHEEL
from kvisits.model.result import Result
from kvisits.model.words import count

from .common.stepping import Progress, Search, inner, race, until, verdict, within
from .finite.demand import likely_overload
from .finite.periodic import Growth, find_growth
from .finite.reasons import NO_CERTIFICATE
from .finite.solver import solve_finite
from .finite.tasks import sort_tasks
from .pinwheel.solver import solve_pinwheel
from .two_visits.one_visit import solve_one_visit
from .two_visits.solver import solve_two_visits

# A leap past the next k gets this many steps, and one more for every so many slots.
_LEAP_STEPS = 60
_SLOTS_PER_LEAP_STEP = 400
# Once a schedule this long is found, the search leaps to an estimate of the answer.
_SLOTS_BEFORE_ESTIMATE = 500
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
        self.growth: Growth | None = None
        self.proving: Search[Result] | None = None  # the rest of the search that gave `no`

    @property
    def reached(self) -> int:
        return self.yes.instance.k if self.yes else 0

    def ask_for_ever(self) -> Search[Result | None]:
        pinwheel = replace(self.instance, problem=PINWHEEL.name)
        search = verdict(partial(solve_pinwheel, pinwheel), self.progress)
        result = yield from until(lambda: self.no, search)
        if result and result.status == "feasible":
            reason = "There is no limit: a repeating schedule keeps every task in time for ever."
            return replace(result, instance=self.instance, reason=reason, max_visits="infinity")
        if result and result.status == "infeasible":
            self.never_ends = result
        return None

    def raise_k(self) -> Search[Result | None]:
        """Gallop from 0, and later from an estimate, up after a yes and else down; then bisect."""
        most = MAX_SLOTS // self.instance.size
        too_far, leap, estimate = most + 1, 1, None
        while self.reached < most:
            yield
            if self.no and self.no.instance.k == self.reached + 1:
                return (yield from self._prove(self.no))
            middle = (self.reached + too_far) // 2
            k = min(self.reached + leap, middle) if leap > 0 else max(too_far + leap, middle)
            if estimate is None and self.reached * self.instance.size >= _SLOTS_BEFORE_ESTIMATE:
                estimate = min((yield from self._estimate(most)) or 0, too_far - 1)
                k = max(k, estimate)
            k = max(k, self.reached + 1)
            result = yield from self._try(k)
            if result and result.status == "feasible":
                self.yes, leap = result, 1 if k == estimate else 2 * leap
                if k >= too_far:
                    too_far, leap = self.no.instance.k if self.no else most + 1, 1
            elif result and result.status == "unknown" and k == self.reached + 1:
                break
            else:
                too_far, leap = k, -1 if k == estimate else 2 * leap
        return None

    def so_far(self) -> Result:
        reason = f"Every task can get at least {count(self.reached, 'visit')}"
        if self.no:
            reason += f", and fewer than {self.no.instance.k:,}"
        elif self.never_ends:
            reason += ", but no schedule goes on for ever"
        result = self._result("search", f"{reason}." if self.reached else "")
        return replace(result, status="unknown", at_least=self.reached)

    def _estimate(self, most: int) -> Search[int | None]:
        """Return the largest k that periodic growth, or else counting, seems to allow."""
        tasks = replace((yield from sort_tasks(self.instance)), k=most)
        overloaded = bisect_left(
            range(most + 1), True, key=lambda k: bool(likely_overload(replace(tasks, k=k or 1)))
        )
        self.growth = yield from find_growth(tasks)
        if self.growth:
            return min(self.growth.likely_visits(), overloaded - 1)
        return overloaded - 1 if overloaded <= most else None

    def _try(self, k: int) -> Search[Result | None]:
        """Every try has a step budget, but for the next open k. A no is proved only at the end."""
        self.progress.note = f"Trying {count(k, 'visit')} each"
        finite = replace(self.instance, problem=K_VISITS.name, k=k)
        solve = _PAPER_SOLVERS.get(k, partial(solve_finite, endless=False, growth=self.growth))

        def settle(own: Progress) -> Search[Result | None]:
            search = solve(finite, own)
            ended = yield from until(lambda: own.answer, search)
            if (result := ended or own.answer) and result.status == "infeasible":
                self.no, self.proving = result, None if ended else search
            return result

        search = inner(settle, self.progress)
        if k == self.reached + 1:
            return search
        return within(_LEAP_STEPS + finite.size * k // _SLOTS_PER_LEAP_STEP, search)

    def _prove(self, no: Result) -> Search[Result]:
        if self.proving:
            self.progress.answer, self.progress.note = self._maximum(no), "Writing the certificate"
            yield
            self.no = no = yield from self.proving
        result = self._maximum(no)
        if no.certificate is None:
            return replace(result, reason=f"{result.reason} {NO_CERTIFICATE}")
        return result

    def _maximum(self, no: Result) -> Result:
        visits = self.reached
        reason = f"Every task can get {count(visits, 'visit')} in time, but not {visits + 1:,}."
        if visits == 0:
            reason = "The tasks cannot all get even one visit in time."
        if no.method == "exhaustive search":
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
