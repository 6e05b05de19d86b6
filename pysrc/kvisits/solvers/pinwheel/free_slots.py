"""Decide from the tightest tasks, the *core*, whether they leave enough slots free for the others.

The others count only by their density. A path's *credit* is its free slots less *rate* times its
length, where the rate is just below that density, so any schedule gains credit without bound.

This is an antichain search. It collects the states that can be reached from the start, with their
credits, but for those that a collected one *dominates*: it is no older and has no less credit. If
that comes to an end, credit is bounded and the collection proves the no. If a path closes a cycle
that gains credit, the core grows by a task. Once a single task is left over, its deadline binds the
free slots too, and a cycle is then a schedule: the search is exact.
"""

from bisect import bisect_right
from collections.abc import Sequence
from heapq import heappop, heappush
from operator import getitem, mul, sub
from random import Random
from typing import Literal, NamedTuple

from kvisits.model.search_proofs import MAX_FORCED, FreeSlots
from kvisits.solvers.common.stepping import Progress, Search

from .dominance import LARGEST_INDEXED, Dominance
from .nests import Nest, rotation
from .states import Ages

# A slot in fixed point. It is the rate's denominator, and so must be exact in any JSON reader.
SLOT = 1 << 52

_LARGEST_CORE = 24
_MOST_NODES = 300_000
_HORIZON = 48  # above MAX_FORCED, so that forced moves never meet an overdue task
_NEVER_DUE = _HORIZON + 2  # a deadline that the demand bound does not see from age 0
_WORK_PER_STEP = 3000  # in units of about a microsecond
_INDEX_GRAIN = SLOT // 8
_ONE_LESS = bytes([0, *range(255)])


class Cycle(NamedTuple):
    """Moves of the graph that can be repeated for ever, and gain credit."""

    graph: Ages
    moves: bytes


def search_free_slots(
    deadlines: Sequence[int], tasks: Sequence[int], progress: Progress
) -> Search[FreeSlots | list[Nest] | None]:
    """Return a proof of a no, a cycle, or None, for sorted deadlines and their tasks."""
    largest = min(_LARGEST_CORE, len(deadlines) - 1, bisect_right(deadlines, LARGEST_INDEXED))
    stages: list[tuple[int, int | None]] = [(size, None) for size in range(2, largest + 1)]
    if 1 < largest == len(deadlines) - 1 and deadlines[-1] <= LARGEST_INDEXED:
        stages.append((largest, deadlines[-1]))
    fine = SLOT << 32
    total = sum(fine // deadline for deadline in deadlines)
    for size, gap in stages:
        yield
        core = list(deadlines[:size])
        rate = total - sum(fine // deadline for deadline in core) - 1 >> 32
        outcome = yield from bound_credit(core, rate, gap, progress)
        if outcome == "too large":
            break
        if not isinstance(outcome, Cycle):
            outcome["deadlines"][-1] = max(outcome["deadlines"][-1], deadlines[size])
            return outcome
        if gap:
            groups = {
                move: rotation([*tasks[move:end]]) for move, end in outcome.graph.ends.items()
            }
            return [groups[move] for move in outcome.moves]
    return None


def bound_credit(
    core: list[int], rate: int, gap: int | None, progress: Progress
) -> Search[FreeSlots | Cycle | Literal["too large"]]:
    """Find whether the core can leave more than rate / SLOT of the slots free, at most `gap` apart.

    The free slots are the visits of one more task. With no gap, its age is kept at 0.
    """
    assert max(core[-1], gap or 0) <= LARGEST_INDEXED, "an inexact index could skip a live state"
    graph = Ages([*core, gap or _NEVER_DUE], _HORIZON, last_apart=True)
    size, demand, expand = graph.size, graph.demand, _Expander(graph).expand
    weights = [SLOT // deadline for deadline in core]
    # Credit is about half a slot for each task. The index knows it in eighths, from -1 to `top`.
    top = 6 * size
    collected = Dominance([*graph.deadlines, top + 8], _MOST_NODES)
    loads = [table[1:] for table in graph.loads]  # by the age one slot earlier
    moves = [(move, graph.loads[move][0]) for move in graph.ends]
    rows: list[list[int]] = []
    credits: list[int] = []
    trails: list[tuple[int, bytes]] = []  # each row's parent, and the moves from there
    # The least waste goes first, so that few rows are dominated by later ones.
    queue = [(0, -1, 0, bytes(size), 0, 0, b"")]
    work, random = 0, Random(0)
    while queue:
        if len(rows) + len(queue) > _MOST_NODES:
            return "too large"
        if (work := work + 8 + (size * len(rows) >> 14)) > _WORK_PER_STEP:
            work = 0
            yield
        _, parent, place, ages, free, slots, made = heappop(queue)
        credit = free * SLOT - slots * rate
        key = [*ages, min(max(top - credit // _INDEX_GRAIN, 0), top + 8)]
        index = next((i for _, i in collected.candidates(key) if credits[i] >= credit), len(rows))
        if rows:
            rows[parent][place] = index + 1
        if index < len(rows):
            continue
        collected.add(bytes(key), index)
        rows.append(row := [*ages, free, slots])
        credits.append(credit)
        trails.append((parent, made))
        progress.states += 1
        work += 4 * size
        # The test is slow, so it is sampled. Every 8th row could miss a cycle of period 8.
        if random.random() < 1 / 8 and (cycle := _gaining_cycle(graph, ages, trails, rate)):
            return Cycle(graph, cycle)
        unvisited = sum(map(getitem, loads, ages), demand.empty)
        for move, visited in moves:
            load = unvisited - loads[move][ages[move]] + visited
            if load & demand.guards:
                row.append(-demand.first_over(load) - 1)
                continue
            later, made = expand(ages, move)
            later = later if gap else later[:-1] + b"\0"
            now_free, now = free + made.count(size - 1), slots + len(made)
            waste = sum(map(mul, later, weights)) + now * rate - now_free * SLOT
            heappush(queue, (waste, index, len(row), later, now_free, now, made))
            row.append(0)
    return FreeSlots(kind="free-slots", deadlines=[*graph.deadlines], rate=[rate, SLOT], rows=rows)


class _Expander:
    """Makes moves on bytes that hold the slots which each task can spare, as that is fastest."""

    def __init__(self, graph: Ages) -> None:
        self.spare = [deadline - 1 for deadline in graph.deadlines]
        self.lasts = {move: end - 1 for move, end in graph.ends.items()}

    def expand(self, ages: bytes, move: int) -> tuple[bytes, bytes]:
        """Make a move, and then the visits that are due at once. Return the ages and the moves.

        Most states have such a visit, and need no row since they leave no choice.
        """
        full, lasts = self.spare, self.lasts
        spare, made = bytearray(map(sub, full, ages)), bytearray()
        while move >= 0 and len(made) <= MAX_FORCED:
            made.append(move)
            spare = spare.translate(_ONE_LESS)
            del spare[move]
            spare.insert(lasts[move], full[move])
            move = spare.find(0)
        return bytes(map(sub, full, spare)), bytes(made)


def _gaining_cycle(graph: Ages, ages: bytes, trails: list[tuple[int, bytes]], rate: int) -> bytes:
    """Return the shortest end of the newest row's path that can be repeated and gains credit."""
    parts, index = [], len(trails) - 1
    while index > 0:
        index, made = trails[index]
        parts.append(made)
    path = b"".join(reversed(parts))
    backwards, played = path[::-1], [0] * graph.size
    for move in graph.ends:
        digits = b"0" * move + b"1" + b"0" * (255 - move)
        played[move] = int(b"0" + backwards.translate(digits), 2)
    starts = graph.cycle_starts(ages, played, len(path))
    while starts:
        start = starts.bit_length() - 1
        if (played[-1] >> start).bit_count() * SLOT > (len(path) - start) * rate:
            return path[start:]
        starts ^= 1 << start
    return b""
