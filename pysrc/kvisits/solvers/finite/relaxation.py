"""Find prices that refute a state, from the linear relaxation.

Let each task spread itself over several ways to make its visits, and make the worst overbooking
of any slot as small as possible. If some is left, the dual solution is a list of prices that the
tasks cannot pay. The method is the revised simplex, with the cheapest ways as new columns.

Floats only propose the prices: prices.py works out in whole numbers what they prove.
"""

from collections import Counter
from collections.abc import Sequence
from math import fsum

from kvisits.solvers.common.stepping import Search

from .basis import Basis
from .prices import TOP_PRICE, Payments
from .visits import DONE, Visits

_TINY = 1e-6

# The rows in which a column has a 1, a row twice for a 2.
Column = list[int]


def find_prices(visits: Visits, path: Sequence[int], horizon: int) -> Search[list[int] | None]:
    """Look for a price per slot, 0 past the horizon, that refutes the state after the path."""
    past = len(path)
    entries, lasts, spares = visits.state(path)
    pending = [*map(visits.split, entries), *((due, DONE) for due in lasts)]
    groups = Counter((max(due - past, 0), stage) for due, stage in pending)
    # One row stands for the spare slots of the path, and one for all that is past the horizon.
    room = [spares, *[1] * (horizon - past), visits.slots]
    prices = yield from _least_overbooking(visits, room, groups)
    if prices is None or max(prices) <= 0:
        return None
    top = max(prices)
    whole = [round(max(price, 0) / top * TOP_PRICE) for price in prices]
    return (whole[:1] * past + whole[1:] + [0] * visits.slots)[: visits.slots]


def _least_overbooking(
    visits: Visits, room: list[int], groups: Counter[tuple[int, int]]
) -> Search[list[float] | None]:
    """Return the dual prices. The program has a row per slot, then one per group of like tasks."""
    slots = len(room)

    def cheapest_ways(prices: list[float]) -> list[Column]:
        payments = Payments(visits, prices)
        return [[*payments.slots(*group), row] for row, group in enumerate(groups, slots)]

    # Slightly unequal room keeps the simplex from circling among ties.
    uneven = [size + _TINY * (10 + row * 37 % 101 / 10) for row, size in enumerate(room)]
    basis = Basis([*uneven, *groups.values()])
    for way in cheapest_ways([0.0] * slots):
        basis.pivot(basis.express(way), way[-1])
    worst = min(range(slots), key=basis.values.__getitem__)
    if basis.values[worst] >= 0:
        return None
    # The overbooking enters in the worst row, and that row of the inverse is the dual solution.
    duals = basis.pivot([-x for x in basis.express(range(slots))], worst)

    ways: list[Column] = []
    enough = _TINY
    for pivots in range(40 * slots):
        if pivots % (1 + 40_000 // len(duals) ** 2) == 0:
            yield
        unused_room = [max(range(slots), key=duals.__getitem__)]
        gain, column = _best([unused_room, *ways], duals)
        if gain <= enough:
            prices = [-dual for dual in duals[:slots]]
            ways = cheapest_ways(prices)
            gain, column = _best([unused_room, *ways], duals)
            if gain <= _TINY:
                return prices
            enough = max(gain / 2, _TINY)
        direction = basis.express(column)
        leaving = basis.first_to_empty(direction)
        if leaving is None or leaving == worst:
            break
        row = basis.pivot(direction, leaving)
        duals = [dual - direction[worst] * x for dual, x in zip(duals, row, strict=True)]
    return None


def _best(columns: list[Column], duals: list[float]) -> tuple[float, Column]:
    return max((fsum([duals[row] for row in column]), column) for column in columns)
