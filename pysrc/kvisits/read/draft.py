"""What is known of an instance while it is being read."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from kvisits.model.errors import InputError, bad
from kvisits.model.fields import FIELDS
from kvisits.model.problems import DEFAULT, PROBLEMS, TIMETABLE, Problem, find_problem


class Values(NamedTuple):
    """What was written for one field of every task. `unit` is what a heading gives."""

    field: str
    texts: Sequence[str]
    unit: str | None = None


class Tasks(NamedTuple):
    """Tasks as they were written, in columns. Text, tables, JSON and Python objects all give these.

    A task's "deadlines" text may hold its least gap and length too. Where a problem gives each task
    a row, there are several "deadlines" columns, or one that holds whole rows. A "copies" column
    says how many tasks each entry stands for.
    """

    lines: Sequence[int]
    names: Sequence[str] | None
    columns: list[Values]
    timings: Sequence[str] = ()  # the first column as it was, once its other fields are split off
    counted: bool = False  # whether a column of counts made copies, which share their line


class Setting(NamedTuple):
    """A setting such as "slot: 50 ms", as it was typed."""

    line: int
    value: str


@dataclass
class Draft:
    """The problem and the fields that are settled so far, and what the reader has to tell."""

    kind: Problem
    chosen: bool  # False while the problem is only a default
    k: int | None = None  # applies unless the input has its own
    fields: dict[str, Any] = field(default_factory=dict)  # these win over what the tasks give
    given: dict[str, Any] = field(default_factory=dict)  # JSON fields that win over the input
    notes: list[str] = field(default_factory=list)
    settings: dict[str, Setting] = field(default_factory=dict)
    tasks: Tasks | None = None
    by_line: bool = True  # False for data, whose tasks are numbered by entry
    timed: bool = False
    slot_guessed: bool = False

    @property
    def has_rows(self) -> bool:
        """Whether the problem gives each task several deadlines."""
        return self.kind.needs[0] == "rows"

    def choose(self, name: object) -> None:
        """Set the problem by its name or its title, in any letter case."""
        self.kind, self.chosen = find_problem(standard_name(name)), True

    def set_field(self, name: str, value: object) -> None:
        """Set a field that is not one of each task, unless it is set already."""
        if name == "cycle_length" and isinstance(value, str):  # It waits for the slot.
            self.settings.setdefault("cycle", Setting(0, value))
        elif name not in self.fields:
            self.fields[name] = FIELDS[name].clean(FIELDS[name], value)

    def set_k(self, k: object) -> None:
        """Set the number of visits, which also settles a problem that nobody chose."""
        self.fields.setdefault("k", k)
        if not self.chosen:
            self.kind, self.chosen = DEFAULT, True

    def note_bare_numbers(self) -> None:
        """Say that numbers count slots, if a slot is set."""
        if "slot" in self.fields:
            self.notes.append(f"Numbers without a unit count slots of {self.fields['slot']}.")

    def lacks(self, name: str, line: int, text: str) -> InputError:
        """Return the error for a text that gives a field which only timetables have."""
        return bad(
            line,
            text,
            f"gives a {FIELDS[name].noun}, and {self.kind.title} has none. Remove it, or choose"
            f' the problem "{TIMETABLE.name}".',
        )


def standard_name(name: object) -> object:
    """Return the name of the problem that "Pinwheel" or "Maximum visits" means."""
    if not isinstance(name, str):
        return name
    spelled = name.strip().lower().replace("_", "-").replace(" ", "-")
    titles = {kind.title.lower().replace(" ", "-"): kind.name for kind in PROBLEMS.values()}
    return spelled if spelled in PROBLEMS else titles.get(spelled, name)
