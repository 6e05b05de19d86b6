"""The independent checker. It judges results from the definitions and imports no solver."""

from .answers import check_answer
from .certificates import fingerprint
from .errors import CheckError
from .results import check
from .schedules import Miss, first_miss

__all__ = ["CheckError", "Miss", "check", "check_answer", "fingerprint", "first_miss"]
