"""The page for those who use a keyboard or a screen reader."""

import pytest
from playwright.sync_api import expect

import build
from tests.e2e.instances import ENDLESS, PLANTS

AXE = build.MODULES / "axe-core" / "axe.min.js"


def violations(app):
    if not app.page.evaluate("() => 'axe' in window"):
        app.page.evaluate(AXE.read_text(encoding="utf-8"))
    return app.page.evaluate(
        """async () => {
          const fades = document.querySelector("#views").getAnimations();
          await Promise.allSettled(fades.map((fade) => fade.finished));
          const { violations } = await axe.run({ resultTypes: ["violations"] });
          return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
        }"""
    )


def yes_with_everything_open(app):
    app.enter(f"{PLANTS}\nPalm every 100 days")
    for words in ("Show as a table", "Check my schedule", "Ways to write tasks"):
        app.page.get_by_text(words).click()
    app.page.fill("#own-text", "4 4 3 3 2 2 1 1")
    expect(app.page.locator("#own-verdict")).to_contain_text("was due")
    app.page.locator("#reading tr[data-task='1']").hover()


def timetable(app):
    app.load_example("plants on weekdays")
    app.button("Show the whole cycle").click()


def no_with_fixes(app):
    app.load_example("A no")
    app.button("Raise Task 1").hover()


def unknown_with_a_menu(app):
    app.set_time_limit(0.1)
    app.follow(ENDLESS)
    app.button("Export").click()


def bad_input(app):
    app.enter("3\n2.5")


def chain_on_a_phone(app):
    app.page.set_viewport_size({"width": 360, "height": 700})
    app.enter("problem: rn3dm\n2 3 5 6")


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize(
    "reach",
    [
        yes_with_everything_open,
        timetable,
        no_with_fixes,
        unknown_with_a_menu,
        bad_input,
        chain_on_a_phone,
    ],
)
def test_axe_finds_no_violations(hosted, scheme, reach):
    hosted.page.emulate_media(color_scheme=scheme)
    reach(hosted)
    assert violations(hosted) == []


def test_a_whole_run_by_keyboard(app):
    keys = app.page.keyboard

    def tab_to(target, key="Tab"):
        for _ in range(40):
            keys.press(key)
            if target.evaluate("(element) => element === document.activeElement"):
                return
        pytest.fail(f"The keyboard never reaches {target}")

    app.button("Examples").focus()
    for key in ("Enter", "ArrowDown", "Enter"):
        keys.press(key)
    expect(app.input).to_have_value("4 5 6 7 8 8 10 10 11 15 22 23")

    tab_to(app.input)
    keys.press("Control+a")
    keys.type("3 3 4 4 9 10")
    assert app.status() == "infeasible"
    expect(app.page.get_by_test_id("fix")).to_have_count(4)
    expect(app.page.locator("#fixes")).not_to_contain_text("Still looking")
    tab_to(app.button("Raise Task 3"))
    keys.press("Enter")
    expect(app.input).to_have_value("3 3 5 4 9 10")
    assert app.status() == "feasible"

    tab_to(app.strip.locator("canvas"))
    for key in ("ArrowRight", "ArrowRight", "+"):
        keys.press(key)
    expect(app.detail).to_contain_text("Slot 2:")
    keys.press("End")
    keys.press("ArrowUp")
    expect(app.detail).to_contain_text("Task 5, visit 2")

    tab_to(app.clusters.last.get_by_role("button"))
    for key in ("Enter", "Tab", "ArrowRight"):
        keys.press(key)
    expect(app.clusters.last.locator(".detail")).to_contain_text("Task 5: deadline 9 + position 9")

    tab_to(app.button("Export"), "Shift+Tab")
    with app.page.expect_download() as caught:
        for key in ("Enter", "ArrowDown", "Enter"):
            keys.press(key)
    assert caught.value.suggested_filename == "k-visits.csv"
