"""Seeded lists of the six kinds that people bring to the timetable solver."""

from math import ceil
from random import Random

from kvisits import Instance
from kvisits.model.timetables import Task, need

DEADLINES = {
    "plants": (2, 3, 4, 5, 7, 7, 7, 10, 14, 14, 21, 30),
    "weekdays": (3, 4, 7, 7, 10, 14, 28, 30, 60, 90, 180, 365),
    "polling": (5, 10, 20, 25, 33, 50, 100, 100, 200, 250, 500, 1000, 6000),
    "windows": (12, 25, 40, 50, 62, 100, 125, 200, 400, 1000),
    "exact": (10, 20, 20, 40, 50, 100, 100, 200, 1000),
    "lengths": (20, 25, 40, 50, 100, 100, 200, 500),
}
EVERYDAY, TIGHT = (0.45, 0.7), (0.7, 0.85)
WEEK = (1, 1, 1, 1, 1, 0, 0)


def fresh_list(kind, seed, loads=EVERYDAY):
    """Return a list whose share of the capacity is within `loads`. It may have no timetable."""
    random = Random(f"{kind} {seed}")
    share = random.uniform(*loads)
    if kind in ("plants", "weekdays"):
        deadlines = tuple(random.choices(DEADLINES[kind], k=random.randint(8, 28)))
        days = WEEK if kind == "weekdays" else (1,)
        load = sum(need(Task(deadline, 1, 1), days) for deadline in deadlines)
        room = ceil(load * len(days) / sum(days) / share)
        capacity = tuple(room * day for day in days) if kind == "weekdays" else room
        return Instance("timetable", deadlines, capacity=capacity, slot="1 day")
    capacity = random.choice((1, 1, 2)) if kind == "lengths" else 1
    tasks, load = [], 0
    while load < (share - 0.02) * capacity:
        deadline = random.choice(DEADLINES[kind])
        least = {"windows": deadline * random.choice((5, 9)) // 10, "exact": deadline}.get(kind, 1)
        length = random.randint(1, 5) if kind == "lengths" else 1
        if load + length / deadline <= share * capacity:
            tasks.append((deadline, least, length))
            load += length / deadline
    deadlines, min_gaps, lengths = zip(*tasks, strict=True)
    return Instance("timetable", deadlines, min_gaps=min_gaps, lengths=lengths, capacity=capacity)
