"""Vertices, pairs, groups, peeling and a counter's graph, under the caller's own ids."""

import collections
import itertools
import math

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import sgrapp
from conftest import as_lists, biclique, plain_count, random_edges
from sgrapp import Counter, DataWarning, Graph

SIDES = {"left": "a", "right": "b"}
EDGES = sorted({(f"user {a}", int(b) - 3) for a, b in zip(*random_edges(60, 10), strict=True)})


@pytest.fixture
def graph(make_frame):
    return Graph(
        make_frame(dict(zip("ab", map(list, zip(*EDGES, strict=True)), strict=True))), **SIDES
    )


def rows_of(frame):
    return list(zip(*as_lists(frame).values(), strict=True))


def neighbours_on(per, edges=EDGES):
    neighbours = collections.defaultdict(set)
    for left, right in edges:
        vertex, other = (left, right) if per == "left" else (right, left)
        neighbours[vertex].add(other)
    return neighbours


def count_of(edges):
    return plain_count([edge[0] for edge in edges], [edge[1] for edge in edges])


def plain_peeling(owner):
    """Takes away what has the least support, where `owner` gives the vertex or edge of an edge."""
    edges, numbers, level = list(EDGES), {}, 0
    while edges:
        rests = {owner(gone): [e for e in edges if owner(e) != owner(gone)] for gone in edges}
        least = max(rests, key=lambda key: count_of(rests[key]))
        level = max(level, count_of(edges) - count_of(rests[least]))
        numbers[least] = level
        edges = rests[least]
    return numbers


def test_every_result_is_a_frame_of_the_kind_that_went_in(graph, make_frame):
    results = [graph.vertices("left"), graph.pairs("left"), graph.groups(), graph.tips("left")]
    assert set(map(type, [*results, graph.wings(), graph.shuffle()])) == {type(make_frame({}))}


def test_the_kind_is_that_of_the_first_edges_unless_it_is_named():
    assert isinstance(Graph([1], [1]).wings(), pd.DataFrame)
    assert isinstance(Graph([1], [1], frames="polars").wings(), pl.DataFrame)
    later = Graph()
    later.push_edges(pl.Series([1]), [1])
    later.push_edges(pd.Series([1]), [1])
    assert isinstance(later.wings(), pl.DataFrame)


@pytest.mark.parametrize(("per", "other"), [("left", "right"), ("right", "left")])
def test_each_vertex_has_its_figures_by_their_definitions(graph, per, other):
    neighbours, across = neighbours_on(per), neighbours_on(other)
    frame = graph.vertices(per)
    assert list(as_lists(frame)) == [per, "butterflies", "degree", "clustering", "estimate"]
    assert len(frame) == len(neighbours)
    for vertex, butterflies, degree, clustering, estimate in rows_of(frame):
        rest = [edge for edge in EDGES if edge[per == "right"] != vertex]
        assert butterflies == estimate == count_of(EDGES) - count_of(rest)
        assert degree == len(neighbours[vertex])
        paths = (degree - 1) * sum(len(across[end]) - 1 for end in neighbours[vertex])
        if paths:
            assert clustering == pytest.approx(2 * butterflies / paths)
        else:
            assert pd.isna(clustering)


@pytest.mark.parametrize("rank", ["shared", "jaccard", "cosine"])
@pytest.mark.parametrize("per", ["left", "right"])
def test_pairs_are_those_of_the_projection(graph, per, rank):
    expected = {}
    for (first, a), (second, b) in itertools.combinations(neighbours_on(per).items(), 2):
        if (shared := len(a & b)) >= 2:
            cosine = shared / math.sqrt(len(a) * len(b))
            figures = [shared, math.comb(shared, 2), shared / len(a | b), cosine]
            expected[frozenset((first, second))] = pytest.approx(figures)
    frame = graph.pairs(per, min_shared=2, rank=rank)
    assert list(as_lists(frame)) == [
        "first",
        "second",
        "shared",
        "butterflies",
        "jaccard",
        "cosine",
    ]
    assert {frozenset(row[:2]): list(row[2:]) for row in rows_of(frame)} == expected
    assert (np.diff(as_lists(frame)[rank]) < 1e-12).all()
    assert rows_of(graph.pairs(per, top=3, min_shared=2, rank=rank)) == rows_of(frame)[:3]


def test_pairs_are_twenty_by_default_and_too_many_are_refused():
    assert len(Graph(*biclique(9, 2)).pairs("left")) == 20
    with pytest.raises(sgrapp.LimitError, match="a min_shared of 2 would do"):
        Graph(*biclique(5000, 1)).pairs("left", min_shared=1)


def test_tips_and_wings_are_those_of_plain_peeling(graph):
    assert dict(rows_of(graph.tips("left"))) == plain_peeling(lambda edge: edge[0])
    assert dict(rows_of(graph.tips("right"))) == plain_peeling(lambda edge: edge[1])
    wings = graph.wings()
    assert {row[:2]: row[2] for row in rows_of(wings)} == plain_peeling(lambda edge: edge)
    assert rows_of(graph.wings(top=2)) == rows_of(wings)[:2]
    assert [*as_lists(wings), *as_lists(graph.tips("left"))] == [
        "left",
        "right",
        "wing",
        "left",
        "tip",
    ]


def test_planted_groups_come_best_first_with_their_figures(make_frame):
    blocks = [(list("abcde"), [-1, -2, -3, -4, -5]), (list("xyz"), [101, 102, 103, 104])]
    edges = [edge for block in blocks for edge in itertools.product(*block)]
    edges += [(f"user {number}", number % 50) for number in range(200)]
    graph = Graph(make_frame({"a": [e[0] for e in edges], "b": [e[1] for e in edges]}), **SIDES)
    groups = as_lists(graph.groups())
    found = zip(groups.pop("left"), groups.pop("right"), strict=True)
    assert [(set(a), set(b)) for a, b in found] == [(set(a), set(b)) for a, b in blocks]
    # The library's own tests check the score's formula.
    best, second = groups.pop("score")
    assert best > second > 0
    assert groups == {
        "edges": [25, 12],
        "butterflies": [10 * 10, 3 * 6],
        "expected_edges": pytest.approx([size * size / len(edges) for size in (25, 12)]),
        "left_vertices": [5, 3],
        "right_vertices": [5, 4],
    }
    for keyword in ({"top": 1}, {"min_size": 4}, {"min_shared": 5}):
        assert as_lists(graph.groups(**keyword))["edges"] == [25]
    assert len(graph.groups(min_size=6)) == 0


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda graph: graph.groups(min_cosine=1.5), ValueError, "min_cosine"),
        (lambda graph: graph.groups(min_fill=0), ValueError, "min_fill"),
        (lambda graph: graph.groups(min_size=1), ValueError, "min_size"),
        (lambda graph: graph.groups(min_shared=2.5), TypeError, "min_shared"),
        (lambda graph: graph.groups(min_fill="half"), TypeError, "min_fill"),
        (lambda graph: graph.pairs("left", min_shared=0), ValueError, "min_shared"),
        (lambda graph: graph.pairs("left", top=-1), ValueError, "top"),
        (lambda graph: graph.pairs("left", rank="dice"), ValueError, "rank must be one of"),
        (lambda graph: graph.pairs("edge"), ValueError, "per must be one of"),
        (lambda graph: graph.tips("edge"), ValueError, "per must be one of"),
        (lambda graph: graph.vertices("edge"), ValueError, "per must be one of"),
    ],
)
def test_a_bad_argument_is_refused_by_name(call, error, cause):
    with pytest.raises(error, match=cause):
        call(Graph(*biclique(3, 3)))


@pytest.mark.parametrize("frames", ["pandas", "polars", "arrow"])
def test_an_empty_graph_gives_frames_with_no_rows(frames):
    graph = Graph(frames=frames)
    results = [graph.vertices("left"), graph.pairs("left"), graph.groups(), graph.tips("left")]
    assert set(map(len, [*results, graph.wings(), graph.shuffle()])) == {0}


def test_results_have_a_networks_nodes_and_a_matrixs_rows():
    network = nx.Graph(itertools.product([(0, 1), (2, 3)], "xyz"))
    assert rows_of(Graph(network).pairs("left"))[0][:3] == ((0, 1), (2, 3), 3)
    assert rows_of(Graph(network, frames="polars").tips("left")) == [("(0, 1)", 3), ("(2, 3)", 3)]
    graph = Graph(np.array([[0, 0, 0], [1, 1, 1], [1, 1, 1]]), frames="arrow")
    assert rows_of(graph.tips("left", ids=range(3))) == [(0, 0), (1, 3), (2, 3)]
    assert rows_of(graph.vertices("left", ids=[0, 2])) == [(0, 0, 0, None, 0), (2, 3, 3, 1, 3)]


def test_a_kept_graph_is_the_span_under_the_ids_that_label_it():
    counter = Counter(span=10)
    counter.push_edges(["old", "ann", "ann", "bob", "bob"], [-1, -1, 2, -1, 2], [1, 11, 12, 13, 14])
    graph = counter.kept_graph({"ann", "bob", "old"}, pl.Series([-1.0, None, 2.0]))
    counter.close()
    assert isinstance(graph.wings(), pl.DataFrame)
    assert set(rows_of(graph.wings())) == set(itertools.product(["ann", "bob"], [-1, 2], [1]))


def test_an_id_that_labels_nothing_is_shown_as_its_number():
    counter = Counter()
    counter.push_edges(["ann", "bob"], [1, 1])
    assert set(counter.kept_graph().tips("left")["left"]) == set(
        map(sgrapp.text_id, ["ann", "bob"])
    )
    assert set(counter.kept_graph(["ann"]).tips("left")["left"]) == {"ann", sgrapp.text_id("bob")}


def test_a_sample_says_that_it_is_one_and_scales_up_its_support():
    counter = Counter(max_edges=2000)
    counter.push_edges(*biclique(60, 60))
    with pytest.warns(DataWarning, match="those of the sample"):
        graph = counter.kept_graph()
    vertices = graph.vertices("left")
    survival = counter.info().edge_rate ** 4
    assert vertices["estimate"].tolist() == pytest.approx(list(vertices["butterflies"] / survival))
    with pytest.raises(sgrapp.UnsupportedError):
        graph.push_edges([1], [1])
    with pytest.raises(sgrapp.UnsupportedError):
        Counter("sgrapp").kept_graph()
