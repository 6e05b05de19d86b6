"""Solving, editing, stopping and going on."""

import re

import pytest
from playwright.sync_api import expect

from tests.e2e.harness import App
from tests.e2e.instances import ENDLESS


def start_endless(app):
    app.page.evaluate("(fragment) => { location.hash = fragment; }", ENDLESS)
    expect(app.verdict).to_contain_text("searched")


def test_a_newcomer_sees_a_solved_example(browser, address):
    with App(browser, address) as app:
        assert app.open() == "feasible"
        expect(app.input).to_have_value("4 5 6 7 8 8 10 10 11 15 22 23")
        for words in ("density 1.46", "method:", "For ever: no"):
            expect(app.verdict).to_contain_text(words)
        expect(app.clusters).to_have_count(3)
        expect(app.strip).to_be_visible()
        assert app.fragment == "#d=4,5,6,7,8,8,10,10,11,15,22,23"
        assert app.faults == []
        assert [url for url in app.requests if not url.startswith(("data:", "blob:"))] == [address]


def test_editing_solves_again(app):
    assert app.enter("2 4 6 8") == "feasible"
    expect(app.clusters).to_have_count(4)
    app.input.press_sequentially(" 10")
    assert app.status() == "feasible"
    expect(app.clusters).to_have_count(5)


def test_an_old_answer_is_withdrawn_in_the_very_event_of_an_edit(hosted):
    seen = hosted.input.evaluate(
        """(box) => {
          box.value = "1 1";
          box.dispatchEvent(new Event("input"));
          const verdict = document.querySelector("#verdict");
          return [verdict.dataset.status, verdict.innerText.includes("Feasible"),
            document.querySelector("#views").inert, document.querySelector("#copy-link").disabled];
        }"""
    )
    assert seen == ["solving", False, True, True]
    assert hosted.status() == "infeasible"


def test_a_no_shows_the_failing_cluster_with_its_reason(app):
    assert app.enter("3 3 4 4 9 10") == "infeasible"
    expect(app.strip).to_be_hidden()
    statuses = [cluster.get_attribute("data-status") for cluster in app.clusters.all()]
    assert statuses == ["infeasible", "feasible"]
    expect(app.clusters.first.locator(".why")).to_contain_text("due")


def test_bad_input_gets_line_text_and_cause_and_stays(app):
    assert app.enter("6 8\n2.5 9") == "error"
    expect(app.error).to_contain_text(re.compile(r"line 2.*2\.5.*whole", re.IGNORECASE))
    expect(app.input).to_have_value("6 8\n2.5 9")
    expect(app.strip).to_be_hidden()
    expect(app.clusters).to_have_count(0)
    app.button("Show me").click()
    selected = app.input.evaluate("(b) => b.value.slice(b.selectionStart, b.selectionEnd)")
    assert selected == "2.5 9"
    assert app.enter("6 8") == "feasible"
    expect(app.error).to_be_hidden()


def test_stop_then_a_new_solve(app):
    start_endless(app)
    app.stop.click()
    assert app.status() == "unknown"
    expect(app.verdict).to_contain_text("stopped")
    expect(app.stop).to_be_hidden()
    assert app.enter("2 4 4") == "feasible"


def test_typing_takes_over_from_a_running_search(hosted):
    start_endless(hosted)
    assert hosted.enter("2 2 2") == "infeasible"


def test_running_longer_goes_on_with_the_same_search(hosted):
    hosted.set_time_limit(0.3)
    assert hosted.follow(ENDLESS) == "unknown"
    expect(hosted.verdict).to_contain_text("time limit")
    hosted.button("Run 0.9 s longer").click()
    assert hosted.status() == "unknown"
    expect(hosted.button("Run 2.7 s longer")).to_be_visible()
    # A search begun afresh would report only its own 0.9 s.
    assert float(re.search(r"([\d.]+) s\n", hosted.verdict.inner_text())[1]) >= 1.2


@pytest.mark.parametrize(
    ("text", "status", "meanwhile"),
    [
        ("problem: timetable\n3 5 7 11", "feasible", "Still looking for a better one"),
        ("problem: pinwheel\n3 4 5 7 41", "infeasible", "proof that others can check is on its"),
    ],
)
def test_a_settled_answer_is_shown_while_it_is_still_refined(hosted, text, status, meanwhile):
    # Make each request one step, and hold back all that follow the first settled answer.
    hosted.page.evaluate(
        """() => {
          const worker = workers.at(-1);
          const send = worker.postMessage.bind(worker);
          let held = null;
          worker.postMessage = (message) => {
            if (message.name !== "advance") send(message);
            else if (document.querySelector("#verdict").dataset.search) held = message;
            else send({ ...message, given: { seconds: 0 } });
          };
          window.release = () => { delete worker.postMessage; if (held) send(held); };
        }"""
    )
    try:
        assert hosted.enter(text) == status
        expect(hosted.verdict).to_contain_text(meanwhile)
    finally:
        hosted.page.evaluate("() => release()")
    expect(hosted.verdict).to_have_attribute("data-search", "done")
    expect(hosted.verdict).to_contain_text("checked")
    expect(hosted.stop).to_be_hidden()


def test_a_stuck_python_is_replaced_on_stop_and_on_new_input(hosted):
    def get_stuck(text):
        hosted.page.evaluate("() => { window.unheard = 'advance'; window.swallowed = false; }")
        hosted.input.fill(text)
        hosted.page.wait_for_function("() => window.swallowed")
        hosted.page.evaluate("() => { window.unheard = null; }")

    before = hosted.page.evaluate("() => workers.length")
    get_stuck("3 3 3")
    hosted.stop.click()
    assert hosted.status() == "unknown"
    hosted.button("Start again").click()
    assert hosted.status() == "feasible"
    get_stuck("4 4 4")
    assert hosted.enter("1 1") == "infeasible"
    assert hosted.page.evaluate("() => workers.length") >= before + 2


def test_a_stuck_python_cannot_outlast_the_time_limit(browser, addresses):
    with App(browser, addresses["http"]) as app:
        app.page.clock.install()
        app.open()
        app.page.evaluate("() => { window.unheard = 'advance'; }")
        app.input.fill("3 3 3")
        app.page.wait_for_function("() => window.swallowed")
        app.page.clock.fast_forward("01:00")
        assert app.status() == "unknown"
        expect(app.verdict).to_contain_text("time limit")
