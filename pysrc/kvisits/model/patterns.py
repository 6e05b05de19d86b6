"""Regular expressions that are compiled at their first use.

The reader has over a hundred, one input needs a few, and compiling all would delay the page.
"""

import re
from typing import Any, cast


class _Lazy:
    __class__ = cast(Any, re.Pattern)  # So that `isinstance` takes it for a pattern.

    def __init__(self, pattern: str, flags: int) -> None:
        self.pattern, self.flags = pattern, flags

    def __getattr__(self, name: str) -> Any:
        value = getattr(re.compile(self.pattern, self.flags), name)
        setattr(self, name, value)
        return value


def regex(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """Return a stand-in for `re.compile(pattern, flags)`, with all its methods."""
    return cast(re.Pattern[str], _Lazy(pattern, flags))
