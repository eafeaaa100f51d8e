"""Closing, threads and memory: a host must neither crash nor grow."""

import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from conftest import biclique, random_edges
from sgrapp import Counter, Graph, _native


def run_python(program):
    return subprocess.run(
        [sys.executable, "-c", program], check=True, stdout=subprocess.PIPE, text=True
    ).stdout


@pytest.mark.parametrize(
    ("make", "use"),
    [
        (Counter, lambda counter: counter.push_edge(1, 1, 1)),
        (Counter, lambda counter: counter.delete_edge("a", 1)),
        (Counter, lambda counter: counter.push_edges([1], [1], [1])),
        (Counter, lambda counter: list(counter.feed([], []))),
        (Counter, lambda counter: counter.advance_clock(1)),
        (Counter, lambda counter: counter.set_truth(1, 1)),
        (Counter, lambda counter: counter.keep_shard(0, 1)),
        (Counter, lambda counter: counter.merge(Counter())),
        (Counter, lambda counter: Counter().merge(counter)),
        (Counter, Counter.close_window),
        (Counter, Counter.reports),
        (Counter, Counter.query),
        (Counter, Counter.info),
        (Counter, Counter.save),
        (Counter, Counter.__enter__),
        (Graph, lambda graph: graph.push_edges(["a"], [1])),
        (Graph, lambda graph: graph.support("edge")),
        (Counter, Counter.kept_graph),
        (Graph, Graph.stats),
        (Graph, lambda graph: graph.vertices("left")),
        (Graph, lambda graph: graph.pairs("left")),
        (Graph, lambda graph: graph.tips("left")),
        (Graph, Graph.groups),
        (Graph, Graph.shuffle),
        (Graph, Graph.chance),
    ],
)
def test_use_after_close_is_an_error(make, use):
    with make() as owner:
        assert not owner.closed
    owner.close()
    assert owner.closed
    with pytest.raises(ValueError, match=f"the {make.__name__.lower()} is closed"):
        use(owner)


def test_threads_that_share_a_counter_lose_nothing():
    lefts, rights = biclique(200, 100)
    counter = Counter(window=100)

    def push(start):
        part = slice(start, start + 500)
        counter.push_edges(lefts[part], rights[part])
        counter.push_edge(0, 0)
        counter.query()
        return counter.reports()

    with ThreadPoolExecutor(4) as pool:
        ends = [
            report.end for reports in pool.map(push, range(0, 20_000, 500)) for report in reports
        ]
    assert sorted(ends) == list(range(100, 20_001, 100))
    assert counter.query().exact == (200 * 199 // 2) * (100 * 99 // 2)


def test_opposite_merges_do_not_deadlock():
    first, second = Counter(), Counter()
    first.push_edges(*biclique(20, 20))
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(Counter.merge, [first, second] * 20, [second, first] * 20))
    assert second.query().exact == 190 * 190


@pytest.mark.parametrize("make", [Counter, Graph])
def test_closing_under_another_threads_calls_ends_them_with_an_error(make):
    owner, edges, started = make(), random_edges(100_000, vertices=10**6), threading.Event()

    def push_until_closed():
        for _ in range(10_000):
            started.set()
            owner.push_edges(*edges)

    with ThreadPoolExecutor(1) as pool:
        pushing = pool.submit(push_until_closed)
        started.wait()
        owner.close()
        with pytest.raises(ValueError, match="closed"):
            pushing.result()


@pytest.mark.parametrize("make", [Counter, Graph])
def test_a_batch_releases_the_gil(make):
    owner, edges = make(), random_edges(100_000, vertices=10**6)
    columns = (*edges, edges[0]) if make is Counter else edges
    if make is Graph:
        # Unsigned ids need no work by NumPy, which releases the GIL too.
        columns = [column.view("u8") for column in columns]
    assert releases_the_gil(lambda: owner.push_edges(*columns))


@pytest.mark.parametrize(
    "call",
    [
        lambda graph: _native.graph_vertices(graph, 0, np.empty((5, 1), np.uint64)),
        lambda graph: _native.graph_peel(graph, 0, np.empty((2, 1), np.uint64)),
        lambda graph: _native.graph_shuffle(graph, 0, np.empty((2, 1), np.uint64)),
        lambda graph: _native.find_pairs(graph, 0, "shared", 1, 1),
        lambda graph: _native.find_groups(graph, (4, 0.4, 0.5, 3), 1),
        lambda graph: _native.graph_chance(graph, 2, 0),
    ],
    ids=["vertices", "peel", "shuffle", "pairs", "groups", "chance"],
)
def test_a_search_releases_the_gil(call):
    # The native calls are made alone, because the libraries that make frames release the GIL too.
    graph = Graph(*random_edges(5000, vertices=300))
    assert releases_the_gil(lambda: call(graph._handle))


def test_threads_that_share_a_graph_each_get_their_own_search():
    graph = Graph(*biclique(30, 40))

    def search(per):
        return set(graph.pairs(per, min_shared=1)["shared"])

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(search, ["left", "right"] * 40)) == [{40}, {30}] * 40


def releases_the_gil(call):
    go, seen = threading.Event(), []
    watcher = threading.Thread(target=lambda: go.wait() and seen.append(True))
    # With no forced switches, the watcher can run only while this thread has let the GIL go.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        watcher.start()
        go.set()
        for _ in range(1000):
            if not seen:
                call()
        return bool(seen)
    finally:
        sys.setswitchinterval(interval)
        watcher.join()


def test_python_exits_cleanly_while_a_daemon_thread_pushes():
    program = """
import threading, numpy, sgrapp
ids, started = numpy.arange(1000), threading.Event()
def push():
    counter = sgrapp.Counter()
    while True:
        counter.push_edges(ids, ids, ids)
        started.set()
threading.Thread(target=push, daemon=True).start()
print(started.wait())
"""
    assert run_python(program) == "True\n"


def test_memory_stays_flat_over_100000_counters():
    # The resident size now: the peak would start from that of the parent process.
    program = """
import pathlib, resource, sgrapp
def churn(counters):
    for number in range(counters):
        counter = sgrapp.Counter(window=1)
        counter.push_edge("a", number, 1)
        counter.reports()
        if number % 2:
            counter.close()
    return int(pathlib.Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize()
before = churn(1000)
print(churn(100_000) - before)
"""
    assert int(run_python(program)) < 2**20


def test_running_out_of_memory_keeps_the_records_that_were_taken():
    program = """
import pathlib, resource, numpy, sgrapp
ids, counter = numpy.arange(5_000_000), sgrapp.Counter("exact")
used = int(pathlib.Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
limits = resource.getrlimit(resource.RLIMIT_AS)
resource.setrlimit(resource.RLIMIT_AS, (used + 2**24, limits[1]))
try:
    counter.push_edges(ids, ids, ids)
except MemoryError as error:
    resource.setrlimit(resource.RLIMIT_AS, limits)
    print(0 < error.consumed == counter.info().records)
"""
    assert run_python(program) == "True\n"
