"""The structure of a 2-Visits instance: discretized sequence, gaps and clusters. All O(n).

Columns are arrays, not lists: a million boxed integers in random order defeat the processor's
cache, and the cost per task would grow with n.
"""

from array import array
from collections.abc import Sequence
from itertools import accumulate, chain, compress, count, islice, repeat
from operator import sub


def sort_tasks(deadlines: Sequence[int], horizon: int) -> tuple["array[int]", "array[int]"]:
    """Return the tasks in order of deadline, and their deadlines, by counting sort.

    Deadlines past the horizon can never be missed, so they all count as horizon + 1.

    >>> [list(column) for column in sort_tasks([5, 99, 2, 5], 8)]
    [[3, 1, 4, 2], [2, 5, 5, 9]]
    """
    never = horizon + 1
    keys = array("i", [deadline if deadline < never else never for deadline in deadlines])
    counts = zeros(never + 2)
    for key in keys:
        counts[key + 1] += 1
    free = array("i", accumulate(counts))
    tasks = zeros(len(keys))
    for task, key in enumerate(keys, 1):
        rank = free[key]
        free[key] = rank + 1
        tasks[rank] = task
    runs = map(repeat, compress(count(-1), counts), filter(None, counts))
    return tasks, array("i", chain.from_iterable(runs))


def count_due(deadlines: Sequence[int]) -> int:
    """Return how many of the sorted deadlines remain when those above 2n are set aside.

    Such a task can take the last two slots. Setting it aside lowers n, so the next may follow.

    >>> count_due([2, 2, 7, 9])
    2
    """
    size = len(deadlines)
    while size and deadlines[size - 1] > 2 * size:
        size -= 1
    return size


def discretize(deadlines: Sequence[int]) -> list[int]:
    """Return the latest slots that the first visits can take, for sorted deadlines.

    >>> discretize([6, 8, 8, 8, 11, 11, 14])
    [5, 6, 7, 8, 10, 11, 14]
    """
    latest = deadlines[-1] + 1 if deadlines else 0
    positions = [latest := d if d < latest else latest - 1 for d in reversed(deadlines)]
    positions.reverse()
    return positions


def find_gaps(positions: Sequence[int]) -> "array[int]":
    """Return the first n of the slots 1..2n that are not positions.

    >>> list(find_gaps([5, 6, 7, 8, 10, 11, 14]))
    [1, 2, 3, 4, 9, 12, 13]
    """
    is_gap = bytearray(b"\0" + b"\1" * (2 * len(positions)))
    for position in positions:
        if position > 0:
            is_gap[position] = 0
    return array("i", islice(compress(count(), is_gap), len(positions)))


def cluster_starts(positions: Sequence[int]) -> "array[int]":
    """Return the index at which each run of consecutive positions starts, and then n.

    >>> list(cluster_starts([5, 6, 7, 8, 10, 11, 14]))
    [0, 4, 6, 7]
    """
    steps = map(sub, islice(positions, 1, None), positions)
    starts = array("i", [0])
    starts.extend([index for index, step in enumerate(steps, 1) if step > 1])
    if positions:
        starts.append(len(positions))
    return starts


def zeros(size: int) -> "array[int]":
    """Return a column of zeros."""
    return array("i", [0]) * size
