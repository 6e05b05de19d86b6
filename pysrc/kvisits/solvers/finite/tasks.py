"""The tasks of k-Visits or Var-k-Visits, or some of them, in order of first deadline."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Search

T = TypeVar("T")
Row = Sequence[int]

# About as many simple things as a search may do between two yields.
STEP = 8_000


@dataclass(frozen=True)
class Tasks:
    """Tasks that need k visits each. `rows` is None if each task keeps its first deadline."""

    numbers: Sequence[int]
    firsts: Sequence[int]
    k: int
    rows: Sequence[Row] | None = None

    @property
    def size(self) -> int:
        """The number of tasks."""
        return len(self.numbers)

    @property
    def slots(self) -> int:
        """The length of a schedule."""
        return self.size * self.k

    def all_rows(self) -> Sequence[Row]:
        """Return each task's deadlines, one per visit."""
        return self.rows or [(deadline,) * self.k for deadline in self.firsts]

    def part(self, size: int, k: int) -> "Tasks":
        """Return the first k visits of the first tasks. They are feasible if the whole is."""
        rows = self.rows and _if_varying([row[:k] for row in self.rows[:size]])
        return Tasks(self.numbers[:size], self.firsts[:size], k, rows)

    def tightened(self) -> "Tasks":
        """Hold each task to its smallest deadline. Any schedule for that suits the tasks too."""
        if self.rows is None:
            return self
        smallest = list(map(min, self.rows))
        order = sorted(range(self.size), key=smallest.__getitem__)
        return Tasks([self.numbers[i] for i in order], sorted(smallest), self.k)


def sort_tasks(instance: Instance) -> Search[Tasks]:
    """Return all tasks of an instance."""
    bits = instance.size.bit_length()
    keys: list[int] = []
    for step in in_steps(enumerate(instance.deadlines or (row[0] for row in instance.rows), 1)):
        keys += sorted([first << bits | task for task, first in step])
        yield
    keys.sort()  # This only merges the sorted runs.
    numbers: list[int] = []
    firsts: list[int] = []
    for some in in_steps(keys):
        numbers += [key & (1 << bits) - 1 for key in some]
        firsts += [key >> bits for key in some]
        yield
    rows = _if_varying(instance.rows) and [instance.rows[task - 1] for task in numbers]
    return Tasks(numbers, firsts, instance.k, rows)


def in_steps(items: Iterable[T], size: int = STEP) -> Iterator[list[T]]:
    """Cut items into lists, so that a long loop can yield after each."""
    items = iter(items)
    while step := list(islice(items, size)):
        yield step


def _if_varying(rows: Sequence[Row]) -> Sequence[Row] | None:
    return rows if any(row.count(row[0]) < len(row) for row in rows) else None
