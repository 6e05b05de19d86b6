"""2-Visits: decide every cluster, the linear cases first and the rest side by side."""

from collections.abc import Iterable
from itertools import islice

from kvisits.model.instance import Instance, valid_for
from kvisits.model.problems import K_VISITS
from kvisits.model.result import Result, Status
from kvisits.model.words import count
from kvisits.solvers.common.stepping import Progress, Search, race, until, within

from .breakdown import UNDECIDED, Breakdown

# Of the linear cases that fail, this many get a reason of their own; the rest share one.
_MOST_EXPLAINED = 100
# After a no, the other clusters still get some steps, so that they have a status too.
_STEPS_AFTER_NO = 100
_STEPS_AFTER_NO_PER_CLUSTER = 8


@valid_for(K_VISITS)
def solve_two_visits(instance: Instance, progress: Progress) -> Search[Result]:
    """Decide 2-Visits. O(n) if each cluster has distinct deadlines or at most two values."""
    progress.note = "Finding the clusters"
    breakdown = Breakdown(instance)
    yield
    breakdown.decide_linear_cases()
    first = int(breakdown.count_first_visits())
    verdicts = breakdown.verdicts
    unsettled = [i for i in range(first, len(verdicts)) if verdicts[i].status != "feasible"]
    if unsettled:
        failed = islice((i for i in unsettled if verdicts[i] is not UNDECIDED), _MOST_EXPLAINED)
        yield from _search(breakdown, failed, progress)
        progress.so_far = lambda: _result(breakdown)
        undecided = [i for i in unsettled if verdicts[i] is UNDECIDED]
        search = _search(breakdown, undecided, progress)
        yield from until(lambda: breakdown.failure, search)
        yield from within(_STEPS_AFTER_NO + _STEPS_AFTER_NO_PER_CLUSTER * len(undecided), search)
    return _result(breakdown)


def _search(breakdown: Breakdown, clusters: Iterable[int], progress: Progress) -> Search[None]:
    """Give the clusters a step each in turn, so that a quick no never waits for a slow yes."""

    def decide(cluster: int) -> Search[None]:
        from kvisits.solvers.matching.portfolio import match

        answer = yield from match(*breakdown.matching_instance(cluster), progress)
        breakdown.record(cluster, answer)

    return race(map(decide, clusters))


def _result(breakdown: Breakdown) -> Result:
    failure, verdicts = breakdown.failure, breakdown.verdicts
    status: Status
    if failure is not None:
        status, method, reason = "infeasible", failure.method, failure.reason
    elif undecided := sum(verdict is UNDECIDED for verdict in verdicts):
        status, method = "unknown", UNDECIDED.method
        reason = f"Still undecided: {undecided:,} of {count(len(verdicts), 'cluster')}."
    else:
        status, reason = "feasible", "Every task gets both visits in time."
        method = (
            ", ".join(dict.fromkeys(verdict.method for verdict in verdicts)) or "loose deadlines"
        )
    return Result(
        breakdown.instance,
        status,
        method,
        reason,
        schedule=breakdown.schedule() if status == "feasible" else None,
        clusters=breakdown.clusters(),
        set_aside=sorted(breakdown.set_aside),
        culprits=failure.culprits if failure else None,
        certificate=breakdown.certificate,
    )
