"""The times of a table: how `count` reads them, and how it gives them back."""

from datetime import UTC, date, datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from conftest import as_lists
from sgrapp import Counter, DataWarning, count

PARIS = ZoneInfo("Europe/Paris")
MORNING = datetime(2010, 12, 1, 8, 26)
EPOCH_MORNING = 1_291_191_960


def windows(make_frame, times, **options):
    frame = make_frame({"a": np.arange(len(times)), "b": np.arange(len(times)), "t": times})
    return count(frame, left="a", right="b", time="t", **options)


def ends(make_frame, times, **options):
    """With a window of 1, these are the times as they were read, in order."""
    return as_lists(windows(make_frame, times, window=1, **options))["end"]


def bounds(make_frame, times, **options):
    columns = as_lists(windows(make_frame, times, **options))
    return list(zip(columns["start"], columns["end"], strict=True))


@pytest.mark.parametrize("zone", [None, UTC, PARIS, timezone(timedelta(hours=-3))], ids=str)
def test_datetimes_come_back_in_their_own_zone(make_frame, zone):
    times = [MORNING.replace(tzinfo=zone), MORNING.replace(year=2011, month=7, tzinfo=zone)]
    offsets = [time.utcoffset() for time in times]
    if make_frame is pl.DataFrame and zone and zone is not PARIS:
        column = pl.Series(times).dt.convert_time_zone("UTC" if zone is UTC else "Etc/GMT+3")
    else:
        column = times
    found = ends(make_frame, column)
    assert (found, [time.utcoffset() for time in found]) == (times, offsets)


@pytest.mark.parametrize(
    "times",
    [
        pd.Series([MORNING]).dt.tz_localize(PARIS).astype("category"),
        pd.Series([MORNING.replace(tzinfo=PARIS)], dtype=object),
        pd.Series([MORNING.replace(tzinfo=PARIS)], dtype=pd.ArrowDtype(pa.timestamp("s", PARIS))),
    ],
    ids=["categorical", "objects", "arrow"],
)
def test_any_pandas_backing_keeps_its_zone(times):
    assert [str(end) for end in ends(pd.DataFrame, times)] == ["2010-12-01 08:26:00+01:00"]


@pytest.mark.parametrize("unit", ["ms", "us", "ns"])
def test_the_bounds_have_the_type_of_the_column(unit):
    times = pl.Series([MORNING], dtype=pl.Datetime(unit, "Asia/Kolkata"))
    assert windows(pl.DataFrame, times, span="1d")["end"].dtype == times.dtype


def test_nanoseconds_are_kept():
    times = pd.to_datetime([1001, 1000])
    assert ends(pd.DataFrame, times) == sorted(times)


@pytest.mark.parametrize("make_frame", [pl.DataFrame, pa.table])
def test_days_come_back_as_days_unless_a_boundary_is_finer(make_frame):
    day = date(2024, 6, 14)
    assert bounds(make_frame, [day], span="1d", origin=day) == [(day, date(2024, 6, 15))]
    assert bounds(make_frame, [day], span="12h", origin=day) == [
        (datetime(2024, 6, 14), datetime(2024, 6, 14, 12))
    ]


def test_days_with_no_origin_get_a_warning(make_frame):
    with pytest.warns(DataWarning, match='shown with the day before; origin="2024-06-14"'):
        windows(make_frame, [date(2024, 6, 15), date(2024, 6, 14)], span="1d")


@pytest.mark.parametrize("origin", ["2010-01-01", date(2010, 1, 1), np.datetime64("2010-01-01")])
def test_an_origin_with_no_zone_is_in_that_of_the_times(make_frame, origin):
    times = [datetime(2010, 12, 1, 0, 30, tzinfo=PARIS)]
    assert bounds(make_frame, times, span="1d", origin=origin) == [
        (datetime(2010, 12, 1, tzinfo=PARIS), datetime(2010, 12, 2, tzinfo=PARIS))
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2010-12-01 08:26", MORNING),
        ("2010-12-01T09:26:00.5+01:00", MORNING.replace(microsecond=500_000, tzinfo=UTC)),
        ("20101201T082600Z", MORNING.replace(tzinfo=UTC)),
        ("2010-W48-3", datetime(2010, 12, 1)),
        ("2010/12/01 8:26", MORNING),
        ("01.12.2010", datetime(2010, 12, 1)),
        ("12/13/2010 12:26 AM", datetime(2010, 12, 13, 0, 26)),
        ("13/12/2010 8:26 pm", datetime(2010, 12, 13, 20, 26)),
        ("12/13/10 12:26 PM", datetime(2010, 12, 13, 12, 26)),
        ("12 13, 2010", datetime(2010, 12, 13)),
        ("01-DEC-10", datetime(2010, 12, 1)),
        ("December 1st, 2010", datetime(2010, 12, 1)),
        ("August 21st, 2010", datetime(2010, 8, 21)),
        ("Wed, 01 Dec 2010 03:26:00 EST", MORNING.replace(tzinfo=UTC)),
        ("[01/Dec/2010:13:56:00 +0530]", MORNING.replace(tzinfo=UTC)),
        ("2010-12-01 08:26:00 UTC", MORNING.replace(tzinfo=UTC)),
        (" 17 ", 17),
        ("9007199254740993", 2**53 + 1),
        ("1.25", 1.25),
    ],
)
def test_text_is_read_as_the_command_reads_it(make_frame, text, expected):
    assert ends(make_frame, [text]) == [expected]


def test_one_row_or_date_order_settles_whether_the_day_is_first(make_frame):
    assert ends(make_frame, ["1/2/2010", "1/13/2010"])[0] == datetime(2010, 1, 2)
    assert ends(make_frame, ["1/2/2010", "13/2/2010"])[0] == datetime(2010, 2, 1)
    assert ends(make_frame, ["1/2/2010"], date_order="dmy") == [datetime(2010, 2, 1)]
    assert ends(make_frame, ["21/03/05"], date_order="ymd") == [datetime(2021, 3, 5)]


def test_text_has_its_offset_back_if_it_has_only_one(make_frame):
    [winter] = ends(make_frame, ["2010-12-01T09:26+01:00"])
    both = ends(make_frame, ["2010-12-01T09:26+01:00", "2011-07-01T09:26+02:00"])
    assert (winter.hour, [time.hour for time in both]) == (9, [8, 7])


@pytest.mark.parametrize(
    ("times", "options", "error", "cause"),
    [
        (["1/2/2010", "3/4/2010"], {}, ValueError, "2010-01-02 or 2010-02-01.*date_order"),
        (["21/03/05"], {}, ValueError, "date_order"),
        (["13/2/2010", "2/13/2010"], {}, ValueError, "'2/13/2010', which is not a time"),
        (["2/13/2010"], {"date_order": "dmy"}, ValueError, "another order"),
        (["2010-12-01"], {"date_order": "us"}, ValueError, "date_order must be one of"),
        (["2010-12-01", "now"], {}, ValueError, "'now', which is not a time"),
        (["2010-02-30"], {}, ValueError, "not a time"),
        (["08:26"], {}, ValueError, "not a time"),
        (["1 Dec 2010 13:00 PM"], {}, ValueError, "not a time"),
        (["1 Dec 2010 8:26 IST"], {}, ValueError, "zone is not known"),
        (["2010-12-01 08:26", "2010-12-01 08:26Z"], {}, ValueError, "some that have none"),
        (["2010-12-01", None], {}, ValueError, "no time in 1 of 2 rows, first at position 1"),
        ([MORNING, None], {}, ValueError, "no time in 1 of 2 rows"),
        ([1.5, np.nan], {}, ValueError, "no time in 1 of 2 rows"),
        ([1.5, np.inf], {}, ValueError, "out of range"),
        ([True], {}, TypeError, "must hold datetimes, numbers or text"),
        ([timedelta(1)], {}, TypeError, "must hold datetimes, numbers or text"),
        ([MORNING], {"span": 30}, TypeError, '"30s" or "30d"'),
        ([MORNING], {"span": "1d", "origin": 0}, TypeError, "origin must be a date"),
        ([MORNING], {"span": "1d", "origin": "2010-01-01T00:00Z"}, ValueError, "have none"),
        ([EPOCH_MORNING], {"span": "1d"}, ValueError, "time_unit='seconds'"),
        ([EPOCH_MORNING * 1000], {"span": timedelta(1)}, ValueError, "time_unit='milliseconds'"),
        ([40_513.35], {"span": "1d"}, ValueError, "needs the unit"),
    ],
)
def test_times_that_would_be_misread_are_refused(make_frame, times, options, error, cause):
    with pytest.raises(error, match=cause):
        windows(make_frame, times, **options)


def test_numbers_come_back_as_numbers_of_their_own_unit(make_frame):
    midnight = EPOCH_MORNING - (8 * 60 + 26) * 60
    day = [(midnight, midnight + 86_400)]
    assert bounds(make_frame, [EPOCH_MORNING], span="1d", time_unit="seconds") == day
    assert bounds(make_frame, [float(EPOCH_MORNING)], span=86_400) == day
    assert bounds(make_frame, [EPOCH_MORNING + 0.5], span="1d") == day
    assert bounds(make_frame, [0.6], span=0.25) == [(0.5, 0.75)]
    assert bounds(make_frame, [0.6], span="1s", time_unit="milliseconds") == [(0, 1000)]


def test_a_time_unit_that_does_not_suit_the_numbers_gets_a_warning():
    with pytest.warns(DataWarning, match="seems to count another unit"):
        windows(pd.DataFrame, [EPOCH_MORNING * 1000 + 1], span="1d", time_unit="seconds")


def test_one_time_in_milliseconds_among_seconds_gets_a_warning():
    with pytest.warns(DataWarning, match="in seconds and others in milliseconds"):
        windows(pd.DataFrame, [EPOCH_MORNING, EPOCH_MORNING * 1000, EPOCH_MORNING + 1], span=3600)


def test_digits_are_dates_where_a_length_has_a_unit():
    assert bounds(pd.DataFrame, [20101201082600], span="1d") == [
        (datetime(2010, 12, 1), datetime(2010, 12, 2))
    ]


@pytest.mark.parametrize(
    ("text", "length"),
    [("90s", timedelta(seconds=90)), ("15m", timedelta(minutes=15)), ("1.5d", timedelta(hours=36))],
)
def test_a_length_may_be_text(text, length):
    assert Counter(span=text).info().span == length // timedelta(microseconds=1)
    assert Counter(slide=text, time_unit="seconds").info().slide == length.total_seconds()


@pytest.mark.parametrize("text", ["1M", "1mo", "1y", "7", "-1d", "0d", "0.5ns", "9" * 20 + "w"])
def test_text_that_is_no_fixed_length_is_refused(text):
    with pytest.raises(ValueError, match="span"):
        Counter(span=text)
