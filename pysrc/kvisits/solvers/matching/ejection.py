"""Ejection chains: a local search for a matching. A heuristic: it never proves infeasibility.

Keep a partial matching. Pick two free elements of different kinds, add the tightest third, and
evict the triple that held it. Left to itself, such a walk soon spends the room that the last
triples will need. So a move stands only if the free elements, taken as an instance of their own,
are still within the bounds.
"""

from bisect import bisect_left, bisect_right, insort
from random import Random

from kvisits.model.result import Triple
from kvisits.solvers.common.stepping import Progress, Search

from .bounds import high_margins, low_margins
from .cuts import Cuts, tight_cuts
from .part import STEP, Part, merge

# Smaller groups of free elements are not cut: alone, their pieces would have too few moves.
_SMALLEST_TO_CUT = 13
# A group is left alone after this many fruitless moves per triple that it lacks.
_PATIENCE = 25
# In groups up to this size, this share of the moves looks for a triple that is entirely free.
_LARGEST_TO_SCAN = 200
_SCAN_SHARE = 0.2
_MOVE_COST = 12

# The triple to place, and the one that must make way for it.
_Move = tuple[Triple, Triple | None]


def eject(part: Part, progress: Progress) -> Search[list[Triple]]:
    """Search until a matching is found, which is for ever if there is none."""
    walk = _Walk(part, progress)
    free = part.between(0, part.size)
    fewest, stalls = free.size, 0
    while (free := (yield from walk.sweep(free))).size:
        if free.size < fewest:
            fewest, stalls = free.size, 0
        else:
            # Kick sizes follow the ruler sequence: 2, 4, 2, 8, 2, 4, 2, 16, ...
            stalls += 1
            walk.kick(free, min(2 * (stalls & -stalls), part.size))
    return list(walk.by_position.values())


class _Walk:
    """A partial matching, and the group of its free elements that is being worked on."""

    def __init__(self, part: Part, progress: Progress) -> None:
        self.part = part
        self.progress = progress
        self.by_deadline: dict[int, dict[int, Triple]] = {}
        self.by_position: dict[int, Triple] = {}
        self.by_target: dict[int, Triple] = {}
        self.free = Part([], [], [])
        self.slack = 0
        self.work = 0
        # Of all the methods of Random, only this one gives the same numbers in every Python.
        self.random = Random(0).random

    def sweep(self, free: Part) -> Search[Part]:
        """Place as many of the free elements as will readily go, and return the others.

        Testing the bounds costs a step per element, so it pays to cut them into small groups.
        """
        groups, stuck = [free], []
        while groups:
            group = groups.pop()
            # A few elements in a large part take long to meet, however easy the part is.
            wander = 10 * self.part.size // group.size if group is free else 0
            if cuts := (yield from self._shrink(group, wander)):
                groups += (smaller for _, smaller in cuts.parts())
            elif group.size:
                stuck.append(group)
        return merge(stuck)

    def kick(self, free: Part, strength: int) -> None:
        """Evict up to so many triples near a free target."""
        self.free, targets = free, self.part.targets
        centre = bisect_left(targets, free.targets[int(self.random() * free.size)])
        for _ in range(strength):
            rank = centre + int((2 * self.random() - 1) * 3 * strength)
            if 0 <= rank < len(targets) and (triple := self.by_target.get(targets[rank])):
                self._evict(triple)

    def _shrink(self, group: Part, wander: int) -> Search[Cuts | None]:
        """Make moves until the group is empty, stops shrinking, or can be cut."""
        self.free, self.slack = group, group.slack
        fewest = size = group.size
        idle, stride = 0, 1
        while idle <= _PATIENCE * size + wander:
            if self.work > STEP:
                self.work = 0
                yield
            idle += stride
            if not (moves := self._make_moves(stride)):
                continue
            if not group.size:
                break
            self.work += size
            low = low_margins(group)
            if len(low) < group.size or min(low) < 0 or min(high := high_margins(group)) < 0:
                self._undo(moves)
                stride = stride // 4 + 1
                continue
            # While the bounds keep holding, one test serves more and more moves.
            size = len(low)
            stride = min(2 * stride, size // 16 + 1, STEP // 2)
            if size < fewest:
                fewest, idle = size, 0
            if size >= _SMALLEST_TO_CUT and (cuts := tight_cuts(group, low, high)):
                return cuts
        return None

    def _make_moves(self, tries: int) -> list[_Move]:
        self.work += tries * _MOVE_COST
        self.progress.states += tries
        moves = []
        for _ in range(tries):
            if self.free.deadlines and (move := self._propose()):
                new, old = move
                if old:
                    self._evict(old)
                self._place(new)
                moves.append(move)
        return moves

    def _undo(self, moves: list[_Move]) -> None:
        for new, old in reversed(moves):
            self._evict(new)
            if old:
                self._place(old)

    def _propose(self) -> _Move | None:
        random, (deadlines, positions, targets) = self.random, self.free
        size = len(targets)
        kind, i, j = random(), int(random() * size), int(random() * size)
        if size <= _LARGEST_TO_SCAN and random() < _SCAN_SHARE:
            t = targets[i]
            if fits := set(deadlines).intersection([t - a for a in positions if a + a <= t]):
                d = min(fits) if kind < 0.5 else max(fits)
                return (d, t - d, t), None
        if kind < 1 / 3:
            move = self._add_target(deadlines[i], positions[j])
        elif kind < 2 / 3:
            move = self._add_position(deadlines[i], targets[j])
        else:
            move = self._add_deadline(positions[i], targets[j])
        if move is None:
            return None
        (d, a, t), old = move
        refund = old[0] + old[1] - old[2] if old else 0
        return move if a <= d and d + a - t <= self.slack + refund else None

    # Each of these three takes a free element if it wastes no more than its share of the slack,
    # and else the tightest one, unless that is waiting in another group.

    def _add_target(self, d: int, a: int) -> _Move | None:
        free, every = self.free.targets, self.part.targets
        rank = bisect_right(free, d + a) - 1
        if rank < 0 or (d + a - free[rank]) * len(free) > self.slack:
            t = every[bisect_right(every, d + a) - 1]
            if t <= d + a and (rank < 0 or free[rank] != t):
                return ((d, a, t), old) if (old := self.by_target.get(t)) else None
        return ((d, a, free[rank]), None) if rank >= 0 else None

    def _add_position(self, d: int, t: int) -> _Move | None:
        a, is_free = self._at_least(t - d, self.free.positions, self.part.positions)
        if a is None:
            return None
        old = self.by_position.get(a)
        return ((d, a, t), old) if is_free or old else None

    def _add_deadline(self, a: int, t: int) -> _Move | None:
        d, is_free = self._at_least(max(a, t - a), self.free.deadlines, self.part.deadlines)
        if d is None:
            return None
        if is_free:
            return (d, a, t), None
        # Taking the longest-standing holder gives each of them a turn.
        old = next(iter(self.by_deadline.get(d, {}).values()), None)
        return ((d, a, t), old) if old else None

    def _at_least(self, least: int, free: list[int], every: list[int]) -> tuple[int | None, bool]:
        """Return the value to use where `least` is needed, and whether it is free."""
        if every[-1] < least:
            return None, False
        tightest = every[bisect_left(every, least)]
        if free[-1] >= least:
            value = free[bisect_left(free, least)]
            if value == tightest or (value - least) * len(free) <= self.slack:
                return value, True
        return tightest, False

    def _place(self, triple: Triple) -> None:
        d, a, t = triple
        self.by_deadline.setdefault(d, {})[a] = self.by_position[a] = self.by_target[t] = triple
        deadlines, positions, targets = self.free
        del deadlines[bisect_left(deadlines, d)]
        del positions[bisect_left(positions, a)]
        del targets[bisect_left(targets, t)]
        self.slack -= d + a - t

    def _evict(self, triple: Triple) -> None:
        d, a, t = triple
        del self.by_deadline[d][a], self.by_position[a], self.by_target[t]
        deadlines, positions, targets = self.free
        insort(deadlines, d)
        insort(positions, a)
        insort(targets, t)
        self.slack += d + a - t
