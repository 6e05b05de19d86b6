"""Write k-Visits or Var-k-Visits as DIMACS CNF, for any SAT solver.

Each visit's slot is in the order encoding ("it has happened by slot t"), which turns a deadline
into clauses of two literals. A sequential counter keeps each slot to one task.
"""

import json
from collections.abc import Iterator
from io import StringIO
from itertools import accumulate
from typing import NamedTuple

from kvisits.model.errors import InputError
from kvisits.model.instance import Instance, valid_for
from kvisits.model.problems import K_VISITS, VAR_K_VISITS

MAX_CLAUSES = 5_000_000

# A literal, or a truth value where a visit's window already settles it.
Literal = int | bool


class Window(NamedTuple):
    """The slots that one visit can take. Its variables are numbered from `base`."""

    first: int
    last: int
    base: int

    def by(self, slot: int) -> Literal:
        """Return the literal for: the visit is in this slot or an earlier one."""
        if self.first <= slot < self.last:
            return self.base + slot - self.first
        return slot >= self.last


@valid_for(K_VISITS, VAR_K_VISITS)
def write_cnf(instance: Instance) -> str:
    """Return a formula that is satisfiable exactly when the instance is feasible."""
    n, slots = instance.size, instance.size * instance.k
    # Each task takes at most four clauses in each slot, and each visit four in each of its slots.
    _require_size(4 * n * slots)
    _require_size(4 * (n * slots + sum(last - first + 1 for first, last in _bounds(instance))))
    windows, base = [], n * slots + 1
    for first, last in _bounds(instance):
        windows.append(Window(first, last, base))
        base += last - first
    text = StringIO()
    text.writelines(" ".join(map(str, each)) + " 0\n" for each in _clauses(instance, windows, base))
    body = text.getvalue()
    comments = (f"c {line}".rstrip() for line in _comments(instance, windows, base))
    variables, clauses = base - 1 + (n - 1) * slots, body.count("\n")
    return "\n".join([*comments, f"p cnf {variables} {clauses}", body])


def _require_size(clauses: int) -> None:
    if clauses > MAX_CLAUSES:
        raise InputError(f"The CNF would be too large. The limit is {MAX_CLAUSES:,} clauses.")


def _bounds(instance: Instance) -> Iterator[tuple[int, int]]:
    """Yield each visit's first and last slot, leaving room for the task's other visits."""
    k, slots = instance.k, instance.size * instance.k
    for task in range(1, instance.size + 1):
        dues = accumulate(instance.deadline(task, visit) for visit in range(1, k + 1))
        for visit, due in enumerate(dues, 1):
            yield visit, min(due, slots - k + visit)


def _clauses(instance: Instance, windows: list[Window], counters: int) -> Iterator[list[int]]:
    for clause in _visit_clauses(instance, windows):
        if not any(literal is True for literal in clause):
            yield [literal for literal in clause if literal is not False]
    # Exactly one task in each slot. The n * k visits then fill the n * k slots, so a slot's
    # variable can be true only for the task that is visited there.
    n = instance.size
    for slot in range(n * instance.k):
        holds = range(slot * n + 1, slot * n + n + 1)
        taken = range(counters + slot * (n - 1), counters + (slot + 1) * (n - 1))
        yield list(holds)
        for task, variable in enumerate(taken):
            yield [-holds[task], variable]
            yield [-variable, -holds[task + 1]]
            if task:
                yield [-taken[task - 1], variable]


def _visit_clauses(instance: Instance, windows: list[Window]) -> Iterator[list[Literal]]:
    for index, window in enumerate(windows):
        task, earlier = divmod(index, instance.k)
        following = windows[index + 1] if earlier + 1 < instance.k else None
        for slot in range(window.first, window.last + 1):
            now, before = window.by(slot), window.by(slot - 1)
            yield [_not(before), now]
            yield [_not(now), before, (slot - 1) * instance.size + task + 1]
            if following:
                yield [_not(now), following.by(slot + instance.deadline(task + 1, earlier + 2))]
            if earlier:
                yield [_not(now), windows[index - 1].by(slot - 1)]


def _not(literal: Literal) -> Literal:
    return not literal if isinstance(literal, bool) else -literal


def _comments(instance: Instance, windows: list[Window], counters: int) -> Iterator[str]:
    n, k = instance.size, instance.k
    yield f"{instance.problem} with n = {n} tasks and k = {k} visits each, in {n * k} slots."
    yield "Satisfiable exactly when a schedule exists. Tasks, visits and slots count from 1."
    if instance.slot:
        yield f"One slot is {instance.slot.replace('µ', 'u')}."
    yield ""
    yield f"Variables 1 to {n * n * k} are the schedule:"
    yield f"  variable (t - 1) * {n} + i is true when slot t holds task i."
    yield f"The next {counters - 1 - n * n * k} variables order the visits. For a visit below"
    yield "  with slots a..b and base v, variable v + t - a, for a <= t < b, is true when"
    yield "  the visit is in slot t or earlier."
    yield f"The last {(n - 1) * n * k} variables keep each slot to one task: for i < {n},"
    yield f"  variable {counters - 1} + (t - 1) * {n - 1} + i is true when slot t holds"
    yield "  one of the tasks 1 to i."
    yield ""
    for index, (first, last, base) in enumerate(windows):
        task, visit = index // k + 1, index % k + 1
        if instance.names and visit == 1:
            yield f"task {task} is named {json.dumps(instance.names[task - 1][:200])}"
        deadline = instance.deadline(task, visit)
        yield f"task {task} visit {visit}: deadline {deadline}, slots {first}..{last}, base {base}"
