"""Tasks' names as text that is safe in a spreadsheet, a terminal and a picture."""

import re
from collections import Counter

from .instance import Instance

PART_OF_CYCLE = "start of cycle"
# A sheet that splits at semicolons or tabs starts a new cell there, whatever the quotes say.
_FORMULA = re.compile(r"""(^|[;\t\r\n])(?=[^\S\t\r\n]*+"*+[-=+@－＝＋＠])""")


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
    return "".join(char if char.isprintable() else " " for char in text)


def shorten(text: str, most: int) -> str:
    """Return a text as at most so many printable characters."""
    return printable(text if len(text) <= most else text[: most - 1] + "…")


def _plain(name: str) -> str:
    if not name.isprintable():
        name = re.sub(r"[\x00-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2060\ufeff]", " ", name)
    return name.strip()


def _like_a_number(name: str) -> bool:
    return re.fullmatch(r"[0-9]*+|task [0-9]++|.*\(task [0-9]++\)", name) is not None
