"""Lay out instances and results for drawing. Whatever has an entry per task goes in an array."""

from array import array
from itertools import chain
from typing import Any

from kvisits.model.density import compare_density, density
from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.problems import VAR_K_VISITS
from kvisits.model.result import Clusters, Result, Unproved
from kvisits.write.link import write_fragment

from . import schedules

View = dict[str, Any]

# Firefox takes no address much longer than this.
_LONGEST_FRAGMENT = 1_000_000


def tasks(instance: Instance) -> View:
    """Return an instance, with `width` values for each task."""
    values = instance.deadlines or instance.numbers or tuple(chain.from_iterable(instance.rows))
    return {
        "problem": instance.problem,
        "k": instance.k,
        "count": instance.size,
        "width": len(values) // instance.size,
        "values": array("d", values),
        "thresholds": array("d", instance.thresholds),
        "targets": array("d", instance.targets),
        "names": instance.names,
        "slot": instance.slot,
        "density": _density(instance),
    }


def fragment(instance: Instance) -> str:
    """Return the fragment of a link to the instance, or "" if no address can hold it."""
    try:
        text = write_fragment(instance)
    except InputError:
        return ""
    return text if len(text) <= _LONGEST_FRAGMENT else ""


def outcome(result: Result) -> View:
    """Return everything that the page shows of a result."""
    instance = result.instance
    return {
        "status": result.status,
        "method": result.method,
        "reason": result.reason,
        "seconds": result.seconds,
        "states": result.states,
        "steps": list(result.steps or ()),
        "certified": result.certificate is not None,
        "maxVisits": result.max_visits,
        "atLeast": result.at_least,
        "culprits": array("i", result.culprits or ()),
        "setAside": array("i", result.set_aside or ()),
        "schedule": schedules.found(result),
        "clusters": None if result.clusters is None else _clusters(result.clusters),
        "matching": _matching(result) if instance.kind.answer == "matching" else None,
    }


def explanation(result: Result) -> View:
    """Return the conflict and the repairs, and which of their tasks are not settled."""
    unproved = result.unproved or Unproved((), ())
    return {
        "conflict": array("i", result.conflict or ()),
        "repairs": [repair._asdict() for repair in result.repairs or ()],
        "unprovedConflict": array("i", unproved.conflict),
        "unprovedRepairs": array("i", unproved.repairs),
    }


def _density(instance: Instance) -> str | None:
    """Round the density, but never to exactly 1, where the answer for pinwheel turns."""
    if instance.kind.answer == "matching" or instance.kind is VAR_K_VISITS:
        return None
    deadlines = instance.deadlines or [after for _, after in instance.rows]
    text = f"{density(deadlines):.3g}"
    if text == "1":
        return ("just under 1", "exactly 1", "just over 1")[compare_density(deadlines, 1) + 1]
    return f"{float(text):,.0f}" if "e+" in text else text


def _clusters(clusters: Clusters) -> View:
    # A million clusters share a handful of verdicts, so each is sent once.
    places: dict[tuple[str, str, str], int] = {}
    verdict_of = array("i", [places.setdefault(v[:3], len(places)) for v in clusters.verdicts])
    return {
        "tasks": array("i", clusters.tasks),
        "rows": [array("d", r) for r in (clusters.deadlines, clusters.positions, clusters.targets)],
        "picks": [array("d", clusters.primary), array("d", clusters.secondary)],
        "starts": array("i", clusters.starts),
        "verdictOf": verdict_of,
        "verdicts": [{"status": s, "method": m, "reason": r} for s, m, r in places],
    }


def _matching(result: Result) -> View:
    """Return the three sorted rows of a matching problem, and what each first entry picked."""
    from kvisits.solvers.two_visits.clusters import discretize

    instance = result.instance
    values = instance.deadlines or instance.numbers
    order = sorted(range(1, instance.size + 1), key=lambda task: values[task - 1])
    first = sorted(values)
    one_to_n = range(1, instance.size + 1)
    second = discretize(first) if instance.deadlines else one_to_n
    triples = [result.matching[task - 1] for task in order] if result.matching else []
    return {
        "tasks": array("i", order),
        "rows": [array("d", row) for row in (first, second, sorted(instance.targets) or one_to_n)],
        "picks": [array("d", [t[place] for t in triples]) for place in (1, 2)] if triples else None,
    }
