"""The answer can be read: on small screens, on paper, and by a student of the paper."""

import pytest
from playwright.sync_api import expect

from tests.e2e.harness import App

# Returns what the strip draws in one frame: its texts, and its rectangles.
_FRAME = """async (canvas) => {
  const pen = canvas.getContext("2d");
  const drawn = { fillText: [], fillRect: [], rotate: [] };
  for (const name in drawn) pen[name] = (...given) => drawn[name].push(given);
  canvas.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" }));
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  for (const name in drawn) delete pen[name];
  return drawn;
}"""
SLOT_ROW_ENDS = 50


def test_a_link_shows_verdict_and_schedule_without_scrolling(browser, addresses):
    phone, zoomed = {"width": 375, "height": 560}, {"width": 640, "height": 340}
    with App(browser, addresses["http"], viewport=phone) as app:
        assert app.open("#d=4,5,6,7,8,8,10,10,11,15,22,23") == "feasible"
        expect(app.page.get_by_test_id("for-ever")).to_have_attribute("aria-busy", "false")
        for screen in (phone, zoomed):
            app.page.set_viewport_size(screen)
            assert app.page.evaluate("() => scrollY") == 0
            assert app.strip.bounding_box()["y"] + SLOT_ROW_ENDS <= screen["height"]
        expect(app.page.locator("#gist")).to_contain_text("k-Visits: 4, 5, 6")
        app.button("Edit").click()
        expect(app.page.locator("#problem")).to_be_visible()


@pytest.mark.parametrize(
    ("names", "tags"),
    [
        (["Wheel speed FL", "Wheel speed FR", "Fuel level"], ["FL", "FR", "Fuel"]),
        (["Fern", "Monstera", "Fridge", "Cactus"], ["Fern", "Mons", "Frid", "Cac"]),
        (["Temperature sensor 11", "Temperature sensor 12"], ["T11", "T12"]),
        (["Cactus", "Cacao", "Fern", "Fern"], ["Cas", "Cao", "#3", "#4"]),
    ],
)
def test_like_names_are_told_apart_in_the_strip(hosted, names, tags):
    hosted.page.set_viewport_size({"width": 390, "height": 700})
    assert hosted.enter("k = 5\n" + "\n".join(f"{name}: 4" for name in names)) == "feasible"
    drawn = hosted.strip.locator("canvas").evaluate(_FRAME)
    in_slots = {text for text, _, y in drawn["fillText"] if text and 20 < y < SLOT_ROW_ENDS}
    assert in_slots == {"Task", *tags}
    assert drawn["rotate"] == []


def test_lanes_have_no_ticks(hosted):
    hosted.follow("#problem=pinwheel&d=2,9,30")
    boxes = hosted.strip.locator("canvas").evaluate(_FRAME)["fillRect"]
    assert boxes
    assert not [box for box in boxes if box[2] <= 3 and box[3] < 22]


@pytest.mark.parametrize("fragment", ["#d=3,3,4", "#problem=pinwheel&d=2,4,5"])
def test_the_schedule_is_copied_as_one_line_that_can_be_checked(hosted, fragment):
    hosted.follow(fragment)
    hosted.button("Copy as text").click()
    expect(hosted.page.locator("#toast")).to_contain_text("Copied the schedule")
    line = hosted.page.evaluate("() => navigator.clipboard.readText()")
    assert "\n" not in line
    hosted.page.get_by_text("Check my schedule").click()
    hosted.page.fill("#own-text", line)
    expect(hosted.page.locator("#own-verdict")).to_contain_text("Your schedule works")


def test_a_student_finds_the_papers_terms(hosted):
    clusters = hosted.page.locator("#clusters")
    expect(clusters).to_contain_text("discretized sequence: 5 6 7 8 10 11 14")
    clusters.get_by_text("Why a secondary visit may come first").click()
    expect(clusters.get_by_text("Primary does not mean first")).to_be_visible()


def test_the_steps_of_the_proof_stand_apart_in_the_selector(hosted):
    steps = hosted.page.locator("#problem optgroup[label*='hardness proof'] option")
    expect(steps).to_have_text(["Position Matching", "IN3DM", "RN3DM"])


def test_in_print_each_label_stays_on_its_row(hosted):
    hosted.page.evaluate(
        """() => {  // Paper is narrower than the screen, and nothing is redrawn for it.
          const drawing = document.querySelector(".matching-view svg");
          drawing.style.width = "50%";
        }"""
    )
    hosted.page.emulate_media(media="print")
    middles = hosted.page.evaluate(
        """() => [0, 1, 2].map((row) => [
          document.querySelectorAll(".matching-view .label")[row],
          document.querySelector(`.matching-view .row-${row} rect`),
        ].map((each) => each.getBoundingClientRect()).map((box) => box.y + box.height / 2))"""
    )
    assert all(abs(label - node) < 2 for label, node in middles)
