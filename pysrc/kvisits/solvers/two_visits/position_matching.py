"""Position Matching as a problem of its own."""

from kvisits.model.instance import Instance, valid_for
from kvisits.model.problems import POSITION_MATCHING
from kvisits.model.result import Result
from kvisits.model.words import listing
from kvisits.solvers.common.stepping import Progress, Search
from kvisits.solvers.matching.answer import Refuted
from kvisits.solvers.matching.portfolio import match

from .clusters import discretize
from .reasons import why_no_matching


@valid_for(POSITION_MATCHING)
def solve_position_matching(instance: Instance, progress: Progress) -> Search[Result]:
    """Decide Position Matching. The i-th triple of a yes holds the i-th deadline as given."""
    order = sorted(range(instance.size), key=instance.deadlines.__getitem__)
    deadlines = [instance.deadlines[index] for index in order]
    positions = discretize(deadlines)
    steps = [f"The positions are the discretized sequence of the deadlines: {listing(positions)}."]
    answer = yield from match(deadlines, positions, sorted(instance.targets), 0, progress)
    if isinstance(answer, Refuted):
        culprits = sorted(order[rank] + 1 for rank in answer.ranks)
        return Result(
            instance,
            "infeasible",
            answer.method,
            why_no_matching(answer, instance.size),
            steps=steps,
            culprits=culprits,
            certificate=answer.certificate,
        )
    triples = zip(deadlines, answer.positions, answer.targets, strict=True)
    matching = [triple for _, triple in sorted(zip(order, triples, strict=True))]
    reason = "Every deadline gets a position at or below it, and each sum reaches its own target."
    return Result(instance, "feasible", answer.method, reason, steps=steps, matching=matching)
