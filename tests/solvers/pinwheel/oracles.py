"""Plain state-graph searches with no dominance and no bounds, and helpers for the tests."""

from kvisits.checker import check
from kvisits.model.instance import Instance
from kvisits.solvers.driver import Run


def live_states(start, successors):
    """Return the states that can be reached from the start and have an endless path."""
    edges, stack = {}, [start]
    while stack:
        state = stack.pop()
        if state not in edges:
            edges[state] = set(successors(state))
            stack += edges[state]
    sources = {state: [] for state in edges}
    for state, targets in edges.items():
        for target in targets:
            sources[target].append(state)
    dead = [state for state, targets in edges.items() if not targets]
    for state in dead:
        for source in sources[state]:
            edges[source].remove(state)
            if not edges[source]:
                dead.append(source)
    return edges.keys() - dead


def goes_on(tasks):
    """Decide tasks given as (slots left, visits until the deadline changes, before, after)."""

    def successors(state):
        for i, (_, early, before, after) in enumerate(state):
            others = [(left - 1, *rest) for left, *rest in state[:i] + state[i + 1 :]]
            if all(other[0] for other in others):
                visited = (before if early else after, max(early - 1, 0), before, after)
                yield tuple(sorted([*others, visited]))

    start = tuple(sorted(map(tuple, tasks)))
    return start[0][0] > 0 and bool(live_states(start, successors))


def pinwheel(deadlines):
    return goes_on([(d, 0, d, d) for d in deadlines])


def threshold(rows, thresholds):
    return goes_on([(a, t - 1, a, b) for (a, b), t in zip(rows, thresholds, strict=True)])


def solved(instance, steps=20_000):
    """Solve within a number of steps, and confirm whatever can be confirmed."""
    run = Run(instance)
    assert any(run.advance(0) for _ in range(steps)), "out of steps"
    result = run.result()
    assert "bug" not in result.reason
    if result.status == "feasible" or result.certificate:
        check(result)
    return result


def solved_pinwheel(deadlines, steps=20_000):
    return solved(Instance("pinwheel", tuple(deadlines)), steps)
