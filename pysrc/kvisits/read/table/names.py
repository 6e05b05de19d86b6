"""Keep words that change the meaning from vanishing into a name, a key or a title."""

import re
from collections.abc import Sequence
from itertools import compress, count

from kvisits.model.errors import InputError, bad, quote
from kvisits.model.patterns import regex
from kvisits.model.qualifiers import HEDGE, LIMIT, UNIT_AT_END
from kvisits.model.units import UNIT_PATTERN, UNIT_WORDS, find_unit
from kvisits.read.draft import Draft, Tasks
from kvisits.read.source import IN_QUOTES, unquote
from kvisits.read.time.timings import is_frequency

from .headings import MEASURE, heading_role, heading_unit, is_heading, is_rate_unit, words_of
from .vocabulary import GAP_WORDS

# Names that differ only in their digits are judged once.
_SHAPE = str.maketrans("123456789\t\xa0\u2009\u202f", "000000000    ")
_RATE_UNIT = regex(rf"hz|fps|sps|(?:per[ _]?|/){UNIT_PATTERN}", re.IGNORECASE)
# A name that ends so may be meant as a limit or a setting, but is as likely an ordinary one.
_DOUBTFUL_ENDS = (
    "min max minimum maximum after before over cooldown debounce separation rests duration length"
    " offset channels workers tick weekdays weekends mondays"
)
_DOUBTFUL = regex(
    rf"(?:^|[ _(])(?:{_DOUBTFUL_ENDS.replace(' ', '|')}|x0++|at 0[0:]*+ ?(?:am|pm)?)\)?$"
    r"|(?:_|=\S{1,40} )(?:rate|freq|frequency|weight|priority|count)$"
    r"|(?:^|=\S{1,40} )(?:interval|period)$|^0++ ?(?:x |[a-z]+s$)|^[Ss]kip "
)
# Every pattern that judges a name needs one of these words, so most names skip them all.
_CUES = UNIT_WORDS.union(
    f"""
    at most least than exactly precisely strictly not no never takes taking lasts lasting up except
    unless excluding once twice thrice times time per don dont avoid only until about roughly approx
    approximately nearly under or x limited capped throttled restricted on skip rate freq frequency
    weight priority count interval period mingap mininterval minperiod but ideally preferably
    otherwise summer winter during when if {_DOUBTFUL_ENDS}
    """.split()
)
_HUMP = regex(r"[A-Z](?<=[a-z].)")
_SIGNS = {code: " " for code in (*range(33, 128), ord("’")) if not chr(code).isalpha()}
_PLAIN_NUMBER = regex(r"[0-9][0-9.,_]*+")
_TO_QUOTES = "If it is only part of the name, put the name in double quotes."


def check_names(tasks: Tasks, text: str, draft: Draft) -> Tasks:
    """Refuse names that hold a limit, and move the units in keys such as gyro_hz to the values.

    A name that stands in double quotes in the text is taken as it is.
    """
    if not tasks.names:
        return tasks
    shapes = "\n".join(tasks.names).translate(_SHAPE).split("\n")
    if len(shapes) != len(tasks.names):  # A name holds a line end.
        shapes = [name.replace("\n", " ").translate(_SHAPE) for name in tasks.names]
    if not (suspects := _suspects(list(set(shapes)))):
        return tasks
    quoted, lines = set(map(unquote, re.findall(f'"{IN_QUOTES}"?', text))), text.split("\n")
    texts = list(tasks.columns[0].texts)
    doubts, units = [], {}
    for task in compress(count(), map(suspects.__contains__, shapes)):
        line, name, value = tasks.lines[task], tasks.names[task], texts[task]
        if name in quoted:
            continue
        words = " ".join(name.split())
        hedge = HEDGE.search(words) if not value[:1].isdigit() or is_frequency(value) else None
        in_a_sentence = hedge and text and _runs_on(name, lines[line - 1])
        if limit := LIMIT.search(words) or (hedge if in_a_sentence else None):
            raise _holds_limit(line, words, limit[0].strip())
        if _PLAIN_NUMBER.fullmatch(value) and (unit := _key_unit(name)):
            units[task] = unit
        elif hedge or _DOUBTFUL.search(shapes[task]):
            doubts.append(task)
    read = _units_to_read(units, tasks.names, texts, "slot" in draft.fields)
    for task in read:
        texts[task] += f" {units[task][0]}"
    for task in read[:1]:
        told = f"{quote(tasks.names[task])} gave the unit: {texts[task]}"
        draft.notes.append(f"On line {tasks.lines[task]}, {told}.")
    for task in sorted({*doubts, *units} - {*read})[:1]:
        told = f"all of {quote(tasks.names[task])} was read as a task's name"
        gap = f"{quote(texts[task])} as its longest gap"
        draft.notes.append(f"On line {tasks.lines[task]}, {told}, and {gap}.")
    return tasks._replace(columns=[tasks.columns[0]._replace(texts=texts), *tasks.columns[1:]])


def _suspects(names: list[str]) -> set[str]:
    """Return the names that any pattern matches. All are searched for cues at once."""
    text = "\n" + "\n".join(names)
    for sign in ("(", "[", "{", "~", "\n0"):  # These are cues too.
        text = text.replace(sign, f"{sign} x ")
    words = _HUMP.sub(r" \g<0>", text).lower().translate(_SIGNS)
    if _CUES.isdisjoint(words.split()):
        return set()
    pairs = zip(names, words.split("\n")[1:], strict=True)
    cued = {name: " ".join(name.split()) for name, own in pairs if _CUES.intersection(own.split())}
    patterns = LIMIT, HEDGE, _DOUBTFUL, UNIT_AT_END, _RATE_UNIT
    return {name for name in cued if any(each.search(cued[name]) for each in patterns)}


def _runs_on(name: str, line: str) -> bool:
    """Say whether a name and its times form a sentence. A colon or a title's capitals part them."""
    following = line[:10_000].partition(name)[2].lstrip(" ")[:1]
    return following not in (":", "=", "\t") and not (name.istitle() and name.count(" ") > 1)


def _holds_limit(line: int, name: str, words: str) -> InputError:
    advice = 'Write a task as in "Fern every 3 days" or "Fern every 6 to 9 days".'
    if words == name and "per" in words_of(name):
        advice = 'A timetable takes the visits in a slot as in "per slot: 2".'
    cause = f"holds {quote(words)}, which may change what is asked."
    return bad(line, name, f"{cause} {advice} {_TO_QUOTES}")


def _units_to_read(
    units: dict[int, tuple[str, bool]], names: Sequence[str], texts: list[str], has_slot: bool
) -> list[int]:
    """Return the tasks whose names give their units. The other tasks show what is meant."""
    sure = [task for task, (_, is_sure) in units.items() if is_sure]
    if len(units) == len(texts):  # "temp_min" is no time, where "poll_interval_min" is.
        meant = sure or has_slot or GAP_WORDS.intersection(words_of(names[0]))
        return list(units) if meant else []
    if not has_slot and any(text.isdigit() for task, text in enumerate(texts) if task not in units):
        return [task for task in sure if " " not in names[task]]  # "Uptime (days)" is a reading.
    return sure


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
    if MEASURE.search(name):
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
