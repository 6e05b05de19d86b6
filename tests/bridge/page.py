"""The bridge as the worker calls it."""

import json
from math import inf

from kvisits.bridge import Bridge


class Page:
    def __init__(self, text=None, problem="k-visits", k=2):
        self.bridge = Bridge()
        if text is not None:
            self.reading = self.ask("read", text=text, problem=problem, k=k)

    def reply(self, name, data=None, **given):
        text, columns = self.bridge.call(name, json.dumps(given), data)
        return json.loads(
            text, object_hook=lambda o: columns[o["$column"]].tolist() if "$column" in o else o
        )

    def ask(self, name, **given):
        return self.reply(name, **given)["value"]

    def solve(self):
        assert self.ask("advance", seconds=inf)["done"]
        return self.ask("outcome")
