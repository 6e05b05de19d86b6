"""Reading costs time in proportion to the input, and input past a limit is refused at once.

Every measurement runs in a process of its own, with its memory capped at 1 GB.
"""

import argparse
import base64
import csv
import json
import random
import resource
import sys
import time
import zlib

from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_INPUT_BYTES, MAX_TASKS
from kvisits.read.detect import read
from kvisits.write.link import write_fragment
from tests.bench.measure import isolated, peak_mb, print_table

MEMORY_CAP = 1 << 30
_LETTERS = str.maketrans("0123456789", "abcdefghij")


def _lines(template, header=""):
    return lambda values: header + "\n".join(template.format(i, d) for i, d in enumerate(values))


def _split(text):
    return list(map(int, text.replace(",", " ").split()))


def _csv(text):
    return list(csv.reader(text.splitlines()))


def _inflate(text):
    return json.loads(zlib.decompress(base64.urlsafe_b64decode(text[5:] + "==")))


# For each form: its problem, how to write it, and a peer that splits it and checks nothing.
FORMS = {
    "list": (None, lambda values: " ".join(map(str, values)), _split),
    "list, commas": (None, lambda values: ",".join(map(str, values)), _split),
    "list, 4.0 a line": (None, _lines("{1}.0"), _csv),
    "repeats and ranges": (None, lambda v: " ".join(f"{d}x2 {d}..{d + 1}" for d in v[::4]), _csv),
    "named": (None, _lines("Pump {}: {}"), _csv),
    "distinct words": (
        None,
        lambda v: "\n".join(f"{str(i).translate(_LETTERS)}q {d}" for i, d in enumerate(v)),
        _csv,
    ),
    "durations": (None, _lines("P{} every {} ms", "slot: 1 ms\n"), _csv),
    "table": (None, _lines("Pump {},{},east", "name,deadline,site\n"), _csv),
    "table with limits": (
        "timetable",
        _lines("P{0},{1},{1},2", "name,min gap,max gap,takes\n"),
        _csv,
    ),
    "phrases": (
        "timetable",
        lambda v: "\n".join(f"P{i} every 2 to {d % 90 + 2} days" for i, d in enumerate(v)),
        _csv,
    ),
    "JSON map": (None, lambda v: json.dumps({f"P{i}": d for i, d in enumerate(v)}), json.loads),
    "rows": ("var-k-visits", _lines("{1} {1} 7"), _split),
    "JSON": (None, lambda values: json.dumps({"deadlines": values}), json.loads),
    "link": (None, lambda values: write_fragment(Instance(deadlines=tuple(values))), _inflate),
}


def _fill(piece, start=""):
    return start + piece * ((MAX_INPUT_BYTES - 100) // len(piece.encode()))


def _bomb():
    packer = zlib.compressobj(9)
    block = packer.compress(b" " * 2**24) + packer.flush(zlib.Z_FULL_FLUSH)
    later = packer.compress(b" " * 2**24) + packer.flush(zlib.Z_FULL_FLUSH)
    return "#z=1." + base64.urlsafe_b64encode(block + later * 255).decode()


REFUSALS = {
    "33 MB of text": (None, lambda: "8 " * (33 << 19)),
    "1,000,001 rows of a table": (None, lambda: "name,deadline\n" + "a,1\n" * 1_000_001),
    "32 MB list": (None, lambda: _fill("12 ")),
    "32 MB list, 4.0": (None, lambda: _fill("4.0 ")),
    "32 MB of named tasks": (None, lambda: _fill("a: 1\n")),
    "32 MB of named tasks on one line": (None, lambda: _fill("a: 1; ")),
    "32 MB table": (None, lambda: _fill("a,1\n", "name,deadline\n")),
    "32 MB of rows": ("var-k-visits", lambda: _fill("1 2;")),
    "32 MB in one row": ("var-k-visits", lambda: _fill("12 ")),
    "32 MB JSON list": (None, lambda: _fill("1,", '{"deadlines":[') + "1]}"),
    "32 MB of JSON lists": (None, lambda: _fill("[],", '{"deadlines":[') + "[]]}"),
    "a repeat of 10^12": (None, lambda: "5x999999999999"),
    "a range to 10^15": (None, lambda: "1..1000000000000000"),
    "many large repeats": ("var-k-visits", lambda: "5x5000000;" * 1000),
    "too many slots": (None, lambda: "#d=5,6&k=5000001"),
    "a deadline of 32 million digits": (None, lambda: _fill("9")),
    "the same in JSON": (None, lambda: _fill("9", '{"deadlines":[') + "]}"),
    "JSON nested a million deep": (None, lambda: '{"deadlines":' + "[" * 10**6),
    "a link that unpacks to 4 GB": (None, _bomb),
}


def _seconds(function, *arguments):
    began = time.process_time()
    function(*arguments)
    return time.process_time() - began


def _cap_memory():
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


def _read_form(form, size, seed):
    _cap_memory()
    csv.field_size_limit(MAX_INPUT_BYTES)
    problem, write, peer = FORMS[form]
    generator = random.Random(seed)
    text = write([generator.randint(1, 2 * size) for _ in range(size)])
    read(write([4, 5, 6, 7]), problem)  # The first reading imports modules.
    ours = min(_seconds(read, text, problem) for _ in range(2))
    return ours, peak_mb(), _seconds(peer, text)


def _refuse(case):
    _cap_memory()
    problem, write = REFUSALS[case]
    text = write()
    began = time.process_time()
    try:
        read(text, problem)
    except InputError as error:
        return time.process_time() - began, peak_mb(), str(error).rpartition(". ")[2]
    raise AssertionError(f"{case} was not refused")


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--tasks", type=int, default=MAX_TASKS, help="the larger size")
    arguments = parser.parse_args(argv)
    large = arguments.tasks
    rows = []
    for form in FORMS:
        tenth, _, _ = isolated(_read_form, form, large // 10, arguments.seed)
        ours, peak, peer = isolated(_read_form, form, large, arguments.seed)
        times = f"{tenth:.3f}", f"{ours:.2f}", f"{ours / tenth:.1f}", f"{peer:.2f}"
        rows.append((form, *times, f"{peak:.0f}"))
    sizes = f"{large // 10:,} tasks (s)", f"{large:,} tasks (s)"
    print_table(("form", *sizes, "ratio", "bare split (s)", "peak (MB)"), rows)
    refusals = ((case, *isolated(_refuse, case)) for case in REFUSALS)
    print_table(
        ("input", "refused in (s)", "peak (MB)", "the message ends"),
        [(case, f"{seconds:.2f}", f"{peak:.0f}", end) for case, seconds, peak, end in refusals],
    )


if __name__ == "__main__":
    main()
