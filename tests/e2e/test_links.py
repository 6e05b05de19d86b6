"""The address, links and the browser's history."""

import pytest
from playwright.sync_api import expect

from kvisits.model.instance import Instance
from kvisits.read.detect import read
from kvisits.write.link import write_fragment
from tests.e2e.harness import App
from tests.e2e.instances import PLANTS


def copy_link(app):
    app.button("Copy link").click()
    expect(app.page.locator("#toast")).to_contain_text("opied")
    return app.page.evaluate("() => navigator.clipboard.readText()")


def test_a_copied_link_opens_in_a_fresh_browser(browser, app):
    app.enter(PLANTS)
    start, mark, rest = copy_link(app).partition("#")
    # A link from a file must not show the user's folders.
    assert start == ("" if app.address.startswith("file:") else app.address)
    assert mark + rest == app.fragment
    with App(browser, app.address) as other:
        assert other.open(mark + rest) == "feasible"
        expect(other.input).to_have_value(PLANTS)


def test_a_link_reopens_what_was_typed(hosted):
    typed = "# the bus\nslot: 10 ms\nRPM @ 50 Hz\nOil every 155 ms"
    hosted.enter(typed)
    link = copy_link(hosted)
    hosted.follow("#d=3,3")
    assert hosted.follow(link[link.index("#") :]) == "feasible"
    expect(hosted.input).to_have_value(typed)
    expect(hosted.page.locator("#reading")).to_contain_text("rounded")


def test_a_link_from_disk_uses_the_public_address(browser, built, tmp_path):
    public = "https://example.org/k-visits/"
    empty = b'name="kvisits-public-url" content="'
    path = tmp_path / "k-visits.html"
    path.write_bytes(built.read_bytes().replace(empty, empty + public.encode()))
    with App(browser, path.as_uri(), permissions=["clipboard-read", "clipboard-write"]) as app:
        app.open("#d=3,3,3")
        assert copy_link(app) == f"{public}#d=3,3,3"


def test_hand_written_links_set_the_form(app):
    assert app.follow("#d=3,4,5&k=3") == "feasible"
    expect(app.input).to_have_value("3 4 5")
    expect(app.page.locator("#k")).to_have_value("3")
    assert app.follow("#problem=pinwheel&d=2,3,9") == "infeasible"
    expect(app.page.locator("#problem")).to_have_value("pinwheel")
    assert app.follow("#d=2,3,9") == "feasible"
    expect(app.page.locator("#k")).to_have_value("2")


def test_a_long_instance_is_compressed(hosted):
    assert hosted.enter("1000 " * 500) == "feasible"
    assert hosted.fragment.startswith("#z=")
    assert len(hosted.fragment) < 200
    assert read(hosted.fragment).instance.deadlines == (1000,) * 500


LONG = write_fragment(Instance(deadlines=tuple(range(2, 800, 2))))


@pytest.mark.parametrize(
    ("fragment", "words"),
    [(LONG[:-20], "cut off"), ("#d=6,8,", "cut off"), ("#d=6,x", '"x"'), ("#z=9.AA", "version")],
    ids=["cut z", "cut d", "letter", "newer"],
)
def test_a_bad_link_gets_a_message(app, fragment, words):
    assert app.follow(fragment) == "error"
    expect(app.error).to_contain_text(words)
    expect(app.strip).to_be_hidden()
    assert app.fragment == fragment


def test_back_and_forward_without_an_entry_per_keystroke(browser, address):
    with App(browser, address) as app:
        # With the clock stopped, no pause between keys is long, however busy the machine.
        app.context.add_init_script("performance.now = () => 0")
        app.open("#d=3,3,3")
        app.input.press("End")
        for key in " 12 14":
            app.input.press_sequentially(key)
            app.status()
        assert app.fragment == "#d=3,3,3,12,14"
        assert app.enter("# as typed\n2x3") == "infeasible"
        app.page.go_back()
        expect(app.input).to_have_value("3 3 3 12 14")
        app.page.go_back()
        expect(app.input).to_have_value("3 3 3")
        assert app.status() == "feasible"
        app.page.go_forward()
        app.page.go_forward()
        expect(app.input).to_have_value("# as typed\n2x3")
        assert app.status() == "infeasible"
        app.page.reload()
        expect(app.input).to_have_value("# as typed\n2x3")
