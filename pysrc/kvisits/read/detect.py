"""The one reader behind the page, the command and the library. It tells the forms apart."""

import re
from typing import NamedTuple

from kvisits.model.instance import Instance
from kvisits.model.problems import DEFAULT, find_problem

from .encoding import as_text, decode
from .json import instance_from_data, parse_json
from .link import is_link, read_link
from .text.settings import drop_comments, read_typed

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
        instance = read_link(text.strip())
    else:
        instance = read_typed(text, problem or DEFAULT.name, 2 if k is None else k, notes)
    if problem not in (None, instance.problem):
        notes.append(f"The input sets the problem to {instance.problem}.")
    elif "k" in instance.kind.takes and k not in (None, instance.k):
        notes.append(f"The input sets k to {instance.k:,}.")
    return Reading(instance, notes)
