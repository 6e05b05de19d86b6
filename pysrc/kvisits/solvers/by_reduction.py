"""Solve RN3DM and IN3DM through the paper's chain of reductions."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from kvisits.model.instance import Instance, valid_for
from kvisits.model.problems import IN3DM, RN3DM
from kvisits.model.result import Result
from kvisits.reductions.chain import reduction_chain

from .common.stepping import Progress, Search, inner
from .two_visits.solver import solve_two_visits


@valid_for(IN3DM, RN3DM)
def solve_by_reduction(instance: Instance, progress: Progress) -> Search[Result]:
    """Reduce to 2-Visits, solve that, and map its schedule back to triples."""
    chain = reduction_chain(instance)
    steps = [f"{step.title}: {step.note}" for step in chain]
    targets = [step.target for step in chain]
    method = "reduction to 2-Visits"
    unknown = Result(instance, "unknown", method, "", steps=steps, reductions=targets)
    progress.so_far = lambda: unknown
    last = yield from inner(partial(solve_two_visits, targets[-1]), progress, share_note=True)
    solved = replace(
        unknown, status=last.status, steps=[*steps, f"In that 2-Visits instance: {last.reason}"]
    )
    if last.schedule is None:
        how = "" if last.certificate else ", as exhaustive search shows"
        reason = f"No matching exists, since the equivalent 2-Visits instance is infeasible{how}."
        return replace(solved, reason=reason, certificate=last.certificate)
    solution: Sequence[Any] = last.schedule
    for step in reversed(chain):
        solution = step.back(solution)
    goal = f"sums to {instance.sigma:,}" if instance.kind is RN3DM else "reaches its target"
    reason = f"The equivalent 2-Visits instance has a schedule, and each triple from it {goal}."
    return replace(solved, reason=reason, matching=solution)
