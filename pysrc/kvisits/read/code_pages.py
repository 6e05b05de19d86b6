"""Choose the Windows code page of a file that is not Unicode. The reader tells the user of it.

Only the names depend on the choice. A page is taken if every word comes out as common letters of
its script. The tests are in order of strictness: Korean text, for one, is also valid Chinese.
"""

import re

PAGE_NAMES = {
    "cp1250": "Windows-1250 (Central European)",
    "cp1251": "Windows-1251 (Cyrillic)",
    "cp1252": "Windows-1252 (Western European)",
    "cp932": "Shift JIS (Japanese)",
    "cp949": "Windows-949 (Korean)",
    "gbk": "GBK (Chinese)",
}
_SAMPLE = 20_000
_CYRILLIC_WORD = rb"[\xc0-\xdf\xa5\xa8\xaa\xaf\xb2]?[\xe0-\xff\xb3\xb4\xb8\xba\xbf]*+"
_WHOLE_TEXT = {
    "cp1251": rb"(?>[\0-\x7f\x96\xab\xb9\xbb]++|(?=[\x80-\xff])%b(?![\xc0-\xff]))*+"
    % _CYRILLIC_WORD,
    "cp949": rb"(?>[\0-\x7f]++|[\xb0-\xc8][\xa1-\xfe])*+",
    "gbk": rb"(?>[\0-\x7f]++|[\xa1\xa3\xa8\xb0-\xf7][\xa1-\xfe])*+",
    "cp932": rb"(?>[\0-\x7f]++|[\x81-\x9f\xe0-\xea][\x40-\xfc])*+",
}
# Latin scripts have an accent here and there, where the others have whole words past ASCII.
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}|(?<![A-Za-z])[\x80-\xff]{3}|(?:[\x81-\x83].){2}")
# These are letters in Central Europe, and signs such as ³ and ¹ in the West.
_CENTRAL = re.compile(rb"[A-Za-z][\xb3\xb9\xbe\xbf\x9d\x9f][a-z]|(?<![0-9])[\xa3\xaf][a-z\xf3]")


def choose_code_page(data: bytes) -> str:
    """Return the codec that most likely wrote the data."""
    first = re.search(rb"[\x80-\xff]", data)
    start = max(first.start() - 1, 0) if first else 0
    sample = data[start : start + _SAMPLE]
    if len(sample) == _SAMPLE:
        sample = sample[: max(sample.rfind(b"\n"), sample.rfind(b" "))]
    if _OTHER_SCRIPT.search(sample):
        for page, pattern in _WHOLE_TEXT.items():
            if re.fullmatch(pattern, sample):
                return page
    return "cp1250" if _CENTRAL.search(sample) else "cp1252"
