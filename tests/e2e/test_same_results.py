"""Pyodide and CPython must agree to the last slot, or a link would not mean the same to all.

Pyodide is a 32-bit build of a later Python. Searches are cut off by steps, never by the clock.
"""

import base64
import gzip
import json
import re
import shutil
import subprocess
from pathlib import Path
from random import Random

import pytest

from kvisits.model.problems import PROBLEMS
from tests.cases import DATA, load_cases
from tests.e2e.parity.instances import generate
from tests.e2e.parity.observe import observe_all


@pytest.fixture(scope="module")
def compare(built, tmp_path_factory):
    """Give a function that observes inputs in both Pythons, and requires the same of both."""
    pieces = re.findall(rb'data-file="python_stdlib.zip">([^<]+)', built.read_bytes())
    library = tmp_path_factory.mktemp("pyodide") / "library.zip"
    library.write_bytes(gzip.decompress(base64.b64decode(b"".join(pieces))))
    command = [shutil.which("node"), Path(__file__).parent / "parity" / "in_pyodide.mjs", library]
    pipe = subprocess.PIPE

    def compare(inputs, steps):
        inputs = [each if type(each) is bytes else json.dumps(each).encode() for each in inputs]
        job = json.dumps([(data.decode("latin-1"), steps) for data in inputs])
        print(job, file=node.stdin, flush=True)
        native, in_pyodide = json.loads(observe_all(job)), json.loads(node.stdout.readline())
        for data, expected, found in zip(inputs, native, in_pyodide, strict=True):
            assert (expected.get("crash") or found.get("crash")) is None, data
            for name, text in expected.items():
                assert found.get(name) == text, (name, data)
        return [seen.get("status", "refused") for seen in native]

    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as node:
        yield compare


@pytest.mark.parametrize("name", PROBLEMS)
def test_seeded_instances_with_numbers_up_to_the_limits(compare, name):
    random = Random(name)
    statuses = compare([generate(PROBLEMS[name], random) for _ in range(60)], steps=40)
    assert statuses.count("feasible") >= 5
    assert statuses.count("refused") <= 10


@pytest.mark.parametrize("name", sorted(path.stem for path in DATA.glob("cases/*.jsonl")))
def test_known_cases(compare, name):
    instances = [case["instance"] for case in load_cases(name)]
    assert "refused" not in compare(instances[:: 1 + len(instances) // 5], steps=200)


def test_sample_inputs(compare):
    paths = sorted(path for path in DATA.glob("inputs/*") if path.name != "expected.json")
    assert "feasible" in compare([path.read_bytes() for path in paths], steps=10)


def test_texts_with_counts_beyond_32_bits(compare):
    texts = ["1..3000000000", "8x3000000000", "k: 3000000000\n4 5", "3000000000..3000000004"]
    statuses = compare([text.encode() for text in texts], steps=10)
    assert statuses == ["refused", "refused", "refused", "feasible"]


def test_a_threshold_beyond_32_bits_is_a_no_in_the_page(hosted):
    text = "problem: threshold-pinwheel\n3 8 3000000000; 2 4 3000000000; 100 100 1"
    assert hosted.enter(text) == "infeasible"


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_page_draws_instances_with_huge_numbers(hosted, name):
    """An overflow on the way to the views would be a fault in the console, or no verdict."""
    random = Random(name)
    texts = (json.dumps(generate(PROBLEMS[name], random)) for _ in range(60))
    hosted.set_time_limit(1)
    statuses = {hosted.enter(text) for text in [t for t in texts if re.search(r"\d{10}", t)][:6]}
    assert statuses & {"feasible", "infeasible"}
    assert hosted.faults == []


def test_the_page_gives_the_known_answers(hosted):
    for case in load_cases("published"):
        result = hosted.solve_in_python(case["instance"], 3600)
        assert result["status"] == case.get("status", "feasible"), case["id"]
        assert result.get("max_visits") == case.get("max_visits"), case["id"]
