"""Read a list of whole numbers: any usual separator or brackets, repeats and ranges."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from kvisits.model.errors import InputError, bad, quote
from kvisits.model.limits import MAX_DEADLINE, MAX_TASKS, TOO_MANY_TASKS
from kvisits.model.numerals import plain_digits, read_whole
from kvisits.model.patterns import regex
from kvisits.read.source import blank, line_at

from .commas import check_grouping

_SPELLINGS = {
    **dict.fromkeys([r"\left", r"\right", "$", "`", r"\(", r"\)", r"\[", r"\]"], " "),
    **dict.fromkeys([r"\;", r"\ ", r"\quad", "~", " and ", " & ", '"', "'", "“", "”"], " "),
    **dict.fromkeys([r"\langle", "\u2329", "\u3008", "‹"], "⟨"),
    **dict.fromkeys([r"\rangle", "\u232a", "\u3009", "›"], "⟩"),
    **dict.fromkeys([r"\times", "×", "X"], "x"),
    **dict.fromkeys(["，", "、", "،"], ", "),
    **dict.fromkeys(["；", "|"], ";"),
    r"\,": "\u2009",
    r"\{": "{",
    r"\}": "}",
}
_BRACKETS = {"[": "]", "(": ")", "{": "}", "<": ">", "⟨": "⟩"}
_BATCH = 100_000
_GAP = regex(r"[\s,;]")
# With these, two words that begin with a digit may stand for one number, as in "8 x 1".
_SPACED_SIGNS = ("x ", "X ", "× ", "s ", ".. ", "… ")
_PLAIN = regex(r"[0-9,; \t\n]*+")
_NEXT_GROUP = regex(r"[])}>⟩][\s,;/]*+[\[({<⟨]")
_APOSTROPHE = regex(r"[0-9]'[0-9]++")
_ITEM = regex(
    r"(?P<first>[0-9]++)[ \t]*+(?P<sign>x|\.\.\.?|…)[ \t]*+(?P<second>[0-9]++)(?![^\s,;])"
    r"|[^\s,;]++"
)
_NO_WORDS = regex(r"(?>[0-9]++(?:[ \t]*+x|[eE])?|[][(){}<>⟨⟩\s,;./+−–—…*^_’-]++)*+")


def read_list(
    text: str,
    notes: list[str],
    line: int = 1,
    *,
    limit: int = MAX_DEADLINE,
    room: int = MAX_TASKS,
    no_room: str = TOO_MANY_TASKS,
) -> list[int]:
    """Return at most `room` numbers from 1 to `limit`. The text begins on the given line.

    >>> read_list("{6, 8x3, 11..13}", [])
    [6, 8, 8, 8, 11, 12, 13]
    """
    if not any(spaced in text for spaced in _SPACED_SIGNS) and _count_words(text, room) > room:
        raise InputError(no_room)
    if not _PLAIN.fullmatch(text):
        text = _undress(text, line)
    check_grouping(text, line, notes)
    values = _read_plain(text, limit, room) if _PLAIN.fullmatch(text) else None
    return values or _read_items(text, line, limit, room, no_room)


def is_list(text: str) -> bool:
    """Say whether a text begins with no words but those that lists are written with."""
    start = text.lstrip()[:_BATCH]
    return bool(_PLAIN.fullmatch(start) or _NO_WORDS.fullmatch(respell(start)))


def has_groups(text: str) -> bool:
    """Say whether one pair of brackets follows another."""
    return _NEXT_GROUP.search(text) is not None


def respell(text: str) -> str:
    """Replace LaTeX and typographic signs by their plain forms."""
    for spelling, plain in _SPELLINGS.items():
        text = text.replace(spelling, plain)
    return plain_digits(text)


def unwrap(text: str, depth: int = 3) -> str:
    """Drop a sentence's full stop, and brackets that enclose the whole list."""
    for _ in range(depth):
        text = text.rstrip().rstrip(",;")
        if text.endswith(".") and not text.endswith(".."):
            text = text[:-1].rstrip()
        inner = text.lstrip()
        if not inner or _BRACKETS.get(inner[0]) != inner[-1]:
            break
        text = blank(text[: len(text) - len(inner)]) + inner[1:-1]
    return text


def _undress(text: str, line: int) -> str:
    if "'" in text and (grouped := _APOSTROPHE.search(text)):
        where = line_at(text, grouped.start(), line)
        raise bad(where, grouped[0], "is ambiguous. Write numbers without separators.")
    text = respell(text)
    if has_groups(text):
        cause = "holds several lists. For a row of deadlines per task, choose Var-k-Visits."
        raise bad(line_at(text, len(text) - len(text.lstrip()), line), text.strip(), cause)
    return unwrap(text)


def _batches(text: str) -> Iterator[list[str]]:
    """Yield the words a batch at a time, since millions of strings at once fill the memory."""
    start = 0
    while start < len(text):
        gap = _GAP.search(text, start + _BATCH)
        end = gap.end() if gap else len(text)
        yield text[start:end].replace(",", " ").replace(";", " ").split()
        start = end


def _count_words(text: str, enough: int) -> int:
    """Count the words that begin with a digit, or return 0 if there cannot be too many."""
    total = 0
    for words in _batches(text) if len(text) > 2 * enough else ():
        firsts = "".join([word[0] for word in words])
        total += sum(map(firsts.count, "0123456789"))
        if total > enough:
            break
    return total


def _read_plain(text: str, limit: int, room: int) -> list[int] | None:
    """The usual case at full speed. Where it fails, `_read_items` finds the place."""
    values: list[int] = []
    for words in _batches(text):
        if len(values) + len(words) > room or max(map(len, words), default=0) > 20:
            return None
        values += map(int, words)
    return values if values and min(values) >= 1 and max(values) <= limit else None


def _read_items(text: str, line: int, limit: int, room: int, no_room: str) -> list[int]:
    values: list[int] = []
    position = 0
    for item in islice(_ITEM.finditer(text), room + 1):
        line += text.count("\n", position, item.start())
        position = item.end()
        run, times = _read_item(item, line, limit)
        if item["sign"] in ("...", "…") and _is_cut(item, values[-1:]):
            cause = "leaves numbers out, as a shortened print does. Give the whole list."
            raise bad(line, item[0], cause)
        # A range knows its length only up to sys.maxsize, which is 2**31 - 1 in a browser.
        if len(values) + (run[-1] - run[0] + 1) * times > room:
            raise InputError(f"On line {line}, {quote(item[0])} passes a limit. {no_room}", line)
        values += list(run) * times
    return values


def _is_cut(item: re.Match[str], before: list[int]) -> bool:
    """In "3 6 9 ... 30" the dots stand for unknown numbers, where in "1 2 3 ... 9" they do not."""
    text = item.string
    if (
        " " not in item[0]
        or not before
        or text[max(item.start() - 50, 0) : item.start()].rstrip()[-1:] in ",;"
    ):
        return False
    return before[0] + 1 != int(item["first"]) or bool(text[item.end() : item.end() + 50].strip())


def _read_item(item: re.Match[str], line: int, limit: int) -> tuple[Sequence[int], int]:
    """Return a run of consecutive numbers and how often it is repeated, both still unexpanded."""
    if not item["sign"]:
        return (read_whole(item[0], line, limit),), 1
    first = read_whole(item["first"], line, limit)
    if item["sign"] == "x":
        times = int(item["second"].lstrip("0")[:20] or 0)
        if not times:
            raise bad(line, item[0], "repeats a number no times. The count must be at least 1.")
        return (first,), times
    last = read_whole(item["second"], line, limit)
    if last < first:
        raise bad(line, item[0], f"runs backwards. Write it as {last}..{first}.")
    return range(first, last + 1), 1
