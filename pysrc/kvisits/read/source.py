"""What all text readers share: numbered lines, and messages that point at one.

Input may be 32 MB of anything. So every pattern in this package runs in linear time, mostly by
possessive repeats (`*+`, `++`), which never backtrack, and text is counted before it is split.
Such a repeat of a group is written `(?>...)*+`, since `(?:...)*+` goes wrong in early Python 3.11.
"""

import json
import re
from collections.abc import Iterator
from itertools import islice

from kvisits.model.errors import InputError
from kvisits.model.limits import MAX_TASKS, TOO_MANY_TASKS
from kvisits.model.patterns import regex

SAMPLE_LINES = 50
# The inside of double quotes, as in JSON.
IN_QUOTES = r'(?>[^"\\\n]|\\.)*+'

_FILLED_LINE = regex(r"[^\W_][^\n]*+")
_SOME_LINES = regex(r"\S.{0,2000}+[^\n]*+", re.DOTALL)
_KEY = r"(?:d|z|k|problem)(?:=|%3[Dd])"
_LINK = regex(
    rf"""(?!".*":[ ]) [<"']?(?:
        (?:https?|file)(?:://|%3A) (?: [^\n#]*+\#{_KEY} | [^\s,;]*+$ )
        | [^\s#]*+\#{_KEY} | %23{_KEY} | \#\w++=
        | z=[0-9]++\. | (?:d|k|problem)=[^\s&]*+&
    )""",
    re.VERBOSE,
)


# A table row's line and its cells.
Record = tuple[int, list[str]]
# One task in a text: its line, its name, and the text of its deadline or row.
Entry = tuple[int, str | None, str]


def is_link(text: str) -> bool:
    """Say whether a trimmed text is an address or a fragment, and not tasks named by addresses."""
    return _LINK.match(text) is not None


def content_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the number and the trimmed text of each line that is not blank."""
    number, position = 1, 0
    for match in _SOME_LINES.finditer(text):
        number += text.count("\n", position, match.start())
        position = match.start()
        for offset, line in enumerate(map(str.strip, match[0].split("\n"))):
            if line:
                yield number + offset, line


def unquote(name: str) -> str:
    """Return the text of a name in double quotes."""
    try:
        unquoted: str = json.loads(name, strict=False)
        unquoted.encode()
    except ValueError:  # Its backslashes are meant as they stand.
        return name[1:-1]
    return unquoted


def line_at(text: str, position: int, first_line: int = 1) -> int:
    """Return the number of the line that holds a position."""
    return first_line + text.count("\n", 0, position)


def blank(text: str) -> str:
    """Return only the line ends of a piece of text, so that what follows keeps its line number."""
    return "\n" * text.count("\n")


def check_line_count(text: str, spare: int = 0) -> None:
    """Refuse more lines of tasks than the limit, before any of them is read."""
    most = MAX_TASKS + spare
    if text.count("\n") >= most and more_matches(_FILLED_LINE, text, most):
        raise InputError(TOO_MANY_TASKS)


def more_matches(pattern: re.Pattern[str], text: str, most: int) -> bool:
    """Say whether a pattern matches more than so many times, without keeping the matches."""
    return len(text) > most and any(islice(pattern.finditer(text), most, most + 1))
