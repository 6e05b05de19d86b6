"""Confirm the noes of a timetable that rest on counting. docs/timetable-solver.md proves each."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import ceil, gcd, lcm

from kvisits.model.certificates import Untrusted
from kvisits.model.instance import Instance
from kvisits.model.timetables import Task, capacities, need, tasks_of

from .errors import CheckError, require, whole_number

LONGEST_STRETCH = 400
# The kinds of task that count in a stretch, and the periods in the groups. They bound the time.
MOST_KINDS, MOST_PERIODS = 300, 100


def check_alone(instance: Instance, certificate: Untrusted, _: int | None) -> None:
    """Confirm that one task has no timetable even by itself."""
    task = _task(tasks_of(instance), certificate.get("task"))
    rate, length = need(task, capacities(instance)), instance.cycle_length
    require(
        rate is None or (length and ceil(rate * length) * task.min_gap > length),
        "That task can be served when it is alone.",
    )


def check_load(instance: Instance, certificate: Untrusted, _: int | None) -> None:
    """Confirm that the tasks need more room in the long run than the slots have."""
    capacity, length = capacities(instance), instance.cycle_length
    loads = []
    for task, many in Counter(tasks_of(instance)).items():
        rate = need(task, capacity) or Fraction()
        loads.append(
            many * task.length * (Fraction(ceil(rate * length), length) if length else rate)
        )
    require(_exceeds(loads, Fraction(sum(capacity), len(capacity))), "The load fits the capacity.")


def check_long_visit(instance: Instance, certificate: Untrusted, _: int | None) -> None:
    """Confirm that during one task's visit the others need more room than it leaves."""
    tasks = tasks_of(instance)
    long = _task(tasks, certificate.get("task"))
    tasks.remove(long)
    busy = sum(busy_during(task, long.length) for task in tasks)
    room = (max(capacities(instance)) - 1) * long.length
    require(busy > room, "The other tasks leave room for that visit.")


def check_stretch(instance: Instance, certificate: Untrusted, _: int | None) -> None:
    """Confirm that the tasks need more room in the slots `first` to `last` than those have."""
    first, last = whole_number(certificate, "first"), whole_number(certificate, "last")
    require(0 <= last - first < LONGEST_STRETCH, f"A stretch has 1 to {LONGEST_STRETCH} slots.")
    capacity, slots = capacities(instance), range(first - 1, last)
    kinds = Counter(tasks_of(instance))
    counted = sorted(kinds)[:MOST_KINDS]
    busy = sum(kinds[task] * busy_within(task, capacity, slots) for task in counted)
    room = sum(capacity[slot % len(capacity)] for slot in slots)
    require(busy > room, "The visits that must fall in that stretch fit.")


def check_residues(instance: Instance, certificate: Untrusted, _: int | None) -> None:
    """Confirm that groups of exact periods need more residues of a modulus than it has."""
    modulus, groups = whole_number(certificate, "modulus"), certificate.get("groups")
    require(modulus >= 1, "The modulus must be at least 1.")
    if not isinstance(groups, list) or not all(isinstance(g, list) and g for g in groups):
        raise CheckError("The groups must be lists of tasks.")
    tasks, room, earlier, needed = tasks_of(instance), max(capacities(instance)), 1, 0
    numbers = [number for group in groups for number in group]
    periods = {_task(tasks, number).deadline for number in numbers}
    require(len(periods) <= MOST_PERIODS, f"The groups may have at most {MOST_PERIODS} periods.")
    require(len(set(numbers)) == len(numbers), "A task is listed twice.")
    for group in groups:
        members = [tasks[number - 1] for number in group]
        require(all(each.min_gap == each.deadline for each in members), "A period is not exact.")
        period = lcm(*{each.deadline for each in members})
        require(modulus % gcd(period, earlier) == 0, "Two groups have too large a common divisor.")
        earlier = lcm(earlier, period)
        needed += residues_needed(members, modulus, room)
    require(needed > room * modulus, "There are enough residues for these groups.")


def busy_during(task: Task, slots: int) -> int:
    """Return the fewest of so many consecutive slots in which a task is under way.

    >>> busy_during(Task(5, 2, 2), 9)
    3
    """
    rounds, rest = divmod(slots, task.deadline)
    return rounds * task.length + max(rest - task.deadline + task.length, 0)


def busy_within(task: Task, capacity: Sequence[int], slots: range) -> int:
    """Return a lower bound on how many of these slots, counted from 0, have the task under way.

    >>> busy_within(Task(3, 1, 1), [1, 1, 1, 1, 1, 0, 0], range(4, 8))
    2
    """
    deadline, min_gap, length = task
    if not min_gap <= deadline <= LONGEST_STRETCH:
        return 0
    # The fewest such slots on a way to each start. Any `deadline` slots in a row hold a start.
    fewest: list[int] = []
    never = len(slots) + 1
    for index, start in enumerate(range(slots.start - 2 * deadline, slots.stop + 2 * deadline)):
        before = min(fewest[index - deadline : index - min_gap + 1]) if index >= deadline else 0
        inside = max(min(start + length, slots.stop) - max(start, slots.start), 0)
        is_open = all(capacity[slot % len(capacity)] for slot in range(start, start + length))
        fewest.append(before + inside if is_open else never)
    return min(fewest[-deadline:])


def residues_needed(group: Sequence[Task], modulus: int, room: int) -> int:
    """Return the fewest residues that hold these tasks, if a slot holds `room` visits."""
    load = sum(Fraction(many * task.length, task.deadline) for task, many in Counter(group).items())
    return max(ceil(load * modulus / room), min(max(task.length for task in group), modulus))


def _task(tasks: Sequence[Task], number: object) -> Task:
    if type(number) is not int or not 1 <= number <= len(tasks):
        raise CheckError("The certificate names a task that does not exist.")
    return tasks[number - 1]


def _exceeds(terms: Sequence[Fraction], bound: Fraction) -> bool:
    """Fixed point settles all but near ties, since an exact sum of many terms is very slow."""
    low = sum((term.numerator << 192) // term.denominator for term in terms)
    return low > bound * 2**192 or (low + len(terms) > bound * 2**192 and sum(terms) > bound)
