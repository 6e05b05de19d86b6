"""The parts of the text report that only a timetable has."""

from collections.abc import Iterator
from itertools import islice, takewhile

from kvisits.model.labels import columns, short_names
from kvisits.model.result import Result, Unproved

from .agenda import agenda
from .summary import overview, services

_MOST_TASKS = 200
_MOST_LINES = 60
_WIDEST_NAME = 24


def service_lines(result: Result, width: int) -> Iterator[str]:
    """Yield what each task asked for and what it gets, and then the share of slots in use."""
    instance, timetable = result.instance, result.timetable
    if timetable is None:
        return
    served = services(instance, timetable, _MOST_TASKS)
    names = short_names(instance, [each.task for each in served], _WIDEST_NAME)
    has_extra = any(each.extra for each in served)
    rows = [("Task", "Asked for", "Gets", "Extra visits" * has_extra)]
    rows += [(names[each.task], each.asked, each.gets, each.extra) for each in served]
    widths = [max(map(columns, column)) + 2 for column in zip(*rows, strict=True)]
    if sum(widths) - 2 <= width:
        for row in rows:
            cells = zip(row, widths, strict=True)
            yield "".join(cell + " " * (room - columns(cell)) for cell, room in cells).rstrip()
    else:
        for name, asked, gets, extra in rows[1:]:
            yield f"{name}: {asked}"
            yield f"  gets a visit {gets}" + f" ({extra} extra)" * bool(extra)
    if has_extra:
        yield "Extra visits are those beyond the fewest that the task would need by itself."
    if len(served) < instance.size:
        yield f"… {len(served)} of {instance.size:,} tasks shown; JSON has them all."
    yield ""
    yield " ".join(overview(instance, timetable))


def agenda_lines(result: Result, _: int) -> Iterator[str]:
    """Yield the agenda of the first cycle, or of its beginning."""
    timetable = result.timetable
    if timetable is None:
        return
    cycle = takewhile(lambda e: e.slot <= timetable["length"], agenda(result.instance, timetable))
    yield "Agenda"
    heading = ""
    for entry in islice(cycle, _MOST_LINES):
        if entry.heading != heading:
            heading = entry.heading
            yield f"  {heading}"
        yield f"  {'  ' * bool(heading)}{entry.label}: {entry.text}"
    if next(cycle, None):
        yield "  … and so on; CSV has the whole cycle."
    else:
        yield "  Then it repeats."


def other_fixes(result: Result) -> Iterator[str]:
    """Yield the fixes of a no that change no deadline, and those that time did not settle."""
    capacity, unproved = result.least_capacity, result.unproved or Unproved((), ())
    if capacity:
        most = capacity if isinstance(capacity, int) else min(filter(None, capacity))
        where = "per slot" if isinstance(capacity, int) else "in every open slot"
        yield f"  Allow {most:,} visits {where}" + " (not proved least)" * unproved.capacity
    elif unproved.capacity:
        yield "  Not settled in time: whether more visits per slot help."
    if result.longest_slot:
        fix = f"  Use slots of {result.longest_slot}, if a visit fits in one"
        yield fix + " (not proved longest)" * unproved.slot
    elif unproved.slot:
        yield "  Not settled in time: whether shorter slots help."
