"""The library's entry points."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from math import inf
from os import PathLike
from typing import Any

from . import checker
from .model.errors import InputError, brief
from .model.fields import FIELDS
from .model.instance import Instance
from .model.problems import find_problem
from .model.result import Result
from .read.draft import standard_name
from .read.reading import Reading
from .solvers.driver import DEFAULT_TIME_LIMIT, Run

Source = Instance | Mapping[Any, Any] | str | PathLike[str] | Iterable[Any]


def solve(
    source: Source,
    k: int | None = None,
    *,
    problem: str | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    **fields: Any,
) -> Result:
    """Solve an instance and return the checked result. Bad input raises InputError.

    `source` is a list of deadlines, a dict from names to deadlines, a table, instance JSON as a
    dict, an Instance, any text that the page reads, or the Path of a file. `fields` are further
    JSON fields, such as `names` or `slot`. `time_limit` is in seconds, and None lifts it.

    >>> solve([6, 8, 8, 8, 11, 11, 14]).status
    'feasible'
    >>> solve([2, 3, 7], problem="pinwheel").status
    'infeasible'
    """
    seconds = _seconds(time_limit)
    reading = _read(source, k, problem, fields)
    run = Run(reading.instance)
    run.advance(seconds)
    return reading.annotate(run.last_word())


def explain(
    source: Source,
    k: int | None = None,
    *,
    problem: str | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    **fields: Any,
) -> Result:
    """Solve, and for a no in k-Visits, pinwheel or a timetable add the conflict and the repairs.

    >>> result = explain([2, 2, 3, 50])
    >>> result.conflict, result.repairs[0]
    ([1, 2, 3], Repair(task=1, deadline=4))
    """
    from .diagnosis.explain import solve_and_explain

    seconds = _seconds(time_limit)
    reading = _read(source, k, problem, fields)
    run = Run(reading.instance, solve_and_explain)
    run.advance(seconds)
    return reading.annotate(run.last_word())


def check(result: Result | Mapping[str, Any], strict: bool = False) -> str:
    """Confirm a result or its JSON data and say what was confirmed, or raise CheckError.

    Claims that only a search could confirm are named at the end. With `strict` they fail the check.

    >>> check(solve([2, 2]).to_dict())[:12]
    'The schedule'
    """
    if not isinstance(result, Result):
        from .read.result import result_from_data

        result = result_from_data(result)
    return checker.check(result, strict)


def with_choices(instance: Instance, problem: str | None, k: int | None) -> Instance:
    """Apply a problem and a k that the user chose outright, over those that the input carries."""
    if problem is not None and (kind := find_problem(standard_name(problem))) != instance.kind:
        if kind.needs != instance.kind.needs:
            raise InputError(f"The input is for {instance.kind.title}, not for {kind.title}.")
        instance = replace(instance, problem=kind.name)
    if k is None or (type(k) is int and k == instance.k):
        return instance
    if "k" not in instance.kind.takes:
        raise InputError(f"k can be chosen for k-Visits only, not for {instance.kind.title}.")
    return replace(instance, k=k)


def _read(source: Source, k: int | None, problem: str | None, fields: dict[str, Any]) -> Reading:
    if unknown := fields.keys() - {field.key for field in FIELDS.values()}:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    if isinstance(source, Instance) and not fields and k is None:
        reading = Reading(source, [])
    else:
        from .read.objects import read_object

        reading, k = read_object(source, problem, k, fields)
    return reading._replace(instance=with_choices(reading.instance, problem, k))


def _seconds(time_limit: float | None) -> float:
    if time_limit is None:
        return inf
    if not isinstance(time_limit, int | float) or not time_limit >= 0:
        raise InputError(f"The time limit must be 0 or more seconds, not {brief(time_limit)}.")
    return time_limit
