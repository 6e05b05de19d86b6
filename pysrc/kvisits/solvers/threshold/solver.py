"""Decide Threshold Pinwheel Scheduling: simpler problems that bound it race an exact search."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from heapq import merge
from itertools import islice

from kvisits.model.density import compare_density
from kvisits.model.instance import Instance, valid_for
from kvisits.model.limits import MAX_CYCLE
from kvisits.model.problems import PINWHEEL, THRESHOLD, VAR_K_VISITS
from kvisits.model.result import Result
from kvisits.model.words import count, name_tasks
from kvisits.rule import window
from kvisits.solvers.common.stepping import (
    Progress,
    Search,
    Solver,
    inner,
    race,
    until,
    verdict,
    within,
)
from kvisits.solvers.pinwheel.nests import scheduled
from kvisits.solvers.pinwheel.nogood_search import Lasso, NogoodLog, Outcome
from kvisits.solvers.pinwheel.refutation import certified, exhausted
from kvisits.solvers.pinwheel.solver import (
    HEAD_START,
    solve_pinwheel,
    solve_two_visits_of,
    too_dense,
)

from .prefixes import MOST_SEARCHED, Prefix, rotated, round_robin, search_capped, search_exactly
from .states import Standing

_TOO_LONG = "If there is a schedule, the search for it needs too much memory or too long a prefix."
_VISITS_COUNTED = 5000


@valid_for(THRESHOLD)
def solve_threshold(instance: Instance, progress: Progress) -> Search[Result]:
    """Decide whether the tasks can be visited in time for ever, and give a prefix and a cycle."""
    steps: list[str] = []
    progress.so_far = lambda: Result(instance, "unknown", "search", "", steps=steps.copy())
    progress.note = "Searching for a prefix and a cycle"
    result = yield from _Attempt(instance, steps, progress).decide()
    return replace(result or Result(instance, "unknown", "search", _TOO_LONG), steps=steps)


class _Attempt:
    """One instance, the sentences on what was tried, and a cycle for the second deadlines."""

    def __init__(self, instance: Instance, steps: list[str], progress: Progress) -> None:
        self.instance, self.steps, self.progress = instance, steps, progress
        self.after = [after for _, after in instance.rows]
        self.smaller = list(map(min, instance.rows))
        self.start = Prefix(instance).standings()
        tight = (task.early + 1 for task in self.start if task.before < task.after)
        self.last_threshold = max(tight, default=0)
        self.later_cycle: Sequence[int] | None = None

    def decide(self) -> Search[Result | None]:
        instance = self.instance
        if no := too_dense(instance, self.after):
            self.steps.append("Past the thresholds, a task takes at least 1/d of the slots.")
            return no
        yield
        if not self.last_threshold:
            return (yield from self._without_tight_tasks())
        if set(instance.thresholds) == {2} and min(self.after) >= 3 * instance.size:
            self.steps.append(
                "After two visits each the tasks can take turns, so this is 2-Visits."
            )
            if result := (yield from self._two_visits()):
                return result
        if compare_density(self.smaller, 1) > 0 and (no := (yield from self._count_demand())):
            return no
        smaller, two_visits = self._smaller_deadlines(), self._two_visits()
        # These two give the plainest answers: a cycle with no prefix, or a certificate.
        for search in (smaller, two_visits):
            if result := (yield from within(HEAD_START, search)):
                return result
        searches = [smaller, two_visits, self._second_deadlines()]
        if instance.size <= MOST_SEARCHED:
            searches += self._searches([], self.start)
        return (yield from race(searches))

    def _without_tight_tasks(self) -> Search[Result]:
        self.steps.append("No first deadline is the tighter one, so the second ones decide.")
        result = yield from self._solve_second_deadlines()
        if result.status != "infeasible":
            self.steps += result.steps or ()
        return replace(result, instance=self.instance)

    def _solve_second_deadlines(self) -> Search[Result]:
        """Every task passes its threshold some day, so the second deadlines need a cycle."""

        def worded(no: Result) -> Result:
            self.steps.append(f"If the second deadlines held from the start: {no.reason}")
            reason = (
                "Sooner or later every task is past its threshold,"
                " and no schedule keeps the second deadlines for ever."
            )
            return replace(no, reason=reason)

        return self._relax(solve_pinwheel, self._pinwheel(self.after), worded, "second-deadlines")

    def _relax(
        self, solve: Solver, simpler: Instance, worded: Callable[[Result], Result], kind: str
    ) -> Search[Result]:
        """Solve a problem that any schedule would solve. Its no is ours, and so is its proof."""

        def run(own: Progress) -> Search[Result]:
            search = solve(simpler, own)
            result = yield from until(lambda: own.answer, search)
            settled = result or own.answer
            if settled is None or settled.status != "infeasible":
                return result or (yield from search)
            no = replace(
                worded(settled), instance=self.instance, steps=self.steps, certificate=None
            )
            self.progress.answer = no
            if not (proof := (result or (yield from search)).certificate):
                return certified(no, None)
            visits = {"visits": simpler.k} if simpler.rows else {}
            return replace(no, certificate={"kind": kind, **visits, "proof": proof})

        return inner(run, self.progress)

    def _count_demand(self) -> Search[Result | None]:
        """Count the visits due early on, and by the slots where tight deadlines end."""
        tasks = self.start
        due = islice(merge(*(task.due() for task in tasks)), _VISITS_COUNTED + 2 * len(tasks))
        slots = []
        for visits, slot in enumerate(due, 1):
            if visits > slot:
                slots.append(slot)
                break
            if visits % _VISITS_COUNTED == 0:
                yield
        ends = sorted({t.left + t.early * t.before for t in tasks if t.before < t.after})
        for slot in slots or ends[:: 1 + len(ends) * len(tasks) // 1_000_000]:
            counts = [task.visits_due(slot) for task in tasks]
            if sum(counts) > slot:
                return self._too_many_visits(slot, counts)
            yield
        return None

    def _too_many_visits(self, slot: int, counts: list[int]) -> Result:
        culprits = [task for task, visits in enumerate(counts, 1) if visits]
        self.steps.append("Counting the visits that fall due by each slot was enough.")
        reason = (
            f"By slot {slot:,}, {name_tasks(self.instance, culprits)} need"
            f" {count(sum(counts), 'visit')}, and each takes a slot."
        )
        proof = {"kind": "demand", "slot": slot, "visits": sum(counts)}
        return Result(
            self.instance, "infeasible", "counting", reason, culprits=culprits, certificate=proof
        )

    def _smaller_deadlines(self) -> Search[Result | None]:
        """A cycle that meets each task's smaller deadline meets both."""
        result = yield from self._cycle_for(self.smaller)
        if result.status != "feasible":
            return None
        self.steps.append("One cycle meets both deadlines of every task, so it needs no prefix.")
        return replace(result, instance=self.instance)

    def _two_visits(self) -> Search[Result | None]:
        """Dropping all later visits leaves a 2-Visits schedule, if deadlines are rounded up."""
        first_two = [t.before if t.early else max(t.before, t.after) for t in self.start]
        result = yield from solve_two_visits_of(self.instance, first_two, self.progress)
        if result.status == "infeasible":
            self.steps.append("An endless schedule would hold one for 2-Visits, and there is none.")
            return result
        return (yield from self._continue(result.schedule or (), "2-Visits"))

    def _second_deadlines(self) -> Search[Result | None]:
        result = yield from self._solve_second_deadlines()
        if result.status == "infeasible":
            return result
        self.later_cycle = result.cycle
        return (yield from race([self._first_deadlines(), self._first_visits()]))

    def _first_deadlines(self) -> Search[Result | None]:
        """Repeat a cycle for the first deadlines until the tight tasks have passed."""
        if self.last_threshold > MAX_CYCLE:
            return None
        result = yield from self._cycle_for([task.before for task in self.start])
        if result.status != "feasible":
            return None
        parts = (window(result, start, 5000) for start in range(1, MAX_CYCLE, 5000))
        return (yield from self._continue((task for part in parts for task in part), "two cycles"))

    def _first_visits(self) -> Search[Result | None]:
        """Solve the visits up to the last tight threshold, as Var-k-Visits."""
        from kvisits.solvers.finite.solver import solve_finite

        instance, k = self.instance, self.last_threshold
        if instance.size * k > MAX_CYCLE:
            return None
        rows = []
        for task in range(1, instance.size + 1):
            rows.append(tuple(instance.deadline(task, visit) for visit in range(1, k + 1)))
            if task % (1 + 5000 // k) == 0:
                yield
        finite = replace(instance, problem=VAR_K_VISITS.name, rows=tuple(rows), thresholds=())

        def worded(no: Result) -> Result:
            self.steps.append(
                "An endless schedule would hold one for Var-k-Visits, and there is none."
            )
            reason = (
                f"A search shows that the tasks cannot all get even {count(k, 'visit')} in time."
            )
            return Result(instance, "infeasible", "Var-k-Visits", reason, culprits=no.culprits)

        result = yield from self._relax(solve_finite, finite, worded, "first-visits")
        if result.status == "infeasible":
            return result
        return (yield from self._continue(result.schedule or (), "Var-k-Visits"))

    def _continue(self, tasks: Iterable[int], method: str) -> Search[Result | None]:
        """Use these visits until the tight deadlines are over, and look for a way on."""
        prefix = Prefix(self.instance)
        if not (yield from prefix.follow(tasks)) or prefix.pending:
            return None
        standings = prefix.standings()
        cycle = round_robin(standings) or rotated(self.later_cycle or (), standings)
        if cycle:
            self.steps.append("The prefix takes each tight task past its threshold.")
            self.steps.append("From there on, a cycle for the second deadlines is enough.")
            return scheduled(self.instance, method, prefix.slots, [*cycle])
        if len(standings) > MOST_SEARCHED or len(prefix.slots) <= 2 * len(standings):
            return None  # Too many tasks, or a prefix so short that the main search covers it.
        return (yield from race(self._searches(prefix.slots, standings)))

    def _searches(
        self, prefix: list[int], standings: list[Standing]
    ) -> list[Search[Result | None]]:
        """Search on from the end of a prefix: exactly, and with large numbers lowered."""
        log = None if prefix else NogoodLog()

        def search(method: Search[Outcome | None]) -> Search[Result | None]:
            outcome = yield from method
            if isinstance(outcome, Lasso):
                self.steps.append("The search came to a stretch of visits that can be repeated.")
                return scheduled(self.instance, "search", prefix + outcome.prefix, [*outcome.cycle])
            if outcome == "dead" and log:
                return (yield from exhausted(self.instance, log, self.steps, self.progress))
            return None

        exact = search_exactly(standings, self.progress, log)
        return [search(exact), search(search_capped(standings, self.progress))]

    def _cycle_for(self, deadlines: Sequence[int]) -> Search[Result]:
        return verdict(partial(solve_pinwheel, self._pinwheel(deadlines)), self.progress)

    def _pinwheel(self, deadlines: Sequence[int]) -> Instance:
        return replace(
            self.instance, problem=PINWHEEL.name, deadlines=tuple(deadlines), rows=(), thresholds=()
        )
