"""The packing of residue classes, checked slot by slot."""

from collections import Counter
from math import lcm
from random import Random

import pytest

from kvisits.solvers.common.stepping import finish
from kvisits.solvers.pinwheel.residues import exact_periods, pack_residues
from tests.bench.pinwheel_families import EXACT, planted_periods
from tests.solvers.pinwheel.test_methods import confirm, numbered


def test_no_slot_is_over_its_capacity():
    random, packed = Random(1), Counter()
    for _ in range(300):
        periods = random.choices([4, 6, 8, 12, 24], k=random.randint(1, 6))
        lengths = [random.randint(1, 3) for _ in periods]
        capacities = random.choices([0, 1, 1, 2, 2, 300], k=random.randint(1, 4))
        offsets = finish(pack_residues(periods, lengths, capacities))
        packed[offsets is not None] += 1
        for slot in range(lcm(*periods, len(capacities)) if offsets else 0):
            tasks = zip(periods, lengths, offsets, strict=True)
            busy = sum((slot - offset) % period < length for period, length, offset in tasks)
            assert busy <= capacities[slot % len(capacities)]
    assert min(packed[True], packed[False]) > 30


@pytest.mark.parametrize("periods", EXACT)
def test_full_lists_of_exact_periods_are_packed(periods):
    random = Random(2)
    for _ in range(10):
        deadlines = sorted(planted_periods(random, periods))
        confirm(deadlines, finish(exact_periods(*numbered(deadlines))))


def test_odd_deadlines_are_lowered_to_periods_that_fit():
    deadlines = [5, 11, *[20] * 7, *[50] * 12, *[100] * 9, 997, 10**15]
    confirm(deadlines, finish(exact_periods(*numbered(deadlines))))


def test_a_cycle_too_long_to_write_out_is_not_tried():
    assert finish(pack_residues([10**15, 10**15])) is None
