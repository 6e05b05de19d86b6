"""The table of certificates: which code confirms each kind, and for which problems it is sound."""

from binascii import crc32
from importlib import import_module
from typing import NamedTuple

from kvisits.model import problems
from kvisits.model.certificates import Untrusted
from kvisits.model.fields import FIELDS
from kvisits.model.instance import Instance

from .errors import CheckError, require


class Form(NamedTuple):
    """A function (instance, certificate, visits) that raises CheckError unless the no is proved."""

    module: str  # imported when first needed, which keeps the page's start-up short
    function: str
    valid_for: tuple[problems.Problem, ...]


_ENDLESS = problems.PINWHEEL, problems.THRESHOLD
_FINITE = problems.K_VISITS, problems.VAR_K_VISITS, problems.MAX_VISITS
_SLOT_BY_SLOT = *_FINITE, *_ENDLESS
_MATCHING = Form("two_visits", "check_no_matching", (*_SLOT_BY_SLOT, problems.POSITION_MATCHING))

FORMS = {
    "demand": Form("counting", "check_demand", _SLOT_BY_SLOT),
    "density": Form("counting", "check_density", _ENDLESS),
    **dict.fromkeys(("largest-sums", "smallest-sums", "weights", "cases"), _MATCHING),
    "search-tree": Form("search_tree", "check_search_tree", _FINITE),
    "nogoods": Form("search_proofs", "check_nogoods", _ENDLESS),
    "free-slots": Form("search_proofs", "check_free_slots", (problems.PINWHEEL,)),
    "second-deadlines": Form("relaxations", "check_second_deadlines", (problems.THRESHOLD,)),
    "first-visits": Form("relaxations", "check_first_visits", (problems.THRESHOLD,)),
    "load": Form("timetable_counting", "check_load", (problems.TIMETABLE,)),
    "alone": Form("timetable_counting", "check_alone", (problems.TIMETABLE,)),
    "long visit": Form("timetable_counting", "check_long_visit", (problems.TIMETABLE,)),
    "stretch": Form("timetable_counting", "check_stretch", (problems.TIMETABLE,)),
    "residues": Form("timetable_counting", "check_residues", (problems.TIMETABLE,)),
}


def check_certificate(instance: Instance, certificate: Untrusted, visits: int | None) -> None:
    """Confirm that no schedule has this many visits per task (None: goes on for ever)."""
    require(
        certificate.get("instance") == fingerprint(instance),
        "The certificate belongs to another instance.",
    )
    if instance.kind in (problems.RN3DM, problems.IN3DM):
        from kvisits.reductions.chain import reduction_chain

        instance, visits = reduction_chain(instance)[-1].target, 2
    kind = certificate.get("kind")
    if not isinstance(kind, str) or kind not in FORMS:
        raise CheckError("The certificate is of no known kind.")
    module, function, valid_for = FORMS[kind]
    capacity = instance.capacity
    one_at_a_time = (capacity if isinstance(capacity, int) else max(capacity)) == 1
    if instance.kind is problems.TIMETABLE and instance.kind not in valid_for and one_at_a_time:
        # Filling the other slots around a timetable's starts would give a pinwheel schedule.
        instance = Instance(problems.PINWHEEL.name, instance.deadlines)
    require(
        instance.kind in valid_for,
        f'A certificate of the kind "{kind}" proves nothing about {instance.kind.title}.',
    )
    getattr(import_module(f"{__package__}.{module}"), function)(instance, certificate, visits)


def fingerprint(instance: Instance) -> str:
    """Return the mark that ties a certificate to its instance. No proof rests on it."""
    mark = crc32(f"{instance.problem} {instance.k}".encode())
    for name in instance.kind.fields:
        if FIELDS[name].decides and name != "k":
            mark = crc32(repr(getattr(instance, name)).encode(), mark)
    return f"{mark:08x}"
