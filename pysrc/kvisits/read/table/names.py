"""Keep words that change the meaning from vanishing into a name, a key or a title."""

import re
from collections.abc import Container
from itertools import compress, count

from kvisits.model.errors import bad, quote
from kvisits.model.patterns import regex
from kvisits.model.qualifiers import HEDGE, LIMIT, UNIT_AT_END
from kvisits.model.units import UNIT_PATTERN, find_unit
from kvisits.read.draft import Draft, Tasks

from .headings import heading_role, heading_unit, is_heading, is_rate_unit, words_of

# Names that differ only in their digits are judged once.
_SHAPE = str.maketrans("123456789\t\xa0\u2009\u202f", "000000000    ")
_RATE_UNIT = regex(rf"hz|fps|sps|(?:per[ _]?|/){UNIT_PATTERN}", re.IGNORECASE)
# These may be meant as a limit or a setting, but are as likely to be part of an ordinary name.
_DOUBTFUL = regex(
    r"(?:^|[ _(])(?:m(?:in|ax)(?:imum)?|after|before|over|cooldown|duration|length|offset|channels"
    r"|workers|weekdays|weekends|mondays|x0++|at 0[0:]*+ ?(?:am|pm)?)\)?$"
    r"|_(?:rate|freq|frequency|weight|priority|count)$|^0++ ?(?:x |[a-z]+s$)|^[Ss]kip ",
    re.MULTILINE,
)
_PLAIN_NUMBER = regex(r"[0-9][0-9.,_]*+")
_TO_QUOTES = "If it is only part of the name, put the name in double quotes."


def check_names(tasks: Tasks, quoted: Container[str], draft: Draft) -> Tasks:
    """Refuse names that hold a limit, and move the units in keys such as gyro_hz to the values.

    A name in `quoted` is taken as it stands.
    """
    if not tasks.names:
        return tasks
    shapes = re.sub("  ++", " ", "\n".join(tasks.names).translate(_SHAPE)).split("\n")
    if len(shapes) != len(tasks.names):  # A name holds a line end.
        shapes = [name.replace("\n", " ").translate(_SHAPE) for name in tasks.names]
    suspects = _suspects(set(shapes))
    texts = list(tasks.columns[0].texts)
    doubts, units = [], {}
    for task in compress(count(), map(suspects.__contains__, shapes)) if suspects else ():
        line, name, text = tasks.lines[task], tasks.names[task], texts[task]
        if name not in quoted:
            _refuse_limit(line, " ".join(name.split()), text)
            if _PLAIN_NUMBER.fullmatch(text) and (unit := _key_unit(name)):
                units[task] = unit
            elif _DOUBTFUL.search(shapes[task]):
                doubts.append(task)
    read = [task for task, (_, sure) in units.items() if sure or len(units) == len(texts)]
    for task in read:
        texts[task] += f" {units[task][0]}"
    for task in read[:1]:
        told = f"{quote(tasks.names[task])} gave the unit: {texts[task]}"
        draft.notes.append(f"On line {tasks.lines[task]}, {told}.")
    for task in sorted({*doubts, *units} - {*read})[:1]:
        told = f"all of {quote(tasks.names[task])} was read as a task's name"
        draft.notes.append(f"On line {tasks.lines[task]}, {told}.")
    return tasks._replace(columns=[tasks.columns[0]._replace(texts=texts), *tasks.columns[1:]])


def _suspects(names: set[str]) -> set[str]:
    """Return the names that any pattern matches. One search through all of them is the fastest."""
    words = {name for name in names if name.isalpha() and name[1:].islower()}
    found = {word for each in (LIMIT, HEDGE, _DOUBTFUL) for word in filter(each.match, words)}
    text = "\n".join(names - words) + "\n"
    for pattern in (LIMIT, HEDGE, _DOUBTFUL, UNIT_AT_END, _RATE_UNIT):
        end = 0
        while match := pattern.search(text, end):
            start, end = text.rfind("\n", 0, match.start()) + 1, text.index("\n", match.start()) + 1
            found.add(text[start : end - 1])
    return found


def _refuse_limit(line: int, name: str, text: str) -> None:
    if found := LIMIT.search(name) or (not text[:1].isdigit() and HEDGE.search(name)):
        cause = f"holds {quote(found[0].strip())}, which may change what is asked."
        advice = 'Write a task as in "Fern every 3 days" or "Fern every 6 to 9 days".'
        if found[0] == name and "per" in words_of(name):
            advice = 'A timetable takes the visits in a slot as in "per slot: 2".'
        raise bad(line, name, f"{cause} {advice} {_TO_QUOTES}")


def label_unit(label: str, line: int) -> str | None:
    """Return the unit that a title or a variable gives all tasks. Refuse one of other numbers."""
    label = label.strip('#[]":* ')
    role, words = heading_role(label), words_of(label)
    short = len(words) == 1 or " " not in label or (role != "other" and len(words) <= 3)
    if role not in (None, "deadlines") and short and not re.search(r"[0-9]", label):
        cause = "does not name deadlines. Give the longest time between two visits of each task"
        raise bad(line, label, f'{cause}, under the name "deadlines".')
    return title_unit(label)


def with_unit(tasks: Tasks, title: str) -> Tasks:
    """Give the deadlines the unit of a title, if their heading has none."""
    if not tasks.columns or tasks.columns[0].unit:
        return tasks
    first, *others = tasks.columns
    return tasks._replace(columns=[first._replace(unit=title_unit(title)), *others])


def title_unit(title: str) -> str | None:
    """Return the unit of "Periods (ms)", "Times in seconds" or "FPS", but not of "This week"."""
    title = title.strip('#[]":*. ') if title[:1] == "[" else title.strip('#":*. ')
    words = words_of(title)
    if is_heading(title) or (len(words) == 1 and not re.search(r"[0-9]|ly$", title)):
        return heading_unit(title)
    unit = _key_unit(title)
    return unit[0] if unit and (unit[1] or is_rate_unit(unit[0]) or " " not in title) else None


def _key_unit(name: str) -> tuple[str, bool] | None:
    """Return the unit in a name, and whether it is surely one."""
    if len(name) > 60 or len(words_of(name)) < 2 or re.search(r"(?<!\w)[0-9]++ ?\w++\)?$", name):
        return None
    at_end = (rate := _RATE_UNIT.search(name)) and (" " not in name or len(name) - rate.end() < 2)
    if at_end and is_rate_unit(unit := heading_unit(name)):
        return str(unit), " " not in name or name[-1] in ")]" or name.endswith("Hz")
    found = UNIT_AT_END.search(name)
    if not found or not find_unit(word := found["unit"]) or word in "yY":
        return None
    clear = word.lower() in ("ms", "msec", "sec") or (word.lower().endswith("s") and len(word) > 2)
    if found["joint"][:1] in ("(", "["):
        return (word, clear or word == "min") if clear or word.islower() else None
    if found["joint"] == "_" and (word.islower() or name.isupper()):
        return word, clear
    return (word, found["joint"] != " ") if clear else None
