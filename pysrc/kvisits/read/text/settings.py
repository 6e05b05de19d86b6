"""Take out of a text what is no task: comments, settings, targets and the label of a list."""

import re

from kvisits.model.errors import bad
from kvisits.model.limits import MAX_DEADLINE
from kvisits.model.problems import Problem
from kvisits.read.source import blank, line_at

from .lists import read_list

# A Markdown code fence and Excel's "sep=;" line say nothing about the tasks either.
_COMMENT = r"""(?:#(?: [^\n]*+)?|```[a-z]*+|"?sep=[\t;|,]"?) *+$"""
_COMMENTS = re.compile(rf"^[ \t]*+{_COMMENT}(?>\s*+{_COMMENT})*+", re.MULTILINE)
# A setting has a line to itself or ends at a semicolon. A spreadsheet may quote it or split it.
_SETTING = re.compile(
    r"""(?: ^ | ; | (?<=[0-9\]})⟩])[ ,]++(?:and[ ]|with[ ])?(?=(?-i:k)[ ]?=) ) [ \t]*+"?
    (?: (?P<slot>slot(?:[ _-](?:length|size|time))?) [ \t]*+ (?:[:=]["\t,; ]*+ | [,;\t]++(?=[0-9]))
      | (?P<other>(?-i:k)|problem) [ \t]*+ [:=] [ \t]*+ )
    (?P<value>(?>[^\s;,"]|(?<=[0-9]),(?=[0-9])|(?(slot)[^\S\t\n]|(?!)))*+) [;,\t" ]*+""",
    re.MULTILINE | re.VERBOSE | re.IGNORECASE,
)
_SETTING_SIGNS = ("slot", "problem", "k=", "k:", "k =", "k :", "k  ", "k\t", "k \t")
# Among tasks named a, b, c and so on, k is one more.
_LETTER_NAME = re.compile(r"^[ \t]*+[a-ce-jlmo-z][ \t]*+[:=][ \t]*+[0-9]++$", re.MULTILINE)
_TARGETS = re.compile(r"(?<![^\s,;/$])targets?[ \t]*+[:=]", re.IGNORECASE)
_T = re.compile(r"(?<![^\s,;/$])T[ \t]*+[:=]")
_TARGET_LIST = re.compile(r"(?:^|(?<=[0-9] ))targets: *+[0-9]++[ ,]++[0-9]", re.MULTILINE)
_FIRST_LIST = re.compile(r"(?<![^\s,;/$])(?:(?i:deadlines|numbers)|[DA])[ \t]*+[:=]")
_LABEL = re.compile(
    r"""\s*+[$`]*+ [ ]*+ (?:
        (?i:deadlines|numbers|periods|tasks) (?: [ ]*+[:=] | (?=[ ]++[0-9]) )
      | (?: (?![kmnKMN])[A-Za-z] | \\math\w++\{\w\} )
        (?: _?[0-9]++ | _\w | _\{\w++\} | ['’] )? [ ]*+ :?=
      | [Dd][ ]*+:
      | \w++ [ ]*+ = (?=[ ]*+[\[({<⟨\\])
    )""",
    re.VERBOSE,
)
# "c = 7" on a line of its own is no label for the lines below.
_ONE_THEN_MORE = re.compile(r"(?<==) *+[0-9]++ *+[;\n]\s*+[0-9]++[ ,]")
_QUOTED = re.compile(r'^"(?>[^"\\\n]|\\.)*+"(?=:)', re.MULTILINE)


def drop_comments(text: str) -> str:
    """Blank the lines that begin with "# "."""
    if not any(sign in text for sign in ("#", "```", "sep=")):
        return text
    return _COMMENTS.sub(lambda comments: blank(comments[0]), text)


def take_settings(text: str) -> tuple[str, dict[str, tuple[int, str]]]:
    """Return the text without "slot:", "k =" and "problem:", and the line and value of each."""
    settings: dict[str, tuple[int, str]] = {}
    lowered = text.lower()
    if not any(sign in lowered for sign in _SETTING_SIGNS):
        return text, settings
    start = 0
    lettered = _LETTER_NAME.search(text, 0, 10_000) is not None
    while match := _SETTING.search(text, start):
        if _in_quotes(text, match.start()) or (match["other"] == "k" and lettered):
            start = text.find("\n", match.start()) % (len(text) + 1)
            continue
        key = "slot" if match["slot"] else match["other"].lower()
        line = line_at(text, match.start())
        if key in settings:
            raise bad(line, match[0].strip(), f"sets {key} again, after line {settings[key][0]}.")
        settings[key] = line, match["value"].strip()
        before, after = text[: match.start()], text[match.end() :]
        joint = ";" if before[-1:] not in ("", "\n") and after[:1] not in ("", "\n") else ""
        text, start = before + joint + after, match.start()
    return text, settings


def take_targets(text: str, kind: Problem, notes: list[str]) -> tuple[str, tuple[int, ...]]:
    """Return the text without its targets, and the targets. They may come first or last."""
    if "targets" not in kind.needs:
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
    targets = read_list(part.rstrip().rstrip("/"), notes, line, limit=2 * MAX_DEADLINE)
    before = text[: label.start()].rstrip(" /")
    return before + blank(part) + text[end:], tuple(targets)


def drop_label(text: str) -> str:
    """Blank a label such as "D =" at the start."""
    label = _LABEL.match(text)
    if not label or _ONE_THEN_MORE.match(text, label.end()):
        return text
    return blank(label[0]) + text[label.end() :]


def _in_quotes(text: str, position: int) -> bool:
    name = _QUOTED.match(text, text.rfind("\n", 0, position) + 1)
    return name is not None and name.start() <= position < name.end()
