"""Beam search for a cycle: a heuristic, which never proves infeasibility.

It finds cycles where the depth-first search is stuck among states that all fail.
"""

from collections.abc import Sequence
from operator import getitem, le

from kvisits.solvers.common.stepping import Progress, Search

from .folds import Fold, capped
from .nogood_search import Vector
from .portfolio import Found, unfold
from .states import Ages

# Below these sizes the complete search is quick, and above them a cycle hardly ever closes.
_SIZES = range(9, 17)
_WIDTHS = [4 << doublings for doublings in range(10)]
_DEPTH = 600
_CAP = 256
_MOVES_PER_STEP = 300


def beam_folds(folds: Sequence[Fold], progress: Progress) -> Search[Found | None]:
    """Try ever wider beams on the three largest folds of a fitting size."""
    fitting = [fold for fold in folds if len(fold.deadlines) in _SIZES][-3:]
    for width in _WIDTHS:
        for fold in fitting:
            game = Ages(capped(fold.deadlines, _CAP))
            if cycle := (yield from beam(game, width, progress)):
                return unfold(fold, game, cycle)
    return None


def beam(game: Ages, width: int, progress: Progress) -> Search[list[int] | None]:
    """Return the moves of a cycle, or None. The states of least sum of age²/d are kept."""
    # costs[i][age] is what a task adds to that sum one slot later, if it is not visited.
    costs = [[((2 * age + 3) ** 2 << 16) // d for age in range(d)] for d in game.deadlines]
    visited = [(1 << 16) // d for d in game.deadlines]
    layer: list[tuple[Vector, list[int]]] = [([0] * len(costs), [0] * len(costs))]
    effort = 0
    for depth in range(1, _DEPTH + 1):
        options = []
        for index, (state, _) in enumerate(layer):
            own = list(map(getitem, costs, state))
            total = sum(own)
            options += [(total - own[move] + visited[move], index, move) for move in game.ends]
        parents, layer = layer, []
        # A state can be at or below another only if the same move led to both.
        kept: dict[int, list[Vector]] = {move: [] for move in game.ends}
        for _, index, move in sorted(options):
            if len(layer) == width:
                break
            effort += 1
            if effort % _MOVES_PER_STEP == 0:
                yield
            state = game.play(parents[index][0], move)
            if game.overflow(state) or any(all(map(le, other, state)) for other in kept[move]):
                continue
            played = parents[index][1].copy()
            played[move] |= 1 << depth - 1
            kept[move].append(state)
            layer.append((state, played))
            progress.states += 1
            if starts := game.cycle_starts(state, played, depth):
                slots = range(starts.bit_length() - 1, depth)
                return [next(m for m in game.ends if played[m] >> slot & 1) for slot in slots]
        if not layer:
            break
    return None
