"""What the reader returns."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from kvisits.model.instance import Instance
from kvisits.model.result import Result

from .draft import Tasks


class Reading(NamedTuple):
    """An instance, and a sentence on each thing that was assumed, skipped or rounded."""

    instance: Instance
    notes: list[str]
    timed: bool = False  # whether the input has times, "every", or anything of a timetable
    slot_guessed: bool = False
    settings: Mapping[str, str] = {}  # as they were typed
    typed: str | None = None  # the text that a link carried
    tasks: Tasks | None = None  # as they were written, unless they were a list of numbers
    by_line: bool = True  # whether `tasks.lines` are lines of the text

    @property
    def closed(self) -> list[int]:
        """The weekdays that the text closes, with Monday as 0."""
        if "closed" not in self.settings:
            return []
        from .time.calendar import read_weekdays

        return read_weekdays(0, self.settings["closed"])

    def annotate(self, result: Result) -> Result:
        """Return the result with the notes. A no that rests on a guessed slot then says so."""
        reason = result.reason
        if self.slot_guessed and result.status == "infeasible":
            reason += (
                f" The slot of {self.instance.slot} was a guess; the answer holds only for it."
            )
        return replace(result, reason=reason, notes=[*self.notes, *result.notes])
