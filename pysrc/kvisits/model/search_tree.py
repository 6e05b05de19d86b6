"""The form of a searched no for a finite problem. docs/search-trees.md explains each field."""

from .certificates import Certificate

MAX_TREE_SLOTS = 1_000
MAX_PRICE = 1 << 16
MAX_PRICE_LISTS = 48
MAX_PRICED_SLOTS = 400

# The moves that stay open at a node, or the number of an earlier node with the same state.
Node = list[int] | int


class SearchTree(Certificate):
    """The tightest `tasks` cannot get `visits` visits each. `nodes` are in depth-first order."""

    tasks: int
    visits: int
    prices: list[list[int]]
    nodes: list[Node]


def most_nodes(tasks: int, visits: int) -> int:
    """Return the limit on a tree's nodes. It bounds the checker's time and the size of a file.

    >>> most_nodes(11, 8), most_nodes(30, 3), most_nodes(2, 501)
    (347222, 152129, 0)
    """
    slots = tasks * visits
    return 1_500_000_000 // ((tasks + 4) * (slots + 200)) if slots <= MAX_TREE_SLOTS else 0
