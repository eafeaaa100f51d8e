"""The test against chance, in `stats` and `analyze`."""

from itertools import product

import pytest
from streams import background, butterflies, ring, table, with_header

PLAIN = background(1500, users=150)
WITH_RING = PLAIN + ring([f"m{number}" for number in range(12)], "abcdefghij", start=7)


def test_stats_adds_three_fields_that_follow_the_seed(sgrapp):
    name = sgrapp.file(with_header(WITH_RING))
    stats = sgrapp.stats(name, "--chance", 30)
    assert stats["z"] == pytest.approx(
        (butterflies(WITH_RING) - stats["chance_mean"]) / stats["chance_sd"]
    )
    assert list(stats) == [*sgrapp.stats(name), "chance_mean", "chance_sd", "z"]
    assert sgrapp.stats(name, "--chance", 30, "--threads", 2) == stats
    assert sgrapp.stats(name, "--chance", 30, "--seed", 1) != stats


# Two lines of the affine plane of order 7 meet at most once, so it has no butterfly.
PLANE = [
    (f"line{slope}.{height}", f"point{x}.{(slope * x + height) % 7}", 0)
    for slope, height, x in product(range(7), repeat=3)
]


@pytest.mark.parametrize(
    ("rows", "shuffles", "words"),
    [
        (WITH_RING, 20, "times as many butterflies as chance would give it"),
        (PLANE, 20, "100.0% fewer butterflies than chance would give it"),
        (PLAIN, 20, "The degrees alone can explain"),
        (ring("abc", "xyz", start=0), 20, "the count was always 9"),
        (WITH_RING, 3, "It takes at least 10 shuffles"),
    ],
    ids=["more", "fewer", "chance", "fixed", "few"],
)
def test_the_table_says_in_words_only_what_the_test_shows(sgrapp, rows, shuffles, words):
    assert words in sgrapp.run("stats", sgrapp.file(with_header(rows)), "--chance", shuffles).out


def test_one_butterfly_in_a_sparse_graph_is_not_called_more_than_chance(sgrapp):
    rows = [
        *product((0, 1), (0, 1)),
        *((left, left + step) for left in range(9, 999, 2) for step in (0, 1)),
    ]
    text = sgrapp.run("stats", sgrapp.file(table(rows)), "--chance", 20).out
    assert "The degrees alone can explain" in text


def test_analyze_has_the_test_unless_it_studies_the_stream_alone(sgrapp):
    name = sgrapp.file(with_header(WITH_RING))
    expected = sgrapp.stats(name, "--chance", 20)["z"]
    assert sgrapp.jsonl("analyze", name).rows[0]["z"] == expected
    assert "z" not in sgrapp.jsonl("analyze", name, "--no-null-model").rows[0]
    assert (
        "chance would give it" in sgrapp.run("analyze", name, "--no-null-model", "--chance", 10).out
    )


@pytest.mark.parametrize("shuffles", [0, 1, 1_000_001])
def test_a_number_of_shuffles_out_of_range_is_refused(sgrapp, shuffles):
    run = sgrapp.run("stats", sgrapp.file("1 2\n"), "--chance", shuffles, status=2)
    assert "from 2 to 1,000,000" in run.err
