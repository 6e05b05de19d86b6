from collections import deque

from kvisits.solvers.common.stepping import finish, race, until


def logged(log, name, steps, value=None):
    for _ in range(steps):
        log.append(name)
        yield
    return value


def test_a_search_can_join_a_race_and_have_several_shares():
    log, queue = [], deque()

    def recruit():
        yield
        queue.extend([logged(log, "b", 4, "won")] * 2)

    queue += [logged(log, "a", 9), recruit()]
    assert finish(race(queue)) == "won"
    assert "".join(log) == "aaabbabba"


def test_a_search_that_was_stopped_can_be_resumed():
    log = []
    search = logged(log, "a", 5, "done")
    assert finish(until(lambda: len(log) == 2, search)) is None
    assert (len(log), finish(search)) == (2, "done")
