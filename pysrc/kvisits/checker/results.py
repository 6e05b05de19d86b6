"""Judge a whole result: its answer, and every further claim that it makes."""

from collections.abc import Iterator

from kvisits.model.problems import IN3DM, K_VISITS, MAX_VISITS, RN3DM
from kvisits.model.result import Result

from .answers import check_answer
from .errors import CheckError, require

_SOLUTIONS = {
    "schedule": ("schedule",),
    "cycle": ("prefix", "cycle", "rule"),
    "matching": ("matching",),
    "timetable": ("timetable", "prefix", "rule"),
}
_REMARKS = {"instance", "status", "method", "reason", "seconds", "states", "steps", "notes"}


def check(result: Result, strict: bool = False) -> str:
    """Confirm a result from the definitions and say what was confirmed, or raise CheckError.

    Claims that only a search could confirm are named at the end. With `strict` they fail the check.
    """
    require(
        result.status != "infeasible" or result.instance.kind is not MAX_VISITS,
        "A maximum always exists, so it is never infeasible.",
    )
    allowed = _REMARKS | _possible_fields(result)
    for name, value in vars(result).items():
        require(
            value is None or name in allowed,
            f'"{name}" contradicts the rest: it has no place in this {result.status} result of'
            f" {result.instance.kind.title}.",
        )
    confirmed = check_answer(result)
    unconfirmed = "; ".join(_further_claims(result))
    if unconfirmed and strict:
        raise CheckError(f"Not confirmed: {unconfirmed}.")
    return f"{confirmed} Not confirmed: {unconfirmed}." if unconfirmed else confirmed


def _possible_fields(result: Result) -> set[str]:
    """Return the fields that a result of this problem and status may have."""
    instance, answer = result.instance, result.instance.kind.answer
    fields = set[str]()
    if instance.kind is K_VISITS and instance.k == 2:
        fields |= {"clusters", "set_aside"}
    if instance.kind in (IN3DM, RN3DM):
        fields.add("reductions")
    if answer == "maximum" and result.status == "unknown":
        fields |= {"at_least", "schedule"}
    elif answer == "maximum" and result.max_visits == "infinity":
        fields |= {"max_visits", *_SOLUTIONS["cycle"]}
    elif answer == "maximum":
        fields |= {"max_visits", "schedule", "certificate", "culprits"}
    elif result.status == "feasible":
        fields |= {*_SOLUTIONS[answer]}
    elif result.status == "infeasible":
        fields |= {"certificate", "culprits"}
        if instance.deadlines and answer != "matching":
            fields |= {"conflict", "repairs", "unproved"}
        if answer == "timetable":
            fields |= {"least_capacity", "longest_slot"}
    return fields


def _further_claims(result: Result) -> Iterator[str]:
    """Refuse those that are false, and name those that stay open."""
    from .clusters import check_clusters
    from .explanations import check_explanation, check_maximum

    yield from check_maximum(result)
    yield from check_clusters(result)
    yield from check_explanation(result)
    if result.reductions is not None:
        from kvisits.reductions.chain import reduction_chain

        require(
            list(result.reductions) == [step.target for step in reduction_chain(result.instance)],
            "The reductions are not those of this instance.",
        )
