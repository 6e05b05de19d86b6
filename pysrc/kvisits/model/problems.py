"""The table of problems. It is the only place where their names are spelled."""

from typing import Literal, NamedTuple

from .errors import InputError, brief


class Problem(NamedTuple):
    """One problem: its fields, and the form of its answer."""

    name: str  # in JSON, links and the command
    title: str  # for people
    answer: Literal["schedule", "cycle", "maximum", "matching", "timetable"]
    needs: tuple[str, ...]  # the fields that it must have; the first lists the tasks
    takes: tuple[str, ...] = ()  # the fields that it may have, besides names and a slot length

    @property
    def fields(self) -> tuple[str, ...]:
        """All of its fields, by their names in `FIELDS`."""
        return (*self.needs, *self.takes, "names", "slot")


K_VISITS = Problem("k-visits", "k-Visits", "schedule", ("deadlines",), ("k",))
VAR_K_VISITS = Problem("var-k-visits", "Var-k-Visits", "schedule", ("rows",))
PINWHEEL = Problem("pinwheel", "Pinwheel", "cycle", ("deadlines",))
THRESHOLD = Problem("threshold-pinwheel", "Threshold Pinwheel", "cycle", ("rows", "thresholds"))
MAX_VISITS = Problem("max-visits", "Maximum visits", "maximum", ("deadlines",))
POSITION_MATCHING = Problem(
    "position-matching", "Position Matching", "matching", ("deadlines", "targets")
)
IN3DM = Problem("in3dm", "IN3DM", "matching", ("numbers", "targets"))
RN3DM = Problem("rn3dm", "RN3DM", "matching", ("numbers",))
_LIMITS = "min_gaps", "lengths", "capacity", "cycle_length", "start"
TIMETABLE = Problem("timetable", "Timetable", "timetable", ("deadlines",), _LIMITS)

_PAPER = K_VISITS, VAR_K_VISITS, PINWHEEL, THRESHOLD, MAX_VISITS, POSITION_MATCHING, IN3DM, RN3DM
PROBLEMS = {problem.name: problem for problem in (*_PAPER, TIMETABLE)}
DEFAULT = K_VISITS


def find_problem(name: object) -> Problem:
    """Return the problem of this name, or raise InputError."""
    if not isinstance(name, str) or name not in PROBLEMS:
        raise InputError(f"{brief(name)} is not a problem. Choose from {', '.join(PROBLEMS)}.")
    return PROBLEMS[name]
