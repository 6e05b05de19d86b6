from collections import Counter
from random import Random

import pytest

from kvisits.checker import CheckError
from kvisits.checker.rules import check_rule
from kvisits.checker.schedules import check_periodic
from kvisits.model.instance import Instance
from kvisits.model.result import Result
from kvisits.rule import cycle_length, period, window


def rule_of(cycles):
    return {"kind": "nested", "cycles": cycles}


def random_cycles(random, size):
    cycles = [[] for _ in range(random.randint(1, 4))]
    for number in range(2, len(cycles) + 1):
        cycles[random.randrange(number - 1)] += [-number] * random.randint(1, 3)
    for task in range(1, size + 1):
        home = next((cycle for cycle in cycles if not cycle), None)
        (random.choice(cycles) if home is None else home).extend([task] * random.randint(1, 2))
    for cycle in cycles:
        random.shuffle(cycle)
    return cycles


def played(cycles, slots):
    """Follow the definition, slot by slot."""
    turns, tasks = Counter(), []
    for _ in range(slots):
        entry = -1
        while entry < 0:
            cycle = cycles[-entry - 1]
            turns[entry] += 1
            entry = cycle[(turns[entry] - 1) % len(cycle)]
        tasks.append(entry)
    return tasks


def passes(check, *arguments):
    try:
        check(*arguments)
    except CheckError:
        return False
    return True


def test_a_rule_passes_exactly_when_its_written_out_cycle_does():
    random, verdicts = Random(1), Counter()
    for _ in range(1500):
        cycles = random_cycles(random, 4)
        prefix = random.choices(range(1, 5), k=random.choice([0, 0, 1, 5]))
        cycle = played(cycles, period(cycles))
        last, longest = Counter(), Counter()
        for slot, task in enumerate(cycle * 2, 1):
            longest[task], last[task] = max(longest[task], slot - last[task]), slot
        rows = [
            tuple(max(longest[task] + random.choice([-1, 0, 0, 0, 0, 0, 1, 4]), 1) for _ in "ab")
            for task in range(1, 5)
        ]
        thresholds = tuple(random.choice([1, 2, 3, 50]) for _ in rows)
        for instance in (
            Instance("pinwheel", tuple(row[0] for row in rows)),
            Instance("threshold-pinwheel", rows=tuple(rows), thresholds=thresholds),
        ):
            expected = passes(check_periodic, instance, prefix, cycle)
            assert passes(check_rule, instance, prefix, rule_of(cycles)) == expected
            verdicts[expected] += 1
    assert min(verdicts.values()) > 500


def test_windows_follow_the_definition_however_far_out():
    random, instance = Random(2), Instance("pinwheel", (9, 9, 9, 9))
    for _ in range(200):
        cycles, prefix = random_cycles(random, 4), [4, 2][: random.randint(0, 2)]
        result = Result(instance, "feasible", "", "", prefix=prefix, rule=rule_of(cycles))
        start, count = random.randint(1, 60), random.randint(0, 60)
        assert window(result, start, count) == (prefix + played(cycles, 120))[start - 1 :][:count]
        far = start + 2 + cycle_length(result) * 10**18
        assert window(result, far, count) == window(result, start + 2, count)


def test_windows_of_plain_schedules():
    instance = Instance("pinwheel", (2, 2))
    finite = Result(instance, "feasible", "", "", schedule=[1, 2, 1, 2])
    assert (window(finite, 3, 9), window(finite, 9, 1), cycle_length(finite)) == ([1, 2], [], 0)
    endless = Result(instance, "feasible", "", "", prefix=[2], cycle=[1, 2])
    assert (window(endless, 1, 4), cycle_length(endless)) == ([2, 1, 2, 1], 2)
    with pytest.raises(ValueError, match="slot 1"):
        window(endless, 0, 1)


def test_a_cycle_of_a_trillion_slots_is_judged_to_the_slot():
    cycles = [[task, -task - 1] for task in range(1, 40)] + [[40, 41]]
    deadlines = [2**i for i in range(1, 41)]
    check_rule(Instance("pinwheel", (*deadlines, 2**40)), [], rule_of(cycles))
    with pytest.raises(CheckError, match="task 41 was due"):
        check_rule(Instance("pinwheel", (*deadlines, 2**40 - 1)), [], rule_of(cycles))


@pytest.mark.parametrize(
    "rule",
    [
        *(None, 7, "nested", [], {}, {"kind": []}, {"kind": "other", "cycles": [[1, 2]]}),
        *map(rule_of, [None, {}, "12", [], [[]], [1, 2], [[1, 2], None], [{"1": 2}], [[1, [2]]]]),
        *map(rule_of, [[[True, 2]], [[1.0, 2]], [[1, 2, 0]], [[1, 2, 3]], [[1, 2, 10**5000]]]),
        *map(rule_of, [[[1]], [[1, 2, -1]], [[1, 2, -2]], [[1, 2], [1]], [[1, -2], [1, 2]]]),
        *map(rule_of, [[[1, -2], [2, -1]], [[-2, -3], [1, -3], [2]]]),
        rule_of([[-number] for number in range(2, 5000)] + [[1, 2]]),
    ],
    ids=lambda _: "",
)
def test_a_malformed_rule_fails_the_check(rule):
    with pytest.raises(CheckError):
        check_rule(Instance("pinwheel", (9, 9)), [], rule)


@pytest.mark.parametrize("prefix", [[0], [3], ["1"], [[1]], [1] * 9])
def test_a_bad_prefix_fails_the_check(prefix):
    with pytest.raises(CheckError):
        check_rule(Instance("pinwheel", (9, 9)), prefix, rule_of([[1, 2]]))
