"""Take out of a text what is no task: its settings, its targets and the label of a list."""

import re
from collections.abc import Iterator
from itertools import islice

from kvisits.model.errors import InputError, bad, quote
from kvisits.model.limits import MAX_DEADLINE, MAX_SLOTS
from kvisits.model.numerals import read_whole
from kvisits.model.patterns import regex
from kvisits.model.problems import PROBLEMS, TIMETABLE, Problem
from kvisits.read.draft import Draft, Setting
from kvisits.read.source import IN_QUOTES, blank, line_at

from .lists import read_list

# The settings that only timetables have, and the field that each one sets.
CALENDAR_FIELDS = {
    "start": "start",
    "closed": "capacity",
    "per slot": "capacity",
    "cycle": "cycle_length",
}

_DAY = r"(?:mon|tue|wed|thu|fri|sat|sun|weekend)"
_MONTH = r"jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
# A setting has a line to itself or ends at a semicolon. A spreadsheet may quote it or split it.
_SETTING = regex(
    rf"""(?: ^ | ; | (?<=[0-9\]}})⟩])[ ,]++(?:and[ ]|with[ ])?(?=(?-i:k)[ ]?=) ) [ \t]*+"?
    (?: (?P<slot>slot(?:[ _-](?:length|size|time))?) [ \t]*+ (?:[:=]["\t,; ]*+ | [,;\t]++(?=[0-9]))
      | (?P<k>(?-i:k)) [ \t]*+ [:=] [ \t]*+
      | (?P<problem>problem) [ \t]*+ [:=]["\t,; ]*+
      | (?P<start>start(?:[ _-](?:date|time))?) [ \t]*+
        (?:[:=]["\t,; ]*+ | [,;\t]++(?=[0-9]{{4}}-[-0-9:T ]*+[,;\t]*+$))
      | (?P<closed>closed(?:[ ](?:on|days))?) [ \t]*+ (?:[:=]["\t,; ]*+ | [,;\t]++"?(?={_DAY}))
      | (?P<per_slot>(?:visits[ _-])?per[ _-]slot|capacity(?=[ \t]*+[:=])) [ \t]*+[:=,;\t]["\t,; ]*+
      | (?P<cycle>cycle(?:[ _-]length)?) [ \t]*+ [:=]["\t,; ]*+ )
    (?P<value>(?(k) (?>[^\s;,"]|(?<=[0-9]),(?=[0-9]))*+
      | (?(problem) (?>[^\s;,"]|[ ](?=visits|pinwheel|matching))*+
      | (?(slot) (?>[^\t\n;,"]|(?<=[0-9]),(?=[0-9]))*+
      | (?>[^\n;"]|;(?=[ ]?(?:{_DAY}[a-z]*+|[0-9]++)[ ]*+(?:;|$)))*+ ))))
    [;,\t" ]*+""",
    re.MULTILINE | re.VERBOSE | re.IGNORECASE,
)
_KEYS = "slot", "k", "problem", "start", "closed", "per_slot", "cycle"
_SIGNS = "slot", "problem", "start", "closed", "cycle", "capacity"
_K = regex(r"k(?<!\wk)[ \t]*+[:=]")
# Among tasks named a, b, c and so on, k is one more.
_LETTER_NAME = regex(r"^[ \t]*+[a-ce-jlmo-z][ \t]*+[:=][ \t]*+[0-9]++$", re.MULTILINE)
# What the value must look like, since a task may be named "start" or "cycle" too.
_NO_TASK = r"(?!$|every|each|once|twice|within|at least|@|[a-z]*ly$|.*[:=])"
_VALUES = {
    "start": rf"[0-9]++[-/.][0-9]++[-/.][0-9]|.*\b(?:{_MONTH}|to(?:day|morrow)|(?!month){_DAY})",
    "closed": rf"(?:on )?(?:{_DAY}|weekday|none|never|sa\b|su\b|holiday)",
    "cycle": _NO_TASK,
    "per_slot": rf"{_NO_TASK}(?![0-9.]++ ?(?!visit|task|x)[a-z])",
}
_NAMED_TASK = regex(
    r"(?:^|;)(?! *+(?:slot|k|start|cycle|per slot|capacity)\b *+[:=])(?>(?!\bevery )[^\n;:=@])*+"
    r"(?:[:=] *+[0-9.]++ ?(?P<unit>[a-z]?)|(?P<worded>[:=]? *+(?:every |@)))",
    re.IGNORECASE | re.MULTILINE,
)
_TARGETS = regex(r"(?<![^\s,;/$])targets?[ \t]*+[:=]", re.IGNORECASE)
_T = regex(r"(?<![^\s,;/$])T[ \t]*+[:=]")
_TARGET_LIST = regex(r"(?:^|(?<=[0-9] ))targets: *+[0-9]++[ ,]++[0-9]", re.MULTILINE)
_FIRST_LIST = regex(r"(?<![^\s,;/$])(?:(?i:deadlines|numbers)|[DA])[ \t]*+[:=]")
_LABEL = regex(
    r"""\s*+[$`]*+ [ ]*+ (?:
        (?i:deadlines|numbers|periods|tasks) (?: [ ]*+[:=] | (?=[ ]++[0-9]) )
      | (?: (?![kmnKMN])[A-Za-z] | \\math\w++\{\w\} )
        (?: _?[0-9]++ | _\w | _\{\w++\} | ['’] )? [ ]*+ :?=
      | [Dd][ ]*+: | Out\[[0-9]++\]: | [0-9]++-element[ ]Vector\{\w++\}:
      | (?>(?:const|let|va[rl]|static|local|export|final|auto|unsigned|long|u?int\w*+)[ ]++)*+
        (?P<variable>[\w.]++) (?:\[[0-9]*+\]|:[ ][A-Za-z][^=\n]{0,60}+)? [ ]*+ (?::?=|<-)
        (?=[ ]*+(?:[\[({<⟨\\]|[\w.]++\())
    )""",
    re.VERBOSE,
)
# "c = 7" on a line of its own is no label for the lines below.
_ONE_THEN_MORE = regex(r"(?<==) *+[0-9]++ *+[;\n]\s*+[0-9]++[ ,]")
_QUOTED = regex(rf'^"{IN_QUOTES}"(?=:)', re.MULTILINE)


def find_settings(text: str) -> Iterator[tuple[str, re.Match[str]]]:
    """Yield the key and the place of each setting."""
    lowered = text.lower()
    ks = [k.start() for k in islice(_K.finditer(text), 2)] if "k" in text else []
    if (last := len(text) if ks[1:] else max(*map(lowered.rfind, _SIGNS), *ks)) < 0:
        return
    end = text.find("\n", last) % (len(text) + 1)
    lettered = _LETTER_NAME.search(text, 0, 10_000) is not None
    start = 0
    while match := _SETTING.search(text, start, end):
        key = next(key for key in _KEYS if match[key])
        fits = re.match(_VALUES.get(key, ""), match["value"].strip(", \t")[:100], re.IGNORECASE)
        if not fits or (key == "k" and lettered) or _in_quotes(text, match.start()):
            start = text.find("\n", match.start() + 1) % (len(text) + 1)
        else:
            yield key.replace("_", " "), match
            start = max(match.end("value"), match.start() + 1)


def take_settings(text: str, draft: Draft) -> str:
    """Return the text without its settings, which go to the draft."""
    found: dict[str, re.Match[str]] = {}
    matches = islice(find_settings(text), 2 * len(_KEYS))
    for key, match in sorted(
        matches, key=lambda each: each[0] in CALENDAR_FIELDS
    ):  # These come last.
        line, word = line_at(text, match.start()), match[key.replace(" ", "_")]
        if is_task(match, draft.kind):
            draft.notes.append(f"On line {line}, {quote(word)} was read as a task's name.")
            continue
        if key in found:
            first = line_at(text, found[key].start())
            raise bad(line, match[0].strip(), f"sets {key} again, after line {first}.")
        found[key] = match
        add_setting(key, Setting(line, match["value"].strip(", \t")), draft)
        doubtful = word in ("Cycle", "Capacity") or (word == "cycle" and not draft.chosen)
        other = doubtful and _NAMED_TASK.search(text, 0, 10_000)
        if other and (word != "cycle" or not other["worded"]):
            told = "was read as a setting. If it names a task, put it in double quotes"
            draft.notes.append(f"On line {line}, {quote(word)} {told}.")
    for match in sorted(found.values(), key=re.Match.start, reverse=True):
        before, after = text[: match.start()], text[match.end("value") :].lstrip(';,\t" ')
        joint = ";" if before[-1:] not in ("", "\n") and after[:1] not in ("", "\n") else ""
        text = before + joint + after
    return text


def add_setting(key: str, setting: Setting, draft: Draft) -> None:
    """Apply a setting. Those of timetables wait until the tasks are read."""
    line, value = draft.settings[key] = setting
    if key == "problem":
        try:
            draft.choose(value)
        except InputError:
            raise bad(
                line, value, f"is not a problem. Choose from {', '.join(PROBLEMS)}."
            ) from None
    elif key == "k":
        draft.set_k(read_whole(value, line, MAX_SLOTS))
        draft.notes.append(
            f'Line {line} was read as the number of visits, not as a task named "k".'
        )
    elif key == "slot":
        from kvisits.model.durations import read_slot
        from kvisits.read.time.quantities import read_amount

        spelled = str(read_amount(value, line)) if ":" in value or value[:1] == "P" else value
        draft.fields.setdefault("slot", read_slot(spelled, line))
    elif CALENDAR_FIELDS[key] in draft.kind.fields:
        draft.timed = True
    elif key == "start" or (key, value.lower()) in (("per slot", "1"), ("closed", "none")):
        del draft.settings[key]
        draft.notes.append(f'Line {line} was skipped: only a timetable has "{key}".')
    else:
        raise draft.lacks(CALENDAR_FIELDS[key], line, f"{key}: {value}")


def take_targets(text: str, draft: Draft) -> tuple[str, tuple[int, ...]]:
    """Return the text without its targets, and the targets. They may come first or last."""
    if "targets" not in draft.kind.needs:
        if "targets:" in text and (label := _TARGET_LIST.search(text)):
            cause = "belongs to Position Matching or IN3DM. Choose one of them as the problem."
            raise bad(line_at(text, label.start()), label[0], cause)
        return text, ()
    names_end = max((name.end() for name in _QUOTED.finditer(text)), default=0)
    label = _TARGETS.search(text, names_end) or _T.search(text, names_end)
    if not label:
        return text, ()
    following = _FIRST_LIST.search(text, label.end())
    end = following.start() if following else len(text)
    part = text[label.end() : end]
    line = line_at(text, label.end())
    targets = read_list(part.rstrip().rstrip("/"), draft.notes, line, limit=2 * MAX_DEADLINE)
    before = text[: label.start()].rstrip(" /")
    return before + blank(part) + text[end:], tuple(targets)


def take_label(text: str) -> tuple[str, str]:
    """Blank a label such as "D =" at the start. Also return it, if it names a variable in code."""
    label = _LABEL.match(text)
    if not label or _ONE_THEN_MORE.match(text, label.end()):
        return text, ""
    return blank(label[0]) + text[label.end() :], label["variable"] or ""


def is_task(setting: re.Match[str], kind: Problem) -> bool:
    """Say whether a line such as "Cycle: 3" is a task, as it is between "Run: 2" and "Swim: 4"."""
    word, text = setting["cycle"] or setting["per_slot"], setting.string
    if word not in (("Cycle", "Capacity") if kind is TIMETABLE else ("Cycle", "Capacity", "cycle")):
        return False
    other = _NAMED_TASK.search(text, 0, 10_000)
    if not other:
        return setting[0].strip() == text.strip()
    if kind is not TIMETABLE:  # There is no such setting.
        return word != "cycle" or not other["worded"]
    has_unit = not setting["value"].rstrip(", \t")[-1:].isdigit()
    return not other["worded"] and bool(other["unit"]) == has_unit


def _in_quotes(text: str, position: int) -> bool:
    name = _QUOTED.match(text, text.rfind("\n", 0, position) + 1)
    return name is not None and name.start() <= position < name.end()
