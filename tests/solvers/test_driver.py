from functools import partial

import pytest

from kvisits import Instance, Result
from kvisits.solvers.common.stepping import Progress, finish, inner, race, verdict, within
from kvisits.solvers.driver import STOPPED, Run

INSTANCE = Instance(deadlines=(2, 2))


def after(steps, value):
    for _ in range(steps):
        yield
    return value


def test_a_run_is_unknown_until_it_ends_and_can_be_resumed():
    answer = Result(INSTANCE, "feasible", "test", "", schedule=[1, 2, 1, 2])
    run = Run(INSTANCE, lambda *_: after(2, answer))
    assert not run.advance(0)
    assert run.result().status == "unknown"
    assert run.result(STOPPED).reason == STOPPED
    assert run.advance(float("inf"))
    assert run.result() == answer


@pytest.mark.parametrize(
    "claim",
    [
        Result(INSTANCE, "feasible", "test", "", schedule=[1, 1, 2, 2]),
        Result(INSTANCE, "feasible", "test", ""),
        Result(INSTANCE, "infeasible", "test", "", certificate={"kind": "density"}),
    ],
)
def test_an_answer_that_fails_the_checker_never_gets_out(claim):
    run = Run(INSTANCE, lambda *_: after(0, claim))
    assert run.advance(0)
    assert (run.result().status, run.result().schedule) == ("unknown", None)


def test_out_of_memory_is_unknown():
    def hungry(*_):
        yield
        raise MemoryError

    run = Run(INSTANCE, hungry)
    assert run.advance(float("inf"))
    assert run.result().status == "unknown"
    assert "Memory" in run.result().reason


def settles_then_refines(instance, progress):
    progress.answer = Result(instance, "feasible", "first", "", schedule=[1, 2, 1, 2])
    yield
    return Result(instance, "feasible", "refined", "", schedule=[2, 1, 2, 1])


def test_a_settled_answer_is_given_while_it_is_refined():
    run = Run(INSTANCE, settles_then_refines)
    assert not run.advance(0)
    assert (run.result().status, run.result().method) == ("feasible", "first")
    assert "was cut short" in run.last_word().notes[0]
    assert run.advance(float("inf"))
    assert not run.last_word().notes
    assert run.result().method == "refined"


def test_an_inner_question_does_not_wait_for_the_refinement():
    outer = Progress()
    assert finish(verdict(partial(settles_then_refines, INSTANCE), outer)).method == "first"
    assert outer.answer is None


def test_a_race_goes_to_the_first_real_answer():
    assert finish(race([after(9, "slow"), after(0, None), after(3, "quick")])) == "quick"
    assert finish(race([after(1, None)])) is None


def test_a_budget_pauses_a_search():
    search = after(3, "done")
    assert finish(within(2, search)) is None
    assert finish(within(2, search)) == "done"


def test_an_inner_search_shares_only_its_states():
    def search(progress):
        progress.states, progress.note, progress.so_far = 5, "inner", list
        yield
        progress.states += 2

    outer = Progress(states=1, note="outer")
    finish(inner(search, outer))
    assert outer == Progress(states=8, note="outer")
