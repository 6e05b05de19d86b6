"""Put the noes of 1-Visit, 2-Visits and Position Matching into words.

A block of a cluster fails only because other tasks take the slots around it. So the sentence for
a whole instance blames those too: the tasks that it names have no schedule even on their own.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from kvisits.model.instance import Instance
from kvisits.model.words import count, listing, name_tasks
from kvisits.solvers.matching.answer import Refuted, SumBound

_WHY_NO_ORDER = {
    "two-value bound": "as too few of the deadlines are long enough",
    "linear relaxation": "even if they could be split into fractions",
    "exhaustive search": "as an exhaustive search shows",
}


class Ranked(NamedTuple):
    """The tasks of a 2-Visits instance in order of deadline, without those set aside."""

    instance: Instance
    tasks: Sequence[int]
    deadlines: Sequence[int]
    positions: Sequence[int]
    targets: Sequence[int]


def too_many_first_visits(instance: Instance, tasks: Sequence[int], slot: int) -> str:
    """Say that these tasks are all due by a slot that comes too soon."""
    return (
        f"{_subject(instance, tasks)} {'both' if len(tasks) == 2 else 'all'} need a visit by slot"
        f" {slot:,}, but {len(tasks):,} visits do not fit in {count(slot, 'slot')}."
    )


def blame(ranked: Ranked, no: Refuted) -> tuple[list[int], str]:
    """Return tasks that are infeasible on their own, and the reason for the whole instance."""
    instance, tasks, deadlines, positions, targets = ranked
    # No task with a later position than this changes the targets that the no rests on.
    horizon = min(targets[no.ranks[-1]], 2 * deadlines[no.ranks[-1]])
    if due := _one_due_too_soon(no):
        horizon = due.have
    elif no.bound and no.piece.size == len(no.ranks):
        horizon = min(horizon, no.bound.triples[-1][2])
    size = max(bisect_right(positions, horizon), no.ranks.stop)
    while deadlines[size - 1] > positions[size - 1]:  # Leaving out more would move the positions.
        size += 1
    blamed = sorted(tasks[:size])
    if due and positions[size - 1] == size and no.ranks.start == 0:
        lead = f"The first visits of {name_tasks(instance, blamed)} fill slots 1–{size:,}."
        return blamed, f"{lead} {_due_again(ranked, due)}, but no slot is free before {size + 1:,}."
    lead = f"cannot {'both' if size == 2 else 'all'} get two visits in time."
    return blamed, f"{_subject(instance, blamed)} {lead} {why_block_fails(ranked, no)}"


def why_block_fails(ranked: Ranked, no: Refuted) -> str:
    """Say why a block of a cluster has no matching."""
    instance, tasks, deadlines, positions, _ = ranked
    bound, piece = no.bound, no.piece
    if due := _one_due_too_soon(no):
        return f"{_due_again(ranked, due)}, but visits that cannot wait fill all slots up to there."
    if bound and len(bound.triples) == 1 and piece.size == len(no.ranks):
        early, slot = no.ranks.stop, bound.have
        others = bisect_right(positions, slot) - early
        return (
            f"The {early:,} with the shortest deadlines need both visits by slot {slot:,}, and at"
            f" least {others:,} of the others must have a first visit by then."
            f" That is {2 * early + others:,} visits in {slot:,} slots."
        )
    copies = Counter(piece.deadlines)
    firsts = ((bisect_left(deadlines, d, no.ranks.start), number) for d, number in copies.items())
    who = name_tasks(instance, [t for rank, number in firsts for t in tasks[rank : rank + number]])
    left = (
        f"At best, {who} get {_some('slot', piece.positions)} for one visit each, which leaves"
        f" {_some('slot', piece.targets)} for their other visits."
    )
    if piece.size == 1:
        [(d, a, t)] = zip(*piece, strict=True)
        return (
            f"At best, {who} comes in slot {a:,} and is due again by slot {a + d:,}, but the slot"
            f" left for it is {t:,}."
        )
    if bound is None:
        return f"{left} In every order, some visit is late, {_why_no_order(no)}."
    if len(bound.triples) > 1:
        return (
            f"{left} In every order, the {len(bound.triples):,} {bound.kind} of those visits are"
            f" due by slots that add up to at most {bound.have:,}, but the slots left for them"
            f" add up to {bound.need:,}."
        )
    if bound.kind == "earliest":
        return (
            f"{left} In every order, one of those visits is due by slot {bound.have:,}, too soon."
        )
    return f"{left} In no order can any of those visits wait for slot {bound.need:,}."


def why_no_matching(no: Refuted, size: int) -> str:
    """Say why a Position Matching instance of so many deadlines has no solution."""
    deadlines, positions, targets = no.piece
    if no.bound:
        cause = sums_fall_short(no.bound)
    else:
        cause = f"Every pairing misses a target, {_why_no_order(no)}."
    if no.piece.size == size:
        return cause
    return (
        f"At best, matching the others leaves {_some('deadline', deadlines)} with"
        f" {_some('position', positions)} and {_some('target', targets)}. {cause}"
    )


def sums_fall_short(bound: SumBound) -> str:
    """Say, in the terms of Position Matching, which bound fails."""
    end, number = "smallest" if bound.kind == "earliest" else "largest", len(bound.triples)
    if number == 1:
        return (
            f"In every pairing, the {end} sum of a deadline and a position is at most"
            f" {bound.have:,}, but the {end} target is {bound.need:,}."
        )
    return (
        f"In every pairing, the {number:,} {end} sums of a deadline and a position add up to at"
        f" most {bound.have:,}, but the {number:,} {end} targets add up to {bound.need:,}."
    )


def _one_due_too_soon(no: Refuted) -> SumBound | None:
    """Return the bound if it is about the block's first target, with no triple placed before."""
    bound = no.bound
    plain = bound and bound.kind == "earliest" and len(bound.triples) == 1
    return bound if plain and no.piece.size == len(no.ranks) else None


def _due_again(ranked: Ranked, bound: SumBound) -> str:
    """The nested pairing gave d the position a, so more than d - a deadlines lie from a to d."""
    instance, tasks, deadlines, *_ = ranked
    [(d, a, _)] = bound.triples
    rivals = tasks[bisect_left(deadlines, a) : bisect_right(deadlines, d)]
    who = _subject(instance, rivals)
    if len(rivals) == 2 and not instance.names:
        who = who.replace("Tasks", "Task").replace("and", "or")
    elif len(rivals) > 1:
        who = f"One of {name_tasks(instance, rivals)}"
    when = "take slot 1" if a == 1 else f"have its first visit by slot {a:,}"
    return f"{who} must {when}, and is then due again by slot {a + d:,}"


def _why_no_order(no: Refuted) -> str:
    unproved = ", which is too long for a certificate" if no.certificate is None else ""
    return _WHY_NO_ORDER[no.method] + unproved


def _subject(instance: Instance, tasks: Sequence[int]) -> str:
    who = name_tasks(instance, tasks)
    return who if instance.names and instance.names[min(tasks) - 1] else who[0].upper() + who[1:]


def _some(noun: str, values: Sequence[int]) -> str:
    shown = listing([f"{value:,}" for value in values[:6]], len(values))
    if len(values) > 3 and noun != "deadline" and values[-1] - values[0] == len(values) - 1:
        shown = f"{values[0]:,} to {values[-1]:,}"
    return f"{noun}{'s' * (len(values) > 1)} {shown}"
