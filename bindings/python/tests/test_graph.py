import pickle

import numpy as np
import pandas as pd
import pytest
import sgrapp
from conftest import biclique, plain_count, random_edges
from scipy import sparse
from sgrapp import Graph, count_butterflies


def test_a_biclique_has_its_closed_form_stats():
    assert Graph(*biclique(3, 4), threads=2, kernel="portable").stats() == sgrapp.Stats(
        records=12,
        left_vertices=3,
        right_vertices=4,
        edges=12,
        butterflies=3 * 6,
        three_paths=12 * 2 * 3,
        clustering=1.0,
    )


def test_an_empty_graph_has_no_clustering_and_no_support():
    assert Graph().stats().clustering is None
    assert pd.DataFrame(Graph().support("edge")).shape == (0, 3)


@pytest.mark.parametrize("per", ["left", "right", "edge"])
def test_support_is_what_removal_would_lose(per):
    edges = pd.DataFrame(dict(zip(("left", "right"), random_edges(60, 9), strict=True)))
    edges["left"] = "user " + edges.left.astype(str)
    edges["right"] -= 4
    graph = Graph(edges.left, edges.right)
    support = pd.DataFrame(graph.support(per))
    sides = list(support.columns[:-1])
    assert len(support) == len(edges[sides].drop_duplicates())
    assert support.butterflies.is_monotonic_decreasing
    for *ids, butterflies in support.itertuples(index=False):
        rest = edges[(edges[sides] != ids).any(axis=1)]
        assert butterflies == plain_count(edges.left, edges.right) - plain_count(
            rest.left, rest.right
        )
    assert pd.DataFrame(graph.support(per, top=3)).equals(support.head(3))


@pytest.mark.parametrize(
    ("ids", "dtype"),
    [
        ([0, 2**63 - 1], np.int64),
        ([0, 2**64 - 1], np.uint64),
        (np.array([-1, 5], np.int8), np.int64),
        ([np.int8(-1), np.uint64(5)], np.int64),
        ([-2, 2**64 - 1], object),
        (["007", "7", "é", b"raw", 8], object),
        (pd.Series(["b", "a"], dtype=pd.CategoricalDtype(["a", "b", ""])), object),
    ],
)
def test_support_gives_back_the_callers_own_ids(ids, dtype):
    lefts = Graph(ids, [1] * len(ids)).support("left")["left"]
    assert lefts.dtype == dtype
    assert set(lefts.tolist()) == set(ids)


def test_each_side_keeps_the_first_spelling_that_it_took():
    graph = Graph([" a", "a"], [7, 7])
    with pytest.raises(ValueError, match="length"):
        graph.push_edges(["b"], ["7", "7"])
    graph.push_edges(["a ", "7"], [7, 7], deletes=[False, True])
    assert pd.DataFrame(graph.support("edge")).to_numpy().tolist() == [[" a", 7, 0]]


def test_bad_arguments_are_refused():
    with pytest.raises(ValueError, match="per must be one of"):
        Graph().support("both")
    with pytest.raises(ValueError, match="top"):
        Graph().support("left", top=-1)
    with pytest.raises(TypeError, match="without lefts"):
        Graph(rights=[1])
    with pytest.raises(TypeError, match="sparse matrix"):
        count_butterflies([[1, 1], [1, 1]])
    with pytest.raises(TypeError, match="no saved form"):
        pickle.dumps(Graph())


@pytest.mark.parametrize("make", [sparse.coo_matrix, sparse.coo_array])
@pytest.mark.parametrize("layout", ["coo", "csr", "csc", "bsr", "dia", "dok", "lil"])
def test_a_sparse_matrix_of_any_layout_is_its_edges(make, layout):
    rows, columns = random_edges(200)
    matrix = make((np.full(200, 0.5), (rows, columns))).asformat(layout)
    assert count_butterflies(matrix) == plain_count(rows, columns)
    assert set(Graph(matrix).support("left")["left"]) == set(rows)


@pytest.mark.parametrize(
    ("corner", "butterflies"),
    [
        (np.array([0]), 0),
        (np.array([0, 1]), 1),
        (np.array([2, -2]), 0),
        (np.array([1j, -1j]), 0),
        (np.array([-0.5]), 1),
        (np.array([True, True]), 1),
        (np.array([128, 128], np.uint8), 1),
        (np.array([-128, -128], np.int8), 1),
    ],
)
def test_an_entry_is_an_edge_unless_its_values_add_up_to_zero(corner, butterflies):
    values = np.concatenate([np.ones(3, corner.dtype), corner])
    columns = [0, 1, 0] + [1] * len(corner)
    matrix = sparse.csr_array((values.copy(), columns, [0, 2, len(values)]))
    for layout in (matrix, matrix.tocoo()):
        assert count_butterflies(layout) == butterflies
        assert layout.data.tolist() == values.tolist()


def test_a_matrix_with_a_gap_or_one_dimension_is_refused():
    with pytest.raises(ValueError, match=r"missing value \(nan\) at \[0, 1\]"):
        count_butterflies(sparse.csr_array([[1, np.nan]]))
    with pytest.raises(ValueError, match="two dimensions"):
        count_butterflies(sparse.coo_array([1, 1]))


@pytest.mark.parametrize("dtype", [bool, np.uint8, float])
def test_a_dense_matrix_is_its_entries_that_are_not_zero(dtype):
    rows, columns = random_edges(200)
    matrix = np.zeros((30, 31), dtype)
    matrix[rows, columns] = 5
    assert count_butterflies(matrix) == count_butterflies(matrix.T) == plain_count(rows, columns)


@pytest.mark.parametrize(
    ("array", "error", "cause"),
    [
        (np.column_stack(biclique(3, 3)), TypeError, "may be a list of edges"),
        (np.array(biclique(3, 3)), TypeError, "may be a list of edges"),
        (np.array([["a", "x"]]), TypeError, "numbers or bools"),
        (np.array([[1, np.nan]]), ValueError, r"missing value \(nan\) at \[0, 1\]"),
        (np.ma.array([[1, 1]], mask=[[0, 1]]), ValueError, r"missing value \(nan\) at \[0, 1\]"),
        (np.arange(4), ValueError, "two dimensions"),
    ],
)
def test_an_array_that_would_be_misread_as_a_matrix_is_refused(array, error, cause):
    with pytest.raises(error, match=cause):
        count_butterflies(array)


@pytest.mark.parametrize("make", [np.array, sparse.csr_array])
def test_the_adjacency_matrix_of_a_whole_graph_gets_a_warning(make):
    square = make(np.kron([[0, 1], [1, 0]], np.ones((2, 2))))
    with pytest.warns(sgrapp.DataWarning, match="counted twice"):
        count_butterflies(square)


def test_support_can_follow_the_rows_of_a_matrix():
    graph = Graph(np.array([[1, 1, 0], [0, 0, 0], [1, 1, 1], [0, 1, 1], [0, 0, 0]]))
    support = graph.support("left", ids=range(5))
    assert support["left"].tolist() == [0, 1, 2, 3, 4]
    assert support["butterflies"].tolist() == [1, 0, 2, 1, 0]
    assert Graph().support("right", ids=["tea"])["butterflies"].tolist() == [0]
    with pytest.raises(ValueError, match="cannot go with top"):
        graph.support("left", ids=[0], top=1)
