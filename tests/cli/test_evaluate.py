"""`sgrapp evaluate`, against the plain verifier, `sgrapp count` and the published figures."""

import csv
import json
import random
import statistics

import pytest
from streams import butterflies, random_stream, table

FLEET = ["fleet1", "fleet2", "fleet3"]
STREAM = random_stream(600, side=24)


def lines(sgrapp, rows, *flags):
    text = sgrapp.jsonl("evaluate", sgrapp.file(table(rows)), "--time", 3, *flags).out
    return [json.loads(line, parse_constant=pytest.fail) for line in text.splitlines()]


def settings(sgrapp, rows, *flags):
    return [line for line in lines(sgrapp, rows, *flags) if "mape" in line]


def count(sgrapp, rows, *flags):
    """The reports and the total of `sgrapp count`, each with the verifier's truth."""
    reports = sgrapp.jsonl("count", sgrapp.file(table(rows)), "--time", 3, *flags).rows
    return [report | {"truth": truth(rows[: report["records"]])} for report in reports]


def truth(rows):
    last = {row[:2]: row[3:] for row in rows}
    return butterflies(edge for edge, op in last.items() if op != ("-",))


def error(report):
    return report["estimate"] / report["truth"] - 1


def is_scored(report):
    return report["truth"] > 0 and not report["partial"]


def mape(reports):
    return statistics.mean(abs(error(report)) for report in reports if is_scored(report))


def with_deletes(rows):
    rng = random.Random(2)
    return [(*row, rng.choice("+++-")) for row in rows]


def test_each_setting_of_the_papers_methods_has_the_errors_of_its_own_count(sgrapp):
    grid = ["--window", "9,40", "--alpha", "1.0,1.3", "--supervise", "50%"]
    found = settings(sgrapp, STREAM, "--method", "sgrapp,sgrapp-x", *grid, "--alpha-step", 0.05)
    assert len(found) == 8
    for setting in found:
        flags = [f"--{name}={setting[name]}" for name in ("method", "window", "alpha")]
        *reports, total = count(sgrapp, STREAM, *flags, "--supervise", 300, "--alpha-step", 0.05)
        assert setting["mape"] == pytest.approx(mape(reports))
        assert setting["errors"] == pytest.approx(
            [error(r) if is_scored(r) else None for r in reports]
        )
        assert setting["windows"] == sum(map(is_scored, reports))
        assert setting["final_error"] == pytest.approx(abs(error(total)))
    assert len({setting["mape"] for setting in found}) == 8


@pytest.mark.parametrize("deletes", [False, True])
def test_auto_is_averaged_over_its_seeds_and_covered_where_it_is_not_exact(sgrapp, deletes):
    rows = with_deletes(STREAM) if deletes else STREAM
    flags = ["--method", "auto", "--window", 20, "--max-edges", 90] + ["--op", 4] * deletes
    (found,) = settings(sgrapp, rows, *flags, "--seed", 5, "--seeds", 4)
    runs = [count(sgrapp, rows, *flags, "--seed", seed) for seed in range(5, 9)]
    mapes = [mape(run[:-1]) for run in runs]
    inexact = [report for run in runs for report in run[:-1] if report["basis"] != "exact"]
    assert 0 < len(inexact) < sum(len(run) - 1 for run in runs)
    assert found["seeds"] == 4
    assert found["mape"] == pytest.approx(statistics.mean(mapes))
    assert found["mape_deviation"] == pytest.approx(statistics.stdev(mapes))
    assert found["sampled_mape"] == pytest.approx(mape(inexact))
    assert found["final_error"] == pytest.approx(
        statistics.mean(abs(error(run[-1])) for run in runs)
    )
    assert found["errors"][-2] == pytest.approx(statistics.mean(error(run[-3]) for run in runs))
    assert found["intervals"] == len(inexact)
    held = [r["lower"] <= r["truth"] <= r["upper"] for r in inexact]
    assert not all(held)
    assert found["coverage"] == pytest.approx(statistics.mean(held))
    widths = [(r["upper"] - r["lower"]) / 2 / r["truth"] for r in inexact]
    assert found["half_width"] == pytest.approx(statistics.mean(widths))


def test_the_baselines_get_no_repeats_and_close_at_the_full_streams_boundaries(sgrapp):
    # The last windows hold nothing but repeats.
    rows = STREAM + [(left, right, time + 1000) for left, right, time in STREAM[:100]]
    flags = ["--method", "fleet3", "--max-edges", 100]
    found = lines(sgrapp, rows, *flags, "--window", 20, "--seeds", 1, "--per-window")
    *reports, _ = count(sgrapp, rows, "--window", 20)
    assert [(w["records"], w["truth"]) for w in found] == [
        (report["records"], report["truth"]) for report in reports
    ]

    firsts = [(*edge, 0) for edge in dict.fromkeys(row[:2] for row in rows)]
    each = sgrapp.jsonl("count", sgrapp.file(table(firsts)), "--time", 3, *flags, "--window", 1)
    for window in found:
        edges = len({row[:2] for row in rows[: window["records"]]})
        assert window["estimate"] == each.rows[edges - 1]["estimate"]
    said = sgrapp.run("evaluate", sgrapp.file(table(rows)), *flags).out
    assert f"without its repeats ({len(rows) - len(firsts)} here)" in said


def test_a_grid_ends_with_its_best_and_worst_setting_and_its_shares_of_good_ones(sgrapp):
    *grid, summary = lines(sgrapp, STREAM, "--alpha", "1.0:1.6:0.02", "--window", "20,80,120")
    assert [line["alpha"] for line in grid] == [alpha / 100 for alpha in range(100, 161, 2)] * 3
    assert "mape" not in summary
    for name, pick in (("best", min), ("worst", max)):
        setting = pick(grid, key=lambda line: line["mape"])
        for field in ("mape", "window", "alpha"):
            assert summary[f"{name}_{field}"] == setting[field]
    for level in (15, 20):
        share = statistics.mean(line["mape"] <= level / 100 for line in grid)
        assert summary[f"share_within_{level}"] == pytest.approx(share)
    assert 0 < summary["share_within_15"] < summary["share_within_20"]


def test_shares_are_of_the_timestamps_the_records_and_the_distinct_edges(sgrapp):
    shares = ["--window", "10%,0.1", "--supervise", "29%", "--max-edges", "50%"]
    learner, sampler = settings(sgrapp, STREAM, "--method", "sgrapp-x,auto", *shares)
    assert learner["window"] == len({time for *_, time in STREAM}) // 10
    assert learner["supervise"] == 174
    assert sampler["max_edges"] == len({row[:2] for row in STREAM}) // 2


def test_with_only_a_file_one_table_compares_all_methods(sgrapp):
    name = sgrapp.file(table(STREAM))
    captions, rows = sgrapp.run("evaluate", name).out.split("\n\n")
    names = [row.split()[0] for row in rows.splitlines()]
    assert names == ["method", "auto", "exact", "sgrapp", "sgrapp-x", *FLEET]
    # At 30%, but not at 20%, a sample is expected to hold a hundred of its butterflies.
    assert 0.2**4 < 100 / butterflies(STREAM) <= 0.3**4
    assert f"keeps at most {len({row[:2] for row in STREAM}) * 3 // 10} edges" in captions
    for setting in sgrapp.jsonl("evaluate", name).rows:
        assert (setting["mape"] == 0) == (setting["method"] == "exact")
        assert setting["memory_bytes"] > 0


@pytest.mark.parametrize("in_order", [False, True])
def test_the_default_window_makes_a_sensible_number_of_windows(sgrapp, in_order):
    rng = random.Random(3)
    times = [rng.randrange(60) for _ in range(6000)]
    rows = [(rng.randrange(9), rng.randrange(9), t) for t in (sorted(times) if in_order else times)]
    (found,) = settings(sgrapp, rows, "--method", "exact")
    assert 20 <= found["windows"] <= 300


def test_the_measures_of_speed_agree_with_each_other(sgrapp):
    flags = ["--method", "sgrapp", "--window", 20]
    (found,) = settings(sgrapp, STREAM, *flags)
    pairs = zip(found["latencies"], found["window_throughputs"], strict=True)
    sizes = [latency * throughput for latency, throughput in pairs]
    assert sizes == pytest.approx([r["window_records"] for r in count(sgrapp, STREAM, *flags)[:-1]])
    assert found["throughput"] == pytest.approx(len(STREAM) / sum(found["latencies"]))
    assert found["latency"] == pytest.approx(statistics.mean(found["latencies"]))
    assert found["max_latency"] == max(found["latencies"])


def test_csv_has_one_row_for_each_setting_and_nothing_else(sgrapp):
    flags = ["--alpha", "1.1,1.2", "--window", 20]
    run = sgrapp.run("evaluate", sgrapp.file(table(STREAM)), *flags, "--format", "csv")
    mapes = [float(row["mape"]) for row in csv.DictReader(run.out.splitlines())]
    assert mapes == [setting["mape"] for setting in settings(sgrapp, STREAM, *flags)]
    assert "the best MAPE" in run.err


def test_deletes_leave_out_the_baselines_and_say_so(sgrapp):
    flags = ["evaluate", sgrapp.file(table(with_deletes(STREAM))), "--time", 3, "--op", 4]
    run = sgrapp.jsonl(*flags)
    assert [line["method"] for line in run.rows] == ["auto", "exact", "sgrapp", "sgrapp-x"]
    assert "cannot take deletes" in run.err
    assert "has deletes" in sgrapp.run(*flags, "--method", "fleet2", status=1).err


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([], "empty"),
        ([(n, n, 100 + n) for n in range(50)], "no window ends with a butterfly"),
        ([(left, right, 7) for left, right, _ in STREAM], "--time none"),
    ],
)
def test_a_mape_that_is_undefined_is_null_with_its_cause(sgrapp, rows, cause):
    assert [setting["mape"] for setting in settings(sgrapp, rows)] == [None] * 7
    assert lines(sgrapp, rows, "--alpha", "1,2")[-1]["best_mape"] is None
    assert cause in sgrapp.run("evaluate", sgrapp.file(table(rows)), "--time", 3).out


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--alpha", ""], "the grid is empty"),
        (["--method", " "], "the grid is empty"),
        (["--alpha", "1.6:1.0:0.005"], "the grid is empty"),
        (["--window", "5,,6"], "empty item"),
        (["--alpha", "1:2:0"], "step"),
        (["--alpha", "1:2"], "FROM:TO:STEP"),
        (["--alpha", "1:11:1"], "from 0 to 10"),
        (["--alpha", "nan"], "not a finite number"),
        (["--alpha", "0:10:1e-300"], "too large"),
        (["--alpha", "1:2:0.00002", "--window", "1,2,3"], "too large"),
        (["--seeds", 99999], "too large"),
        (["--seeds", 0], "from 1"),
        (["--window", 0], "above 0"),
        (["--window", 2**64 - 1], "at most 2^30"),
        (["--window", "101%"], "at most 100%"),
        (["--max-edges", 3], "from 4"),
        (["--method", "auto,fleet4"], "fleet4"),
        (["--method", "sgrapp-x"], "needs --supervise"),
        (["--gamma", 1], "gamma"),
    ],
)
def test_a_bad_grid_is_refused_before_the_input_is_opened(sgrapp, flags, cause):
    assert cause in sgrapp.run("evaluate", "missing.tsv", *flags, status=2).err


def test_too_many_windows_for_a_large_grid_are_refused(sgrapp):
    name = sgrapp.file(table(random_stream(12_000)))
    run = sgrapp.run("evaluate", name, "--window", 1, "--alpha", "1:1.9:0.00001", status=2)
    assert "longer windows" in run.err


def ml100k(sgrapp, data, *flags):
    return sgrapp.jsonl("evaluate", data / "ml-100k/u.data", "--sort", "--window", 912, *flags).rows


def test_the_papers_setting_gives_its_published_error_and_then_drifts(sgrapp, data):
    flags = ["--method", "sgrapp,sgrapp-x", "--alpha", 1.435, "--supervise", "25%,50%,75%,100%"]
    prefix = ml100k(sgrapp, data, *flags, "--first", 12259)
    assert [round(setting["mape"], 4) for setting in prefix] == [0.0091] * 5
    (whole,) = ml100k(sgrapp, data, "--method", "sgrapp", "--alpha", 1.435)
    assert (round(whole["mape"], 3), whole["windows"]) == (0.267, 54)


@pytest.mark.parametrize("method", FLEET)
def test_a_baseline_is_exact_until_its_reservoir_first_fills(sgrapp, data, method):
    # Window 2 ends with record 5,458.
    flags = ["--method", method, "--first", 12259, "--seeds", 1]
    fits, overflows = ml100k(sgrapp, data, *flags, "--max-edges", "5458,5457")
    assert fits["errors"][:3] == [0, 0, 0]
    assert 0 not in fits["errors"][3:]
    assert overflows["errors"][:2] == [0, 0]
    assert overflows["errors"][2] != 0


@pytest.mark.parametrize("method", FLEET)
def test_a_baselines_mean_over_many_seeds_agrees_with_the_truth(sgrapp, data, method):
    flags = ["--method", method, "--max-edges", "5%", "--seeds", 30]
    (found,) = ml100k(sgrapp, data, *flags)
    errors = [error for error in found["errors"] if error is not None]
    # Unbiased errors cancel: the mean of 30 is about a fifth as far off as one run.
    assert statistics.mean(map(abs, errors)) < min(found["mape"] / 2, 0.03)
