"""The page's source agrees with Python, and takes its problems from there."""

import re
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from runpy import run_path
from typing import is_typeddict

from kvisits import bridge
from kvisits.model.problems import PROBLEMS

SOURCE = Path(__file__).parents[2] / "site" / "src"


def test_each_reply_has_the_same_fields_on_both_sides():
    text = (SOURCE / "protocol.ts").read_text(encoding="utf-8")
    declared = {}
    for name, base, body in re.findall(r"interface (\w+)(?: extends (\w+))? {(.*?)\n}", text, re.S):
        declared[name] = {*re.findall(r"^  (\w+):", body, re.M), *declared.get(base, ())}
    modules = [import_module(f"kvisits.bridge.{m.name}") for m in iter_modules(bridge.__path__)]
    replies = {each for module in modules for each in vars(module).values() if is_typeddict(each)}
    replies = {each for each in replies if each.__module__.startswith(bridge.__name__)}
    assert len(replies) > 10
    for reply in replies:
        assert reply.__required_keys__ == declared[reply.__name__], reply


def test_the_form_offers_every_problem():
    catalogue = run_path(str(SOURCE.parent / "tools" / "catalogue.py"))["catalogue"]()
    assert sorted(entry["name"] for entry in catalogue["problems"]) == sorted(PROBLEMS)


def test_the_page_spells_no_problem_name():
    # "timetable" and the like are also kinds of answers, so look only where a problem is meant.
    names = "|".join(name for name, problem in PROBLEMS.items() if name != problem.answer)
    files = list(SOURCE.rglob("*.ts"))
    assert files
    assert not [f for f in files if re.search(f'"({names})"', f.read_text(encoding="utf-8"))]
