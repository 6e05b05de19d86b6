"""IN3DM to Position Matching (Lemma 12 and Theorem 7).

The paper needs only instances with distinct targets and a narrow range. `_close_up` and `_spread`
bring any other instance into that form. Every step keeps the order of the real numbers, so the
way back needs only the order in which a solution places them.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from kvisits.model.instance import Instance
from kvisits.model.problems import IN3DM, POSITION_MATCHING
from kvisits.model.result import Triple
from kvisits.model.words import count

from .reduction import Reduction, require_problem, require_size, trivial_no, with_targets

_TITLE = "IN3DM to Position Matching"
_FIXED_NO = Instance(POSITION_MATCHING.name, (1,), targets=(3,))
_FIXED_YES = Instance(POSITION_MATCHING.name, (1,), targets=(2,))


def in3dm_to_position_matching(instance: Instance) -> Reduction:
    """Shift the numbers to start at n, and pad them so that their positions are 1, 2, 3, ...

    >>> source = Instance("in3dm", numbers=(1, 2), targets=(2, 4))
    >>> target = in3dm_to_position_matching(source).target
    >>> target.deadlines, target.targets
    ((2, 3, 4, 4), (3, 5, 7, 8))
    """
    require_problem(instance, IN3DM)
    numbers, targets = sorted(instance.numbers), sorted(instance.targets)
    if targets[-1] > numbers[-1] + instance.size:
        return trivial_no(_FIXED_NO, _TITLE, f"No sum reaches the target {targets[-1]:,}")
    easy = _count_easy(numbers, targets)
    if easy == instance.size:
        target, note = _FIXED_YES, "Sorted order reaches every target, so a fixed yes stands in."
    else:
        rest = _close_up(numbers[easy:], [target - easy for target in targets[easy:]])
        target = _pad(*_spread(*rest))
        note = (
            f"Padding with {count(target.size - instance.size + easy, 'dummy deadline')}"
            f" makes the positions 1 to {target.size:,}."
        )

    def back(triples: Sequence[Triple]) -> list[Triple]:
        # The real deadlines are the smallest. Their positions, closed up, follow the easy ones.
        real = sorted(triples)[: instance.size - easy]
        by_position = sorted(range(len(real)), key=lambda rank: real[rank][1])
        ranks = [*range(easy), *(easy + rank for rank in by_position)]
        given = sorted(range(instance.size), key=instance.numbers.__getitem__)
        b_of = {given[rank]: b for b, rank in enumerate(ranks, 1)}
        return with_targets(instance.numbers, [b_of[i] for i in range(len(given))], targets)

    return Reduction(target, back, _TITLE, note)


def _count_easy(numbers: Sequence[int], targets: Sequence[int]) -> int:
    """Count the smallest targets that any pair reaches. Each takes the smallest pair left."""
    easy = 0
    while easy < len(numbers) and targets[easy] - easy <= numbers[easy]:
        easy += 1
    return easy


def _close_up(numbers: list[int], targets: list[int]) -> tuple[list[int], list[int]]:
    """Shrink every distance above n + 1 between neighbouring values. No b spans it either way."""
    values = sorted({*numbers, *targets})
    moved = {values[0]: 1}
    for low, high in pairwise(values):
        moved[high] = moved[low] + min(high - low, len(numbers) + 1)
    return [moved[number] for number in numbers], [moved[target] for target in targets]


def _spread(numbers: list[int], targets: list[int]) -> tuple[list[int], list[int]]:
    """Make the targets distinct, by scaling everything by their greatest multiplicity m.

    The copies of t become mt, mt - 1, ..., which the same sums reach. Each b that is no multiple
    of m is used up by a filler: one large number x with the target x + b, which no real number
    reaches. A filler takes that b or a larger one, so the real numbers gain nothing from it.
    """
    scale = max(Counter(targets).values())
    if scale == 1:
        return numbers, targets
    size = scale * len(numbers)
    require_size(size)
    first = {target: index for index, target in reversed(list(enumerate(targets)))}
    spread = sorted(
        scale * target - (index - first[target]) for index, target in enumerate(targets)
    )
    filler = scale * numbers[-1] + size
    filler_targets = [filler + b for b in range(1, size) if b % scale]
    return [scale * a for a in numbers] + [filler] * len(filler_targets), spread + filler_targets


def _pad(numbers: list[int], targets: list[int]) -> Instance:
    """Add copies of a large p, with the targets p + b that tie them to the positions n < b <= p."""
    size = len(numbers)
    shift = size - numbers[0]
    large = numbers[-1] + shift + 1
    require_size(large)
    return Instance(
        POSITION_MATCHING.name,
        (*(number + shift for number in numbers), *[large] * (large - size)),
        targets=(*(target + shift for target in targets), *range(large + size + 1, 2 * large + 1)),
    )
