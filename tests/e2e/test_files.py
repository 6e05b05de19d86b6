"""Files in and out, examples, and undoing."""

import csv
import io
import json
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import kvisits
from kvisits.read.detect import read
from kvisits.read.result import read_result
from tests.cases import DATA
from tests.e2e.harness import App
from tests.e2e.instances import PLANTS, many_clusters

START = "6 8 8 8 11 11 14"


def drop(app, name):
    transfer = app.page.evaluate_handle(
        """([name, bytes]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(bytes)], name));
          return transfer;
        }""",
        [name, list((DATA / "inputs" / name).read_bytes())],
    )
    app.page.dispatch_event("h1", "drop", {"dataTransfer": transfer})
    return app.status()


def undo(app):
    app.button("Undo").click()
    return app.status()


@pytest.mark.parametrize("name", ["excel-semicolon.csv", "unicode-text.tsv"])
def test_a_dropped_file_is_read_and_can_be_undone(app, name):
    expected = json.loads((DATA / "inputs" / "expected.json").read_bytes())[name]
    assert drop(app, name) == "feasible"
    expect(app.page.locator("#reading tbody th")).to_have_text(expected["names"])
    assert list(read(app.fragment).instance.deadlines) == expected["deadlines"]
    assert undo(app) == "feasible"
    expect(app.input).to_have_value(START)


def test_names_stay_text(hosted):
    drop(hosted, "markup-names.csv")
    hosted.page.get_by_text("Show as a table").click()
    for view in ("#reading", "#clusters", "#schedule-rows"):
        expect(hosted.page.locator(view)).to_contain_text("<b>Lobby</b>")
    expect(hosted.page.get_by_text("Lobby", exact=True)).to_have_count(0)


def test_a_workbook_gets_advice_and_nothing_is_lost(hosted):
    assert hosted.open_file("tasks.xlsx", b"PK\x03\x04" + bytes(40) + b"xl/workbook") == "error"
    expect(hosted.error).to_contain_text("CSV")
    expect(hosted.input).to_have_value(START)
    assert undo(hosted) == "feasible"


def test_a_file_past_the_limit_is_refused(hosted, tmp_path):
    path = tmp_path / "huge.txt"
    path.write_bytes(b"8 " * 20_000_000)
    hosted.page.set_input_files("#file", path)
    assert hosted.status() == "error"
    expect(hosted.error).to_contain_text("32 MB")


def test_a_long_file_is_held_beside_the_box(hosted):
    assert hosted.open_file("long.txt", many_clusters(30_000).encode()) == "feasible"
    expect(hosted.page.locator("#reading")).to_contain_text("Read as 30,000 tasks")
    expect(hosted.input).to_have_value("")
    assert hosted.enter("1 1") == "infeasible"
    assert undo(hosted) == "feasible"
    expect(hosted.verdict).to_contain_text("30,000 tasks")


def test_the_page_says_how_it_read_the_input(hosted):
    hosted.enter("problem: pinwheel\nslot: 100 ms\nRPM every 250 ms\nOil every 1 s")
    for words in ("slots of 100 ms", "2 (200 ms)", "rounded down"):
        expect(hosted.page.locator("#reading")).to_contain_text(words)


def test_the_examples_teach_what_they_say_and_undo_in_turn(hosted):
    for title, status, words in [
        ("first example", "feasible", "12 tasks"),
        ("second example", "feasible", "7 tasks"),
        ("Distinct deadlines", "feasible", "method: distinct deadlines"),
        ("Two values", "feasible", "method: two values"),
        ("A no", "infeasible", "Infeasible"),
        ("density above 1", "feasible", "density 1.08"),
        ("too long to write", "feasible", "40 tasks"),
    ]:
        assert hosted.load_example(title) == status
        expect(hosted.verdict).to_contain_text(words)
    undo(hosted)
    expect(hosted.page.locator("#problem")).to_have_value("k-visits")
    hosted.input.press("Control+z")
    assert hosted.status() == "infeasible"


def test_each_download(app):
    app.enter(PLANTS)
    name, saved = app.download("JSON")
    result = read_result(saved)
    assert name == "k-visits.json"
    assert kvisits.check(result)

    name, data = app.download("CSV")
    rows = list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))
    assert name == "k-visits.csv"
    assert [row["task"] for row in rows] == list(map(result.instance.label, result.schedule))

    name, data = app.download("SVG")
    assert name == "k-visits.svg"
    assert "Cactus" in "".join(ElementTree.fromstring(data).itertext())

    for title, file, words in [("TikZ", "tex", b"{tikzpicture}"), ("DIMACS", "cnf", b"\np cnf ")]:
        name, data = app.download(title)
        assert name == f"k-visits.{file}"
        assert words in data

    app.enter("1 1")
    assert app.open_file("k-visits.json", saved) == "feasible"
    assert read(app.input.input_value()).instance == result.instance


def test_an_export_that_is_refused_says_why(hosted):
    assert hosted.enter("12000x6000") == "feasible"
    hosted.button("Export").click()
    hosted.button("DIMACS").click()
    expect(hosted.page.locator("#toast")).to_contain_text("limit")


def test_the_offline_download_is_the_pristine_page(browser, hosted, built, tmp_path):
    hosted.enter("Secret task: 3")
    name, data = hosted.download("offline")
    assert data == built.read_bytes()
    (tmp_path / name).write_bytes(data)
    with App(browser, (tmp_path / name).as_uri()) as offline:
        assert offline.open() == "feasible"


def test_printing_gives_the_whole_schedule(hosted):
    hosted.enter(PLANTS)
    expect(hosted.page.locator("#reading")).to_contain_text("14 days")
    assert hosted.page.pdf().startswith(b"%PDF")
    hosted.page.emulate_media(media="print")
    expect(hosted.page.locator("#printed li")).to_have_count(6)
    expect(hosted.page.locator("#printed li").last).to_contain_text("6 days")
    expect(hosted.page.locator("#printed")).to_be_visible()
    expect(hosted.input).to_be_hidden()
