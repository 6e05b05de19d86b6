"""The samples in tests/data, as they are and as other programs would save them."""

import codecs
import json

import pytest

from kvisits import check
from kvisits.read.detect import decode, read
from kvisits.read.json import instance_from_data
from kvisits.read.result import read_result
from tests.cases import DATA
from tests.read.reading import notes, refusal, tasks

EXPECTED = json.loads((DATA / "inputs" / "expected.json").read_text(encoding="utf-8"))
VERSION_1 = DATA / "version-1"
LINKS = json.loads((VERSION_1 / "links.json").read_text(encoding="utf-8"))
WAYS_TO_SAVE = {
    "utf-8": lambda text: text.encode(),
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows line ends": lambda text: text.replace("\n", "\r\n") + "\x1a",
    "old mac line ends": lambda text: text.replace("\n", "\r"),
    "no last line end": lambda text: text.rstrip("\n"),
    "spaces and blank lines": lambda text: text.replace("\n", "  \n") + "\n\n",
}


def assert_expected(source, expected):
    problem = expected.get("problem")
    if "error" in expected:
        assert all(word in refusal(source, problem=problem).lower() for word in expected["error"])
    else:
        data = read(source, problem).instance.to_dict()
        assert {key: data.get(key) for key in expected} == expected


@pytest.mark.parametrize("name", EXPECTED)
def test_sample_however_it_is_saved(name):
    data = (DATA / "inputs" / name).read_bytes()
    assert_expected(data, EXPECTED[name])
    for save in WAYS_TO_SAVE.values():
        assert_expected(save(decode(data)[0]), EXPECTED[name])


@pytest.mark.parametrize(
    ("page", "name", "told"),
    [
        ("cp1252", "Kühlraum Größe", "1252"),
        ("cp1252", "Inspeção – 5 m³", "1252"),
        ("cp1250", "Chłodnia główna", "1250"),
        ("cp1251", "Насос первый", "1251"),
        ("cp932", "倉庫のポンプ", "Shift JIS"),
        ("cp949", "창고 펌프", "949"),
        ("gbk", "仓库水泵", "GBK"),
    ],
)
def test_code_page_is_chosen_and_told(page, name, told):
    data = f"name;deadline\n{name};4\n".encode(page)
    assert tasks(data) == [(name, 4)]
    assert told in notes(data)


def test_damaged_utf8_is_not_taken_for_a_code_page():
    assert "line 2" in refusal("Küche Süd: 3\n".encode() + b"T\xfcr: 4")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"PK\x03\x04\x14\x00", "paste them, or save the sheet as CSV"),
        ("PK\x03\x04", ".xlsx"),
        (b"\xd0\xcf\x11\xe0\xa1", "CSV"),
        (b"%PDF-1.7", "PDF"),
        (b"3\n4\x015", "line 2"),
        (b"\xff\xfe3\x00\x00\xd8", "damaged"),
        ("3\n\ud800", "line 2"),
    ],
)
def test_what_is_not_text_is_named(data, words):
    assert words in refusal(data)


@pytest.mark.parametrize("link", LINKS)
def test_version_1_link_still_opens(link):
    assert read(link).instance.to_dict() == LINKS[link]


@pytest.mark.parametrize(
    "path", sorted(VERSION_1.glob("result-*.json")), ids=lambda path: path.stem
)
def test_version_1_result_still_opens_and_checks(path):
    saved = json.loads(path.read_bytes())
    assert read(path.read_bytes()).instance.to_dict() == saved["instance"]
    assert check(read_result(path.read_bytes()))


def test_version_1_instance_still_opens():
    expected = {"deadlines": [4, 20, 4], "names": ["RPM", "Öl", "Speed"], "slot": "50 ms", "k": 3}
    assert read((VERSION_1 / "instance.json").read_bytes()).instance == instance_from_data(expected)
