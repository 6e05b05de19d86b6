"""One valid instance of one problem, as frozen data."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from .errors import InputError, brief
from .fields import FIELDS
from .limits import MAX_SLOTS
from .problems import (
    DEFAULT,
    POSITION_MATCHING,
    PROBLEMS,
    RN3DM,
    THRESHOLD,
    VAR_K_VISITS,
    Problem,
    find_problem,
)

P = ParamSpec("P")
T = TypeVar("T")


@dataclass(frozen=True, repr=False)
class Instance:
    """One valid instance of one problem, with tasks in the order in which the user gave them.

    `rows` holds the deadlines of the problems that give a task several, and is written as
    `deadlines` in JSON. `k` is the number of visits in the two finite visit problems.
    `slot` is the real length of a slot, such as "50 ms". The fields after it belong to timetables;
    empty `min_gaps` and `lengths` mean 1 for each task.
    """

    problem: str = DEFAULT.name
    deadlines: tuple[int, ...] = ()
    k: int = 2
    rows: tuple[tuple[int, ...], ...] = ()
    thresholds: tuple[int, ...] = ()
    numbers: tuple[int, ...] = ()
    targets: tuple[int, ...] = ()
    names: tuple[str, ...] | None = None
    slot: str | None = None
    min_gaps: tuple[int, ...] = ()
    lengths: tuple[int, ...] = ()
    capacity: int | tuple[int, ...] = 1
    cycle_length: int | None = None
    start: str | None = None

    def __post_init__(self) -> None:
        kind = find_problem(self.problem)
        values = vars(self)
        if "k" not in kind.takes:  # Any k is let through, so that `replace` can change the problem.
            values["k"] = FIELDS["k"].absent
        for name, value in list(values.items())[1:]:
            field = FIELDS[name]
            if value is None and name != "k":
                values[name] = field.absent
            elif value is not field.absent:
                values[name] = value = field.clean(field, value)
                if name not in kind.fields and value != field.absent:
                    plural = "s" * field.per_task
                    raise InputError(f"{kind.title} takes no {field.noun}{plural}.")
        _validate_sizes(self)
        if kind is VAR_K_VISITS:
            values["k"] = len(self.rows[0])
        _validate_definition(self)

    @property
    def kind(self) -> Problem:
        """The problem's row in the table of problems."""
        return PROBLEMS[self.problem]

    @property
    def size(self) -> int:
        """The number of tasks, the paper's n."""
        return len(getattr(self, self.kind.needs[0]))

    @property
    def sigma(self) -> int:
        """The sum that every triple of an RN3DM instance must reach."""
        return sum(self.numbers) // self.size + self.size + 1

    def label(self, task: int) -> str:
        """Return the name of a task (counted from 1), or "task 3" if it has none."""
        return (self.names[task - 1] if self.names else "") or f"task {task}"

    def deadline(self, task: int, visit: int) -> int:
        """Return the longest wait allowed before a visit. Tasks and visits count from 1."""
        if self.deadlines:
            return self.deadlines[task - 1]
        if self.thresholds:
            return self.rows[task - 1][visit > self.thresholds[task - 1]]
        return self.rows[task - 1][visit - 1]

    def to_dict(self) -> dict[str, Any]:
        """Return the instance as JSON data."""
        data: dict[str, Any] = {"problem": self.problem}
        for name, field in FIELDS.items():
            value = getattr(self, name)
            # k is always written, so that a saved instance does not depend on the default.
            if name in self.kind.fields and (value != field.absent or name == "k"):
                data[field.key] = _as_lists(value)
        return data

    def __repr__(self) -> str:
        return f"Instance({brief(self.to_dict(), 200)})"


def valid_for(
    *problems: Problem,
) -> Callable[[Callable[Concatenate[Instance, P], T]], Callable[Concatenate[Instance, P], T]]:
    """State which problems a method is sound for. It then refuses an instance of any other."""

    def guard(method: Callable[Concatenate[Instance, P], T]) -> Callable[..., T]:
        @wraps(method)
        def guarded(instance: Instance, /, *args: P.args, **kwargs: P.kwargs) -> T:
            if instance.kind not in problems:
                raise InputError(f"{method.__name__} is not valid for {instance.kind.title}.")
            return method(instance, *args, **kwargs)

        return guarded

    return guard


def _as_lists(value: object) -> object:
    if not isinstance(value, tuple):
        return value
    return list(map(list, value)) if isinstance(value[0], tuple) else list(value)


def _validate_sizes(instance: Instance) -> None:
    kind, size = instance.kind, instance.size
    first = FIELDS[kind.needs[0]].noun
    if size == 0:
        raise InputError(f"There are no tasks. Give at least one {first}.")
    for name in kind.fields:
        field, values = FIELDS[name], getattr(instance, name)
        given = name in kind.needs or values != field.absent
        if field.per_task and given and len(values) != size:
            raise InputError(
                f"{kind.title} needs as many {field.noun}s as {first}s, one for each task:"
                f" found {len(values):,} and {size:,}."
            )


def _validate_definition(instance: Instance) -> None:
    kind, size, k = instance.kind, instance.size, instance.k
    if size * k > MAX_SLOTS:
        raise InputError(
            f"Visiting {size:,} tasks {brief(k)} times takes too many slots."
            f" The limit is {MAX_SLOTS:,} slots."
        )
    for task, min_gap in enumerate(instance.min_gaps, 1):
        if min_gap > instance.deadlines[task - 1]:
            raise InputError(
                f"The least gap of {instance.label(task)}, {min_gap:,}, is longer than its"
                f" deadline, {instance.deadlines[task - 1]:,}."
            )
    cycle, capacity = instance.cycle_length, instance.capacity
    if cycle and isinstance(capacity, tuple) and cycle % len(capacity):
        raise InputError(
            f"The cycle length, {cycle:,}, must be a multiple of the {len(capacity):,} slots after"
            " which the capacity and the closed slots repeat."
        )
    if kind is THRESHOLD and len(instance.rows[0]) != 2:
        raise InputError(
            "Every task needs the same number of deadlines, 2,"
            f" but task 1 has {len(instance.rows[0]):,}."
        )
    if kind is POSITION_MATCHING and len(set(instance.targets)) != size:
        raise InputError("The targets of Position Matching must all be different.")
    if kind is RN3DM and sum(instance.numbers) % size:
        raise InputError(
            f"The numbers of RN3DM must sum to a multiple of their count, so that sigma is whole:"
            f" {sum(instance.numbers):,} is no multiple of {size:,}."
        )
