"""General solvers for k-Visits. Each returns a status and its seconds, not counting the model."""

import multiprocessing
from itertools import pairwise
from time import perf_counter

from kvisits.write.cnf import write_cnf


def solve_with_cp_sat(instance, time_limit):
    """One integer per visit, with tight domains and tasks of equal deadline put in order."""
    from ortools.sat.python import cp_model

    model, k = cp_model.CpModel(), instance.k
    slots = instance.size * k
    tasks = []
    for deadline in sorted(instance.deadlines):
        visits = [
            model.new_int_var(j, min(j * deadline, slots - k + j), "") for j in range(1, k + 1)
        ]
        for before, after in pairwise(visits):
            model.add_linear_constraint(after - before, 1, deadline)
        tasks.append((deadline, visits))
    for (deadline, visits), (other_deadline, other_visits) in pairwise(tasks):
        if deadline == other_deadline:
            model.add(visits[0] < other_visits[0])
    model.add_all_different([visit for _, visits in tasks for visit in visits])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 2
    solver.parameters.max_time_in_seconds = time_limit
    began = perf_counter()
    status = solver.solve(model)
    seconds = min(perf_counter() - began, time_limit)
    if status == cp_model.INFEASIBLE:
        return "infeasible", seconds
    return "unknown" if status == cp_model.UNKNOWN else "feasible", seconds


def solve_with_cadical(instance, time_limit):
    """Solve our own CNF export. CaDiCaL cannot be interrupted, so it gets a process to end."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            found, seconds = pool.apply_async(_cadical, [write_cnf(instance)]).get(time_limit + 2)
        except multiprocessing.TimeoutError:
            return "unknown", time_limit
    if seconds > time_limit:
        return "unknown", time_limit
    return "feasible" if found else "infeasible", seconds


def _cadical(cnf):
    from pysat.formula import CNF
    from pysat.solvers import Cadical153

    with Cadical153(bootstrap_with=CNF(from_string=cnf)) as solver:
        began = perf_counter()
        return solver.solve(), perf_counter() - began


PEERS = {"CP-SAT": solve_with_cp_sat, "CaDiCaL": solve_with_cadical}
