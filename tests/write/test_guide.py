"""The examples in the guide to timetables do what it says."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

import kvisits
from kvisits.write.exports import export
from tests.write.results import solve

GUIDE = (Path(__file__).parents[2] / "docs" / "timetables.md").read_text(encoding="utf-8")
PLANTS, CHORES, BUS = re.findall(r"```text\n(.*?)```", GUIDE, re.DOTALL)


def test_the_plants_go_into_a_calendar():
    assert "SUMMARY:Fern" in export(solve(PLANTS), "ics")


def test_the_chores_get_the_fixes_shown():
    shown = re.search(r"```\n(Conflict.*?)\n```", GUIDE, re.DOTALL)[1]
    assert shown in str(kvisits.explain(CHORES, time_limit=None))


@pytest.mark.skipif(not shutil.which("cc"), reason="needs cc")
def test_the_firmware_compiles(tmp_path):
    (tmp_path / "schedule.h").write_text(export(solve(BUS), "c"))
    (tmp_path / "tick.c").write_text(re.search(r"```c\n(.*?)```", GUIDE, re.DOTALL)[1])
    subprocess.run(["cc", "-Wall", "-Wextra", "-Werror", "-c", "tick.c"], cwd=tmp_path, check=True)
    assert (tmp_path / "tick.o").exists()
