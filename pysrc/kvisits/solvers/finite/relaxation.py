"""Find prices that refute a state, from the linear relaxation.

Let each task spread itself over several ways to make its visits, and pack as many tasks as the
slots allow. If some are left over, the dual solution is a list of prices that the tasks cannot pay.
The method is column generation, with each task's cheapest way as a new column.

Floats only propose the prices: prices.py works out in whole numbers what they prove.
"""

from collections import Counter
from collections.abc import Sequence
from math import fsum

from kvisits.model.search_tree import MAX_PRICE
from kvisits.solvers.common.simplex import EPSILON, Packing
from kvisits.solvers.common.stepping import Search

from .prices import Payments
from .visits import DONE, Visits


def find_prices(visits: Visits, path: Sequence[int], horizon: int) -> Search[list[int] | None]:
    """Look for a price per slot, 0 past the horizon, that refutes the state after the path."""
    past = len(path)
    entries, lasts, spares = visits.state(path)
    pending = [*map(visits.split, entries), *((due, DONE) for due in lasts)]
    groups = Counter((max(due - past, 0), stage) for due, stage in pending)
    # One row stands for the spare slots of the path, and one for all that is past the horizon.
    room = [spares, *[1] * (horizon - past), visits.slots]
    prices = yield from _pack_tasks(visits, room, groups)
    if prices is None or max(prices) <= 0:
        return None
    top = max(prices)
    whole = [round(max(price, 0) / top * MAX_PRICE) for price in prices]
    return (whole[:1] * past + whole[1:] + [0] * visits.slots)[: visits.slots]


def _pack_tasks(
    visits: Visits, room: list[int], groups: Counter[tuple[int, int]]
) -> Search[list[float] | None]:
    """Return the dual prices. The program has a row per slot, then one per group of like tasks."""
    slots = len(room)
    packing = Packing([*room, *groups.values()])

    def best(columns: list[list[int]]) -> tuple[float, list[int]]:
        prices = packing.prices
        cheapest = min(range(len(prices)), key=prices.__getitem__)
        gains = [(1 - fsum([prices[row] for row in column]), column) for column in columns]
        return max([(-prices[cheapest], [cheapest]), *gains])

    ways: list[list[int]] = []
    enough = EPSILON
    for pivots in range(40 * slots):
        if pivots % (1 + 40_000 // len(packing.prices) ** 2) == 0:
            yield
        gain, column = best(ways)
        if gain <= enough:
            payments = Payments(visits, packing.prices[:slots])
            ways = [[*payments.slots(*group), row] for row, group in enumerate(groups, slots)]
            gain, column = best(ways)
            if gain <= EPSILON:
                return packing.prices[:slots]
            enough = max(gain / 2, EPSILON)
        if not packing.improve([(gain, [(row, 1) for row in column])]):
            break
        if packing.total >= groups.total():
            break
    return None
