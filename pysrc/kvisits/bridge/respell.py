"""Find a value in the user's text, and spell its new amount as the old one was spelled."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from math import ceil, floor

from kvisits.model.durations import Duration, slot_length
from kvisits.model.instance import Instance
from kvisits.model.units import CALENDAR, SECONDS
from kvisits.read.time.quantities import read_amount
from kvisits.write.instance_text import with_every, write_time

NUMBER = re.compile(r"[0-9]++(?>[._,][0-9]++)*+")
_MOST_PLACES = 20
_ITEM = r"(?<![0-9.])(?P<first>[0-9]++) ?(?P<sign>[xX×]|\.\.\.?|…) ?(?P<second>[0-9]++)"

# A piece of text, and what replaces it.
Change = tuple[str, str]


def spellings(
    written: str, unit: str | None, slots: int, goal: Instance, up: bool
) -> tuple[list[Change], list[Change]]:
    """Return the changes that may give so many slots: natural ones, and those of last resort."""
    amount, numbers = read_amount(written, 1, unit), NUMBER.findall(written)
    time = write_time(goal, slots)
    if not isinstance(amount, Duration) or goal.slot is None:
        return [*((number, str(slots)) for number in numbers), (written, with_every(time))], []
    is_phrase = not written[0].isdigit() or (amount.is_rate and not unit)
    changes = [(written, with_every(time))] * is_phrase + [(written, time)]
    found = len(numbers) == 1 and _in_its_unit(numbers[0], amount, slots, goal.slot, up)
    if not found:
        return changes, []
    digits, exact = found
    in_days = SECONDS.get(amount.unit, SECONDS["day"]) >= SECONDS["day"]
    if not digits.isdigit() and (in_days or not (exact or amount.is_rate)):  # as "2.15 weeks" is
        return changes, [(numbers[0], digits)]
    plural = [(f"1 {amount.unit}", f"{digits} {amount.unit}s")] * (in_days and numbers == ["1"])
    return [*plural, (numbers[0], digits), *changes], []


def _in_its_unit(
    written: str, amount: Duration, slots: int, slot: str, up: bool
) -> tuple[str, bool] | None:
    """Return the shortest number that gives the slots in this one's place, and if it is exact."""
    length = slot_length(slot)
    sizes = CALENDAR if length.unit in CALENDAR else SECONDS
    if amount.unit not in sizes or not re.fullmatch(r"[0-9_]++(?:[.,][0-9]++)?", written):
        return None
    number = Fraction(written.replace(",", "."))
    old = amount.amount * sizes[amount.unit] / (length.amount * sizes[length.unit])  # in slots
    exact = number * old / slots if amount.is_rate else number * slots / old
    for places in (0, 1, 2, 4, 6, 9):  # Three would look like a group of thousands.
        new = Fraction((floor if up != amount.is_rate else ceil)(exact * 10**places), 10**places)
        given = new and (old * number / new if amount.is_rate else old * new / number)
        if (ceil if up else floor)(given) == slots:
            digits = str(Duration(new, "s")).removesuffix(" s")
            return digits.replace(".", ",") if "," in written else digits, given == slots
    return None


def replacements(
    text: str, start: int, end: int, old: str, new: str, earlier: int
) -> Iterator[str]:
    """Yield the text with one occurrence replaced, from the one after `earlier` others on.

    A number also occurs in a repeat or a range, which is then split around it.
    """
    grouped = re.sub(r"(?<=[0-9])(?=(?:[0-9]{3})++\b)", r"[\\s'’]?", re.escape(old))
    plain = rf"(?<![0-9.]){grouped}(?:\.0*+(?![0-9.]))?(?![0-9]|\.[0-9])"
    pattern = re.compile(f"{_ITEM}|{plain}" if old.isdigit() else plain)

    def occurrences() -> Iterator[tuple[re.Match[str], int]]:
        for match in pattern.finditer(text, start, end):
            if not match.groupdict().get("sign"):
                yield match, 0
            elif match["sign"] in "xX×":
                times = int(match["second"][:7]) if match["first"] == old else 0
                yield from ((match, index) for index in range(times))
            elif int(match["first"][:20]) <= int(old) <= int(match["second"][:20]):
                yield match, 0

    for match, index in islice(occurrences(), earlier, earlier + _MOST_PLACES):
        parts = _split_item(match, index, old, new) if match.groupdict().get("sign") else [new]
        joint = ", " if "," in text[max(match.start() - 2, 0) : match.end() + 1] else " "
        yield text[: match.start()] + joint.join(parts) + text[match.end() :]


def _split_item(item: re.Match[str], index: int, old: str, new: str) -> list[str]:
    first, sign, second = int(item["first"]), item["sign"], int(item["second"])
    if sign in "xX×":
        times = index, second - index - 1
        before, after = ([f"{old}{sign}{n}" if n > 1 else old] * (n > 0) for n in times)
    else:
        ends = (first, int(old) - 1), (int(old) + 1, second)
        before, after = ([f"{a}{sign}{b}" if a < b else str(a)] * (a <= b) for a, b in ends)
    return [*before, new, *after]
