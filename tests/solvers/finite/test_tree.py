"""The exhaustive search alone, so that no quicker method can hide a fault in one of its rules."""

from itertools import combinations_with_replacement, product
from random import Random

import pytest

from kvisits.model.instance import Instance
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.finite import tree as tree_module
from kvisits.solvers.finite.exhaustive import search_all
from kvisits.solvers.finite.relaxation import find_prices
from kvisits.solvers.finite.tree import Tree
from kvisits.solvers.finite.visits import SPARE, Visits
from tests import brute
from tests.cases import load_cases
from tests.solvers.finite.helpers import KINDS, assert_agrees, known_cases, tasks_of


def run(tree):
    while not tree.over:
        tree.advance()
    return [row + 1 for row in tree.schedule() or ()]


def earliest_path(visits, path=()):
    """Try the moves in the order of the search, with no rule but the definition of a solution."""
    entries, lasts, spares = visits.state(path)
    slot = len(path) + 1
    if any(visits.split(entry)[0] < slot for entry in entries):
        return None
    if sum(due < slot for due in lasts) > spares:
        return None
    if len(path) == visits.slots:
        return list(path)
    moves = [SPARE] * (spares < visits.spares) + sorted(set(entries))
    return next(filter(None, (earliest_path(visits, (*path, move)) for move in moves)), None)


@pytest.mark.parametrize("spare", [True, False])
@pytest.mark.parametrize("kind", KINDS)
def test_agrees_with_brute_force_near_the_border(kind, spare):
    cases = known_cases(kind)
    assert {feasible for _, feasible in cases} == {True, False}
    for rows, feasible in cases:
        assert_agrees(rows, feasible, run(Tree(Visits(rows, spare))))


@pytest.mark.parametrize("k", [2, 3, 4])
def test_every_small_multiset(k):
    for size in range(1, 5):
        for deadlines in combinations_with_replacement(range(1, 9), size):
            rows = [[deadline] * k for deadline in deadlines]
            assert_agrees(rows, brute.var_k_visits(rows), run(Tree(Visits(rows))))


def test_every_pair_of_small_rows():
    for rows in combinations_with_replacement(product(range(1, 5), repeat=3), 2):
        assert_agrees(rows, brute.var_k_visits(rows), run(Tree(Visits(rows))))


@pytest.mark.parametrize("kind", KINDS)
def test_no_rule_drops_the_earliest_solution(kind):
    """A rule that drops it is unsound even where some other solution survives."""
    small = [rows for rows, yes in known_cases(kind) if yes and len(rows) * len(rows[0]) <= 12]
    assert len(small) > 30
    for rows, spare in product(small, [True, False]):
        tree = Tree(Visits(rows, spare))
        run(tree)
        assert tree.path == earliest_path(tree.visits), rows


@pytest.mark.parametrize("kind", KINDS)
def test_a_short_window_changes_no_answer(kind, monkeypatch):
    monkeypatch.setattr(tree_module, "_WORTH_KEEPING", 0)
    rng = Random(2)
    for rows, feasible in known_cases(kind):
        assert_agrees(rows, feasible, run(Tree(Visits(rows), window=rng.randint(2, 9))))


@pytest.mark.parametrize("spare", [True, False])
@pytest.mark.parametrize("kind", KINDS)
def test_prices_never_drop_the_earliest_solution(kind, spare):
    rng, found = Random(3), 0
    for rows, _ in known_cases(kind)[::3]:
        visits = Visits(rows, spare)
        plain, priced = Tree(visits), Tree(visits)
        expected = run(plain)
        priced.add_prices([rng.randint(3, 5) for _ in range(visits.slots)])
        # Serving the least urgent task first makes states that prices can refute.
        for path in [], [max(visits.start)]:
            if prices := finish(find_prices(visits, path, visits.slots)):
                priced.add_prices(prices)
                found += 1
        assert run(priced) == expected, rows
    assert found > 5


def test_prices_refute_what_counting_cannot():
    visits = Visits([[deadline] * 3 for deadline in (4, 6, 6, 8, 9, 10, 10, 12, 14, 16)])
    tree = Tree(visits)
    tree.add_prices(finish(find_prices(visits, [], visits.slots)))
    assert tree.over
    assert tree.states == 0
    assert tree.schedule() is None


def test_prices_found_on_the_way_shorten_a_hard_no():
    deadlines = (8, 10, 12, 15, 15, 15, 16, 16, 17, 17, 18, 19, 19, 21, 22, 22, 24, 25, 27, 28)
    progress = Progress()
    assert finish(search_all(tasks_of(Instance("k-visits", deadlines, 3)), progress)).prices
    assert progress.states < 100_000


def test_little_memory_changes_no_answer(monkeypatch):
    monkeypatch.setattr(tree_module, "_MEMO_BYTES", 5_000)
    monkeypatch.setattr(tree_module, "_TABLE_BYTES", 5_000)
    for case in load_cases("hard-k-visits"):
        if case["family"] in ("critical-k4-14", "critical-k8-8"):
            rows = [[d] * case["instance"]["k"] for d in case["instance"]["deadlines"]]
            assert_agrees(rows, case["status"] == "feasible", run(Tree(Visits(rows))))


@pytest.mark.parametrize(
    "rows",
    [
        [[2, 3, 1, 6], [5, 3, 2, 2], [4, 5, 1, 5]],
        [[7, 3, 5], [2, 8, 1], [2, 7, 3], [7, 3, 3]],
    ],
)
def test_a_last_visit_never_trades_with_a_visit_whose_successor_is_placed(rows):
    tree = Tree(Visits(rows))
    run(tree)
    assert tree.path == earliest_path(tree.visits)


@pytest.mark.parametrize(
    "rows",
    [[[3, 4], [4, 10], [4, 8], [6, 6], [1, 5]], [[5, 6], [4, 10], [3, 6], [4, 4], [2, 4]]],
)
@pytest.mark.parametrize("window", [2, None])
def test_states_that_differ_only_in_their_last_visits_are_kept_apart(rows, window, monkeypatch):
    monkeypatch.setattr(tree_module, "_WORTH_KEEPING", 0)
    assert_agrees(rows, True, run(Tree(Visits(rows), window)))
