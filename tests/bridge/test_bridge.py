"""Requests about the paper's problems."""

import json
from math import inf

import pytest

from kvisits.checker import first_miss
from kvisits.read.detect import read
from tests.bridge.page import Page


def test_a_reading_has_the_tasks_and_their_link():
    reading = Page("Fern: 3 4\nPalm: 5 6", "var-k-visits").reading
    tasks = reading["tasks"]
    assert tasks["columns"] == [{"field": "rows", "noun": "deadline", "values": [3, 4, 5, 6]}]
    assert tasks["names"] == ["Fern", "Palm"]
    assert read(reading["fragment"]).instance.rows == ((3, 4), (5, 6))


@pytest.mark.parametrize(
    ("text", "tidied"),
    [("#d=3,4&k=3", "3 4"), ('{"deadlines": [3, 4]}', "3 4"), ("{3, 4}", None), ("# a\n3", None)],
)
def test_only_json_and_links_are_tidied(text, tidied):
    assert Page().ask("read", text=text, problem="pinwheel", k=2, tidy=True)["text"] == tidied


def test_data_with_times_stays_as_typed_and_is_a_timetable():
    text = '{"Fern": "3 days", "Ivy": "1 week"}'
    reading = Page().ask("read", text=text, problem=None, k=2, tidy=True)
    assert (reading["text"], reading["tasks"]["problem"]) == (None, "timetable")


def test_bad_input_is_refused_and_closes_the_old_instance():
    page = Page("3 3")
    assert page.reply("read", text="3\nx 2.5", problem="k-visits", k=2)["line"] == 2
    assert "No instance is open" in page.reply("outcome")["refusal"]


def test_a_file_is_decoded():
    assert Page().ask("decode", data="Café: 3".encode("utf-16"))["text"] == "Café: 3"


@pytest.mark.parametrize(
    ("text", "density"),
    [
        ("9x9", "exactly 1"),
        ("2 2 100000", "just over 1"),
        ("2 3 7 43", "0.999"),
        ("2 3 7 43 1807", "just under 1"),
        ("1x5000", "5,000"),
    ],
)
def test_density_is_never_rounded_to_one(text, density):
    assert Page(text).reading["tasks"]["density"] == density


def test_each_task_has_one_primary_visit_also_if_set_aside():
    outcome = Page("8 1000 6 8 8 11 11 14").solve()
    slots, primary = outcome["schedule"]["visits"], outcome["schedule"]["primary"]
    assert sorted(t for t, mark in zip(slots, primary, strict=True) if mark) == [*range(1, 9)]
    assert outcome["setAside"] == [2]
    assert outcome["clusters"]["rows"][1] == [5, 6, 7, 8, 10, 11, 14]
    assert outcome["clusters"]["starts"] == [0, 4, 6, 7]


def test_a_matching_keeps_each_pick_with_its_deadline():
    matching = Page("15 8 6 15 7 8 targets: 28 12 13 14 15 20", "position-matching").solve()[
        "matching"
    ]
    assert matching["tasks"] == [3, 5, 2, 6, 1, 4]
    assert [sorted(picks) for picks in matching["picks"]] == matching["rows"][1:]
    triples = zip(matching["rows"][0], *matching["picks"], strict=True)
    assert all(a <= d and t <= d + a for d, a, t in triples)


@pytest.mark.parametrize(
    ("problem", "targets"),
    [
        ("rn3dm", ["in3dm", "position-matching", "k-visits"]),
        ("k-visits", ["var-k-visits", "threshold-pinwheel"]),
    ],
)
def test_each_reduction_has_a_link(problem, targets):
    steps = Page("2 3 5 6", problem).ask("reductions")
    assert [read(step["fragment"]).instance.problem for step in steps] == targets


def test_each_wait_comes_with_its_own_deadline():
    schedule = Page("2 3\n4 5", "var-k-visits").ask("judge", text="1 2 1 1")["schedule"]
    # After the four slots come the open waits of tasks 1 and 2.
    assert schedule["since"] == [0, 0, 1, 3, 4, 2]
    assert schedule["deadlines"] == [2, 4, 3, 0, 0, 5]


def test_a_cycle_is_shown_at_least_twice():
    schedule = Page("2 4 4", "pinwheel").solve()["schedule"]
    length = int(schedule["cycle"], 16)
    assert schedule["visits"][:length] == schedule["visits"][length : 2 * length]


def test_windows_of_a_rule_join_up():
    text = " ".join(str(2**i) for i in range(1, 41))
    page = Page(text, "pinwheel")
    first = page.solve()["schedule"]
    second = page.ask("window", start=str(len(first["visits"]) + 1))
    assert first["windowed"]
    assert (
        first_miss(read(text, "pinwheel").instance, first["visits"] + second["visits"], None)
        is None
    )


def test_a_stopped_search_is_unknown_and_can_go_on():
    page = Page("3 4 5 8", "pinwheel")
    stopped = page.ask("outcome", stopped=True)
    assert stopped["status"] == "unknown"
    assert "stopped" in stopped["reason"]
    assert page.solve()["status"] == "feasible"


def test_an_explanation_leads_to_a_fix_and_into_the_export():
    page = Page("3 3 4 4 9")
    page.solve()
    assert page.ask("explain", seconds=inf)["done"]
    found = page.ask("explanation")
    assert found["conflict"] == [1, 2, 3, 4]
    assert json.loads(page.ask("export", format="json"))["repairs"] == found["repairs"]
    assert page.ask("repair", **found["repairs"][0]) == "5 3 4 4 9"


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("2 4 4", "feasible", "repeating schedule"),
        ("2 3 7", "infeasible", "for 4 visits each"),
        ("12000x6000", "unknown", "did not settle"),
        ("2..6000", "infeasible", "how many visits is not known"),
    ],
)
def test_the_outlook_for_ever(text, status, words):
    page = Page(text, k=1)
    while not (outlook := page.ask("outlook", seconds=inf))["done"]:
        pass
    assert outlook["status"] == status
    assert words in outlook["sentence"]


def test_a_yes_has_nothing_to_explain():
    page = Page("3 3")
    page.solve()
    assert page.ask("explain", seconds=1) is None


def test_a_miss_in_the_second_round_lies_on_the_strip():
    judged = Page("2 4", "pinwheel").ask("judge", text="2 1 2")
    assert not judged["ok"]
    assert judged["schedule"]["miss"] == {"task": 1, "due": 4}
    assert judged["schedule"]["visits"][:6] == [2, 1, 2, 2, 1, 2]


def test_real_times():
    assert Page("slot: 50 ms\n3").ask("spans", counts=["5", "1"]) == ["250 ms", "50 ms"]


@pytest.mark.parametrize(("name", "marked"), [("Café", True), ("Cafe", False)])
def test_a_csv_file_tells_excel_when_it_is_unicode(name, marked):
    page = Page(f"{name}: 3")
    page.solve()
    assert page.ask("export", format="csv").startswith("\ufeff") == marked
