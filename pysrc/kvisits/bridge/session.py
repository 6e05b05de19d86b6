"""What the page can ask for, about the one instance that it has open.

Only reading and solving are imported up front, since the first verdict waits for the imports.
"""

from dataclasses import replace
from typing import TYPE_CHECKING, TypedDict

from kvisits.model.errors import InputError
from kvisits.model.problems import TIMETABLE
from kvisits.model.result import Result
from kvisits.read.detect import decode
from kvisits.solvers.driver import OUT_OF_TIME, STOPPED, Run
from kvisits.write.exports import export

from . import results, schedules
from .form import Controls, Form, Reading, change_settings, read_controls, read_form

if TYPE_CHECKING:
    from .fixes import Explanation
    from .for_ever import ForEver, Outlook
    from .reductions import Reduction


class Decoded(TypedDict):
    text: str
    notes: list[str]


class Progress(TypedDict):
    done: bool
    seconds: float
    states: int
    note: str
    news: bool


class _Work:
    """One instance, with its search and the searches that follow up its answer."""

    def __init__(self, form: Form) -> None:
        self.form, self.instance = form, form.reading.instance
        self.run = Run(self.instance)
        self.explaining: Run | None = None
        self.for_ever: ForEver | None = None
        # The result that the page shows, and the settled answer that it was made from.
        self.shown: Result | None = None
        self.answer: Result | None = None

    def latest(self, why_unfinished: str = OUT_OF_TIME) -> Result:
        return self.form.reading.annotate(self.run.result(why_unfinished))

    def result(self) -> Result:
        """Return what the page shows, with its explanation so far."""
        result = self.shown or self.latest()
        if self.explaining is None:
            return result
        found = vars(self.explaining.result())
        added = "conflict", "repairs", "unproved", "least_capacity", "longest_slot"
        return replace(result, **{field: found[field] for field in added})


class Session:
    """Each public method is one request."""

    def __init__(self) -> None:
        self._work: _Work | None = None

    def decode(self, data: bytes) -> Decoded:
        """Return the text of a file."""
        text, notes = decode(data)
        return {"text": text, "notes": list(notes)}

    def change(self, text: str, settings: dict[str, str | None]) -> str:
        """Return a text with some of its settings changed."""
        return change_settings(text, settings)

    def controls(self, text: str) -> Controls:
        """Return what a refused text sets."""
        return read_controls(text)

    def read(self, text: str, problem: str | None, k: int | None, tidy: bool = False) -> Reading:
        """Open an instance."""
        self._work = None
        form, reply = read_form(text, problem, k, tidy)
        self._work = _Work(form)
        return reply

    def advance(self, seconds: float, until_settled: bool = False) -> Progress:
        """Search a little further. The step after a settled answer may be a long check of it."""
        run, known = self._open.run, self._open.answer
        if until_settled and run.progress.answer is None:
            end = run.seconds + seconds
            while not (reply := _advance(run, 0))["done"] and not reply["news"]:
                if run.seconds >= end:
                    break
            return reply
        return _advance(run, seconds, known)

    def outcome(self, stopped: bool = False) -> results.Outcome:
        """Return the answer, or what is known so far. The search can still go on."""
        work = self._open
        work.answer = work.run.progress.answer
        work.shown = work.latest(STOPPED if stopped else OUT_OF_TIME)
        return results.outcome(work.shown, work.form.reading.notes)

    def explain(self, seconds: float) -> Progress | None:
        """Look a little further for the conflict and the fixes, or return None if none apply."""
        from kvisits.diagnosis.explain import can_explain, explain_result

        work = self._open
        if work.explaining is None:
            result = work.result()
            if not can_explain(result):
                return None
            work.explaining = Run(result.instance, lambda _, p: explain_result(result, p))
        return _advance(work.explaining, seconds)

    def explanation(self) -> "Explanation":
        """Return the conflict and the fixes, as far as they are known."""
        from .fixes import explanation

        return explanation(self._open.result())

    def repair(self, task: int, deadline: int) -> str:
        """Return the open text with one task's deadline changed."""
        from .fixes import raised

        return raised(self._open.form, task, deadline)

    def remedy(self, field: str) -> str:
        """Return the open text with the least capacity, or the longest slot, that works."""
        from .fixes import remedied

        return remedied(self._open.form, self._open.result(), field)

    def outlook(self, seconds: float) -> "Outlook":
        """Look a little further at whether the open deadlines can be kept for ever."""
        from .for_ever import ForEver

        work = self._open
        work.for_ever = work.for_ever or ForEver(work.instance)
        return work.for_ever.advance(seconds)

    def shortfall(self, cluster: int) -> results.Shortfall | None:
        """Return the targets that a failing cluster, or a matching problem, cannot reach."""
        return results.shortfall(self._open.shown or self._open.latest(), cluster)

    def reductions(self) -> "list[Reduction]":
        """Return the reductions from the open instance of a matching problem or of 2-Visits."""
        from .reductions import reductions

        return reductions(self._open.instance)

    def window(self, start: str) -> schedules.Schedule:
        """Return a stretch of a cycle that is too long to draw whole. The start may be huge."""
        result = self._open.result()
        if not result.timetable:
            return schedules.from_rule(result, int(start))
        from .timetables import strip

        return strip(result.instance, result.timetable, int(start))

    def judge(self, text: str) -> schedules.Judgement:
        """Check the user's own schedule against the open instance."""
        instance = self._open.instance
        if instance.kind is not TIMETABLE:
            return schedules.judged(instance, text)
        from .timetables import judged

        return judged(instance, text)

    def export(self, format: str) -> str:
        """Return the result as the text of a file."""
        return export(self._open.result(), format)

    def spans(self, counts: list[str]) -> list[str]:
        """Return the real time that each number of slots takes."""
        from kvisits.model.spans import span

        return [span(self._open.instance.slot, int(count)) for count in counts]

    def moments(self, counts: list[str]) -> list[str]:
        """Return the time of each slot: as a timetable's agenda has it, else from the start."""
        instance = self._open.instance
        if instance.kind is not TIMETABLE:
            return self.spans(counts)
        from kvisits.write.timetable.dates import Calendar

        return list(map(Calendar(instance).label, map(int, counts)))

    @property
    def _open(self) -> _Work:
        if self._work is None:
            raise InputError("No instance is open. Edit the input to solve it again.")
        return self._work


def _advance(run: Run, seconds: float, known: Result | None = None) -> Progress:
    done = run.advance(seconds)
    progress = run.progress
    return {
        "done": done,
        "seconds": run.seconds,
        "states": progress.states,
        "note": progress.note,
        "news": progress.answer is not None and progress.answer is not known,
    }
