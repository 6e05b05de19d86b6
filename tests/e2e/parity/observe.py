"""Note all that the package says about an input. This file runs in CPython and in Pyodide alike."""

import json
import traceback
from dataclasses import replace
from zlib import crc32

import kvisits
from kvisits.diagnosis.explain import solve_and_explain
from kvisits.read.detect import read
from kvisits.rule import window
from kvisits.solvers.driver import Run
from kvisits.write.exports import export, formats_for
from kvisits.write.instance_text import write_text

LONGEST_KEPT = 5000


def observe(data, steps):
    """Read an input, search for so many steps, and return each outcome as text, by its name."""
    seen = {}

    def note(name, function, *arguments, show=str):
        value = None
        try:
            value = function(*arguments)
            text = show(value)
        except kvisits.InputError as error:
            text = f"refused: {error}"
        except Exception:
            text = seen["crash"] = traceback.format_exc()
        if len(text) > LONGEST_KEPT:
            text = f"{text[:LONGEST_KEPT]}... {len(text)} characters, CRC {crc32(text.encode())}"
        seen[name] = text
        return value

    reading = note("reading", read, data, show=lambda r: f"{r.instance.to_dict()} {r.notes}")
    if reading and (result := note("result", _search, reading.instance, steps, show=_as_json)):
        seen["status"] = result.status
        note("text", write_text, result.instance)
        note("report", str, result)
        for name in formats_for(result):
            note(f"as {name}", export, result, name)
        if result.cycle or result.rule:
            note("far window", window, result, 10**18, 20)
    return seen


def _search(instance, steps):
    run = Run(instance, solve_and_explain)
    for _ in range(steps):
        if run.advance(0):  # One step, however fast the machine is.
            break
    return replace(run.result(), seconds=0.0)


def _as_json(result):
    return json.dumps(result.to_dict())


def observe_all(job):
    """Take and give JSON, for the way through JavaScript. An input is a string of Latin-1 bytes."""
    return json.dumps([observe(text.encode("latin-1"), steps) for text, steps in json.loads(job)])
