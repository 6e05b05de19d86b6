"""The agenda, the summary and the report of a timetable."""

import random
from dataclasses import replace
from itertools import islice

from kvisits.model.result import Repair, Unproved
from kvisits.write.report import write_report
from kvisits.write.timetable.agenda import agenda, visits
from kvisits.write.timetable.summary import overview, services
from tests.write.results import plants, random_timetable, timetable


def unrolled(result, rounds):
    length, starts = result.timetable["length"], result.timetable["starts"]
    pairs = [(slot, task) for task, slots in enumerate(starts, 1) for slot in slots]
    return sorted((slot + i * length, task) for slot, task in pairs for i in range(rounds))


def test_a_window_holds_the_visits_under_way_in_it():
    rng = random.Random(1)
    for _ in range(200):
        result = random_timetable(rng)
        first, last = sorted(rng.choices(range(1, 90), k=2))
        lengths = result.instance.lengths
        expected = [(s, t) for s, t in unrolled(result, 90) if first - lengths[t - 1] < s <= last]
        assert list(visits(result.instance, result.timetable, first, last)) == expected


def test_the_agenda_opens_at_any_slot_of_a_long_cycle():
    result = timetable(10**15, [[5], [5, 10**14]], deadlines=(10**15,) * 2)
    entries = islice(agenda(result.instance, result.timetable, 10**30 + 6), 2)
    assert [(entry.slot - 10**30, entry.text) for entry in entries] == [
        (10**14, "task 2"),
        (10**15 + 5, "task 1, task 2"),
    ]


def test_the_agenda_tells_like_names_apart():
    result = timetable(1, [[1]] * 4, names=("Pump", "Pump", " ", "a\x1bb"))
    assert next(agenda(result.instance, result.timetable)).text == "Pump #1, Pump #2, task 3, a b"


def test_the_slots_in_use_are_counted_once():
    rng = random.Random(2)
    for _ in range(200):
        result = random_timetable(rng)
        length, lengths = result.timetable["length"], result.instance.lengths
        used = {(s + i) % length for s, t in unrolled(result, 1) for i in range(lengths[t - 1])}
        assert f" {len(used)} of {length} slot" in overview(result.instance, result.timetable)[0]


def test_a_share_is_not_rounded_to_none_or_all():
    for starts, share in ([1], "(<1%)"), (list(range(1, 1000)), "(>99%)"):
        result = timetable(1000, [starts])
        assert share in overview(result.instance, result.timetable)[0]


def test_gaps_across_units():
    result = timetable(400, [[1, 96, 201, 301], [2]], slot="10 ms", deadlines=(200, 400))
    assert [each[1:3] for each in services(result.instance, result.timetable)] == [
        ("at least every 2 s", "every 950 ms to 1.05 s"),
        ("at least every 4 s", "every 4 s"),
    ]


def test_the_report_of_a_yes():
    report = str(replace(plants(deadlines=(3, 7, 21)), notes=["A note."]))
    assert report.splitlines()[3:18] == [
        "Task   Asked for                          Gets               Extra visits",
        "Fern   at least every 3 days              every 2 to 3 days",
        "Bins   exactly every 7 days               every 7 days",
        "Audit  every 10 to 21 days, takes 2 days  every 14 days      +50%",
        "Extra visits are those beyond the fewest that the task would need by itself.",
        "",
        "In use: 7 of 10 open days (70%) in a cycle of 2 weeks."
        " The visits fill 50% of the capacity.",
        "",
        "Note: A note.",
        "",
        "Agenda",
        "  2027",
        "    Mon 4 Jan: Fern, Bins",
        "    Tue 5 Jan: Audit (2 days)",
        "    Wed 6 Jan: Fern",
    ]


def test_the_report_fits_a_narrow_terminal():
    report = write_report(plants(), 40)
    assert max(map(len, report.splitlines())) <= 40
    assert "Bins: exactly every 7 days\n  gets a visit every 7 days" in report


def test_a_long_agenda_says_that_it_is_cut():
    for visits_made, ending in (60, "Then it repeats."), (61, "CSV has the whole cycle."):
        assert str(timetable(99, [list(range(1, visits_made + 1))])).endswith(ending)


def test_the_report_of_a_no_has_every_fix():
    claims = {"conflict": [1, 2], "repairs": [], "unproved": Unproved([], [])}
    no = replace(plants(), status="infeasible", timetable=None, **claims)
    assert "None" in str(no)
    assert 'use "explain"' in str(replace(no, conflict=None))
    report = str(replace(no, least_capacity=[3, 3, 3, 4, 3, 0, 0], longest_slot="12 h"))
    assert "Allow 3 visits in every open slot" in report
    assert "Use slots of 12 h, if a visit fits in one" in report
    assert "None" not in report
    report = str(replace(no, least_capacity=3, unproved=Unproved([], [], True, True)))
    assert "Allow 3 visits per slot (not proved least)" in report
    assert "Not settled in time: whether shorter slots help." in report
    report = str(replace(no, repairs=[Repair(1, 5), Repair(2, 8)]))
    assert "Raise Fern from 3 days to 5 days\n  Visit Bins every 7 to 8 days" in report
