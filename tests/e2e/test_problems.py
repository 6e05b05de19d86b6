"""Each problem of the paper, from a link."""

import pytest
from playwright.sync_api import expect

from kvisits.model.problems import PROBLEMS
from kvisits.read.detect import read
from kvisits.write.link import write_fragment

CASES = [
    ("k-visits", "k = 1\n1 2 3", "feasible", "Feasible for 1 visit"),
    ("k-visits", "k = 3\n3 4 5 7", "feasible", "12 slots"),
    ("k-visits", "k = 3\n2 2 3", "infeasible", "Infeasible"),
    ("var-k-visits", "2 2 5\n3 4 2\n4 4 3", "feasible", "9 slots"),
    ("pinwheel", "2 4 5", "feasible", "density 0.95"),
    ("pinwheel", "9x9", "feasible", "density exactly 1"),
    ("pinwheel", "2 3 100", "infeasible", "Infeasible"),
    ("threshold-pinwheel", "2 4 3\n3 4 2\n6 2 1", "feasible", "schedule checked"),
    ("max-visits", "2 3 7", "feasible", "Maximum: 4 visits"),
    ("max-visits", "2 4 4", "feasible", "for ever"),
    ("position-matching", "6 7 8 8 15 15 targets: 12 13 14 15 20 28", "feasible", "checked"),
    ("position-matching", "2 2 targets: 4 5", "infeasible", "Infeasible"),
    ("in3dm", "1 3 3 5 targets: 4 5 6 7", "feasible", "matching checked"),
    ("rn3dm", "2 3 5 6", "feasible", "matching checked"),
    ("rn3dm", "1 9", "infeasible", "Infeasible"),
]


def link(problem, text):
    return write_fragment(read(text, problem).instance)


@pytest.mark.parametrize(("problem", "text", "status", "words"), CASES)
def test_a_problem_from_a_link(app, problem, text, status, words):
    assert app.follow(link(problem, text)) == status
    expect(app.page.locator("#problem")).to_have_value(problem)
    expect(app.verdict).to_contain_text(words)
    expect(app.clusters).to_have_count(0)
    expect(app.page.locator("#steps li").first).to_be_visible()
    matches = PROBLEMS[problem].answer == "matching"
    expect(app.strip).to_be_visible(visible=status == "feasible" and not matches)
    expect(app.page.locator("#matching")).to_be_visible(visible=matches)


def test_a_maximum_may_be_zero(hosted):
    assert hosted.follow("#problem=max-visits&d=1,1") == "feasible"
    expect(hosted.verdict).to_contain_text("Maximum: 0 visits")


@pytest.mark.parametrize("problem", PROBLEMS)
def test_each_problem_has_an_example_that_solves(hosted, problem):
    hosted.page.select_option("#problem", problem)
    hosted.button("Show an example").click()
    assert hosted.status() == "feasible"
    assert read(hosted.fragment).instance.problem == problem


def test_the_controls_win_over_a_text_that_names_its_own_problem(hosted):
    assert hosted.enter('{"deadlines": [2, 3, 7], "k": 4}') == "feasible"
    expect(hosted.page.locator("#k")).to_have_value("4")
    hosted.page.fill("#k", "5")
    assert hosted.status() == "infeasible"
    assert hosted.fragment == "#d=2,3,7&k=5"


@pytest.mark.parametrize(("text", "status"), [("2 3 5 6", "feasible"), ("1 9", "infeasible")])
def test_each_step_of_the_chain_opens_with_the_same_answer(hosted, text, status):
    hosted.follow(link("rn3dm", text))
    for step, problem in enumerate(("in3dm", "position-matching", "k-visits")):
        hosted.page.locator("#steps a").nth(step).click()
        expect(hosted.page.locator("#problem")).to_have_value(problem)
        assert hosted.status() == status
        hosted.page.go_back()
        expect(hosted.input).to_have_value(text)
        hosted.status()


@pytest.mark.parametrize("name", ["Var-k-Visits", "Threshold Pinwheel"])
def test_two_visits_reduces_onwards(hosted, name):
    hosted.page.get_by_text("Reduce it to").click()
    hosted.page.get_by_role("link", name=name).click()
    expect(hosted.page.locator("#problem :checked")).to_have_text(name)
    assert hosted.status() == "feasible"


def test_any_window_of_a_huge_cycle(hosted):
    assert hosted.load_example("A cycle too long to write") == "feasible"
    expect(hosted.page.locator("#schedule-note")).to_contain_text("A rule gives any part")
    hosted.page.fill("#go-slot", "123,456,789,012,345,678,901")
    hosted.button("Go", exact=True).click()
    expect(hosted.detail).to_contain_text("Slot 123,456,789,012,345,678,901: Task")
    hosted.button("Later", exact=True).click()
    expect(hosted.page.locator("#schedule-note")).to_contain_text("123,456,789,012,345,680,801")
