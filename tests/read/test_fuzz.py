"""Seeded fuzzing: what is written reads back, and anything else is an instance or a clear error."""

import json
import random
from contextlib import suppress
from dataclasses import replace

import pytest

from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.problems import PROBLEMS
from kvisits.read.detect import decode, read
from kvisits.read.result import read_result
from kvisits.read.schedule import read_schedule
from kvisits.read.timetable import read_timetable
from kvisits.write.instance_text import write_text
from kvisits.write.link import write_fragment
from tests.cases import DATA
from tests.read.reading import AWKWARD_NAMES

PIECES = [
    *" \t\n,;/|:=@#\"'\\.-+()[]{}⟨⟩$%&x0123456789aeéµ²٣：\x00\ud800",
    *("every ", "other ", "once ", " times a ", "slot: ", "k=", "targets:", "name,deadline\n"),
    *(
        "ms",
        " Hz",
        " days",
        "month",
        "daily",
        "..",
        "1,000",
        "2.5",
        "1e9",
        "9" * 70,
        "null",
        "unit",
    ),
    *("cycle:", "task", "Total", "(ms)", "  ", "\n\n"),
    *("at most ", "at least ", "exactly ", " to ", ", takes ", " in ", " songs", "1:30:00", "PT2H"),
    *("start: ", "2027-01-04", "closed: ", "Sun", "per slot: ", "Min ", "Count", "_hz", "2_000"),
    *(" /* ", "*/", "\ndtype: int64", "Cycle: ", " days a week", " than ", "c(", "_min"),
    *("array(", "dict(", "timedelta(days=2)", " # ", "//", "**", "`", "## ", "...", "annual"),
]
SAMPLES = [decode(path.read_bytes())[0] for path in sorted((DATA / "inputs").iterdir())]


def random_instance(generator):
    problem, size = generator.choice([*PROBLEMS, "timetable"]), generator.randint(1, 4)

    def numbers(count):
        return tuple(generator.choice([1, 2, 3, 25, 100, 500, 1000, 10**15]) for _ in range(count))

    def name():
        made_up = "".join(generator.choices(PIECES, k=3)).replace("\ud800", "")
        return generator.choice([made_up, generator.choice(AWKWARD_NAMES), "Fern"])

    width = 2 if problem == "threshold-pinwheel" else generator.randint(1, 3)
    fields = {
        "deadlines": numbers(size),
        "numbers": tuple(size * min(number, 500) for number in numbers(size)),
        "rows": tuple(numbers(width) for _ in range(size)),
        "thresholds": numbers(size),
        "targets": tuple(generator.sample([1, 2, 100, 200, 2 * 10**15], size)),
    }
    needed = {field: fields[field] for field in PROBLEMS[problem].needs}
    if problem == "timetable":
        gaps = [generator.choice([1, each, (each + 1) // 2]) for each in fields["deadlines"]]
        limits = {
            "min_gaps": gaps if max(gaps) > 1 else (),
            "lengths": (2, *numbers(size - 1)),
            "capacity": generator.choice([3, (2,), (0, 1), (2, 2, 0, 2, 2, 0, 2)]),
            "cycle_length": 14 * generator.choice([1, 1000]),
            "start": generator.choice(["2027-01-06", "2027-01-04T08:30"]),
        }
        needed |= generator.sample(sorted(limits.items()), generator.randint(0, 5))
    return Instance(
        problem,
        k=generator.randint(1, 3),
        names=generator.choice([None, tuple(name() for _ in range(size))]),
        slot=generator.choice([None, None, "50 ms", "1/60 s", "1.5 days", "1 day", "1 month"]),
        **needed,
    )


def mutate(generator, text):
    for _ in range(generator.randint(1, 4)):
        start = generator.randint(0, len(text))
        piece = generator.choice([generator.choice(PIECES), "", text[start // 2 : start]])
        text = text[:start] + piece + text[start + generator.choice([0, 0, 1, 5]) :]
    return text


def seeds(generator):
    instance = random_instance(generator)
    table = 'Title\n\nname,period (ms),unit\nFern,3,ms\n"a,b",4.0,s'.replace(
        ",", generator.choice(",;\t")
    )
    soup = "".join(generator.choices(PIECES, k=generator.randint(1, 12)))
    return (
        write_text(instance),
        json.dumps(instance.to_dict()),
        write_fragment(instance),
        table,
        "  name  period\n0    a       5\n1    b       9",
        generator.choice(SAMPLES),
        soup,
    )


@pytest.mark.parametrize("seed", range(4))
def test_what_is_written_reads_back(seed):
    generator = random.Random(seed)
    for _ in range(400):
        instance = random_instance(generator)
        text = write_text(instance)
        assert read(text, instance.problem, instance.k).instance == instance, text
        assert read(write_fragment(instance)).instance == instance
        assert read(json.dumps(instance.to_dict())).instance == instance


@pytest.mark.parametrize("seed", range(4))
def test_anything_gives_an_instance_or_a_clear_error(seed):
    generator = random.Random(seed)
    for _ in range(300):
        for text in seeds(generator):
            source = mutate(generator, text)
            if generator.random() < 0.2:
                source = source.encode(generator.choice(["utf-16-le", "cp1252", "gbk"]), "replace")
            try:
                instance = read(source, generator.choice([None, *PROBLEMS])).instance
            except InputError as error:
                message = str(error).replace("\u200d", "")  # It joins emoji.
                assert message.isprintable() and len(message) < 500, source
            else:
                assert read(write_fragment(instance)).instance == instance, source


def test_results_and_schedules_raise_only_input_errors():
    generator = random.Random(1)
    results = [path.read_text() for path in sorted((DATA / "version-1").glob("result-*.json"))]
    texts = [*results, "1 2 | Fern, 2", "slot,time,task,visit,part\n1,,Fern,1,cycle\n2,,2,1,cycle"]
    texts += [
        "cycle: 4; Fern: 1 3; task 2: 2",
        "Fern+2 - Fern",
        "cycle: 2\n4 Jan: Fern\n2027-01-05: 2",
    ]
    for _ in range(2000):
        text = mutate(generator, generator.choice(texts))
        instance = Instance(deadlines=(3, 4), names=generator.choice([None, ("Fern", "1")]))
        with suppress(InputError):
            assert read_result(text).status in ("feasible", "infeasible", "unknown")
        with suppress(InputError):
            plan = replace(instance, problem="timetable", slot="1 day", start="2027-01-04")
            assert read_timetable(text, plan).keys() == {"length", "starts"}
        with suppress(InputError):
            prefix, cycle = read_schedule(text, instance)
            assert {*prefix, *(cycle or ())} <= {1, 2}
