from datetime import UTC, date, datetime, timedelta, timezone

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import sgrapp
from sgrapp import Counter

DAY = 86_400 * 10**6
# 1969-12-31 and 2000-01-01, at midnight in UTC.
MICROSECONDS = [-DAY, 10_957 * DAY]
DATES = np.array(["1969-12-31", "2000-01-01"], "M8[D]")
NAIVE = pd.Series(DATES.astype("M8[s]"))
ZONED = NAIVE.dt.tz_localize("UTC").dt.tz_convert("Asia/Kolkata")
COLUMNS = {
    **{unit: DATES.astype(f"M8[{unit}]") for unit in ("D", "h", "s", "10ms", "us", "ns")},
    "big-endian": DATES.astype(">M8[us]"),
    "strided": np.repeat(DATES.astype("M8[us]"), 2)[::2],
    "numpy scalars": [DATES[0], DATES[1].astype("M8[ns]")],
    "dates": [date(1969, 12, 31), date(2000, 1, 1)],
    "datetimes": [
        datetime(1969, 12, 31),
        datetime(2000, 1, 1, 2, tzinfo=timezone(timedelta(hours=2))),
    ],
    "naive": NAIVE,
    "zoned": ZONED,
    "index": pd.DatetimeIndex(ZONED).as_unit("ns"),
    "objects": ZONED.astype(object),
    "categorical": ZONED.astype("category"),
    "series arrow": ZONED.astype(pd.ArrowDtype(pa.timestamp("ms", "Asia/Kolkata"))),
    "series arrow dates": pd.Series(DATES.tolist(), dtype=pd.ArrowDtype(pa.date32())),
    "arrow": pa.array(ZONED),
}


def ends(times, **options):
    counter = Counter(window=1, **options)
    return [report.end for report in counter.feed(range(len(times)), range(len(times)), times)]


@pytest.mark.parametrize("kind", COLUMNS)
def test_datetimes_of_any_unit_or_zone_become_ticks_since_1970(kind):
    assert ends(COLUMNS[kind]) == MICROSECONDS
    assert ends(COLUMNS[kind], time_unit="seconds") == [time // 10**6 for time in MICROSECONDS]


def test_the_first_datetime_labels_the_saved_state():
    labelled, plain = Counter(seed=3), Counter(seed=3, time_unit="date")
    labelled.push_edge(1, 1, datetime(2000, 1, 1, tzinfo=UTC))
    plain.push_edge(1, 1, MICROSECONDS[1])
    assert labelled.save() == plain.save()


@pytest.mark.parametrize("make", [list, pd.Series])
def test_nanoseconds_are_kept_or_refused_but_never_rounded(make):
    times = make([pd.Timestamp(1000), pd.Timestamp(1001)])
    assert ends(times, time_unit="nanoseconds") == [1000, 1001]
    with pytest.raises(ValueError, match=r"00\.000001001 does not fit"):
        ends(times)


def test_integer_times_keep_their_whole_range():
    extremes = [-(2**63), 2**63 - 1]
    assert ends(extremes) == ends(np.array(extremes)) == extremes
    assert ends(np.array([2**63 - 1], ">u8")) == extremes[1:]


@pytest.mark.parametrize(
    ("times", "error", "cause"),
    [
        ([1, 2.0], TypeError, r"times\[1\]"),
        ([1, True], TypeError, r"times\[1\]"),
        (["2000-01-01"], TypeError, "datetime, not str"),
        ([1, date(2000, 1, 1)], TypeError, "mixes"),
        ([date(2000, 1, 1), 1], TypeError, "mixes"),
        (np.array([1.0]), TypeError, "float64"),
        (np.array([1], "m8[s]"), TypeError, "timedelta"),
        ([np.timedelta64(1, "ns")], TypeError, "timedelta"),
        ([1, 2**63], ValueError, r"times\[1\] is out of range"),
        (np.array([1, 2**63], np.uint64), ValueError, r"times\[1\] is out of range"),
        (np.array([2**62], "M8[s]"), ValueError, "does not fit"),
        ([1, None], ValueError, r"times\[1\] is missing"),
        ([date(2000, 1, 1), pd.NaT], ValueError, r"times\[1\] is missing"),
        ([np.datetime64("NaT", "us")], ValueError, r"times\[0\] is missing"),
        (NAIVE.shift(), ValueError, r"times\[0\] is missing"),
        (ZONED.shift(), ValueError, r"times\[0\] is missing"),
    ],
)
def test_a_bad_time_is_refused(times, error, cause):
    with pytest.raises(error, match=cause):
        ends(times)


def test_times_must_be_as_many_as_the_edges():
    with pytest.raises(ValueError, match="times has length 1"):
        Counter().push_edges([1, 2], [1, 2], [1])


def test_datetimes_do_not_mix_with_integers_of_an_unknown_unit():
    used, taught = Counter(), Counter("sgrapp-x")
    used.push_edge(1, 1, 1)
    taught.set_truth(0, 1)
    for counter in (used, taught, Counter(span=60), Counter(time_unit="position")):
        before = counter.save()
        with pytest.raises(TypeError, match="time_unit"):
            counter.push_edges([1, 2], [1, 2], DATES)
        assert counter.save() == before


def test_positions_do_not_mix_with_datetimes():
    with pytest.raises(ValueError, match="a time is needed"):
        Counter(span=timedelta(days=1)).push_edges([1], [1])


@pytest.mark.parametrize("day", [timedelta(days=1), pd.Timedelta("1D"), np.timedelta64(24, "h")])
def test_a_timedelta_is_a_span_in_the_counters_unit(day):
    assert Counter(span=day).info().span == DAY
    assert Counter(slide=day, time_unit="seconds").info().slide == 86_400


@pytest.mark.parametrize("span", [pd.Timedelta(1), np.timedelta64(1, "M"), timedelta.max])
def test_a_span_that_is_not_whole_ticks_is_refused(span):
    with pytest.raises(ValueError, match="span"):
        Counter(span=span)


def test_a_frame_of_dated_reports_has_datetimes():
    counter = Counter(span=timedelta(days=1))
    counter.push_edge("a", "b", datetime(2000, 1, 1, 9))
    counter.advance_clock(datetime(2000, 1, 2, 1))
    [row] = sgrapp.to_frame(counter.reports()).itertuples()
    assert (row.start, row.end) == tuple(datetime(2000, 1, day, tzinfo=UTC) for day in (1, 2))


def test_a_frame_has_the_same_columns_and_types_whatever_it_holds():
    frame = sgrapp.to_frame(Counter("sgrapp", window=4).feed([0, 0, 1, 1], [0, 1, 0, 1]))
    assert frame[["window", "end", "estimate", "basis"]].to_numpy().tolist() == [
        [0, 4, 1.0, "modelled"]
    ]
    assert frame[["lower", "exact"]].isna().all(axis=None)
    assert frame.dtypes.equals(sgrapp.to_frame([]).dtypes)
