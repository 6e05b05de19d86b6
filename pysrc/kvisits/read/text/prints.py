"""Turn the print of a pandas series, or of a pandas or R data frame, into a plain table."""

import re
from itertools import pairwise

from kvisits.model.errors import bad
from kvisits.model.patterns import regex
from kvisits.read.source import SAMPLE_LINES, blank, line_at

_FOOTER = regex(
    r"\n(?:(?:Name: ([^\n]*?), )?(?:Length: [0-9]++, )?(dtype): \S++"
    r"|\[[0-9]++ rows x [0-9]++ columns\])\s*+$"
)
_ROW_NUMBER = regex(r"^[0-9]++ ++(?=\S)", re.MULTILINE)


def plain_print(text: str) -> tuple[str, str]:
    """Return the text without the numbers of its rows and its footer, and a series' name.

    >>> plain_print("0    5\\n1    9\\nName: period, dtype: int64")
    ('5\\n9', 'period')
    """
    end = text[-300:]
    if ("dtype: " in end or " columns]" in end) and (footer := _FOOTER.search(end)):
        text = text[: -len(footer[0])]
        if cut := re.search(r"(?m)^ *+\.\..*+| \.\.\. ", text):
            cause = "leaves a part out, as a shortened print does. Save the table as CSV."
            raise bad(line_at(text, cut.start()), cut[0].strip(), cause)
        if footer[2]:
            numbered = not re.search(r"(?m)^(?![0-9]++  |$)", text)
            return _ROW_NUMBER.sub("", text) if numbered else text, footer[1] or ""
    frame = text.strip("\n")
    if frame.startswith(" ") and (rows := _cut_frame(frame.split("\n"))):
        return blank(text[: text.index(" ")]) + "\n".join(map("\t".join, rows)), ""
    return text, ""


def _cut_frame(lines: list[str]) -> list[list[str]] | None:
    """Columns are aligned to the right. The rows' labels come first, and have no heading."""
    header, *rows = map(str.rstrip, lines)
    label = rows.pop(0) if rows[1:] and len(rows[0]) < len(header) and " " not in rows[0] else None
    if (
        not rows
        or not header
        or any(len(row) != len(header) or row[0] == " " or "\t" in row for row in rows)
    ):
        return None
    ends = [
        end
        for end in (word.end() for word in re.finditer(r"\S++", header[:1000]))
        if all(
            row[end - 1] != " " and not row[end : end + 1].strip() for row in rows[:SAMPLE_LINES]
        )
    ]
    if ends[-1:] != [len(header)]:
        return None
    table = [[row[a:b].strip() for a, b in pairwise([0, *ends])] for row in (header, *rows)]
    numbered = all(map(_ROW_NUMBER.match, rows))
    for cells in table[1:]:
        name, _, first = cells[0].partition(" " if numbered else "  ")
        if not first:
            return None
        cells[:1] = [first.strip()] if numbered else [name, first.strip()]
    table[0][:0] = [] if numbered else [label or ""]
    return table[:1] + [[]] * (label is not None) + table[1:]
