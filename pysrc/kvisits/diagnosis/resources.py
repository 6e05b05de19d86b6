"""What would give a timetable to all tasks as they are: more visits per slot, or shorter slots."""

from dataclasses import replace
from typing import Any

from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.reslot import shorter_slots, with_slot
from kvisits.model.timetables import capacities
from kvisits.solvers.common.stepping import Search

from .boundary import Boundary
from .questions import Questions

# Ever shorter slots make ever larger searches, so a question about one gets only so many steps.
_STEPS_FOR_A_SLOT = 1_000


class LeastCapacity:
    """The least number to which the capacity of every open slot must be raised."""

    def __init__(self, instance: Instance, questions: Questions) -> None:
        self.instance, self.questions = instance, questions
        # With room for all tasks at once, more makes no difference.
        least = min(filter(None, capacities(instance)))
        self.bounds = Boundary(min(least, instance.size), instance.size + 1)

    def found(self) -> int | list[int] | None:
        """Return the least capacity that is known to work."""
        if self.bounds.true_at > self.instance.size:
            return None
        return self._raised(self.bounds.true_at)

    def narrow(self) -> Search[None]:
        """Ask this round's questions."""
        yield from self.bounds.narrow(self._works)

    def _raised(self, least: int) -> int | list[int]:
        capacity = self.instance.capacity
        return least if isinstance(capacity, int) else [n and max(n, least) for n in capacity]

    def _works(self, least: int) -> Search[bool | None]:
        changes: dict[str, Any] = {"capacity": self._raised(least)}
        return self.questions.feasible(replace(self.instance, **changes))


class LongestSlot:
    """The longest round slot that works. A shorter one need not, so each is tried in turn."""

    def __init__(self, instance: Instance, questions: Questions) -> None:
        self.instance, self.questions = instance, questions
        self.found: str | None = None
        # Only visits of one slot get shorter with the slots. Without any, nothing is gained.
        gains = instance.slot and 1 in (instance.lengths or [1])
        # Those longer than `found` that are not ruled out.
        self.open = (
            list(shorter_slots(instance.slot or "", 100 + 20 * instance.size)) if gains else []
        )

    def narrow(self) -> Search[None]:
        """Ask this round's questions."""
        for slot in self.open.copy():
            try:
                shorter = with_slot(self.instance, slot)
            except InputError:
                self.open.remove(slot)
                continue
            works = yield from self.questions.feasible(shorter, _STEPS_FOR_A_SLOT)
            if works:
                self.found, self.open = slot, self.open[: self.open.index(slot)]
                return
            if works is not None:
                self.open.remove(slot)
