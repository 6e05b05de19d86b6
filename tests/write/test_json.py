"""Results as JSON."""

import json

import kvisits
from kvisits.read.result import read_result
from kvisits.write.exports import export
from kvisits.write.json import whole_json
from tests.write.results import solve


def test_result_sheds_its_clusters_to_fit_the_limit(monkeypatch):
    monkeypatch.setattr("kvisits.write.json.MAX_INPUT_BYTES", 1000)
    text = export(solve(range(2, 42, 2)), "json")
    assert len(text) <= 1000
    assert json.loads(text)["omitted"] == ["clusters"]
    assert kvisits.check(read_result(text))


def test_the_pieces_join_to_the_whole_result():
    result = solve(range(2, 300, 2))
    assert json.loads("".join(whole_json(result))) == result.to_dict()
