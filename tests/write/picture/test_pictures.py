"""The strip as SVG and as TikZ."""

import re
import shutil
import subprocess
from itertools import combinations
from xml.etree import ElementTree

import pytest

from kvisits.model.instance import Instance
from kvisits.model.result import Result
from kvisits.write.exports import export
from kvisits.write.picture.layout import FILE, draw
from kvisits.write.picture.tikz import escape
from tests.cases import instance_of, load_cases
from tests.read.reading import AWKWARD_NAMES
from tests.write.results import JOINED, plants, solve

NAMES = (*AWKWARD_NAMES[:30], "Łódź ß α µ Việt", "^^5cinput --!`", "\\end{document}")
AWKWARD = Instance(deadlines=(99,) * len(NAMES), names=NAMES, slot="50 µs")


def texts(svg):
    root = ElementTree.fromstring(svg)
    assert {node.tag.partition("}")[2] for node in root} <= {
        "title",
        "rect",
        "path",
        "circle",
        "text",
    }
    assert not any(len(node) for node in root)
    return [node.text for node in root if node.text]


def test_every_kind_of_result_draws_itself():
    kinds = {}
    for case in load_cases("small"):
        kinds[case["instance"]["problem"], case.get("status", case.get("max_visits"))] = case
    for case in kinds.values():
        instance = instance_of(case)
        for result in solve(instance), Result(instance, "unknown", "", "Time ran out."):
            assert result.status.capitalize() in texts(result._repr_svg_())
            assert export(result, "tikz").isascii()


def test_the_lanes_show_each_visit_and_deadline_in_its_slot():
    result = solve([6, 8, 8, 8, 11, 11, 14])
    shapes = draw(result, FILE).shapes
    slot_at = {
        shape.x: slot
        for slot, shape in enumerate((s for s in shapes if s.style.startswith("on")), 1)
    }
    lane_at = {shape.y: int(shape.text[5:]) for shape in shapes if shape.text.startswith("task ")}
    dots = [shape for shape in shapes if shape.kind == "dot" and shape.y in lane_at]
    assert sorted((slot_at[dot.x], lane_at[dot.y]) for dot in dots) == list(
        enumerate(result.schedule, 1)
    )
    assert {slot_at[dot.x] for dot in dots if dot.style == "primary"} == {5, 6, 7, 8, 10, 11, 14}
    first_lane = min(lane_at)
    marks = [slot_at[s.x] for s in shapes if s.style == "due" and abs(s.y - first_lane) < 12]
    assert marks == [6, result.schedule.index(1) + 1 + 6]


def test_names_and_times_are_text():
    shown = texts(export(solve(AWKWARD), "svg"))
    assert {"<b>Lobby</b>", "</text><script>", "&amp;", "倉庫", "≤ 99 (4950 µs)"} <= set(shown)


def test_joined_emoji_survive():
    assert set(JOINED) <= set(texts(export(solve([20] * len(JOINED), names=JOINED), "svg")))


def test_the_lines_of_spare_time_do_not_overlap():
    result = Result(Instance("pinwheel", (9, 9)), "feasible", "", "", cycle=[1, 2])
    lines = [s for s in draw(result, FILE).shapes if s.style == "slack" and s.y == s.y2]
    assert len(lines) > 4
    for one, other in combinations(lines, 2):
        assert one.y != other.y or one.x2 < other.x


def test_a_no_marks_its_culprits():
    result = solve([9, 1, 1])
    blamed = [shape.text for shape in draw(result, FILE).shapes if shape.style == "culprit"]
    assert blamed == ["task 2", "task 3"]


@pytest.mark.parametrize(
    ("instance", "part"),
    [
        (Instance(deadlines=(20_000,) * 10_000, names=("x" * 999,) * 10_000), "of 20,000 slots"),
        (Instance(deadlines=(5,) * 10_000), "of 10,000 tasks"),
        (Instance("pinwheel", tuple(2**power for power in range(1, 41))), "Only the first"),
    ],
)
def test_a_large_result_is_drawn_in_part_and_says_so(instance, part):
    result = solve(instance)
    for picture in result._repr_svg_(), export(result, "svg"), export(result, "tikz"):
        assert len(picture) < 600_000
        assert part in picture


def test_a_name_brings_no_command_into_tikz():
    ours = {"ttfamily", "char", "kvisitschar", "L", "ss", "alpha", "mu", "d"}
    for name in NAMES:
        tex = escape(name)
        assert set(re.findall(r"\\([A-Za-z]+)", tex)) <= ours
        assert not re.search(r"(?<!\\)[%#&^~]|\n", tex)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with TikZ")
def test_tikz_compiles_alone_and_inside_a_paper(tmp_path):
    (tmp_path / "strip.tex").write_text(export(solve(AWKWARD), "tikz"))
    (tmp_path / "no.tex").write_text(export(solve([1, 1]), "tikz"))
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}"
        r"\resizebox{\linewidth}{!}{\input{no}}\newpage The end.\end{document}"
    )
    (tmp_path / "plants.tex").write_text(export(plants(), "tikz"))
    for name, pages in ("strip", "(1 page"), ("plants", "(1 page"), ("paper", "(2 pages"):
        command = [
            "pdflatex",
            "-halt-on-error",
            "-no-shell-escape",
            "-interaction=nonstopmode",
            name,
        ]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
        assert pages in run.stdout
