"""The visits of an instance in the form that the exhaustive search works with.

row      a task's deadlines, one per visit
due      the latest slot for a task's next visit
stage    a number for what a task still needs after that visit; tasks that need the same share it
entry    a due and a stage in one integer, which is all that the search knows of a task
spare    a slot kept for some task's last visit, without yet saying whose

Spare slots generalise the paper's secondary visits. Where no row ever decreases, a task's last
visit may take any slot up to its due, even one before its other visits: an extra visit splits
one wait in two and moves each later wait to a later place in the row, where it may be no shorter.
So the search places all other visits, and only counts that the spare slots suffice.
"""

from collections import defaultdict
from collections.abc import Sequence
from operator import le

from .tasks import Row

SPARE = -1  # In a path: a spare slot. It is below every entry, and is tried first.
DONE = -1  # As the next stage: the search places no more visits of this task.


class Visits:
    """The stages of some rows, all of one length k >= 2, and the entries that the search starts at.

    `spares` is the number of spare slots in a schedule: one per task, or none. `steady` says that
    there are some and that no task's deadline changes. Entries sort by due and then by stage, and
    with `lasts_first` the last visits sort before all others.
    """

    def __init__(self, rows: Sequence[Row], spare: bool = True, lasts_first: bool = True) -> None:
        self.slots = slots = len(rows) * len(rows[0])
        # No wait can be longer than the schedule.
        rows = [row if max(row) <= slots else [min(d, slots) for d in row] for row in rows]
        spare = spare and all(all(map(le, row, row[1:])) for row in rows)
        self.spares = len(rows) if spare else 0
        self.steady = spare and all(row[0] == row[-1] for row in rows)
        self.shift = slots.bit_length()
        self.lasts_first = lasts_first
        self._not_last = 2 << 2 * self.shift

        # The deadline of the visit that follows a stage's own (0 if none does), and its stage.
        self.stages = [] if spare else [(0, DONE)]
        firsts = [len(self.stages) - 1] * len(rows)
        for visit in reversed(range(1, len(rows[0]))):
            keys = [(row[visit], stage) for row, stage in zip(rows, firsts, strict=True)]
            numbers = {key: n for n, key in enumerate(sorted(set(keys)), len(self.stages))}
            self.stages += numbers
            firsts = [numbers[key] for key in keys]
        self.wait = [wait for wait, _ in self.stages]
        self.next = [stage for _, stage in self.stages]
        self.start = [self.entry(row[0], stage) for row, stage in zip(rows, firsts, strict=True)]

    def entry(self, due: int, stage: int) -> int:
        """Return the entry of a visit."""
        rank = self._not_last if self.lasts_first and self.wait[stage] else 0
        return rank | due << self.shift | stage

    def split(self, entry: int) -> tuple[int, int]:
        """Return the due and the stage of an entry."""
        return divmod(entry % self._not_last, 1 << self.shift)

    def following(self, entry: int, slot: int) -> int | None:
        """Return the entry that a visit in this slot leaves behind, if there is one."""
        stage = self.split(entry)[1]
        if self.next[stage] == DONE:
            return None
        return self.entry(slot + self.wait[stage], self.next[stage])

    def state(self, path: Sequence[int]) -> tuple[list[int], list[int], int]:
        """Return the entries after a path, the dues of the last visits, and the spare slots."""
        entries, lasts = list(self.start), []
        for slot, entry in enumerate(path, 1):
            if entry != SPARE:
                entries.remove(entry)
                if (following := self.following(entry, slot)) is not None:
                    entries.append(following)
                elif self.spares:
                    lasts.append(slot + self.wait[self.split(entry)[1]])
        return entries, lasts, path.count(SPARE)

    def schedule(self, path: Sequence[int]) -> list[int]:
        """Return the row visited in each slot, given the entry or SPARE that took each slot."""
        holders = defaultdict(list)
        for task, entry in reversed(list(enumerate(self.start))):
            holders[entry].append(task)
        order, last_visits = [], []
        for slot, entry in enumerate(path, 1):
            if entry == SPARE:
                order.append(SPARE)
                continue
            task = holders[entry].pop()
            order.append(task)
            following = self.following(entry, slot)
            if following is None:
                last_visits.append((slot + self.wait[self.split(entry)[1]], task))
            else:
                holders[following].append(task)
        by_due = iter(sorted(last_visits))
        return [next(by_due)[1] if task == SPARE else task for task in order]
