"""Keep words that change the meaning from vanishing into a name, a key or a title."""

import re
from collections.abc import Container

from kvisits.model.errors import bad, quote
from kvisits.model.qualifiers import HEDGE, LIMIT, UNIT_AT_END
from kvisits.model.units import UNIT_PATTERN, find_unit

from .draft import Draft, Tasks, Values
from .table.headings import heading_role, heading_unit, is_heading, is_rate_unit, words_of

# Names that differ only in their digits are judged once.
_SHAPE = str.maketrans("123456789", "000000000")
_RATE_UNIT = re.compile(rf"hz|fps|sps|(?:per[ _]?|/){UNIT_PATTERN}", re.IGNORECASE)
# These may be meant as a limit or a setting, but are as likely to be part of an ordinary name.
_DOUBTFUL = re.compile(
    r"(?:^|[ _(])(?:m(?:in|ax)(?:imum)?|after|before|cooldown|duration|length|offset|channels"
    r"|workers|weekdays|weekends|mondays|x0++|at 0[0:]*+ ?(?:am|pm)?)\)?$"
    r"|_(?:rate|freq|frequency|weight|priority|count)$|^0++ ?(?:x |[a-z]++s$)|^[Ss]kip ",
    re.MULTILINE,
)
_PLAIN_NUMBER = re.compile(r"[0-9][0-9.,_]*+")
_TO_QUOTES = "If it is only part of the name, put the name in double quotes."


def check_names(tasks: Tasks, quoted: Container[str], draft: Draft) -> Tasks:
    """Refuse names that hold a limit, and move the units in keys such as gyro_hz to the values.

    A name in `quoted` is taken as it stands.
    """
    if not tasks.names:
        return tasks
    shapes = dict.fromkeys("\n".join(tasks.names).translate(_SHAPE).split("\n"))
    joined = "\n".join(shapes)
    if not any(each.search(joined) for each in (LIMIT, HEDGE, _DOUBTFUL, UNIT_AT_END, _RATE_UNIT)):
        return tasks
    rows = list(zip(tasks.lines, tasks.names, tasks.columns[0].texts, strict=True))
    doubts = []
    for line, name, text in (row for row in rows if row[1] not in quoted):
        if found := LIMIT.search(name) or (not text[:1].isdigit() and HEDGE.search(name)):
            cause = f"holds {quote(found[0].strip())}, which may change what is asked."
            advice = 'Write a task as in "Fern every 3 days" or "Fern every 6 to 9 days".'
            raise bad(line, name, f"{cause} {advice} {_TO_QUOTES}")
        if _DOUBTFUL.search(name.translate(_SHAPE)):
            doubts.append((line, name))
    units = [
        _key_unit(name) if name not in quoted and _PLAIN_NUMBER.fullmatch(text) else None
        for _, name, text in rows
    ]
    every = all(units)
    texts, told = list(tasks.columns[0].texts), False
    for task, unit in enumerate(units):
        line, name, text = rows[task]
        if unit and (unit[1] or every):
            texts[task] = f"{text} {unit[0]}"
            if not told:
                draft.notes.append(f"On line {line}, {quote(name)} gave the unit: {texts[task]}.")
            told = True
        elif unit:
            doubts.append((line, name))
    if doubts and not every:
        line, name = min(doubts)
        draft.notes.append(f"On line {line}, all of {quote(name)} was read as a task's name.")
    return tasks._replace(columns=[Values("deadlines", texts, tasks.columns[0].unit)])


def label_unit(label: str, line: int) -> str | None:
    """Return the unit that a title or a variable gives all tasks. Refuse one of other numbers."""
    label = label.strip('#[]":* ')
    role, words = heading_role(label), words_of(label)
    short = len(words) == 1 or " " not in label or (role != "other" and len(words) <= 3)
    if role not in (None, "deadlines") and short and not re.search(r"[0-9]", label):
        cause = "does not name deadlines. Give the longest time between two visits of each task"
        raise bad(line, label, f'{cause}, under the name "deadlines".')
    return title_unit(label)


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
    if _RATE_UNIT.search(name) and is_rate_unit(unit := heading_unit(name)):
        return str(unit), " " not in name or name[-1] in ")]" or name.endswith("Hz")
    found = UNIT_AT_END.search(name)
    if not found or not find_unit(word := found["unit"]):
        return None
    clear = word.lower() in ("ms", "msec", "sec") or (word.lower().endswith("s") and len(word) > 2)
    if found["joint"][:1] in ("(", "["):
        return (word, clear or word == "min") if clear or word.islower() else None
    if found["joint"] == "_" and (word.islower() or name.isupper()):
        return word, clear
    return (word, found["joint"] != " ") if clear else None
