"""Put the answers to k-Visits and Var-k-Visits into words."""

from dataclasses import replace

from kvisits.model.certificates import Certificate, Demand
from kvisits.model.instance import Instance
from kvisits.model.result import Result, Status
from kvisits.model.words import count, name_tasks

from .demand import Overload
from .tasks import Tasks

NO_CERTIFICATE = "The proof is too long for a certificate."

_HOW = {
    "round robin": "No deadline is below the number of tasks, so the tasks simply take turns.",
    "taking turns": "The tasks fall into groups that take turns, each after the one before it.",
    "latest free slots": (
        "From the tightest task on, each visit took the latest free slot that was in time,"
        " and the idle slots were closed up."
    ),
    "most urgent first": "Each slot went to the task that was due first.",
    "2-Visits": "The 2-Visits solver placed the first two visits of the tasks that were left.",
    "pinwheel schedule": "A schedule that goes on for ever was cut to the visits needed.",
    "repeated cycles": (
        "The tight tasks repeat a cycle that finishes one of them soonest, which makes room for"
        " the loose ones."
    ),
    "search": "A search through the orders of visits found one that meets every deadline.",
}


class Reasons:
    """Makes the results for one instance, each with the sentences on what was tried before."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self._steps: list[str] = []

    def note(self, step: str) -> None:
        """Record a step that did not decide the instance."""
        self._steps.append(step)

    def note_core(self, core: Tasks) -> None:
        """Record what was set aside."""
        if core.k < self.instance.k:
            self.note(
                f"Deadlines after visit {core.k:,} are loose enough for taking turns,"
                " so those visits were set aside for the end."
            )
        if loose := self.instance.size - core.size:
            self.note(f"Set aside {count(loose, 'loose task')} that can wait until the end.")

    def yes(self, method: str, schedule: list[int]) -> Result:
        """Return the result for a schedule."""
        k = self.instance.k
        visits = {1: "its visit", 2: "both visits"}.get(k, f"all {k:,} visits")
        result = self._result(
            "feasible", method, f"Every task gets {visits} in time.", _HOW[method]
        )
        return replace(result, schedule=schedule)

    def overloaded(self, overload: Overload, tasks: Tasks) -> Result:
        """Return the no that counting proves."""
        culprits = sorted(tasks.numbers[: overload.size])
        reason = (
            f"There is no room for {name_tasks(self.instance, culprits)} together: they need"
            f" {overload.visits:,} visits by slot {overload.slot:,}, and a slot holds only one."
        )
        step = "Even if every visit comes as late as it may, more are due by that slot than fit."
        certificate: Demand = {"kind": "demand", "slot": overload.slot, "visits": overload.visits}
        result = self._result("infeasible", "counting", reason, step)
        return replace(result, culprits=culprits, certificate=certificate)

    def not_even_two(self, two_visits: Result) -> Result:
        """Return the no that follows from one for 2-Visits."""
        lead = "Even two visits each are impossible"
        if any(row[0] != row[1] for row in self.instance.rows):
            lead += ", also with the longer of each task's first two deadlines for both"
        step = "Any schedule would contain one for the first two visits, and there is none."
        reason = f"{lead}. {two_visits.reason}"
        result = self._result("infeasible", "2-Visits", reason, step)
        return replace(result, culprits=two_visits.culprits, certificate=two_visits.certificate)

    def exhausted(self, tasks: Tasks) -> Result:
        """Return the no of a search through these tasks' visits."""
        everyone = tasks.size == self.instance.size
        culprits = None if everyone else sorted(tasks.numbers)
        who = "the tasks" if culprits is None else name_tasks(self.instance, culprits)
        reason = (
            f"An exhaustive search shows that {who} cannot get"
            f" {'even ' * (tasks.k < self.instance.k)}{count(tasks.k, 'visit')} each in time."
        )
        step = "The search ruled out every order of visits: each one misses a deadline."
        result = self._result("infeasible", "exhaustive search", reason, step)
        return replace(result, culprits=culprits)

    def proved(self, no: Result, certificate: Certificate | None) -> Result:
        """Add its certificate to the no of a search, or else say that it has none."""
        if certificate is None:
            return replace(no, reason=f"{no.reason} {NO_CERTIFICATE}")
        return replace(no, certificate=certificate)

    def undecided(self) -> Result:
        """Return the result of a search that goes no further."""
        return self._result("unknown", "search", "")

    def too_large(self) -> Result:
        """Return the result when no method is left."""
        reason = "No quick method decides this, and a full search would need too much memory."
        return self._result("unknown", "search", reason)

    def _result(self, status: Status, method: str, reason: str, *last: str) -> Result:
        return Result(self.instance, status, method, reason, steps=[*self._steps, *last])
