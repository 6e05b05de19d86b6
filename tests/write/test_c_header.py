"""A real compiler builds the header, with warnings as errors, and the program is run."""

import random
import shutil
import subprocess
from dataclasses import replace

import pytest

import kvisits
from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.result import Result
from kvisits.write.exports import export
from tests.read.reading import AWKWARD_NAMES
from tests.write.results import JOINED, random_timetable, solve, timetable

PROGRAM = r"""
#include <stdio.h>
#include "schedule.h"
#include "schedule.h"

int main(void) {
    printf("%ld\n", (long)KVISITS_CYCLE_SLOTS);
    for (int task = 1; task <= KVISITS_TASKS; task++) {
        for (const char *c = kvisits_names[task]; *c; c++) printf("%02x", (unsigned char)*c);
        printf(" %ld", (long)kvisits_lengths[task]);
        for (long slot = 0; slot < KVISITS_CYCLE_SLOTS; slot++)
            for (int i = 0; i < KVISITS_PER_SLOT; i++)
                if (kvisits_table[slot][i] == task) printf(" %ld", slot + 1);
        printf("\n");
    }
    return KVISITS_IDLE;
}
"""
STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror"]
NAMES = (*AWKWARD_NAMES, *JOINED, "*/ int x; /*", "??/", "what??!", "é1", "end\\", "%s%n", "// c")


@pytest.fixture
def run(tmp_path):
    def run(result, compiler="cc", standard="c99"):
        """Return the cycle's length, and each task's name, visit length and starts."""
        if not shutil.which(compiler):
            pytest.skip(f"needs {compiler}")
        (tmp_path / "schedule.h").write_text(export(result, "c"), encoding="ascii")
        (tmp_path / "main.c").write_text(PROGRAM)
        language = ["-x", "c++"] if compiler == "c++" else []
        command = [compiler, f"-std={standard}", *STRICT, *language, "main.c", "-o", "main"]
        subprocess.run(command, cwd=tmp_path, check=True)
        length, *lines = subprocess.check_output([tmp_path / "main"], text=True).splitlines()
        rows = [line.split() for line in lines]
        names = [bytes.fromhex(row[0]).decode() for row in rows]
        starts = [list(map(int, row[2:])) for row in rows]
        return {"length": int(length), "starts": starts}, names, [int(row[1]) for row in rows]

    return run


@pytest.mark.parametrize(("compiler", "standard"), [("cc", "c99"), ("c++", "c++11")])
def test_the_table_is_the_timetable(run, compiler, standard):
    result = random_timetable(random.Random(standard), slot="125 µs")
    table, _, lengths = run(result, compiler, standard)
    assert (table, tuple(lengths)) == (result.timetable, result.instance.lengths)


def test_names_stay_text_and_tasks_outgrow_a_byte(run):
    names = NAMES * 4
    result = timetable(7, [[1 + task % 7] for task in range(len(names))], names=names)
    table, found, _ = run(result)
    assert len(names) > 255
    assert table == result.timetable
    assert found == [name.replace("\0", " ") or f"task {i}" for i, name in enumerate(names, 1)]


@pytest.mark.parametrize(
    "claims",
    [
        {"prefix": [3], "cycle": [1, 2, 1, 3]},
        {"prefix": [], "rule": {"kind": "nested", "cycles": [[1, -2], [2, 3]]}},
    ],
)
def test_a_pinwheel_cycle(run, claims):
    result = Result(Instance("pinwheel", (2, 4, 4)), "feasible", "", "", **claims)
    table = run(result)[0]
    assert table == {"length": 4, "starts": [[1, 3], [2], [4]]}
    as_timetable = replace(result.instance, problem="timetable")
    assert kvisits.check(Result(as_timetable, "feasible", "", "", timetable=table))


@pytest.mark.parametrize(
    ("slot", "expected"),
    [
        ("10 ms", ['TEXT "10 ms"', "NS 10000000", "US 10000", "MS 10", "HZ 100"]),
        ("1/60 s", ['TEXT "1/60 s"', "HZ 60"]),
        ("1 quarter", ['TEXT "1 quarter"', "MONTHS 3"]),
        (None, []),
    ],
)
def test_the_slot_length_is_exact(slot, expected):
    lines = export(timetable(1, [[1]], slot=slot), "c").splitlines()
    prefix = "#define KVISITS_SLOT_"
    assert [line.removeprefix(prefix) for line in lines if line.startswith(prefix)] == expected


def test_a_cycle_too_long_for_a_table_is_refused():
    by_rule = solve([2**power for power in range(1, 41)], problem="pinwheel")
    for result in timetable(10**15, [[1]]), by_rule:
        with pytest.raises(InputError, match="too long for a C table"):
            export(result, "c")
