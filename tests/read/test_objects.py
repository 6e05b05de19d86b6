"""What programs pass to the library."""

import subprocess
import sys
from datetime import date, timedelta
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import kvisits
from kvisits import InputError
from tests.cases import DATA

NAMES, SPANS = ["a", "b"], [timedelta(days=3), timedelta(weeks=1)]


def instance(source, **choices):
    return kvisits.solve(source, time_limit=0, **choices).instance


@pytest.mark.parametrize(
    ("source", "names", "slot"),
    [
        ([3.0, np.float32(7)], None, None),
        ([np.uint8(3), Fraction(14, 2)], None, None),
        (np.array(["3", "7"]), None, None),
        (np.str_("3 7"), None, None),
        (pd.Series([3, 7], dtype="Int64"), None, None),
        (pd.DataFrame({"period": [3.0, 7.0]}), None, None),
        (SPANS, None, "1 day"),
        (np.array(SPANS, dtype="m8[ns]"), None, "1 day"),
        (np.array([3, 7], dtype="m8[M]"), None, "1 month"),
        (pd.Series([3, 7], name="period_ms"), None, "1 ms"),
        ({"a": 3, "b": 7}, NAMES, None),
        ({"a": 3, "b": 7}.items(), NAMES, None),
        ({"deadlines": pd.Series([3, 7]), "names": np.array(NAMES)}, NAMES, None),
        (pd.Series(SPANS, index=NAMES), NAMES, "1 day"),
        (pd.Series([3, 7], index=["a", "a"]), ["a", "a"], None),
        (pd.DataFrame({"deadline": [3, 7]}, index=NAMES), NAMES, None),
        (pd.DataFrame({"cost": [1, 2], "task": NAMES, "every": SPANS}), NAMES, "1 day"),
        (DATA / "inputs" / "days-and-weeks.txt", ["Basil", "Orchid"], "1 day"),
    ],
)
def test_sources(source, names, slot):
    assert instance(source) == kvisits.Instance(deadlines=(3, 7), names=names, slot=slot)


def test_the_rows_of_a_frame_are_the_tasks():
    frame = pd.DataFrame({"d1": [2, 3], "d2": [4, 5]})
    assert instance(frame, problem="var-k-visits").rows == ((2, 4), (3, 5))


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (b"3 7", "Bytes"),
        (bytearray([3, 7]), "Bytes"),
        (np.array([[2, 3], [4, 5]]), "not a whole number"),
        (pd.DataFrame([[2, 3], [4, 5]]), "name of its own"),
        (pd.DataFrame({"a": [2, 3], "b": [4, 5]}), "any of columns"),
        (pd.Series({"a": 3}, name="weight"), "does not name deadlines"),
        (np.array([2, "NaT"], dtype="m8[D]"), "entry 2, the deadline is missing"),
        ([timedelta(seconds=2), 3], "no unit"),
        (np.array([True]), "not a whole number"),
        ([2.0**60], "not a whole number"),
        (Path("no-such-file"), "Cannot read"),
    ],
)
def test_what_is_ambiguous_is_refused(source, words):
    with pytest.raises(InputError, match=words):
        instance(source)


@pytest.mark.parametrize("source", ["Fern every 36 h", {"Fern": timedelta(hours=36)}])
def test_times_are_read_in_the_slot_that_is_given(source):
    result = kvisits.solve(source, slot=timedelta(days=1), time_limit=None)
    assert result.instance.deadlines == (1,)
    assert "rounded down to 1 slot of 1 day" in " ".join(result.to_dict()["notes"])


def test_the_fields_of_a_timetable_are_keywords():
    found = instance(
        SPANS,
        problem="timetable",
        min_gaps=[timedelta(days=2), timedelta(days=7)],
        capacity=np.array([1, 2]),
        cycle_length=timedelta(weeks=6),
        start=date(2027, 1, 4),
    )
    assert (found.min_gaps, found.capacity) == ((2, 7), (1, 2))
    assert (found.cycle_length, found.start) == (42, "2027-01-04")


def test_neither_library_is_imported():
    script = "import sys, kvisits; kvisits.solve({'a': 2.0}); print('numpy' in sys.modules)"
    source = Path(kvisits.__file__).parent.parent
    assert subprocess.check_output([sys.executable, "-c", script], cwd=source).strip() == b"False"
