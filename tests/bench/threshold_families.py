"""Seeded families of threshold instances, for the benchmark and the tests."""

from kvisits.model.density import density
from kvisits.model.instance import Instance
from kvisits.model.problems import THRESHOLD


def long_phases(random):
    """A few small deadlines and one large one, with thresholds of up to 200 visits.

    The second deadlines fit by density, and the smaller of each pair hardly do.
    """
    while True:
        rows = [(random.randint(3, 7), random.randint(3, 9)) for _ in range(random.randint(3, 4))]
        rows.append((random.randint(200, 450), random.choice([300, random.randint(4, 9)])))
        thresholds = [random.choice([1, 2, 3, 20, 60, 130, 200]) for _ in rows[1:]]
        if density(row[1] for row in rows) <= 0.92 and 0.85 <= density(map(min, rows)) <= 1.15:
            return Instance(
                THRESHOLD.name, rows=rows, thresholds=[*thresholds, random.randint(1, 2)]
            )


def many_tasks(random, size, stretch=3.0):
    """Second deadlines at density 0.88, of which a third are tighter at first and the rest looser.

    No first deadline holds for less than about ten times the number of tasks.
    """
    while True:
        weights = [random.choice([1, 1, 2, 4]) * random.uniform(1, 2) for _ in range(size)]
        scale = density(weights) / 0.88
        seconds = [int(weight * scale) + 1 for weight in weights]
        factors = [(0.5, 0.9) if random.random() < 1 / 3 else (1.2, stretch) for _ in seconds]
        firsts = [int(d * random.uniform(*each)) for d, each in zip(seconds, factors, strict=True)]
        rows = list(zip(firsts, seconds, strict=True))
        if density(map(min, rows)) >= 0.97 and density(firsts) <= 0.85:
            thresholds = [10 * size // first + random.randint(1, 4) for first in firsts]
            return Instance(THRESHOLD.name, rows=rows, thresholds=thresholds)
