"""Read what is copied from a program or its output: dictionaries, and the prints of arrays."""

import json
import re

from kvisits.model.errors import InputError, bad
from kvisits.model.limits import MAX_TASKS, TOO_MANY_TASKS
from kvisits.model.patterns import regex
from kvisits.read.source import blank, line_at

_SCALAR = regex(r"\b(?:np|numpy)\.(?:u?int|float|str_)[0-9]*+\(([^()\n]*+)\)")
_CALL = regex(r"\s*+(?:[\w.]*\.)?(\w++)\((?=\s*+(?:[\[({][^a-zA-Z]|[0-9]++[ .L]*+,|\w++ *+=))")
_CONTAINERS = {"array", "asarray", "tensor", "list", "tuple", "deque", "Series", "Index", "c"}
_CONTAINERS |= {"dict", "OrderedDict", "dict_values", "dict_items"}
_OPTIONS = regex(r"(?<=[])]),\s*+(?:dtype|shape|device)=[^][]*+(?:\[\w++\]['\"])?\s*+$")
_R_PLACE = regex(r"^ *+\[[0-9]++\] (?= *+[0-9])", re.MULTILINE)
_BARE_POINT = regex(r"(?<=[0-9])\.(?=[\s,\]]|e[-+])")
_TIMEDELTA = regex(r"\b(?:\w++\.)?timedelta\(([^()\n]*+)\)")
_TOKEN = regex(
    r""" "(?>[^"\\\n]|\\.)*+"? | '(?P<quoted>(?>[^'\\\n]|\\.)*+)'? | =>|[=()] | ,(?=\s*+[]})])
    | (?P<bare>[^][\s"'{}(),:=][^][\n{}(),:=]*+)""",
    re.VERBOSE,
)
_NUMBER = regex(r"-?(?:0|[1-9][0-9]*+)(?:\.[0-9]++)?")
_SIGNS = {"=>": ":", "=": ":", "(": "[", ")": "]", ",": ""}
_CONSTANTS = {"none": "null", "null": "null", "true": "true", "false": "false"}


def unwrap_calls(text: str) -> str:
    """Return the literal inside a call such as array([2, 3]), without the marks of its printer.

    >>> unwrap_calls("array([2., 3.], dtype=float32)"), unwrap_calls("[np.int64(2), np.int64(3)]")
    ('[2, 3]', '[2, 3]')
    """
    if "(" in text:
        text = _SCALAR.sub(r"\1", text) if "np." in text or "numpy." in text else text
        call, inner = _CALL.match(text), text.rstrip().removesuffix(";")
        if call and inner.endswith(")") and (call[1] in _CONTAINERS or "[" in inner[call.end()]):
            if call[1] not in _CONTAINERS or "timedelta64" in inner or "datetime64" in inner:
                cause = "is code that is not run here. Paste the plain list of deadlines."
                raise bad(line_at(text, call.start(1)), text.strip(), cause)
            inner = _OPTIONS.sub("", inner[call.end() : -1])
            inner = re.sub(r"(?<=[0-9])L\b", "", inner) if call[1] == "c" else inner
            bare = call[1] in ("dict", "c") and re.match(r"\s*+\w++ *+=", inner)
            text = blank(call[0]) + (f"{{{inner}}}" if bare else inner)
    start = text[:1000].lstrip()
    if start.startswith("[1] "):
        return _R_PLACE.sub("", text)
    if start.startswith("[") and "." in text and "'" not in text and '"' not in text:
        return _BARE_POINT.sub("", text)
    return text


def as_json(text: str) -> str:
    """Rewrite a literal of Python, JavaScript or the like as JSON, line for line.

    >>> as_json("{'a': 2_000, b: (1, None),}")
    '{"a": "2_000", "b": [1, null]}'
    """
    if text.count(",") > 4 * MAX_TASKS or sum(map(text.count, "(=")) > 4 * MAX_TASKS:
        raise InputError(TOO_MANY_TASKS)
    text = _TIMEDELTA.sub(
        lambda call: re.sub(r"(\w++) ?= ?([0-9.]++),?", r"\2 \1", call[1][:200]), text
    )
    return _TOKEN.sub(_json_token, text.rstrip().removesuffix(";"))


def _json_token(token: re.Match[str]) -> str:
    if token["quoted"] is not None:
        return '"' + token["quoted"].replace("\\'", "'").replace('"', '\\"') + '"'
    if not token["bare"]:
        return _SIGNS.get(token[0], token[0])
    word = token["bare"].rstrip()
    is_key = token.string[token.end() : token.end() + 1] in (":", "=")
    if not is_key and (_NUMBER.fullmatch(word) or word.lower() in _CONSTANTS):
        return _CONSTANTS.get(word.lower(), word)
    return json.dumps(word, ensure_ascii=False)
