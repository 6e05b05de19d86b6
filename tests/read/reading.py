"""What the tests of the readers share."""

import pytest

from kvisits.model.errors import InputError
from kvisits.read.detect import read

AWKWARD_NAMES = (
    *("Pump 2", "Kühlraum", "倉庫", "🌵", "Hall, east", "a;b", "a|b", "tab\there", "two\nlines"),
    *("<b>Lobby</b>", "</text><script>", "]]>", "&amp;", r"\input{secrets}", "100% $x_1^2 #~"),
    *("=1+1", "+1", "-1", "@SUM(A1)", " =1", "a;=1+1", "＝1", '"', '"quoted"', "'", "\\"),
    *("", " ", "7", "3 4", "2.5", "task 1", "Fern (task 2)", "# no comment", "- dash", "#d=3"),
    *("slot", "k", "D", "T", "problem", "deadline", "Period (ms)", "targets", "targets: 5 6"),
    *("a; slot: 5 ms", "1 k=3", "every", "every day", "daily", "Total", "Fern: 3", "x", "10:30"),
    *("\x00", "\x1b[2J", "\u2028", "\u200b", "\ufeff", "{", '{"a": 1}', "https://x", "cycle:"),
    *(
        "start",
        "closed",
        "Cycle",
        "capacity",
        "per slot",
        "gyro_hz",
        "pollMs",
        "Fern (days)",
        "👩‍🌾",
    ),
    *(
        "at most",
        "Fern only",
        "takes 2",
        "max gap",
        "min",
        "a 3 to",
        "`a`",
        "**a**",
        "a # b",
        "a(2",
    ),
)


def deadlines(source, **choices):
    return list(read(source, **choices).instance.deadlines)


def tasks(source):
    instance = read(source).instance
    return list(zip(instance.names, instance.deadlines, strict=True))


def notes(source, **choices):
    return " ".join(read(source, **choices).notes)


def refusal(source, **choices):
    with pytest.raises(InputError) as caught:
        read(source, **choices)
    return str(caught.value)
