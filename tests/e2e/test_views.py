"""The strip and the clusters, by mouse, touch and keyboard."""

import json
import re

from playwright.sync_api import expect

from tests.e2e.harness import App
from tests.e2e.instances import PLANTS, many_clusters

CELL_ROW = 35


def slot_under(app, x):
    """Point at the row of slots, and return the number of the slot that the page describes."""
    canvas = app.strip.locator("canvas")
    canvas.hover(position={"x": 5, "y": 5})
    canvas.hover(position={"x": x, "y": CELL_ROW})
    return described_slot(app)


def described_slot(app):
    expect(app.detail).to_contain_text(re.compile(r"^Slot \d"))
    return int(re.match(r"Slot ([\d,]+)", app.detail.inner_text())[1].replace(",", ""))


def test_the_table_holds_the_schedule_with_plain_waits(hosted):
    result = json.loads(hosted.download("JSON")[1])
    hosted.page.get_by_text("Show as a table").click()
    rows = hosted.page.locator("#schedule-rows tbody tr")
    expect(rows).to_have_count(14)
    primaries = {slot for cluster in result["clusters"] for slot in cluster["positions"]}
    last = {}
    for slot, task in enumerate(result["schedule"], 1):
        assert rows.nth(slot - 1).locator("th, td").all_inner_texts() == [
            str(slot),
            f"Task {task}",
            f"{1 + (task in last)}, {'primary' if slot in primaries else 'secondary'}",
            str(slot - last.get(task, 0)),
            str(result["instance"]["deadlines"][task - 1]),
        ]
        last[task] = slot


def test_a_matching_is_drawn_with_the_triples_of_the_result(hosted):
    hosted.load_example("first example")
    matching = json.loads(hosted.download("JSON")[1])["clusters"][0]["matching"]
    triples = hosted.clusters.first.locator("[data-triple]")
    expect(triples).to_have_count(9)
    drawn = [list(map(int, each.locator(".node").all_text_contents())) for each in triples.all()]
    assert sorted(drawn) == sorted(matching)


def test_pointing_at_a_task_lights_it_everywhere(hosted):
    picture = "(strip) => strip.querySelector('canvas').toDataURL()"
    before = hosted.strip.evaluate(picture)
    hosted.page.locator("#reading tr[data-task='2']").hover()
    expect(hosted.page.locator("[data-triple].lit")).to_have_attribute("data-task", "2")
    hosted.page.wait_for_function(
        "(before) => document.querySelector('canvas').toDataURL() !== before", arg=before
    )


def test_tasks_that_are_left_for_the_end_are_shown(hosted):
    hosted.enter("2 3 1000000")
    expect(hosted.page.locator(".set-aside .chip")).to_have_text(["Task 3 1,000,000"])


def test_details_have_names_and_real_times(hosted):
    hosted.enter(PLANTS)
    hosted.strip.locator("canvas").press("Home")
    expect(hosted.detail).to_contain_text(re.compile(r"Slot 1 \(1 day\): Basil.*may wait 3 days"))


def test_the_cycle_is_named_and_any_slot_is_in_it(hosted):
    hosted.follow("#problem=pinwheel&d=40x40")
    expect(hosted.page.locator("#schedule-note")).to_have_text(
        "A cycle of 40 slots repeats for ever."
    )
    hosted.page.fill("#go-slot", "4003")
    hosted.page.press("#go-slot", "Enter")
    assert described_slot(hosted) == 3


def test_the_mouse_pans_and_zooms(hosted):
    hosted.enter("800x400")
    mouse = hosted.page.mouse
    first = slot_under(hosted, 600)
    box = hosted.strip.bounding_box()
    mouse.down()
    mouse.move(box["x"] + 200, box["y"] + CELL_ROW, steps=4)
    mouse.up()
    assert slot_under(hosted, 200) == first
    span = slot_under(hosted, 600) - first
    hosted.page.keyboard.down("Control")
    mouse.wheel(0, 300)
    hosted.page.keyboard.up("Control")
    assert slot_under(hosted, 600) - slot_under(hosted, 200) > span
    hosted.button("Fit").click()
    assert slot_under(hosted, box["width"] - 20) > 750


def test_fingers_tap_pan_pinch_and_still_scroll_the_page(browser, addresses):
    phone = {"viewport": {"width": 390, "height": 700}, "has_touch": True, "is_mobile": True}
    with App(browser, addresses["http"], **phone) as app:
        app.open("#d=20,21,22,23,24,25,26,27,28,29,30,31,32,33,34&k=10")
        assert app.page.evaluate("() => document.documentElement.scrollWidth") == 390
        app.strip.scroll_into_view_if_needed()
        screen, y = app.context.new_cdp_session(app.page), app.strip.bounding_box()["y"] + CELL_ROW

        def swipe(*fingers):
            for step in range(6):
                points = [
                    {"id": i, "x": x + dx * step / 5, "y": y + dy * step / 5}
                    for i, (x, dx, dy) in enumerate(fingers)
                ]
                kind = "touchMove" if step else "touchStart"
                screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
            screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

        def tap(x):
            app.strip.locator("canvas").press("Escape")
            app.page.wait_for_timeout(600)  # Or two taps would count as a double tap.
            app.page.touchscreen.tap(x, y)
            return described_slot(app)

        first = tap(320)
        swipe((320, -200, 0))
        assert tap(120) == first
        span = tap(320) - first
        swipe((120, 70, 0), (320, -70, 0))
        assert tap(320) - tap(120) > 2 * span
        scrolled = app.page.evaluate("() => scrollY")
        swipe((200, 0, 120))
        app.page.wait_for_function("(before) => scrollY < before", arg=scrolled)


def test_100_000_tasks_put_only_what_is_in_view_on_the_page(hosted):
    assert hosted.open_file("many.txt", many_clusters(100_000).encode()) == "feasible"
    expect(hosted.clusters).to_have_count(20)
    hosted.strip.locator("canvas").press("End")
    assert described_slot(hosted) == 200_000
    expect(hosted.detail).to_contain_text("Task 100000")
    hosted.page.locator(".cluster-map").click()
    expect(hosted.clusters.first).to_contain_text(re.compile(r"Cluster (49|50),\d\d\d"))
    assert hosted.page.locator("main *").count() < 5000
