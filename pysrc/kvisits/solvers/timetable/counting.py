"""The noes that counting shows, each with a certificate. Tasks count from 1 in what is returned."""

from collections.abc import Iterator, Sequence
from heapq import nlargest
from itertools import accumulate, combinations
from math import gcd, lcm

from kvisits.checker import CheckError
from kvisits.checker.timetable_counting import (
    LONGEST_STRETCH,
    MOST_KINDS,
    MOST_PERIODS,
    busy_during,
    busy_within,
    check_load,
    residues_needed,
)
from kvisits.model.certificates import Certificate
from kvisits.model.instance import Instance
from kvisits.model.result import Result
from kvisits.model.spans import every, span
from kvisits.model.timetable_certificates import OneTask, Residues, Stretch
from kvisits.model.words import count, listing, name_tasks
from kvisits.solvers.common.stepping import Search

from .job import Job, Meter

_MOST_GROUPED = 24


def quick_no(instance: Instance, job: Job) -> Result | None:
    """Try the rules that take about linear time."""
    return _alone(instance, job) or _load(instance, job) or _long_visit(instance, job)


def _no(instance: Instance, reason: str, tasks: Sequence[int], proof: Certificate) -> Result:
    culprits = sorted(tasks)
    return Result(instance, "infeasible", "counting", reason, culprits=culprits, certificate=proof)


def _alone(instance: Instance, job: Job) -> Result | None:
    length = job.fixed_length
    for task in job.kinds:
        if job.needs[task][0] and not (length and job.fewest(task, length) * task.min_gap > length):
            continue
        number = job.tasks.index(task) + 1
        deadline, takes = span(instance.slot, task.deadline), span(instance.slot, task.length)
        gaps = every(instance.slot, task.min_gap, task.deadline)
        if task.min_gap == task.deadline:
            gaps = f"exactly {gaps}"
        elif task.min_gap == task.length:
            gaps = f"at least {every(instance.slot, task.deadline, task.deadline)}"
        visits = f"visits of {takes}" if task.length > 1 else "visits"
        if task.length > task.deadline:
            why = f"a visit takes {takes}, but the next must start within {deadline}"
        elif job.needs[task][0]:
            why = f"{visits} {gaps} cannot make up a cycle of {span(instance.slot, length or 0)}"
        else:
            why = f"{visits} {gaps} cannot all avoid the closed slots"
        reason = f"Even alone, {instance.label(number)} has no timetable: {why}."
        return _no(instance, reason, [number], OneTask(kind="alone", task=number))
    return None


def _load(instance: Instance, job: Job) -> Result | None:
    length, room = job.fixed_length, job.mean_capacity
    loads = {
        task: task.length * (job.fewest(task, length) / length if length else visits / slots)
        for task, (visits, slots) in job.needs.items()
    }
    heaviest = sorted(range(len(job.tasks)), key=lambda index: -loads[job.tasks[index]])
    sums = list(accumulate(loads[job.tasks[index]] for index in heaviest))
    proof = Certificate(kind="load")
    if sums[-1] < room * (1 - 1e-6):  # The margin is far above any rounding.
        return None
    try:
        check_load(instance, proof, None)
    except CheckError:
        return None
    size = next((n for n, total in enumerate(sums, 1) if total > room * (1 + 1e-6)), len(sums))
    tasks = [index + 1 for index in heaviest[:size]]
    share = sums[-1] / room
    when = f"In a cycle of {span(instance.slot, length)}" if length else "In the long run"
    reason = f"{when}, the tasks need {f'{share:,.0%}' if share >= 1.01 else 'just over 100%'}"
    reason += " of the room that the slots have."
    if size < len(sums):
        reason += f" There is not even enough for {name_tasks(instance, tasks)}."
    return _no(instance, reason, tasks, proof)


def _long_visit(instance: Instance, job: Job) -> Result | None:
    others = max(job.capacity) - 1
    kinds = (task for task in job.kinds if task.length > 1)
    for long in nlargest(20, kinds, key=lambda task: (task.length, task.deadline)):
        busy = {task: busy_during(task, long.length) for task in job.kinds}
        room = others * long.length
        if sum(busy[task] * many for task, many in job.kinds.items()) - busy[long] <= room:
            continue
        number = job.tasks.index(long) + 1
        ranked = sorted((-busy[task], n) for n, task in enumerate(job.tasks, 1) if n != number)
        sums = accumulate(-slots for slots, _ in ranked)
        size, needed = next((n, total) for n, total in enumerate(sums, 1) if total > room)
        tasks = [n for _, n in ranked[:size]]
        reason = f"A visit of {instance.label(number)} takes {span(instance.slot, long.length)}"
        if others:
            reason += f". During it {name_tasks(instance, tasks)} must take {needed:,} places in"
            reason += f" its slots, but only {room:,} are left."
        else:
            tight = job.tasks[tasks[0] - 1]
            reason += f", but {instance.label(tasks[0])} leaves at most"
            reason += (
                f" {span(instance.slot, tight.deadline - tight.length)} free between its visits."
            )
        return _no(instance, reason, [number, *tasks], OneTask(kind="long visit", task=number))
    return None


def crowded_stretch(instance: Instance, job: Job, meter: Meter) -> Search[Result | None]:
    """Look for slots in a row, near a change of capacity, that must take too many visits."""
    capacity, period = job.capacity, len(job.capacity)
    changes = [slot for slot in range(period) if capacity[slot] != capacity[slot - 1]]
    edges = sorted({(slot + shift) % period for slot in changes[:8] for shift in range(-3, 4)})
    stretches = [range(a, b + n * period) for a in edges for b in edges for n in range(3)]
    longest = min(3 * period, LONGEST_STRETCH)
    kinds = sorted(task for task in job.kinds if task.deadline <= longest)[:MOST_KINDS]
    for slots in sorted((s for s in stretches if 0 < len(s) <= LONGEST_STRETCH), key=len)[:150]:
        busy = {}
        for task in kinds:
            busy[task] = busy_within(task, capacity, slots)
            if meter.spend((len(slots) + 4 * task.deadline) * (2 + task.deadline // 30)):
                yield
        needed = sum(job.kinds[task] * each for task, each in busy.items())
        room = sum(capacity[slot % period] for slot in slots)
        if needed > room:
            tasks = [number for number, task in enumerate(job.tasks, 1) if busy.get(task)]
            first, last = slots[0] + 1, slots[-1] + 1
            where = f"slot {first:,}" if first == last else f"slots {first:,} to {last:,}"
            reason = (
                f"To keep their gaps, {name_tasks(instance, tasks)} must take"
                f" {count(needed, 'place')} in {where} of every {period:,}, but there is room for"
                f" only {room:,}."
            )
            return _no(instance, reason, tasks, Stretch(kind="stretch", first=first, last=last))
    return None


def clashing_periods(instance: Instance, job: Job, meter: Meter) -> Search[Result | None]:
    """Look for exact periods that need more residues of a common divisor than there are."""
    exact: dict[int, list[int]] = {}
    for number, task in enumerate(job.tasks, 1):
        if task.min_gap == task.deadline:
            exact.setdefault(task.deadline, []).append(number)
    room = max(job.capacity)
    for modulus, parts in _partitions(sorted(exact)[:MOST_PERIODS], room):
        groups = [[number for period in part for number in exact[period]] for part in parts]
        needed = [residues_needed([job.tasks[n - 1] for n in g], modulus, room) for g in groups]
        if meter.spend(20 * len(groups) + sum(map(len, groups))):
            yield
        if sum(needed) <= room * modulus:
            continue
        longest = [max(group, key=lambda n: job.tasks[n - 1].length) for group in groups]
        if sum(min(job.tasks[n - 1].length, modulus) for n in longest) > room * modulus:
            groups = [[number] for number in longest]
            periods = listing(
                [span(instance.slot, job.tasks[n - 1].deadline) for n in sorted(longest)]
            )
            reason = (
                f"The visits of {name_tasks(instance, longest)} come exactly every {periods}."
                f" Wherever they start, sooner or later {room + 1} of them meet in one slot."
            )
        else:
            shares = [
                f"{n:,} for {name_tasks(instance, g, 3)}"
                for n, g in zip(needed, groups, strict=True)
            ]
            reason = (
                "With their exact periods, these groups of tasks meet unless each keeps to places"
                f" of its own. Every {modulus:,} slots have {room * modulus:,} places, and they"
                f" need {sum(needed):,}: {listing(shares)}."
            )
        proof = Residues(kind="residues", modulus=modulus, groups=groups)
        return _no(instance, reason, [number for group in groups for number in group], proof)
    return None


def _partitions(periods: Sequence[int], room: int) -> Iterator[tuple[int, list[list[int]]]]:
    """Yield a modulus, and groups of periods such that gcds across groups divide it."""
    if len(periods) <= room:
        return
    for one, other in combinations(periods, 2):
        modulus, chosen = gcd(one, other), [one, other]
        for period in periods[:_MOST_GROUPED]:
            if (
                len(chosen) <= room
                and period not in chosen
                and modulus % gcd(period, lcm(*chosen)) == 0
            ):
                chosen.append(period)
        yield modulus, [[period] for period in chosen]
    for size in range(3, min(len(periods), _MOST_GROUPED) + 1):
        for modulus in sorted({gcd(*pair) for pair in combinations(periods[:size], 2)}):
            yield modulus, _linked(periods[:size], modulus)


def _linked(periods: Sequence[int], modulus: int) -> list[list[int]]:
    """Split periods into the most groups such that gcds across groups divide the modulus."""
    groups: list[list[int]] = []
    for period in periods:
        near = [group for group in groups if modulus % gcd(period, lcm(*group))]
        groups = [group for group in groups if group not in near]
        groups.append([*(each for group in near for each in group), period])
    return groups
