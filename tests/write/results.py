"""What the tests of the writers share."""

from functools import partial

import kvisits

solve = partial(kvisits.solve, time_limit=None)
