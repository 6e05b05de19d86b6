"""Lay out a schedule for the strip: finite, repeating, a window of a rule, or the user's own."""

from array import array
from collections.abc import Sequence
from typing import Any

from kvisits.model.instance import Instance
from kvisits.model.problems import K_VISITS, PINWHEEL, THRESHOLD
from kvisits.model.result import Result

WINDOW = 2_000

# A short cycle is repeated up to about this many slots, so that the eye sees it repeat.
_SHORTEST_STRIP = 20


def found(result: Result) -> dict[str, Any] | None:
    """Return the schedule of a result, if it has one."""
    if result.cycle:
        return _repeating(result.prefix or (), result.cycle)
    if result.rule is not None:
        return from_rule(result, 1)
    if result.schedule:
        return _strip(result.schedule) | {"primary": _primary(result)}
    return None


def from_rule(result: Result, start: int) -> dict[str, Any]:
    """Return a window of a schedule whose cycle is too long to write out."""
    from kvisits.rule import cycle_length, window

    return _strip(window(result, start, WINDOW)) | {
        "first": str(start),
        "windowed": True,
        "prefix": len(result.prefix or ()),
        "cycle": hex(cycle_length(result)),  # Python refuses to write very long decimals.
    }


def judged(instance: Instance, text: str) -> dict[str, Any]:
    """Read and check the user's schedule, and return it with its first missed deadline."""
    from kvisits.checker.schedules import judge_schedule
    from kvisits.read.schedule import read_schedule

    prefix, cycle = read_schedule(text, instance)
    ok, sentence, miss = judge_schedule(instance, prefix, cycle)
    if not cycle and instance.kind in (PINWHEEL, THRESHOLD):
        prefix, cycle = [], prefix  # As it was judged: repeating whole.
    strip = _repeating(prefix, cycle) if cycle else _strip(prefix)
    strip["miss"] = miss and miss._asdict()
    return {"ok": ok, "sentence": sentence, "schedule": strip}


def _strip(slots: Sequence[int]) -> dict[str, Any]:
    return {
        "slots": array("i", slots),
        "first": "1",
        "windowed": False,
        "prefix": 0,
        "cycle": None,
        "primary": None,
        "miss": None,
    }


def _repeating(prefix: Sequence[int], cycle: Sequence[int]) -> dict[str, Any]:
    """Two rounds are needed to show the waits that reach from one round into the next."""
    rounds = max(2, _SHORTEST_STRIP // len(cycle))
    slots = array("i", prefix) + array("i", cycle) * rounds
    return _strip(slots) | {"prefix": len(prefix), "cycle": hex(len(cycle))}


def _primary(result: Result) -> "array[int] | None":
    """Mark the slots of a 2-Visits schedule that hold a primary visit."""
    if result.clusters is None or result.schedule is None or result.instance.kind is not K_VISITS:
        return None
    marks = array("B", bytes(len(result.schedule)))
    for slot in result.clusters.primary:
        marks[slot - 1] = 1
    # A task that was set aside is in no cluster. Its first visit serves as its primary.
    waiting = set(result.set_aside or ())
    for index, task in enumerate(result.schedule if waiting else ()):
        if task in waiting:
            waiting.remove(task)
            marks[index] = 1
    return marks
