"""Judge a schedule by the plain definitions: no wait is longer than its deadline."""

from array import array
from collections import Counter
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from kvisits.model.instance import Instance
from kvisits.model.problems import MAX_VISITS, THRESHOLD
from kvisits.model.words import count

from .errors import CheckError, require


class Miss(NamedTuple):
    """The `visit`-th visit of `task` was due by slot `due`, and the one before was at `since`."""

    task: int
    visit: int
    since: int
    due: int

    def describe(self, instance: Instance) -> str:
        """Say in one sentence what was missed."""
        start = f"its visit in slot {self.since:,}" if self.since else "the start"
        return (
            f"Visit {self.visit:,} of {instance.label(self.task)} was due by slot {self.due:,},"
            f" {count(self.due - self.since, 'slot')} after {start}."
        )


class MissError(CheckError):
    """A schedule fails because it misses a deadline."""

    def __init__(self, instance: Instance, miss: Miss) -> None:
        super().__init__(miss.describe(instance))
        self.miss = miss


def first_miss(instance: Instance, slots: Sequence[int], visits: int | None) -> Miss | None:
    """Return the earliest deadline that passes unmet within the slots. O(slots + tasks).

    A task is done after `visits` visits, or never if that is None.
    """
    _require_tasks(instance, slots)
    last = [0] * (instance.size + 1)
    made = [0] * (instance.size + 1)
    first: Miss | None = None
    # One more visit to every task, just past the end, shows the deadlines that were left to pass.
    beyond = ((len(slots) + 1, task) for task in range(1, instance.size + 1))
    for slot, task in chain(enumerate(slots, 1), beyond):
        made[task] += 1
        if visits is None or made[task] <= visits:
            due = last[task] + instance.deadline(task, made[task])
            if due < slot and (first is None or due < first.due):
                first = Miss(task, made[task], last[task], due)
        last[task] = slot
    return first


def judge_schedule(
    instance: Instance, prefix: Sequence[int], cycle: Sequence[int] | None
) -> tuple[bool, str, Miss | None]:
    """Judge a user's own schedule: whether it is valid, a sentence on why, and its first miss.

    Where the problem goes on for ever, a schedule without a cycle is taken to repeat whole.
    """
    try:
        require(instance.kind.answer != "matching", "This problem has no schedule.")
        require(instance.kind.answer != "timetable", "A timetable lists the starts of each task.")
        if instance.kind.answer == "schedule":
            require(not cycle, "A schedule for this problem ends, so it has no cycle.")
            check_finite(instance, prefix, instance.k)
        elif instance.kind is MAX_VISITS and not cycle:
            visits = max(1, len(prefix) // instance.size)
            check_finite(instance, prefix, visits)
            return True, f"The schedule gives every task {count(visits, 'visit')} in time.", None
        else:
            check_periodic(instance, *((prefix, cycle) if cycle else ((), prefix)))
    except CheckError as error:
        return False, str(error), error.miss if isinstance(error, MissError) else None
    return True, "The schedule makes every visit in time.", None


def check_finite(instance: Instance, schedule: Sequence[int], visits: int) -> None:
    """Confirm that a schedule visits every task exactly so many times, and always in time."""
    _require_tasks(instance, schedule)
    if not instance.rows and _plainly_valid(instance.deadlines, schedule, visits):
        return
    _require_no_miss(instance, first_miss(instance, schedule, visits))
    made = Counter(schedule)
    for task in range(1, instance.size + 1):
        if made[task] != visits:
            raise CheckError(
                f"The schedule gives {instance.label(task)} {count(made[task], 'visit')},"
                f" not {visits:,}."
            )


def check_periodic(instance: Instance, prefix: Sequence[int], cycle: Sequence[int]) -> None:
    """Confirm a schedule that runs through the prefix once and then the cycle for ever."""
    _require_tasks(instance, cycle)
    # Two rounds show every wait that the cycle will ever have.
    _require_no_miss(instance, first_miss(instance, [*prefix, *cycle, *cycle], None))
    absent = set(range(1, instance.size + 1)).difference(cycle)
    if absent:
        raise CheckError(f"The cycle never visits {instance.label(min(absent))}.")
    if instance.kind is THRESHOLD:
        _check_later_rounds(instance, cycle)


def _check_later_rounds(instance: Instance, cycle: Sequence[int]) -> None:
    """Each wait of the cycle meets the second deadline some day, however far the threshold is."""
    last = {task: slot - len(cycle) for slot, task in enumerate(cycle)}
    for slot, task in enumerate(cycle):
        if slot - last[task] > instance.rows[task - 1][1]:
            raise CheckError(
                f"Past its threshold, {instance.label(task)} waits {slot - last[task]:,} slots"
                f" in the cycle, and may wait {instance.rows[task - 1][1]:,}."
            )
        last[task] = slot


def _plainly_valid(deadlines: Sequence[int], schedule: Sequence[int], visits: int) -> bool:
    """The usual case in one tight loop; when it fails, `first_miss` finds the place.

    A task's deadline, due slot and visits lie side by side, so each slot costs one cache miss.
    """
    length = len(schedule)
    limits = array("i", [deadline if deadline < length else length for deadline in deadlines])
    state = array("i", [0]) * (3 * len(limits) + 3)
    state[3::3] = state[4::3] = limits
    for slot, task in enumerate(schedule, 1):
        at = 3 * task
        if slot > state[at + 1]:
            return False
        state[at + 1] = slot + state[at]
        state[at + 2] += 1
    return state[5::3].count(visits) == len(limits)


def _require_no_miss(instance: Instance, miss: Miss | None) -> None:
    if miss is not None:
        raise MissError(instance, miss)


def _require_tasks(instance: Instance, slots: Sequence[int]) -> None:
    require(
        not slots
        or (set(map(type, slots)) == {int} and min(slots) >= 1 and max(slots) <= instance.size),
        f"Every slot must hold a task number from 1 to {instance.size:,}.",
    )
