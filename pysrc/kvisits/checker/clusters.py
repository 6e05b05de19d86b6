"""Judge the clusters of a 2-Visits result against the instance and the answer."""

from collections.abc import Iterator, Sequence
from operator import add, ge

from kvisits.model.instance import Instance
from kvisits.model.result import Cluster, Result
from kvisits.model.words import listing

from .errors import require
from .evident import matches_in_order
from .parts import Part, within_bounds
from .two_visits import matching_instance


def check_clusters(result: Result) -> Iterator[str]:
    """Refuse clusters that are false, and name those whose no stays open."""
    if result.clusters is None and result.set_aside is None:
        return
    instance = result.instance
    whole = Part(*matching_instance(instance, 2))
    longest = max(whole.deadlines, default=0)
    last = [task for task, deadline in enumerate(instance.deadlines, 1) if deadline > longest]
    require(
        result.set_aside is None or sorted(result.set_aside) == last,
        "The tasks set aside are not those that can wait until the end.",
    )
    if result.clusters is None:
        return
    start, statuses, unconfirmed = 0, set[str](), []
    for number, cluster in enumerate(result.clusters, 1):
        end = _end_of_run(whole.positions, start)
        part = Part(*(column[start:end] for column in whole))
        _check_members(instance, cluster, part, number)
        statuses.add(cluster.status)
        if cluster.status == "feasible":
            _check_triples(cluster, part, number)
        else:
            require(cluster.matching is None, f"Cluster {number:,} is no yes, yet has a matching.")
        if cluster.status == "infeasible" and part.positions[0] >= 1:
            require(not matches_in_order(part), f"Cluster {number:,} is feasible after all.")
            if within_bounds(part) and not _is_certified(result, start, end):
                unconfirmed.append(number)
        start = end
    require(start == len(whole.positions), "Some clusters are missing.")
    overall = next((each for each in ("infeasible", "unknown") if each in statuses), "feasible")
    require(overall == result.status, f"The clusters say {overall}, and the result does not.")
    if unconfirmed:
        yield f"the no of cluster{'s' * (len(unconfirmed) > 1)} {listing(unconfirmed)}"


def _end_of_run(positions: Sequence[int], start: int) -> int:
    require(start < len(positions), "There are more clusters than the instance has.")
    end = start + 1
    while end < len(positions) and positions[end] == positions[end - 1] + 1:
        end += 1
    return end


def _check_members(instance: Instance, cluster: Cluster, part: Part, number: int) -> None:
    # Equal deadlines share a cluster, so no task can stand in two clusters that pass this.
    tasks = set(cluster.tasks)
    require(
        all(1 <= task <= instance.size for task in tasks)
        and len(tasks) == len(cluster.tasks)
        and [instance.deadlines[task - 1] for task in cluster.tasks] == part.deadlines
        and (list(cluster.positions), list(cluster.targets)) == part[1:],
        f"Cluster {number:,} does not have the tasks, positions and targets of the instance.",
    )
    require(
        tasks.issuperset(cluster.culprits)
        and (cluster.status == "infeasible" or not cluster.culprits),
        f"Cluster {number:,} blames tasks that it cannot blame.",
    )


def _check_triples(cluster: Cluster, part: Part, number: int) -> None:
    columns = list(zip(*cluster.matching or (), strict=True))
    require(
        tuple(map(sorted, columns)) == part
        and part.positions[0] >= 1
        and all(map(ge, columns[0], columns[1]))
        and all(map(ge, map(add, columns[0], columns[1]), columns[2])),
        f"Cluster {number:,} has no valid matching to show.",
    )


def _is_certified(result: Result, start: int, end: int) -> bool:
    """Say whether the certificate, which is confirmed by now, is about these ranks alone."""
    proof = result.certificate or {}
    is_about_ranks = proof.get("kind") in ("largest-sums", "smallest-sums", "weights", "cases")
    return is_about_ranks and start < proof["first"] and proof["last"] <= end
