from kvisits import solve
from kvisits.model.primary import mark_primaries


def test_primary_visits_take_the_positions_and_lead_the_pairs_set_aside():
    result = solve([99, 2, 4, 99], time_limit=None)
    assert result.schedule == [2, 2, 3, 3, 1, 1, 4, 4]
    assert list(mark_primaries(result, 99)) == [0, 1, 0, 1, 1, 0, 1, 0]
    assert list(mark_primaries(result, 3)) == [0, 1, 0]
    assert mark_primaries(solve([3, 3], k=3, time_limit=None), 6) is None
