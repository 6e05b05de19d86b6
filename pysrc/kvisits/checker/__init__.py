"""The independent checker. It judges results from the definitions and imports no solver."""

from .certificates import fingerprint
from .errors import CheckError
from .results import check
from .schedules import Miss, first_miss

__all__ = ["CheckError", "Miss", "check", "fingerprint", "first_miss"]
