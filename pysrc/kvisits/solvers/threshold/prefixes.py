"""Follow a prefix of a schedule with thresholds, and find a cycle that can come after it."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, Search
from kvisits.solvers.pinwheel.nogood_search import Lasso, NogoodLog, Outcome, find_lasso

from .states import Phases, Standing

MOST_SEARCHED = 200

_CAPS = (64, 512, 4096)
_MEGABYTES = 40
_STARTS_TRIED, _LONGEST_MERGE = 300, 5000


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


def join(standings: Sequence[Standing], cycle: Sequence[int]) -> Search[Lasso | None]:
    """Return a way to go on for ever: by taking turns, or by a cycle for the second deadlines.

    Only those deadlines may bind, so no tight task may have early grants to come.
    """
    if any(task.early and task.before < task.after for task in standings):
        return None
    if direct := round_robin(standings) or rotated(cycle, standings):
        return Lasso([], direct)
    return (yield from merged(cycle, standings))


def round_robin(standings: Sequence[Standing]) -> list[int] | None:
    """Return the tasks in the order in which they are due, if that can go on for ever."""
    order = sorted(range(len(standings)), key=lambda index: standings[index].left)
    for slot, index in enumerate(order, 1):
        if standings[index].left < slot or standings[index].after < len(order):
            return None
    return [index + 1 for index in order]


def rotated(cycle: Sequence[int], standings: Sequence[Standing]) -> list[int] | None:
    """Return a cycle for the second deadlines, begun where it first meets every task in time."""
    length = len(cycle)
    last = {task: slot - length for slot, task in enumerate(cycle)}
    # A start is barred from just after a visit until the next one is near enough.
    changes = [0] * (2 * length + 1)
    for slot, task in enumerate([*cycle, *cycle]):
        begin, end = max(last[task] + 1, 0), slot + 1 - standings[task - 1].left
        if begin < end:
            changes[begin] += 1
            changes[end] -= 1
        last[task] = slot
    for start, barred in enumerate(accumulate(changes[:length])):
        if not barred:
            return [*cycle[start:], *cycle[:start]]
    return None


def merged(cycle: Sequence[int], standings: Sequence[Standing]) -> Search[Lasso | None]:
    """Return a way into a cycle for the second deadlines that is too late for some tasks.

    The cycle runs from some start. Whenever a task can wait for its turn after this one, it gives
    the slot to the most urgent of the late tasks, which then keeps to the cycle too.
    """
    length, size = len(cycle), len(standings)
    # Each task's next turn from the start on, and for each place the slots to its task's next turn.
    turns, gaps = [0] * (size + 1), [0] * length
    for place in range(2 * length - 1, -1, -1):
        task = cycle[place % length]
        gaps[place % length], turns[task] = turns[task] - place, place
        if place % 20_000 == 0:
            yield
    urgent_last = sorted(range(1, size + 1), key=lambda task: -standings[task - 1].left)
    for start in range(min(length, _STARTS_TRIED)):
        late = [task for task in urgent_last if turns[task] - start >= standings[task - 1].left]
        now = dict(enumerate(standings, 1))  # Here `left` keeps counting from the start.
        slots: list[int] = []
        while late and len(slots) < min(now[late[-1]].left, _LONGEST_MERGE):
            place = (start + len(slots)) % length
            task = late.pop() if len(slots) + gaps[place] < now[cycle[place]].left else cycle[place]
            slots.append(task)
            _, early, before, after = now[task]
            grant = before if early else after
            now[task] = Standing(len(slots) + grant, max(early - 1, 0), before, after)
        if not late:
            place = (start + len(slots)) % length
            return Lasso(slots, [*cycle[place:], *cycle[:place]])
        turns[cycle[start]] += gaps[start]
        if len(slots) > 1000 or start % (1 + 1000 // size) == 0:
            yield
    return None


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
