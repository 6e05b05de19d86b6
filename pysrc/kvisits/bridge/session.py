"""What the page can ask for, about the one instance that it has open.

Only reading and solving are imported up front, since the first verdict waits for the imports.
"""

import re
from dataclasses import replace
from typing import TYPE_CHECKING, TypedDict

from kvisits.model.errors import InputError
from kvisits.model.result import Result
from kvisits.read.detect import decode, read
from kvisits.read.source import is_link
from kvisits.solvers.driver import OUT_OF_TIME, STOPPED, Run
from kvisits.write.exports import export
from kvisits.write.instance_text import write_text

from . import instances, results, schedules

if TYPE_CHECKING:
    from .for_ever import ForEver, Outlook
    from .reductions import Reduction

_JSON = re.compile(r'\s*\{\s*"')


class Decoded(TypedDict):
    text: str
    notes: list[str]


class Reading(TypedDict):
    tasks: instances.TaskData
    notes: list[str]
    fragment: str
    text: str | None


class Progress(TypedDict):
    done: bool
    seconds: float
    states: int
    note: str


class Session:
    """Holds the open instance, its search and its explanation."""

    def __init__(self) -> None:
        self._run: Run | None = None
        self._explaining: Run | None = None
        self._for_ever: ForEver | None = None

    def decode(self, data: bytes) -> Decoded:
        """Return the text of a file."""
        text, notes = decode(data)
        return {"text": text, "notes": list(notes)}

    def read(self, text: str, problem: str, k: int | None, tidy: bool = False) -> Reading:
        """Open an instance. With `tidy`, JSON or a link comes back as text that is easy to edit."""
        self._run = self._explaining = self._for_ever = None
        if k is None:
            raise InputError("Visits (k) is empty. Give a whole number, at least 1.")
        tidy = tidy and bool(_JSON.match(text) or is_link(text.strip()))
        reading = read(text) if tidy else read(text, problem, k)
        instance = reading.instance
        self._run = Run(instance)
        return {
            "tasks": instances.task_data(instance),
            "notes": list(reading.notes),
            "fragment": instances.fragment(instance),
            "text": write_text(instance) if tidy else None,
        }

    def write(self, task: int | None = None, deadline: int = 0) -> str:
        """Return the open instance as text, with one task's deadline changed if one is given."""
        instance = self._open().instance
        if task is not None:
            deadlines = list(instance.deadlines)
            deadlines[task - 1] = deadline
            instance = replace(instance, deadlines=tuple(deadlines))
        return write_text(instance)

    def advance(self, seconds: float) -> Progress:
        """Search a little further."""
        return _advance(self._open(), seconds)

    def outcome(self, stopped: bool = False) -> results.Outcome:
        """Return the answer, or what is known so far. The search can still go on."""
        return results.outcome(self._open().result(STOPPED if stopped else OUT_OF_TIME))

    def explain(self, seconds: float) -> Progress | None:
        """Look a little further for the conflict and the repairs, or return None if none apply."""
        from kvisits.diagnosis.explain import can_explain, explain_result

        if self._explaining is None:
            result = self._open().result()
            if not can_explain(result):
                return None
            self._explaining = Run(result.instance, lambda _, p: explain_result(result, p))
        return _advance(self._explaining, seconds)

    def explanation(self) -> results.Explanation:
        """Return the conflict and the repairs, as far as they are known."""
        return results.explanation(self._result())

    def outlook(self, seconds: float) -> "Outlook":
        """Look a little further at whether the open deadlines can be kept for ever."""
        from .for_ever import ForEver

        self._for_ever = self._for_ever or ForEver(self._open().instance)
        return self._for_ever.advance(seconds)

    def shortfall(self, cluster: int) -> results.Shortfall | None:
        """Return the targets that a failing cluster, or a matching problem, cannot reach."""
        return results.shortfall(self._result(), cluster)

    def reductions(self) -> "list[Reduction]":
        """Return the reductions from the open instance of a matching problem or of 2-Visits."""
        from .reductions import reductions

        return reductions(self._open().instance)

    def window(self, start: str) -> schedules.Schedule:
        """Return a stretch of a schedule that a rule gives. The start may be beyond any float."""
        return schedules.from_rule(self._result(), int(start))

    def judge(self, text: str) -> schedules.Judgement:
        """Check the user's own schedule against the open instance."""
        return schedules.judged(self._open().instance, text)

    def export(self, format: str) -> str:
        """Return the result as the text of a file."""
        return export(self._result(), format)

    def times(self, slot: str, counts: list[str]) -> list[str | None]:
        """Return the real time that each number of slots takes."""
        from kvisits.model.durations import slot_time

        return [slot_time(slot, int(count)) for count in counts]

    def _open(self) -> Run:
        if self._run is None:
            raise InputError("No instance is open. Edit the input to solve it again.")
        return self._run

    def _result(self) -> Result:
        result = self._open().result()
        if self._explaining is None:
            return result
        found = self._explaining.result()
        return replace(
            result, conflict=found.conflict, repairs=found.repairs, unproved=found.unproved
        )


def _advance(run: Run, seconds: float) -> Progress:
    done = run.advance(seconds)
    progress = run.progress
    return {"done": done, "seconds": run.seconds, "states": progress.states, "note": progress.note}
