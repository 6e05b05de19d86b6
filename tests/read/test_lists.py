import subprocess
import sys
from pathlib import Path

import pytest

import kvisits
from kvisits.model.errors import InputError
from kvisits.model.limits import MAX_INPUT_BYTES
from kvisits.read.detect import read
from tests.read.reading import deadlines, notes, refusal


@pytest.mark.parametrize(
    "text",
    [
        *("6 8 8", "6, 8, 8", "6,8,8", "6;8;8", "6\n8\n8", "6\t8\t8", "6 | 8 | 8", "6,8, 8,"),
        *(
            "[6,8,8]",
            "{6, 8, 8}",
            "(6, 8, 8)",
            "⟨6,8,8⟩",
            "〈6, 8, 8〉",
            "<6,8,8>",
            "[\n6,\n8,\n8\n]",
        ),
        *(r"D = \langle 6,8,8\rangle", r"$D=\{6,\,8,\,8\}$.", r"\[ \left( 6, 8, 8 \right) \]"),
        *(r"\mathcal{D}_1 = \{6, 8, 8\}", "deadlines: 6 8 8", "Deadlines:\n6\n8\n8", "d=6,8,8"),
        *("my_tasks = [6, 8, 8]", "6, 8 and 8.", '"6","8","8"', "['6', '8', '8']", "6\xa08\xa08"),
        *("6 8x2", "6 8×2", "6, 8 x 2", r"6, 8\times 2", "6..6 8 8", "6.0 8.00 +8", "06 08 08"),
        *("6.000000e+00\n8.000000e+00\n8.000000e+00", "６，８，８", "```\n6 8 8\n```"),
        *("# 1 2\n6 8\n#\n  # 3\n8", "deadline\n6\n8\n8", "Study 4: March\n\n6 8 8"),
    ],
)
def test_ways_to_write_a_list(text):
    assert deadlines(text) == [6, 8, 8]
    assert read(text).instance.names is None


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("5..9", [5, 6, 7, 8, 9]),
        ("9 3x2 1 .. 2", [9, 3, 3, 1, 2]),
        ("2,5", [2, 5]),
        ("6,8,1,500", [6, 8, 1, 500]),
        ("6,8,8,\n11,14", [6, 8, 8, 11, 14]),
        ("6 100 200", [6, 100, 200]),
        ("100 200 300 400\n500", [100, 200, 300, 400, 500]),
        ("1E+06 1000000000000000", [10**6, 10**15]),
    ],
)
def test_plain_lists_need_no_note(text, expected):
    assert (deadlines(text), notes(text)) == (expected, "")


@pytest.mark.parametrize("text", ["100,200,300", "100,200", "50,100,200"])
def test_lone_run_of_three_digit_groups_is_a_list_with_a_note(text):
    assert deadlines(text) == list(map(int, text.split(",")))
    assert "separate numbers" in notes(text)


def test_columns_of_numbers_are_one_list_with_a_note():
    assert deadlines("4\t5\n6\t7") == [4, 5, 6, 7]
    assert "one list" in notes("4\t5\n6\t7")


@pytest.mark.parametrize(
    ("text", "line", "quoted", "cause"),
    [
        ("1,000", 1, "1,000", "ambiguous"),
        ("4,1,000,8", 1, "1,000", "ambiguous"),
        ("1,500", 1, "1,500", "ambiguous"),
        ("1,234,567", 1, "1,234,567", "ambiguous"),
        ("4\n120,500\n8", 2, "120,500", "ambiguous"),
        ("4, 1,500, 8", 1, "1,500", "ambiguous"),
        ("3\n2,5\n4", 2, "2,5", "ambiguous"),
        ("9" * 70 + ",5; 3", 1, "999", "ambiguous"),
        ("2,5; 3", 1, "2,5", "ambiguous"),
        ("4 1 000", 1, "1 000", "ambiguous"),
        ("4\n1 500\n8", 2, "1 500", "ambiguous"),
        ("4 1\u202f500", 1, "1 500", "ambiguous"),
        ("4\n1.000", 2, "1.000", "ambiguous"),
        ("4 1'000", 1, "1'000", "ambiguous"),
        ("1\t4\n2\t6\n3\t8", 1, "1 4", "may number the tasks"),
        ("# note\n\n[3,\n 2.5]", 4, "2.5", "not a whole number"),
        ("1.23457E+11", 1, "1.23457E+11", "rounded"),
        ("3\r\n0", 2, "0", "at least 1"),
        ("3 -4", 1, "-4", "negative"),
        ("5-9", 1, "5-9", "5..9"),
        ("9..5", 1, "9..5", "backwards"),
        ("8x0", 1, "8x0", "at least 1"),
        ("8^3", 1, "8^3", "8x3"),
        ("2, 4, ..., 16", 1, "...", "leaves numbers out"),
        ("6 8 abc 9", 1, "abc", "not a number"),
        ("6, 8, abc", 1, "abc", "not a number"),
        ("deadline\n6\nn/a\n8", 3, "n/a", "not a number"),
        ("[6, 8", 1, "[6", "bracket"),
        ("[[3,4],[5,6]]", 1, "[[3,4],[5,6]]", "Var-k-Visits"),
        ("n = 3\n6 8 8", 2, "6 8 8", "no name"),
        ("6 8 targets: 9 10", 1, "targets: 9 1", "Position Matching"),
    ],
)
def test_error_gives_line_text_and_cause(text, line, quoted, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read(text)
    assert str(caught.value).startswith(f'On line {line}, "{quoted}')
    assert caught.value.line == line


@pytest.mark.parametrize("text", ["", " \n", "# only a comment", "[]"])
def test_nothing_is_no_instance(text):
    assert "no tasks" in refusal(text)


def test_limits_are_reached_but_not_passed():
    assert len(deadlines("5x999999 7")) == 1_000_000
    for text in "5x1000001", "5x1000000 7", "1..1000000000000000", "5x" + "9" * 5000:
        assert "1,000,000 tasks" in refusal(text)
    assert "1,000,000 tasks" in refusal("5 " * 1_000_001)
    assert "1,000,000 tasks" in refusal("a: 5\n" * 1_000_001)
    assert "10,000,000 slots" in refusal("5 6", k=5_000_001)
    assert "10,000,000 slots" in refusal("5x10000001", problem="var-k-visits")
    for text in "1000000000000001", "9" * 5000, "1e16", "a: " + "9" * 5000:
        assert "1,000,000,000,000,000" in refusal(text)
    for source in " " * (MAX_INPUT_BYTES + 1), "é" * (MAX_INPUT_BYTES // 2 + 1):
        assert "32 MB" in refusal(source) == refusal(source.encode())


def test_error_far_down_a_long_list_has_its_line():
    assert "line 60001," in refusal("123\n" * 60_000 + "0\n5")


@pytest.mark.parametrize(
    "text", ["k = 3\n4 5 6", "4 5 6 k=3", "(4,5,6) and k=3", "D = {4, 5, 6}, k = 3", "k: 3; 4 5 6"]
)
def test_k_in_the_text_wins_and_is_told(text):
    instance = read(text, k=2).instance
    assert (instance.deadlines, instance.k) == ((4, 5, 6), 3)
    assert "k to 3" in notes(text, k=2)


def test_problem_in_the_text_wins():
    assert read("problem: pinwheel\n2 4 5", "k-visits").instance.problem == "pinwheel"
    assert "line 1" in refusal("problem: windmill\n2 4 5")
    assert "not a problem" in refusal("2 4 5", problem="windmill")


def test_a_list_is_read_without_the_modules_that_slow_the_page_at_start_up():
    script = (
        "import sys; import kvisits.bridge; from kvisits.read.detect import read; read('6, 8x3');"
        "print(*{'csv', 'fractions', 'decimal', 'unicodedata', 'urllib.parse'} & set(sys.modules))"
    )
    source = Path(kvisits.__file__).parent.parent
    run = subprocess.run(
        [sys.executable, "-S", "-c", script], cwd=source, capture_output=True, check=True
    )
    assert run.stdout.split() == []
