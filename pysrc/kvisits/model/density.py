"""Density, the sum of 1/d over all deadlines."""

from collections import Counter
from collections.abc import Iterable
from math import fsum


def density(deadlines: Iterable[int]) -> float:
    """Return the density for display. Decisions use `compare_density`."""
    return fsum(1 / deadline for deadline in deadlines)


def compare_density(deadlines: Iterable[int], numerator: int, denominator: int = 1) -> int:
    """Return -1, 0 or 1 as the density is below, at or above a fraction. Exact.

    Fixed point settles all but near ties, since exact sums over many deadlines are very slow.

    >>> compare_density([9] * 9, 1), compare_density([2, 3, 7], 5, 6)
    (0, 1)
    """
    counts = Counter(deadlines)
    low = sum((count << 192) // deadline for deadline, count in counts.items())
    if low * denominator > numerator << 192:
        return 1
    if (low + len(counts)) * denominator < numerator << 192:
        return -1
    terms = [(count, deadline) for deadline, count in counts.items()] or [(0, 1)]
    while len(terms) > 1:  # Adding in pairs keeps the big multiplications few.
        pairs = zip(terms[::2], terms[1::2], strict=False)
        odd_one = terms[-1:] if len(terms) % 2 else []
        terms = [(a * d + c * b, b * d) for (a, b), (c, d) in pairs] + odd_one
    excess = terms[0][0] * denominator - numerator * terms[0][1]
    return (excess > 0) - (excess < 0)
