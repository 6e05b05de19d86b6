"""Run the branch and bound, and pause it now and then to add a bound from the relaxation."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from kvisits.model.search_tree import (
    MAX_PRICE_LISTS,
    MAX_PRICED_SLOTS,
    Node,
    SearchTree,
    most_nodes,
)
from kvisits.solvers.common.stepping import Progress, Search, until

from .demand import count_dues
from .relaxation import find_prices
from .tasks import Tasks
from .tree import Tree
from .visits import Visits

# With more visits the relaxation is too loose to repay its cost.
_MOST_VISITS_PRICED = 5
_STATES_BEFORE_PRICES = 4_000


class Exhausted(NamedTuple):
    """A search ruled out every schedule of these tasks. `nodes` is its tree, if that is a proof."""

    tasks: Tasks
    prices: Sequence[list[int]] = ()
    nodes: list[Node] | None = None


def suits_prices(tasks: Tasks) -> bool:
    """Tell whether a long search of these tasks should look for prices."""
    return tasks.k <= _MOST_VISITS_PRICED and tasks.slots <= MAX_PRICED_SLOTS


def search_all(
    tasks: Tasks, progress: Progress, spare: bool = True, priced: bool = True
) -> Search[list[int] | Exhausted]:
    """Return a schedule, or that there is none. `spare` and `priced` allow those means."""
    visits = Visits(tasks.all_rows(), spare)
    yield
    tree = Tree(visits, most_nodes=most_nodes(tasks.size, tasks.k) if visits.spares else 0)
    try:
        if priced and suits_prices(tasks):
            yield from _grow_with_prices(tree, (yield from _last_busy_slot(tasks)), progress)
        yield from _grow(tree, None, progress)
        order = tree.schedule()
    finally:
        tree.release()
    if order is None:
        return Exhausted(tasks, tree.budgets.prices, tree.nodes)
    return [tasks.numbers[index] for index in order]


def certify(no: Exhausted, progress: Progress) -> Search[SearchTree | None]:
    """Return the search's own tree, or grow one by the checker's rules. None if it is too large."""
    tasks, prices, nodes = no
    if nodes is None and (most := most_nodes(tasks.size, tasks.k)):
        visits = Visits(tasks.all_rows(), lasts_first=False)
        tree = Tree(visits, tasks.slots, most, prices)
        try:
            yield from until(lambda: tree.nodes is None, _grow(tree, None, progress))
        finally:
            tree.release()
        nodes = tree.nodes
    if nodes is None:
        return None
    size, k = tasks.size, tasks.k
    return SearchTree(
        kind="search-tree", tasks=size, visits=k, prices=[*prices], nodes=nodes or [[]]
    )


def _grow(tree: Tree, states: float | None, progress: Progress) -> Search[None]:
    """Search about so many more states, or to the end."""
    start = tree.states
    while not tree.over and (states is None or tree.states - start < states):
        before = tree.states
        tree.advance()
        progress.states += tree.states - before
        yield


def _grow_with_prices(tree: Tree, horizon: int, progress: Progress) -> Search[None]:
    """Look for prices that refute the start, and then states along the path being searched.

    A state nearer the start is harder to refute, but its prices then refute many others as well.
    So the depth falls after a success. A failure raises it, and the wait until the next try.
    """
    tried: set[Sequence[int]] = set()
    depth, patience = 0, 0.1
    yield from _grow(tree, _STATES_BEFORE_PRICES, progress)
    while not tree.over and len(tree.budgets.prices) < MAX_PRICE_LISTS:
        path = tuple(tree.path)
        while path[:depth] in tried and depth < len(path):
            depth += 1
        tried.add(path[:depth])
        prices = yield from find_prices(tree.visits, path[:depth], horizon)
        if prices:
            tree.add_prices(prices)
            depth = max(depth - 1, 0)
        else:
            depth = min(depth, len(path)) + 1 if depth else max(2 * len(path) // 3, 1)
            patience *= 1.4
        # A try costs about as much as a tenth of the cube of its rows in states.
        yield from _grow(
            tree, 100 + patience * (horizon + len(tree.visits.start)) ** 3 / 12, progress
        )


def _last_busy_slot(tasks: Tasks) -> Search[int]:
    """Return the last slot by which the visits that are due leave little to spare."""
    demand = accumulate((yield from count_dues(tasks, tasks.slots)))
    return max(slot for slot, due in enumerate(demand) if slot - due <= tasks.size // 5 + 1)
