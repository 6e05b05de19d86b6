"""The states that a few tight tasks can be in after each slot, and the most visits on the way.

The tight tasks are the *core*. A state of theirs is *live* if it can go on for ever. Only live
states are followed, and a slot that they leave free goes to a loose task.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from operator import ge

from kvisits.solvers.common.counters import Counters
from kvisits.solvers.common.stepping import Search

MOST_SLOTS_FOLLOWED = 324
_MOST_CORE_STATES = 50_000
_MOST_STORED = 1_500_000
_LAST_FREE_SLOT = 24
_TASKS_PAIRED = 4
_STATES_PER_STEP = 2_000

# The slots that each core task can still wait.
Waits = tuple[int, ...]
# Those, and the slot by which each loose task is due.
State = tuple[Waits, tuple[int, ...]]
# The moves between live states. The move len(core) leaves the slot free.
Graph = dict[Waits, dict[int, Waits]]


class Layers:
    """`layers[t]` maps the number of each state after t slots to packed counts of visits.

    There is a count for each core task, and then for each of `pairs` together. Each is the most
    that any way to the state has, so they need not all come from one way.
    """

    def __init__(self, graph: Graph, core: Waits, loose: Sequence[int]) -> None:
        self._graph, self._loose, self.size = graph, loose, len(core)
        self.pairs = list(combinations(range(min(self.size, _TASKS_PAIRED)), 2))
        groups = [*((task,) for task in range(self.size)), *self.pairs]
        self._counters = Counters(len(groups), MOST_SLOTS_FOLLOWED)
        self._shifts = range(0, len(groups) * self._counters.width, self._counters.width)
        self._units = [
            self._counters.pack([i in each for each in groups]) for i in range(self.size)
        ]
        self.states: list[State] = []
        self._numbers: dict[State, int] = {}
        self._moves: dict[int, list[tuple[int, int]]] = {}
        # For each state: an earlier one, the task visited, and the one slot for that, or 0 for any.
        self._sources: list[list[tuple[int, int, int]]] = []
        self.layers = [{self._number((core, tuple(loose))): 0}]

    def counts(self, slot: int, state: int) -> list[int]:
        """Return the most visits on the way to a state after so many slots."""
        packed, mask = self.layers[slot][state], (1 << self._counters.width) - 1
        return [packed >> shift & mask for shift in self._shifts]

    def extend(self, slots: int) -> Search[bool]:
        """Add layers up to this slot. False if they get too large, or a late slot can be free."""
        larger, work = self._counters.larger, 0
        for slot in range(len(self.layers), slots + 1):
            layer: dict[int, int] = {}
            for state, counts in self.layers[-1].items():
                moves = self._moves.get(state)
                if moves is None:
                    moves, work = list(self._find_moves(state, slot)), work + 10
                    if state not in self._moves and slot > _LAST_FREE_SLOT:
                        return False
                for after, unit in moves:
                    known = layer.get(after)
                    layer[after] = counts + unit if known is None else larger(known, counts + unit)
                if (work := work + 1) > _STATES_PER_STEP:
                    work = 0
                    yield
            self.layers.append(layer)
            if len(layer) * slots > _MOST_STORED:
                return False
        return True

    def way_back(self, state: int, task: int, slots: int) -> tuple[bytes, int]:
        """Return the last moves of the best way for a task to a last state, and their start."""
        moves, last = bytearray(), len(self.layers) - 1
        for slot in range(last, last - slots, -1):
            _, state, move = max(
                (self.counts(slot - 1, earlier)[task] + (move == task), earlier, move)
                for earlier, move, only in self._sources[state]
                if earlier in self.layers[slot - 1] and only in (0, slot)
            )
            moves.append(move)
        return bytes(moves[::-1]), state

    def _find_moves(self, state: int, slot: int) -> Iterator[tuple[int, int]]:
        """Yield the next states and what they add. Without a free slot, they hold at any time."""
        waits, dues = self.states[state]
        moves = self._graph[waits]
        steps = [(move, (after, dues), 0) for move, after in moves.items() if move < self.size]
        if self.size in moves:
            kinds = list(zip(self._loose, dues, strict=True))
            for index in map(kinds.index, dict.fromkeys(kinds)):  # One of each kind will do.
                later = (*dues[:index], slot + self._loose[index], *dues[index + 1 :])
                steps.append((self.size + index, (moves[self.size], later), slot))
        else:
            self._moves[state] = []
        for task, after, only in steps:
            number = self._number(after)
            self._sources[number].append((state, task, only))
            move = number, 0 if only else self._units[task]
            self._moves.get(state, []).append(move)
            yield move

    def _number(self, state: State) -> int:
        number = self._numbers.setdefault(state, len(self.states))
        if number == len(self.states):
            self.states.append(state)
            self._sources.append([])
        return number


def live_graph(core: Waits) -> Search[tuple[Graph, int]]:
    """Return the live states, and a number of slots that no other state can last.

    The graph is empty if it is too large.
    """
    graph: Graph = {core: {}}
    sources: dict[Waits, list[tuple[Waits, int]]] = {core: []}
    states, size = [core], len(core)
    for done, waits in enumerate(states, 1):
        sooner = [wait - 1 for wait in waits]
        # A task that is due now leaves no choice.
        for move in [sooner.index(0)] if 0 in sooner else range(size + 1):
            after = (*sooner[:move], *core[move : move + 1], *sooner[move + 1 :])
            if after not in graph:
                if not all(map(ge, sorted(after), range(1, size + 1))):
                    continue
                graph[after], sources[after] = {}, []
                states.append(after)
            graph[waits][move] = after
            sources[after].append((waits, move))
        if len(states) > _MOST_CORE_STATES:
            return {}, 0
        if done % (_STATES_PER_STEP // 2 // size + 1) == 0:
            yield
    # A state that was left out above has more visits due than slots, within `size` slots.
    dead, doomed = [waits for waits in states if not graph[waits]], size + 2
    while dead:
        dying, dead, doomed = dead, [], doomed + 1
        for waits in dying:
            del graph[waits]
            for source, move in sources[waits]:
                del graph[source][move]
                if not graph[source]:
                    dead.append(source)
        if len(dying) > _STATES_PER_STEP // 4:
            yield
    return graph, doomed
