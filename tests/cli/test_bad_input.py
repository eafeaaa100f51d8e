"""Bad rows, bad flags and stated limits get a message that names the cause."""

import resource
import subprocess

import pytest
from command import PATIENCE
from streams import table

GOOD = "user,item,time\n1,1,100\n1,2,200\n2,1,300\n"


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("2,2,soon", ['column 3 "time"', '"soon" is not a time']),
        ("2,2,", ['column 3 "time"', "missing"]),
        ("2,2", ['column 3 "time"', "2 columns"]),
        ("2,2,5,400", ["column 4", "4 columns"]),
        ('2,"2,400', ["quote"]),
        ("2,#REF!,400", ['column 2 "item"', "spreadsheet"]),
        ("2\0,2,400", ['column 1 "user"', "NUL"]),
        ("Total,6,1000", ["totals"]),
    ],
)
def test_a_bad_row_stops_the_run_or_is_counted(sgrapp, row, words):
    text = f"{GOOD}{row}\n2,2,500\n"
    refusal = sgrapp.refusal(text).splitlines()[-1]
    assert all(word in refusal for word in ["in.txt: line 5", *words])
    run = sgrapp.jsonl("stats", "in.txt", "--skip-bad-rows")
    assert (run.rows[0]["records"], run.rows[0]["butterflies"]) == (4, 1)
    assert "skipped 1 bad row" in run.err


@pytest.mark.parametrize("first", ["1 1 oops", "1 1", "7", "1 1 1 1"])
def test_a_bad_first_row_is_not_taken_for_a_header_or_a_title(sgrapp, first):
    assert "line 1" in sgrapp.refusal(f"{first}\n1 2 200\n2 1 300\n2 2 400\n").splitlines()[-1]


def test_reports_before_a_bad_row_are_printed_but_no_total(sgrapp):
    run = sgrapp.jsonl("count", sgrapp.file(GOOD + "oops\n"), "--window", 1, status=1)
    assert [row["records"] for row in run.rows] == [1, 2, 3]


def test_ragged_rows_are_read_on_request(sgrapp):
    text = "1 2 a\n3 4\n5 6 b\n7 8 c d\n"
    assert "--ragged" in sgrapp.refusal(text)
    assert len(sgrapp.edges(text, "--ragged")) == 4


def test_bad_json_and_a_bad_op_name_their_line(sgrapp):
    assert "line 2: not valid JSON" in sgrapp.refusal('{"a": 1, "b": 2}\n{"a": 1, "b"\n')
    assert 'line 2, column 3: "0" is not an op' in sgrapp.refusal("1 2 1\n1 2 0\n", "--op", 3)


@pytest.mark.parametrize("text", ["", "\n\n", "% bip\n# nothing\n", "user,item,time\n", "\ufeff"])
def test_a_file_with_no_records_says_so_and_gives_zero(sgrapp, text):
    run = sgrapp.jsonl("count", sgrapp.file(text))
    assert "no records" in run.err
    assert [(row["records"], row["estimate"]) for row in run.rows] == [(0, 0)]
    assert sgrapp.stats("in.txt")["clustering"] is None


@pytest.mark.parametrize("start", [b"", b'1,2\n3,"', b'{"a": "'])
def test_a_row_without_end_is_refused_before_the_input_ends(sgrapp, start):
    filler = (b"x,y\n" if b"," in start else b"xxxx") * 16_384

    def feed(pipe):
        pipe.write(start)
        for _ in range(64):
            pipe.write(filler)

    with sgrapp.started("count", "-") as process:
        with pytest.raises(BrokenPipeError):
            feed(process.stdin)
        assert process.wait(PATIENCE) == 1
        assert b"longer than 1 MiB" in process.stderr.read()


def test_a_row_of_just_under_a_mebibyte_is_read(sgrapp):
    assert sgrapp.stats(sgrapp.file(f"1,2\n3,{'x' * (2**20 - 3)}\n5,6\n"))["records"] == 3
    assert "1 MiB" in sgrapp.refusal(f"1,2\n3,{'x' * (2**20 - 2)}\n")


def test_a_missing_file_is_named_before_any_is_read(sgrapp):
    run = sgrapp.run("count", sgrapp.file(GOOD), "absent.csv", "--window", 1, status=1)
    assert "absent.csv" in run.err
    assert not run.out


@pytest.mark.parametrize(
    ("flags", "word"),
    [
        ("--window -1", "--window"),
        (f"--window {2**30 + 1}", "--window"),
        (f"--window {2**64 - 1}", "--window"),
        ("--window 1.5", "--window"),
        ("--max-edges 3", "--max-edges"),
        (f"--max-edges {2**30 + 1}", "--max-edges"),
        (f"--max-window-records {2**30 + 1}", "--max-window-records"),
        (f"--seed {2**64}", "--seed"),
        ("--threads 0", "--threads"),
        ("--threads 257", "--threads"),
        (f"--threads {2**32 + 1}", "--threads"),
        ("--alpha nan", "--alpha"),
        ("--alpha 11", "--alpha"),
        ("--gamma 1", "--gamma"),
        ("--method best", "fleet3"),
        ("--method sgrapp-x", "--supervise"),
        ("--method sgrapp --window 0", "window"),
        ("--method sgrapp --span 10", "span"),
        ("--span 0", "--span"),
        ("--slide -5", "--slide"),
        ("--span 5 --slide 10", "slide"),
        ("--span 7d", "--time-unit"),
        ("--span 1ms --time-unit s", "whole number"),
        ("--span 99999999w --time-unit ns", "too long"),
        ("--span 7y", "--span"),
        ("--sort-memory 1", "--sort-memory"),
        ("--encoding nonesuch", "nonesuch"),
        ("--format xml", "jsonl"),
        ("--nonesuch", "--nonesuch"),
    ],
)
def test_wrong_usage_exits_with_2_and_names_the_flag(sgrapp, flags, word):
    assert word in sgrapp.refusal(GOOD, *flags.split(), status=2)


def test_a_command_and_a_file_are_required(sgrapp):
    assert "command" in sgrapp.run(status=2).err
    assert "FILE" in sgrapp.run("count", status=2).err


def test_fleet_refuses_deletes(sgrapp):
    assert "delete" in sgrapp.refusal("1 1 +\n1 1 -\n", "--op", 3, "--method", "fleet3")


def test_under_a_memory_cap_exact_points_to_auto_which_fits(sgrapp):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (48 << 20, 48 << 20))

    path = sgrapp.file(table((n, n) for n in range(1_500_000)))
    if sgrapp.is_sanitized:
        # Its shadow memory does not fit under any cap, so its own limit stands in for one.
        env = {"ASAN_OPTIONS": "max_allocation_size_mb=16"}
        assert sgrapp.jsonl("count", path, "--window", 0, env=env).rows[-1]["records"] == 1_500_000
        return
    for words in (["count", "--method", "exact"], ["stats"]):
        run = sgrapp.run(*words, path, status=1, preexec_fn=cap, stdout=subprocess.DEVNULL)
        assert "out of memory" in run.err
        assert "--method auto" in run.err
    assert sgrapp.jsonl("count", path, preexec_fn=cap).rows[-1]["records"] == 1_500_000


def test_a_table_with_no_cells_to_name_is_refused(sgrapp):
    assert "line 2 is not a row" in sgrapp.refusal('1,2\n"3,4\n5,6\n', "--header", 2, status=2)
    assert "line 1" in sgrapp.refusal("{}\n{}\n")
