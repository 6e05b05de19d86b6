"""The text forms of the problems that need more than a list."""

import pytest

from kvisits.read.detect import read
from tests.read.reading import notes, refusal


@pytest.mark.parametrize(
    "text",
    [
        *("3 4 4\n5 6 7", "3 4 4; 5 6 7", "3 4 4 / 5 6 7;", "3,4,4\n5,6,7", "3;4;4\n5;6;7"),
        *(
            "3 4x2; 5..7",
            "[[3,4,4],\n [5,6,7]]",
            "(3,4,4), (5,6,7)",
            r"\{\langle 3,4,4\rangle, ⟨5,6,7⟩\}",
        ),
        *("A: 3 4 4\nB: 5, 6, 7", "A: 3 4 4; B: 5 6 7", "A: 3 4 4 B: 5 6 7", "A 3 4 4\nB 5 6 7"),
        *(
            "A,3,4,4\nB,5,6,7",
            "task,d1,d2,d3\n1,3,4,4\n2,5,6,7",
            "name,deadlines\nA,3 4 4\nB,5 6 7",
        ),
        "slot: 1 day\nA: 3 days, 4 days, 4 days\nB: 5 days 6 days 1 week",
    ],
)
def test_var_k_visits(text):
    instance = read(text, "var-k-visits").instance
    assert instance.rows == ((3, 4, 4), (5, 6, 7))
    assert instance.names in (None, ("A", "B"))


def test_a_list_is_one_row_and_says_so():
    assert "one task with 3 deadlines" in notes("6 8 8", problem="var-k-visits")


@pytest.mark.parametrize(
    "text",
    [
        "2 4 3; 5 6 1",
        "A: 2 4 3\nB: 5 6 1",
        "name,threshold,deadline after,deadline before\nA,3,4,2\nB,1,6,5",
        "slot: 10 ms\nA: 20 ms 40 ms 3\nB: 50 ms, 60 ms, 1",
        "name,before (ms),after (ms),threshold\nA,2,4,3\nB,5,6,1",
    ],
)
def test_threshold_pinwheel(text):
    instance = read(text, "threshold-pinwheel").instance
    assert (instance.rows, instance.thresholds) == (((2, 4), (5, 6)), (3, 1))


@pytest.mark.parametrize("problem", ["position-matching", "in3dm"])
@pytest.mark.parametrize(
    "text",
    [
        *("3 4 targets: 5 6", "3, 4; Targets = 5..6", "3\n4\ntargets:\n5\n6", "3 4 / targets: 5 6"),
        *("D = {3,4}, T = {5,6}", "targets: 5 6\ndeadlines: 3 4", "A: 3\nT: 4\ntargets: 5 6"),
        "target,deadline\n5,3\n6,4",
    ],
)
def test_targets(problem, text):
    instance = read(text, problem).instance
    assert (instance.deadlines or instance.numbers, instance.targets) == ((3, 4), (5, 6))


@pytest.mark.parametrize(
    ("problem", "text", "words"),
    [
        ("var-k-visits", "3 4\n\n5", 'line 3, "5" has 1 number'),
        ("var-k-visits", "[3, 4], [5, 6]\n7 8", "line 2"),
        ("var-k-visits", "A: 3 4\nB: 5 0", 'line 2, "0"'),
        ("threshold-pinwheel", "2 4 3\n2 4", 'line 2, "2 4" has 2 numbers. Each task needs three'),
        ("position-matching", "3 4\n5 6", "needs targets"),
        ("position-matching", "3 4 targets: 5", "as many targets"),
        ("position-matching", "3 4\ntargets: 5 6.5", 'line 2, "6.5"'),
        ("rn3dm", "1 2", "multiple"),
    ],
)
def test_errors(problem, text, words):
    assert words in refusal(text, problem=problem)
