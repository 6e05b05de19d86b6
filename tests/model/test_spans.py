"""Lengths of time in words."""

import pytest

from kvisits.model.spans import span


@pytest.mark.parametrize(
    ("slot", "slots", "text"),
    [
        (None, 1, "1 slot"),
        ("1 day", 1400, "1,400 days"),
        ("2 weeks", 2, "4 weeks"),
        ("1 month", 1, "1 month"),
        ("0.5 months", 3, "1.5 months"),
        ("15 min", 6, "1 h 30 min"),
        ("10 ms", 5, "50 ms"),
        ("10 ms", 150, "1.5 s"),
        ("10 ms", 360_000, "1 h"),
        ("10 ms", 359_999, "59 min 59.99 s"),
        ("125 µs", 8001, "1.000125 s"),
        ("1/60 s", 1, "16.667 ms"),
        ("5 ns", 2, "10 ns"),
    ],
)
def test_a_length_of_time(slot, slots, text):
    assert span(slot, slots) == text
