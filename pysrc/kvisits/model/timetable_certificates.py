"""The forms of a timetable's no by counting. docs/timetable-solver.md explains each field."""

from .certificates import Certificate


class OneTask(Certificate):
    """A task fails alone, or its visit is too long for the others."""

    task: int


class Stretch(Certificate):
    """The slots from `first` to `last` cannot hold the visits that must fall in them."""

    first: int
    last: int


class Residues(Certificate):
    """Groups of tasks with exact periods need more residues than the modulus has."""

    modulus: int
    groups: list[list[int]]
