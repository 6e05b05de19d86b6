"""The table of formats."""

from dataclasses import replace

import pytest

from kvisits.model.errors import InputError
from kvisits.model.result import Result
from kvisits.write.exports import FORMATS, export, formats_for
from tests.cases import instance_of, load_cases
from tests.write.results import solve

KINDS = {(case["instance"]["problem"], case.get("status")): case for case in load_cases("small")}


@pytest.mark.parametrize("case", KINDS.values(), ids=map(str, KINDS))
def test_exactly_the_listed_formats_are_written(case):
    instance = instance_of(case)
    for result in solve(instance), Result(instance, "unknown", "", "Time ran out."):
        listed = formats_for(result)
        assert {"json", "svg", "tikz", "link"} <= set(listed)
        for name in FORMATS:
            if name in listed:
                assert export(result, name)
            else:
                with pytest.raises(InputError):
                    export(result, name)


def test_a_timetable_that_only_a_rule_can_hold():
    by_rule = solve([2**power for power in range(1, 41)], problem="pinwheel")
    dated = replace(by_rule.instance, problem="timetable", slot="1 day", start="2027-01-04")
    result = replace(by_rule, instance=dated)
    assert "for ever" in str(result)
    assert "for ever" in export(result, "svg")
    for name in "ics", "c":
        with pytest.raises(InputError, match="limit"):
            export(result, name)


def test_a_refusal_gives_its_cause():
    with pytest.raises(
        InputError, match="format is for k-Visits and Var-k-Visits, not for Pinwheel"
    ):
        export(solve([2, 2], problem="pinwheel"), "cnf")
    with pytest.raises(InputError, match="no schedule"):
        export(solve([1, 1]), "csv")
    with pytest.raises(InputError, match="not a format"):
        export(solve([1]), "xlsx")
