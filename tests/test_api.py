import json
import random
from fractions import Fraction

import pytest

from kvisits import CheckError, InputError, Instance, check, explain, solve
from kvisits.model.density import compare_density
from tests.cases import load_cases


@pytest.mark.parametrize(
    "source",
    [
        [6, 8, 8],
        (6, 8, 8),
        iter([6, 8, 8]),
        "6 8x2",
        "#d=6,8,8",
        {"deadlines": [6, 8, 8]},
        Instance(deadlines=(6, 8, 8)),
    ],
)
def test_every_kind_of_source_gives_the_same_result(source):
    assert solve(source, 3, time_limit=None) == solve([6, 8, 8], 3, time_limit=None)


@pytest.mark.parametrize(
    ("source", "options", "words"),
    [
        ([], {}, "no tasks"),
        ([3, 0], {}, "at least 1"),
        ([3, 2.5], {}, "2.5"),
        ([3, True], {}, "(?i)true"),
        ([10**15 + 1], {}, "limit"),
        (range(1, 10**12), {}, "1,000,000 tasks"),
        ([3], {"k": 0}, "at least 1"),
        ([3, 3], {"k": 10**7}, "10,000,000 slots"),
        ([3], {"problem": "rota"}, "rota"),
        ([3], {"problem": "pinwheel", "k": 3}, "k-Visits only"),
        ([3], {"names": ["a", "b"]}, "names"),
        ([3], {"time_limit": -1}, "time limit"),
        ([3], {"time_limit": float("nan")}, "time limit"),
        ([[3, 4], [5]], {"problem": "var-k-visits"}, "same number"),
        ([3, 3], {"problem": "position-matching", "targets": [4, 4]}, "different"),
        ([3, 3], {"problem": "in3dm", "targets": [4]}, "as many"),
        ([1, 2], {"problem": "rn3dm"}, "multiple"),
        (None, {}, "deadlines"),
    ],
)
def test_bad_input_gets_a_clear_error(source, options, words):
    with pytest.raises(InputError, match=words):
        solve(source, **options)


def test_out_of_time_is_unknown():
    result = solve(load_cases("open")[0]["instance"], time_limit=0)
    assert result.status == "unknown"
    assert "time limit" in result.reason


def test_a_result_is_plain_json_and_prints_itself():
    result = solve([6, 8, 8], names=["a", "b", "c"], time_limit=None)
    data = result.to_dict()
    assert json.loads(json.dumps(data)) == data
    assert data["instance"] == {
        "problem": "k-visits",
        "k": 2,
        "deadlines": [6, 8, 8],
        "names": ["a", "b", "c"],
    }
    assert str(result).startswith("FEASIBLE")
    assert "<svg" in result._repr_svg_()


def test_density_is_compared_exactly():
    rng = random.Random(1)
    sylvester = [2, 3, 7, 43, 1807, 3263443]
    samples = [[*sylvester, 10650056950806 + step] for step in (-1, 0, 1)]
    samples += [[rng.randint(2, 12) for _ in range(rng.randint(1, 7))] for _ in range(2_000)]
    for deadlines in samples:
        for bound in (Fraction(1), Fraction(5, 6)):
            excess = sum(Fraction(1, deadline) for deadline in deadlines) - bound
            sign = (excess > 0) - (excess < 0)
            assert compare_density(deadlines, bound.numerator, bound.denominator) == sign


def test_notes_reach_the_result():
    result = solve({"problem": "pinwheel", "deadlines": [1, 1], "channels": 2}, time_limit=None)
    assert result.status == "infeasible"
    assert '"channels"' in result.notes[0]
    assert not solve([1, 1], time_limit=None).notes


@pytest.mark.parametrize("run", [solve, explain])
def test_a_no_says_when_its_slot_was_a_guess(run):
    text = "Fern daily\nIvy daily"
    assert "slot of 1 day was a guess" in run(text, time_limit=None).reason
    assert "guess" not in run(text, slot="1 day", time_limit=None).reason
    assert "guess" not in run("Fern daily", time_limit=None).reason


def test_check_takes_a_results_dict():
    data = solve([2, 2], time_limit=None).to_dict()
    assert check(data, strict=True)
    with pytest.raises(CheckError):
        check(data | {"schedule": [1, 1, 2, 2]})
    with pytest.raises(InputError):
        check([1, 2])
