"""What the tests of the writers share."""

from functools import partial
from itertools import pairwise

import kvisits
from kvisits.model.instance import Instance
from kvisits.model.result import Result

solve = partial(kvisits.solve, time_limit=None)

FARMER = "\U0001f469\U0001f3fd\u200d\U0001f33e"
SCOTLAND = "\U0001f3f4\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f"
# Joined, tagged, a flag, a keycap, one newer than Python 3.11, and Persian with a non-joiner.
JOINED = (FARMER, SCOTLAND, "\U0001f1ec\U0001f1f7", "1\ufe0f\u20e3", "\U0001fabb", "م\u200c")


def timetable(length, starts, **fields):
    """Return a checked yes. The deadlines are by default the longest gaps."""
    gaps = [[b - a for a, b in pairwise([*slots, slots[0] + length])] for slots in starts]
    defaults = {"deadlines": list(map(max, gaps)), "capacity": len(starts)}
    instance = Instance("timetable", **defaults | fields)
    result = Result(instance, "feasible", "", "", timetable={"length": length, "starts": starts})
    kvisits.check(result)
    return result


def random_timetable(rng, **fields):
    """Return one with parallel visits, and long ones that run round the end of the cycle."""
    length = rng.randint(1, 30)
    counts = [rng.randint(1, min(length, 4)) for _ in range(3)]
    starts = [sorted(rng.sample(range(1, length + 1), count)) for count in counts]
    room = [min(b - a for a, b in pairwise([*slots, slots[0] + length])) for slots in starts]
    return timetable(length, starts, lengths=[rng.randint(1, most) for most in room], **fields)


def plants(**fields):
    """Return two weeks of weekday chores."""
    limits = {
        "names": ("Fern", "Bins", "Audit"),
        "deadlines": (3, 7, 15),
        "min_gaps": (1, 7, 10),
        "lengths": (1, 1, 2),
        "capacity": (2, 2, 2, 2, 2, 0, 0),
        "slot": "1 day",
        "start": "2027-01-04",
    }
    return timetable(14, [[1, 3, 5, 8, 10, 12], [1, 8], [2]], **limits | fields)
