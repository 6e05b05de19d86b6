"""What a reduction returns, and what the reductions share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NoReturn

from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_TASKS
from kvisits.model.problems import Problem
from kvisits.model.result import Triple


@dataclass(frozen=True)
class Reduction:
    """An equivalent instance, and the way back.

    `back` turns any solution of `target`, its triples or its slots, into one of the source.
    `title` names the step, and `note` says in a sentence what it did.
    """

    target: Instance
    back: Callable[[Sequence[Any]], list[Any]]
    title: str
    note: str


def trivial_no(target: Instance, title: str, why: str) -> Reduction:
    """Map an instance that is plainly a no to a fixed no."""

    def back(_: object) -> NoReturn:
        raise InputError("This instance is a no, so there is no solution to map back.")

    return Reduction(target, back, title, f"{why}, so a fixed no stands in for this trivial no.")


def with_targets(
    firsts: Sequence[int], seconds: Sequence[int], targets: Sequence[int]
) -> list[Triple]:
    """Give the pair with the i-th smallest sum the i-th smallest target. No other way is better."""
    by_sum = sorted(range(len(firsts)), key=lambda i: firsts[i] + seconds[i])
    target_of = dict(zip(by_sum, sorted(targets), strict=True))
    return [(firsts[i], seconds[i], target_of[i]) for i in range(len(firsts))]


def require_problem(instance: Instance, problem: Problem) -> None:
    """Refuse an instance of another problem, or of k-Visits with another k than 2."""
    if instance.kind is not problem or instance.k != 2:
        name = f"{problem.title} with k = 2" if "k" in problem.takes else problem.title
        raise InputError(f"This reduction starts from an instance of {name}.")


def require_size(tasks: int) -> None:
    """Refuse to build an instance that is past the limit."""
    if tasks > MAX_TASKS:
        raise InputError(
            f"The reduction needs an instance of {tasks:,} tasks. The limit is {MAX_TASKS:,} tasks."
        )
