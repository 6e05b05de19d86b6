"""Search trees prove the searched noes of the finite problems, and prove nothing else."""

from dataclasses import replace
from functools import cache
from random import Random

import pytest

from kvisits import check
from kvisits.checker import CheckError, fingerprint
from kvisits.checker.search_tree import check_search_tree
from kvisits.solvers.common.stepping import Progress, finish
from kvisits.solvers.finite.exhaustive import Exhausted, certify
from kvisits.solvers.finite.tree import Tree
from kvisits.solvers.finite.visits import Visits
from tests.cases import instance_of, load_cases
from tests.solvers.finite.helpers import KINDS, instance_of_rows, known_cases, tasks_of_rows
from tests.solvers.untimed import solve

JUNK = None, True, 1.0, "1", -1, 10**4_000, [], [[]], [None], {}


def tree_for(rows, prices=()):
    return finish(certify(Exhausted(tasks_of_rows(rows), prices), Progress()))


def confirm(rows, tree):
    check_search_tree(instance_of_rows(rows), tree, len(rows[0]))


def random_prices(rng, rows):
    return [[rng.randint(3, 5) for _ in range(len(rows) * len(rows[0]))] for _ in range(2)]


@cache
def stored_noes():
    cases = load_cases("hard-k-visits")
    return [solve(instance_of(case)) for case in cases if case["status"] == "infeasible"]


def test_every_stored_no_is_certified():
    assert all("certificate proves" in check(no) for no in stored_noes())


@pytest.mark.parametrize("kind", KINDS)
def test_every_small_no_has_a_tree_with_any_prices(kind):
    rng = Random(1)
    for rows, feasible in known_cases(kind):
        if not feasible:
            confirm(rows, tree_for(rows))
            confirm(rows, tree_for(rows, random_prices(rng, rows)))


@pytest.mark.parametrize("kind", KINDS)
def test_a_tree_moved_to_a_feasible_instance_is_refused(kind):
    """Each no is one step from the yes before it, so most of its tree still fits."""
    yes, moved = [[]], 0
    for rows, feasible in known_cases(kind):
        if feasible:
            yes = rows
        elif (len(yes), len(yes[0])) == (len(rows), len(rows[0])):
            with pytest.raises(CheckError):
                confirm(yes, tree_for(rows))
            moved += 1
    assert moved >= 10


@pytest.mark.parametrize("kind", KINDS)
def test_the_tree_of_a_search_that_found_a_schedule_is_refused(kind):
    rng = Random(2)
    for rows, feasible in known_cases(kind)[::2]:
        if feasible:
            rows, prices = tasks_of_rows(rows).all_rows(), random_prices(rng, rows)
            tree = Tree(Visits(rows, lasts_first=False), None, 10**6, prices)
            while not tree.over:
                tree.advance()
            shape = {"tasks": len(rows), "visits": len(rows[0]), "prices": prices}
            with pytest.raises(CheckError, match=r"whole schedule|does not list"):
                confirm(rows, {**shape, "nodes": [*tree.nodes, []]})


def test_a_certificate_with_a_new_fingerprint_does_not_prove_a_yes():
    for no in stored_noes():
        looser = replace(no.instance, deadlines=tuple(d + 3 for d in no.instance.deadlines))
        assert solve(looser).status == "feasible"
        moved = {**no.certificate, "instance": fingerprint(looser)}
        with pytest.raises(CheckError):
            check(replace(no, instance=looser, certificate=moved))


def spoiled_nodes(nodes, index):
    node = nodes[index]
    others = [node - 1, node + 1, index + 1, []] if isinstance(node, int) else [1, [*node, 99]]
    if isinstance(node, list) and node:
        others += [node[1:], [node[0] + 1, *node[1:]], [*node[:-1], node[-1] - 1]]
    yield from ([*nodes[:index], other, *nodes[index + 1 :]] for other in others)
    yield nodes[:index] + nodes[index + 1 :]
    yield nodes[: index + 1] + nodes[index:]


def test_any_one_spoiled_node_is_refused():
    rng, repeats = Random(3), 0
    for no in stored_noes():
        nodes = no.certificate["nodes"]
        if 1 < len(nodes) < 3_000:
            some_repeats = [i for i, node in enumerate(nodes) if isinstance(node, int)][:3]
            for index in rng.sample(range(len(nodes)), min(len(nodes), 4)) + some_repeats:
                repeats += isinstance(nodes[index], int)
                for spoiled in spoiled_nodes(nodes, index):
                    with pytest.raises(CheckError):
                        check(replace(no, certificate={**no.certificate, "nodes": spoiled}))
    assert repeats


def test_a_branch_cannot_be_cut_off():
    no = stored_noes()[0]
    with pytest.raises(CheckError, match="does not list"):
        check(replace(no, certificate={**no.certificate, "nodes": [[]]}))


def test_prices_alone_can_be_the_proof_until_they_are_spoiled():
    no = next(no for no in stored_noes() if no.certificate["prices"])
    prices = no.certificate["prices"]
    for spoiled in [], [[0] * len(prices[0])], [prices[0][::-1]], [prices[0][1:]], prices * 49:
        with pytest.raises(CheckError):
            check(replace(no, certificate={**no.certificate, "prices": spoiled}))


@pytest.mark.parametrize("field", ["tasks", "visits", "prices", "nodes"])
def test_malformed_fields_are_refused(field):
    no = stored_noes()[0]
    honest = no.certificate[field]
    for junk in (*JUNK, *([junk] for junk in JUNK), 0, 1, 1_000):
        if junk != honest:
            with pytest.raises(CheckError):
                check(replace(no, certificate={**no.certificate, field: junk}))


def test_a_tree_says_nothing_about_fewer_visits():
    no = stored_noes()[0]
    with pytest.raises(CheckError, match="of their visits"):
        check_search_tree(no.instance, no.certificate, no.certificate["visits"] - 1)


def test_padding_is_refused_before_any_node_is_followed():
    no = stored_noes()[0]
    for padding, why in (10_000, "one for each move"), (10**6, "a list of 1 to"):
        nodes = no.certificate["nodes"] + [[]] * padding
        with pytest.raises(CheckError, match=why):
            check(replace(no, certificate={**no.certificate, "nodes": nodes}))
