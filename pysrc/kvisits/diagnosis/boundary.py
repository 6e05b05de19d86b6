"""Exponential search for where a monotone question turns true, though some go unanswered."""

from collections.abc import Callable
from dataclasses import dataclass

from kvisits.solvers.common.stepping import Search

_MOST_UNANSWERED = 3


@dataclass
class Boundary:
    """The question is proved false up to `false_at`, and true from `true_at` on."""

    false_at: int
    true_at: int

    @property
    def found(self) -> bool:
        """Whether `true_at` is proved to be the least."""
        return self.true_at - self.false_at <= 1

    def probe(self, value: int, ask: Callable[[int], Search[bool | None]]) -> Search[bool | None]:
        """Ask about one value, and take in the answer."""
        answer = yield from ask(value)
        if answer:
            self.true_at = value
        elif answer is not None:
            self.false_at = value
        return answer

    def narrow(
        self, ask: Callable[[int], Search[bool | None]], insist: bool = False
    ) -> Search[None]:
        """Double the step from the false end, then bisect. Skip a few unanswered values.

        With `insist`, skip any number of them until one is true.
        """
        floor, stride, unanswered = self.false_at, 1, 0
        while floor + 1 < self.true_at and (insist or unanswered < _MOST_UNANSWERED):
            value = min(floor + stride, (floor + self.true_at) // 2)
            answer = yield from self.probe(value, ask)
            insist &= not answer
            if not answer:
                floor = value
                stride *= 2 if answer is False else 4
                unanswered += answer is None
