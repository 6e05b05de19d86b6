"""Every field of every problem must survive every format, so that none is ever dropped."""

import ast
import json
from dataclasses import fields, replace
from pathlib import Path

import pytest

import kvisits
from kvisits import InputError, Instance
from kvisits.checker import fingerprint
from kvisits.checker.certificates import FORMS
from kvisits.model.fields import FIELDS
from kvisits.model.problems import PROBLEMS
from kvisits.read.detect import read
from kvisits.solvers.common.stepping import Progress
from kvisits.solvers.pinwheel.solver import solve_pinwheel
from kvisits.solvers.registry import SOLVERS
from kvisits.write.instance_text import write_text
from kvisits.write.link import write_fragment

# For each field, two or more values that fit an instance of two tasks.
VALUES = {
    "k": (3, 4),
    "deadlines": ((8, 9), (8, 12)),
    "rows": (((4, 5), (6, 7)), ((4, 5), (6, 8))),
    "thresholds": ((2, 3), (2, 4)),
    "numbers": ((1, 3), (2, 4)),
    "targets": ((5, 6), (5, 7)),
    "names": (("Fern", "Ivy"), ("Fern", "Öl 2")),
    "slot": ("1 day", "50 ms"),
    "min_gaps": ((2, 9), (3, 1)),
    "lengths": ((2, 1), (1, 3)),
    "capacity": (2, (2, 2, 2, 2, 2, 0, 0), (1, 3)),
    "cycle_length": (28, 56),
    "start": ("2027-01-06", "2027-01-04T08:30"),
}
PAIRS = [(problem, name) for problem, kind in PROBLEMS.items() for name in kind.fields]


def instance_with(problem, names):
    return Instance(problem, **{name: VALUES[name][0] for name in names})


def test_the_table_has_a_row_for_each_attribute_and_each_is_used():
    assert {field.name for field in fields(Instance)} == {"problem", *FIELDS}
    assert {name for _, name in PAIRS} == set(FIELDS)


@pytest.mark.parametrize(("problem", "name"), PAIRS)
def test_a_field_survives_json_links_and_text_and_marks_the_fingerprint(problem, name):
    kind = PROBLEMS[problem]
    for base in instance_with(problem, kind.needs), instance_with(problem, kind.fields):
        instances = {base, *(replace(base, **{name: value}) for value in VALUES[name])}
        assert len(instances) > 1
        for instance in instances:
            assert read(json.dumps(instance.to_dict())).instance == instance
            assert read(write_fragment(instance)).instance == instance
            assert read(write_text(instance), problem, instance.k).instance == instance
        marks = set(map(fingerprint, instances))
        assert len(marks) == (1 if name in ("names", "slot", "start") else len(instances))


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_field_of_another_problem_is_refused(problem):
    kind = PROBLEMS[problem]
    for name in FIELDS.keys() - {"k", *kind.fields}:
        with pytest.raises(InputError, match="takes no"):
            instance_with(problem, [*kind.needs, name])


def test_lists_become_tuples_and_the_slot_is_validated():
    assert Instance(deadlines=[2, 3], names=["a", "b"]) in {
        Instance(deadlines=(2, 3), names=("a", "b"))
    }
    assert Instance("var-k-visits", rows=[[2, 3]]).rows == ((2, 3),)
    with pytest.raises(InputError, match="must be a length"):
        Instance(deadlines=(2,), slot="soon")


def test_every_problem_has_a_solver_and_a_solver_refuses_the_others():
    assert {kind for kind, k in SOLVERS if k is None} == set(PROBLEMS.values())
    assert all(form.valid_for for form in FORMS.values())
    with pytest.raises(InputError, match="not valid for k-Visits"):
        solve_pinwheel(Instance(deadlines=(2, 2)), Progress())


def test_the_names_of_the_papers_problems_are_spelled_in_one_place():
    # "timetable" is also a field of the result, and the name of a form of answer.
    names = PROBLEMS.keys() - {"timetable"}
    spelled_in = {
        path.name
        for path in Path(kvisits.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Constant) and node.value in names
    }
    assert spelled_in == {"problems.py"}
