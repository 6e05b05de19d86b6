"""Local search for a cycle of a fixed length: a heuristic, which never proves infeasibility.

Much depends on the length, and a short run tells most about it. So lengths are tried by successive
halving: each gets a short run, the best third of those get a longer one, and so on.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import cycle
from math import sqrt
from random import Random
from typing import NamedTuple

from kvisits.model.density import density
from kvisits.solvers.common.stepping import Progress, Search

from .congestion import Routing
from .folds import Fold
from .nests import Nest
from .routes import Pair
from .trees import Root, Trees

_ROUNDS = (70, 170, 420, 1000)
_ONE_PROMOTED_IN = 3
_MOST_RUNS = 3000
_LONGEST, _MOST_LENGTHS = 1200, 70
# Looser tasks need next to no slots, and would only make the trees deep. They are folded first.
_LOOSEST = 5000
_MOST_PAIR_STATES = 100
_WORK_PER_STEP = 6000


class Plan(NamedTuple):
    """A length of cycle, a state that the pair can return to after it, and the other tasks."""

    length: int
    state: int
    others: Fold


def local_search(chain: Sequence[Fold], progress: Progress) -> Search[Nest | None]:
    """Return a cycle for one of the folds, given smallest first, or None after a fixed effort."""
    folds = [fold for fold in chain if min(fold.deadlines[-2:]) <= _LOOSEST]
    if not folds:
        return None
    deadlines, entries = folds[-1]
    paired = 2 if len(deadlines) > 1 and deadlines[0] * deadlines[1] <= _MOST_PAIR_STATES else 0
    pair, random = Pair(deadlines[:paired]), Random(0)
    plans = _plans(pair, Fold(deadlines[paired:], entries[paired:]), 1 - density(deadlines), random)
    runs = [0] * len(_ROUNDS)
    ranked: list[list[tuple[float, int, Plan]]] = [[] for _ in _ROUNDS]
    for run in range(_MOST_RUNS):
        rung = len(_ROUNDS) - 1
        while rung and runs[rung - 1] < _ONE_PROMOTED_IN * (runs[rung] + 1):
            rung -= 1
        if rung:
            plan = heappop(ranked[rung - 1])[2]
        else:
            for ready in plans:
                if ready:
                    plan = ready
                    break
                yield
            else:
                break
        routing = Routing(pair, plan.state, plan.others.deadlines, plan.length, random)
        shared = yield from routing.anneal(_ROUNDS[rung], progress)
        if not shared:
            tasks = entries[:paired] + plan.others.entries
            return [tasks[task] for task in routing.cycle()]
        runs[rung] += 1
        heappush(ranked[rung], (shared * sqrt(plan.length), run, plan))  # Long runs cost more.
        yield
    return None


def _plans(pair: Pair, others: Fold, slack: float, random: Random) -> Iterator[Plan | None]:
    """Yield the best plans in order of merit, again and again, with None for a pause.

    No cycle has more than its share `slack` to spare, which bounds the merit of all longer ones.
    So the first plans are known long before the last lengths have been looked at.
    """
    trees, plans, need = Trees(others), list[Plan](), density(others.deadlines)
    waiting: list[tuple[float, int, int, list[Root]]] = []
    fewest = pair.fewest_visits(random)
    for length in range(1, _LONGEST + 1):
        visits, state = next(fewest)
        trees.work += len(pair.ages) + len(others.deadlines)
        if visits + need * length < length + 0.001:
            other_visits, roots = trees.fewest_visits(length)
            if (spare := length - visits - other_visits) >= 0:
                heappush(waiting, (-_merit(spare, length), length, state, roots))
        bound = _merit(slack * length, length) if length < _LONGEST else 0
        while waiting and -waiting[0][0] >= bound and len(plans) < _MOST_LENGTHS:
            _, best, state, roots = heappop(waiting)
            plans.append(Plan(best, state, trees.fold(roots)))
            yield plans[-1]
        if trees.work >= _WORK_PER_STEP:
            trees.work = 0
            yield None
    yield from cycle(plans)


def _merit(spare: float, length: int) -> float:
    """Spare slots give the tasks room to move, and a short cycle settles sooner."""
    return (spare + 1) / (length * sqrt(length))
