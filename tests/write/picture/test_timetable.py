"""A timetable as a picture."""

from itertools import pairwise
from xml.etree import ElementTree

import pytest

from kvisits.write.exports import export
from kvisits.write.picture.layout import FILE, draw
from kvisits.write.picture.shapes import text_width
from tests.write.results import plants, timetable


def boxes(result, style, height):
    """Return the first slot, last slot and top of each box of a style and height."""
    shapes = [shape for shape in draw(result, FILE).shapes if shape.kind == "box"]
    left = next(shape.x for shape in shapes if shape.style == "idle")
    found = [s for s in shapes if s.style == style and s.x > left - 2 and s.y2 - s.y in height]
    return [(round((s.x - left) / 16) + 1, round((s.x2 - left) / 16), s.y) for s in found]


def test_the_strip_shows_long_parallel_idle_and_closed_slots():
    strip = boxes(plants(), "primary", [15])
    upper, lower = sorted({top for *_, top in strip})
    assert strip[:4] == [(1, 1, upper), (1, 1, lower), (2, 3, upper), (3, 3, lower)]
    closed = [box[:2] for box in boxes(plants(), "closed", range(20, 999))]
    assert closed == [(6, 7), (13, 14), (20, 21), (27, 28)]
    free = {slot for slot, *_ in boxes(plants(), "idle", [15])}
    assert free == {slot for slot in range(1, 29) if slot % 7 not in (6, 0)}


def test_each_lane_has_its_visits():
    lanes = boxes(plants(), "primary", [10])
    audit = max(top for *_, top in lanes)
    assert [box[:2] for box in lanes if box[2] == audit] == [(2, 3), (16, 17)]


@pytest.mark.parametrize(
    "slot", [None, "1/60 s", "7 min", "1 h", "6 h", "1 day", "1 week", "1 month"]
)
@pytest.mark.parametrize("start", [None, "2027-12-30", "2027-12-30T22:00"])
def test_no_two_texts_overlap(slot, start):
    shapes = draw(timetable(60, [[1], [2]], slot=slot, start=start), FILE).shapes
    texts = sorted((s.y, s.x, s.text) for s in shapes if s.style == "small" and s.anchor == "start")
    for (y, x, text), (next_y, next_x, _) in pairwise(texts):
        assert y != next_y or x + text_width(text, "small") < next_x


def test_the_words_are_in_both_pictures():
    shown = {node.text for node in ElementTree.fromstring(export(plants(), "svg"))}
    assert {"Mon 4 Jan 2027", "Mon 11 Jan", "exactly every 7 days", "closed"} <= shown
    assert "{every 2 to 3 days}" in export(plants(), "tikz")


@pytest.mark.parametrize(
    ("result", "part"),
    [
        (timetable(10**15, [[1]], lengths=[10**14]), "of 1,000,000,000,000,000 slots"),
        (timetable(1, [[1]] * 5_000), "of 5,000 tasks have a lane"),
        (timetable(1, [[1]] * 9), "only 8 visits at a time"),
    ],
)
def test_a_large_timetable_is_drawn_in_part_and_says_so(result, part):
    for picture in result._repr_svg_(), export(result, "svg"), export(result, "tikz"):
        assert len(picture) < 600_000
        assert part in picture
