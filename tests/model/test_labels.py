"""Names that are cut short."""

import random

import pytest

from kvisits.model.instance import Instance
from kvisits.model.labels import columns, printable, short_names, shorten
from tests.write.results import FARMER, JOINED


def cut(names, most):
    instance = Instance(deadlines=(9,) * len(names), names=names)
    short = short_names(instance, range(1, len(names) + 1), most)
    return [short[task] for task in sorted(short)]


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (("Fern", "Coolant temperature"), ["Fern", "Coolant tem…"]),
        (("Wheel speed FL", "Wheel speed FR"), ["Wheel spe…FL", "Wheel spe…FR"]),
        (("Temperature 12 north", "Temperature 13 north"), ["Temp…12 nor…", "Temp…13 nor…"]),
        (("engine_temperature_a", "engine_temperature_b"), ["engine_…re_a", "engine_…re_b"]),
        (("Pump", "Pump", " "), ["Pump #1", "Pump #2", "task 3"]),
    ],
)
def test_the_cut_keeps_what_tells_names_apart(names, expected):
    assert cut(names, 12) == expected


@pytest.mark.parametrize("character", [*JOINED, "e\u0301"])
def test_a_joined_character_is_never_cut(character):
    assert shorten(character * 3, 3) == character * 3
    assert shorten(character * 4, 3) == character * 2 + "…"
    short = cut((character * 20 + "a", character * 20 + "b"), 12)
    assert [name.replace(character, "") for name in short] == ["…a", "…b"]


def test_width_in_a_terminal():
    assert [columns(text) for text in ("ab", "e\u0301", "倉庫", FARMER)] == [2, 1, 4, 2]


def test_what_steers_a_terminal_or_breaks_xml_is_blanked():
    assert printable("\x1b\x9b\u202e\u2066\uffff\ud800") == " " * 6


def test_short_names_differ_and_are_short():
    rng = random.Random(1)
    for _ in range(300):
        stem = "".join(rng.choices("ab ", k=rng.randint(0, 30)))
        names = [stem + "".join(rng.choices("ab ", k=rng.randint(0, 15))) for _ in range(5)]
        short = cut(names, 12)
        assert len(set(short)) == 5
        assert max(map(len, short)) <= 12 + len(" #5")
