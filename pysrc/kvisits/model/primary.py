"""Which visits of a 2-Visits schedule are primary."""

from .result import Result


def mark_primaries(result: Result, slots: int) -> bytearray | None:
    """Return 1 or 0 for each of the first slots, or None if the result has no such schedule.

    Primary visits take the positions. The tasks set aside follow in pairs, primary first.
    """
    if result.clusters is None or result.schedule is None:
        return None
    marks = bytearray(min(slots, len(result.schedule)))
    for position in result.clusters.positions[:slots]:
        if 0 < position <= len(marks):
            marks[position - 1] = 1
    set_aside = slice(2 * len(result.clusters.tasks), None, 2)
    marks[set_aside] = b"\1" * len(marks[set_aside])
    return marks
