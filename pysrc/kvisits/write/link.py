"""Write an instance as a link's fragment: `#d=6,8,8&k=3`, or `#z=1.` and compressed JSON."""

import json
import zlib
from base64 import urlsafe_b64encode

from kvisits.model.errors import InputError
from kvisits.model.instance import Instance
from kvisits.model.limits import FORMAT_VERSION, MAX_INPUT_BYTES, TOO_LARGE
from kvisits.model.problems import DEFAULT

_LONGEST_SHORT_FORM = 300


def write_fragment(instance: Instance) -> str:
    """Return the fragment that opens an instance.

    >>> write_fragment(Instance(deadlines=(3, 4, 5), k=3))
    '#d=3,4,5&k=3'
    """
    fields = instance.to_dict()
    plain = fields.keys() <= {"problem", "k", "deadlines"}
    if plain and 0 < len(instance.deadlines) < _LONGEST_SHORT_FORM:
        problem = "" if instance.kind is DEFAULT else f"problem={instance.problem}&"
        k = "" if instance.k == 2 else f"&k={instance.k}"
        fragment = f"#{problem}d={','.join(map(str, instance.deadlines))}{k}"
        if len(fragment) <= _LONGEST_SHORT_FORM:
            return fragment
    data = json.dumps(fields, ensure_ascii=False, separators=(",", ":")).encode()
    if len(data) > MAX_INPUT_BYTES:
        raise InputError(f"This instance does not fit in a link. {TOO_LARGE}")
    packed = urlsafe_b64encode(zlib.compress(data, 3)).decode().rstrip("=")
    return f"#z={FORMAT_VERSION}.{packed}"
