"""Turn what the exhaustive searches find into results: the verdict first, then its certificate."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from kvisits.model.density import density
from kvisits.model.instance import Instance
from kvisits.model.problems import THRESHOLD
from kvisits.model.result import Result
from kvisits.model.search_proofs import Nogoods, most_rows
from kvisits.model.words import name_tasks
from kvisits.solvers.common.stepping import Progress, Search

from .free_slots import search_free_slots
from .nests import scheduled
from .nogood_search import NogoodLog

_NO_CERTIFICATE = "The search was too large for a certificate."


def exhausted(
    instance: Instance, log: NogoodLog, steps: list[str], progress: Progress
) -> Search[Result]:
    """Return the no of a nogood search of the whole instance, given its log."""
    steps.append("Every order of visits misses a deadline sooner or later.")
    reason = "An exhaustive search shows that every schedule misses a deadline some time."
    no = Result(instance, "infeasible", "exhaustive search", reason, steps=steps)
    yield from _announce(no, progress)
    if (rows := (yield from log.trimmed())) is None:
        return certified(no, None)
    if instance.kind is THRESHOLD:
        return certified(no, Nogoods(kind="nogoods", rows=rows))
    return certified(no, Nogoods(kind="nogoods", deadlines=sorted(instance.deadlines), rows=rows))


def decide_by_free_slots(
    instance: Instance, tasks: Sequence[int], steps: list[str], progress: Progress
) -> Search[Result | None]:
    """Run the free-slots search on a pinwheel instance, whose tasks are given tightest first."""
    deadlines = sorted(instance.deadlines)
    outcome = yield from search_free_slots(deadlines, tasks, progress)
    if outcome is None:
        return None
    if isinstance(outcome, list):
        steps.append("A search for the least wasteful visits came to a stretch that can repeat.")
        return scheduled(instance, "search", [], outcome)
    size, rows = len(outcome["deadlines"]) - 1, outcome["rows"]
    core, others = sorted(tasks[:size]), tasks[size:]
    steps.append(
        f"Apart from the {size} tightest tasks, the deadlines need {density(deadlines[size:]):.3g}"
        f" of all slots, and one in every {deadlines[size]:,}. Those {size} never leave that free."
    )
    reason = (
        f"No way of keeping {name_tasks(instance, core)} in time leaves enough slots free"
        f" for {name_tasks(instance, others)}, as an exhaustive search shows."
    )
    no = Result(instance, "infeasible", "free slots", reason, steps=steps, culprits=sorted(tasks))
    yield from _announce(no, progress)
    moves = len(rows[0]) - size - 3
    return certified(no, outcome if len(rows) <= most_rows(size + 1, moves) else None)


def _announce(no: Result, progress: Progress) -> Search[None]:
    """Let the driver have a verdict before its certificate is written and checked."""
    progress.answer, progress.note = no, "Writing the certificate"
    yield


def certified(no: Result, certificate: Mapping[str, object] | None) -> Result:
    """Return a no with its certificate, or with the reason why it has none."""
    if certificate is None:
        return replace(no, reason=f"{no.reason} {_NO_CERTIFICATE}")
    return replace(no, certificate=certificate)
