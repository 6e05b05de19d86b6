"""Print what the page's form and menus offer, as JSON: problems, examples and export formats.

The build puts this into the page, so the form works before Python has started there.
"""

import json
from typing import NamedTuple

from kvisits.model import problems
from kvisits.model.problems import Problem
from kvisits.write.exports import FORMATS


class Words(NamedTuple):
    """How the page introduces one problem. Problems with the same `label` take the same text."""

    label: str
    hint: str
    about: str
    example: str
    rows: tuple[str, str, str] = ("Deadline", "Position", "Target")  # of a drawn matching
    rule: str = (
        "Positions are slots for primary visits, targets for secondary ones."
        " A task needs position ≤ deadline, and their sum ≥ target."
    )
    gloss: str = ""  # follows the title in the selector
    paste: tuple[str, str] = (  # the hint and the example under "Check my schedule"
        "Paste the task of each slot, by number or by name. The strip shows it, with the first"
        " missed deadline. In a schedule that goes on for ever, a | marks where the repeating"
        " part begins.",
        "1 2 1 3 2 3",
    )


_DEADLINES = (
    "Deadlines",
    "One for each task. A deadline of 3 means: visit it at most 3 slots after its last visit,"
    " or after the start. Or write “Fern every 3 days”.",
)

GROUPS = {
    "Everyday scheduling": (
        problems.K_VISITS,
        problems.TIMETABLE,
        problems.PINWHEEL,
        problems.MAX_VISITS,
    ),
    "Deadlines that change": (problems.VAR_K_VISITS, problems.THRESHOLD),
    "Steps of the hardness proof": (problems.POSITION_MATCHING, problems.IN3DM, problems.RN3DM),
}

WORDS = {
    problems.K_VISITS: Words(
        *_DEADLINES,
        "One task is visited in each slot, and every task needs k visits in all.",
        "4 5 6 7 8 8 10 10 11 15 22 23",
    ),
    problems.TIMETABLE: Words(
        "Tasks",
        "One a line, such as “Fern every 3 days”, “Depot every 3 to 4 weeks” or"
        " “Audit every 90 days, takes 2 days”.",
        "A plan for ever, with idle slots and no more visits than needed.",
        "slot: 1 day\nBasil every 4 days\nFern every 7 days\nCactus every 30 days",
        gloss="fewest visits",
        paste=(
            "Give the length of the cycle, and for each task the slots in which its visits start."
            " A CSV or JSON export works too. The strip shows it, with the first fault.",
            "cycle: 28\nFern: 1 8 15 22",
        ),
    ),
    problems.PINWHEEL: Words(
        *_DEADLINES,
        "One task is visited in each slot, and the schedule must go on for ever.",
        "3 4 5 8",
        gloss="for ever",
    ),
    problems.MAX_VISITS: Words(
        *_DEADLINES,
        "How many visits can every task get before some deadline must be missed?",
        "2 3 7",
    ),
    problems.VAR_K_VISITS: Words(
        "Deadlines of each visit",
        "A line for each task, with the longest wait before its first visit, its second,"
        " and so on.",
        "Like k-Visits, but each visit has a deadline of its own.",
        "2 2 5\n3 4 2\n4 4 3",
    ),
    problems.THRESHOLD: Words(
        "Deadlines and thresholds",
        "A line for each task: its deadline at first, its deadline later, and the number of visits"
        " after which it changes.",
        "Like pinwheel, but each task's deadline changes once.",
        "2 4 3\n3 4 2\n6 2 1",
    ),
    problems.POSITION_MATCHING: Words(
        "Deadlines and targets",
        "The deadlines, then “targets:” and as many different targets.",
        "Give each deadline a position no larger than itself, so that every target is reached by"
        " the sum of one pair.",
        "6 7 8 8 15 15\ntargets: 12 13 14 15 20 28",
        rule="A position may not be above its deadline, and their sum must reach the target.",
    ),
    problems.IN3DM: Words(
        "Numbers and targets",
        "The numbers, then “targets:” and as many targets.",
        "Give each of n numbers a different partner from 1 to n, so that every target is reached"
        " by the sum of one pair.",
        "1 3 3 5\ntargets: 4 5 6 7",
        ("Number", "Partner", "Target"),
        "A number plus its partner must reach its target.",
    ),
    problems.RN3DM: Words(
        "Numbers",
        "A list of n numbers whose sum is a multiple of n.",
        "Give each of n numbers two partners from 1 to n, each used once in its place, so that all"
        " triples have the same sum.",
        "2 3 5 6",
        ("Number", "Second", "Third"),
        "The three numbers of every triple must have the same sum.",
    ),
}


class Example(NamedTuple):
    """One entry of the Examples menu. The page opens with the first."""

    title: str
    about: str
    text: str
    problem: str = problems.DEFAULT.name
    k: int = 2
    chosen: bool = False  # whether the problem must be chosen, as the text does not tell it


EXAMPLES = [
    Example(
        "The paper's first example",
        "Visiting in order of deadline fails here.",
        WORDS[problems.DEFAULT].example,
    ),
    Example("The paper's second example", "Three clusters, with gaps between.", "6 8 8 8 11 11 14"),
    Example(
        "Watering plants on weekdays",
        "A timetable with dates, closed days and no needless visits.",
        "slot: 1 day\nper slot: 2\nstart: 2027-01-04\nclosed: Sat Sun\n"
        "Basil every 3 days\nFern every 5 days\n"
        "Orchid exactly every 7 days\nPalm every 10 to 14 days\nCactus every 30 days",
        problems.TIMETABLE.name,
    ),
    Example(
        "Polling sensors",
        "A timetable for a bus, to export as a C header.",
        "slot: 10 ms\nRPM @ 25 Hz\nWheel speed FL @ 10 Hz\nWheel speed FR @ 10 Hz\n"
        "Oil pressure every 200 ms\nGPS every 1 s, takes 30 ms\nFuel level every 2 s",
        problems.TIMETABLE.name,
    ),
    Example("Distinct deadlines", "No two alike, so no search is needed.", "2 4 5 7 8 11"),
    Example("Two values", "The other case that is solved directly.", "5x3 9x4"),
    Example("A no, and its fixes", "One cluster fails; see what to change.", "3 3 4 4 9 10"),
    Example("A yes with density above 1", "Twice is possible, for ever is not.", "2 3 4"),
    Example(
        "A cycle too long to write",
        "2, 4, 8, … up to 2⁴⁰. Look at any part of it.",
        " ".join(str(2**power) for power in range(1, 41)),
        problems.PINWHEEL.name,
        chosen=True,
    ),
]


def _entry(problem: Problem, group: str) -> dict[str, object]:
    words = WORDS[problem]._asdict()
    return {**problem._asdict(), "fields": problem.fields, "group": group, **words}


def catalogue() -> dict[str, object]:
    """Return the catalogue of site/src/form/catalogue.ts."""
    return {
        "problems": [_entry(each, group) for group, members in GROUPS.items() for each in members],
        "examples": [example._asdict() for example in EXAMPLES],
        "formats": [
            {"name": name, **form._asdict(), "problems": [each.name for each in form.problems]}
            for name, form in FORMATS.items()
            if form.extension
        ],
    }


if __name__ == "__main__":
    print(json.dumps(catalogue()))
