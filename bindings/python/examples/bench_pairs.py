"""Times the top 100 pairs of each side beside SciPy's sparse product and a DuckDB self-join.

Usage: bench_pairs.py FILE, whose rows begin with a left and a right number.

All three start from the same two arrays of distinct edges, and use one thread. DuckDB has its table
loaded beforehand.
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import duckdb
import numpy as np
import sgrapp
from numpy.typing import NDArray
from scipy import sparse

TOP = 100
RUNS = 5

Column = NDArray[Any]


def by_sgrapp(own: Column, other: Column) -> list[int]:
    return list(sgrapp.Graph(own, other).pairs("left", top=TOP)["shared"])


def by_scipy(own: Column, other: Column) -> list[int]:
    matrix = sparse.csr_array((np.ones(len(own), np.int32), (own, other)))
    product = (matrix @ matrix.T).tocoo()
    shared = product.data[product.row < product.col]
    return sorted(np.partition(shared, -TOP)[-TOP:], reverse=True)


def by_duckdb(database: Any) -> list[int]:
    query = f"""
        SELECT a.own, b.own, count(*) AS shared
        FROM edges a JOIN edges b ON a.other = b.other AND a.own < b.own
        GROUP BY ALL ORDER BY shared DESC LIMIT {TOP}"""
    return [shared for _, _, shared in database.execute(query).fetchall()]


def timed(job: Callable[[], list[int]]) -> tuple[float, list[int]]:
    """The least seconds of several runs, and the answer."""
    runs = []
    for _ in range(RUNS):
        began = time.perf_counter()
        answer = job()
        runs.append((time.perf_counter() - began, answer))
    return min(runs)


def compare(side: str, own: Column, other: Column) -> None:
    database = duckdb.connect(config={"threads": 1})
    database.register("arrays", {"own": own, "other": other})
    database.execute("CREATE TABLE edges AS SELECT * FROM arrays")
    ours, answer = timed(partial(by_sgrapp, own, other))
    print(f"{side}: sgrapp {1000 * ours:.1f} ms")
    peers = {"SciPy": partial(by_scipy, own, other), "DuckDB": partial(by_duckdb, database)}
    for name, job in peers.items():
        theirs, their_answer = timed(job)
        if their_answer != answer:
            sys.exit(f"{name} gives another answer")
        print(f"{side}: {name} {1000 * theirs:.1f} ms, {theirs / ours:.1f} times as long")


if len(sys.argv) != 2:
    sys.exit(__doc__)
edges = np.unique(np.loadtxt(sys.argv[1], np.int64, usecols=(0, 1), ndmin=2), axis=0)
np.random.default_rng(0).shuffle(edges)
lefts, rights = edges.T.copy()
compare("left", lefts, rights)
compare("right", rights, lefts)
