"""Instances that several tests of the page need."""

# Pinwheel with 29 tasks at density 0.99: no counting rules it out, and no search ends on it.
ENDLESS = "#problem=pinwheel&d=" + ",".join(
    map(str, [11, 13, 14, 16, 17, 19, 20, 23, 25, 26, 29, 31, 33, 34, 37, *range(39, 81, 3)])
)

PLANTS = "k = 2\nslot: 1 day\nBasil every 3 days\nFern every 4 days\nCactus every 2 weeks"


def many_clusters(tasks):
    """Distinct deadlines, each a cluster of its own, as text."""
    return "\n".join(str(2 * task) for task in range(1, tasks + 1))
