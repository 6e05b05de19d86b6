"""Small pieces of the sentences that explain a result."""

from collections.abc import Sequence

from .instance import Instance

_MOST_LISTED = 6


def count(number: int, noun: str) -> str:
    """Return "1 task" or "1,200 tasks"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listing(items: Sequence[object], total: int | None = None, most: int = _MOST_LISTED) -> str:
    """Join the first few of `total` items, as "a, b and c" or "a, b, c and 12 others"."""
    total = len(items) if total is None else total
    shown = [str(item) for item in items[: most - (total > most)]]
    if total > len(shown):
        shown.append(f"{total - len(shown):,} others")
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def name_tasks(instance: Instance, tasks: Sequence[int], most: int = _MOST_LISTED) -> str:
    """Name tasks by their names if they have any, else by number.

    >>> instance = Instance(deadlines=(9,) * 9)
    >>> name_tasks(instance, [5, 1, 2]), name_tasks(instance, range(2, 9))
    ('tasks 1, 2 and 5', 'tasks 2 to 8')
    """
    ordered = sorted(tasks)
    if instance.names or len(tasks) == 1:
        return listing([instance.label(task) for task in ordered[:most]], len(tasks), most)
    if len(tasks) > 3 and ordered[-1] - ordered[0] == len(tasks) - 1:
        return f"tasks {ordered[0]} to {ordered[-1]}"
    return f"tasks {listing(ordered, most=most)}"
