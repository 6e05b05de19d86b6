"""Read the instance in a link's fragment: `#d=6,8,8&k=3`, or `#z=1.` and compressed JSON."""

import zlib
from base64 import b64decode
from urllib.parse import unquote

from kvisits.model.errors import InputError, quote
from kvisits.model.instance import Instance
from kvisits.model.limits import FORMAT_VERSION, MAX_INPUT_BYTES, MAX_SLOTS, TOO_LARGE
from kvisits.model.numerals import read_whole
from kvisits.model.problems import DEFAULT, find_problem

from .json import instance_from_data, parse_json
from .text.lists import read_list

_DAMAGED = "The link is cut off or damaged. Copy the whole of it again."


def read_link(text: str) -> tuple[Instance, str | None]:
    """Return the instance in an address or a fragment, and the text that was typed for it.

    A link leaves nothing to defaults.
    """
    fields = _fields(text)
    if "z" in fields:
        if len(fields) > 1:
            raise InputError('A link with "z=" holds the whole instance, and takes nothing else.')
        data = parse_json(_unpack(fields["z"]))
        instance, text = instance_from_data(data), data.get("text")
        return instance, text if isinstance(text, str) else None
    kind = find_problem(fields.get("problem", DEFAULT.name))
    if kind.needs not in (("deadlines",), ("numbers",)):
        raise InputError(f'A link with "d=" holds one list, which is too little for {kind.title}.')
    if "d" not in fields or fields["d"][-1:] in ("", ","):
        raise InputError('The link is cut off: it needs a whole list, as in "#d=6,8,8".')
    try:
        # In a link a comma always separates, and a tab is a separator that no number holds.
        values = read_list(fields["d"].replace(",", "\t").replace("+", "\t"), [])
        k = read_whole(fields.get("k", "2"), 1, MAX_SLOTS)
    except InputError as error:
        raise InputError(str(error).replace("On line 1,", "In the link,")) from None
    typed = fields["d"].replace(",", " ") if len(values) > fields["d"].count(",") + 1 else None
    return instance_from_data({"problem": kind.name, kind.needs[0]: values, "k": k}), typed


def _fields(text: str) -> dict[str, str]:
    address, mark, fragment = unquote(text.strip("<>\"'")).partition("#")
    if not mark and "://" in address:
        raise InputError('This address holds no instance: that would follow a "#".')
    fields: dict[str, str] = {}
    for part in filter(None, (fragment if mark else address).split("&", 8)):
        key, _, value = part.removeprefix("amp;").partition("=")
        if key not in ("d", "z", "k", "problem"):
            raise InputError(f"In the link, {quote(key)} is none of d, k, problem and z.")
        if key in fields:
            raise InputError(f"The link gives {quote(key)} more than once.")
        fields[key] = value.strip()
    return fields


def _unpack(value: str) -> str:
    version, dot, packed = value.partition(".")
    if not dot or not version.isdigit():
        raise InputError(_DAMAGED)
    if version != str(FORMAT_VERSION):
        raise InputError(
            f"The link is of format version {quote(version)}, and this k-Visits reads version"
            f" {FORMAT_VERSION}. A newer k-Visits may read it."
        )
    # Mail wraps long links, and a sentence may end right after one.
    digits = packed.rstrip(".,)=").encode().translate(None, b" \t\n")
    unpacker = zlib.decompressobj()
    try:
        stream = b64decode(digits + b"=" * (-len(digits) % 4), b"-_", validate=True)
        data = unpacker.decompress(stream, MAX_INPUT_BYTES + 1)
        text = data.decode() if unpacker.eof and not unpacker.unused_data else None
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    if len(data) > MAX_INPUT_BYTES:
        raise InputError(f"The link unpacks to too much. {TOO_LARGE}")
    if text is None:
        raise InputError(_DAMAGED)
    return text
