"""Times a default counter as the C benchmark does. Usage: bench.py FILE"""

import sys
import time
from collections.abc import Callable

import numpy as np
import sgrapp

BATCH = 4096
RUNS = 5

rows = np.loadtxt(sys.argv[1], dtype="u8,u8,i8", ndmin=1, unpack=True)
lefts, rights, times = (np.ascontiguousarray(column) for column in rows)


def time_batches(counter: sgrapp.Counter) -> float:
    began = time.perf_counter()
    for start in range(0, len(lefts), BATCH):
        end = start + BATCH
        counter.push_edges(lefts[start:end], rights[start:end], times[start:end])
        counter.reports()
    return time.perf_counter() - began


def time_single_pushes(counter: sgrapp.Counter) -> float:
    seconds = 0.0
    for start in range(0, len(lefts), BATCH):
        columns = [column[start : start + BATCH].tolist() for column in (lefts, rights, times)]
        began = time.perf_counter()
        for left, right, at in zip(*columns, strict=True):
            counter.push_edge(left, right, at)
        counter.reports()
        seconds += time.perf_counter() - began
    return seconds


def best_seconds(run: Callable[[sgrapp.Counter], float]) -> float:
    return min(run(sgrapp.Counter()) for _ in range(RUNS))


print(f"batches: {len(lefts) / best_seconds(time_batches):.0f} records/s")
print(f"single push: {1e9 * best_seconds(time_single_pushes) / len(lefts):.1f} ns")
