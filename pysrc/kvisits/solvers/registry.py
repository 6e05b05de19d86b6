"""Choose the solver for each problem."""

from importlib import import_module

from kvisits.model import problems
from kvisits.model.instance import Instance
from kvisits.model.result import Result

from .common.stepping import Progress, Search

# A module and a function, by problem and k (None for any). A solver is imported when it is first
# needed, which keeps the page's start-up short. Each one states its problems with `valid_for`.
SOLVERS = {
    (problems.K_VISITS, 1): ("two_visits.one_visit", "solve_one_visit"),
    (problems.K_VISITS, 2): ("two_visits.solver", "solve_two_visits"),
    (problems.K_VISITS, None): ("finite.solver", "solve_finite"),
    (problems.VAR_K_VISITS, None): ("finite.solver", "solve_finite"),
    (problems.MAX_VISITS, None): ("max_visits", "solve_max_visits"),
    (problems.PINWHEEL, None): ("pinwheel.solver", "solve_pinwheel"),
    (problems.THRESHOLD, None): ("threshold.solver", "solve_threshold"),
    (problems.POSITION_MATCHING, None): ("two_visits.position_matching", "solve_position_matching"),
    (problems.IN3DM, None): ("by_reduction", "solve_by_reduction"),
    (problems.TIMETABLE, None): ("timetable.solver", "solve_timetable"),
    (problems.RN3DM, None): ("by_reduction", "solve_by_reduction"),
}


def decide(instance: Instance, progress: Progress) -> Search[Result]:
    """Return the search that decides an instance. Its result is not yet checked."""
    module, name = SOLVERS.get((instance.kind, instance.k)) or SOLVERS[instance.kind, None]
    solver = getattr(import_module(f"{__package__}.{module}"), name)
    search: Search[Result] = solver(instance, progress)
    return search
