"""Small seeded streams, and a plain verifier."""

import random
from collections import Counter, defaultdict
from itertools import combinations


def table(rows, separator="\t", end="\n"):
    return "".join(separator.join(map(str, row)) + end for row in rows)


def random_stream(records, seed=1, side=12):
    """Rows of left, right and time, in time order, with repeated edges and times."""
    rng = random.Random(seed)
    times = sorted(1000 + rng.randrange(records) for _ in range(records))
    return [(rng.randrange(side), rng.randrange(side), time) for time in times]


def butterflies(edges):
    neighbours = defaultdict(set)
    for left, right, *_ in edges:
        neighbours[left].add(right)
    wedges = Counter(pair for ends in neighbours.values() for pair in combinations(sorted(ends), 2))
    return sum(count * (count - 1) // 2 for count in wedges.values())
