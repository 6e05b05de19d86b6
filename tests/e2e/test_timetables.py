"""Timetables: from typed tasks to an agenda, a calendar and the fixes for a no."""

import json
from datetime import date, timedelta
from itertools import pairwise

import icalendar
import pytest
import recurring_ical_events
from playwright.sync_api import expect

from tests.e2e.harness import App

WEEKDAYS = "start: 2027-01-04\nclosed: Sat Sun\nper slot: 2\nFern every 3 days\nBins every 7 days"
CROWDED = "# the bus\nslot: 10 ms\nRPM @ 50 Hz\nOil every 25 ms\nFuel every 50 ms"


def final(app):
    """Wait until the search has stopped improving its answer, and return its status."""
    expect(app.verdict).to_have_attribute("data-search", "done")
    return app.status()


def test_from_typed_plants_to_a_calendar_on_a_phone(browser, addresses):
    phone = {"viewport": {"width": 390, "height": 700}, "has_touch": True, "is_mobile": True}
    with App(browser, addresses["http"], **phone) as app:
        app.open()
        app.enter("Fern every 7 days\nCactus every 30 days")
        expect(app.page.locator("#problem")).to_have_value("timetable")
        app.button("Sat").tap()
        app.button("Sun").tap()
        expect(app.page.locator(".agenda li").first).to_contain_text("Week 1")
        assert final(app) == "feasible"
        assert app.page.evaluate("() => document.documentElement.scrollWidth") == 390
        with app.page.expect_download() as caught:
            app.button("Add to calendar").tap()
        assert caught.value.suggested_filename == "k-visits.ics"
        calendar = icalendar.Calendar.from_ical(caught.value.path().read_bytes())
        start = date.fromisoformat(app.page.get_by_label("Start", exact=True).input_value())
        events = recurring_ical_events.of(calendar).between(start, start + timedelta(365))
        for name, deadline in ("Fern", 7), ("Cactus", 30):
            days = sorted(event["DTSTART"].dt for event in events if event["SUMMARY"] == name)
            assert 365 // deadline <= len(days) <= 1.25 * 365 / deadline
            assert all((b - a).days <= deadline for a, b in pairwise(days))
            assert all(day.weekday() < 5 for day in days)
        first = min(event["DTSTART"].dt for event in events)
        expect(app.page.locator(".agenda p").first).to_contain_text(f"{first:%a} {first.day} ")
        assert app.faults == []


def test_the_text_tells_the_problem_until_one_is_chosen(hosted):
    problem, controls = hosted.page.locator("#problem"), hosted.page.get_by_label("Slot length")
    hosted.enter("Fern every 3 days\nIvy every 5 days")
    expect(problem).to_have_value("timetable")
    expect(controls).to_be_visible()
    hosted.enter("3 5")
    expect(problem).to_have_value("k-visits")
    expect(controls).to_be_hidden()
    problem.select_option("pinwheel")
    hosted.enter("Fern every 3 days\nIvy every 5 days")
    expect(problem).to_have_value("pinwheel")


@pytest.mark.parametrize("problem", ["k-visits", "pinwheel"])
def test_a_link_keeps_the_problem_that_was_chosen(hosted, problem):
    hosted.enter("Fern every 3 days\nIvy every 5 days")
    hosted.page.select_option("#problem", problem)
    hosted.status()
    link = hosted.fragment
    hosted.follow("#d=3,3")
    hosted.follow(link)
    hosted.input.press("End")
    hosted.input.press("Enter")
    assert hosted.status() == "feasible"
    expect(hosted.page.locator("#problem")).to_have_value(problem)


def test_plants_under_pinwheel_are_pointed_to_a_timetable(hosted):
    hosted.enter("problem: pinwheel\n# mine\nFern every 7 days\nCactus every 30 days")
    expect(hosted.page.locator("#reading")).not_to_contain_text("fills every slot")
    hosted.button("Open as Timetable").click()
    expect(hosted.page.locator("#timetable")).to_be_visible()
    expect(hosted.input).to_have_value("# mine\nFern every 7 days\nCactus every 30 days")


def test_the_controls_and_the_text_follow_each_other(hosted):
    hosted.enter(f"# mine\n{WEEKDAYS}")
    expect(hosted.page.get_by_label("Visits per slot")).to_have_value("2")
    expect(hosted.page.get_by_label("Start", exact=True)).to_have_value("2027-01-04")
    expect(hosted.page.locator("#closed [aria-pressed=true]")).to_have_text(["Sat", "Sun"])
    hosted.page.get_by_label("Visits per slot").fill("3")
    hosted.page.get_by_label("Start", exact=True).fill("2027-02-01")
    hosted.button("Sat").click()
    changed = WEEKDAYS.replace("01-04", "02-01").replace("Sat ", "").replace(": 2\n", ": 3\n")
    expect(hosted.input).to_have_value(f"# mine\n{changed}")
    hosted.page.get_by_label("Slot length").fill("12 h")
    expect(hosted.page.locator("#reading")).to_contain_text("slots of 12 h")


def test_the_controls_follow_a_text_that_is_refused(hosted):
    hosted.enter(WEEKDAYS)
    assert hosted.enter("closed: Mon\nFern every") == "error"
    expect(hosted.page.locator("#closed [aria-pressed=true]")).to_have_text(["Mon"])
    expect(hosted.page.get_by_label("Visits per slot")).to_have_value("")
    expect(hosted.page.get_by_label("Start", exact=True)).to_have_value("")


def test_times_that_lack_a_slot_get_the_control_for_it(hosted):
    assert hosted.enter("Gate every 30 min\nRoof every 4 hours") == "error"
    hosted.page.get_by_label("Slot length").fill("15 min")
    assert hosted.status() == "feasible"


def test_a_control_writes_nothing_that_would_be_read_as_a_task(hosted):
    hosted.enter(WEEKDAYS)
    hosted.page.get_by_label("Visits per slot").fill("each")
    expect(hosted.error).to_contain_text('"each" cannot be')
    expect(hosted.input).to_have_value(WEEKDAYS)
    assert hosted.enter(f"{WEEKDAYS}\nIvy every 9 days") == "feasible"


def test_the_reading_and_the_conflict_give_each_limit_once(hosted):
    text = "Fern every 2 days, takes 2 days\nBins exactly every 7 days\nDepot every 3 to 4 weeks"
    assert hosted.enter(text) == "infeasible"
    expect(hosted.page.locator("#reading td:last-child")).to_have_text(
        ["2 days takes 2 days", "exactly 7 days", "28 days least gap 21 days"], use_inner_text=True
    )
    expect(hosted.page.locator("#fixes .chip").first).to_have_text("Fern 2 days, takes 2 days")
    expect(hosted.page.locator(".notes")).to_contain_text('set "Slot length"')


def test_a_file_waits_for_the_search_and_one_cut_short_says_so(hosted):
    # Each slice of the search is one step, and the one after the first timetable is held back.
    hosted.page.evaluate(
        """() => {
          const worker = workers.at(-1);
          worker.postMessage = (message) => {
            const send = () => Worker.prototype.postMessage.call(worker, message);
            if (message.name !== "advance") return send();
            message.given.seconds = 0;
            if (document.querySelector("#verdict").dataset.search !== "running") return send();
            window.release = send;
            delete worker.postMessage;
          };
          const stop = document.querySelector("#stop");
          stop.addEventListener("click", () => release(), { once: true });
        }"""
    )
    hosted.enter("problem: timetable\n" + " ".join(map(str, range(23, 50, 2))))
    hosted.button("Export").click()
    hosted.page.locator("#exports .item", has_text="JSON").first.click()
    expect(hosted.page.locator("#toast")).to_contain_text("when the search ends")
    with hosted.page.expect_download() as caught:
        hosted.stop.click()
    length = json.loads(caught.value.path().read_bytes())["timetable"]["length"]
    expect(hosted.verdict).to_contain_text(f"{length:,} slots")
    expect(hosted.verdict).to_contain_text("may differ")


def test_the_answer_has_asked_and_gets_then_the_agenda_then_the_strip(hosted):
    hosted.enter(f"{WEEKDAYS}\nAudit every 28 days, takes 2 days")
    assert final(hosted) == "feasible"
    card = hosted.page.locator("#timetable")
    cells = card.locator("tbody tr").nth(1).locator("th, td")
    expect(cells).to_have_text(["Bins", "at least every 7 days", "every 7 days"])
    expect(card).to_contain_text("In use:")
    timetable = json.loads(hosted.download("JSON")[1])["timetable"]
    slots = sorted({slot for starts in timetable["starts"] for slot in starts})
    days = [date(2027, 1, 3) + timedelta(slot) for slot in slots]
    labels = card.locator(".agenda p > :first-child")
    expect(labels).to_have_text([f"{day:%a} {day.day} {day:%b}:" for day in days])

    def detail(slot):
        canvas = hosted.strip.locator("canvas")
        for key in ["Home", *["ArrowRight"] * (slot - 1)]:
            canvas.press(key)
        return hosted.detail

    expect(detail(6)).to_have_text("Slot 6 (Sat 9 Jan) is closed.")
    hosted.page.emulate_media(media="print")
    expect(labels.last).to_be_visible()


def test_the_strip_has_idle_slots_and_long_visits(hosted):
    hosted.enter("slot: 1 day\nAudit exactly every 3 days, takes 2 days")
    final(hosted)
    said = []
    for key in ("Home", "ArrowRight", "ArrowRight"):
        hosted.strip.locator("canvas").press(key)
        said.append(hosted.detail.inner_text())
    assert sum("It takes 2 days" in each for each in said) == 2
    assert sum("is idle" in each for each in said) == 1


def test_my_timetable_is_judged_and_drawn(hosted):
    said = hosted.page.locator("#own-verdict")
    hosted.enter(WEEKDAYS)
    final(hosted)
    hosted.button("Copy as text").click()
    expect(hosted.page.locator("#toast")).to_contain_text("Copied the slots")
    hosted.page.get_by_text("Check my schedule").click()
    hosted.page.fill("#own-text", hosted.page.evaluate("() => navigator.clipboard.readText()"))
    expect(said).to_contain_text("Your schedule works")
    hosted.page.fill("#own-text", "cycle: 7\nFern: 1 5\nBins: 2")
    expect(said).to_contain_text("Your schedule fails")
    expect(said).to_contain_text("Fern")
    expect(hosted.page.locator("#schedule-title")).to_have_text("Your schedule")
    expect(hosted.page.locator("#timetable")).to_be_hidden()


@pytest.mark.parametrize("fix", ["Allow 2 visits per slot", "Use slots of", "Let Oil wait"])
def test_each_kind_of_fix_is_one_click_and_keeps_the_rest_of_the_text(hosted, fix):
    assert hosted.enter(CROWDED) == "infeasible"
    hosted.button(fix).click()
    expect(hosted.input).not_to_have_value(CROWDED)
    assert hosted.status() == "feasible"
    before, after = (set(text.split("\n")) for text in (CROWDED, hosted.input.input_value()))
    assert len(after - before) == 1
    assert len(before - after) <= 1


def test_a_no_says_when_the_slot_was_a_guess(hosted):
    assert hosted.enter("A every 1 s\nB every 2 s\nC every 2 s") == "infeasible"
    expect(hosted.page.locator("#verdict-reason")).to_contain_text("guess")


@pytest.mark.parametrize(
    ("title", "export", "file", "words"),
    [
        ("plants on weekdays", "Calendar", "k-visits.ics", b"RRULE"),
        ("Polling sensors", "C header", "k-visits.h", b"Wheel speed FL"),
    ],
)
def test_the_two_examples_and_their_exports(hosted, title, export, file, words):
    hosted.load_example(title)
    assert final(hosted) == "feasible"
    name, data = hosted.download(export)
    assert name == file
    assert words in data
