"""A minimal conflict: tasks that have no schedule, though they have one without any of them.

Removing a task keeps a yes a yes. The search starts from the no's culprits, which are infeasible
on their own, so that the conflict agrees with the reason.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from kvisits.model.fields import FIELDS
from kvisits.model.instance import Instance
from kvisits.model.result import Result
from kvisits.model.timetables import tasks_of
from kvisits.solvers.common.stepping import Search

from .boundary import Boundary
from .questions import Questions


class Conflict:
    """The tasks, numbered from 1, in chains: the same least gap and length, by rising deadline.

    A task can take over the visits of one before it in its chain. So if the last of a chain is
    needed in the conflict then all are, and the conflict is a first part of each chain.
    """

    def __init__(self, no: Result, questions: Questions) -> None:
        self.instance, self.questions = replace(no.instance, names=None), questions
        self.limits = dict(enumerate(tasks_of(no.instance), 1))
        chains: dict[tuple[int, int], list[int]] = {}
        for task in sorted(no.culprits or self.limits, key=self.limits.__getitem__):
            chains.setdefault(self.limits[task][1:], []).append(task)
        # Chains whose tasks take least room come first, as they are most likely not needed.
        self.chains = sorted(chains.values(), key=self._load)
        # How many tasks of each chain make the conflict infeasible.
        self.sizes = [Boundary(-1 if len(chains) > 1 else 0, len(chain)) for chain in self.chains]

    def tasks(self) -> list[int]:
        """Return the smallest set of tasks that is known to be infeasible."""
        parts = zip(self.chains, self.sizes, strict=True)
        return sorted(task for chain, size in parts for task in chain[: size.true_at])

    def unproved(self) -> list[int]:
        """Return those of them that might not be needed."""
        parts = zip(self.chains, self.sizes, strict=True)
        return sorted(t for chain, size in parts if not size.found for t in chain[: size.true_at])

    def shrink(self) -> Search[None]:
        """Drop the tasks that this round's questions show to be needless."""
        for chain, size in zip(self.chains, self.sizes, strict=True):
            yield from size.narrow(partial(self._fails_with, chain))

    def _fails_with(self, chain: Sequence[int], size: int) -> Search[bool | None]:
        dropped = set(chain[size:])
        kept = [task for task in self.tasks() if task not in dropped]
        feasible = (
            (yield from self.questions.feasible(_only(self.instance, kept))) if kept else True
        )
        return None if feasible is None else not feasible

    def _load(self, chain: Sequence[int]) -> float:
        return self.limits[chain[0]].length / self.limits[chain[0]].deadline


def _only(instance: Instance, tasks: Sequence[int]) -> Instance:
    columns = {
        name: getattr(instance, name) for name in instance.kind.fields if FIELDS[name].per_task
    }
    kept: dict[str, Any] = {
        name: [column[t - 1] for t in tasks] for name, column in columns.items() if column
    }
    return replace(instance, **kept)
