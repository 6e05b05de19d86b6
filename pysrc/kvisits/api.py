"""The library's entry points."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice
from math import inf
from numbers import Integral
from typing import Any

from .model.errors import InputError, brief
from .model.fields import FIELDS
from .model.instance import Instance
from .model.limits import MAX_SLOTS, MAX_TASKS
from .model.problems import DEFAULT, K_VISITS, find_problem
from .model.result import Result
from .solvers.driver import DEFAULT_TIME_LIMIT, Run

Source = Instance | Mapping[str, Any] | str | Iterable[int] | Iterable[Iterable[int]]


def solve(
    source: Source,
    k: int | None = None,
    *,
    problem: str | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    **fields: Iterable[Any] | str,
) -> Result:
    """Solve an instance and return the checked result. Bad input raises InputError.

    `source` is a list of deadlines, instance JSON as a dict, an Instance, or any text that the
    page reads. `fields` are further JSON fields, such as `targets` or `names`. `time_limit` is in
    seconds, and None lifts it.

    >>> solve([6, 8, 8, 8, 11, 11, 14]).status
    'feasible'
    >>> solve([2, 3, 7], problem="pinwheel").status
    'infeasible'
    """
    seconds = _seconds(time_limit)
    run = Run(_instance(source, k, problem, fields))
    run.advance(seconds)
    return run.result()


def explain(
    source: Source,
    k: int | None = None,
    *,
    problem: str | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    **fields: Iterable[Any] | str,
) -> Result:
    """Solve, and for a no in k-Visits or pinwheel add the conflict and the repairs.

    >>> result = explain([2, 2, 3, 50])
    >>> result.conflict, result.repairs[0]
    ([1, 2, 3], Repair(task=1, deadline=4))
    """
    from .diagnosis.explain import solve_and_explain

    seconds = _seconds(time_limit)
    run = Run(_instance(source, k, problem, fields), solve_and_explain)
    run.advance(seconds)
    return run.result()


def with_choices(instance: Instance, problem: str | None, k: int | None) -> Instance:
    """Apply a problem and a k that the user chose outright, over those that the input carries."""
    if problem is not None and problem != instance.problem:
        if (kind := find_problem(problem)).needs != instance.kind.needs:
            raise InputError(f"The input is for {instance.kind.title}, not for {kind.title}.")
        instance = replace(instance, problem=problem)
    if k is None or (type(k) is int and k == instance.k):
        return instance
    if "k" not in instance.kind.takes:
        raise InputError(f"k can be chosen for k-Visits only, not for {instance.kind.title}.")
    return replace(instance, k=k)


def _instance(
    source: Source, k: int | None, problem: str | None, fields: Mapping[str, object]
) -> Instance:
    from .read.detect import read
    from .read.json import instance_from_data

    unknown = fields.keys() - {field.key for field in FIELDS.values()}
    if unknown:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    k = _plain(k)
    if isinstance(source, str):
        source = read(source, problem, k).instance
    if isinstance(source, Instance):
        if not fields:
            return with_choices(source, problem, k)
        source = source.to_dict()
    if isinstance(source, Mapping):
        data = dict(source)
    else:
        data = {FIELDS[find_problem(problem or DEFAULT.name).needs[0]].key: source}
    data.update(fields)
    data = {name: _plain(value) for name, value in data.items()}
    if problem is not None:
        data["problem"] = problem
    if k is not None and data.get("problem", DEFAULT.name) == K_VISITS.name:
        data["k"] = k
    return with_choices(instance_from_data(data), problem, k)


def _plain(value: Any, depth: int = 2) -> Any:
    """Turn ranges, generators, NumPy arrays and the like into the lists and ints of JSON."""
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    if not depth or not isinstance(value, Iterable) or isinstance(value, str | bytes | Mapping):
        return value
    limit = MAX_TASKS if depth == 2 else MAX_SLOTS
    items = list(islice(value, limit + 1))
    if len(items) > limit:
        raise InputError(f"The limit is {limit:,} {'tasks' if depth == 2 else 'slots'}.")
    return items if set(map(type, items)) <= {int} else [_plain(item, depth - 1) for item in items]


def _seconds(time_limit: float | None) -> float:
    if time_limit is None:
        return inf
    if not isinstance(time_limit, int | float) or not time_limit >= 0:
        raise InputError(f"The time limit must be 0 or more seconds, not {brief(time_limit)}.")
    return time_limit
