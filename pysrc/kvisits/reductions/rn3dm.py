"""RN3DM to IN3DM (Theorem 6 and Lemma 11)."""

from collections.abc import Sequence

from kvisits.model.instance import Instance
from kvisits.model.problems import IN3DM, RN3DM
from kvisits.model.result import Triple

from .reduction import Reduction, require_problem, trivial_no

_TITLE = "RN3DM to IN3DM"
_FIXED_NO = Instance(IN3DM.name, numbers=(1,), targets=(3,))


def rn3dm_to_in3dm(instance: Instance) -> Reduction:
    """Turn each c into the target sigma - c. The sums leave no slack, so >= can only hold as =.

    >>> rn3dm_to_in3dm(Instance("rn3dm", numbers=(1, 2, 3))).target.targets
    (3, 4, 5)
    """
    require_problem(instance, RN3DM)
    numbers, size, sigma = instance.numbers, instance.size, instance.sigma
    if max(numbers) - min(numbers) > 2 * size - 2:
        why = f"The numbers lie more than 2n - 2 = {2 * size - 2:,} apart"
        return trivial_no(_FIXED_NO, _TITLE, why)

    def back(triples: Sequence[Triple]) -> list[Triple]:
        return [(a, b, sigma - target) for a, b, target in triples]

    target = Instance(IN3DM.name, numbers=numbers, targets=tuple(range(sigma - size, sigma)))
    note = f"Each c from 1 to {size:,} becomes the target sigma - c, with sigma = {sigma:,}."
    return Reduction(target, back, _TITLE, note)
