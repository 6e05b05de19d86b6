"""Follow a prefix of a schedule with thresholds, and search on from its end."""

from collections.abc import Iterable, Sequence

from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, Search
from kvisits.solvers.pinwheel.nogood_search import Lasso, NogoodLog, Outcome, find_lasso

from .states import Phases, Standing

MOST_SEARCHED = 200

_CAPS = (64, 512, 4096)
_MEGABYTES = 40


class Prefix:
    """The first slots of a schedule. `pending` counts the tight tasks before their threshold."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.slots: list[int] = []
        self._due = [before for before, _ in instance.rows]
        self._early = [threshold - 1 for threshold in instance.thresholds]
        self.pending = sum(before < after for before, after in instance.rows)

    def follow(self, tasks: Iterable[int]) -> Search[bool]:
        """Add visits until none is pending. Return False if a deadline has been missed."""
        for task in tasks:
            if not self.pending:
                break
            self.slots.append(task)
            slot, index = len(self.slots), task - 1
            if slot > self._due[index]:
                return False
            before, after = self.instance.rows[index]
            self._due[index] = slot + (before if self._early[index] > 0 else after)
            self.pending -= self._early[index] == 0 and before < after
            self._early[index] -= 1
            if slot % 4096 == 0:
                yield
        return min(self._due) > len(self.slots)

    def standings(self) -> list[Standing]:
        """Return where each task stands at the end of the prefix."""
        return [
            Standing(due - len(self.slots), max(early, 0), *row)
            for due, early, row in zip(self._due, self._early, self.instance.rows, strict=True)
        ]


def search_capped(standings: Sequence[Standing], progress: Progress) -> Search[Lasso | None]:
    """Search with large deadlines and loose thresholds lowered, which can only give a yes.

    Otherwise the search could put off a task, or put off settling into a cycle, almost for ever.
    Caps that change nothing are left to `search_exactly`.
    """
    for cap in _CAPS:
        lowered = [_lowered(standing, cap) for standing in standings]
        if lowered == standings:
            break
        outcome = yield from search_exactly(lowered, progress)
        if isinstance(outcome, Lasso):
            return outcome
    return None


def search_exactly(
    standings: Sequence[Standing], progress: Progress, log: NogoodLog | None = None
) -> Search[Outcome]:
    """Decide whether the tasks can go on for ever from these standings. Moves are task numbers."""
    graph = Phases(standings)
    outcome = yield from find_lasso(
        graph, graph.start, _MEGABYTES * (2 if log else 1), progress, log
    )
    if isinstance(outcome, Lasso):
        return Lasso(*([move + 1 for move in moves] for moves in outcome))
    return outcome


def _lowered(standing: Standing, cap: int) -> Standing:
    left, early, before, after = standing
    early = min(early, cap) if before > after else early
    return Standing(min(left, cap), early, min(before, cap), min(after, cap))
