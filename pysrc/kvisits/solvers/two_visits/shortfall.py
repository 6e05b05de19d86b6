"""The numbers behind a cluster's no, for drawing it."""

from bisect import bisect_right
from typing import NamedTuple

from kvisits.model.problems import POSITION_MATCHING
from kvisits.model.result import Result, Triple
from kvisits.model.words import count
from kvisits.solvers.common.stepping import finish
from kvisits.solvers.matching.part import Part
from kvisits.solvers.matching.refutation import best_pairs, sum_bound
from kvisits.solvers.matching.simplify import late_blocks, simplify_block

from .clusters import discretize
from .reasons import sums_fall_short

_ONE_TRY = "No pairing reaches all of these targets. This one spreads the sums most evenly."


class Shortfall(NamedTuple):
    """A `SumBound` with a caption, or one of two other kinds.

    "pairing": no sum bound fails. The triples are one try, and the totals those of its first miss.
    "first visits": `need` first visits are due by slot `have`, and there are no triples.
    """

    kind: str
    triples: list[Triple]
    need: int
    have: int
    caption: str


def find_shortfall(result: Result, cluster: int = 0) -> Shortfall | None:
    """Return why a cluster, or a Position Matching instance, fails. None if it does not."""
    instance = result.instance
    if result.clusters:
        chosen = result.clusters[cluster]
        if chosen.status != "infeasible":
            return None
        tasks, culprits = chosen.tasks, set(chosen.culprits)
        deadlines = [instance.deadlines[task - 1] for task in tasks]
        whole = Part(deadlines, list(chosen.positions), list(chosen.targets))
        if whole.positions[0] < 1:
            return _too_many_first_visits(deadlines)
    elif instance.kind is POSITION_MATCHING and result.status == "infeasible":
        tasks = sorted(range(1, instance.size + 1), key=lambda task: instance.deadlines[task - 1])
        deadlines, culprits = sorted(instance.deadlines), set(result.culprits or ())
        whole = Part(deadlines, discretize(deadlines), sorted(instance.targets))
    else:
        return None
    blocks = [ends for ends in late_blocks(*whole) if not culprits or tasks[ends[0]] in culprits]
    for block in blocks:
        if not isinstance(left := finish(simplify_block(whole.between(*block), [])), list):
            bound = sum_bound(left)
            return Shortfall(*bound, sums_fall_short(bound))
    triples = best_pairs(whole.between(*blocks[0]), nested=True) if blocks else []
    misses = (Shortfall("pairing", triples, t, d + a, _ONE_TRY) for d, a, t in triples if d + a < t)
    return next(misses, None)


def _too_many_first_visits(deadlines: list[int]) -> Shortfall:
    slot = next(d for rank, d in enumerate(deadlines, 1) if d < rank)
    due = bisect_right(deadlines, slot)
    caption = f"{due:,} first visits do not fit in {count(slot, 'slot')}."
    return Shortfall("first visits", [], due, slot, caption)
