"""Write a timetable or a pinwheel cycle as a header for C99 or C++, in plain ASCII.

Names appear only inside string literals, and never in a comment or an identifier.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, islice

from kvisits.model.errors import InputError
from kvisits.model.limits import MAX_SLOTS
from kvisits.model.result import Result
from kvisits.model.units import SECONDS
from kvisits.rule import cycle_length, window

from .timetable.agenda import visit_lengths
from .timetable.dates import Calendar

MAX_ENTRIES = MAX_SLOTS

_OPENING = """\
/* A cycle of slots that repeats for ever, written by k-Visits. Once per slot, do:
 *
 *     for (unsigned i = 0; i < KVISITS_PER_SLOT; i++)
 *         if (kvisits_table[slot][i] != KVISITS_IDLE)
 *             start(kvisits_table[slot][i]);
 *     slot = (slot + 1) % KVISITS_CYCLE_SLOTS;
 *
 * Here slots count from 0, and tasks from 1.
 */
#ifndef KVISITS_SCHEDULE_H
#define KVISITS_SCHEDULE_H

#include <stdint.h>
"""
_UNITS = {"NS": "ns", "US": "µs", "MS": "ms", "SECONDS": "s"}
_ENTRIES_PER_LINE = 16
# A question mark is escaped so that no trigraph forms. An octal escape ends after three digits,
# where a hexadecimal one would swallow the next letter.
_ESCAPES = {byte: f"\\{byte:03o}" for byte in (*range(1, 32), *range(127, 256))}
_ESCAPES |= str.maketrans({"\0": " ", '"': '\\"', "\\": "\\\\", "?": "\\?"})


def write_c_header(result: Result) -> str:
    """Return the cycle as a table with a row per slot, the slot's length, and the tasks' names."""
    instance = result.instance
    table, width = _table(result)
    names = [_literal(instance.label(task)) for task in range(1, instance.size + 1)]
    lengths = [0, *visit_lengths(instance)]
    rows = (
        "{" + ",".join(map(str, table[i : i + width])) + "}" for i in range(0, len(table), width)
    )
    return "\n".join(
        [
            _OPENING,
            "#define KVISITS_IDLE 0",
            f"#define KVISITS_TASKS {instance.size}",
            f"#define KVISITS_CYCLE_SLOTS {len(table) // width}",
            f"#define KVISITS_PER_SLOT {width} /* the most visits that start in one slot */",
            *_slot_length(Calendar(instance)),
            "\n/* Each task's name, in UTF-8. */",
            *_array("char *const kvisits_names[KVISITS_TASKS + 1]", ['""', *names], 1),
            "\n/* The slots that a visit to each task takes. */",
            *_array(f"{_type(max(lengths))} kvisits_lengths[KVISITS_TASKS + 1]", map(str, lengths)),
            "\n/* The tasks whose visits start in each slot. */",
            *_array(
                f"{_type(instance.size)} kvisits_table[KVISITS_CYCLE_SLOTS][KVISITS_PER_SLOT]",
                rows,
                max(1, _ENTRIES_PER_LINE // width),
            ),
            "\n#endif\n",
        ]
    )


def _table(result: Result) -> tuple[Sequence[int], int]:
    """Return the table's entries, row after row, and the width of a row."""
    timetable = result.timetable
    if timetable is None:
        # A cycle needs no prefix: each first visit comes no later than the wait round its end.
        length = cycle_length(result)
        _require_size(length)
        return window(result, len(result.prefix or ()) + 1, length), 1
    width = max(Counter(chain.from_iterable(timetable["starts"])).values())
    _require_size(timetable["length"] * width)
    table = [0] * (timetable["length"] * width)
    taken = Counter[int]()
    for task, starts in enumerate(timetable["starts"], 1):
        for slot in starts:
            table[(slot - 1) * width + taken[slot]] = task
            taken[slot] += 1
    return table, width


def _require_size(entries: int) -> None:
    if entries > MAX_ENTRIES:
        raise InputError(
            f"The cycle is too long for a C table. The limit is {MAX_ENTRIES:,} entries."
            ' A timetable can ask for a shorter one, as in "cycle: 1000".'
        )


def _slot_length(calendar: Calendar) -> Iterator[str]:
    if calendar.instance.slot is None:
        return
    yield "\n/* The length of a slot: as text, and in each unit that gives a whole number. */"
    yield f"#define KVISITS_SLOT_TEXT {_literal(calendar.instance.slot)}"
    sizes = {name: calendar.seconds / SECONDS[unit] for name, unit in _UNITS.items()}
    sizes["MONTHS"] = Fraction(calendar.months)
    if calendar.seconds:
        sizes["HZ"] = 1 / calendar.seconds
    for name, size in sizes.items():
        if size.denominator == 1 and 0 < size < 2**63:
            yield f"#define KVISITS_SLOT_{name} {size}"


def _array(
    declaration: str, entries: Iterable[str], per_line: int = _ENTRIES_PER_LINE
) -> Iterator[str]:
    yield f"static const {declaration} = {{"
    pending = iter(entries)
    while line := ", ".join(islice(pending, per_line)):
        yield f"    {line},"
    yield "};"


def _type(largest: int) -> str:
    return next(f"uint{bits}_t" for bits in (8, 16, 32, 64) if largest < 2**bits)


def _literal(text: str) -> str:
    return '"' + text.encode().decode("latin-1").translate(_ESCAPES) + '"'
