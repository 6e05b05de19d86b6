"""The steps that narrow Position Matching down to a part, and the two bounds on a part's sums.

docs/certificates.md proves each of them.
"""

from bisect import bisect_left
from collections import deque
from collections.abc import Sequence
from itertools import accumulate, islice
from operator import add, lt, sub
from typing import NamedTuple

from .errors import CheckError, require


class Part(NamedTuple):
    """Lists of one length, which have a matching if the whole instance has one."""

    deadlines: Sequence[int]
    positions: Sequence[int]
    targets: Sequence[int]


def follow_steps(part: Part, steps: object, claimed_size: int) -> Part:
    """Narrow a part down to the smaller one that a proof is about."""
    if not isinstance(steps, list):
        raise CheckError("The steps must be a list.")
    # Counting comes first, since taking a step costs as much as the part is long.
    size = len(part.targets)
    for step in steps:
        match step:
            case [str(), below, above] if type(below) is int and type(above) is int:
                size -= below + above
                require(
                    below >= 0 and above >= 0 and size > 0,
                    "The certificate sets aside more than there is.",
                )
                require(below + above, "A step of the certificate sets nothing aside.")
            case _:
                raise CheckError("Each step must be a rule and two whole numbers.")
    require(size == claimed_size, "The steps leave another size.")
    for rule, below, above in steps:
        part = take_step(part, rule, below, len(part.targets) - above)
    return part


def take_step(part: Part, rule: str, start: int, end: int) -> Part:
    """Keep the ranks from `start` up to `end`, if the rule allows it."""
    if rule == "forced":
        return _without_forced(part, start, len(part.targets) - end)
    if rule == "exclusive" and start == 0:
        return _without_exclusive(part, end)
    if rule == "nested":
        part = nested_pairing(part)
    may_cut = {"block": _is_block_cut, "sorted": _is_sorted_cut, "nested": _is_nested_cut}.get(rule)
    if may_cut is None:
        raise CheckError("A step has no known rule.")
    require(
        all(cut in (0, len(part.targets)) or may_cut(part, cut) for cut in (start, end)),
        "The certificate cuts the instance where its two sides are not independent.",
    )
    return Part(*(sorted(values[start:end]) for values in part))


def _is_block_cut(part: Part, cut: int) -> bool:
    return part.deadlines[cut - 1] < part.positions[cut]


def _is_sorted_cut(part: Part, cut: int) -> bool:
    need, have = largest_sums(part, len(part.targets) - cut)
    return need == have


def _is_nested_cut(nested: Part, cut: int) -> bool:
    deadlines, positions, targets = nested
    last_sum, next_sum = (deadlines[i] + positions[i] for i in (cut - 1, cut))
    need, have = smallest_sums(nested, cut)
    return need == have and last_sum <= targets[cut - 1] < targets[cut] <= next_sum


def _without_forced(part: Part, bottom: int, top: int) -> Part:
    """Remove triples that some solution uses, if there is any solution."""
    positions, targets = deque(part.positions[bottom:]), deque(part.targets[bottom:])
    # The deadlines left are `low` and then `high`, and all in `high` admit the last position.
    low, high = deque(part.deadlines[bottom:]), deque[int]()
    require(
        all(d >= a and d + a >= t for d, a, t in islice(zip(*part, strict=True), bottom))
        and all(_take_top(low, high, positions.pop(), targets.pop()) for _ in range(top)),
        "A triple that the certificate calls forced is not forced.",
    )
    return Part([*low, *high], list(positions), list(targets))


def _take_top(low: deque[int], high: deque[int], position: int, target: int) -> bool:
    """Remove the deadline that the last position and the last target are forced to take."""
    while low and low[-1] >= position:
        high.appendleft(low.pop())
    if high and high[0] + position >= target:
        high.popleft()
        return True
    return bool(high) and high.pop() + position == target


def _without_exclusive(part: Part, size: int) -> Part:
    """Give the targets that need the largest deadline the least positions that will do."""
    deadlines, positions, targets = part
    largest = deadlines[-1]
    shorter = bisect_left(deadlines, largest)
    require(
        0 < shorter <= size < len(targets)
        and deadlines[0] >= positions[-1]
        and deadlines[shorter - 1] + positions[-1] < targets[size],
        "A target that the certificate calls exclusive is not exclusive.",
    )
    too_small, enough = list(positions), []
    for target in reversed(targets[size:]):
        while too_small and largest + too_small[-1] >= target:
            enough.append(too_small.pop())
        require(enough, "No position is left for an exclusive target.")
        enough.pop()
    return Part(deadlines[:size], too_small + enough[::-1], targets[:size])


def within_bounds(part: Part) -> bool:
    """Say whether a part has a valid pairing, and passes both bounds for every count."""
    if any(map(lt, part.deadlines, part.positions)):
        return False
    from_the_top = (column[::-1] for column in part)
    return all(
        min(accumulate(map(sub, map(add, deadlines, positions), targets)), default=0) >= 0
        for deadlines, positions, targets in (from_the_top, nested_pairing(part))
    )


def largest_sums(part: Part, count: int) -> tuple[int, int]:
    """No `count` pairs sum to more than the largest deadlines and the largest positions."""
    return sum(part.targets[-count:]), sum(part.deadlines[-count:]) + sum(part.positions[-count:])


def smallest_sums(nested: Part, count: int) -> tuple[int, int]:
    """No pairing has a greater total of its `count` smallest sums than the nested pairing."""
    deadlines, positions, targets = (sum(values[:count]) for values in nested)
    return targets, deadlines + positions


def nested_pairing(part: Part) -> Part:
    """Give each deadline in turn the largest free position it admits; order the pairs by sum."""
    waiting, free, pairs = deque(part.positions), [], []
    for deadline in part.deadlines:
        while waiting and waiting[0] <= deadline:
            free.append(waiting.popleft())
        require(free, "The positions are not those of the deadlines.")
        pairs.append((deadline, free.pop()))
    pairs.sort(key=sum)
    return Part([d for d, _ in pairs], [a for _, a in pairs], part.targets)
