"""How a person would rank timetables: few visits, then a short and round cycle."""

from collections.abc import Iterable
from fractions import Fraction
from math import frexp
from typing import NamedTuple

from kvisits.model.timetables import Task

from .job import Cycle, Job

AIM_TOTAL, AIM_EACH = 1.05, 1.25

# A length is judged as a number of the largest of these units that it fills.
_LADDERS = ("ns", "µs", "ms", "s", "min", "h", "day", "week"), ("month", "year")
_ROUNDEST = {1, 2, 3, 4, 5, 6, 8, 12, 15, 24, 25}


class Rank(NamedTuple):
    """Lower is better. Any timetable within the aim beats any outside it."""

    missed: bool
    cost: float
    total: float  # the total excess
    worst: float  # the largest excess of a task


class Judge:
    """Ranks the timetables of one job, whose slot may have a real length."""

    def __init__(self, job: Job, slot: str | None) -> None:
        self.job, self._slowest = job, max(job.kinds).deadline
        # The lengths in slots of the units of time, the largest first.
        self.units = _units(slot) if slot else []

    def rank(self, cycle: Cycle) -> Rank:
        """Rank a timetable."""
        counts = list(map(len, cycle.routes))
        return self._rank(cycle.length, sum(counts), zip(self.job.tasks, counts, strict=True))

    def best_rank(self, length: int) -> Rank:
        """Return a rank that no timetable of this length can beat."""
        counts = [(task, self.job.fewest(task, length)) for task in self.job.kinds]
        return self._rank(length, sum(self.job.kinds[task] * n for task, n in counts), counts)

    def size(self, length: int) -> float:
        """Return how long a cycle seems. People expect it to last as long as the slowest task."""
        return max(length, self._slowest**2 / length) * self.oddness(length)

    def oddness(self, length: int) -> float:
        """Return how many times as long a round cycle may be and still be preferred to this one."""
        natural = all(length % task.deadline == 0 for task in self.job.kinds)
        filled = [unit for unit in self.units if unit <= length]
        whole = [int(length / unit) for unit in filled[:2] if length % unit == 0]
        odd = 1.0 if natural else _oddness(whole[0] if whole else length)
        if not filled:
            return odd
        in_weeks = filled[0] == 7 * filled[:2][-1]
        if length % filled[0] == 0:
            if in_weeks and whole[0] > 12:  # Quarters, half years and years are the round ones.
                return 1.0 if whole[0] % 13 == 0 else 1.1 if whole[0] % 4 == 0 else 1.2
            return min(odd, 1.3)
        # Days that make no whole weeks are worse than seconds that make no whole minutes.
        return odd * (1.1 if whole and not in_weeks else 2.0)

    def _rank(self, length: int, visits: int, counts: Iterable[tuple[Task, int]]) -> Rank:
        needs = self.job.needs
        total = visits / length / self.job.total_need
        worst = max(n * needs[task][1] / (needs[task][0] * length) for task, n in counts)
        size = self.size(length)
        # Within the aim, 1% more visits weigh as much as a cycle that is 4% longer.
        if total <= AIM_TOTAL + 1e-12 and worst <= AIM_EACH:
            return Rank(False, size * (1 + 4 * (total - 1)) * (1 + (worst - 1) / 2), total, worst)
        return Rank(True, waste(total, worst, size), total, worst)


def waste(total: float, worst: float, size: float) -> float:
    """Weigh a timetable outside the aim. To double the worst excess is as bad as 3% more visits."""
    return total + 0.03 * doublings(max(worst / AIM_EACH, 1)) + 0.004 * doublings(size)


def doublings(number: float) -> float:
    """Return about log2 of a number, the same on every machine."""
    mantissa, exponent = frexp(number)
    return exponent + 2 * mantissa - 2


def _oddness(number: int) -> float:
    """Grade a number from round to odd, by its digits and its prime factors.

    >>> [_oddness(number) for number in (5000, 120, 84, 4900, 110, 83)]
    [1.0, 1.0, 1.15, 1.3, 2.0, 3.0]
    """
    digits = int(str(number).rstrip("0"))
    if digits in _ROUNDEST:
        return 1.0
    if digits >= 1000 or pow(2 * 3 * 5 * 7, 64, number):  # It has a larger prime factor.
        return 2.0 if digits < min(number, 100) else 3.0
    return 1.15 if digits < 10 or (digits < 100 and number % 12 == 0) else 1.3


def _units(slot: str) -> list[Fraction]:
    from kvisits.model.durations import slot_length
    from kvisits.model.units import CALENDAR, SECONDS

    amount, unit, _ = slot_length(slot)
    sizes = CALENDAR if unit in CALENDAR else SECONDS
    units = (sizes[name] / (amount * sizes[unit]) for name in _LADDERS[unit in CALENDAR])
    return sorted(units, reverse=True)
