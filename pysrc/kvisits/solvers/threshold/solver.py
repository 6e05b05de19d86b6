"""Decide Threshold Pinwheel Scheduling: simpler problems that bound it race an exact search."""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from kvisits.model.density import compare_density
from kvisits.model.instance import Instance, valid_for
from kvisits.model.limits import MAX_CYCLE
from kvisits.model.problems import THRESHOLD
from kvisits.model.result import Result
from kvisits.rule import Cycles, window
from kvisits.solvers.common.stepping import Progress, Search, race, verdict, within
from kvisits.solvers.pinwheel.nests import scheduled
from kvisits.solvers.pinwheel.nogood_search import Lasso, NogoodLog, Outcome
from kvisits.solvers.pinwheel.refutation import exhausted
from kvisits.solvers.pinwheel.solver import (
    HEAD_START,
    solve_pinwheel,
    solve_two_visits_of,
    too_dense,
)

from .beam import hurry
from .joining import join
from .prefixes import MOST_SEARCHED, Prefix, search_capped, search_exactly
from .relaxations import as_pinwheel, count_demand, solve_first_visits, solve_second_deadlines
from .states import Standing

_TOO_LONG = "If there is a schedule, the search for it needs too much memory or too long a prefix."
# With more tasks the exact search seldom ends, so the second deadlines get more of the time.
_FEW_TASKS = 12
# The beam waits so many steps, since the exact search finds shorter prefixes.
_BEFORE_BEAM = 20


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
        self.later: Cycles = ()
        self.racing: deque[Search[Result | None]] = deque()

    def decide(self) -> Search[Result | None]:
        instance, steps = self.instance, self.steps
        if no := too_dense(instance, self.after):
            steps.append("Past the thresholds, a task takes at least 1/d of the slots.")
            return no
        yield
        if not self.last_threshold:
            steps.append("No first deadline is the tighter one, so the second ones decide.")
            result = yield from solve_second_deadlines(instance, steps, self.progress)
            if result.status != "infeasible":
                steps += result.steps or ()
            return replace(result, instance=instance)
        if set(instance.thresholds) == {2} and min(self.after) >= 3 * instance.size:
            steps.append("After two visits each the tasks can take turns, so this is 2-Visits.")
            if answer := (yield from self._two_visits()):
                return answer
        crowded = compare_density(self.smaller, 1) > 0
        if crowded and (no := (yield from count_demand(instance, self.start, steps))):
            return no
        smaller, two_visits = self._smaller_deadlines(), self._two_visits()
        # These two give the plainest answers: a cycle with no prefix, or a small certificate.
        for search in (smaller, two_visits):
            if answer := (yield from within(HEAD_START, search)):
                return answer
        few = instance.size <= _FEW_TASKS
        self.racing += [smaller, two_visits, *[self._second_deadlines()] * (1 if few else 8)]
        if instance.size <= MOST_SEARCHED:
            exact, capped = self._searches([], self.start)
            self.racing += [*[exact] * (8 if few else 1), capped]
        return (yield from race(self.racing))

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
        """Find the cycle that comes last, and start the searches for a prefix that leads to it."""
        result = yield from solve_second_deadlines(self.instance, self.steps, self.progress)
        if result.status == "infeasible":
            return result
        self.later = [result.cycle] if result.cycle else (result.rule or {}).get("cycles", ())
        self.racing += [self._first_deadlines(), self._first_visits(), *[self._beam()] * 8]
        return None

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
        instance, k = self.instance, self.last_threshold
        if instance.size * k > MAX_CYCLE:
            return None
        result = yield from solve_first_visits(instance, k, self.steps, self.progress)
        if result.status == "infeasible":
            return result
        return (yield from self._continue(result.schedule or (), "Var-k-Visits"))

    def _beam(self) -> Search[Result | None]:
        def go_on(prefix: list[int], standings: list[Standing]) -> Search[Result | None]:
            if result := (yield from self._join(prefix, standings, "beam search")):
                return result
            if len(standings) > _FEW_TASKS:
                return None
            return (yield from within(4, race(self._searches(prefix, standings))))

        for _ in range(_BEFORE_BEAM):
            yield
        return (yield from hurry(self.start, go_on, self.progress))

    def _continue(self, tasks: Iterable[int], method: str) -> Search[Result | None]:
        """Use these visits until the tight deadlines are over, and look for a way on."""
        prefix = Prefix(self.instance)
        if not (yield from prefix.follow(tasks)) or prefix.pending:
            return None
        standings = prefix.standings()
        if result := (yield from self._join(prefix.slots, standings, method)):
            return result
        if len(standings) > MOST_SEARCHED or len(prefix.slots) <= 2 * len(standings):
            return None  # Too many tasks, or a prefix so short that the main search covers it.
        return (yield from race(self._searches(prefix.slots, standings)))

    def _join(
        self, prefix: list[int], standings: list[Standing], method: str
    ) -> Search[Result | None]:
        if not (way := (yield from join(standings, self.later))):
            return None
        self.steps.append("The prefix takes each tight task past its threshold.")
        self.steps.append("From there on, a cycle for the second deadlines is enough.")
        return scheduled(self.instance, method, prefix + way[0], way[1])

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
        plain = as_pinwheel(self.instance, deadlines)
        return verdict(partial(solve_pinwheel, plain), self.progress)
