"""Tasks' names as text that is safe in a spreadsheet, a terminal and a picture."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from unicodedata import category, east_asian_width

from .instance import Instance

PART_OF_CYCLE = "start of cycle"
# A sheet that splits at semicolons or tabs starts a new cell there, whatever the quotes say.
_FORMULA = re.compile(r"""(^|[;\t\r\n])(?=[^\S\t\r\n]*+"*+[-=+@－＝＋＠])""")
# Control characters, invisible ones that change the direction or break the line, and those that
# XML forbids. `str.isprintable` would also refuse joiners, and emoji newer than this Python.
_UNSAFE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u206f\ud800-\udfff"
    r"\ufeff\ufff9-\ufffb\ufffe\uffff]"
)
_JOINER = "\u200d"
# Joiners, skin tones and the tags of a flag. Like combining marks, they belong to what precedes.
_EXTENDER = re.compile(r"[\u200c\u200d\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]")
_FLAG = re.compile(r"[\U0001f1e6-\U0001f1ff]{2}")
_LONGEST_CHARACTER = 16


def task_labels(instance: Instance) -> list[str]:
    """Return text for each task that tells it from the others and is no formula in a sheet."""
    if instance.names is None:
        return [str(task) for task in range(1, instance.size + 1)]
    names = [_FORMULA.sub(r"\1'", _plain(name)) for name in instance.names]
    uses = Counter(names)
    return [
        name if uses[name] == 1 and not _like_a_number(name) else f"{name} (task {task})".lstrip()
        for task, name in enumerate(names, 1)
    ]


def printable(text: str) -> str:
    """Blank out control characters, which steer a terminal and are not allowed in XML or TeX."""
    return _UNSAFE.sub(" ", text)


def characters(text: str) -> Sequence[str]:
    """Split a text into what a reader sees as characters, close to Unicode's grapheme clusters.

    >>> len(characters("e\\u0301 \\U0001f469\\u200d\\U0001f33e"))
    3
    """
    if text.isascii():
        return text
    found = [text[0]]
    for char in text[1:]:
        last = found[-1]
        extends = category(char)[0] == "M" or _EXTENDER.match(char) or last[-1] == _JOINER
        if (extends or _FLAG.fullmatch(last + char)) and len(last) < _LONGEST_CHARACTER:
            found[-1] += char
        else:
            found.append(char)
    return found


def is_wide(character: str) -> bool:
    """Say whether a character is an emoji or East Asian, and so takes two columns."""
    first = character[0]
    is_emoji = "\U0001f000" <= first <= "\U0001faff" or "\ufe0f" in character
    return is_emoji or east_asian_width(first) in "WF"


def columns(text: str) -> int:
    """Return the width of a text in a terminal."""
    return len(text) if text.isascii() else sum(1 + is_wide(each) for each in characters(text))


def shorten(text: str, most: int) -> str:
    """Return a text as at most so many printable characters, none of them cut apart."""
    parts = characters(text[: most * _LONGEST_CHARACTER + 1])
    return printable(text if len(parts) <= most else "".join(parts[: most - 1]) + "…")


def short_names(instance: Instance, tasks: Iterable[int], most: int) -> dict[int, str]:
    """Return the names of some tasks, cut to about `most` characters but still all different.

    >>> instance = Instance(deadlines=(2, 2), names=("Wheel speed FL", "Wheel speed FR"))
    >>> short_names(instance, [1, 2], 12)
    {1: 'Wheel spe…FL', 2: 'Wheel spe…FR'}
    """
    names = {task: _plain(instance.label(task)) or f"task {task}" for task in tasks}
    alike: dict[str, list[int]] = {}
    for task, name in names.items():
        alike.setdefault(shorten(name, most), []).append(task)
    short: dict[int, str] = {}
    for cut, group in alike.items():
        full = [names[task] for task in group]
        cuts = _keep_difference(full, most) if len(set(full)) > 1 else [cut] * len(group)
        short.update(zip(group, cuts, strict=True))
    uses = Counter(short.values())
    return {task: name if uses[name] == 1 else f"{name} #{task}" for task, name in short.items()}


def _keep_difference(names: list[str], most: int) -> list[str]:
    """Cut names that begin alike in the middle, going on at the word where they part."""
    split = [list(characters(name)) for name in names]
    first, last = min(split), max(split)
    shared = first[: next((i for i, char in enumerate(first) if char != last[i]), None)]
    room = most - 1 - most // 3
    resume = max((i for i, char in enumerate(shared, 1) if char == " "), default=0)
    if len(shared) - resume >= room - 1:
        resume = len(shared) - room // 2
    ends = [shorten("".join(name[resume:]), room) for name in split]
    opening = shorten("".join(shared[:resume]) + "…", most - max(len(characters(e)) for e in ends))
    return [opening + end for end in ends]


def _plain(name: str) -> str:
    return printable(name).strip()


def _like_a_number(name: str) -> bool:
    return re.fullmatch(r"[0-9]*+|task [0-9]++|.*\(task [0-9]++\)", name) is not None
