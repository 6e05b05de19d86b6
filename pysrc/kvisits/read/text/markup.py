"""Take Markdown's marks off a text, and refuse the nested settings of YAML and TOML."""

import re

from kvisits.model.errors import bad
from kvisits.model.patterns import regex
from kvisits.read.source import line_at

# Quoted text is matched so as to be passed over.
_MARKED = regex(
    r""" "(?>[^"\\\n]|\\.)*+"?
    | `([^`\n]{1,200}+)` | \*\*([^*\n]{1,200}+)\*\*
    | \[([^][\n]{1,200}+)\]\((?=[^()\s]*?[./\#])[^()\s]*+\)
    | (?: (?<=[|] ) | (?<=[|*-][ ]) ) (?: \*([^*|\s][^*|\n]{0,200}+)\* | _([^_|\n]{1,200}+)_ )(?!\w)
    """,
    re.VERBOSE,
)
_STRUCK = regex(r"~~[^~\n]{1,200}+~~")
_KEY = r"[\w\"'][^:\n]{0,60}+:"
_YAML = regex(
    # A record in a list, a list under a key, and records under keys.
    rf"^( *+)- {_KEY}(?: [^\n]*+)?\n\1  \w++:"
    rf"|^{_KEY}\n *+- [0-9]++\n *+- [0-9]"
    rf"|^( *+){_KEY}\n\2 ++(?:{_KEY} [^\n]*+\n\2 ++){{0,20}}?"
    r"\w*?(?:interval|period|every|deadline)\w*+:"
    rf"|^( *+){_KEY}\n\3 ++(?:- )?{_KEY}\n",
    re.MULTILINE,
)
_SECTION = regex(r"^\[\[?[^\W\d][\w. \"-]*+\]\]?$", re.MULTILINE)
_INSTEAD = 'Write a line for each task, as in "Fern: 3", or convert it to JSON.'


def plain_markdown(text: str) -> str:
    """Return a text without the marks of code, emphasis and links.

    >>> plain_markdown("| `POSE` | **3** | [Ivy](ivy.md) | *x* |")
    '| POSE | 3 | Ivy | x |'
    """
    if "~~" in text and (struck := _STRUCK.search(text)):
        cause = "is struck out. Remove the task, or the marks if it is to count."
        raise bad(line_at(text, struck.start()), struck[0], cause)
    for _ in range(2):  # One mark may stand within another.
        if any(sign in text for sign in ("`", "*", "](", "| _", "|_", "- _")):
            text = _MARKED.sub(lambda marked: marked[marked.lastindex or 0], text)
    return text


def refuse_nested_settings(text: str) -> None:
    """Refuse YAML and TOML in which a task has several keys, each of which would become a task."""
    start = text[:10_000]
    if ":" in start and (nested := _YAML.search(start)):
        line, written = line_at(text, nested.start()), nested[0].partition("\n")[0].strip()
        raise bad(line, written, f"begins nested YAML, which is not read. {_INSTEAD}")
    sections = list(_SECTION.finditer(start))
    if sections[1:] or any(each[0].startswith("[[") for each in sections):
        cause = f"begins one of several sections of TOML or INI, which are not read. {_INSTEAD}"
        raise bad(line_at(text, sections[0].start()), sections[0][0], cause)
