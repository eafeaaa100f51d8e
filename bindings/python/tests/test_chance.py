import collections
import dataclasses

import pandas as pd
import pytest
from conftest import biclique, random_edges
from sgrapp import Chance, Graph


def test_a_shuffle_keeps_every_degree_under_the_callers_ids():
    edges = {(f"user {left}", right - 9) for left, right in zip(*random_edges(200), strict=True)}
    lefts, rights = zip(*edges, strict=True)
    graph = Graph(lefts, rights)
    shuffle = graph.shuffle(seed=5)
    assert collections.Counter(shuffle["left"]) == collections.Counter(lefts)
    assert collections.Counter(shuffle["right"]) == collections.Counter(rights)
    assert not shuffle.duplicated().any()
    assert shuffle.equals(graph.shuffle(seed=5))
    assert not shuffle.equals(graph.shuffle(seed=6))


def test_a_biclique_is_its_only_shuffle():
    assert Graph(*biclique(3, 4)).chance(5) == Chance(
        butterflies=18, least=18, most=18, mean=18, sd=0, z=None
    )


def test_two_squares_are_compared_with_all_graphs_of_their_degrees():
    # Of the 90 graphs on 4 + 4 vertices of degree 2, 18 are two squares and 72 are one cycle.
    graph = Graph([0, 0, 1, 1, 2, 2, 3, 3], [0, 1, 0, 1, 2, 3, 2, 3])
    chance = graph.chance(4000, seed=1)
    assert dataclasses.astuple(chance) == pytest.approx((2, 0, 2, 0.4, 0.8, 2), rel=0.1)
    assert (chance.chance_mean, chance.chance_sd) == (chance.mean, chance.sd)
    assert chance != graph.chance(4000, seed=2)
    with pytest.raises(ValueError, match="shuffles"):
        graph.chance(1)


def test_movielens_is_nine_percent_above_chance(data_dir):
    ratings = pd.read_table(data_dir / "ml-100k/u.data", header=None)
    chance = Graph(ratings, left=0, right=1).chance(4)
    assert chance.butterflies / chance.mean == pytest.approx(1.09, abs=0.01)
