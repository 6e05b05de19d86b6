"""Find a first timetable, and better ones, by trying lengths with growing effort."""

from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest

from kvisits.model.limits import MAX_CYCLE
from kvisits.solvers.common.stepping import Search, until

from .by_pinwheel import by_residues
from .construction import Effort, construct, lengthen, polish
from .exhaustive import fewest_visits
from .job import Cycle, Job, Meter
from .lengths import Plan
from .quality import AIM_EACH, AIM_TOTAL, Judge, Rank, doublings, waste

# In the meter's units. Less is spent on a shorter cycle than on reaching the aim.
_WORK_WITHIN_AIM, _WORK_OUTSIDE_AIM, _WORK_TO_POLISH = 160_000, 2_000_000, 100_000
_AT_ONCE = 20_000  # the most visits that the first timetable should have
# The effort in each stage, and for how many of the best lengths.
_STAGES = [
    (Effort(0, 3, 600), 10),
    (Effort(3, 0), 12),
    (Effort(12, 6, 300), 8),
    (Effort(8, 0), 40),
    (Effort(0, 25, 200), 6),
    (Effort(40, 25, 500), 12),
]


def first_timetable(job: Job, plans: Sequence[Plan], meter: Meter) -> Search[Cycle | None]:
    """Try the best length, then those that leave most room, with a liking for short ones."""
    for plan in plans[:1]:
        at_once = job.visits(plan.length) <= _AT_ONCE
        if at_once and (cycle := (yield from construct(job, plan.length, _STAGES[0][0], meter))):
            return cycle
    for stage in range(9):
        liking = 0.02 / (1 + stage * stage)
        easiest = sorted(plans, key=lambda plan: plan.load + liking * doublings(plan.length))
        for number, plan in enumerate(_sample(easiest, 2 + stage)):
            # Spreading and packing alternate, and so do the prices: no one of them suits all.
            price = (200, 80, 200, 400)[(stage + number) % 4]
            effort = Effort(number % 2 * (1 + stage), 6 << stage, price)
            if cycle := (yield from construct(job, plan.length, effort, meter)):
                return cycle
    return None


class Improvement:
    """The best timetable so far. `publish` is called whenever there is news."""

    def __init__(
        self,
        judge: Judge,
        plans: Sequence[Plan],
        first: Cycle,
        meter: Meter,
        publish: Callable[["Improvement"], None],
    ) -> None:
        self.job, self.judge, self.meter, self.publish = judge.job, judge, meter, publish
        self.plans, self.cycle, self.rank = plans, first, judge.rank(first)
        # A lower bound on the total excess of every timetable, and whether one reaches it.
        self.least = judge.best_rank(first.length).total if self.job.fixed_length else 1.0
        self._least_is_reached = False
        self.tried = 0

    def run(self) -> Search[None]:
        """Improve the timetable until the budget is spent, or nothing better can be expected."""
        self.publish(self)
        yield
        job, meter, began = self.job, self.meter, self.meter.work

        def is_spent() -> bool:
            """The best length is always tried, since its cost only follows its visits."""
            return self.tried > 0 and meter.work > began + self._budget()

        for stage, (effort, most) in enumerate(_STAGES):
            for length in self._hopeful(most):
                if is_spent():
                    break
                attempt = construct(job, length, effort, meter)
                self._offer((yield from until(is_spent, attempt)))
                self.tried += 1
                if stage == 0 and self.rank.missed and meter.work > began + _WORK_WITHIN_AIM:
                    break  # The other efforts must get their turn.
            if stage == 0 and self.rank.missed:
                self._offer((yield from by_residues(job)))
            if stage == 1 and self.rank.total > AIM_TOTAL and not job.fixed_length:
                yield from self._try_fewest()
        if self.rank.worst > AIM_EACH and not job.fixed_length:
            yield from self._lengthen(self.cycle)
        polished = yield from polish(job, self.cycle, _WORK_TO_POLISH, meter)
        if polished != self.cycle:
            self._take(polished)

    def _budget(self) -> int:
        can_aim = self.least <= AIM_TOTAL and not all(plan.rank.missed for plan in self.plans[:1])
        far = self.rank.missed and (can_aim or self.rank.total > self.least * 1.01)
        return _WORK_OUTSIDE_AIM if far else _WORK_WITHIN_AIM

    def _hopeful(self, most: int) -> Iterator[int]:
        """Yield lengths that could beat the best: the best ranked, and those with least waste."""

        def could_win(plan: Plan) -> bool:
            if self.least > AIM_TOTAL or plan.rank.missed:
                least_cost = self._waste(plan.rank, plan.length)
                return self.rank.missed and least_cost + 0.001 < self.rank.cost
            return self.rank.missed or plan.rank.cost * 1.04 < self.rank.cost

        hopeful = list(filter(could_win, self.plans))
        thrifty = sorted(hopeful, key=lambda plan: self._waste(plan.rank, plan.length))
        for best, other in zip_longest(_sample(hopeful, most), thrifty[:5]):
            if best and could_win(best):
                yield best.length
            if other and self.rank.missed and other not in hopeful[:4] and could_win(other):
                yield other.length
        # A length that did well has neighbours, and near multiples, that may do better still.
        if self.rank.total > AIM_TOTAL and not self.job.fixed_length:
            near = [times * self.cycle.length + self.job.unit for times in (1, 2, 5)]
            yield from (length for length in near if self.job.visits(length) <= _AT_ONCE)

    def _waste(self, rank: Rank, length: int) -> float:
        return waste(max(rank.total, self.least), rank.worst, self.judge.size(length))

    def _try_fewest(self) -> Search[None]:
        """The fewest visits of the tightest tasks give a bound, and a cycle to build on."""
        if (cycle := (yield from fewest_visits(self.job, self.meter))) is None:
            return
        others = self.job.only(index for index, route in enumerate(cycle.routes) if not route)
        visits = sum(map(len, cycle.routes)) / cycle.length + others.total_need
        self.least, self._least_is_reached = visits / self.job.total_need, not others.tasks
        self.publish(self)
        if others.tasks:
            yield from self._lengthen(cycle)
        else:
            self._offer(cycle)

    def _lengthen(self, cycle: Cycle) -> Search[None]:
        """Repeat a cycle, so that tasks which are slower than it get few visits."""
        length, slowest = cycle.length, max(self.job.kinds).deadline
        longest = max((plan.length for plan in self.plans), default=0)
        most = min(longest // length, MAX_CYCLE // sum(map(len, cycle.routes)))
        options = {plan.length // length for plan in self.plans if plan.length % length == 0}
        options.add(min(most, slowest // length))
        lengths = sorted(times * length for times in options if 0 < times <= most)
        if fitting := list(filter(self.job.load, lengths)):
            best = min(fitting, key=lambda each: self._waste(self.judge.best_rank(each), each))
            if best > length or not all(cycle.routes):
                self._offer((yield from lengthen(self.job, cycle, best // length, self.meter)))

    def _offer(self, cycle: Cycle | None) -> None:
        def key(rank: Rank) -> tuple[bool, Rank]:
            """Where the true least is known, nothing is worth over 5% more visits than that."""
            return self._least_is_reached and rank.total > AIM_TOTAL * self.least, rank

        if cycle and key(self.judge.rank(cycle)) < key(self.rank):
            self._take(cycle)

    def _take(self, cycle: Cycle) -> None:
        self.cycle, self.rank = cycle, self.judge.rank(cycle)
        self.publish(self)


def _sample(plans: Sequence[Plan], most: int) -> Iterator[Plan]:
    """Yield the first few plans, and then ever fewer of the rest."""
    farthest = 100 if most > 5 else 0
    places = (number + farthest * number**4 // most**4 for number in range(most))
    return (plans[place] for place in places if place < len(plans))
