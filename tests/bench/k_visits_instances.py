"""Seeded instances for the k-Visits benchmark."""

from random import Random

import kvisits
from kvisits.model.instance import Instance

# (k, tasks), as in tests/data/cases/hard-k-visits.jsonl
CRITICAL_SIZES = (3, 10), (3, 14), (3, 20), (4, 10), (4, 14), (8, 8), (8, 11)
# Tight tasks that leave no slot free, beside loose ones: the most visits are finite, and many.
STALLING = (
    (3, 3, 3, 1_000_000),
    (2, 3, 100_000),
    (2, 3, 1_000_000),
    (2, 3, 50_000, 70_000),
    (3, 3, 4, 21_501, 21_502),
    (2, 4, 8, 16, 16, 300_000),
    (3, 5, 7, 8, 9, 50_000),
    (*[10] * 10, 1_000_000),
)


def critical_pair(k, size, seed):
    """Lower deadlines at random until any further step is infeasible.

    Return the feasible instance at the end, and the refused step that took us the most states.
    """
    rng = Random(f"{k} {size} {seed}")
    deadlines = [rng.randint(size, 2 * size) for _ in range(size)]
    loose, refused = list(range(size)), []
    while loose:
        task = rng.choice(loose)
        deadlines[task] -= 1
        result = kvisits.solve(deadlines, k=k, time_limit=None) if deadlines[task] else None
        if result is None or result.status != "feasible":
            deadlines[task] += 1
            loose.remove(task)
            refused += [result] if result else []
    hardest = max(refused, key=lambda result: result.states)
    return _k_visits(deadlines, k), hardest.instance


def easy_families(seed):
    """Return for each family a function from a number of slots to an instance of that length."""

    def draw(size, low, high):
        rng = Random(seed)
        return [rng.randint(low, high) for _ in range(size)]

    def rows(size, k, low, high):
        flat = draw(size * k, low, high)
        return _var_k_visits(flat[start : start + k] for start in range(0, len(flat), k))

    def few_tight(size):
        return [5, 7, 11, *draw(size - 3, 2 * size, 3 * size)]

    def reduced(size):
        return _var_k_visits((d, d, 3 * size, 3 * size) for d in range(size // 2, size * 3 // 2))

    return {
        "ten loose tasks, k grows": lambda slots: _k_visits(draw(10, 10, 40), slots // 10),
        "ten tasks of density 0.76, k grows": lambda slots: _k_visits(
            [5, 8, 11, 13, 17, 19, 23, 29, 31, 37], slots // 10
        ),
        "only a pinwheel search succeeds, k grows": lambda slots: _k_visits(
            [3, 4, 8, 13, 20, 20], slots // 6
        ),
        "a no at a small k, k grows": lambda slots: _k_visits([3, 4, 5, 7], slots // 4),
        "k = 3, loose tasks up to 10^15": lambda slots: _k_visits(
            draw(slots // 3, slots // 3, 10**15), 3
        ),
        "k = 3, deadlines from n/2 to 2n": lambda slots: _k_visits(
            draw(slots // 3, slots // 6, slots * 2 // 3), 3
        ),
        "k = 3, deadlines 3, 5, 8, 10, 13, ... (density above 1)": lambda slots: _k_visits(
            [(5 * task + 1) // 2 for task in range(1, slots // 3 + 1)], 3
        ),
        "k = 20, three tight tasks among loose ones": lambda slots: _k_visits(
            few_tight(slots // 20), 20
        ),
        "Var-k-Visits, ten tasks, k grows": lambda slots: rows(10, slots // 10, 8, 30),
        "Var-4-Visits, the paper's reduction": lambda slots: reduced(slots // 4),
    }


def _k_visits(deadlines, k):
    return Instance("k-visits", tuple(deadlines), k)


def _var_k_visits(rows):
    return Instance("var-k-visits", rows=tuple(map(tuple, rows)))
