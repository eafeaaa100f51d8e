"""`groups`, on rings that are planted in a random stream."""

import csv
import io
import json
import random
from itertools import product
from math import comb

import pytest
from streams import background, ring, table, with_header
from test_reader_limits import MIB, capped

MEMBERS = [f"m{number}" for number in range(12)]
ITEMS = [f"i{number}" for number in range(10)]
SPAN = ["--span", 400, "--slide", 100]


def groups(sgrapp, rows, *flags):
    return sgrapp.jsonl("groups", sgrapp.file(with_header(rows)), *flags).rows


def is_the_ring(group, members=MEMBERS, items=ITEMS):
    return (group["left"], group["right"]) == (sorted(members), sorted(items))


@pytest.mark.parametrize("flags", [[], SPAN, ["--span", 400], [*SPAN, "--sort"]])
def test_a_ring_is_given_once_with_its_ids_figures_and_times(sgrapp, flags):
    (group,) = groups(sgrapp, background(3000) + ring(MEMBERS, ITEMS, start=1150), *flags)
    assert is_the_ring(group)
    assert (group["edges"], group["butterflies"]) == (120, comb(12, 2) * comb(10, 2))
    assert (group["start"], group["end"]) == (1150, 1269)
    assert group["expected_edges"] < 120


def test_numbers_come_in_their_own_order_and_before_text(sgrapp):
    members = ["9", "10", "200.0", "1000", "ann", "bob"]
    (group,) = groups(sgrapp, background(3000) + ring(members[::-1], ITEMS, start=1150))
    assert group["left"] == members


def test_a_span_finds_busy_accounts_that_the_whole_stream_hides(sgrapp):
    members = [f"u{number}" for number in range(12)]
    rows = background(20_000, users=100) + ring(members, ITEMS, start=9000)
    assert groups(sgrapp, rows) == []
    assert is_the_ring(groups(sgrapp, rows, *SPAN)[0], members)


def test_the_best_come_first_and_top_cuts_the_list(sgrapp):
    rows = background(3000) + ring(MEMBERS, ITEMS, start=500)
    rows += ring([f"n{number}" for number in range(20)], ITEMS, start=2000)
    assert [len(group["left"]) for group in groups(sgrapp, rows, *SPAN)] == [20, 12]
    assert [len(group["left"]) for group in groups(sgrapp, rows, *SPAN, "--top", 1)] == [20]
    assert [len(group["left"]) for group in groups(sgrapp, rows, *SPAN, "--min-size", 11)] == []


@pytest.mark.parametrize("flags", [[], SPAN])
def test_deleted_edges_are_in_no_group_and_have_no_time(sgrapp, flags):
    rows = [(*row, "insert") for row in background(3000) + ring(MEMBERS, ITEMS, start=1110)]
    rows += [("m0", item, 1190, "delete") for item in ITEMS]
    rows.sort(key=lambda row: row[2])
    name = sgrapp.file(table([("user", "item", "time", "op"), *rows]))
    (group,) = sgrapp.jsonl("groups", name, "--op", "op", *flags).rows
    assert is_the_ring(group, MEMBERS[1:])
    assert group["start"] == 1120


def test_with_no_times_a_span_is_of_records(sgrapp):
    rows = sorted(background(3000) + ring(MEMBERS, ITEMS, start=1150), key=lambda row: row[2])
    places = [place for place, row in enumerate(rows, 1) if row[0] in MEMBERS]
    name = sgrapp.file(table([("user", "item"), *(row[:2] for row in rows)]))
    (group,) = sgrapp.jsonl("groups", name, "--span", 600).rows
    assert (group["start"], group["end"]) == (places[0], places[-1])


def test_ids_stay_text_and_the_table_shows_the_first_few(sgrapp):
    members = ['a,"b"', "=1+1", "\x1b[2J", "日本", *MEMBERS]
    text = io.StringIO()
    rows = sorted(background(2000) + ring(members, ITEMS, start=5), key=lambda row: row[2])
    csv.writer(text).writerows([("user", "item", "time"), *rows])
    name = sgrapp.file(text.getvalue())
    (row,) = csv.DictReader(io.StringIO(sgrapp.run("groups", name, "--format", "csv").out))
    assert sorted(json.loads(row["left"])) == sorted(members)
    _, line = sgrapp.run("groups", name).out.splitlines()
    assert "\x1b" not in line
    shown, more = line.split("  ")[-1].removesuffix(" more").split(" and ")
    assert set(shown.split(", ")) < set(ITEMS)
    assert len(shown.split(", ")) + int(more) == len(ITEMS)


def test_a_file_out_of_time_order_is_refused_with_a_span_but_not_without(sgrapp):
    rows = background(3000) + ring(MEMBERS, ITEMS, start=1150)
    random.Random(1).shuffle(rows)
    name = sgrapp.file(table([("user", "item", "time"), *rows]))
    run = sgrapp.run("groups", name, *SPAN, status=1)
    assert "too late for their spans" in run.err
    assert run.out == ""
    assert is_the_ring(sgrapp.jsonl("groups", name, *SPAN, "--sort").rows[0])
    assert "--sort" not in sgrapp.run("groups", name).err


def test_a_few_late_records_are_left_out_with_a_last_note(sgrapp):
    name = sgrapp.file(with_header(background(3000)) + "u1\tp1\t7\n")
    last_note = sgrapp.run("groups", name, *SPAN).err.splitlines()[-1]
    assert "1 of 3,001 records came too late" in last_note


def test_times_at_the_ends_of_their_range_and_long_gaps_are_taken_at_once(sgrapp):
    rows = []
    for start in (-(2**63) + 1, -300, 2**63 - 250):
        rows += [(left, right, start + time) for left, right, time in background(200)]
        rows += ring([f"{member}at{start}" for member in MEMBERS], ITEMS, start)
    found = groups(sgrapp, rows, *SPAN, "--time", 3)
    assert sorted(group["start"] for group in found) == [-(2**63) + 1, -300, 2**63 - 250]


def test_with_a_span_memory_does_not_grow_with_the_ids_of_the_file(sgrapp):
    rows = [(f"{'user' * 20}{time}", f"item{time // 2}", time) for time in range(300_000)]
    name = sgrapp.file(with_header(rows + ring(MEMBERS, ITEMS, start=100_000)))
    words = ["groups", name, "--format", "jsonl"]
    assert is_the_ring(capped(sgrapp, *words, "--span", 5000, memory=40 * MIB, status=0).rows[0])
    if not sgrapp.is_sanitized:  # It takes no cap.
        assert "out of memory" in capped(sgrapp, *words, memory=40 * MIB).err


def test_a_graph_that_its_degrees_explain_has_a_note_and_no_group(sgrapp):
    run = sgrapp.jsonl("groups", sgrapp.file(table(product(range(30), range(20)))))
    assert run.rows == []
    assert "found no nearly complete block" in run.err


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--slide", 5], "--slide needs --span"),
        (["--span", 5, "--slide", 6], "longer than --span"),
        (["--span", 1001, "--slide", 1], "at most 1,000 times"),
        (["--span", "7d"], "--span: 7d needs the unit"),
        (["--min-fill", 0], "above 0 and at most 1"),
        (["--min-size", 1], "from 2"),
    ],
)
def test_flags_that_cannot_work_are_refused(sgrapp, flags, cause):
    assert (
        cause
        in sgrapp.run("groups", sgrapp.file(with_header(background(50))), *flags, status=2).err
    )
