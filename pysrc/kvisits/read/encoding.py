"""Turn a file's bytes into text with plain line ends, or say why they are not text."""

import codecs

from kvisits.model.errors import InputError
from kvisits.model.limits import MAX_INPUT_BYTES, TOO_LARGE

from .source import line_at

_SHEET = "Copy the cells and paste them, or save the sheet as CSV."
_NOT_TEXT = {
    b"PK\x03\x04": f"This is an .xlsx workbook or another zip file, not text. {_SHEET}",
    b"\xd0\xcf\x11\xe0": f"This is an .xls workbook or another Office file, not text. {_SHEET}",
    b"%PDF-": "This is a PDF file, not text. Copy the deadlines from it and paste them.",
    b"{\\rtf": "This is a rich text file. Copy the text and paste it, or save it as plain text.",
    b"\x1f\x8b": "This is a compressed file, not text. Unpack it first.",
    b"\x89PNG": "This is an image, not text.",
    b"\xff\xd8\xff": "This is an image, not text.",
}
# The UTF-32 marks come first, because one of them begins with a UTF-16 mark.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_CONTROLS = [chr(code) for code in range(32) if chr(code) not in "\t\n"]


def decode(data: bytes, limit: int = MAX_INPUT_BYTES) -> tuple[str, list[str]]:
    """Return a file's text, and a note if its encoding had to be assumed."""
    if len(data) > limit:
        raise InputError(TOO_LARGE)
    for start, message in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(message)
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return _decode_as(data[len(mark) :], encoding), []
    # Digits and separators have a zero byte in UTF-16, always on the same side.
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if len(data) % 2 == 0 and 8 * abs(even - odd) > len(data[:4096]) // 2:
        return _decode_as(data, "utf-16-be" if even > odd else "utf-16-le"), []
    try:
        return _tidy(data.decode("utf-8")), []
    except UnicodeDecodeError:
        return _decode_legacy(data)


def as_text(source: str | bytes, limit: int = MAX_INPUT_BYTES) -> tuple[str, list[str]]:
    """Return clean text and notes for a file's bytes, or for what was typed or pasted."""
    if not isinstance(source, str):
        return decode(source, limit)
    if len(source) > limit:
        raise InputError(TOO_LARGE)
    if source.startswith("PK\x03\x04"):
        raise InputError(_NOT_TEXT[b"PK\x03\x04"])
    try:
        size = len(source) if source.isascii() else len(source.encode())
    except UnicodeEncodeError as error:
        line = line_at(source, error.start)
        raise InputError(f"On line {line}, a character is not valid Unicode.", line) from None
    if size > limit:
        raise InputError(TOO_LARGE)
    return _tidy(source), []


def _decode_legacy(data: bytes) -> tuple[str, list[str]]:
    from .code_pages import PAGE_NAMES, choose_code_page

    page = choose_code_page(data)
    if page == "cp1252":
        # Western text is hardly ever valid UTF-8 by chance, so what mostly is has been damaged.
        text = data.decode("utf-8", "replace")
        if len(text) - len(text.encode("ascii", "ignore")) >= 2 * text.count("\ufffd"):
            return _decode_as(data, "utf-8"), []
    note = f"The file is not UTF-8, so it was read as {PAGE_NAMES[page]}."
    return _decode_as(data, page), [f"{note} If a name looks wrong, save the file as UTF-8."]


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return _tidy(data.decode(encoding))
    except LookupError:  # A browser's Python may lack an East Asian codec.
        raise InputError(
            "The file is in an encoding that is not read here. Save it as UTF-8."
        ) from None
    except UnicodeDecodeError as error:
        before = _tidy(data[: error.start].decode(encoding, "replace"))
        line = line_at(before, len(before))
        raise InputError(
            f"On line {line}, the file is damaged or in an unknown encoding. Save it as UTF-8.",
            line,
        ) from None


def _tidy(text: str) -> str:
    text = text.rstrip("\x00\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n")
    for line_end in "\r\v\f\x85\u2028\u2029":
        text = text.replace(line_end, "\n")
    # Byte-order marks and direction marks come along unseen when text is copied or joined.
    for unseen in "\ufeff\u200e\u200f\u202a\u202c\u2060":
        text = text.replace(unseen, "")
    text = text.replace("\u200b", " ")
    if places := [text.find(control) for control in _CONTROLS if control in text]:
        line, control = line_at(text, min(places)), text[min(places)]
        raise InputError(
            f"On line {line}, there is a control character (code {ord(control)}), so this is"
            " not plain text. Paste the tasks, or save them as text or CSV.",
            line,
        )
    return text
