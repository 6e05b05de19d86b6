"""Confirm that no schedule goes on for ever, from a table of states and by look-ups alone.

docs/search-proofs.md gives the formats, and proves each rule. A row ends in a *hint* for each move:
a row number from 1, or -t if the move leaves at least t visits due within t - 1 slots.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import chain
from operator import le, sub

from kvisits.model.certificates import Untrusted
from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_DEADLINE
from kvisits.model.problems import THRESHOLD
from kvisits.model.search_proofs import MAX_FORCED, MAX_PROOF_TASKS, most_rows

from .errors import CheckError, require
from .search_states import PinwheelStates, ThresholdStates

States = PinwheelStates | ThresholdStates
Rows = Sequence[list[int]]

_LARGEST = 2**53  # Every JSON reader keeps whole numbers up to this exactly.
_TOO_MANY_TASKS = f"A search proof may follow at most {MAX_PROOF_TASKS} tasks."


def check_nogoods(instance: Instance, certificate: Untrusted, visits: int | None) -> None:
    """Confirm that each row is dead, given those before it, and that the last covers the start."""
    states: States
    if instance.kind is THRESHOLD:
        require(instance.size <= MAX_PROOF_TASKS, _TOO_MANY_TASKS)
        states = ThresholdStates(instance)
    else:
        states = PinwheelStates(_deadlines(instance, certificate))
    rows = _rows(certificate, states, len(states.start), root=-1)
    require(all(map(le, rows[-1], states.start)), "The last row does not cover the start.")
    for index in range(len(rows)):
        check_dead(states, rows, index)


def check_dead(states: States, rows: Rows, index: int) -> None:
    """Confirm one nogood. The hint 0 skips a move whose tasks play no part in it."""
    width = len(states.start)
    state, hints = rows[index][:width], rows[index][width:]
    if not any(hints):
        raise CheckError(f"Row {index + 1:,} has no hint.")
    for move, hint in zip(states.moves, hints, strict=True):
        if hint == 0:
            holds = not states.involves(state, move)
        elif hint < 0:
            holds = states.due(states.visit(state, move), -hint - 1) >= -hint
        else:
            holds = hint <= index and all(map(le, rows[hint - 1], states.visit(state, move)))
        if not holds:
            raise _wrong_hint(index, states, move)


def check_free_slots(instance: Instance, certificate: Untrusted, visits: int | None) -> None:
    """Confirm that the tightest tasks cannot leave enough slots free for the others.

    The last deadline stands for all the others: its visits are the free slots.
    """
    states = PinwheelStates(_deadlines(instance, certificate), last_apart=True)
    size, deadlines = states.size, states.deadlines
    rate = _numbers(certificate, "rate")
    require(len(rate) == 2 and rate[1] >= 1, "The rate must be a numerator and a denominator.")
    others = Counter(sorted(instance.deadlines)[size - 1 :])
    needed = sum((rate[1] * times << 128) // deadline for deadline, times in others.items())
    require(rate[0] << 128 < needed, "The other tasks do not need more than the rate.")
    rows = _rows(certificate, states, size + 2, root=0)
    require(not any(rows[0][:size]), "The first row is not the start.")
    credits = [row[size] * rate[1] - row[size + 1] * rate[0] for row in rows]
    for index, row in enumerate(rows):
        ages = row[:size]
        for move, hint in zip(states.moves, row[size + 2 :], strict=True):
            state = states.visit(ages, move)
            if hint <= 0:
                holds = hint < 0 and states.due(state, -hint - 1) >= -hint
            else:
                made = [move]
                while len(made) <= MAX_FORCED and 1 in (left := [*map(sub, deadlines, state)]):
                    made.append(states.group_of[left.index(1)])
                    state = states.visit(state, made[-1])
                credit = credits[index] + made.count(size - 1) * rate[1] - len(made) * rate[0]
                holds = credit <= credits[hint - 1] and all(map(le, rows[hint - 1], state))
            if not holds:
                raise _wrong_hint(index, states, move)


def _deadlines(instance: Instance, certificate: Untrusted) -> list[int]:
    """Return the deadlines of the proof: those of the tightest tasks, in order, or looser ones."""
    deadlines = _numbers(certificate, "deadlines")
    require(len(deadlines) <= MAX_PROOF_TASKS, _TOO_MANY_TASKS)
    require(
        1 <= len(deadlines) <= instance.size
        and all(map(le, sorted(instance.deadlines), deadlines))
        and max(deadlines) <= MAX_DEADLINE,
        "The deadlines of the proof are not those of the tightest tasks, or looser ones.",
    )
    return deadlines


def _numbers(certificate: Untrusted, name: str) -> list[int]:
    values = certificate.get(name)
    if not isinstance(values, list) or not _are_between(0, values, _LARGEST):
        raise CheckError(f'The certificate\'s "{name}" must list whole numbers from 0 to 2^53.')
    return values


def _rows(certificate: Untrusted, states: States, width: int, root: int) -> Rows:
    """Return the rows if they are well formed, and some hint leads to each but the root."""
    rows, moves = certificate.get("rows"), len(states.moves)
    most = most_rows(states.size, moves)
    if not isinstance(rows, list) or not 1 <= len(rows) <= most:
        raise CheckError(f"The proof must be a list of 1 to {most:,} rows.")
    require(
        set(map(type, rows)) == {list} and set(map(len, rows)) == {width + moves},
        f"Each row must be a list of {width + moves} numbers.",
    )
    hints = list(chain.from_iterable(row[width:] for row in rows))
    require(
        _are_between(0, list(chain.from_iterable(row[:width] for row in rows)), _LARGEST)
        and _are_between(-_LARGEST, hints, len(rows)),
        "A row holds something that is no whole number, or is out of range.",
    )
    unused = set(range(1, len(rows) + 1)).difference(hints, [root % len(rows) + 1])
    require(not unused, f"No hint leads to row {min(unused, default=0):,}.")
    return rows


def _are_between(least: int, values: list[int], most: int) -> bool:
    return set(map(type, values)) == {int} and least <= min(values) and max(values) <= most


def _wrong_hint(index: int, states: States, move: int) -> CheckError:
    return CheckError(f"Hint {states.moves.index(move) + 1} of row {index + 1:,} does not hold.")
