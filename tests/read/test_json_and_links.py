import base64
import json
import zlib
from urllib.parse import quote

import pytest

import kvisits
from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_INPUT_BYTES
from kvisits.read.detect import read
from kvisits.read.result import read_result
from kvisits.write.exports import export
from kvisits.write.instance_text import write_text
from kvisits.write.link import write_fragment
from tests.read.reading import deadlines, notes, refusal

NAMED = Instance(deadlines=(4, 20), names=("RPM", "Öl"), slot="50 ms")


def packed(data):
    return "#z=1." + base64.urlsafe_b64encode(zlib.compress(data)).decode()


def test_json_takes_defaults_only_where_it_is_silent():
    assert read('{"deadlines": [3, 4.0]}', k=3).instance == Instance(deadlines=(3, 4), k=3)
    assert read('{"deadlines": [3]}', "pinwheel").instance.problem == "pinwheel"
    text = '{"version": 1, "problem": "k-visits", "k": 4, "deadlines": [3], "id": 7}'
    assert read(text, "pinwheel", 3).instance == Instance(deadlines=(3,), k=4)
    assert 'Ignored in the JSON: "id"' in notes(text)


def test_brackets_in_names_are_not_nesting():
    names = ['\\"' + "[" * 99, "\\"]
    assert list(read(json.dumps({"names": names, "deadlines": [3, 4]})).instance.names) == names


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"deadlines": [3,\n 4', "line 2, the JSON is cut off"),
        ('{"deadlines": [3],\n "k" 2}', "line 2"),
        ('{"deadlines": [3]}\n{"deadlines": [4]}', "batch"),
        ('[{"deadlines": [3]}]', "JSON object"),
        ('{{k": 3, "deadlines": [3, 500, 4]}', "not valid JSON"),
        ('{"deadlines": [3], "deadlines": [4]}', "more than once"),
        ('{"deadlines": [true]}', "not a whole number"),
        ('{"deadlines": [2.5]}', "not a whole number"),
        ('{"deadlines": [4.00000000000000000001]}', "not a whole number"),
        ('{"deadlines": [1e999]}', "not a whole number"),
        ('{"deadlines": ["3.5"]}', "not a whole number"),
        ('{"deadlines": [[3]]}', "not a whole number"),
        ('{"deadlines": [NaN]}', "NaN"),
        ('{"deadlines": "3"}', "must be a list"),
        ('{"deadlines": [3], "k": true}', "k must be"),
        ('{"deadlines": [3], "k": null}', "k must be"),
        ('{"deadlines": [3], "K": 3}', 'spelled "k"'),
        ('{"deadline": [3]}', 'spelled "deadlines"'),
        ('{"deadlines": [3], "targets": [4]}', 'takes no "targets"'),
        ('{"deadlines": [3], "problem": ["pinwheel"]}', "not a problem"),
        ('{"deadlines": [3], "problem": "var-k-visits"}', "a list for each task"),
        ('{"deadlines": [[3]], "problem": "var-k-visits", "k": 2}', "each row has 1"),
        ('{"deadlines": [3], "names": [1]}', "must be text"),
        ('{"deadlines": [3], "names": ["\\ud800"]}', "Unicode"),
        ('{"deadlines": [3], "slot": 50}', '"50 ms"'),
        ('{"deadlines": [3], "version": 2}', "version 2"),
        ('{"deadlines": [3], "version": true}', "version"),
        pytest.param('{"deadlines": [' + "9" * 5000 + "]}", "limit", id="digits"),
        pytest.param('{"deadlines": ' + "[" * 100_000, "nested", id="open"),
        pytest.param('{"a": ' + "[[]," * 9000 + "0" + "]" * 9000 + "}", "nested", id="comb"),
        pytest.param('{"a":' * 9000 + "0" + "}" * 9000, "nested", id="objects"),
    ],
)
def test_bad_json(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize(
    "instance",
    [
        NAMED,
        Instance(deadlines=(2, 2, 2)),
        Instance("pinwheel", (2, 4, 5)),
        Instance("max-visits", (2, 3, 9)),
        Instance("position-matching", (3, 4, 4), targets=(5, 6, 7)),
    ],
)
def test_saved_result_opens_again_and_checks(instance):
    result = kvisits.solve(instance, time_limit=None)
    text = export(result, "json")
    assert json.loads(text) == result.to_dict()
    assert read(text).instance == instance
    assert kvisits.check(read_result(text.encode("utf-16"))) == kvisits.check(result)


@pytest.mark.parametrize(
    "change",
    [
        *({"status": "error"}, {"status": []}, {"instance": 3}, {"schedule": "12"}),
        *({"schedule": [1, True]}, {"cycle": [[1]]}, {"matching": [1]}, {"matching": 1}),
        *({"certificate": []}, {"rule": 1}, {"max_visits": "many"}, {"at_least": 1.5}),
    ],
)
def test_result_of_the_wrong_shape(change):
    with pytest.raises(InputError):
        read_result(json.dumps({"status": "feasible", "instance": {"deadlines": [1]}, **change}))


def test_short_form_where_it_applies():
    assert write_fragment(Instance(deadlines=(6, 8, 8))) == "#d=6,8,8"
    assert write_fragment(Instance("pinwheel", (2, 4, 5))) == "#problem=pinwheel&d=2,4,5"
    long = write_fragment(Instance(deadlines=(500,) * 5000))
    assert long.startswith("#z=1.")
    assert len(long) < 500


@pytest.mark.parametrize(
    "text",
    [
        *("#d=1,500,500&k=3", "#k=3&d=1,500x2", "d=1,500,500&k=3", " <#d=1,500,500&amp;k=3>\n"),
        "https://example.org/k-visits/?from=mail#d=1%2C500%2c500&k=3",
        "file:///My Folder/index.html#d=1,%20500,+500&k=3",
        quote("https://example.org/#d=1,500,500&k=3", safe=""),
    ],
)
def test_ways_to_write_a_link(text):
    assert read(text).instance == Instance(deadlines=(1, 500, 500), k=3)


def test_a_link_leaves_nothing_to_defaults():
    assert read("#d=3,4", "pinwheel", 5).instance == Instance(deadlines=(3, 4))


def test_compressed_link_survives_mail():
    link = write_fragment(NAMED)
    assert read(f"https://example.org/{link[:30]}\n{link[30:]}.").instance == NAMED


def test_every_cut_of_a_compressed_link_is_refused():
    link = write_fragment(NAMED)
    for end in range(3, len(link)):
        assert "cut off" in refusal(link[:end])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("#d=", "cut off"),
        ("#d=6,8,", "cut off"),
        ("#k=3", "cut off"),
        ("#d=6,8%2", "not a number"),
        ("#d=6,2.5", 'In the link, "2.5"'),
        ("#d=6&k=", "not a number"),
        ("#d=6&d=7", "more than once"),
        ("#d=6&kk=3", '"kk"'),
        ("#d=6&problem=in3dm", "too little for IN3DM"),
        ("#d=6&problem=windmill", "not a problem"),
        ("#d=6x9999999", "1,000,000"),
        ("#z=2.AAAA", 'version "2"'),
        ("https://example.org/", "no instance"),
        (packed(b"\xff"), "damaged"),
        (packed(b"[" * 9999), "nested"),
        (packed(b'{"deadlines": [3]}') + "&k=3", "nothing else"),
    ],
)
def test_bad_link(text, words):
    assert words in refusal(text)


def test_the_size_limit_is_measured_after_unpacking():
    data = b'{"deadlines": [3]}'.ljust(MAX_INPUT_BYTES)
    assert deadlines(packed(data)) == [3]
    assert "32 MB" in refusal(packed(data + b" "))


def test_a_short_link_for_rn3dm_gives_its_numbers():
    assert read("#problem=rn3dm&d=1..3").instance == Instance("rn3dm", numbers=(1, 2, 3))


@pytest.mark.parametrize(
    "typed",
    ["# bus\nslot: 10 ms\nRPM @ 50 Hz\nOil every 155 ms", "👩‍🌾 bed every 3 days # 🏳️‍🌈", "⟨6, 8⟩"],
)
def test_a_link_reopens_what_was_typed(typed):
    reading = read(typed, "pinwheel")
    opened = read(write_fragment(reading.instance, typed))
    assert (opened.instance, opened.typed) == (reading.instance, typed)
    assert (opened.notes, opened.slot_guessed) == (reading.notes, reading.slot_guessed)


def test_a_plain_list_keeps_the_short_form():
    assert write_fragment(Instance(deadlines=(6, 8, 8)), "[6, 8, 8]\n") == "#d=6,8,8"
    assert read(write_fragment(Instance(deadlines=(6, 8, 8)), "6, 8x2")).typed == "6 8x2"


@pytest.mark.parametrize("text", ["a: 4", "a: oops", 7, "#d=3"])
def test_a_links_instance_wins_over_its_text(text):
    opened = read(packed(json.dumps({"deadlines": [3], "names": ["a"], "text": text}).encode()))
    assert (opened.instance.deadlines, opened.typed) == ((3,), None)


def test_joined_emoji_stay_as_they_are():
    instance = Instance(deadlines=(3, 4), names=("👩‍🌾", "🏴󠁧󠁢󠁳󠁣󠁴󠁿 🫩"))
    assert all(name in write_text(instance) for name in instance.names)
    for text in write_text(instance), write_fragment(instance), json.dumps(instance.to_dict()):
        assert read(text).instance == instance


def test_a_number_of_thousands_of_digits_is_refused_in_a_result():
    with pytest.raises(InputError, match="4,300 digits"):
        read_result('{"status": "infeasible", "certificate": {"slot": %s}}' % ("9" * 4300))
