"""Judge what a result says beyond its answer: conflicts, repairs, and that a maximum is one.

A result carries no evidence for most of these, so each is a question to `is_feasible`. An evident
answer confirms or refutes it, and the others are named as unconfirmed.
"""

from collections.abc import Iterator, Sequence

from kvisits.model.limits import MAX_DEADLINE
from kvisits.model.problems import K_VISITS, PINWHEEL
from kvisits.model.reslot import shorter_slots
from kvisits.model.result import Result, Unproved
from kvisits.model.timetables import capacities
from kvisits.model.words import name_tasks

from .errors import require
from .evident import is_feasible

# The questions about one result cover at most so many visits in all.
_MOST_WORK = 300_000


def check_maximum(result: Result) -> Iterator[str]:
    """Judge that one more visit is impossible, where no certificate has shown it."""
    if isinstance(result.max_visits, int) and result.certificate is None:
        more = result.max_visits + 1
        require(
            not is_feasible(result.instance.deadlines, more),
            f"The maximum is not {result.max_visits:,}, since every task can get more visits.",
        )
        yield f"that {result.max_visits:,} is the maximum"


def check_explanation(result: Result) -> Iterator[str]:
    """Refuse a conflict or a repair that is malformed or false, and name what stays open."""
    _check_form(result)
    instance, judge = result.instance, _Judge(result)
    unproved = result.unproved or Unproved((), ())
    if result.conflict is not None:
        deadlines = sorted(instance.deadlines[task - 1] for task in result.conflict)
        if len(deadlines) < instance.size:
            yield from judge.expect(deadlines, False, "that the conflict is infeasible")
        if needed := set(result.conflict).difference(unproved.conflict):
            # Leaving out any tighter task is easier still.
            deadlines.remove(max(instance.deadlines[task - 1] for task in needed))
            yield from judge.expect(deadlines, True, "that the conflict is minimal")
    if result.repairs is not None:
        yield from _check_repairs(result, judge, set(unproved.repairs))
    yield from _check_resources(result)


def _check_resources(result: Result) -> Iterator[str]:
    instance, raised = result.instance, result.least_capacity
    if raised is not None:
        old, new = capacities(instance), [raised] if isinstance(raised, int) else list(raised)
        least = min(filter(None, new), default=0)
        require(
            new == [room and max(room, least) for room in old] != list(old),
            '"least_capacity" must raise the open slots to one number.',
        )
        yield "the least capacity"
    if result.longest_slot is not None:
        require(
            instance.slot and result.longest_slot in shorter_slots(instance.slot, 10**9),
            '"longest_slot" must be a round slot, shorter than the present one.',
        )
        yield "the longest slot"


def _check_repairs(result: Result, judge: "_Judge", unproved: set[int]) -> Iterator[str]:
    instance, raised = result.instance, dict(result.repairs or ())
    open_tasks = []
    # A task outside the conflict has no repair, as the conflict would remain.
    for task in result.conflict or range(1, instance.size + 1):
        who = instance.label(task)
        if task in raised:
            questions = [(raised[task], True, f"that the repair of {who} works")]
            questions += [(raised[task] - 1, False, f"that the repair of {who} is the least")]
        else:
            questions = [(MAX_DEADLINE, False, f"that {who} has no repair")]
        for deadline, feasible, claim in questions:
            claimed = feasible or task not in unproved
            if claimed and not judge.confirms_raise(task, deadline, feasible, claim):
                open_tasks.append(task)
    if open_tasks:
        yield f"the repairs of {name_tasks(instance, sorted(set(open_tasks)))}"


def _check_form(result: Result) -> None:
    instance, unproved = result.instance, result.unproved or Unproved((), ())
    repaired = [task for task, _ in result.repairs or ()]
    lists = {"culprits": result.culprits, "conflict": result.conflict, "repairs": repaired}
    for name, tasks in [*lists.items(), *(("unproved", tasks) for tasks in unproved[:2])]:
        require(
            all(type(task) is int and 1 <= task <= instance.size for task in tasks or ())
            and len(set(tasks or ())) == len(tasks or ()),
            f'"{name}" must name tasks from 1 to {instance.size:,}, each at most once.',
        )
    require(result.conflict is None or result.conflict, "A conflict needs at least one task.")
    require(
        result.conflict is None or set(result.conflict).issuperset([*repaired, *unproved.conflict]),
        "A task outside the conflict is given a repair, or is said to be in doubt in it.",
    )
    for task, deadline in result.repairs or ():
        require(
            type(deadline) is int and instance.deadlines[task - 1] < deadline <= MAX_DEADLINE,
            f"The repair of {instance.label(task)} must raise its deadline, within the limit.",
        )


class _Judge:
    """Answers questions about variants of one infeasible instance, until its work is spent."""

    def __init__(self, result: Result) -> None:
        self.instance = instance = result.instance
        self.visits = instance.k if instance.kind is K_VISITS else None
        self.work = _MOST_WORK if instance.kind in (K_VISITS, PINWHEEL) else 0
        self.raises: dict[tuple[int, int], bool | None] = {}

    def expect(self, deadlines: Sequence[int], feasible: bool, claim: str) -> Iterator[str]:
        """Refuse the claim if the deadlines evidently have the other answer; give it if open."""
        if not self._agrees(self._ask(deadlines), feasible, claim):
            yield claim

    def confirms_raise(self, task: int, deadline: int, feasible: bool, claim: str) -> bool:
        """Say whether one raised deadline evidently gives this answer; refuse the other."""
        deadlines = self.instance.deadlines
        change = deadlines[task - 1], deadline
        if change[0] == deadline:
            return not feasible
        if change not in self.raises and self.work > 0:
            self.raises[change] = self._ask([*deadlines[: task - 1], deadline, *deadlines[task:]])
        return self._agrees(self.raises.get(change), feasible, claim)

    def _ask(self, deadlines: Sequence[int]) -> bool | None:
        if self.work <= 0:
            return None if deadlines else True
        self.work -= len(deadlines) * (self.visits or 2)
        return is_feasible(deadlines, self.visits)

    @staticmethod
    def _agrees(answer: bool | None, feasible: bool, claim: str) -> bool:
        require(answer in (None, feasible), f"It is false {claim}.")
        return answer is not None
