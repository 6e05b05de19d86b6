"""The report for a terminal."""

import pytest

from kvisits.model.problems import PROBLEMS
from tests.write.results import solve


def test_tasks_with_like_names_are_told_apart():
    result = solve("Wheel speed FL: 3\nWheel speed FR: 4\nOil: 90")
    assert "Wheel spe…FL Wheel spe…FR" in str(result)
    assert "with time to wait until the others are done: Oil" in str(result)


def test_no_slot_before_the_first_is_named():
    assert "positions -1..1: INFEASIBLE" in str(solve([1, 1, 1]))


@pytest.mark.parametrize("show", [str, lambda result: result._repr_svg_()])
def test_problems_go_by_their_titles(show):
    text = show(solve([1, 2, 3], problem="rn3dm"))
    assert "RN3DM" in text
    assert [name for name in PROBLEMS if name in text] == []
