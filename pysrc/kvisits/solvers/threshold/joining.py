"""Lead from the end of a prefix into a cycle for the second deadlines."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

from kvisits.rule import Cycles, unroll
from kvisits.solvers.common.stepping import Search
from kvisits.solvers.pinwheel.nests import Nest

from .states import Standing

_STARTS_TRIED, _LONGEST_MERGE = 300, 5000


def join(standings: Sequence[Standing], cycles: Cycles) -> Search[tuple[list[int], Nest] | None]:
    """Return more slots for the prefix, and what repeats after them.

    `cycles` is a rule for the second deadlines, or empty if none is known yet. Only those deadlines
    may bind, so no tight task may have early grants to come.
    """
    if any(task.early and task.before < task.after for task in standings):
        return None
    if order := round_robin(standings) or (len(cycles) == 1 and rotated(cycles[0], standings)):
        return [], [*order]
    return (yield from merged(cycles, standings)) if cycles else None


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


def merged(cycles: Cycles, standings: Sequence[Standing]) -> Search[tuple[list[int], Nest] | None]:
    """Merge into a rule that is too late for some tasks.

    The rule runs from some start. Whenever a task can wait for its turn after this one, it gives
    the slot to the most urgent of the late tasks. From then on that task's turns are in time too.
    """
    ahead, size = unroll(cycles, 0, _STARTS_TRIED + _LONGEST_MERGE), len(standings)
    # Each task's first turn from the start on, and for each place the slots to its task's next
    # turn. Past the end of `ahead`, the second deadline bounds them.
    turns, gaps = [0, *(len(ahead) + task.after for task in standings)], [0] * len(ahead)
    for place, task in reversed(list(enumerate(ahead))):
        gaps[place], turns[task] = turns[task] - place, place
    urgent_last = sorted(range(1, size + 1), key=lambda task: -standings[task - 1].left)
    for start in range(_STARTS_TRIED):
        late = [task for task in urgent_last if turns[task] - start >= standings[task - 1].left]
        now = dict(enumerate(standings, 1))  # Here `left` keeps counting from the start.
        slots: list[int] = []
        while late and len(slots) < min(now[late[-1]].left, _LONGEST_MERGE):
            place = start + len(slots)
            task = late.pop() if len(slots) + gaps[place] < now[ahead[place]].left else ahead[place]
            slots.append(task)
            _, early, before, after = now[task]
            grant = before if early else after
            now[task] = Standing(len(slots) + grant, max(early - 1, 0), before, after)
        if not late:
            return slots, _after_turns(cycles, start + len(slots))
        turns[ahead[start]] += gaps[start]
        if len(slots) > 1000 or start % (1 + 1000 // size) == 0:
            yield
    return None


def _after_turns(cycles: Cycles, turns: int) -> Nest:
    """Return the nest that goes on where a rule stands after so many slots.

    >>> _after_turns([[1, -2], [2, 3, 4]], 3)
    [[3, 4, 2], 1]
    """
    nests: dict[int, list[Nest]] = {-number: [] for number in range(1, len(cycles) + 1)}
    taken = Counter({-1: turns})
    for (number, nest), cycle in zip(nests.items(), cycles, strict=True):
        rounds, offset = divmod(taken[number], len(cycle))
        for place, entry in enumerate(cycle):
            taken[entry] += rounds + (place < offset)
        nest += [nests.get(entry, entry) for entry in (*cycle[offset:], *cycle[:offset])]
    return nests[-1]
