"""Judge a whole result: choose the check that its claim needs."""

from binascii import crc32

from kvisits.model.fields import FIELDS
from kvisits.model.instance import Instance
from kvisits.model.problems import IN3DM, MAX_VISITS, RN3DM
from kvisits.model.result import Certificate, Result

from .counting import check_demand, check_density
from .errors import CheckError, require
from .matchings import check_matching
from .schedules import check_finite, check_periodic


def check(result: Result) -> str:
    """Confirm a result from the definitions and say what was confirmed, or raise CheckError."""
    instance = result.instance
    if instance.kind is MAX_VISITS and result.status != "infeasible":
        return _check_max_visits(result)
    if result.status == "feasible":
        return _check_yes(result)
    require(result.status == "infeasible", "The result is unknown, so it claims nothing.")
    require(instance.kind is not MAX_VISITS, "A maximum always exists, so it is never infeasible.")
    if result.certificate is None:
        raise CheckError("This no comes from exhaustive search and has no certificate to confirm.")
    finite = instance.kind.answer == "schedule"
    _check_certificate(instance, result.certificate, instance.k if finite else None)
    return "The certificate proves that the instance is infeasible."


def fingerprint(instance: Instance) -> str:
    """Return the mark that ties a certificate to its instance. No proof rests on it."""
    mark = crc32(f"{instance.problem} {instance.k}".encode())
    for name in instance.kind.fields:
        if FIELDS[name].decides and name != "k":
            mark = crc32(repr(getattr(instance, name)).encode(), mark)
    return f"{mark:08x}"


def _check_yes(result: Result) -> str:
    instance = result.instance
    if instance.kind.answer == "matching":
        check_matching(instance, result.matching or ())
        return "The matching uses every element once, and every triple is valid."
    if instance.kind.answer == "schedule":
        check_finite(instance, result.schedule or (), instance.k)
        return "The schedule makes every visit in time."
    if result.cycle is None and result.rule is not None:
        from .rules import check_rule

        check_rule(instance, result.prefix or (), result.rule)
    else:
        check_periodic(instance, result.prefix or (), result.cycle or ())
    return "The repeating schedule makes every visit in time, for ever."


def _check_max_visits(result: Result) -> str:
    if result.status == "feasible" and result.max_visits == "infinity":
        return _check_yes(result)
    visits = result.max_visits if result.status == "feasible" else result.at_least
    if not isinstance(visits, int) or visits < 0:
        raise CheckError("The result gives no number of visits.")
    check_finite(result.instance, result.schedule or (), visits)
    reached = f"The schedule gives every task {visits:,} visits in time."
    if result.certificate is None:
        return f"{reached} No certificate shows that more are impossible."
    _check_certificate(result.instance, result.certificate, visits + 1)
    return f"{reached} The certificate proves that more are impossible."


def _check_certificate(instance: Instance, certificate: Certificate, visits: int | None) -> None:
    """Confirm that no schedule has this many visits per task (None: goes on for ever)."""
    require(
        certificate.get("instance") == fingerprint(instance),
        "The certificate belongs to another instance.",
    )
    if instance.kind in (RN3DM, IN3DM):
        from kvisits.reductions.chain import reduction_chain

        instance, visits = reduction_chain(instance)[-1].target, 2
    kind = certificate.get("kind")
    if kind in ("demand", "density"):
        require(instance.kind.answer != "matching", "Counting slots says nothing here.")
        if kind == "demand":
            check_demand(instance, certificate, visits)
        else:
            check_density(instance, visits)
        return
    from .two_visits import matching_instance
    from .weights import check_weights

    check_weights(*matching_instance(instance, visits), certificate)
