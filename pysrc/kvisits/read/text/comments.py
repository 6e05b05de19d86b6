"""Blank the comments in a text, and keep the numbers of its lines."""

import re

from kvisits.model.errors import bad
from kvisits.model.patterns import regex
from kvisits.read.source import IN_QUOTES, blank, line_at

# A Markdown code fence and Excel's "sep=;" line say nothing about the tasks either.
_COMMENT = r"""(?:#(?: [^\n]*+)?|//(?: [^\n]*+)?|```[a-z]*+|"?sep=[\t;|,]"?) *+$"""
_COMMENTS = regex(rf"^[ \t]*+{_COMMENT}(?>\s*+{_COMMENT})*+", re.MULTILINE)
# Quoted text is matched so as to be passed over. In "Pump #2: 5" the sign belongs to the name.
_TRAILING = regex(
    rf""" "{IN_QUOTES}"?
    | (?: (?<=[ \t]) | (?<=[0-9,])(?=\#[ ]|//) ) (?:\#|//)
      (?! [ ]?[0-9]++(?:[ ]*+[:=@,;|\t']|[ ]every\b|[ ][-0-9]) | \w*+[ ]*+[:=@,;|\t'] )
      ([^\n]*+)
    | (?<![^\s,]) /\*(?!/)([^*\n]*+)\*/(?![\w.])
    """,
    re.VERBOSE,
)
# What stands before a comment: something with a value in it, or an opening bracket.
_HAS_VALUE = regex(r"[0-9:=]|every|ly\b|annual|[][(){}][,;]?\s*+$", re.IGNORECASE)
_MARKED = regex(r"[:=@]|\bevery\b", re.IGNORECASE)
_ONLY_A_UNIT = regex(r" *+(?:in |unit: )?[\[(]?((?:per )?[^\W\d]{1,12})[])]?\.? *+")


def drop_comments(text: str, notes: list[str] | None = None) -> str:
    """Blank the lines that begin with "# ". Given notes to tell it in, cut comments off others."""
    if not any(sign in text for sign in ("#", "//", "/*", "```", "sep=")):
        return text
    text = _COMMENTS.sub(lambda comments: blank(comments[0]), text)
    if notes is None or not any(sign in text for sign in ("#", "//", "/*")):
        return text
    comments = [match for match in _TRAILING.finditer(text) if _is_comment(match)]
    if not comments:
        return text
    _refuse_units(comments)
    line = line_at(text, comments[0].start())
    notes.append(f"Comments at the ends of lines were skipped, the first on line {line}.")
    starts = [0, *(comment.end() for comment in comments)]
    ends = [*(comment.start() for comment in comments), None]
    return "".join(text[start:end].rstrip(" \t") for start, end in zip(starts, ends, strict=True))


def _is_comment(match: re.Match[str]) -> bool:
    if match[1] is None:
        return match[2] is not None
    text, start = match.string, match.start()
    before = text[text.rfind("\n", 0, start) + 1 : start]
    if before.lstrip().startswith("|") or not _HAS_VALUE.search(before):
        return False
    if match[1].strip().isdigit():  # "Room # 4" may end a row.
        return match[1][0] == " " and before.rstrip(", ")[-1].isdigit()
    if match[0][0] == "/" or match[1][:1] in ("", " ", "#") or _MARKED.search(before):
        return "\t" not in match[1].strip()
    # With no space after it, the sign may also begin a tag in a name, or a cell such as #N/A.
    return before.rstrip(" ")[-1].isalnum() and not re.search(r"[:=@,;|\t]|\bevery\b", match[1])


def _refuse_units(comments: list[re.Match[str]]) -> None:
    """A comment such as "# Hz" says what its number means. One unit of time for all is harmless."""
    from kvisits.model.units import find_frequency, find_unit

    text, seen = comments[0].string, set[str | None]()
    has_slot = re.search(r"^\W?slot\b", text, re.MULTILINE | re.IGNORECASE)
    for comment in comments:
        word = _ONLY_A_UNIT.fullmatch(comment[1] or comment[2] or "")
        if (
            word
            and text[max(comment.start() - 20, 0) : comment.start()].rstrip(", \t")[-1:].isdigit()
        ):
            unit = find_unit(word[1].removeprefix("per "))
            is_rate = find_frequency(word[1]) or (unit and word[1].startswith("per "))
            seen |= {unit} - {None}
            if is_rate or (unit and (has_slot or len(seen) > 1)):
                cause = "gives a unit in a comment, which is not read. Write it beside the number."
                raise bad(line_at(text, comment.start()), comment[0], cause)
