"""Lay out a result for the page. Whatever has an entry per task goes in an array."""

from array import array
from typing import TYPE_CHECKING, TypedDict

from kvisits.model import result as model
from kvisits.model.problems import K_VISITS
from kvisits.model.result import Result, Status
from kvisits.write.exports import formats_for

from .schedules import Schedule, found

if TYPE_CHECKING:
    from .timetables import Plan


class Verdict(TypedDict):
    status: Status
    method: str
    reason: str


class Matching(TypedDict):
    tasks: "array[int]"
    rows: "list[array[float]]"
    picks: "list[array[float]] | None"


class Clusters(Matching):
    starts: "array[int]"
    verdictOf: "array[int]"
    verdicts: list[Verdict]


class Outcome(Verdict):
    seconds: float
    states: int
    steps: list[str]
    notes: list[str]
    certified: bool
    reduced: bool
    formats: list[str]
    maxVisits: int | str | None
    atLeast: int | None
    culprits: "array[int]"
    setAside: "array[int]"
    schedule: Schedule | None
    clusters: Clusters | None
    matching: Matching | None
    timetable: "Plan | None"


class Shortfall(TypedDict):
    triples: "list[array[float]]"
    caption: str


def outcome(result: Result, told: list[str]) -> Outcome:
    """Return everything that the page shows of a result, but for the notes already `told`."""
    instance = result.instance
    clusters = result.clusters if instance.kind is K_VISITS and instance.k == 2 else None
    schedule, plan = found(result), None
    if result.timetable:
        from . import timetables

        schedule = timetables.strip(instance, result.timetable)
        plan = timetables.plan(instance, result.timetable)
    return {
        "status": result.status,
        "method": result.method,
        "reason": result.reason,
        "seconds": result.seconds,
        "states": result.states,
        "steps": list(result.steps or ()),
        "notes": [note for note in result.notes if note not in told],
        "certified": result.certificate is not None,
        "reduced": bool(instance.numbers),
        "formats": formats_for(result),
        "maxVisits": result.max_visits,
        "atLeast": result.at_least,
        "culprits": array("i", result.culprits or ()),
        "setAside": array("i", result.set_aside or ()),
        "schedule": schedule,
        "timetable": plan,
        "clusters": None if clusters is None else _clusters(clusters),
        "matching": _matching(result) if instance.kind.answer == "matching" else None,
    }


def shortfall(result: Result, cluster: int) -> Shortfall | None:
    """Return the best pairing for the targets at fault in one cluster, as three columns."""
    from kvisits.solvers.two_visits.shortfall import find_shortfall

    short = find_shortfall(result, cluster)
    if short is None:
        return None
    columns = [array("d", [triple[row] for triple in short.triples]) for row in range(3)]
    aside = "" if short.triples else " The positions below 1 would lie before the first slot."
    return {"triples": columns, "caption": short.caption + aside}


def _clusters(clusters: model.Clusters) -> Clusters:
    # A million clusters share a handful of verdicts, so each is sent once.
    places: dict[tuple[Status, str, str], int] = {}
    verdict_of = array("i", [places.setdefault(v[:3], len(places)) for v in clusters.verdicts])
    return {
        "tasks": array("i", clusters.tasks),
        "rows": [array("d", r) for r in (clusters.deadlines, clusters.positions, clusters.targets)],
        "picks": [array("d", clusters.primary), array("d", clusters.secondary)],
        "starts": array("i", clusters.starts),
        "verdictOf": verdict_of,
        "verdicts": [{"status": s, "method": m, "reason": r} for s, m, r in places],
    }


def _matching(result: Result) -> Matching:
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
