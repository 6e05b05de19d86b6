"""Race the complete searches, on all tasks or on a small part of them.

Each returns a schedule, `Exhausted` if there is none, or None if it cannot tell.
"""

from bisect import bisect_right
from collections.abc import Iterator

from kvisits.solvers.common.stepping import Progress, Search, race, within

from .dives import MOST_DIVE_SLOTS, dive
from .exhaustive import Exhausted, search_all, suits_prices
from .greedy import latest_free_slots, most_urgent_first
from .load import MOST_SLOTS
from .long_run import MOST_TASKS_IN_LONG_RUN, search_long_run
from .tasks import Tasks

Outcome = list[int] | Exhausted | None

# Up to this length, the search with spare slots beats the other methods on nearly all instances.
SHORT_SCHEDULE = 96

_MOST_TASKS_SEARCHED = 5_000
_MOST_TASKS_FOR_SPARE_SLOTS = 24
_FEWEST_VISITS_IN_LONG_RUN = 6
_MOST_SLOTS_IN_PART = 30_000
_FIRST_PART_STEPS = 200
# Dives find most of the hard yeses. Their late start and small share keep a no from slowing down.
_STEPS_BEFORE_DIVES = 100
_STEPS_PER_DIVE_STEP = 5


def race_searches(tasks: Tasks, progress: Progress) -> Search[Outcome]:
    """Run the searches that suit the tasks."""
    short = tasks.slots <= SHORT_SCHEDULE
    searches: list[Search[Outcome]] = []
    if tasks.size <= MOST_TASKS_IN_LONG_RUN and tasks.k >= _FEWEST_VISITS_IN_LONG_RUN and not short:
        long_run = search_long_run(tasks, progress)
        # It often goes straight through a long schedule, at a tenth of the cost of the others.
        if (answer := (yield from within(20, long_run))) is not None:
            return answer
        searches += [long_run] * (2 + min(tasks.k // 100, 6))
    if tasks.size > _MOST_TASKS_FOR_SPARE_SLOTS and suits_prices(tasks):
        # Here a no needs prices, and those prune more where every slot has its task.
        searches.append(search_all(tasks, progress, spare=False))
    elif tasks.slots <= MOST_SLOTS and tasks.size <= _MOST_TASKS_SEARCHED:
        searches += [search_all(tasks, progress)] * _share_of_spare_slots(tasks)
        # Spare slots make a no quick, but a yes with room to spare is found sooner without them.
        if tasks.rows is None or all(list(row) == sorted(row) for row in tasks.rows):
            searches.append(search_all(tasks, progress, spare=False, priced=False))
    complete = race(searches)
    if tasks.slots > MOST_DIVE_SLOTS:
        return (yield from complete)
    return (yield from within(_STEPS_BEFORE_DIVES, complete)) or (
        yield from race([dive(tasks, progress), *[complete] * _STEPS_PER_DIVE_STEP])
    )


def find_infeasible_part(tasks: Tasks, progress: Progress) -> Search[Exhausted | None]:
    """Look for a no among the early visits of the tightest tasks, with a growing step budget."""
    shapes, steps = list(_small_shapes(tasks)), _FIRST_PART_STEPS
    while shapes:
        for shape in shapes.copy():
            part = tasks.part(*shape)
            outcome = yield from within(steps, _decide_part(part, progress))
            if isinstance(outcome, Exhausted):
                return outcome
            if outcome is not None:
                shapes.remove(shape)
        steps *= 4
    return None


def _share_of_spare_slots(tasks: Tasks) -> int:
    """Return how many steps the spare-slot search gets in each turn.

    It is the quickest to a no from 7 tasks on, but seldom finishes on more than 24.
    """
    if tasks.size > _MOST_TASKS_FOR_SPARE_SLOTS:
        return 1
    return 12 if tasks.slots <= SHORT_SCHEDULE else 6 if tasks.size >= 7 else 1


def _decide_part(tasks: Tasks, progress: Progress) -> Search[list[int] | Exhausted]:
    """Return an empty list if no method can tell."""
    greedy = (yield from latest_free_slots(tasks.tightened())) or (
        yield from most_urgent_first(tasks)
    )
    return greedy or (yield from race_searches(tasks, progress)) or []


def _small_shapes(tasks: Tasks) -> Iterator[tuple[int, int]]:
    """Give numbers of tasks and of visits that cover about the first 8, 16, 32, ... slots."""
    most = min(_MOST_SLOTS_IN_PART, 2 * tasks.slots // 3) if tasks.slots > SHORT_SCHEDULE else 0
    previous = None
    for power in range(3, 13):
        size = bisect_right(tasks.firsts, 1 << power)
        k = min(tasks.k, max(3, (4 << power) // tasks.firsts[0]))
        if size > 1 and k > 1 and size * k <= most and (size, k) != previous:
            yield size, k
        previous = size, k
