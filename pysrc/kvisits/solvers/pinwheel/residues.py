"""Exact periods, as a packing of residue classes: a heuristic, which never proves infeasibility.

A task with period p and offset r has the slots r, r + p, r + 2p, ... Two tasks meet exactly when
their offsets agree modulo the greatest common divisor g of their periods. Think of the slots as
rows of width g: a task spoils a whole column for the other period. So tasks are packed by best
fit, column by column, and the columns that are still empty stay so for as long as possible.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import combinations_with_replacement
from math import gcd, isqrt, lcm

from kvisits.model.limits import MAX_CYCLE
from kvisits.solvers.common.stepping import Search

from .nests import Nest

_MOST_ROOM = 255  # A byte holds the room that is left in a slot.
_ONE_LESS = bytes([0, *range(_MOST_ROOM)])
_OFFSETS_PER_STEP = 4000
# Lists with more different deadlines than this are not round.
_MOST_PERIODS = 32
_MOST_LENGTHS = 8

# A period and a length, and the tasks that have them.
_Kind = tuple[int, int, list[int]]


def exact_periods(deadlines: Sequence[int], tasks: Sequence[int]) -> Search[Nest | None]:
    """Return a cycle in which each task has one period, at most its deadline, or None.

    The periods are divisors of a common multiple of the deadlines, or of two of them.
    """
    counts = Counter(deadlines)
    if len(counts) > _MOST_PERIODS:
        return None
    whole = lcm(*counts)
    multiples = {lcm(a, b) for a, b in combinations_with_replacement(counts, 2)}
    tries = 0
    for length in sorted(each for each in multiples | {whole} if each <= MAX_CYCLE):
        if tries == _MOST_LENGTHS and length != whole:
            continue
        divisors = _divisors(length)
        periods = {d: divisors[bisect_right(divisors, d) - 1] for d in counts}
        if sum(length // periods[d] * times for d, times in counts.items()) > length:
            continue
        tries += 1
        if offsets := (yield from pack_residues([periods[d] for d in deadlines])):
            slots = [0] * lcm(*periods.values())
            for task, deadline, offset in zip(tasks, deadlines, offsets, strict=True):
                slots[offset :: periods[deadline]] = [task] * (len(slots) // periods[deadline])
            return [task for task in slots if task]  # Dropping idle slots only shortens waits.
        yield
    return None


def _divisors(number: int) -> list[int]:
    small = [each for each in range(1, isqrt(number) + 1) if number % each == 0]
    return small + [number // each for each in reversed(small)]


def pack_residues(
    periods: Sequence[int], lengths: Sequence[int] = (), capacities: Sequence[int] = (1,)
) -> Search[list[int] | None]:
    """Return an offset from 0 for each task, such that no slot is over its capacity, or None.

    A visit takes `lengths` slots, at most its period, and `capacities` repeats from slot 0.

    >>> from kvisits.solvers.common.stepping import finish
    >>> finish(pack_residues([4, 4, 6, 6, 6]))
    [0, 2, 1, 3, 5]
    """
    tasks: dict[tuple[int, int], list[int]] = {}
    for task, key in enumerate(zip(periods, lengths or [1] * len(periods), strict=True)):
        tasks.setdefault(key, []).append(task)
    cycle = len(capacities)
    for period, _ in tasks:
        if (cycle := lcm(cycle, period)) > MAX_CYCLE:
            return None
    kinds = sorted(((*key, tasks[key]) for key in tasks), key=lambda k: (k[0], -k[1]))
    room = bytearray(min(each, _MOST_ROOM) for each in capacities) * (cycle // len(capacities))
    offsets = [0] * len(periods)
    for index, kind in enumerate(kinds):
        later = [period for period, _, _ in kinds[index + 1 :]]
        if not (yield from _place(kind, later, room, offsets)):
            return None
        if cycle > _OFFSETS_PER_STEP:
            yield
    return offsets


def _place(kind: _Kind, later: list[int], room: bytearray, offsets: list[int]) -> Search[bool]:
    """Give the tasks of one kind their offsets, the fullest columns first. Tell whether all fit."""
    period, length, tasks = kind
    order = list(range(period))
    for width in sorted({gcd(period, other) for other in later} - {1, period}, reverse=True):
        rooms = [(-room[column::width].count(0), column) for column in range(width)]
        order.sort(key=(rooms * (period // width)).__getitem__)
        if period > _OFFSETS_PER_STEP:
            yield
    waiting = tasks[::-1]
    for tried, offset in enumerate(order):
        if tried % _OFFSETS_PER_STEP == _OFFSETS_PER_STEP - 1:
            yield
        while all(0 not in room[(offset + k) % period :: period] for k in range(length)):
            for k in range(length):
                slots = slice((offset + k) % period, None, period)
                room[slots] = room[slots].translate(_ONE_LESS)
            offsets[waiting.pop()] = offset
            if not waiting:
                return True
    return False
