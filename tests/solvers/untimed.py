"""Solving for the tests, whose outcome must not depend on the speed of the machine."""

from functools import partial

import kvisits

solve = partial(kvisits.solve, time_limit=None)
