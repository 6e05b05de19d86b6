"""Requests about timetables."""

import json
from itertools import pairwise
from math import inf
from random import Random

from kvisits.bridge.timetables import strip
from kvisits.model.instance import Instance
from kvisits.read.detect import read
from kvisits.write.link import write_fragment
from tests.bridge.page import Page


def test_any_window_has_the_visits_and_waits_of_the_unrolled_cycle():
    random = Random(1)
    for _ in range(200):
        cycle, first = random.randint(3, 12), random.randint(20, 60)
        starts = [sorted(random.sample(range(1, cycle + 1), random.randint(1, 3))) for _ in "ab"]
        instance = Instance("timetable", (9, 7), lengths=(1, 2))
        drawn = strip(instance, {"length": cycle, "starts": starts}, first)
        unrolled = [[n * cycle + s - first + 1 for n in range(50) for s in own] for own in starts]
        visits = sorted(
            (place, task, before)
            for task, own in enumerate(unrolled, 1)
            for before, place in pairwise(own)
            if 1 - task < place <= drawn["length"]
        )
        assert list(zip(drawn["places"], drawn["visits"], drawn["since"], strict=False)) == visits
        still_open = [max(p for p in own if p <= drawn["length"]) for own in unrolled]
        assert list(drawn["since"][-2:]) == still_open


def test_a_long_cycle_comes_a_window_at_a_time():
    page = Page("problem: timetable\n1000 1000000000")
    outcome = page.solve()
    assert outcome["schedule"]["windowed"]
    assert not outcome["timetable"]["whole"]
    assert page.ask("window", start=str(10**20))["visits"].count(1) == 2


def test_the_first_timetable_comes_before_the_search_ends():
    page = Page("problem: timetable\n3 5 7 11")
    first = page.ask("advance", seconds=inf, until_settled=True)
    assert (first["news"], first["done"]) == (True, False)
    shown = page.ask("outcome")
    assert shown["status"] == "feasible"
    page.ask("advance", seconds=inf)
    # An export is of what the page shows, and not of something better found since.
    exported = json.loads(page.ask("export", format="json"))
    assert exported["timetable"]["length"] == int(shown["schedule"]["cycle"], 16)


def test_a_fault_is_marked_where_it_happens():
    page = Page("problem: timetable\nFern: 3\nIvy: 7")
    late = page.ask("judge", text="cycle: 7\nFern: 1 5\nIvy: 2")
    assert late["schedule"]["miss"] == {"task": 1, "due": 4}
    overfull = page.ask("judge", text="cycle: 6\nFern: 1 4\nIvy: 4")
    assert overfull["schedule"]["miss"] == {"task": None, "due": 4}


def test_a_saved_timetable_sets_the_controls():
    text = "slot: 1 day\nclosed: Sat Sun\nper slot: 2\nFern every 3 days"
    link = write_fragment(read(text, "timetable").instance)
    reading = Page().ask("read", text=link, problem=None, k=2, tidy=True)
    assert (reading["closed"], reading["settings"]["per slot"]) == ([5, 6], "2")
    assert reading["chosen"]


def test_a_control_changes_only_its_own_line():
    changed = Page().ask("change", text="# a\nslot: 1 day\nA: 3", settings={"slot": "2 days"})
    assert changed == "# a\nslot: 2 days\nA: 3"
