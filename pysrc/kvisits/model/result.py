"""What solving returns, as frozen data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypedDict, overload

from .instance import Instance
from .limits import FORMAT_VERSION

Status = Literal["feasible", "infeasible", "unknown"]
Triple = tuple[int, int, int]


class Verdict(NamedTuple):
    """The answer for one cluster. `culprits` are the tasks that a no is about."""

    status: Status
    method: str
    reason: str = ""
    culprits: Sequence[int] = ()


@dataclass(frozen=True)
class Cluster:
    """One cluster of a 2-Visits instance, with its tasks in order of deadline.

    `matching` has a (deadline, position, target) triple for each task, if the cluster is feasible.
    """

    tasks: Sequence[int]
    positions: Sequence[int]
    targets: Sequence[int]
    status: Status
    method: str
    reason: str
    culprits: Sequence[int]
    matching: Sequence[Triple] | None

    def to_dict(self) -> dict[str, Any]:
        """Return the cluster as JSON data."""
        data = {**vars(self), "culprits": list(self.culprits)}
        if data.pop("matching") is not None:
            data["matching"] = list(map(list, self.matching or ()))
        return data


@dataclass(frozen=True, repr=False)
class Clusters(Sequence[Cluster]):
    """All clusters, kept as columns because there may be a million of them.

    The first six columns have an entry per task, in order of deadline, and cluster i owns the
    entries from starts[i] up to starts[i + 1]. `primary` and `secondary` are the position and the
    target that each task was matched with; they mean nothing in a cluster that is not feasible.
    """

    tasks: Sequence[int]
    deadlines: Sequence[int]
    positions: Sequence[int]
    targets: Sequence[int]
    primary: Sequence[int]
    secondary: Sequence[int]
    starts: Sequence[int]
    verdicts: Sequence[Verdict]

    def __len__(self) -> int:
        return len(self.verdicts)

    @overload
    def __getitem__(self, index: int) -> Cluster: ...
    @overload
    def __getitem__(self, index: slice) -> list[Cluster]: ...
    def __getitem__(self, index: int | slice) -> Cluster | list[Cluster]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        index = range(len(self))[index]
        part = slice(self.starts[index], self.starts[index + 1])
        verdict = self.verdicts[index]
        matching = None
        if verdict.status == "feasible":
            columns = self.deadlines[part], self.primary[part], self.secondary[part]
            matching = list(zip(*columns, strict=True))
        tasks, positions, targets = self.tasks[part], self.positions[part], self.targets[part]
        return Cluster(list(tasks), list(positions), list(targets), *verdict, matching)


class Timetable(TypedDict):
    """A cycle of `length` slots, with the ascending slots in which each task's visits start."""

    length: int
    starts: list[list[int]]


class Repair(NamedTuple):
    """Giving `task` this deadline, and changing nothing else, makes the instance feasible."""

    task: int
    deadline: int


class Unproved(NamedTuple):
    """What a time limit left open in an explanation.

    `conflict` lists the tasks that might not be needed in the conflict. `repairs` lists the tasks
    whose repair might not be the least, or that might have one though none is given. For a
    timetable, `capacity` and `slot` say the same of `least_capacity` and `longest_slot`.
    """

    conflict: Sequence[int]
    repairs: Sequence[int]
    capacity: bool = False
    slot: bool = False


@dataclass(frozen=True, repr=False)
class Result:
    """The answer to one instance. Slots and tasks count from 1; docs/library.md has each field."""

    instance: Instance
    status: Status
    method: str
    reason: str
    seconds: float = field(default=0.0, compare=False)
    states: int = 0
    steps: Sequence[str] | None = None
    schedule: Sequence[int] | None = None
    prefix: Sequence[int] | None = None
    cycle: Sequence[int] | None = None
    rule: Mapping[str, Any] | None = None
    max_visits: int | Literal["infinity"] | None = None
    at_least: int | None = None
    matching: Sequence[Triple] | None = None
    clusters: Clusters | None = None
    set_aside: Sequence[int] | None = None
    culprits: Sequence[int] | None = None
    certificate: Mapping[str, Any] | None = None
    reductions: Sequence[Instance] | None = None
    conflict: Sequence[int] | None = None
    repairs: Sequence[Repair] | None = None
    unproved: Unproved | None = None
    timetable: Timetable | None = None
    least_capacity: int | Sequence[int] | None = None
    longest_slot: str | None = None
    notes: Sequence[str] = field(default_factory=list, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """Return the result as JSON data, without the fields that do not apply."""
        data: dict[str, Any] = {"version": FORMAT_VERSION}
        data |= {name: _json(value) for name, value in vars(self).items() if value is not None}
        if self.rule is not None:
            data.setdefault("cycle", None)
        if not self.notes:
            del data["notes"]
        return data

    def __repr__(self) -> str:
        return f"<Result {self.status}: {self.reason}>"

    # The writers import this module, so these two hooks import theirs only when called.
    def __str__(self) -> str:
        from kvisits.write.report import write_report

        return write_report(self)

    def _repr_svg_(self) -> str:
        from kvisits.write.picture.svg import write_svg

        return write_svg(self)


def _json(value: object) -> Any:
    if isinstance(value, Instance | Cluster):
        return value.to_dict()
    if isinstance(value, Repair | Unproved):
        return {name: _json(part) for name, part in value._asdict().items() if part is not False}
    if isinstance(value, Sequence) and not isinstance(value, str):
        return list(value) if not value or type(value[0]) is int else list(map(_json, value))
    return value
