"""The whole graph of a small job's states, in which a timetable is a closed walk.

A state is the place in the capacity list and each task's age, the slots since its last start.
An edge is one slot, and is labelled with the set of tasks that start in it, as bits.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, product
from math import comb, prod
from operator import mul
from typing import NamedTuple

from kvisits.solvers.common.stepping import Search

from .job import Cycle, Job, Meter


class Edge(NamedTuple):
    """One slot: the next state, the tasks that start, and the room that is left."""

    to: int
    started: int
    spare: int


def count_states(job: Job) -> int:
    """Return the size of the graph before it is trimmed, or some huge number.

    Where many tasks can start at once, the edges are what fills the memory. Ten count as a state.
    """
    tasks = job.tasks[:64]
    states = prod(max(task.deadline, 2) for task in tasks)
    choices = sum(comb(len(tasks), n) for n in range(min(max(job.capacity), len(tasks)) + 1))
    edges = min(states * choices, prod(2 * task.deadline - task.min_gap for task in tasks))
    return len(job.capacity) * max(states, edges // 10)


class StateGraph:
    """The states that lie on a way from a cycle to a cycle, with the edges between them."""

    def __init__(self, job: Job, edges: dict[int, list[Edge]], meter: Meter) -> None:
        self.job, self.edges, self.meter = job, edges, meter

    def cheapest_cycle(self, prices: Sequence[int]) -> Search[tuple[Fraction, Cycle]]:
        """Return the least price of visits per slot, and a timetable that has it.

        This is Bellman-Ford with that mean taken off each edge. A cycle among the edges that last
        lowered a distance has a smaller mean, and distances that settle prove that none has.
        """
        labels = {edge.started for row in self.edges.values() for edge in row}
        cost = {bits: sum(p for i, p in enumerate(prices) if bits >> i & 1) for bits in labels}
        distance = dict.fromkeys(self.edges, 0)
        chosen = {state: row[0] for state, row in self.edges.items()}
        mean, best = Fraction(sum(prices) + 1), list[int]()
        while True:
            for loop in _loops(chosen):
                found = Fraction(sum(cost[chosen[state].started] for state in loop), len(loop))
                if found < mean:
                    scale = found.denominator, mean.denominator
                    mean, best = found, self._from_first_place(loop, chosen)
                    distance = {s: far * scale[0] // scale[1] for s, far in distance.items()}
            weight = {bits: each * mean.denominator - mean.numerator for bits, each in cost.items()}
            settled = True
            for state, row in reversed(self.edges.items()):
                least = distance[state]
                for edge in row:
                    if (far := distance[edge.to] + weight[edge.started]) < least:
                        least = distance[state] = far
                        chosen[state], settled = edge, False
                if self.meter.spend(1):
                    yield
            if settled:
                return mean, self._timetable(best)

    def closed_walk(self, length: int) -> Search[int | None]:
        """Return a state to which a walk of exactly this length leads back, if there is one."""
        period = len(self.job.capacity)
        firsts = [state for state in self.edges if state % period == 0]
        for chunk in range(0, len(firsts), 2048):
            # For each state, the first states from which it is reached now, as bits.
            own = {state: 1 << bit for bit, state in enumerate(firsts[chunk : chunk + 2048])}
            reached, marked, marked_at, slot = own, own, 0, 0
            while slot < length:
                before, reached = reached, {}
                for state, sources in before.items():
                    for to, _, _ in self.edges[state]:
                        reached[to] = reached.get(to, 0) | sources
                    if self.meter.spend(1):
                        yield
                slot += 1
                if reached == marked:  # Brent's test: from here on it repeats, so skip ahead.
                    slot = length - (length - slot) % (slot - marked_at)
                elif slot > 2 * marked_at:
                    marked, marked_at = reached, slot
            for state, bit in own.items():
                if reached.get(state, 0) & bit:
                    return state
        return None

    def walk(self, first: int, length: int) -> Search[Cycle]:
        """Return the timetable of a closed walk that is known to exist."""
        layers = [frozenset([first])]
        following: dict[frozenset[int], frozenset[int]] = {}
        known: dict[frozenset[int], frozenset[int]] = {}
        while len(layers) < length:
            if (last := layers[-1]) not in following:
                layer = frozenset(edge.to for state in last for edge in self.edges[state])
                following[last] = known.setdefault(layer, layer)
                self.meter.spend(len(last))
            layers.append(following[last])
            if self.meter.spend(1):
                yield
        into: dict[int, list[tuple[int, int]]] = {state: [] for state in self.edges}
        for state, row in self.edges.items():
            for edge in row:
                into[edge.to].append((state, edge.started))
        labels = []
        for layer in reversed(layers):
            first, started = next(step for step in into[first] if step[0] in layer)
            labels.append(started)
            if self.meter.spend(1):
                yield
        return self._timetable(labels[::-1])

    def has_room_for(self, slots: int) -> Search[bool]:
        """Return whether some walk leaves room in so many slots in a row."""
        states = set(self.edges)
        for _ in range(min(slots, len(states) + 1)):
            before = len(states)
            states = {edge.to for state in states for edge in self.edges[state] if edge.spare}
            if self.meter.spend(before):
                yield
            if len(states) in (0, before):
                break
        return bool(states)

    def _from_first_place(self, loop: list[int], chosen: dict[int, Edge]) -> list[int]:
        first = -loop[0] % len(self.job.capacity)
        return [chosen[state].started for state in loop[first:] + loop[:first]]

    def _timetable(self, labels: Sequence[int]) -> Cycle:
        tasks = range(len(self.job.tasks))
        return Cycle(len(labels), [[s for s, n in enumerate(labels) if n >> i & 1] for i in tasks])


def build_graph(job: Job, meter: Meter) -> Search[StateGraph]:
    """Build the graph. A state's number has its place as the lowest digit, then each age less 1."""
    tasks, period = job.tasks, len(job.capacity)
    strides = list(accumulate((task.deadline for task in tasks[:-1]), mul, initial=period))
    edges: dict[int, list[Edge]] = {}
    for number, ages in enumerate(product(*(range(1, t.deadline + 1) for t in reversed(tasks)))):
        # Each choice is the next state's number less its place, the starts, and the load.
        choices = [(number * period + sum(strides), 0, 0)]
        for index, (task, age, stride) in enumerate(zip(tasks, ages[::-1], strides, strict=True)):
            if age < task.length:
                choices = [(to, bits, load + 1) for to, bits, load in choices]
            elif age >= task.min_gap:
                back, bit = age * stride, 1 << index
                starts = [(to - back, bits | bit, load + 1) for to, bits, load in choices]
                choices = starts if age == task.deadline else choices + starts
                choices = [choice for choice in choices if choice[2] <= max(job.capacity)]
        for place, room in enumerate(job.capacity):
            after = (place + 1) % period
            if row := [Edge(to + after, n, room - load) for to, n, load in choices if load <= room]:
                edges[number * period + place] = row
        if meter.spend(3 + 2 * len(tasks) + period * len(choices)):
            yield
    size = 0
    while size != len(edges):
        size, entered = len(edges), {edge.to for row in edges.values() for edge in row}
        for state in list(edges):
            edges[state] = [edge for edge in edges[state] if edge.to in edges]
            if state not in entered or not edges[state]:
                del edges[state]
            if meter.spend(1):
                yield
    return StateGraph(job, edges, meter)


def _loops(chosen: dict[int, Edge]) -> list[list[int]]:
    """Return the cycles of a graph with one edge from each state."""
    loops, found_from = [], dict[int, int]()
    for first in chosen:
        state, path = first, []
        while state not in found_from:
            found_from[state] = first
            path.append(state)
            state = chosen[state].to
        if path and found_from[state] == first:
            loops.append(path[path.index(state) :])
    return loops
