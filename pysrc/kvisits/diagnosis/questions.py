"""Ask the solvers about variants of an instance, each for a limited number of steps."""

from functools import partial

from kvisits.checker import check_answer
from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, Search, verdict, within
from kvisits.solvers.registry import decide

# The steps that each question gets in the first round. Hard ones wait for later, longer rounds.
_FIRST_BUDGET, _BUDGET_GROWTH = 20, 4


class Questions:
    """Answers whether a variant is feasible, with more patience in each round."""

    def __init__(self, progress: Progress) -> None:
        self.progress, self.budget, self._cut_short = progress, _FIRST_BUDGET, False

    def feasible(self, instance: Instance, most_steps: float = float("inf")) -> Search[bool | None]:
        """Return the answer, or None if there is none within this round's steps or `most_steps`."""
        steps = int(min(self.budget, most_steps))
        result = yield from within(steps, verdict(partial(decide, instance), self.progress))
        yield
        self._cut_short |= result is None and steps < most_steps
        if result is None or result.status == "unknown":
            return None
        if result.status == "feasible":
            check_answer(result)
        return result.status == "feasible"

    def next_round(self) -> bool:
        """Allow more steps. Return whether that could answer any question of the last round."""
        self.budget *= _BUDGET_GROWTH
        hopeful, self._cut_short = self._cut_short, False
        return hopeful
