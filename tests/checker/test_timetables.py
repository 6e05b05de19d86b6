import random
from itertools import pairwise

import pytest

from kvisits import CheckError, Instance
from kvisits.checker.timetables import check_timetable


def is_valid(instance, length, starts):
    load = [0] * length
    for task, slots in enumerate(starts):
        for slot, later in pairwise([*slots, slots[0] + length]):
            least = max(instance.min_gaps[task], instance.lengths[task])
            if not least <= later - slot <= instance.deadlines[task]:
                return False
            for offset in range(instance.lengths[task]):
                load[(slot - 1 + offset) % length] += 1
    capacity = instance.capacity
    fits = all(load[slot] <= capacity[slot % len(capacity)] for slot in range(length))
    return fits and length % len(capacity) == 0


def passes(instance, timetable):
    try:
        check_timetable(instance, timetable)
    except CheckError:
        return False
    return True


def test_random_timetables_are_judged_by_the_definition():
    rng = random.Random(1)
    valid = 0
    for _ in range(6_000):
        size, length = rng.randint(1, 3), rng.choice([2, 4, 6, 6, 7])
        instance = Instance(
            "timetable",
            [rng.randint(3, 8) for _ in range(size)],
            min_gaps=[rng.choice([1, 1, 2, 3]) for _ in range(size)],
            lengths=[rng.choice([1, 1, 2, 3]) for _ in range(size)],
            capacity=rng.choice([[1], [2], [2, 1], [1, 0], [2, 2, 0], [1, 2, 3]]),
        )
        slots = range(1, length + 1)
        starts = [sorted(rng.sample(slots, rng.randint(1, 2))) for _ in range(size)]
        expected = is_valid(instance, length, starts)
        assert passes(instance, {"length": length, "starts": starts}) == expected
        valid += expected
    assert valid > 400


@pytest.mark.parametrize(
    "timetable",
    [
        None,
        {"length": 4},
        {"length": 4.0, "starts": [[1], [2]]},
        {"length": 4, "starts": [[1]]},
        {"length": 4, "starts": [[1], []]},
        {"length": 4, "starts": [[1], [True]]},
        {"length": 4, "starts": [[1], [0]]},
        {"length": 4, "starts": [[1], [6]]},
        {"length": 4, "starts": [[1], [3, 2]]},
        {"length": 4, "starts": [[1], [2, 2]]},
        {"length": 5, "starts": [[1], [2]]},
    ],
)
def test_a_malformed_timetable_or_another_length_fails(timetable):
    instance = Instance("timetable", (9, 9), capacity=2, cycle_length=4)
    assert passes(instance, {"length": 4, "starts": [[1], [2]]})
    assert not passes(instance, timetable)


def test_a_vast_cycle_is_judged_without_walking_it():
    vast = 10**15
    instance = Instance("timetable", (vast, vast), lengths=(vast // 2, vast // 2))
    assert passes(instance, {"length": vast, "starts": [[2], [vast // 2 + 2]]})
    assert not passes(instance, {"length": vast, "starts": [[2], [vast // 2 + 3]]})
