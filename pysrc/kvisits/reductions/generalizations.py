"""2-Visits to the two problems with varying deadlines (Theorems 9 and 10).

After two visits each deadline becomes 3n, which a round robin always meets.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_SLOTS
from kvisits.model.problems import K_VISITS, THRESHOLD, VAR_K_VISITS

from .reduction import Reduction, require_problem

_NOTE = "Each task keeps its deadline for two visits, and has the deadline {:,} after that."


def two_visits_to_var_k_visits(instance: Instance, k: int = 3) -> Reduction:
    """Give every task k - 2 more visits that a round robin always makes in time."""
    require_problem(instance, K_VISITS)
    if not 2 <= k <= MAX_SLOTS // instance.size:
        raise InputError(f"k must be at least 2, and stay within the limit of {MAX_SLOTS:,} slots.")
    loose = 3 * instance.size
    rows = tuple((d, d, *[loose] * (k - 2)) for d in instance.deadlines)
    target = replace(instance, problem=VAR_K_VISITS.name, deadlines=(), rows=rows)
    return Reduction(target, _first_two_visits, "2-Visits to Var-k-Visits", _NOTE.format(loose))


def two_visits_to_threshold_pinwheel(instance: Instance) -> Reduction:
    """Give every task the threshold 2. `back` takes the prefix followed by two cycles."""
    require_problem(instance, K_VISITS)
    loose = 3 * instance.size
    rows, twos = tuple((d, loose) for d in instance.deadlines), (2,) * instance.size
    target = replace(instance, problem=THRESHOLD.name, deadlines=(), rows=rows, thresholds=twos)
    title = "2-Visits to Threshold Pinwheel"
    return Reduction(target, _first_two_visits, title, _NOTE.format(loose))


def _first_two_visits(slots: Sequence[int]) -> list[int]:
    """Drop all later visits, which only shortens the waits that remain."""
    made: Counter[int] = Counter()
    schedule = []
    for task in slots:
        made[task] += 1
        if made[task] <= 2:
            schedule.append(task)
    return schedule
