"""Confirm that no finite schedule exists, by walking once through a tree of its beginnings.

docs/search-trees.md gives the format and proves each rule, under the names used here.
"""

from bisect import insort
from collections.abc import Sequence
from itertools import accumulate, chain

from kvisits.model.certificates import Untrusted
from kvisits.model.instance import Instance
from kvisits.model.search_tree import (
    MAX_PRICE,
    MAX_PRICE_LISTS,
    MAX_PRICED_SLOTS,
    MAX_TREE_SLOTS,
    Node,
    most_nodes,
)

from .errors import CheckError, require, whole_number
from .tree_moves import SPARE, Moves


def check_search_tree(instance: Instance, certificate: Untrusted, visits: int | None) -> None:
    """Confirm that the earliest plan can begin with no path of the tree, so that there is none."""
    size, k = whole_number(certificate, "tasks"), whole_number(certificate, "visits")
    require(
        1 <= size <= instance.size and k >= 2 and (visits is None or k <= visits),
        "The tree must be about some of the tasks, and two or more of their visits.",
    )
    require(size * k <= MAX_TREE_SLOTS, f"A tree may cover at most {MAX_TREE_SLOTS:,} slots.")
    nodes, prices = _nodes(certificate, most_nodes(size, k)), _prices(certificate, size * k)
    tasks = sorted(range(1, instance.size + 1), key=lambda task: instance.deadline(task, 1))
    # No wait is longer than the schedule.
    rows = [[min(instance.deadline(t, j + 1), size * k) for j in range(k)] for t in tasks[:size]]
    moves = Moves(rows, prices)
    if moves.demand & moves.overloaded or moves.spent & moves.overspent:
        require(nodes == [[]], "A bound already fails at the start, so no move is open.")
    else:
        _walk(moves, nodes)


def _walk(moves: Moves, nodes: Sequence[Node]) -> None:
    """Follow the moves that a node lists, and confirm that a rule closes each of the others."""
    overloaded, overspent, width = moves.overloaded, moves.overspent, moves.slot_width
    repeated = dict.fromkeys(node for node in nodes if isinstance(node, int))
    dues = [0] * (moves.slots + 1)  # of the visit in each slot of the path
    stack = [(1, moves.pending, moves.demand, moves.spent, 0, 0, 0)]
    for number, node in enumerate(nodes, 1):
        slot, pending, demand, spent, spares, busy, dues[slot - 1] = stack.pop()
        if isinstance(node, int):
            if repeated[node] != (slot, pending, demand):
                raise CheckError(f"Node {number:,} does not repeat the state of an earlier node.")
            continue
        if slot > moves.slots:
            raise CheckError(f"Node {number:,} is a whole schedule.")
        if number in repeated:
            repeated[number] = slot, pending, demand
        table, children, followed, stages = moves.tables[slot], [], [], []
        if spares < moves.spares and slot > busy:  # Else "late visits first" closes it.
            after, paid = demand + table[SPARE][0], spent + table[SPARE][1]
            if not after & overloaded and not paid & overspent:
                followed.append(0)
                children.append((slot + 1, pending, after >> width, paid, spares + 1, busy, 0))
        for visit in pending:
            if (after := demand + table[visit][0]) & overloaded:  # "demand"
                continue
            _, cost, due, stage, previous, following = table[visit]
            if stage in stages:  # "urgent first"
                continue
            stages.append(stage)
            if previous and not spares and dues[previous] >= slot:  # "needless visit"
                continue
            if (paid := spent + cost) & overspent:  # "prices"
                continue
            rest, index = pending.copy(), pending.index(visit)
            del rest[index]
            if following:
                insort(rest, following)
            followed.append(index + 1)
            latest = due if due > busy else busy
            children.append((slot + 1, rest, after >> width, paid, spares, latest, due))
        if followed != node:
            raise CheckError(f"Node {number:,} does not list the moves that no rule closes.")
        stack += children[::-1]


def _nodes(certificate: Untrusted, most: int) -> list[Node]:
    """Return the nodes if they form one tree, with nothing missing and nothing left over."""
    nodes = certificate.get("nodes")
    if not isinstance(nodes, list) or not 1 <= len(nodes) <= most:
        raise CheckError(f"The tree must be a list of 1 to {most:,} nodes.")
    require(set(map(type, nodes)) <= {int, list}, "A node must be a list of moves, or a number.")
    branches = [node if type(node) is list else () for node in nodes]
    *before, at_end = accumulate((len(moves) - 1 for moves in branches), initial=1)
    require(at_end == 0 and min(before) > 0, "The nodes do not form a tree: one for each move.")
    require(set(map(type, chain.from_iterable(branches))) <= {int}, "A move must be a number.")
    return nodes


def _prices(certificate: Untrusted, slots: int) -> list[list[int]]:
    lists, most = certificate.get("prices"), MAX_PRICE_LISTS if slots <= MAX_PRICED_SLOTS else 0
    if not isinstance(lists, list) or len(lists) > most:
        raise CheckError(f"The prices must be a list of at most {most} lists.")
    for prices in lists:
        require(
            isinstance(prices, list)
            and len(prices) == slots
            and all(type(price) is int and 0 <= price <= MAX_PRICE for price in prices),
            f"A list of prices needs a whole number from 0 to {MAX_PRICE:,} for each slot.",
        )
    return lists
