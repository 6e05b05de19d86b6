"""What a column's heading says: that it holds deadlines or names, and in which unit."""

import re

from kvisits.model.units import find_frequency, find_unit

# In both lists the surest words come first.
DEADLINE_WORDS = (
    {"deadline", "deadlines", "frist", "délai", "plazo"},
    {"period", "periods", "interval", "intervals", "every", "intervall", "intervalle", "periode"},
    {"gap", "wait", "frequency", "freq", "rate", "cycle", "cadence"},
)
NAME_WORDS = (
    {"name", "names", "nom", "nombre"},
    {"task", "tasks", "job", "item", "label", "title", "node", "signal", "aufgabe", "tâche"},
)
COUNTER_WORDS = {"id", "no", "nr", "index", "row", "pos"}

_LONGEST = 60
_WORD = re.compile(r"[A-Z]?[^\W\dA-Z_]++|[A-Z]++(?![a-z])")
_HERTZ = re.compile(r"(?<![A-Za-z])[kKmMG]?(?i:hz)(?![A-Za-z])")
_A_DEADLINE = re.compile(r"[0-9]|^every (?!n\b|x\b|how\b)\w", re.IGNORECASE)


def words_of(heading: str) -> list[str]:
    """Return the words of a heading, also of one in snake_case or camelCase."""
    return [word.lower() for word in _WORD.findall(heading[:_LONGEST])]


def is_heading(cell: str, exactly: bool = False) -> bool:
    """Say whether a cell heads deadlines. `exactly` allows no other word but a unit."""
    if len(cell) > _LONGEST or _A_DEADLINE.search(cell):
        return False
    words = words_of(cell)
    if exactly and len(words) > 1 + (heading_unit(cell) is not None):
        return False
    return any(not group.isdisjoint(words) for group in DEADLINE_WORDS)


def heading_unit(heading: str) -> str | None:
    """Return the unit that a heading gives.

    >>> [heading_unit(text) for text in ("Period (ms)", "interval_days", "Times per week", "d")]
    ['ms', 'days', 'per week', None]
    """
    if hertz := _HERTZ.search(heading[:_LONGEST]):
        return hertz[0]
    words = words_of(heading)
    for index, word in enumerate(words):
        # In first place "min" is a minimum, and "d" a deadline.
        if (find_unit(word) or find_frequency(word)) and (index or len(word) > 3 or word == "ms"):
            per = "per" in words[:index] or re.search(rf"/ ?{word}\b", heading.lower()[:_LONGEST])
            timed = not set(words).isdisjoint(DEADLINE_WORDS[0] | DEADLINE_WORDS[1])
            return f"per {word}" if per and not timed else word
    return None
