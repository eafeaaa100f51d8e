"""Times that lie far ahead, and --origin."""

import json

import pytest
from command import PATIENCE, next_line
from streams import table

NOW = 1_700_000_001
# K(4,4), with 36 butterflies, an edge each second.
BLOCK = [(at // 4, at % 4, NOW + at) for at in range(16)]
IN_MILLISECONDS = [(at // 4, at % 4, NOW * 1000 + 1 + at) for at in range(16)]
SPAN = ("--span", 1000)


def with_row(place, time, rows=BLOCK):
    return table([*rows[:place], (9, 9, time), *rows[place:]])


def total(run):
    return run.rows[-1]["estimate"], run.rows[-1]["records"]


@pytest.mark.parametrize("flags", ["--span 1000", "--slide 1000", "--span 1000 --sort"])
@pytest.mark.parametrize("factor", [10**3, 10**6, 10**9])
@pytest.mark.parametrize("place", [0, 1, 7, 16])
def test_a_unix_time_in_a_finer_unit_is_a_bad_row(sgrapp, place, factor, flags):
    count = ["count", sgrapp.file(with_row(place, NOW * factor)), *flags.split()]
    assert f"in.txt: line {place + 1}: the time {NOW * factor} " in sgrapp.run(*count, status=1).err
    run = sgrapp.jsonl(*count, "--skip-bad-rows")
    assert total(run) == (36, 16)
    assert "skipped 1 bad row" in run.err
    assert "late" not in run.err


def test_the_rule_holds_among_decimals_and_among_milliseconds(sgrapp):
    decimals = [(left, right, time + 0.5) for left, right, time in BLOCK]
    assert "line 4: the time" in sgrapp.refusal(with_row(3, NOW * 1000, decimals), *SPAN)
    assert "line 1: the time" in sgrapp.refusal(with_row(0, NOW * 10**6, IN_MILLISECONDS), *SPAN)


def test_the_rule_leaves_other_streams_alone(sgrapp):
    def records(text, *flags):
        return sgrapp.jsonl("count", sgrapp.file(text), *flags).rows[-1]["records"]

    assert records(with_row(3, NOW * 1000)) == 17  # With no clock, the time does no harm.
    assert records(with_row(3, NOW * 1000), *SPAN, "--max-jump", 10**13) == 17
    assert records("1 1 500\n1 2 500000\n", *SPAN) == 2
    assert records(f"1 1 {NOW * 1000}\n", *SPAN) == 1
    assert records("1 1 1970-01-01T01:00\n1 2 2024-01-01T00:00\n", "--span", "1d") == 2
    assert (
        total(sgrapp.jsonl("count", sgrapp.file(with_row(0, NOW, IN_MILLISECONDS)), *SPAN))[0] == 36
    )


@pytest.mark.parametrize("place", [0, 1, 16])
def test_an_odd_time_that_comes_alone_on_a_pipe_is_a_bad_row(sgrapp, place):
    lines = with_row(place, NOW * 1000).encode().splitlines(keepends=True)
    flags = [*SPAN, "--skip-bad-rows", "--format", "jsonl"]
    with sgrapp.started("count", "-", *flags) as process:
        process.stdin.write(b"".join(lines[: max(place, 1)]))
        assert "time is column 3" in next_line(process.stderr)
        if place > 0:
            process.stdin.write(lines[place])
        out, err = process.communicate(b"".join(lines[place + 1 :]), PATIENCE)
    assert f"skipped standard input: line {place + 1}: the time" in err.decode()
    assert json.loads(out.splitlines()[-1])["estimate"] == 36


def test_an_odd_time_after_a_loaded_state_is_a_bad_row(sgrapp):
    sgrapp.run("count", sgrapp.file(table(BLOCK)), *SPAN, "--save", "s")
    assert "line 1: the time" in sgrapp.refusal(f"9 9 {NOW * 1000}\n", "--load", "s")


@pytest.mark.parametrize("flags", ["", "--span 1000", "--span 1000 --sort", "--method fleet3"])
def test_a_row_past_max_jump_is_named_by_its_file_and_line(sgrapp, flags):
    first = sgrapp.file(table(BLOCK[:8]), "first")
    second = sgrapp.file(
        "# a comment\nuser\titem\ttime\n" + with_row(2, NOW + 500, BLOCK[8:]), "second"
    )
    count = ["count", first, second, "--max-jump", 100, *flags.split()]
    assert "second: line 5: the time" in sgrapp.run(*count, status=1).err
    assert total(sgrapp.jsonl(*count, "--skip-bad-rows")) == (36, 16)


def test_max_jump_allows_exactly_its_length_in_the_times_unit(sgrapp):
    days = "1 1 2024-06-01\n1 2 2024-06-03\n"
    assert len(sgrapp.times(days, "--max-jump", "2d")) == 2
    assert "2024-06-03T00:00:00Z is more than" in sgrapp.refusal(days, "--max-jump", "47h")
    assert "line 2" in sgrapp.refusal(f"1 1 {-(2**63) + 1}\n1 2 {2**63 - 1}\n", "--max-jump", 5)


def test_a_state_keeps_its_max_jump_and_a_larger_one_gets_over_a_real_gap(sgrapp):
    sgrapp.run("count", sgrapp.file(table(BLOCK)), *SPAN, "--max-jump", 100, "--state", "s")
    later = table((left, right, time + 5000) for left, right, time in BLOCK * 7)
    assert "may be real" in sgrapp.notes(later, "--state", "s", "--skip-bad-rows")
    run = sgrapp.jsonl("count", "in.txt", "--state", "s", "--max-jump", 10_000)
    assert total(run) == (36, 16 * 8)
    assert "--max-jump" in sgrapp.refusal(f"1 1 {NOW + 6000}\n", "--state", "s")


def test_max_jump_guards_a_state_that_was_saved_without_it(sgrapp):
    sgrapp.run("count", sgrapp.file(table(BLOCK)), *SPAN, "--save", "s")
    assert "line 1" in sgrapp.refusal(f"1 1 {NOW + 500}\n", "--load", "s", "--max-jump", 100)


def test_the_row_that_moved_the_clock_is_named_before_the_stream_ends(sgrapp):
    with sgrapp.started("count", "-", *SPAN, "--save", "s") as process:
        process.stdin.write(with_row(2, NOW * 2).encode())
        next_line(process.stderr)
        assert f"line 3 moved the clock to {NOW * 2}" in next_line(process.stderr)
        process.communicate(timeout=PATIENCE)
    assert f"saved state has the clock at {NOW * 2}" in sgrapp.notes(table(BLOCK), "--load", "s")
    assert "the clock" not in sgrapp.notes(with_row(13, NOW * 2), *SPAN)


DAYS = "1,1,2024-06-14\n1,2,2024-06-14\n2,1,2024-06-15\n2,2,2024-06-17\n"


def windows(sgrapp, text, *flags):
    rows = sgrapp.jsonl("count", sgrapp.file(text), *flags).rows[:-1]
    return [(row["start"], row["end"], row["window_records"]) for row in rows]


def test_with_an_origin_a_week_starts_on_its_day(sgrapp):
    assert windows(sgrapp, DAYS, "--slide", "1w", "--origin", "2024-01-01") == [
        ("2024-06-10T00:00:00Z", "2024-06-17T00:00:00Z", 3),
        ("2024-06-17T00:00:00Z", "2024-06-24T00:00:00Z", 1),
    ]


def test_a_table_shows_days_in_the_zone_of_the_origin(sgrapp):
    text = "1,1,2024-06-14T00:30+02:00\n1,2,2024-06-14T23:30+02:00\n"
    flags = ["--slide", "1d", "--origin", "2024-01-01T00:00+02:00"]
    assert windows(sgrapp, text, *flags) == [("2024-06-13T22:00:00Z", "2024-06-14T22:00:00Z", 2)]
    shown = sgrapp.run("count", "in.txt", *flags).out
    assert "2024-06-14T00:00:00+02:00  2024-06-15T00:00:00+02:00" in shown


@pytest.mark.parametrize(
    ("time", "flags", "start"),
    [
        (25, "--slide 10 --origin -5", 25),
        (2.5, "--slide 1 --origin 0.25", 2_250_000),
        (NOW, "--time-unit s --slide 1d --origin 2023-11-14T00:00-01:00", 1_699_923_600),
        (45457.5, "--time-unit spreadsheet --slide 1d --origin 45000.25", "2024-06-14T06:00:00Z"),
        ("14/06/2024", "--slide 1w --origin 03/06/2024", "2024-06-10T00:00:00Z"),
        (25, "--time none --slide 10 --origin 1", 1),
    ],
)
def test_an_origin_is_written_as_the_times_are(sgrapp, time, flags, start):
    assert windows(sgrapp, f"user,item,time\n1,1,{time}\n", *flags.split())[0][0] == start


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        (DAYS, "--origin 2024-06-14", "--slide or --span"),
        (DAYS, "--slide 1d --origin 5", "not a date"),
        (DAYS, "--slide 1d --origin soon", "neither a number nor a date"),
        (DAYS, "--slide 1d --origin 03/06/2024", "day and month"),
        ("1 1 500\n", "--slide 10 --origin 2024-06-14", "--time-unit"),
        ("1 1 500\n", "--slide 10 --origin 0.5", "integer"),
    ],
)
def test_an_origin_with_no_meaning_is_refused(sgrapp, text, flags, cause):
    assert cause in sgrapp.refusal(text, *flags.split(), status=2)


def test_a_state_keeps_its_origin(sgrapp):
    sgrapp.notes(DAYS, "--slide", "1w", "--origin", "2024-06-10", "--save", "s")
    later = "3,3,2024-06-24\n"
    for flags in ([], ["--origin", "2024-06-10T02:00+02:00"]):
        assert windows(sgrapp, later, "--load", "s", *flags)[-1][0] == "2024-06-24T00:00:00Z"
    assert "contradicts" in sgrapp.refusal(later, "--load", "s", "--origin", "2024-06-11", status=2)


def test_an_origin_is_suggested_only_when_every_time_is_a_midnight(sgrapp):
    assert "--origin 2024-06-14 " in sgrapp.notes(DAYS, "--slide", "1d")
    assert "--origin 1718323200 " in sgrapp.notes("1 1 1718323200\n", "--slide", 86_400)
    assert "--origin" not in sgrapp.notes(DAYS + "3,3,2024-06-18 09:00\n", "--slide", "1d")
    assert "--origin" not in sgrapp.notes(DAYS, "--slide", "1d", "--origin", "2024-06-14")
    assert "--origin" not in sgrapp.notes(DAYS)
