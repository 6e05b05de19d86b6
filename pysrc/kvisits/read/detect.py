"""The one reader behind the page, the command and the library. It tells the forms apart."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from kvisits.model.errors import InputError, bad
from kvisits.model.instance import Instance
from kvisits.model.patterns import regex
from kvisits.model.problems import DEFAULT, PINWHEEL, TIMETABLE, find_problem

from .data import by_entry, read_data
from .draft import Draft, standard_name
from .encoding import as_text, decode
from .json import parse_json
from .reading import Reading
from .source import blank, content_lines, is_link
from .text.code import as_json, unwrap_calls
from .text.comments import drop_comments
from .text.lists import is_list
from .text.numbers import read_numbers
from .text.settings import CALENDAR_FIELDS, take_label, take_settings, take_targets

__all__ = ["Reading", "decode", "read", "read_parsed"]

# An opening brace and then a key, also a misspelt one, as against the list {6, 8, 8}. Or a list
# whose first item is a name or a time in quotes, or a pair that begins with one.
_DATA = regex(
    r"""\s*+ (?: (?:\[\s*+)? \{ \s*+
        (?: ["'“]\s*+[^\d\s] | [^{}\n]{1,200}?[:=] | [^\n]{0,200}?": )
      | \[ \s*+ (?:[\[(]\s*+)? (?: ["'][0-9. ]*+[^\W\d] | (?:\w++\.)?timedelta\( ) )""",
    re.VERBOSE,
)
_LONGEST_HEAD = 10_000


def read(
    source: str | bytes,
    problem: str | None = None,
    k: int | None = None,
    timed_problem: str | None = None,
    settings: Mapping[str, Any] | None = None,
) -> Reading:
    """Read any input form, or raise InputError. The input's own problem and k, if any, win.

    Where nothing sets the problem, text with times or "every" is read as `timed_problem`.
    `settings` are fields such as the slot, which win over the text's own.

    >>> read("6, 8x3, 11..13").instance.deadlines
    (6, 8, 8, 8, 11, 12, 13)
    """
    draft = _draft(problem, k, timed_problem)
    written, notes = as_text(source)
    draft.notes += notes
    for name, value in (settings or {}).items():
        draft.set_field(name, value)
    text = drop_comments(written, draft.notes)
    if is_link(text.strip()):
        reading = _read_link(text.strip())
        if settings:
            reading = read_parsed(reading.instance.to_dict(), None, None, dict(settings))
    else:
        reading = _finish(_read_text(text, draft), draft)
    instance = reading.instance
    if problem is not None and standard_name(problem) != instance.problem:
        reading.notes.append(f"The input sets the problem to {instance.kind.title}.")
    elif "k" in instance.kind.takes and k not in (None, instance.k):
        reading.notes.append(f"The input sets k to {instance.k:,}.")
    return reading


def read_parsed(
    data: object, problem: str | None, k: int | None, given: dict[str, Any], label: str = ""
) -> Reading:
    """Read JSON data. `given` are fields that win over its own, and `label` names its numbers."""
    draft = _draft(problem, k)
    draft.given = given if problem is None else {**given, "problem": problem}
    return _finish(read_data(data, draft, label), draft)


def _draft(problem: str | None, k: int | None, timed_problem: str | None = None) -> Draft:
    name = (timed_problem or DEFAULT.name) if problem is None else problem
    return Draft(find_problem(standard_name(name)), problem is not None, k)


def _read_link(text: str) -> Reading:
    """A link's instance decides. The text that it may carry counts only if it says the same."""
    from .link import read_link

    instance, typed = read_link(text)
    if typed and not is_link(drop_comments(typed, []).strip()):
        with suppress(InputError):
            reading = read(typed, instance.problem, instance.k)
            if reading.instance == instance:
                return reading._replace(typed=typed)
    return Reading(instance, [])


def _read_text(text: str, draft: Draft) -> dict[str, Any]:
    # Settings may stand above a literal, but what stands within it is its own.
    bracket = min(text.find(sign) % (len(text) + 1) for sign in "[{(")
    start = text.rfind("\n", 0, bracket) + 1
    if bracket < len(text) and start < _LONGEST_HEAD:
        literal, variable = take_label(blank(text[:start]) + text[start:])
        if _DATA.match(literal := unwrap_calls(literal)):
            for line, content in content_lines(take_settings(text[:start], draft)):
                raise bad(line, content, 'stands above the data. Begin it with "# " to skip it.')
            return read_data(_parse(literal), draft, variable)
    text, targets = take_targets(take_settings(text, draft), draft)
    unlabelled, variable = take_label(text)
    numbers = unwrap_calls(unlabelled)
    if is_list(numbers) and len(variable) < 2:
        fields = read_numbers(numbers, draft)
    else:
        from .entries import read_entries, read_variable

        if is_list(numbers):
            fields = read_variable(variable, numbers, draft)
        else:
            fields = read_entries(text, unlabelled, draft)
    if "targets" in draft.kind.needs and not fields.setdefault("targets", targets):
        raise InputError(f'{draft.kind.title} needs targets too, as in "3 4 4 targets: 5 6 7".')
    return fields


def _parse(text: str) -> Any:
    """Parse JSON, or else a literal from code."""
    try:
        return parse_json(text)
    except InputError as error:
        if error.line is None:  # It is JSON, but past a limit or with a key twice.
            raise
        try:
            return parse_json(as_json(text))
        except InputError as second:
            raise (error if second.line else second) from None


def _finish(fields: dict[str, Any], draft: Draft) -> Reading:
    if draft.settings.keys() & CALENDAR_FIELDS.keys():
        from .time.calendar import apply_calendar

        try:
            apply_calendar(draft)
        except InputError as error:
            raise (error if error.line else InputError(by_entry(str(error)))) from None
    k = 2 if draft.k is None else draft.k
    fields = {"k": k, **fields, **draft.fields}
    timed = draft.timed or any(name in fields for name in TIMETABLE.takes)
    kind = draft.kind if draft.chosen or timed else DEFAULT
    instance = Instance(kind.name, **fields)
    if "k" in draft.settings and kind.answer != "schedule":
        draft.notes.append(f"{kind.title} has no k, so it was not used.")
    if draft.timed and not draft.chosen and kind is DEFAULT:
        draft.notes.append(
            f"This was read as {kind.title}, in which each task is visited only k = {instance.k:,}"
            f' times. For a plan that repeats for ever, choose the problem "{TIMETABLE.name}".'
        )
    elif draft.timed and kind is PINWHEEL:
        draft.notes.append(
            f"{kind.title} fills every slot, so tasks may come far more often than they need to."
            f' For idle slots and few visits, choose the problem "{TIMETABLE.name}".'
        )
    settings = {key: setting.value for key, setting in draft.settings.items()}
    return Reading(
        instance, draft.notes, timed, draft.slot_guessed, settings, None, draft.tasks, draft.by_line
    )
