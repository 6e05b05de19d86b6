"""Position Matching to 2-Visits (Theorem 8).

The paper needs only consecutive positions. Runs of positions are independent of one another, so
here each run slides up to the one before it, and its targets move twice as far (Observation 5).
"""

from collections.abc import Sequence
from heapq import heappop, heappush

from kvisits.model.instance import Instance
from kvisits.model.positions import latest_positions
from kvisits.model.problems import K_VISITS, POSITION_MATCHING
from kvisits.model.result import Triple
from kvisits.model.words import count

from .reduction import Reduction, require_problem, require_size, trivial_no, with_targets

_TITLE = "Position Matching to 2-Visits"
_FIXED_NO = Instance(K_VISITS.name, (1, 1))


def position_matching_to_two_visits(instance: Instance) -> Reduction:
    """Surround the deadlines with small and large ones that leave only the targets as their gaps.

    >>> source = Instance("position-matching", (2, 2), targets=(3, 4))
    >>> position_matching_to_two_visits(source).target.deadlines
    (1, 4, 4, 5, 6)
    """
    require_problem(instance, POSITION_MATCHING)
    size = instance.size
    deadlines, targets = sorted(instance.deadlines), sorted(instance.targets)
    positions = latest_positions(deadlines)
    start = size | 1  # Odd, and late enough that every target comes after every position.
    end = start + size - 1
    moved: list[int] = []
    gaps: set[int] = set()
    for rank, (d, a, t) in enumerate(zip(deadlines, positions, targets, strict=True)):
        if rank == 0 or a > positions[rank - 1] + 1:
            shift, least = start + rank - a, d
        if d == a and t > 2 * d:
            return trivial_no(_FIXED_NO, _TITLE, f"Too few sums reach the target {t:,}")
        moved.append(d + shift)
        # The sum of this rank is at least least + a in any case. Raising a target to that changes
        # nothing, and keeps it clear of the run before.
        gaps.add(max(t, least + a) + 2 * shift)
    small = range(1, start, 2)
    require_size(len(small) + end)
    large = [slot for slot in range(end + 1, 2 * end + 1) if slot not in gaps]
    target = Instance(K_VISITS.name, (*small, *moved, *large))

    def back(schedule: Sequence[int]) -> list[Triple]:
        primary = _primary_slots(target.deadlines, schedule)[len(small) :]
        given = sorted(range(size), key=instance.deadlines.__getitem__)
        position_of = {index: positions[primary[rank] - start] for rank, index in enumerate(given)}
        return with_targets(instance.deadlines, [position_of[i] for i in range(size)], targets)

    note = (
        f"{count(len(small), 'small deadline')} and {count(len(large), 'large one')} fill every"
        " slot that is neither a position nor a target."
    )
    return Reduction(target, back, _TITLE, note)


def _primary_slots(deadlines: Sequence[int], schedule: Sequence[int]) -> list[int]:
    """Move each first visit of any valid schedule later, on to a position (Lemma 5).

    The deadlines are sorted. A later primary visit only raises the induced deadline, so any such
    move will do, and taking the earliest deadline first finds one.
    """
    primary = [0] * len(deadlines)
    is_position = set(latest_positions(deadlines))
    seen: set[int] = set()
    waiting: list[int] = []
    for slot, task in enumerate(schedule, 1):
        if task not in seen:
            seen.add(task)
            heappush(waiting, task)
        if slot in is_position:
            primary[heappop(waiting) - 1] = slot
    return primary
