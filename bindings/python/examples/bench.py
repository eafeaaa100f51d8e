"""Times a default counter as the C benchmark does, or text ids beside the command.

Usage: bench.py FILE
       bench.py --text COMMAND [ROWS]    (needs Polars and pyarrow)
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import sgrapp
from numpy.typing import NDArray

BATCH = 4096
RUNS = 5
TEXT_RUNS = 3

Columns = list[NDArray[Any]]


def time_batches(lefts: NDArray[Any], rights: NDArray[Any], times: NDArray[Any]) -> float:
    counter = sgrapp.Counter()
    began = time.perf_counter()
    for start in range(0, len(lefts), BATCH):
        end = start + BATCH
        counter.push_edges(lefts[start:end], rights[start:end], times[start:end])
        counter.reports()
    return time.perf_counter() - began


def time_single_pushes(columns: Columns) -> float:
    counter = sgrapp.Counter()
    seconds = 0.0
    for start in range(0, len(columns[0]), BATCH):
        lists = [column[start : start + BATCH].tolist() for column in columns]
        began = time.perf_counter()
        for left, right, at in zip(*lists, strict=True):
            counter.push_edge(left, right, at)
        counter.reports()
        seconds += time.perf_counter() - began
    return seconds


def bench_integers(path: str) -> None:
    rows = np.loadtxt(path, dtype="u8,u8,i8", ndmin=1, unpack=True)
    columns = [np.ascontiguousarray(column) for column in rows]
    records = len(columns[0])
    batches = min(time_batches(*columns) for _ in range(RUNS))
    print(f"batches: {records / batches:.0f} records/s")
    single_pushes = min(time_single_pushes(columns) for _ in range(RUNS))
    print(f"single push: {1e9 * single_pushes / records:.1f} ns")


def best_seconds(run: Callable[[], object]) -> float:
    seconds = []
    for _ in range(TEXT_RUNS):
        began = time.perf_counter()
        run()
        seconds.append(time.perf_counter() - began)
    return min(seconds)


def push_to_counter(frame: Any) -> None:
    counter = sgrapp.Counter(window=0)
    counter.push_edges(frame["user"], frame["item"])
    counter.query()


def count_table(frame: Any) -> None:
    sgrapp.count(frame, left="user", right="item")


def rank_in_graph(frame: Any) -> None:
    sgrapp.Graph(frame, left="user", right="item").support("left", top=10)


def bench_text(command: str, rows: int) -> None:
    """Each job runs on two columns of text ids, and the command does the same job on their file."""
    import polars as pl

    random = np.random.default_rng(0)
    users = random.integers(rows // 10, size=rows)
    items = random.integers(rows // 100, size=rows)
    frame = pl.DataFrame({"user": users, "item": items}).select(
        user=pl.format("customer-{}", "user"), item=pl.format("sku{}", "item")
    )
    frames = {"Polars": frame, "Arrow": frame.to_arrow()}
    jobs = {
        "Counter": (push_to_counter, ["count", "--window", "0"]),
        "count": (count_table, ["count"]),
        "Graph": (rank_in_graph, ["support", "--top", "10"]),
    }
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges.csv"
        frame.write_csv(path)
        for name, (job, arguments) in jobs.items():
            words = [command, *arguments, str(path)]
            theirs = best_seconds(partial(subprocess.run, words, check=True, capture_output=True))
            for kind, table in frames.items():
                ours = best_seconds(partial(job, table))
                print(
                    f"{name} from {kind}: {ours:.2f} s, the command {theirs:.2f} s; "
                    f"{theirs / ours:.2f} times as fast"
                )


match sys.argv[1:]:
    case ["--text", command]:
        bench_text(command, 10_000_000)
    case ["--text", command, rows]:
        bench_text(command, int(rows))
    case [path] if not path.startswith("-"):
        bench_integers(path)
    case _:
        sys.exit(__doc__)
