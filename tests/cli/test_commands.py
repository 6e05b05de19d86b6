import json
import os
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from kvisits import __version__, solve
from tests.cases import DATA, load_cases

SOURCE = Path(__file__).parents[2] / "pysrc"


def kvisits(*arguments, stdin=b""):
    if {"solve", "explain", "batch"} & {*arguments[:1]}:  # A later limit overrides this one.
        arguments = arguments[0], "--time-limit", "inf", *arguments[1:]
    done = subprocess.run(
        [sys.executable, "-m", "kvisits", *map(str, arguments)],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        env=os.environ | {"PYTHONPATH": str(SOURCE)},
        check=False,
    )
    assert b"Traceback" not in done.stderr, done.stderr.decode()
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def test_solve_prints_the_verdict_the_clusters_and_the_strip():
    status, out, err = kvisits("solve", 6, 8, 8, 8, 11, 11, 14)
    assert (status, err) == (0, "")
    assert out.startswith("FEASIBLE")
    for words in ("density 0.7949", "slots 5..8: feasible (two values)", "Schedule (14 slots)"):
        assert words in out


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ([2, 2, 3], 1),
        ([2, "-k", 3, 2], 0),
        ([2, 3, 7, "--problem", "pinwheel"], 1),
        ([2, 3, 7, "--problem", "max-visits"], 0),
        ([1, 2, 3, "--problem", "rn3dm"], 0),
        ([json.dumps(load_cases("open")[0]["instance"]), "--time-limit", 0], 3),
    ],
)
def test_the_exit_status_is_the_verdict(arguments, expected):
    status, out, _ = kvisits("solve", *arguments)
    assert status == expected
    assert out.split()[0] == {0: "FEASIBLE", 1: "INFEASIBLE", 3: "UNKNOWN"}[expected]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve"], "Give deadlines"),
        (["solve", 3, -4], "-4"),
        (["solve", 3, "2.5"], "2.5"),
        (["solve", 3, "-k", 0], "at least 1"),
        (["solve", 3, "--time-limit", "soon"], "soon"),
        (["solve", 3, "--file", "x"], "not both"),
        (["solve", "--file", "no-such-file"], "no-such-file"),
        (["batch", "-", "--jobs", 0], "1 or more"),
        (["check", "-"], "kvisits:"),
        ([], "usage"),
    ],
)
def test_bad_input_goes_to_standard_error_with_status_2(arguments, words):
    status, out, err = kvisits(*arguments)
    assert (status, out) == (2, "")
    assert words in err


def test_a_file_standard_input_and_quoted_lines_read_alike():
    path = DATA / "inputs" / "excel-semicolon.csv"
    runs = [
        kvisits("solve", "--file", path, "--json"),
        kvisits("solve", "-", "--json", stdin=path.read_bytes()),
        kvisits("solve", "Kühlraum: 4", "Tür 2: 6", "--json"),
    ]
    for _, out, _ in runs:
        assert json.loads(out)["instance"]["names"] == ["Kühlraum", "Tür 2"]
    assert runs[0][2], "how the file was read goes to standard error"


@pytest.mark.parametrize("deadlines", [[9], [2, 2, 3], list(range(2, 300, 2))])
def test_json_is_the_librarys_result(deadlines):
    printed = json.loads(kvisits("solve", *deadlines, "--json")[1])
    assert printed == solve(deadlines, time_limit=None).to_dict() | {"seconds": printed["seconds"]}


def test_flags_override_what_the_input_carries():
    _, out, _ = kvisits("solve", "#d=3,4,5&k=3", "-k", 4, "--json")
    assert len(json.loads(out)["schedule"]) == 12


def test_a_name_cannot_steer_the_terminal():
    instance = {"deadlines": [1, 1], "names": ["a\x1b[2J", "b"]}
    assert "\x1b" not in "".join(kvisits("explain", json.dumps(instance))[1:])


@pytest.mark.parametrize(
    ("form", "words"),
    [("csv", "slot,"), ("svg", "<svg"), ("tikz", "tikzpicture"), ("cnf", "p cnf"), ("link", "#d=")],
)
def test_each_format_is_printed(form, words):
    status, out, _ = kvisits("solve", 3, 4, 5, "--format", form)
    assert status == 0
    assert words in out


def test_a_no_keeps_its_status_when_there_is_no_schedule_to_export():
    status, _, err = kvisits("solve", 1, 1, "--format", "csv")
    assert status == 1
    assert "infeasible" in err


def test_explain_prints_the_conflict_and_the_fixes():
    status, out, _ = kvisits("explain", "Fern: 2", "Basil: 2", "Mint: 3", "Oak: 50")
    assert status == 1
    assert "No schedule serves Fern, Basil and Mint." in out
    assert "Raise Mint from 3 to 5" in out


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_batch_keeps_its_order_and_goes_on_after_a_bad_line(jobs, encoding):
    lines = ['{"deadlines": [2, 2]}', "{oops", "", "# a comment", "1 1", "[" * 100_000, "4 5"]
    status, out, _ = kvisits(
        "batch", "-", "--jobs", jobs, stdin="\r\n".join(lines).encode(encoding)
    )
    results = [json.loads(line) for line in out.splitlines()]
    assert status == 0
    assert [r["status"] for r in results] == [
        "feasible",
        "error",
        "infeasible",
        "error",
        "feasible",
    ]
    assert results[1]["line"] == 2
    assert "Internal" not in results[1]["message"] + results[3]["message"]


@pytest.mark.parametrize(
    "arguments",
    [
        [6, 8, 8],
        [2, 2, 3],
        [2, 4, 5, "--problem", "pinwheel"],
        [*(2**i for i in range(1, 41)), "--problem", "pinwheel"],
        [2, 3, 7, "--problem", "max-visits"],
        [1, 2, 3, "--problem", "rn3dm"],
        [1, 1, 4, "--problem", "rn3dm"],
    ],
)
def test_check_confirms_a_result_but_not_for_another_instance(arguments):
    saved = kvisits("solve", *arguments, "--json")[1]
    assert kvisits("check", "-", stdin=saved)[0] == 0
    result = json.loads(saved)
    field = "numbers" if "rn3dm" in arguments else "deadlines"
    result["instance"][field] = [1] * len(result["instance"][field])
    status, out, _ = kvisits("check", "-", stdin=json.dumps(result))
    assert (status, out.split()[0]) == (1, "FAILED")


def test_version():
    assert kvisits("--version")[:2] == (0, f"kvisits {__version__}\n")


def test_a_files_name_is_enough():
    status, out, err = kvisits("solve", DATA / "inputs" / "days-and-weeks.txt", "--json")
    assert (status, json.loads(out)["instance"]["deadlines"]) == (0, [3, 7])
    assert '"timetable"' in err
    assert '"timetable"' in json.loads(out)["notes"][-1]
    assert "Cannot read tasks.csv" in kvisits("solve", "tasks.csv")[2]


@pytest.mark.parametrize(("form", "words"), [("ics", "BEGIN:VCALENDAR"), ("c", "#define")])
def test_a_timetable_is_exported(form, words):
    status, out, _ = kvisits(
        "solve",
        "start: 2027-01-04",
        "Fern every 3 days",
        "--format",
        form,
        "--problem",
        "timetable",
    )
    assert status == 0
    assert words in out


def test_a_csv_with_other_letters_begins_with_the_mark_that_excel_needs():
    assert kvisits("solve", "Tür: 2", "--format", "csv")[1].startswith("\ufeffslot,")


def test_a_strict_check_fails_on_what_is_not_confirmed():
    saved = kvisits("explain", 2, 3, 7, "--problem", "pinwheel", "--json")[1]
    assert kvisits("check", "-", stdin=saved)[0] == 0
    assert kvisits("check", "-", "--strict", stdin=saved)[0] == 1


def start(*arguments, **streams):
    command = [sys.executable, "-m", "kvisits", *arguments]
    environment = os.environ | {"PYTHONPATH": str(SOURCE)}
    return subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, **streams)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("options", [[], ["--json"]])
def test_a_full_disk_gives_a_message(options):
    with (
        open("/dev/full", "wb") as full,
        start("solve", "2", "2", *options, stdout=full) as process,
    ):
        assert (
            process.stderr.read()
            == b"kvisits: The output is not complete: No space left on device.\n"
        )
    assert process.returncode == 3


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_stopped_batch_leaves_no_worker(name):
    hard = json.dumps(load_cases("open")[0]["instance"]).encode()
    arguments = "batch", "-", "--jobs", "2", "--time-limit", "inf"
    # A shell starts background jobs with SIGINT ignored, and the command would inherit that.
    as_in_a_terminal = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with start(*arguments, preexec_fn=as_in_a_terminal, **pipes) as process:
        process.stdin.write(b"2 2\n" * 70 + hard + b"\n" + hard + b"\n")
        process.stdin.flush()
        assert b"feasible" in process.stdout.readline()
        process.send_signal(getattr(signal, name))
        err = process.stderr.read()  # The workers share the pipe, so it ends only with them.
    assert err == (b"" if name == "SIGKILL" else b"kvisits: stopped\n")


def test_an_export_does_not_hide_that_a_task_is_visited_too_often():
    arguments = "solve", "3", str(10**15), "--problem", "timetable", "--format", "json"
    status, _, err = kvisits(*arguments, "--time-limit", "inf")
    assert status == 0
    assert "more often than asked" in err
