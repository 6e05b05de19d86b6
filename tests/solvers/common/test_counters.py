from kvisits.solvers.common.counters import Counters

COUNTERS = Counters(3, 7)
pack = COUNTERS.pack


def test_counters_compare_one_by_one():
    assert COUNTERS.larger(pack([7, 0, 3]), pack([0, 7, 4])) == pack([7, 7, 4])
    assert COUNTERS.at_least(pack([7, 0, 3]), pack([7, 0, 2]))
    assert not COUNTERS.at_least(pack([7, 0, 3]), pack([0, 1, 0]))


def test_a_guard_is_set_only_past_its_limit():
    start = COUNTERS.limited([0, 7, 3])
    assert COUNTERS.first_over(start + pack([0, 7, 3])) == -1
    assert COUNTERS.first_over(start + pack([0, 7, 4])) == 2
    assert COUNTERS.first_over(start + COUNTERS.from_each([0, 2, 2, 2])) == 0
