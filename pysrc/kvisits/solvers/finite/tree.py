"""Branch and bound over the slots, from the first on. visits.py defines the terms.

Moves are tried by rising entry, SPARE first, which orders the solutions lexicographically.
Every rule below drops a path only if it has no solution, or if each solution through it can be
changed into an earlier one. No rule can thus drop the earliest solution, however they combine.
A state that the search leaves behind has no solution at all, or it would have ended by then.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

from kvisits.model.search_tree import Node

from .load import Lazy, Loads
from .prices import Budgets
from .visits import DONE, SPARE, Visits

Branches: TypeAlias = Iterator["Branches"]

_MEMO_BYTES = 40_000_000
_TABLE_BYTES = 15_000_000
_LOOK_BACK = 32
_WORTH_KEEPING = 3


class Move(NamedTuple):
    """An entry in a slot. `wait` is the deadline of the task's next visit, or 0."""

    due: int
    stage: int
    wait: int
    following: int | None
    spends: int
    previous: int  # The slot of the task's previous visit if its deadline is steady, or else 0.


class Tree:
    """A depth-first search. Each open state is a generator of its branches, kept on a stack.

    `nodes` records the tree as a certificate does. It is None once it has more than `most_nodes`,
    and for a search that sees only a window of the slots or has started again.
    """

    def __init__(
        self,
        visits: Visits,
        window: int | None = None,
        most_nodes: int = 0,
        prices: Sequence[Sequence[int]] = (),
    ) -> None:
        self.visits = visits
        self.loads = loads = Loads(visits, window)
        self.budgets = Budgets(visits)
        for each in prices:
            self.budgets.add(each)
        self.states = 0
        self._most_nodes = most_nodes
        self.nodes: list[Node] | None = [] if most_nodes and loads.window >= visits.slots else None
        # Each with the states that it took to refute, and the number of its node.
        self._dead: dict[tuple[int, ...], tuple[int, int]] = {}
        self._dead_loads: set[int] = set()  # Their loads, which are quicker to look up.
        load_bytes = loads.window * loads.width // 7
        self._most_dead = _MEMO_BYTES // (200 + 16 * len(visits.start) + load_bytes)
        self._most_kept = _TABLE_BYTES // (300 + load_bytes)
        self._per_step = 1 + 2_000_000 // ((8 + len(visits.start)) * (100 + load_bytes // 4))
        self._tables = Lazy(self._tables_of)
        self._kept = 0
        self._dues = [0] * (visits.slots + 1)  # Of the visit in each slot of the path.
        self._start()

    @property
    def over(self) -> bool:
        """Whether no state is left open, or every slot is filled."""
        return not 0 < len(self._stack) <= self.visits.slots

    def advance(self) -> None:
        """Search for a millisecond or two."""
        stack, slots = self._stack, self.visits.slots
        for _ in range(self._per_step):
            if not 0 < len(stack) <= slots:
                break
            branch = next(stack[-1], None)
            if branch is None:
                stack.pop()
            else:
                stack.append(branch)
        self._bound_memory()

    def schedule(self) -> list[int] | None:
        """Return the row to visit in each slot, if the search ended with a solution."""
        return self.visits.schedule(self.path) if self._stack else None

    def add_prices(self, prices: Sequence[int]) -> None:
        """Start again with one more bound. The dead states lead straight back to where it was."""
        self.budgets.add(prices)
        self.nodes = None
        self._tables.clear()
        self._start()

    def release(self) -> None:
        """Free the memory now. The open states refer back to the tree, which would delay that."""
        self._stack.clear()
        self._dead.clear()
        self._dead_loads.clear()
        self._tables.clear()

    def _start(self) -> None:
        self.path: list[int] = []
        self._entries = sorted(self.visits.start)
        self._lasts: list[int] = []  # The dues of the last visits that are left to spare slots.
        spent = self.budgets.start
        self._stack = [] if spent & self.budgets.guards else [self._branches(1, 0, spent, 0, 0)]

    def _branches(self, slot: int, load: int, spent: int, spares: int, busy: int) -> Branches:
        """Make each move that may take this slot, yield the state after it, and take it back.

        `busy` is the latest due of the visits placed so far. This is the innermost loop.
        """
        loads, entries, path = self.loads, self._entries, self.path
        guards, overspent = loads.guards, self.budgets.guards
        if (slot - 1) % loads.stride == 0:
            load = loads.measure(slot, entries, self._lasts, spares)
            if load & guards:
                return
        nodes = [] if self.nodes is None else self.nodes
        if load in self._dead_loads and (dead := self._dead.get(self._key(slot, load))):
            nodes.append(dead[1])
            return
        opened: list[int] = []
        nodes.append(opened)
        number = len(nodes)
        self.states = before = self.states + 1
        costs, moves = self._tables[slot]

        # No spare slot lies between a visit and its due, as the two could trade places: a last
        # visit may always come sooner, and the other would be in time and put off its successor.
        # Should it pass that successor, its waits fall on the same or later places in its row.
        if slot > busy and spares < self.visits.spares:
            after, paid = load + costs[SPARE], spent + moves[SPARE].spends
            if not after & guards and not paid & overspent:
                path.append(SPARE)
                opened.append(0)
                yield self._branches(slot + 1, after >> loads.width, paid, spares + 1, busy)
                path.pop()

        stages_tried = set()
        for entry in entries:
            after = load + costs[entry]
            if after & guards:
                continue
            due, stage, wait, following, spends, previous = moves[entry]
            # Of two tasks at one stage the more urgent goes first. If the other did, they could
            # trade all their visits from here on, as the later due is the easier one to meet.
            if stage in stages_tried:
                continue
            stages_tried.add(stage)
            # A visit is needless if the task's next comes before it was due. It could be the task's
            # spare slot instead, and that slot, if it is still to come, could be a visit.
            if previous and not spares and self._dues[previous] >= slot:
                continue
            paid = spent + spends
            if paid & overspent:
                continue
            if not wait and self.visits.lasts_first and self._could_come_sooner(slot, entry):
                continue
            self._dues[slot] = due

            index = entries.index(entry)
            opened.append(index + 1)
            del entries[index]
            path.append(entry)
            if following is not None:
                place = bisect(entries, following)
                entries.insert(place, following)
            elif wait:
                self._lasts.append(slot + wait)
            # Keeping the branch in a variable would chain the states, to be freed by recursion.
            after >>= loads.width
            yield self._branches(slot + 1, after, paid, spares, due if due > busy else busy)
            if following is not None:
                del entries[place]
            elif wait:
                self._lasts.pop()
            path.pop()
            entries.insert(index, entry)

        if self.states - before >= _WORTH_KEEPING:
            self._dead[self._key(slot, load)] = self.states - before, number
            self._dead_loads.add(load)

    def _could_come_sooner(self, slot: int, last: int) -> bool:
        """Tell whether a last visit can trade places with a visit that is not a last one.

        The other must be its own task's latest, be due no sooner than this slot, and lie after the
        previous visit of this task. Where equal entries leave that open, return False.
        """
        made_since = {last}
        for earlier in range(slot - 1, max(slot - _LOOK_BACK, 0), -1):
            entry = self.path[earlier - 1]
            move = self._tables[earlier][1][entry]
            if move.following == last:
                break
            if move.wait and move.due >= slot and move.following not in made_since:
                return True
            made_since.add(entry)
        return False

    def _key(self, slot: int, load: int) -> tuple[int, ...]:
        """Return all that the future depends on. The load covers the last visits that it sees."""
        if not self._lasts or self.loads.stride == self.visits.slots:
            return (slot, load, *self._entries)
        horizon = self.loads.horizon(slot)
        return (slot, load, *self._entries, *sorted(-due for due in self._lasts if due > horizon))

    def _tables_of(self, slot: int) -> tuple[Lazy[int], Lazy[Move]]:
        return Lazy(partial(self._cost, slot)), Lazy(partial(self._move, slot))

    def _cost(self, slot: int, entry: int) -> int:
        self._kept += 1
        return self.loads.cost(slot, entry)

    def _move(self, slot: int, entry: int) -> Move:
        visits, spends = self.visits, self.budgets.cost(slot, entry)
        if entry == SPARE:
            return Move(slot, DONE, 0, None, spends, 0)
        due, stage = visits.split(entry)
        wait, following = visits.wait[stage], visits.following(entry, slot)
        return Move(due, stage, wait, following, spends, due - wait if visits.steady else 0)

    def _bound_memory(self) -> None:
        """Drop the record and the tables when full, and the dead states that cost least to find."""
        if self.nodes and len(self.nodes) > self._most_nodes:
            self.nodes = None
        if self._kept > self._most_kept:
            for costs, moves in self._tables.values():
                costs.clear()
                moves.clear()
            self._tables.clear()
            self.loads.demands.clear()
            self._kept = 0
        if len(self._dead) > self._most_dead:
            median = sorted(effort for effort, _ in self._dead.values())[len(self._dead) // 2]
            self._dead = {key: dead for key, dead in self._dead.items() if dead[0] > median}
            self._dead_loads = {key[1] for key in self._dead}
