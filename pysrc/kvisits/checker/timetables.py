"""Judge a timetable by its definition, in time that grows with its visits and not its length."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from operator import lt, sub

from kvisits.model.instance import Instance, valid_for
from kvisits.model.problems import TIMETABLE
from kvisits.model.words import count

from .errors import CheckError, require

_LONGEST = 10**40


class TimetableError(CheckError):
    """A timetable fails at a slot of its cycle. `task` is None where the slot is overfull."""

    def __init__(self, message: str, task: int | None, slot: int) -> None:
        super().__init__(message)
        self.task, self.slot = task, slot


@valid_for(TIMETABLE)
def check_timetable(instance: Instance, timetable: object) -> None:
    """Confirm every gap and every slot's load, also round the end of the cycle."""
    length, starts = _parts(instance, timetable)
    capacity = [instance.capacity] if isinstance(instance.capacity, int) else instance.capacity
    require(
        instance.cycle_length in (None, length),
        f"The cycle has {count(length, 'slot')}, and must have {instance.cycle_length or 0:,}.",
    )
    require(
        length % len(capacity) == 0,
        f"The cycle has {count(length, 'slot')}, which is no multiple of the {len(capacity):,}"
        " after which the visits per slot repeat.",
    )
    begin, end = Counter[int](), Counter[int]()
    for task, slots in enumerate(starts, 1):
        takes = instance.lengths[task - 1] if instance.lengths else 1
        _check_gaps(instance, task, [*slots, slots[0] + length], takes)
        begin.update(slots)
        end.update(slot + takes for slot in slots)
        # Only the last visit can run past the end, as the gaps are no shorter than a visit.
        if slots[-1] + takes > length + 1:
            begin[1] += 1
            end[slots[-1] + takes - length] += 1
    load = 0
    changes = sorted(slot for slot in begin.keys() | end.keys() if slot <= length)
    least = min(capacity)
    for slot, until in pairwise([*changes, length + 1]):
        load += begin.get(slot, 0) - end.get(slot, 0)
        if load > least:
            _check_room(capacity, load, slot, until)


def _parts(instance: Instance, timetable: object) -> tuple[int, Sequence[Sequence[int]]]:
    if not isinstance(timetable, dict):
        raise CheckError('A timetable must be an object with a "length" and "starts".')
    length, starts = timetable.get("length"), timetable.get("starts")
    if type(length) is not int or not 1 <= length < _LONGEST:
        raise CheckError("The length of a timetable must be a whole number, from 1 to 40 digits.")
    if not isinstance(starts, list | tuple) or len(starts) != instance.size:
        raise CheckError("A timetable needs one list of starts for each task.")
    for task, slots in enumerate(starts, 1):
        if not isinstance(slots, list | tuple) or not set(map(type, slots)) <= {int}:
            raise CheckError(f"The starts of {instance.label(task)} must be a list of slots.")
        if not slots:
            raise CheckError(f"The timetable never visits {instance.label(task)}.")
        if not all(map(lt, [0, *slots], [*slots, length + 1])):
            raise CheckError(
                f"The starts of {instance.label(task)} must rise, within slots 1 to {length:,}."
            )
    return length, starts


def _check_gaps(instance: Instance, task: int, slots: Sequence[int], takes: int) -> None:
    deadline = instance.deadlines[task - 1]
    min_gap = instance.min_gaps[task - 1] if instance.min_gaps else 1
    gaps = list(map(sub, slots[1:], slots))
    if max(min_gap, takes) <= min(gaps) and max(gaps) <= deadline:
        return
    for slot, gap in zip(slots, gaps, strict=False):
        if gap > deadline:
            fault = f"may wait at most {deadline:,}"
        elif gap < min_gap:
            fault = f"must wait at least {min_gap:,}"
        elif gap < takes:
            fault = f"that visit takes {takes:,}"
        else:
            continue
        raise TimetableError(
            f"After its visit in slot {slot:,}, {instance.label(task)} is next visited"
            f" {count(gap, 'slot')} later, but {fault}.",
            task,
            slot,
        )


def _check_room(capacity: Sequence[int], load: int, first: int, until: int) -> None:
    """Confirm that the slots from `first` up to `until` each hold this load."""
    for slot in range(first, min(until, first + len(capacity))):
        room = capacity[(slot - 1) % len(capacity)]
        if load > room:
            limit = f"holds at most {room:,}" if room else "is closed"
            message = f"Slot {slot:,} has {count(load, 'visit')} under way, but {limit}."
            raise TimetableError(message, None, slot)
