"""What the page says is true as a newcomer reads it."""

import re

import pytest
from playwright.sync_api import expect

from tests.e2e.instances import ENDLESS


def test_the_reason_for_a_no_agrees_with_the_conflict(hosted):
    assert hosted.enter("2 2 3") == "infeasible"
    expect(hosted.page.locator("#fixes .chip .name")).to_have_text(["Task 1", "Task 2", "Task 3"])
    expect(hosted.page.locator("#verdict-reason")).to_contain_text("1, 2 and 3")
    expect(hosted.verdict).not_to_contain_text("Tasks 1 and 2 cannot")


@pytest.mark.parametrize(
    ("text", "words"),
    [("2 2 3", "These 3 tasks conflict"), ("3 4 4 4 7 12", "These 4 tasks already conflict")],
)
def test_a_conflict_says_when_it_has_fewer_tasks_than_the_reason(hosted, text, words):
    hosted.enter(text)
    expect(hosted.page.locator("#fixes")).to_contain_text(words)


def test_a_crowd_is_not_blamed_on_one_task(hosted):
    assert hosted.enter("1..1000") == "infeasible"
    expect(hosted.page.locator("#verdict-reason")).to_contain_text(re.compile("tasks", re.I))


@pytest.mark.parametrize("text", ["2 2 3", "problem: position-matching\n2 2\ntargets: 4 5"])
def test_a_no_is_drawn_with_the_sum_that_falls_short(hosted, text):
    assert hosted.enter(text) == "infeasible"
    short = hosted.page.locator("[data-triple].short").last
    expect(short).to_be_visible()
    deadline, position, target = map(int, short.locator(".node").all_text_contents())
    assert short.locator(".sum").all_text_contents() == [
        f"{deadline} + {position} = {deadline + position}",
        f"{target - deadline - position} short",
    ]


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [("2 4 4", "feasible", "For ever: yes"), ("2 3 14", "infeasible", r"no\. .* for \d+ visits")],
)
def test_a_finite_yes_says_whether_it_holds_for_ever(hosted, text, status, words):
    assert hosted.enter(text) == "feasible"
    expect(hosted.verdict).to_contain_text("Feasible for 2 visits")
    expect(hosted.page.get_by_test_id("for-ever")).to_contain_text(re.compile(words))
    hosted.button("Open as Pinwheel").click()
    expect(hosted.page.locator("#problem")).to_have_value("pinwheel")
    assert hosted.status() == status


def test_for_ever_may_be_not_known(hosted):
    hosted.set_time_limit(0.5)
    assert hosted.follow(ENDLESS.replace("problem=pinwheel", "k=1")) == "feasible"
    expect(hosted.page.get_by_test_id("for-ever")).to_contain_text("For ever: not known")


def test_the_verdict_does_not_wait_for_for_ever(hosted):
    hosted.page.evaluate("() => { window.unheard = 'outlook'; }")
    assert hosted.enter("2 3 14") == "feasible"
    expect(hosted.strip).to_be_visible()
    expect(hosted.page.get_by_test_id("for-ever")).to_contain_text("Checking")


def test_no_search_bound_is_ever_offered_as_a_fix(hosted):
    hosted.page.evaluate(
        """() => {
          const card = document.querySelector("#fixes");
          window.offered = "";
          new MutationObserver(() => { offered += card.textContent; })
            .observe(card, { childList: true });
        }"""
    )
    assert hosted.follow("#problem=pinwheel&d=4,5,6,7,8,9") == "infeasible"
    expect(hosted.page.get_by_test_id("fix").first).to_be_visible()
    expect(hosted.page.locator("#fixes")).not_to_contain_text("Still looking")
    assert not re.search(r"\d,\d\d\d", hosted.page.evaluate("() => offered"))


def test_each_verdict_and_export_says_whose_schedule_it_is_about(hosted):
    title = hosted.page.locator("#schedule-title")
    hosted.page.get_by_text("Check my schedule").click()
    expect(title).to_have_text("The solver's schedule")
    hosted.page.fill("#own-text", "7 7 6 6 5 5 4 4 3 3 2 2 1 1")
    expect(title).to_have_text("Your schedule")
    expect(hosted.verdict).to_contain_text("solver's schedule checked")
    expect(hosted.verdict).to_contain_text("Your schedule fails")
    hosted.button("Export").click()
    expect(hosted.page.get_by_text("not your schedule")).to_be_visible()
    hosted.page.keyboard.press("Escape")
    hosted.page.get_by_text("Check my schedule").click()
    expect(hosted.verdict).not_to_contain_text("Your schedule")


def test_deadlines_and_targets_are_read_as_two_lists(hosted):
    hosted.enter("problem: position-matching\n6 7 8\ntargets: 12 13 14")
    lists = hosted.page.locator("#reading .values")
    expect(lists.first.locator("li")).to_have_text(["6", "7", "8"])
    expect(lists.last.locator("li")).to_have_text(["12", "13", "14"])
    expect(hosted.page.locator("#reading tr")).to_have_count(0)


def test_messages_call_a_problem_by_its_title(hosted):
    hosted.enter("1 3 3 5")
    hosted.page.select_option("#problem", "in3dm")
    assert hosted.status() == "error"
    expect(hosted.error).to_contain_text("IN3DM")


def test_an_empty_k_is_called_empty(hosted):
    hosted.page.fill("#k", "")
    assert hosted.status() == "error"
    expect(hosted.error).to_contain_text("Visits (k) is empty")
    expect(hosted.page.locator("#k")).to_have_attribute("aria-invalid", "true")
