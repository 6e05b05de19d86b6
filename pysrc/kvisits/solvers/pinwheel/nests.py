"""Repeating schedules as cycles within cycles, and how they become a result."""

from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_CYCLE
from kvisits.model.result import Result
from kvisits.model.words import count
from kvisits.rule import period, unroll

# A task, or a list that hands its turns to its entries in rotation. A list that stands in another
# several times is one and the same object, and moves on at each of them.
Nest = int | list["Nest"]


def rotation(entries: list[Nest]) -> Nest:
    """Return the nest in which the entries take turns."""
    return entries[0] if len(entries) == 1 else entries


def flatten(nest: Nest) -> list[list[int]]:
    """Return the numbered cycles of a rule.

    >>> inner = [2, 3, 4]
    >>> flatten([1, inner, inner])
    [[1, -2, -2], [2, 3, 4]]
    """
    queue = [nest if isinstance(nest, list) else [nest]]
    numbers: dict[int, int] = {}

    def number(inner: list[Nest]) -> int:
        if id(inner) not in numbers:
            queue.append(inner)
            numbers[id(inner)] = -len(queue)
        return numbers[id(inner)]

    return [[e if isinstance(e, int) else number(e) for e in cycle] for cycle in queue]


def length_of(nest: Nest) -> int:
    """Return the number of slots after which a nest repeats."""
    return period(flatten(nest))


def scheduled(instance: Instance, method: str, prefix: list[int], nest: Nest) -> Result:
    """Return the yes for a prefix and a nest, with the cycle written out unless it is huge."""
    cycles = flatten(nest)
    length = period(cycles)
    opening = f"After the first {_slots(len(prefix))}, a" if prefix else "A"
    reason = f"{opening} cycle of {_slots(length)} repeats for ever, and every visit is in time."
    if length <= MAX_CYCLE:
        cycle = unroll(cycles, 0, length)
        return Result(instance, "feasible", method, reason, prefix=prefix, cycle=cycle)
    rule = {"kind": "nested", "cycles": cycles}
    return Result(instance, "feasible", method, reason, prefix=prefix, rule=rule)


def _slots(number: int) -> str:
    return count(number, "slot") if number < 10**18 else "a billion billion slots or more"
