"""`pairs`, `peel`, and the figures of vertices in `support`."""

import csv
import io
from collections import defaultdict
from itertools import combinations, product
from math import comb, sqrt

import pytest
from streams import random_stream, table

ROWS = random_stream(300, side=25)


def plain_pairs(rows, side):
    neighbours = defaultdict(set)
    for row in rows:
        neighbours[row[side]].add(row[1 - side])
    for first, second in combinations(sorted(neighbours), 2):
        some, others = neighbours[first], neighbours[second]
        if shared := len(some & others):
            yield {
                "first": str(first),
                "second": str(second),
                "shared": shared,
                "butterflies": comb(shared, 2),
                "jaccard": shared / len(some | others),
                "cosine": pytest.approx(shared / sqrt(len(some) * len(others))),
            }


@pytest.mark.parametrize("side", [0, 1])
def test_min_shared_lists_every_such_pair_with_its_figures(sgrapp, side):
    per = ("left", "right")[side]
    rows = sgrapp.jsonl("pairs", sgrapp.file(table(ROWS)), "--per", per, "--min-shared", 4).rows
    assert [row["shared"] for row in rows] == sorted((row["shared"] for row in rows), reverse=True)
    rows.sort(key=lambda row: (int(row["first"]), int(row["second"])))
    assert rows == [pair for pair in plain_pairs(ROWS, side) if pair["shared"] >= 4]
    assert len(rows) > 20


@pytest.mark.parametrize(
    ("flags", "field", "least", "top"),
    [
        ([], "shared", 1, 20),
        (["--rank", "jaccard", "--min-shared", 5, "--top", 7], "jaccard", 5, 7),
    ],
)
def test_the_top_is_the_best_by_the_rank(sgrapp, flags, field, least, top):
    rows = sgrapp.jsonl("pairs", sgrapp.file(table(ROWS)), *flags).rows
    values = [pair[field] for pair in plain_pairs(ROWS, 0) if pair["shared"] >= least]
    assert [row[field] for row in rows] == sorted(values, reverse=True)[:top]


def test_too_many_pairs_are_refused_with_a_value_that_does(sgrapp):
    rows = [*product(range(5000), "ab"), (0, "c"), (1, "c")]
    name = sgrapp.file(table([("user", "item"), *rows]))
    assert "--min-shared 3 would do" in sgrapp.run("pairs", name, "--min-shared", 2, status=1).err
    (pair,) = sgrapp.jsonl("pairs", name, "--min-shared", 3).rows
    assert (pair["first"], pair["second"]) == ("0", "1")


@pytest.mark.parametrize(
    ("command", "heading"),
    [
        ("pairs", "first,second,shared,butterflies,jaccard,cosine\n"),
        ("peel", "left,tip\n"),
        ("support", "left,butterflies,degree,clustering\n"),
    ],
)
def test_an_empty_file_gives_a_heading_alone(sgrapp, command, heading):
    assert sgrapp.run(command, sgrapp.file(""), "--format", "csv").out == heading


# K(3, 4), and a vertex on each side with one edge into it.
BLOCK = table(
    [("user", "item"), *product(["ann", "bob", "=cy"], "wxyz"), ("dee", "w"), ("ann", "v")]
)


def test_support_gives_each_vertex_its_degree_and_clustering(sgrapp):
    rows = {row.pop("left"): row for row in sgrapp.jsonl("support", sgrapp.file(BLOCK)).rows}
    # Bob's paths: any of his 4 edges, any of the 3 others, and one more from the second's item.
    assert rows["bob"] == {"butterflies": 12, "degree": 4, "clustering": 24 / (3 * (3 + 2 + 2 + 2))}
    assert rows["dee"] == {"butterflies": 0, "degree": 1, "clustering": None}


def test_peel_gives_the_closed_forms_of_a_block_under_the_files_ids(sgrapp):
    name = sgrapp.file(BLOCK)
    tips = sgrapp.jsonl("peel", name, "--per", "right").rows
    assert {row["right"]: row["tip"] for row in tips} == dict.fromkeys("wxyz", 3 * 3) | {"v": 0}
    wings = sgrapp.jsonl("peel", name, "--per", "edge").rows
    assert [row["wing"] for row in wings] == [2 * 3] * 12 + [0, 0]
    assert {(row["left"], row["right"]) for row in wings[12:]} == {("dee", "w"), ("ann", "v")}
    top = csv.DictReader(io.StringIO(sgrapp.run("peel", name, "--top", 3, "--format", "csv").out))
    assert {row["left"]: row["tip"] for row in top} == dict.fromkeys(["ann", "bob", "'=cy"], "12")
