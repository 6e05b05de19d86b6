"""Judge the answer in a result: its solution, or the certificate of its no."""

from kvisits.model.problems import MAX_VISITS
from kvisits.model.result import Result

from .certificates import check_certificate
from .errors import CheckError, require
from .matchings import check_matching
from .schedules import check_finite, check_periodic


def check_answer(result: Result) -> str:
    """Confirm the answer from the definitions and say what was confirmed, or raise CheckError."""
    instance = result.instance
    if instance.kind is MAX_VISITS and result.status != "infeasible":
        return _check_max_visits(result)
    if result.status == "feasible":
        return _check_yes(result)
    require(result.status == "infeasible", "The result is unknown, so it claims nothing.")
    require(instance.kind is not MAX_VISITS, "A maximum always exists, so it is never infeasible.")
    if result.certificate is None:
        raise CheckError("This no has no certificate to confirm.")
    finite = instance.kind.answer == "schedule"
    check_certificate(instance, result.certificate, instance.k if finite else None)
    return "The certificate proves that the instance is infeasible."


def _check_yes(result: Result) -> str:
    instance = result.instance
    if instance.kind.answer == "matching":
        check_matching(instance, result.matching or ())
        return "The matching uses every element once, and every triple is valid."
    if instance.kind.answer == "schedule":
        check_finite(instance, result.schedule or (), instance.k)
        return "The schedule makes every visit in time."
    if instance.kind.answer == "timetable" and result.timetable is None and result.rule:
        # A cycle too long to list is given by a rule, which serves only the plainest timetables.
        capacity = (instance.capacity,) if isinstance(instance.capacity, int) else instance.capacity
        require(
            {*instance.min_gaps, *instance.lengths, *capacity} == {1} and not instance.cycle_length,
            "A rule keeps no least gaps, lengths, capacity or cycle length.",
        )
    elif instance.kind.answer == "timetable":
        from .timetables import check_timetable

        require(result.rule is None and not result.prefix, "A timetable has no rule or prefix.")
        check_timetable(instance, result.timetable)
        return "The timetable keeps every gap within its limits and overfills no slot, for ever."
    if result.rule is not None:
        from .rules import check_rule

        check_rule(instance, result.prefix or (), result.rule)
    if result.rule is None or result.cycle is not None:
        check_periodic(instance, result.prefix or (), result.cycle or ())
    return "The repeating schedule makes every visit in time, for ever."


def _check_max_visits(result: Result) -> str:
    if result.status == "feasible" and result.max_visits == "infinity":
        return _check_yes(result)
    visits = result.max_visits if result.status == "feasible" else result.at_least
    if type(visits) is not int or visits < 0:
        raise CheckError("The result gives no number of visits.")
    check_finite(result.instance, result.schedule or (), visits)
    reached = f"The schedule gives every task {visits:,} visits in time."
    if result.certificate is None:
        return reached
    check_certificate(result.instance, result.certificate, visits + 1)
    return f"{reached} The certificate proves that more are impossible."
