"""Solve a timetable: counting first, then a race for the first answer, then improvement."""

from dataclasses import replace

from kvisits.model.instance import Instance, valid_for
from kvisits.model.problems import TIMETABLE
from kvisits.model.result import Result, Timetable
from kvisits.model.timetables import capacities, tasks_of
from kvisits.solvers.common.stepping import Progress, Search, race, within

from .by_pinwheel import as_pinwheel, by_places, by_residues, is_pinwheel
from .counting import clashing_periods, crowded_stretch, quick_no
from .exhaustive import Refuted, complete_searches
from .improvement import Improvement, first_timetable
from .job import Cycle, Job, Meter
from .lengths import Plan, find_plans, longest_cycle
from .quality import AIM_EACH, Judge
from .wording import ONLY_A_RULE, describe, not_found, refutation, too_slow

# The steps that the construction gets to itself, since it nearly always succeeds.
_HEAD_START = 8
# The steps for finding a cycle that can be written out, where pinwheel gave only a rule.
_AFTER_A_RULE = 600
# And for pinwheel to certify a no that another search found.
_FOR_A_CERTIFICATE = 100
# Up to so many tasks the complete searches usually end soon, so they get most of the steps.
_FEW_TASKS = 7


@valid_for(TIMETABLE)
def solve_timetable(instance: Instance, progress: Progress) -> Search[Result]:
    """Decide whether there is a timetable, and give one with few visits and a short cycle."""
    attempt = _Attempt(instance, progress)
    progress.so_far = lambda: Result(instance, "unknown", "search", "", steps=attempt.steps.copy())
    result = yield from attempt.solve()
    return replace(result, steps=attempt.steps)


class _Attempt:
    """One instance, and the sentences on what was tried."""

    def __init__(self, instance: Instance, progress: Progress) -> None:
        self.instance, self.progress, self.meter = instance, progress, Meter()
        self.job = Job(tasks_of(instance), capacities(instance), instance.cycle_length)
        self.steps: list[str] = []
        self.method = "routing"

    def solve(self) -> Search[Result]:
        instance, job, meter = self.instance, self.job, self.meter
        self.progress.note = "Building a timetable"
        if no := quick_no(instance, job) or (yield from clashing_periods(instance, job, meter)):
            self.steps.append("Counting what the tasks need shows it, so no search was needed.")
            return no
        judge = Judge(job, instance.slot)
        plans = yield from find_plans(job, judge, meter)
        self.steps.append(
            "Each task is routed round a cycle by its fewest visits, the tightest first. Where"
            " tasks want the same slot, they move until none is overfull."
        )
        first = yield from self._first_answer(plans)
        if isinstance(first, Result):
            return first
        self.progress.note = "Looking for fewer visits and a shorter cycle"
        best = Improvement(judge, plans, first, meter, self._publish)
        yield from best.run()
        if best.tried:
            self.steps.append(f"Of {best.tried + 1:,} attempts, the best timetable was kept.")
        assert self.progress.answer is not None
        return self.progress.answer

    def _first_answer(self, plans: list[Plan]) -> Search[Cycle | Result]:
        instance, job, meter, progress = self.instance, self.job, self.meter, self.progress
        routing, pinwheel = first_timetable(job, plans, meter), as_pinwheel(instance, job, progress)
        found: Cycle | Result | Refuted | None = yield from within(_HEAD_START, routing)
        found = found or (yield from crowded_stretch(instance, job, meter))
        if found is None:
            progress.note, self.method = "Searching for a timetable", "search"
            self.steps.append("That gave none at once, so other searches ran beside it.")
            searches: list[Search[Cycle | Result | Refuted | None]] = [routing, *[pinwheel] * 19]
            if not is_pinwheel(job):
                searches = [by_residues(job), *[routing] * 3, by_places(instance, job, progress)]
                share = 8 if instance.size <= _FEW_TASKS else 1
                searches += [pinwheel, *complete_searches(job, meter)] * share
            found = yield from race(searches)
        if isinstance(found, Refuted):
            return (yield from self._searched_no(found, pinwheel))
        if isinstance(found, Result) and found.status == "feasible":
            progress.answer = found = replace(found, reason=ONLY_A_RULE)
            return (yield from within(_AFTER_A_RULE, routing)) or found
        return found or Result(instance, "unknown", "search", not_found(instance, job))

    def _searched_no(self, no: Refuted, pinwheel: Search[Cycle | Result | None]) -> Search[Result]:
        """Word a no, and see whether pinwheel has a certificate for it."""
        self.steps.append("One of them went through every possibility.")
        tasks, others = (sorted(index + 1 for index in each) for each in no)
        reason, culprits = refutation(self.instance, tasks, others), sorted(tasks + others)
        result = Result(self.instance, "infeasible", "exhaustive search", reason, culprits=culprits)
        self.progress.answer = result
        proved = yield from within(_FOR_A_CERTIFICATE, pinwheel)
        certificate = proved.certificate if isinstance(proved, Result) else None
        return replace(result, certificate=certificate)

    def _publish(self, best: Improvement) -> None:
        instance, job, cycle = self.instance, self.job, best.cycle
        longest = longest_cycle(job)
        slow = [n for n, task in enumerate(job.tasks, 1) if task.deadline > AIM_EACH * longest]
        starts = [[slot + 1 for slot in route] for route in cycle.routes]
        self.progress.answer = Result(
            instance,
            "feasible",
            self.method,
            describe(instance, job, cycle, best.rank, best.least),
            steps=self.steps.copy(),
            timetable=Timetable(length=cycle.length, starts=starts),
            notes=[too_slow(instance, job, slow)] if slow and not job.fixed_length else [],
        )
