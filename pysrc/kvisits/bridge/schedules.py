"""Lay out a schedule for the strip: finite, repeating, a window of a rule, or the user's own."""

from array import array
from collections.abc import Sequence
from itertools import chain
from math import nan
from typing import TypedDict

from kvisits.model.instance import Instance
from kvisits.model.primary import mark_primaries
from kvisits.model.result import Result

WINDOW = 2_000

# A short cycle is repeated up to about this many slots, so that the eye sees it repeat.
SHORTEST_STRIP = 20


class Schedule(TypedDict):
    """See site/src/protocol.ts for the meaning of each field."""

    visits: "array[int]"
    places: "array[float] | None"
    length: int
    since: "array[float]"
    deadlines: "array[float]"
    first: str
    windowed: bool
    prefix: int
    cycle: str | None
    primary: bytearray | None
    miss: dict[str, int | None] | None


class Judgement(TypedDict):
    ok: bool
    sentence: str
    schedule: Schedule


def found(result: Result) -> Schedule | None:
    """Return the schedule of a result, if it has one."""
    if result.cycle:
        return _repeating(result.instance, result.prefix or (), result.cycle)
    if result.rule is not None:
        return from_rule(result, 1)
    if result.schedule:
        primary = mark_primaries(result, len(result.schedule))
        return _strip(result.instance, result.schedule) | {"primary": primary}
    return None


def from_rule(result: Result, start: int) -> Schedule:
    """Return a window of a schedule whose cycle is too long to write out."""
    from kvisits.rule import cycle_length, window

    slots, prefix = window(result, start, WINDOW), len(result.prefix or ())
    return _strip(result.instance, slots, prefix, cycle_length(result), start) | {"windowed": True}


def judged(instance: Instance, text: str) -> Judgement:
    """Read and check the user's schedule, and return it with its first missed deadline."""
    from kvisits.checker.schedules import judge_schedule
    from kvisits.read.schedule import read_schedule

    prefix, cycle = read_schedule(text, instance)
    ok, sentence, miss = judge_schedule(instance, prefix, cycle)
    if not cycle and instance.kind.answer == "cycle":
        prefix, cycle = [], prefix  # As it was judged: repeating whole.
    strip = _repeating(instance, prefix, cycle) if cycle else _strip(instance, prefix)
    strip["miss"] = {"task": miss.task, "due": miss.due} if miss else None
    return {"ok": ok, "sentence": sentence, "schedule": strip}


def _repeating(instance: Instance, prefix: Sequence[int], cycle: Sequence[int]) -> Schedule:
    """Two rounds are needed to show the waits that reach from one round into the next."""
    rounds = max(2, SHORTEST_STRIP // len(cycle))
    slots = array("i", prefix) + array("i", cycle) * rounds
    return _strip(instance, slots, len(prefix), len(cycle))


def _strip(
    instance: Instance, slots: Sequence[int], prefix: int = 0, cycle: int = 0, first: int = 1
) -> Schedule:
    last: list[float] = [0 if first == 1 else nan] * (instance.size + 1)
    since = []
    for place, task in enumerate(slots, 1):
        since.append(last[task])
        last[task] = place
    return {
        "visits": array("i", slots),
        "places": None,
        "length": len(slots),
        "since": array("d", since + last[1:]),
        "deadlines": array("d", _deadlines(instance, slots, bool(cycle), first == 1)),
        "first": str(first),
        "windowed": False,
        "prefix": prefix,
        "cycle": hex(cycle) if cycle else None,  # Python refuses to write very long decimals.
        "primary": None,
        "miss": None,
    }


def _deadlines(
    instance: Instance, slots: Sequence[int], endless: bool, from_start: bool
) -> list[int]:
    """Return the deadline of each visit, then of one more to each task; 0 where none is needed."""
    size = instance.size
    needed = instance.k if instance.kind.answer == "schedule" else max(1, len(slots) // size)
    # In a later window a visit's number is not known, so take the task's longest deadline.
    same = instance.deadlines if from_start else instance.deadlines or (*map(max, instance.rows),)
    made, deadlines = [0] * (size + 1), []
    for task in chain(slots, range(1, size + 1)):
        made[task] = visit = made[task] + 1
        if endless or visit <= needed:
            deadlines.append(same[task - 1] if same else instance.deadline(task, visit))
        else:
            deadlines.append(0)
    return deadlines
