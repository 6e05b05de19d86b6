"""The error for bad input, and how its message quotes what the user gave."""


class InputError(ValueError):
    """Input that cannot be used. The message gives the cause, and the line where there is one."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


def brief(value: object, width: int = 40) -> str:
    """Quote a value for a message, cut to a readable length."""
    try:
        text = repr(value)
    except (ValueError, RecursionError):
        return "a value too large to show"
    return text if len(text) <= width else text[: width - 1] + "…"


def quote(text: str, width: int = 40) -> str:
    """Quote the user's text for a message: short, on one line, and safe for a terminal."""
    shown = text if len(text) <= width else text[: width - 1] + "…"
    return '"' + "".join(map(_visible, shown)) + '"'


def _visible(character: str) -> str:
    if character.isprintable() or character in "\u200c\u200d":  # These join emoji and letters.
        return character
    return " " if character.isspace() else "�"


def bad(line: int, text: str, cause: str) -> InputError:
    """Return the error that gives the line, the text and the cause."""
    return InputError(f"On line {line}, {quote(text)} {cause}", line)
