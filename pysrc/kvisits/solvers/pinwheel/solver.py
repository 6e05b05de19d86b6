"""Decide Pinwheel Scheduling: counting first, then constructions, then a race of searches."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf
from typing import Literal

from kvisits.model.density import compare_density, density
from kvisits.model.instance import Instance, valid_for
from kvisits.model.problems import K_VISITS, PINWHEEL
from kvisits.model.result import Result
from kvisits.model.words import name_tasks
from kvisits.solvers.common.stepping import Progress, Search, inner, race, within

from .direct import columns, construct
from .folds import Fold, capped, fold_to, further_folds, short_caps
from .local_search import local_search
from .nests import Nest, length_of, scheduled
from .nogood_search import NogoodLog
from .portfolio import Found, glance_at_folds, race_folds
from .refutation import decide_by_free_slots, exhausted
from .residues import exact_periods

# The steps that a method with a plainer answer gets before the searches begin.
HEAD_START = 30

_TOO_LARGE = "The searches that are left would need too much memory."
_SHARES_SHOWN = 6
_MOST_SEARCHED, _MOST_ROUTED = 128, 256
# Up to so many tasks only infeasible instances are slow, and local search cannot decide those.
_QUICKLY_SEARCHED = 8
# Up to so many tasks the free-slots search, which is exact, often ends in seconds.
_OFTEN_SEARCHED = 12
# A cycle counts as short if it is at most so many times the largest deadline that it is made for.
_SHORT = 8

_Outcome = Result | Literal["dead"] | None


@valid_for(PINWHEEL)
def solve_pinwheel(instance: Instance, progress: Progress) -> Search[Result]:
    """Decide whether the tasks can be visited in time for ever, and give a cycle if so."""
    steps: list[str] = []
    progress.so_far = lambda: Result(instance, "unknown", "search", "", steps=steps.copy())
    result = yield from _Attempt(instance, steps, progress).decide()
    return replace(result, steps=steps)


def too_dense(instance: Instance, deadlines: Sequence[int]) -> Result | None:
    """Return the no for deadlines that hold for ever, if their density is above 1."""
    if compare_density(deadlines, 1) <= 0:
        return None
    tasks = sorted(range(1, instance.size + 1), key=lambda task: deadlines[task - 1])
    total, needed = 0.0, 0
    while needed < len(tasks) and total <= 1.000001:  # The margin is far above any rounding.
        total += 1 / deadlines[tasks[needed] - 1]
        needed += 1
    culprits = sorted(tasks[:needed])
    shares = [f"1/{deadlines[task - 1]:,}" for task in culprits[:_SHARES_SHOWN]]
    reason = (
        f"In the long run {name_tasks(instance, culprits)} need more visits than there are slots."
        " A task with deadline d needs 1/d of all slots, and"
        f" {' + '.join(shares)}{' + …' * (needed > len(shares))} is more than 1."
    )
    certificate = {"kind": "density"}
    return Result(
        instance, "infeasible", "density", reason, culprits=culprits, certificate=certificate
    )


def solve_two_visits_of(
    instance: Instance, deadlines: Sequence[int], progress: Progress
) -> Search[Result]:
    """Solve 2-Visits for these deadlines. A no is worded as one for the endless instance."""
    from kvisits.solvers.two_visits.solver import solve_two_visits

    finite = Instance(K_VISITS.name, tuple(deadlines), names=instance.names)
    result = yield from inner(lambda own: solve_two_visits(finite, own), progress)
    if result.status != "infeasible":
        return result
    return Result(
        instance,
        "infeasible",
        "2-Visits",
        f"Even two visits each are impossible. {result.reason}",
        culprits=result.culprits,
        certificate=result.certificate,
    )


class _Attempt:
    """One instance with its tasks in order of deadline, and the sentences on what was tried."""

    def __init__(self, instance: Instance, steps: list[str], progress: Progress) -> None:
        self.instance, self.steps, self.progress = instance, steps, progress
        self.tasks = sorted(range(1, instance.size + 1), key=[0, *instance.deadlines].__getitem__)
        self.deadlines = sorted(instance.deadlines)

    def decide(self) -> Search[Result]:
        instance, steps = self.instance, self.steps
        self.progress.note = "Building a cycle"
        if no := too_dense(instance, instance.deadlines):
            steps.append("The density, the sum of 1/deadline, is above 1. No search was needed.")
            return no
        promised = compare_density(self.deadlines, 5, 6) <= 0
        bound = "up to 5/6 a schedule always exists" if promised else "it does not exceed 1"
        steps.append(f"The sum of 1/deadline is about {density(self.deadlines):.3f}, and {bound}.")
        yield
        if yes := (yield from self._easy_cycle()):
            return yes
        if not promised:
            two_visits = solve_two_visits_of(instance, instance.deadlines, self.progress)
            result = yield from within(HEAD_START, two_visits)
            if result and result.status == "infeasible":
                steps.append("An endless schedule would hold one for 2-Visits, and there is none.")
                return result
        self.progress.note = "Searching for a cycle"
        log = NogoodLog()
        answer = yield from self._race(promised, log)
        if answer == "dead":  # The proof is written after the race, so that nothing holds it up.
            return (yield from exhausted(instance, log, steps, self.progress))
        return answer or Result(instance, "unknown", "search", _TOO_LARGE)

    def _race(self, promised: bool, log: NogoodLog) -> Search[_Outcome]:
        """Race the searches. One that is listed twice gets twice the steps."""
        instance, progress = self.instance, self.progress
        chain = further_folds((yield from fold_to(_MOST_ROUTED, self.deadlines, self.tasks)))
        folds = [self._search_folds(chain, log)]
        free = (
            [] if promised else [decide_by_free_slots(instance, self.tasks, self.steps, progress)]
        )
        if instance.size <= _QUICKLY_SEARCHED:
            return (yield from race(2 * folds + free))
        periods = self._heuristic("exact periods", exact_periods(self.deadlines, self.tasks))
        # Most instances have a small fold with a cycle, or a few tasks that crowd out the rest.
        # Columns make a very long cycle, so they come after those.
        opening = within(HEAD_START + 10, race([*7 * folds, *free, periods]))
        for search in (opening, periods, self._heuristic("columns", self._columns())):
            if result := (yield from search):
                return result
        local = [self._heuristic("local search", local_search(chain, progress))]
        others = local + 2 * free if instance.size <= _OFTEN_SEARCHED else 2 * local + free
        return (yield from race(folds + 3 * others))

    def _easy_cycle(self) -> Search[Result | None]:
        """Try the constructions, and lowered deadlines, which give a shorter cycle if any."""
        best, best_cap = construct(self.deadlines, [*self.tasks]), None
        length = length_of(best[1]) if best else inf
        for cap in short_caps(self.deadlines):
            if length <= _SHORT * cap and (best_cap or length <= cap):
                break
            yield
            lowered = yield from self._capped_cycle(cap)
            if lowered and (shorter := length_of(lowered[1])) < length:
                best, best_cap, length = lowered, cap, shorter
        if best_cap:
            self.steps.append(
                f"Deadlines above {best_cap:,} were lowered to it, for a short cycle."
            )
        return self._yes(*best) if best else None

    def _capped_cycle(self, cap: int) -> Search[tuple[str, Nest] | None]:
        deadlines = capped(self.deadlines, cap)
        if direct := construct(deadlines, [*self.tasks]):
            return direct
        if 2 * cap > self.deadlines[-1] and len(deadlines) <= _MOST_SEARCHED:
            return None  # So little is gained that the full search may as well begin.
        fold = yield from fold_to(16, deadlines, self.tasks)
        found = yield from glance_at_folds(further_folds(fold), self.progress)
        return (self._method(found), found.nest) if found else None

    def _search_folds(self, chain: list[Fold], log: NogoodLog) -> Search[_Outcome]:
        self.steps.append(
            "The search tries orders of visits. It also tries smaller instances, in which"
            " tasks with large deadlines share one task's turns."
        )
        folds = [fold for fold in chain if len(fold.deadlines) <= _MOST_SEARCHED]
        answer = yield from race_folds(folds, self.instance.size, self.progress, log)
        return self._yes(self._method(answer), answer.nest) if isinstance(answer, Found) else answer

    def _heuristic(self, method: str, search: Search[Nest | None]) -> Search[Result | None]:
        nest = yield from search
        return self._yes(method, nest) if nest else None

    def _columns(self) -> Search[Nest | None]:
        """Columns waste least on deadlines that are close together, so fold the far ones in."""
        size = len(self.deadlines)
        while size > 16:
            if nest := columns(*(yield from fold_to(size, self.deadlines, self.tasks))):
                return nest
            size //= 2
        return None

    def _method(self, found: Found) -> str:
        return "search" if found.size == self.instance.size else "shared turns"

    def _yes(self, method: str, nest: Nest) -> Result:
        self.steps.append(_HOW[method])
        return scheduled(self.instance, method, [], nest)


_HOW = {
    "round robin": "No deadline is below the number of tasks, so the tasks simply take turns.",
    "dividing deadlines": "Deadlines that divide one another always fit at a density up to 1.",
    "two deadlines": "Two different deadlines always fit at a density up to 1.",
    "exact periods": "Each task got a fixed period within its deadline, and slots of its own.",
    "columns": "The slots were laid out in rows, and tasks with close deadlines share a column.",
    "shared turns": "Some tasks take turns and so count as one, and the search found a cycle.",
    "local search": "The tasks were moved round a cycle of fixed length until none shared a slot.",
    "search": "The search came to a stretch of visits that can be repeated.",
}
