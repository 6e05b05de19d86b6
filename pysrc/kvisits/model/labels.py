"""Tasks' names as text that is safe in a spreadsheet, a terminal and a picture."""

import re
from collections import Counter
from collections.abc import Iterable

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
    first, last = min(names), max(names)
    shared = first[: next((i for i, char in enumerate(first) if char != last[i]), None)]
    room = most - 1 - most // 3
    resume = shared.rfind(" ") + 1
    if len(shared) - resume >= room - 1:
        resume = len(shared) - room // 2
    ends = [shorten(name[resume:], room) for name in names]
    opening = shorten(shared[:resume] + "…", most - max(map(len, ends)))
    return [opening + end for end in ends]


def _plain(name: str) -> str:
    if not name.isprintable():
        name = re.sub(r"[\x00-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2060\ufeff]", " ", name)
    return name.strip()


def _like_a_number(name: str) -> bool:
    return re.fullmatch(r"[0-9]*+|task [0-9]++|.*\(task [0-9]++\)", name) is not None
