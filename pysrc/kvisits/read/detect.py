"""The one reader behind the page, the command and the library. It tells the forms apart."""

import re
from typing import NamedTuple

from kvisits.model.errors import InputError, bad
from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_SLOTS
from kvisits.model.numerals import read_whole
from kvisits.model.problems import DEFAULT, PROBLEMS, find_problem

from .encoding import as_text, decode
from .json import instance_from_data, parse_json
from .source import is_link
from .text.lists import is_list
from .text.numbers import read_numbers
from .text.settings import drop_comments, drop_label, take_settings, take_targets

__all__ = ["Reading", "decode", "read"]

# An opening brace and then a key, also one that is misspelt, as against the list {6, 8, 8}.
_JSON = re.compile(
    r"""\s*+ (?>//[^\n]*+\s*+)*+ (?:\[\s*+)? \{ \s*+
    (?: ["'“]\s*+[^\d\s] | [^\W\d]\w*+\s*+: | [^\n]{0,200}?": )""",
    re.VERBOSE,
)


class Reading(NamedTuple):
    """An instance, and a sentence on each thing that was assumed, skipped or rounded."""

    instance: Instance
    notes: list[str]


def read(source: str | bytes, problem: str | None = None, k: int | None = None) -> Reading:
    """Read any input form, or raise InputError. The input's own problem and k, if any, win.

    >>> read("6, 8x3, 11..13").instance.deadlines
    (6, 8, 8, 8, 11, 12, 13)
    """
    find_problem(DEFAULT.name if problem is None else problem)
    text, notes = as_text(source)
    text = drop_comments(text)
    if _JSON.match(text):
        instance = instance_from_data(parse_json(text), problem, k, notes)
    elif is_link(text.strip()):
        from .link import read_link

        instance = read_link(text.strip())
    else:
        instance = _read_typed(text, problem or DEFAULT.name, 2 if k is None else k, notes)
    if problem not in (None, instance.problem):
        notes.append(f"The input sets the problem to {instance.kind.title}.")
    elif "k" in instance.kind.takes and k not in (None, instance.k):
        notes.append(f"The input sets k to {instance.k:,}.")
    return Reading(instance, notes)


def _read_typed(text: str, problem: str, k: int, notes: list[str]) -> Instance:
    text, settings = take_settings(text)
    slot = None
    if "problem" in settings:
        line, problem = settings["problem"]
        if problem not in PROBLEMS:
            raise bad(line, problem, f"is not a problem. Choose from {', '.join(PROBLEMS)}.")
    if "k" in settings:
        line, value = settings["k"]
        k = read_whole(value, line, MAX_SLOTS)
        notes.append(f'Line {line} was read as the number of visits, not as a task named "k".')
    if "slot" in settings:
        from kvisits.model.durations import read_slot

        slot = read_slot(settings["slot"][1], settings["slot"][0])
    kind = PROBLEMS[problem]
    text, targets = take_targets(text, kind, notes)
    if is_list(numbers := drop_label(text)):
        fields = read_numbers(numbers, problem, slot, notes)
    else:
        from .entries import read_entries

        fields = read_entries(text, numbers, problem, slot, notes)
    if "targets" in kind.needs and not fields.setdefault("targets", targets):
        raise InputError(f'{kind.title} needs targets too, as in "3 4 4 targets: 5 6 7".')
    return Instance(problem, k=k, **fields)
