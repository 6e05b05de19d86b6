"""Decide k-Visits for any k, and Var-k-Visits: shrink, count, build greedily, and then search."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from kvisits.model.instance import Instance, valid_for
from kvisits.model.problems import K_VISITS, PINWHEEL, VAR_K_VISITS, Problem
from kvisits.model.result import Result
from kvisits.model.search_tree import most_nodes
from kvisits.solvers.common.stepping import Progress, Search, Solver, race, until, verdict, within
from kvisits.solvers.two_visits.solver import solve_two_visits

from .demand import find_overload
from .exhaustive import Exhausted, certify
from .greedy import cut_from_endless, latest_free_slots, most_urgent_first
from .periodic import Growth, find_growth
from .portfolio import SHORT_SCHEDULE, find_infeasible_part, race_searches
from .reasons import Reasons
from .shrink import Shrunk, shrink
from .tasks import Tasks, sort_tasks

# Noes with a certificate get this many steps before anything else starts.
_HEAD_START = 40
_STATES_FOR_ANY_PROOF = 3_000
# Periodic growth gets a head start on the greedy methods, of one step for so many slots.
_SLOTS_PER_HEAD_STEP = 8_000

Outcome = Result | Exhausted | None


@valid_for(K_VISITS, VAR_K_VISITS)
def solve_finite(
    instance: Instance, progress: Progress, endless: bool = True, growth: Growth | None = None
) -> Search[Result]:
    """Decide an instance. `endless` lets a pinwheel schedule be looked for and cut short.

    `growth` is that of the same deadlines with a larger k, if it is known already.
    """
    reasons = Reasons(instance)
    progress.so_far = reasons.undecided
    progress.note = "Setting loose tasks aside"
    if min(instance.deadlines or map(min, instance.rows)) >= instance.size:
        return reasons.yes("round robin", [*range(1, instance.size + 1)] * instance.k)
    tasks = yield from sort_tasks(instance)
    shrunk = yield from shrink(tasks)
    if not shrunk.core.size:
        return reasons.yes("taking turns", shrunk.extend([]))
    reasons.note_core(shrunk.core)
    portfolio = _Portfolio(tasks, shrunk, reasons, progress)
    outcome = yield from portfolio.decide(endless, growth)
    if not isinstance(outcome, Exhausted):
        return outcome or reasons.too_large()
    no = reasons.exhausted(outcome.tasks)
    if not most_nodes(outcome.tasks.size, outcome.tasks.k):
        return reasons.proved(no, None)
    progress.answer, progress.note = no, "Writing the certificate"
    yield
    # Growing a tree again and checking it may together take as long as the search did. Finding
    # prices, if it did, was about half of that.
    limit = (
        progress.states + progress.states // (1 if outcome.prices else 2) + _STATES_FOR_ANY_PROOF
    )
    proof = yield from until(lambda: progress.states > limit, certify(outcome, progress))
    return reasons.proved(no, proof)


class _Portfolio:
    """The methods for one instance. Each returns None if it cannot tell."""

    def __init__(self, tasks: Tasks, shrunk: Shrunk, reasons: Reasons, progress: Progress) -> None:
        self.tasks, self.core, self.extend = tasks, shrunk.core, shrunk.extend
        self.reasons, self.progress = reasons, progress

    def decide(self, endless: bool, growth: Growth | None) -> Search[Outcome]:
        self.progress.note = "Counting the visits that are due"
        if self.core.k == 2 and self.core.rows is None:
            self.progress.note = "Solving 2-Visits"
            # A certificate has to speak of all tasks, so a no for a smaller core is solved again.
            yes = self.core.size < self.tasks.size and (yield from self._from_two_visits(self.core))
            return yes or (yield from self._by_two_visits(decides=True))
        certified = race([self._by_demand(), self._by_two_visits()])
        if no := (yield from within(_HEAD_START, certified)):
            return no
        build = self._build(endless, growth)
        parts = find_infeasible_part(self.core, self.progress)
        return (yield from race([*[build] * 4, certified, parts]))

    def _build(self, endless: bool, growth: Growth | None) -> Search[Outcome]:
        core = self.core
        if core.k == 1:
            return self._yes("most urgent first", (yield from most_urgent_first(core)))
        periodic = self._by_periods(growth)
        if outcome := (yield from within(core.slots // _SLOTS_PER_HEAD_STEP, periodic)):
            return outcome
        self.progress.note = "Placing the visits greedily"
        tight = core.tightened()
        if yes := self._yes("latest free slots", (yield from latest_free_slots(tight))):
            return yes
        if yes := self._yes("most urgent first", (yield from most_urgent_first(core))):
            return yes
        self.reasons.note("Two greedy ways of placing the visits each missed a deadline.")
        self.progress.note = "Searching the orders of visits"
        methods = [self._by_search(), periodic]
        if core.k == 2:
            methods.append(self._from_two_visits(tight))
        elif endless and core.slots > SHORT_SCHEDULE:
            methods.append(self._from_pinwheel(tight))
        return (yield from race(methods))

    def _by_demand(self) -> Search[Result | None]:
        if overload := (yield from find_overload(self.tasks)):
            return self.reasons.overloaded(overload, self.tasks)
        self.reasons.note("Counting found no slot by which more visits are due than fit.")
        return None

    def _by_two_visits(self, decides: bool = False) -> Search[Result | None]:
        """Refute the first two visits alone, with the larger of their deadlines for both."""
        instance = self.reasons.instance
        if instance.k == 1:
            return None
        deadlines = instance.deadlines or [max(row[:2]) for row in instance.rows]
        result = yield from self._solve(solve_two_visits, K_VISITS, deadlines)
        if result.status == "infeasible":
            return self.reasons.not_even_two(result)
        if decides:
            return self._yes("2-Visits", result.schedule)
        self.reasons.note("The first two visits of each task, taken alone, could not be ruled out.")
        return None

    def _from_two_visits(self, tight: Tasks) -> Search[Result | None]:
        result = yield from self._solve(solve_two_visits, K_VISITS, tight.firsts)
        return self._yes("2-Visits", [tight.numbers[task - 1] for task in result.schedule or ()])

    def _from_pinwheel(self, tight: Tasks) -> Search[Result | None]:
        from kvisits.solvers.pinwheel.solver import solve_pinwheel

        result = yield from self._solve(solve_pinwheel, PINWHEEL, tight.firsts)
        if result.status != "feasible":
            return None
        return self._yes("pinwheel schedule", (yield from cut_from_endless(tight, result)))

    def _by_search(self) -> Search[Outcome]:
        outcome = yield from race_searches(self.core, self.progress)
        return outcome if isinstance(outcome, Exhausted) else self._yes("search", outcome)

    def _by_periods(self, growth: Growth | None) -> Search[Outcome]:
        if growth is None or growth.tasks.size != self.core.size:
            growth = yield from find_growth(self.core)
        outcome = (yield from growth.decide(self.core.k, self.progress)) if growth else None
        return outcome if isinstance(outcome, Exhausted) else self._yes("repeated cycles", outcome)

    def _solve(self, solver: Solver, kind: Problem, values: Sequence[int]) -> Search[Result]:
        """Decide another problem, for all tasks in their given order or for some of them."""
        whole = self.reasons.instance
        names = whole.names if len(values) == whole.size else None
        other = replace(whole, problem=kind.name, deadlines=(*values,), k=2, rows=(), names=names)
        return verdict(partial(solver, other), self.progress)

    def _yes(self, method: str, schedule: Sequence[int] | None) -> Result | None:
        return self.reasons.yes(method, self.extend(list(schedule))) if schedule else None
