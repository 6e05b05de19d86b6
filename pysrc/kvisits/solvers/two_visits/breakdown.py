"""One Position Matching instance per cluster (Theorem 2), and the schedule that they add up to."""

from array import array
from collections.abc import Sequence
from itertools import accumulate, islice, pairwise
from operator import add, lt, ne

from kvisits.model.certificates import Certificate
from kvisits.model.instance import Instance
from kvisits.model.result import Clusters, Verdict
from kvisits.solvers.matching.answer import Matched, Refuted
from kvisits.solvers.matching.linear import match_two_values

from .clusters import cluster_starts, count_due, discretize, find_gaps, sort_tasks, zeros
from .one_visit import find_overload
from .reasons import Ranked, blame, why_block_fails

_FORCED = "There is only one way to place the primary visits, and it"
DISTINCT = Verdict("feasible", "distinct deadlines", f"{_FORCED} works.")
ONE_VALUE = Verdict("feasible", "one value", f"{_FORCED} works.")
TWO_VALUES = Verdict("feasible", "two values", "The rule for two deadline values finds a matching.")
IN_ORDER = Verdict("feasible", "deadline order", "Placing the tasks in order of deadline works.")
UNDECIDED = Verdict("unknown", "search", "The search of this cluster did not finish.")

_FORCED_FAILS = f"{_FORCED} leaves a secondary visit too late."
_FAILED = {
    DISTINCT: DISTINCT._replace(status="infeasible", reason=_FORCED_FAILS),
    ONE_VALUE: ONE_VALUE._replace(status="infeasible", reason=_FORCED_FAILS),
    TWO_VALUES: TWO_VALUES._replace(
        status="infeasible",
        reason="Every way to place the primary visits leaves a secondary visit too late.",
    ),
}


class Breakdown:
    """The clusters of an instance while they are being decided. See `Clusters` for the columns."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        tasks, deadlines = sort_tasks(instance.deadlines, 2 * instance.size)
        size = count_due(deadlines)
        self.tasks, self.set_aside = tasks[:size], tasks[size:].tolist()
        self.deadlines = deadlines[:size]
        self.positions = array("i", discretize(self.deadlines))
        self.targets = find_gaps(self.positions)
        self.starts = cluster_starts(self.positions)
        # Until a cluster is matched otherwise, its i-th deadline, position and target go together.
        self.primary, self.secondary = self.positions[:], self.targets[:]
        self.verdicts: list[Verdict] = []
        self.failure: Verdict | None = None
        self.certificate: Certificate | None = None

    def decide_linear_cases(self) -> None:
        """Give each cluster its verdict, or UNDECIDED if it needs a search. O(n).

        With distinct deadlines or one value, deadline order is the only matching (Lemma 8 and
        Observation 4). Elsewhere it is still worth a try.
        """
        deadlines = self.deadlines
        changes = array("i", accumulate(map(ne, deadlines, islice(deadlines, 1, None)), initial=0))
        late = bytes(map(lt, map(add, deadlines, self.positions), self.targets))
        next_late = late.find(1) if 1 in late else len(late)
        add_verdict = self.verdicts.append
        for start, end in pairwise(self.starts):
            values = changes[end - 1] - changes[start] + 1
            if values == end - start:
                verdict = DISTINCT
            elif values <= 2:
                verdict = ONE_VALUE if values == 1 else TWO_VALUES
            else:
                verdict = IN_ORDER
            if next_late < end:
                next_late = late.find(1, end) % (len(late) + 1)
                if verdict is IN_ORDER:
                    verdict = UNDECIDED
                elif verdict is not TWO_VALUES or not self._match_two_values(start, end):
                    verdict = _FAILED[verdict]
            add_verdict(verdict)

    def count_first_visits(self) -> bool:
        """Refute the first cluster if it reaches back past slot 1, which no other one can."""
        if not self.positions or self.positions[0] > 0:
            return False
        overload = find_overload(self.instance, self.tasks, self.deadlines)
        assert overload is not None
        self.verdicts[0] = Verdict("infeasible", "counting", overload.reason, overload.tasks)
        self.failure, self.certificate = self.verdicts[0], overload.certificate
        return True

    def matching_instance(self, cluster: int) -> tuple[list[int], list[int], list[int], int]:
        """Return a cluster's deadlines, positions and targets, and the rank of its first task."""
        start, end = self.starts[cluster : cluster + 2]
        deadlines, positions = self.deadlines[start:end], self.positions[start:end]
        return deadlines.tolist(), positions.tolist(), self.targets[start:end].tolist(), start

    def record(self, cluster: int, answer: Matched | Refuted) -> None:
        """Take in the answer to a cluster's Position Matching instance."""
        if isinstance(answer, Refuted):
            self._refute(cluster, answer)
        else:
            self._place(self.starts[cluster], answer.positions, answer.targets)
            reason = "The search found a matching."
            self.verdicts[cluster] = Verdict("feasible", answer.method, reason)

    def clusters(self) -> Clusters:
        """Return the clusters as they stand."""
        fixed = self.tasks, self.deadlines, self.positions, self.targets
        return Clusters(*fixed, self.primary[:], self.secondary[:], self.starts, self.verdicts[:])

    def schedule(self) -> list[int]:
        """Put each task at its position and its target, and those set aside at the end."""
        slots = zeros(2 * len(self.tasks) + 1)
        for task, position, target in zip(self.tasks, self.primary, self.secondary, strict=True):
            slots[position] = slots[target] = task
        schedule = slots[1:].tolist()
        for task in self.set_aside:
            schedule += (task, task)
        return schedule

    def _match_two_values(self, start: int, end: int) -> bool:
        matching = match_two_values(
            self.deadlines[start:end], self.positions[start:end], self.targets[start:end]
        )
        if matching is not None:
            self._place(start, *matching)
        return matching is not None

    def _place(self, start: int, positions: Sequence[int], targets: Sequence[int]) -> None:
        self.primary[start : start + len(positions)] = array("i", positions)
        self.secondary[start : start + len(targets)] = array("i", targets)

    def _refute(self, cluster: int, no: Refuted) -> None:
        ranked = Ranked(self.instance, self.tasks, self.deadlines, self.positions, self.targets)
        block = sorted(self.tasks[no.ranks.start : no.ranks.stop])
        self.verdicts[cluster] = Verdict(
            "infeasible", no.method, why_block_fails(ranked, no), block
        )
        # The first no speaks for the instance, unless a later one has the certificate it lacks.
        if self.failure is None or (self.certificate is None and no.certificate is not None):
            culprits, reason = blame(ranked, no)
            self.failure = Verdict("infeasible", no.method, reason, culprits)
            self.certificate = no.certificate
