"""Write an instance as a link's fragment: `#d=6,8,8&k=3`, or `#z=1.` and compressed JSON."""

import json
import re
import zlib
from base64 import urlsafe_b64encode

from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.limits import FORMAT_VERSION, MAX_INPUT_BYTES, TOO_LARGE
from kvisits.model.problems import DEFAULT

_LONGEST_SHORT_FORM = 300
_ITEM = r"[0-9]++(?:(?:x|\.\.)[0-9]++)?"
_LIST = re.compile(rf"[\s\[({{]*+(?>{_ITEM}[\s,;]*+)++[\s\])}}]*+")


def write_fragment(instance: Instance, typed: str | None = None) -> str:
    """Return the fragment that opens an instance, and that gives back the text that was typed.

    >>> write_fragment(Instance(deadlines=(3, 4, 4), k=3), typed="3 4x2")
    '#d=3,4x2&k=3'
    """
    fields = instance.to_dict()
    is_list = typed is None or _LIST.fullmatch(typed) is not None
    if is_list and fields.keys() <= {"problem", "k", "deadlines"} and instance.deadlines:
        values = map(str, instance.deadlines[:_LONGEST_SHORT_FORM])
        items = re.findall(_ITEM, typed[: 10 * _LONGEST_SHORT_FORM]) if typed else values
        problem = "" if instance.kind is DEFAULT else f"problem={instance.problem}&"
        k = "" if instance.k == 2 else f"&k={instance.k}"
        fragment = f"#{problem}d={','.join(items)}{k}"
        if len(fragment) <= _LONGEST_SHORT_FORM and len(typed or "") <= 10 * _LONGEST_SHORT_FORM:
            return fragment
    # The instance stays beside the text, so that the link means the same to every reader.
    if typed and not (is_list and typed.split() == list(map(str, instance.deadlines))):
        fields["text"] = typed
    data = json.dumps(fields, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
    if len(data) > MAX_INPUT_BYTES:
        if "text" in fields:
            return write_fragment(instance)
        raise InputError(f"This instance does not fit in a link. {TOO_LARGE}")
    packed = urlsafe_b64encode(zlib.compress(data, 3)).decode().rstrip("=")
    return f"#z={FORMAT_VERSION}.{packed}"
