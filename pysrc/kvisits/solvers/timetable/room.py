"""The room that is left in a cycle's slots, and the routes that fit in it."""

from array import array

from kvisits.model.timetables import Task
from kvisits.solvers.common.stepping import Search

from .job import Job, Meter, Route

_EXTRA_VISITS, _DEAD_ENDS = 3, 30


class Room:
    """How many more visits each slot holds."""

    def __init__(self, job: Job, length: int, meter: Meter) -> None:
        self.length, self.meter = length, meter
        rounds = length // len(job.capacity)
        self.spare = array("i", [min(room, len(job.tasks)) for room in job.capacity]) * rounds
        # Whether each slot has room, for two cycles, so that a route never has to wrap.
        self.free = bytearray(map(bool, job.capacity)) * (2 * rounds)
        meter.spend(20 + length // 200 + len(job.capacity) // 4)

    def repeat(self, times: int) -> None:
        """Make the cycle so many times as long."""
        self.spare *= times
        self.free *= times
        self.length *= times

    def change(self, route: Route, takes: int, by: int) -> Search[None]:
        """Add to the room in the slots that a route's visits take."""
        spare, free, length = self.spare, self.free, self.length
        for start in route:
            for slot in range(start, start + takes):
                slot %= length
                spare[slot] += by
                free[slot] = free[slot + length] = spare[slot] > 0
            if self.meter.spend(1 + takes // 4):
                yield

    def route(self, task: Task, anchor: int, most: int, even: bool) -> Search[Route | None]:
        """Return a route through `anchor` with few visits, and at most `most`.

        Its gaps are as even as can be, or else each as long as can be.
        """
        deadline, min_gap, takes = task
        # earliest[n] is the earliest start from which n gaps lead to the anchor's next turn.
        earliest = [anchor + self.length]
        while (reach := earliest[-1] - deadline) > anchor:
            latest = min(earliest[-1] - 1, anchor + (most - len(earliest)) * deadline)
            earliest.append(self.first(reach, latest, takes))
            if self.meter.spend(1):
                yield
            if earliest[-1] < 0:
                return None
        most = min(most, len(earliest) + _EXTRA_VISITS, self.length // min_gap)
        while len(earliest) <= most:
            if path := (yield from self._path(task, anchor, earliest, even)):
                return sorted(slot % self.length for slot in path)
            earliest.append(anchor)
        return None

    def _path(self, task: Task, anchor: int, earliest: list[int], even: bool) -> Search[list[int]]:
        """Search depth first for len(earliest) visits, each as near as can be to its ideal slot."""
        deadline, min_gap, takes = task
        path, end = [anchor], earliest[0]
        dead: set[tuple[int, int]] = set()
        while path and (left := len(earliest) - len(path)):
            if self.meter.spend(2):
                yield
            slot = path[-1]
            low = max(slot + min_gap, earliest[left])
            ideal = high = min(slot + deadline, end - left * min_gap)
            if even:
                ideal = min(max(slot + (end - slot + left // 2) // (left + 1), low), high)
            below = above = self.last(low, ideal, takes)
            while (left, below) in dead:
                below = self.last(low, below - 1, takes)
            if below != ideal and low <= high:
                above = self.first(ideal, high, takes)
                while (left, above) in dead:
                    above = self.first(above + 1, high, takes)
            if below >= 0 or above >= 0:
                nearer = above < 0 or (below >= 0 and ideal - below <= above - ideal)
                path.append(below if nearer else above)
            elif len(dead) > _DEAD_ENDS + len(earliest):
                return []
            else:
                dead.add((left + 1, path.pop()))
        return path

    def first(self, low: int, high: int, takes: int) -> int:
        """Return the first start from `low` to `high` with room for a visit, or -1."""
        free = self.free
        while high >= low and (start := free.find(1, low, high + 1)) >= 0:
            if takes == 1 or (low := free.rfind(0, start, start + takes)) < 0:
                return start
            self.meter.work += 1
        return -1

    def last(self, low: int, high: int, takes: int) -> int:
        """Return the last start from `low` to `high` with room for a visit, or -1."""
        free = self.free
        while high >= low and (start := free.rfind(1, low, high + 1)) >= 0:
            if takes == 1 or (full := free.find(0, start, start + takes)) < 0:
                return start
            high = full - takes
            self.meter.work += 1
        return -1
