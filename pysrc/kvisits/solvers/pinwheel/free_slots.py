"""Prove a no from the tightest tasks alone: they leave too few slots free for the others.

The *core* is the tasks that are followed exactly. The others count only by their density, the
*rate* at which the core must leave slots free. A path's *credit* is the number of free slots so far
less the rate times its length, and the rate is rounded strictly down.

If the instance has a schedule it has a cycle, and the cycle gains credit. Begun just after the last
point at which its credit is least, it keeps a positive credit for ever, and that grows past any
bound. It can be followed from the state in which all ages are 0. So we collect the states that can
be reached from there with positive credit, but for those that a collected one *dominates*: it is no
older and has no less credit. If that comes to an end, credit is bounded and there is no schedule.
"""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cache
from heapq import heappop, heappush
from itertools import count
from operator import getitem, le, mul
from random import Random
from typing import Literal, NamedTuple

from kvisits.solvers.common.stepping import Progress, Search

from .dominance import LARGEST_INDEXED, Dominance
from .folds import ONE
from .states import Ages

_LARGEST_CORE = 24
_MOST_NODES = 250_000
# A large core rarely gives a no, so it gets shorter steps and leaves more time to other searches.
_WORK_PER_STEP = 4000
# The index knows credit in eighths of a slot up to 8 slots, and the demand bound in 32nds.
_INDEX_GRAIN, _INDEX_TOP = ONE // 8, 64
_DEMAND_GRAIN = ONE // 32


class _Node(NamedTuple):
    """Nodes are taken in order of `strain`, so that few are dominated by later ones."""

    strain: int
    serial: int
    ages: list[int]
    credit: int
    parent: "_Node | None"


def crowded_core(deadlines: Sequence[int], progress: Progress) -> Search[int | None]:
    """Return how many of the sorted deadlines leave too few slots for the rest, or None."""
    rate = sum(ONE // deadline for deadline in deadlines[1:]) - 1
    largest = min(_LARGEST_CORE, len(deadlines) - 1, bisect_right(deadlines, LARGEST_INDEXED))
    for size in range(2, largest + 1):
        rate -= ONE // deadlines[size - 1]
        outcome = yield from bound_credit(list(deadlines[:size]), rate, progress)
        if outcome != "unbounded":
            return size if outcome == "bounded" else None
    return None


def bound_credit(
    core: list[int], rate: int, progress: Progress
) -> Search[Literal["bounded", "unbounded", "too large"]]:
    """Find whether the core can for ever leave more than rate / ONE of the slots free."""
    assert core[-1] <= LARGEST_INDEXED, "the index must be exact, or a live node could be skipped"
    graph = Ages(core, min(2 * core[-1] + 16, 128))
    loads, demand = graph.loads, graph.demand
    weights = [ONE // deadline for deadline in core]
    collected = Dominance([*core, _INDEX_TOP], _MOST_NODES)

    @cache
    def free_load(grains: int) -> int:
        # With credit c, free slot k + 1 is due by the first t with c + k - rate * t <= 0.
        credits = range(grains * _DEMAND_GRAIN, rate * demand.horizon + 1, ONE)
        return demand.empty + demand.from_each(-(-credit // rate) for credit in credits)

    nodes_per_step = 1 + _WORK_PER_STEP // (len(core) ** 4 // 64 + 30)
    serials, random = count(1), Random(0)
    queue = [_Node(0, 0, [0] * len(core), 0, None)]
    for taken in count(1):
        if not queue:
            return "bounded"
        if taken + len(queue) > _MOST_NODES:
            break
        if taken % nodes_per_step == 0:
            yield
        node = heappop(queue)
        key = [*node.ages, max(_INDEX_TOP - node.credit // _INDEX_GRAIN, 0), node.credit]
        if any(other[-1] >= node.credit for other in collected.candidates(key)):
            continue
        collected.add(key)
        progress.states += 1
        # The test is slow, so it is sampled. Every 16th node could miss a cycle of period 16.
        if random.random() < 1 / 16 and _has_gained(node):
            return "unbounded"
        options = [([age + 1 for age in node.ages], node.credit - rate + ONE)]
        if node.credit > rate:
            # Visiting a task of age 0 leaves a node that this one dominates.
            moves = (move for move in graph.ends if node.ages[move])
            options += [(graph.play(node.ages, move), node.credit - rate) for move in moves]
        for ages, credit in options:
            load = sum(map(getitem, loads, ages), free_load(-(-credit // _DEMAND_GRAIN)))
            if not load & demand.guards:
                strain = sum(map(mul, ages, weights)) - credit
                heappush(queue, _Node(strain, next(serials), ages, credit, node))
    return "too large"


def _has_gained(node: _Node) -> bool:
    """Tell whether the node dominates an ancestor, so that the way between them can repeat."""
    earlier = node.parent
    while earlier is not None:
        if node.credit > earlier.credit and all(map(le, node.ages, earlier.ages)):
            return True
        earlier = earlier.parent
    return False
