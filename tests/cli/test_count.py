"""What `count`, `stats` and `support` compute from a stream."""

from itertools import pairwise
from math import comb

import pytest
from streams import butterflies, random_stream, table

ROWS = random_stream(400)


def test_reports_have_the_true_counts_and_the_last_window_is_partial(sgrapp):
    *windows, total = sgrapp.jsonl("count", sgrapp.file(table(ROWS)), "--window", 30).rows
    begin = 0
    for number, window in enumerate(windows):
        rows, truth = ROWS[begin : window["records"]], butterflies(ROWS[: window["records"]])
        expected = {
            "window": number,
            "start": rows[0][2],
            "end": rows[-1][2],
            "window_butterflies": butterflies(rows),
            "window_edges": len({row[:2] for row in rows}),
            "estimate": truth,
            "lower": truth,
            "upper": truth,
            "basis": "exact",
            "partial": window is windows[-1],
            "alpha": None,
        }
        assert {name: window[name] for name in expected} == expected
        begin = window["records"]
    assert (total["final"], total["records"], total["estimate"]) == (True, 400, butterflies(ROWS))


def test_no_report_is_lost_when_a_batch_closes_more_than_the_queue_holds(sgrapp):
    rows = sgrapp.jsonl("count", sgrapp.file("1 1\n" * 10_000), "--window", 1).rows
    assert [row["window"] for row in rows[:-1]] == list(range(10_000))


def test_the_papers_methods_have_no_interval(sgrapp):
    flags = ["--method", "sgrapp-x", "--supervise", 200, "--window", 20, "--alpha-step", 0.25]
    rows = sgrapp.jsonl("count", sgrapp.file(table(ROWS)), *flags).rows
    assert {(row["basis"], row["lower"], row["upper"]) for row in rows[1:]} == {
        ("modelled", None, None)
    }
    steps = {round(abs(b["alpha"] - a["alpha"]), 9) for a, b in pairwise(rows[:-1])}
    assert steps == {0, 0.25}


def test_a_sample_follows_its_seed_but_not_the_processor(sgrapp):
    count = ["count", sgrapp.file(table(random_stream(5000, side=60))), "--max-edges", 1000]
    usual = sgrapp.jsonl(*count)
    assert usual.rows[-1]["basis"] == "sampled"
    assert sgrapp.jsonl(*count, "--threads", 2, "--kernel", "portable").out == usual.out
    assert sgrapp.jsonl(*count, "--seed", 1).out != usual.out


@pytest.mark.parametrize("method", ["fleet1", "fleet2", "fleet3"])
def test_fleet_is_exact_until_it_fills_and_then_follows_gamma(sgrapp, method):
    path = sgrapp.file(table((a, b) for a in range(20) for b in range(20)))
    count = ["count", path, "--method", method]
    assert sgrapp.jsonl(*count).rows[-1]["estimate"] == comb(20, 2) ** 2
    small = [*count, "--max-edges", 200]
    assert sgrapp.jsonl(*small, "--gamma", 0.5).out != sgrapp.jsonl(*small).out


def test_a_flag_of_another_method_gets_a_note(sgrapp):
    assert "--alpha has no effect on --method auto" in sgrapp.notes("1 2\n", "--alpha", 1.2)


@pytest.mark.parametrize(
    ("scale", "flags"),
    [
        (1, ["--span", 120, "--slide", 30]),
        (1, ["--span", "2m", "--slide", "30s", "--time-unit", "s"]),
        (1000, ["--span", "2m", "--slide", "0.5m", "--time-unit", "ms"]),
    ],
)
def test_a_span_covers_its_own_edges(sgrapp, scale, flags):
    rows = [(left, right, time * scale) for left, right, time in ROWS]
    windows = sgrapp.jsonl("count", sgrapp.file(table(rows)), *flags).rows[:-1]
    assert [w["end"] for w in windows] == list(range(1020 * scale, 1411 * scale, 30 * scale))
    for w in windows:
        assert w["estimate"] == butterflies(r for r in rows if 0 <= w["end"] - r[2] < 120 * scale)


def test_a_plain_length_is_in_the_unit_of_the_column(sgrapp):
    assert sgrapp.times("1 2 10.5\n1 2 12.5\n", "--slide", 2) == [12_000_000, 14_000_000]
    assert sgrapp.times("1 2\n" * 5, "--slide", 2) == [2, 4, 6]
    assert "30d" in sgrapp.refusal("1 2 2010-12-01\n", "--span", 30, status=2)


def test_records_older_than_the_span_are_dropped_with_a_note(sgrapp):
    assert "dropped 1 late record" in sgrapp.notes("1 1 1000\n1 2 5\n", "--span", 10)


def test_a_clock_window_past_the_cap_has_no_count_of_its_own(sgrapp):
    flags = ["--slide", 10_000, "--max-window-records", 10]
    window = sgrapp.jsonl("count", sgrapp.file(table(ROWS)), *flags).rows[0]
    assert (window["window_butterflies"], window["estimate"]) == (None, butterflies(ROWS))


def test_support_ranks_vertices_and_edges_by_the_butterflies_that_they_are_in(sgrapp):
    edges = {(f"u{left}", f"i{right}") for left, right, _ in ROWS[:80]}
    path = sgrapp.file(table(sorted(edges)))
    for per, sides in (("left", ["left"]), ("right", ["right"]), ("edge", ["left", "right"])):
        rows = sgrapp.jsonl("support", path, "--per", per).rows
        counts = [row["butterflies"] for row in rows]
        assert counts == sorted(counts, reverse=True)
        assert sum(counts) == butterflies(edges) * 2 * len(sides)
        for row in rows:
            others = [edge for edge in edges if not all(row[side] in edge for side in sides)]
            assert row["butterflies"] == butterflies(edges) - butterflies(others)
        assert sgrapp.jsonl("support", path, "--per", per, "--top", 3).rows == rows[:3]
