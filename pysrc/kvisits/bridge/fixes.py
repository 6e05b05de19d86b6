"""After a no: the tasks that conflict, and the changes that would each make it a yes."""

from array import array
from dataclasses import replace
from typing import TypedDict

from kvisits.model.instance import Instance
from kvisits.model.reslot import with_slot
from kvisits.model.result import Result, Unproved
from kvisits.model.timetables import capacities

from .edit import change_to
from .form import Form


class Remedy(TypedDict):
    field: str
    title: str
    detail: str
    proved: bool


class Explanation(TypedDict):
    conflict: "array[int]"
    narrower: bool
    repairs: list[dict[str, int]]
    remedies: list[Remedy]
    unprovedConflict: "array[int]"
    unprovedRepairs: "array[int]"


def explanation(result: Result) -> Explanation:
    """Return the conflict and the fixes, and which of them are not settled."""
    unproved = result.unproved or Unproved((), ())
    return {
        "conflict": array("i", result.conflict or ()),
        "narrower": len(result.conflict or ()) < len(result.culprits or ()),
        "repairs": [repair._asdict() for repair in result.repairs or ()],
        "remedies": [remedy for remedy, _ in _remedies(result, unproved)],
        "unprovedConflict": array("i", unproved.conflict),
        "unprovedRepairs": array("i", unproved.repairs),
    }


def raised(form: Form, task: int, deadline: int) -> str:
    """Return the form's text with one deadline changed."""
    instance = form.reading.instance
    deadlines = (*instance.deadlines[: task - 1], deadline, *instance.deadlines[task:])
    return change_to(form.text, instance, replace(instance, deadlines=deadlines))


def remedied(form: Form, result: Result, field: str) -> str:
    """Return the form's text with the capacity or the slot length that the result names."""
    wanted = {own["field"]: fixed for own, fixed in _remedies(result, Unproved((), ()))}
    return change_to(form.text, form.reading.instance, wanted[field])


def _remedies(result: Result, unproved: Unproved) -> list[tuple[Remedy, Instance]]:
    instance, found = result.instance, []
    if (capacity := result.least_capacity) is not None:
        wider = replace(instance, capacity=capacity if isinstance(capacity, int) else (*capacity,))
        now, then = (min(filter(None, capacities(each))) for each in (instance, wider))
        title, detail = f"Allow {then:,} visits per slot", f"in place of {now:,}"
        remedy = Remedy(field="capacity", title=title, detail=detail, proved=not unproved.capacity)
        found.append((remedy, wider))
    if (slot := result.longest_slot) is not None:
        title, detail = f"Use slots of {slot}", "if a visit fits in one"
        remedy = Remedy(field="slot", title=title, detail=detail, proved=not unproved.slot)
        found.append((remedy, with_slot(instance, slot)))
    return found
