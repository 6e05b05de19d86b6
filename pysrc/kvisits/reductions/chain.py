"""The paper's chain from RN3DM down to 2-Visits.

A saved certificate for RN3DM or IN3DM speaks of the chain's last instance, and the checker builds
that instance again from here. Changing what a step builds is therefore a change of file format.
"""

from kvisits.model.instance import Instance
from kvisits.model.problems import IN3DM, POSITION_MATCHING, RN3DM

from .in3dm import in3dm_to_position_matching
from .position_matching import position_matching_to_two_visits
from .reduction import Reduction
from .rn3dm import rn3dm_to_in3dm

_NEXT = {
    RN3DM: rn3dm_to_in3dm,
    IN3DM: in3dm_to_position_matching,
    POSITION_MATCHING: position_matching_to_two_visits,
}


def reduction_chain(instance: Instance) -> list[Reduction]:
    """Return the reductions that lead from a matching problem to 2-Visits, in order."""
    chain = []
    while instance.kind in _NEXT:
        chain.append(_NEXT[instance.kind](instance))
        instance = chain[-1].target
    return chain
