"""The one driver: it runs a search under a budget, and lets out only checked results."""

from collections.abc import Callable
from dataclasses import replace
from time import perf_counter

from kvisits.checker import CheckError, check_answer, fingerprint
from kvisits.model.instance import Instance
from kvisits.model.result import Result

from .common.stepping import Progress, Search
from .registry import decide

DEFAULT_TIME_LIMIT = 10.0

OUT_OF_TIME = "The time limit ran out before the answer was found."
OUT_OF_MEMORY = "Memory ran out before the answer was found."
STOPPED = "The search was stopped before the answer was found."


class Run:
    """One search, which can be advanced a little at a time, read at any point, and resumed."""

    def __init__(
        self,
        instance: Instance,
        start: Callable[[Instance, Progress], Search[Result]] = decide,
    ) -> None:
        self.instance = instance
        self.progress = Progress()
        self.seconds = 0.0
        self._search = start(instance, self.progress)
        self._final: Result | None = None

    def advance(self, seconds: float) -> bool:
        """Search for about this long, and at least one step. Return whether the search is over."""
        began = perf_counter()
        try:
            while self._final is None:
                next(self._search)
                if perf_counter() - began >= seconds:
                    break
        except StopIteration as end:
            self._final = self._checked(end.value)
        except MemoryError:
            self._final = self._unfinished(OUT_OF_MEMORY)
        finally:
            self.seconds += perf_counter() - began
        return self._final is not None

    def result(self, why_unfinished: str = OUT_OF_TIME) -> Result:
        """Return the final result, or what is known so far with the reason it goes no further."""
        result = self._final or self._unfinished(why_unfinished)
        return replace(result, seconds=self.seconds, states=self.progress.states)

    def last_word(self, why_unfinished: str = OUT_OF_TIME) -> Result:
        """Return the result of a search that will not be resumed, and say if it was cut short."""
        result = self.result(why_unfinished)
        if self._final or not self.progress.answer:
            return result
        lacking = "a better timetable" if result.timetable else "a certificate"
        note = f"The answer holds, but the search for {lacking} was cut short."
        return replace(result, notes=[*result.notes, note])

    def _unfinished(self, why: str) -> Result:
        so_far = self.progress.so_far
        unknown = Result(self.instance, "unknown", "search", "")
        result = self.progress.answer or (so_far() if so_far else unknown)
        if result.status == "unknown":
            result = replace(result, reason=f"{why} {result.reason}".strip())
        return self._checked(result)

    def _checked(self, result: Result) -> Result:
        if result.certificate is not None:
            stamped = {**result.certificate, "instance": fingerprint(self.instance)}
            result = replace(result, certificate=stamped)
        if result.status == "feasible" or result.certificate is not None or result.at_least:
            try:
                check_answer(result)
            except CheckError as error:
                reason = f"The checker refused the solver's answer, which is a bug: {error}"
                return Result(self.instance, "unknown", result.method, reason)
        return result
