"""Lists whose edges come either way round."""

import random
import re

import pytest
from streams import butterflies, table

SQUARE = [("a", "x"), ("y", "a"), ("x", "b"), ("b", "y")]


@pytest.mark.parametrize(
    "text",
    [
        table(SQUARE),
        table([(1, 3), (1, 4), (2, 3), (2, 4), (3, 1), (3, 2), (4, 1), (4, 2)]),
        "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 4\n3 1\n4 1\n3 2\n4 2\n",
        "% sym unweighted\n1 2\n2 3\n3 4\n1 4\n",
    ],
)
def test_a_note_names_the_flag_that_finds_the_sides(sgrapp, text):
    assert sgrapp.notes(text).count("--undirected") == 1
    stats = sgrapp.stats("in.txt", "--undirected")
    assert (stats["edges"], stats["butterflies"]) == (4, 1)


@pytest.mark.parametrize(
    "rows",
    [
        [(1, 1), (1, 2), (2, 1), (2, 2)],
        [(1, 2), (2, 3), (3, 1)],
        [*((f"u{n % 9}", f"t{n % 7}") for n in range(99)), ("u1", "u1")],
    ],
)
def test_sides_that_share_numbers_or_a_stray_name_get_no_note(sgrapp, rows):
    assert "--undirected" not in sgrapp.notes(table(rows))


@pytest.mark.parametrize(("seed", "size"), [(1, 30), (2, 200), (3, 40_000)])
def test_edges_that_are_turned_at_random_give_the_same_count(sgrapp, seed, size):
    rng = random.Random(seed)
    side = round(2 * size**0.6)
    edges = {(2 * rng.randrange(side), 2 * rng.randrange(side) + 1) for _ in range(size)}
    rows = [edge[:: rng.choice((1, -1))] for edge in edges]
    stats = sgrapp.stats(sgrapp.file(table(rows)), "--undirected")
    assert (stats["edges"], stats["butterflies"]) == (len(edges), butterflies(edges))
    assert stats["left_vertices"] + stats["right_vertices"] == len({v for e in edges for v in e})


def test_the_first_vertex_is_left_and_records_keep_their_times_and_ops(sgrapp):
    assert sgrapp.edges(table(SQUARE), "--undirected") == {(a, b) for a in "ab" for b in "xy"}
    text = "a x + 30\ny a + 10\nx a - 40\nx y - 50\n"
    assert sgrapp.edges(text, "--undirected", "--op", 3) == {("a", "y")}
    assert sgrapp.times(text, "--undirected", "--op", 3, "--sort") == [10, 30, 40, 50]


def test_an_odd_cycle_is_named(sgrapp):
    rows = [("c", "d"), ("a", "b"), ("b", "z"), ("e", "d"), ("b", "c"), ("a", "e")]
    refusal = sgrapp.refusal(table(rows), "--undirected").splitlines()[-1]
    assert "line 6: this edge closes an odd cycle of 5 edges" in refusal
    assert re.findall(r'"(\w)"', refusal) == list("abcde")
    assert "odd cycle of 1 edge" in sgrapp.refusal("a a\n", "--undirected")


def test_a_saved_state_does_not_know_its_sides(sgrapp):
    sgrapp.notes(table(SQUARE), "--undirected", "--save", "state")
    assert "saved state" in sgrapp.refusal("x c\n", "--undirected", "--load", "state", status=2)
