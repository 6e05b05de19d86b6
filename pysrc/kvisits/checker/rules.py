"""Judge a schedule that is given by a rule of nested cycles, without writing it out.

A *turn* of a cycle is a slot that reaches it, and turns count from 0. An *entry* is a task, or -c
for cycle c. Each entry stands in one cycle only, its *home*, at one or more *places*.
"""

from collections import Counter
from collections.abc import Sequence
from math import gcd
from operator import sub

from kvisits.model.instance import Instance

from .errors import CheckError, require
from .schedules import Miss, first_miss

MAX_DEPTH = 200
# The steps allowed beyond a fixed number per entry, so that no rule can hold the checker for long.
_SPARE_STEPS = 20_000_000
_STEPS_PER_ENTRY = 200


def check_rule(instance: Instance, prefix: Sequence[int], rule: object) -> None:
    """Confirm a schedule that runs through the prefix once and then follows the rule for ever."""
    nest = _Nest(_cycles_of(rule), instance)
    miss = first_miss(instance, prefix, None)
    if miss is not None:
        raise CheckError(miss.describe(instance))
    made = Counter(prefix)
    last = {task: slot for slot, task in enumerate(prefix, 1)}
    for task in range(1, instance.size + 1):
        _check_task(instance, nest, task, made[task], last.get(task, 0), len(prefix))


def _check_task(
    instance: Instance, nest: "_Nest", task: int, made: int, since: int, start: int
) -> None:
    """Confirm every wait of a task that had `made` visits, the last at `since`, by slot `start`."""
    longest = nest.longest_wait(task)
    lasting = instance.rows[task - 1][1] if instance.rows else instance.deadlines[task - 1]
    if longest <= min(lasting, instance.deadline(task, made + 1)):
        # The rule could as well have run before its first slot, so that bounds the first wait too.
        if since == start:
            return
        waits = 0
    else:
        waits = nest.distinct_waits(task)
    for index in range(waits + 1):
        visit, slot = made + index + 1, start + nest.slot_of(task, index)
        due = since + instance.deadline(task, visit)
        if slot > due:
            raise CheckError(Miss(task, visit, since, due).describe(instance))
        # Each wait within the rule comes again and again, so also after any threshold.
        if index and slot - since > lasting:
            raise CheckError(
                f"Past its threshold, {instance.label(task)} waits {slot - since:,} slots"
                f" in the rule, and may wait {lasting:,}."
            )
        since = slot


def _cycles_of(rule: object) -> list[list[int]]:
    if not isinstance(rule, dict) or rule.get("kind") != "nested":
        raise CheckError('A rule must be an object whose kind is "nested".')
    cycles = rule.get("cycles")
    if not isinstance(cycles, list) or not cycles:
        raise CheckError("A rule must have a list of cycles.")
    require(
        all(isinstance(cycle, list) and set(map(type, cycle)) == {int} for cycle in cycles),
        "Each cycle of a rule must be a list of whole numbers, and not empty.",
    )
    return cycles


class _Nest:
    """The cycles as a tree, read from a task up to the first cycle."""

    def __init__(self, cycles: list[list[int]], instance: Instance) -> None:
        self.lengths = {-number: len(cycle) for number, cycle in enumerate(cycles, 1)}
        self.home: dict[int, int] = {}
        self.places: dict[int, list[int]] = {}
        self.spans: dict[tuple[int, int], int] = {}
        self.steps = _SPARE_STEPS + _STEPS_PER_ENTRY * sum(self.lengths.values())
        size, depth = instance.size, {-1: 1}
        for home, cycle in zip(self.lengths, cycles, strict=True):
            require(home in depth, f"No earlier cycle passes its turn to cycle {-home:,}.")
            require(depth[home] <= MAX_DEPTH, f"Cycles may be nested {MAX_DEPTH} deep at most.")
            for place, entry in enumerate(cycle):
                if -len(cycles) <= entry < home:
                    depth[entry] = depth[home] + 1
                elif not 1 <= entry <= size:
                    raise CheckError(f"Cycle {-home:,} names neither a task nor a later cycle.")
                if self.home.setdefault(entry, home) != home:
                    raise CheckError(f"Entry {entry} stands in more than one cycle.")
                self.places.setdefault(entry, []).append(place)
        for task in range(1, size + 1):
            if task not in self.home:
                raise CheckError(f"The rule never visits {instance.label(task)}.")

    def slot_of(self, entry: int, turn: int) -> int:
        """Return the slot of a turn of an entry, counting the rule's first slot as 1."""
        while entry != -1:
            self._spend(10)
            places, entry = self.places[entry], self.home[entry]
            rounds, index = divmod(turn, len(places))
            turn = rounds * self.lengths[entry] + places[index]
        return turn + 1

    def longest_wait(self, task: int) -> int:
        """Bound a task's waits from above, by taking the worst place in every cycle on the way."""
        entry, turns = self.home[task], self._widest(task, 1)
        asked = []
        while entry != -1 and (entry, turns) not in self.spans:
            asked.append((entry, turns))
            entry, turns = self.home[entry], self._widest(entry, turns)
        slots = self.spans.get((entry, turns), turns)
        self.spans.update(dict.fromkeys(asked, slots))
        return slots

    def distinct_waits(self, task: int) -> int:
        """Return a number of visits after which the lengths of a task's waits repeat."""
        path = [task]
        while self.home[path[-1]] != -1:
            path.append(self.home[path[-1]])
        turns = 1
        for entry in reversed(path):
            rounds = turns // gcd(turns, self.lengths[self.home[entry]])
            turns = rounds * len(self.places[entry])
        return turns

    def _widest(self, entry: int, turns: int) -> int:
        """Return the most turns of its home that so many turns of an entry can take."""
        places, length = self.places[entry], self.lengths[self.home[entry]]
        rounds, rest = divmod(turns, len(places))
        self._spend(len(places) if rest else 1)
        if not rest:
            return rounds * length
        later = places[rest:] + [place + length for place in places[:rest]]
        widest: int = max(map(sub, later, places))
        return rounds * length + widest

    def _spend(self, steps: int) -> None:
        self.steps -= steps
        require(self.steps >= 0, "The rule is too intricate to confirm.")
