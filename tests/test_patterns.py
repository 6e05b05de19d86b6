"""Python 3.11.2, which Debian 12 ships, loses its place when a possessively repeated group fails.

An atomic group puts it back. Newer versions hide the fault, so the patterns themselves are checked.
"""

import pkgutil
import re
from importlib import import_module
from re import _constants, _parser

import kvisits


def bare_possessive_groups(node):
    if isinstance(node, tuple) and node[:1] == (_constants.POSSESSIVE_REPEAT,):
        body = node[1][2]
        if body.getwidth() != (1, 1) or len(body) > 1 or body[0][0] is _constants.BRANCH:
            yield from [] if body[0][0] is _constants.ATOMIC_GROUP else [body]
    if isinstance(node, tuple | list | _parser.SubPattern):
        for child in node:
            yield from bare_possessive_groups(child)


def test_possessive_groups_are_atomic():
    assert list(bare_possessive_groups(_parser.parse("x(?:ab)*+")))
    modules = pkgutil.walk_packages(kvisits.__path__, "kvisits.")
    names = [module.name for module in modules if not module.name.endswith("__main__")]
    values = [value for name in names for value in vars(import_module(name)).values()]
    patterns = {value for value in values if isinstance(value, re.Pattern)}
    assert sum("*+" in str(pattern.pattern) for pattern in patterns) > 20
    for pattern in patterns:
        tree = _parser.parse(pattern.pattern, pattern.flags)
        assert not list(bare_possessive_groups(tree)), pattern.pattern
