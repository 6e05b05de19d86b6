"""Words that change what a time means, as patterns.

The reader refuses a name that holds them, and so the writer of text puts such a name in quotes.
"""

import re

from .patterns import regex
from .units import UNIT_PATTERN, WEEKDAYS

UPPER = r"at (?:the )?most|(?:no|not|never) more (?:often |frequently )?than"
LOWER = r"at (?:the )?least|(?:no|not|never) (?:less|fewer) (?:often )?than"
EXACT = r"exactly|precisely|strictly"
LATEST = r"(?:no|not|never) (?:later|longer) than|max(?:imum)?[ _]?(?:gap|interval|period)"
EARLIEST = (
    r"(?:no|not|never) (?:(?:sooner|earlier) than|before|within)"
    r"|(?:min(?:imum)?|least)[ _]?(?:gap|interval|period|spacing)"
)
TAKES = r"takes|taking|lasts|lasting"

_LIMITS = (
    rf"(?:{UPPER}|{LOWER}|{EXACT}|{EARLIEST})(?![a-z])",
    r"[a-z]++ than(?=$| (?:once|twice|every)\b| [0-9])",
    r"(?:limited|capped|throttled|restricted) (?:to|at)$",
    rf"(?:{TAKES}|up to|(?-i:m(?:in|ax)(?:imum)?))[ :=]++[0-9]|(?:takes|lasts|up to)$",
    # These go on about the task before, as in "Fern every 9 days, ideally every 7 days".
    r"^(?-i:(?:but|ideally|preferably|otherwise|in (?:summer|winter))\b|(?:during|when|if) [a-z])",
    r"(?:except|unless|excluding)\b",
    rf"on (?:weekday|weekend|{'|'.join(WEEKDAYS)})s?\b",
    r"(?:once|twice|thrice|[0-9] ?times)(?:$| (?:in|per|an? (?:day|week|month|year))\b)",
    r"^(?:(?:max|visits|tasks|jobs)[ _]){0,2}per[ _]\w++$",
)
# A bracket that is left open before a number, as in "array([2", has cut a list in two.
_CUT_LIST = r"[(\[{][0-9. ]*+(?<=[0-9.])$"
LIMIT = regex(rf"(?<![a-z])(?:{'|'.join(_LIMITS)})|{_CUT_LIST}", re.IGNORECASE | re.MULTILINE)
# A unit that ends a key, as in "timeout_ms", "pollMs" and "Gyro (Hz)".
UNIT_AT_END = regex(
    rf"(?P<joint>[(\[] ?(?:in )?| in |[-_. ]|(?<=[a-z])(?=[A-Z]))(?P<unit>(?i:{UNIT_PATTERN}))"
    r" ?[])]?$",
    re.MULTILINE,
)
# These are harmless before a colon, but not in "Fern max every 3 days".
HEDGE = regex(
    r"(?<!\S)(?:[Nn]ot|[Nn]ever|[Dd]on['’]?t|[Aa]void|[Oo]nly|until)(?!\S)"
    r"| (?:max\.?|maximum|about|roughly|approx\w*+\.?|nearly|under|or|~|x[0-9]++|[0-9]++x)$",
    re.MULTILINE,
)
