"""Confirm a no with thresholds by a proof for a simpler problem that any schedule would solve."""

from dataclasses import replace

from kvisits.model.certificates import Untrusted
from kvisits.model.instance import Instance
from kvisits.model.limits import MAX_CYCLE
from kvisits.model.problems import PINWHEEL, VAR_K_VISITS

from .certificates import check_certificate, fingerprint
from .errors import CheckError, require, whole_number


def check_second_deadlines(instance: Instance, certificate: Untrusted, visits: int | None) -> None:
    """Once every task is past its threshold, a schedule is one for the second deadlines."""
    second = tuple(after for _, after in instance.rows)
    plain = replace(instance, problem=PINWHEEL.name, deadlines=second, rows=(), thresholds=())
    _check_proof(plain, certificate, None)


def check_first_visits(instance: Instance, certificate: Untrusted, visits: int | None) -> None:
    """Leaving out all but the first k visits of each task gives a Var-k-Visits schedule."""
    k = whole_number(certificate, "visits")
    require(1 <= k * instance.size <= MAX_CYCLE, f"There must be 1 to {MAX_CYCLE:,} first visits.")
    rows = tuple(
        (before,) * min(threshold, k) + (after,) * max(k - threshold, 0)
        for (before, after), threshold in zip(instance.rows, instance.thresholds, strict=True)
    )
    finite = replace(instance, problem=VAR_K_VISITS.name, rows=rows, thresholds=())
    _check_proof(finite, certificate, k)


def _check_proof(simpler: Instance, certificate: Untrusted, visits: int | None) -> None:
    proof = certificate.get("proof")
    if not isinstance(proof, dict):
        raise CheckError('The certificate\'s "proof" must be a JSON object.')
    check_certificate(simpler, {**proof, "instance": fingerprint(simpler)}, visits)
