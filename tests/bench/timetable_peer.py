"""A timetable of a given length by CP-SAT, with one Boolean for each task and slot."""

from fractions import Fraction
from math import floor

from ortools.sat.python import cp_model

from kvisits.checker.timetables import check_timetable
from kvisits.model.timetables import capacities, needs, tasks_of

# A longer window is a difference of running counts, which keeps the model small.
LONGEST_CLAUSE = 64


def reach_aim(instance, length, limit):
    """Return whether it reaches the aim, and its seconds without building the model."""
    model, tasks, capacity = cp_model.CpModel(), tasks_of(instance), capacities(instance)
    starts = [[model.new_bool_var("") for _ in range(length)] for _ in tasks]
    for task, row, need in zip(tasks, starts, needs(instance), strict=True):
        most = floor(need * length * Fraction(5, 4))
        _keep_gaps(model, row, min(task.deadline, length), task.min_gap, most)
        model.add(cp_model.LinearExpr.sum(row) <= most)
    for slot in range(length):
        rows = zip(tasks, starts, strict=True)
        busy = [row[slot - ago] for task, row in rows for ago in range(task.length)]
        model.add(cp_model.LinearExpr.sum(busy) <= capacity[slot % len(capacity)])
    visits = cp_model.LinearExpr.sum([start for row in starts for start in row])
    model.add(visits <= floor(sum(needs(instance)) * length * Fraction(21, 20)))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = 2
    reached = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    if reached:
        found = [[slot for slot, x in enumerate(row, 1) if solver.value(x)] for row in starts]
        check_timetable(instance, {"length": length, "starts": found})
    return reached, min(solver.wall_time, limit)


def _keep_gaps(model, row, deadline, min_gap, most):
    """Any `deadline` slots in a row hold a start, and any `min_gap` slots at most one."""
    length, twice, counts = len(row), row * 2, []
    if LONGEST_CLAUSE < deadline < length or LONGEST_CLAUSE < min_gap < length:
        counts = [0, *(model.new_int_var(0, most, "") for _ in row)]
        for slot, start in enumerate(row):
            model.add(counts[slot + 1] == counts[slot] + start)
        counts += [counts[length] + count for count in counts[1:]]
    for width, at_least in (deadline, True), (min_gap, False):
        for first in range(1 if width == length else length if width > 1 or at_least else 0):
            if LONGEST_CLAUSE < width < length:
                inside = counts[first + width] - counts[first]
                model.add(inside >= 1 if at_least else inside <= 1)
            elif at_least:
                model.add_bool_or(twice[first : first + width])
            else:
                model.add_at_most_one(twice[first : first + width])
