"""Conflicts, fixes, and checking one's own schedule."""

from playwright.sync_api import expect

from tests.e2e.instances import PLANTS


def test_a_fix_is_applied_by_one_click_and_can_be_undone(app):
    text = "Pump: 3\nFan: 3\nValve: 4\nLamp: 4\nDoor: 9"
    assert app.enter(text) == "infeasible"
    expect(app.page.locator("#fixes .chip .name")).to_have_text(["Pump", "Fan", "Valve", "Lamp"])
    expect(app.page.locator("#reading .marked")).to_have_count(4)
    expect(app.page.locator("#clusters [data-triple].marked")).to_have_count(4)
    app.button("Raise Fan from 3 to 5").click()
    expect(app.input).to_have_value(text.replace("Fan: 3", "Fan: 5"))
    assert app.status() == "feasible"
    expect(app.page.locator(".marked")).to_have_count(0)
    app.button("Undo").click()
    assert app.status() == "infeasible"
    expect(app.input).to_have_value(text)


def test_the_verdict_does_not_wait_for_the_explanation(hosted):
    hosted.page.evaluate("() => { window.unheard = 'explain'; }")
    assert hosted.enter("2 2 2") == "infeasible"
    expect(hosted.page.locator("#fixes")).to_be_hidden()


def test_a_no_that_no_single_raise_mends_says_so(hosted):
    assert hosted.follow("#problem=pinwheel&d=2,2,2,2") == "infeasible"
    expect(hosted.page.locator("#fixes")).to_contain_text("No single raise is enough")


def test_what_the_time_limit_left_open_is_marked(hosted):
    hosted.set_time_limit(0.5)
    assert hosted.follow("#problem=pinwheel&d=20..80") == "infeasible"
    expect(hosted.button("Keep looking")).to_be_visible()
    expect(hosted.page.locator("#fixes")).to_contain_text("not proved")


def test_my_schedule_is_judged_and_drawn(app):
    said, title = app.page.locator("#own-verdict"), app.page.locator("#schedule-title")
    app.enter(PLANTS)
    app.page.get_by_text("Check my schedule").click()
    app.page.fill("#own-text", "Basil Fern Cactus Cactus Basil Fern")
    expect(said).to_contain_text("Basil was due by slot 4")
    expect(title).to_have_text("Your schedule")
    expect(app.page.locator("#legend")).to_contain_text("overdue")
    app.page.fill("#own-text", "1 2 1 2 3 3")
    expect(said).to_have_attribute("data-status", "feasible")
    app.enter("1 1 1")
    expect(said).to_have_attribute("data-status", "infeasible")
    expect(app.strip).to_be_visible()
    app.enter(PLANTS)
    app.page.fill("#own-text", "Basil Palm")
    expect(said).to_contain_text("Palm")
    expect(title).to_have_text("The solver's schedule")
