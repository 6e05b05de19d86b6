"""Lay out the paper's reductions from an instance, each with a preview and a link."""

from typing import TypedDict

from kvisits import reductions as paper
from kvisits.model.instance import Instance
from kvisits.model.words import count
from kvisits.reductions.chain import reduction_chain

from .instances import fragment

_PREVIEW = 24


class Reduction(TypedDict):
    title: str
    note: str
    target: str
    size: str
    preview: str
    fragment: str


def reductions(instance: Instance) -> list[Reduction]:
    """Return the chain from a matching problem to 2-Visits, or the two that lead on from there."""
    if instance.kind.answer == "matching":
        steps = reduction_chain(instance)
    else:
        steps = [
            paper.two_visits_to_var_k_visits(instance, 3),
            paper.two_visits_to_threshold_pinwheel(instance),
        ]
    return list(map(_step, steps))


def _step(step: paper.Reduction) -> Reduction:
    target = step.target
    rows = [" ".join(map(str, row)) for row in target.rows[:_PREVIEW]]
    lines = [" / ".join(rows) or _start(target.deadlines or target.numbers)]
    if target.targets:
        lines.append(f"targets: {_start(target.targets)}")
    if target.thresholds:
        lines.append(f"thresholds: {_start(target.thresholds)}")
    more = " …" if target.size > _PREVIEW else ""
    return {
        "title": step.title,
        "note": step.note,
        "target": target.kind.title.replace("k", str(target.k), "k" in target.kind.takes),
        "size": count(target.size, "triple" if target.targets else "task"),
        "preview": "\n".join(line + more for line in lines),
        "fragment": fragment(target),
    }


def _start(values: tuple[int, ...]) -> str:
    return " ".join(map(str, values[:_PREVIEW]))
