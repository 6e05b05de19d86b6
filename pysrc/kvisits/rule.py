"""Read any part of a schedule, also one whose cycle is too long to write out.

Such a schedule is given by a rule, {"kind": "nested", "cycles": [[1, -2], [2, 3, 4]]}. Every slot
after the prefix is a turn of cycle 1. At each of its turns a cycle moves on to its next entry,
which is a task, or -c to pass the turn to cycle c. This rule gives 1 2 1 3 1 4, for ever.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import gcd, lcm

from .model.result import Result

Cycles = Sequence[Sequence[int]]


def window(result: Result, start: int, count: int) -> list[int]:
    """Return the tasks in `count` slots from slot `start`, or fewer where the schedule ends.

    The cost does not depend on how large `start` is.
    """
    if start < 1 or count < 0:
        raise ValueError("A window starts at slot 1 or later, and has no negative length.")
    cycles = _cycles(result)
    head = (result.prefix if cycles else result.schedule) or ()
    tasks = list(head[start - 1 : start - 1 + count])
    if cycles and len(tasks) < count:
        tasks += unroll(cycles, max(start - 1 - len(head), 0), count - len(tasks))
    return tasks


def cycle_length(result: Result) -> int:
    """Return the number of slots after which the schedule repeats, or 0 if it does not go on."""
    cycles = _cycles(result)
    return period(cycles) if cycles else 0


def unroll(cycles: Cycles, skip: int, count: int) -> list[int]:
    """Return the tasks of `count` turns of the first cycle, after `skip` turns.

    >>> unroll([[1, -2], [2, 3, 4]], 6 * 10**18 + 1, 5)
    [2, 1, 3, 1, 4]
    """
    # Consecutive turns of a cycle pass consecutive turns to each inner one, so one range will do.
    pending = [(1, skip, count)]
    reached = []
    while pending:
        number, skip, count = pending.pop()
        cycle = cycles[number - 1]
        rounds, offset = divmod(skip, len(cycle))
        entries = list(cycle[offset : offset + count])
        whole, rest = divmod(count - len(entries), len(cycle))
        entries += [*cycle] * whole + [*cycle[:rest]] if whole else cycle[:rest]
        inner = Counter(entry for entry in entries if entry < 0)
        if inner:
            per_round, earlier = Counter(cycle), Counter(cycle[:offset])
            pending += [(-e, rounds * per_round[e] + earlier[e], inner[e]) for e in inner]
        reached.append((number, entries))
    tasks: dict[int, Iterator[int]] = {}
    for number, entries in reversed(reached):
        entries[:] = [entry if entry > 0 else next(tasks[entry]) for entry in entries]
        tasks[-number] = iter(entries)
    return reached[0][1]


def period(cycles: Cycles) -> int:
    """Return the number of slots after which every cycle is back at its first entry.

    >>> period([[1, -2], [2, 3, 4]])
    6
    """
    turns = [0] * len(cycles)
    for index in reversed(range(len(cycles))):
        rounds = 1
        for entry, times in Counter(entry for entry in cycles[index] if entry < 0).items():
            inner = turns[-entry - 1]
            rounds = lcm(rounds, inner // gcd(inner, times))
        turns[index] = rounds * len(cycles[index])
    return turns[0]


def _cycles(result: Result) -> Cycles:
    if result.cycle:
        return [result.cycle]
    cycles: Cycles = result.rule["cycles"] if result.rule else []
    return cycles
