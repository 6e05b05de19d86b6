"""Exact solvers for the k-Visits problem and pinwheel scheduling.

They follow "Finite Pinwheel Scheduling: the k-Visits Problem" (arXiv 2507.11681). The names
below, those of `kvisits.reductions`, and `window` and `cycle_length` in `kvisits.rule` are the
public API; everything else may change.
"""

from .api import check, explain, solve
from .checker import CheckError
from .model.errors import InputError
from .model.instance import Instance
from .model.result import Result

__version__ = "1.1.0"

__all__ = ["CheckError", "InputError", "Instance", "Result", "check", "explain", "solve"]
