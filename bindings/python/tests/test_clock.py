"""The options `max_jump` and `origin`."""

import pickle
from datetime import UTC, date, datetime, timedelta, timezone

import numpy as np
import pandas as pd
import pytest
import sgrapp
from conftest import biclique
from sgrapp import Counter, JumpError


def test_a_jump_is_refused_until_the_clock_is_moved():
    counter = Counter(max_jump=10)
    with pytest.raises(JumpError, match="max_jump") as jump:
        counter.push_edges(*biclique(2, 2), [100, 110, 120, 9000])
    assert jump.value.consumed == pickle.loads(pickle.dumps(jump.value)).consumed == 3
    with pytest.raises(JumpError):
        counter.push_edge(1, 1, 9000)
    assert (counter.info().records, counter.info().latest_time) == (3, 120)

    counter.advance_clock(9000)
    counter.push_edge(1, 1, 9000)
    assert counter.query().exact == 1


def test_a_long_feed_says_where_a_jump_is_and_loses_no_report():
    ids, times = np.arange(50_000), np.arange(50_000)
    times[40_000] = 10**9
    counter = Counter(max_jump=10, window=100, max_reports=7)
    reports = []
    with pytest.raises(JumpError) as jump:
        reports.extend(counter.feed(ids, ids, times))
    assert jump.value.consumed == 40_000
    reports.extend(counter.feed(ids[40_001:], ids[40_001:], times[40_001:]))
    assert [report.window for report in reports] == list(range(499))


@pytest.mark.parametrize("hour", [timedelta(hours=1), pd.Timedelta("1h"), np.timedelta64(60, "m")])
def test_a_timedelta_is_a_max_jump_in_the_counters_unit(hour):
    assert Counter(max_jump=hour, time_unit="seconds").info().max_jump == 3600
    counter = Counter(max_jump=hour)
    counter.push_edges([1, 2], [1, 2], [datetime(2024, 6, 14, 9), datetime(2024, 6, 14, 10)])
    with pytest.raises(JumpError):
        counter.push_edge(3, 3, datetime(2024, 6, 14, 11, 0, 1))


def test_an_origin_starts_each_window():
    counter = Counter(slide=10, origin=-7)
    [report] = counter.feed([1, 1, 1], [1, 2, 3], [3, 12, 13])
    assert (report.start, report.end, report.window_records) == (3, 13, 2)


@pytest.mark.parametrize(
    "monday", [date(2024, 1, 1), datetime(2024, 1, 1), np.datetime64("2024-01-01")]
)
def test_weeks_start_on_the_origins_day(monday):
    counter = Counter(slide=timedelta(weeks=1), origin=monday)
    days = [date(2024, 6, day) for day in (10, 16, 17)]
    [row] = sgrapp.to_frame(counter.feed([1, 2, 3], [1, 2, 3], days)).itertuples()
    assert (row.start, row.end) == tuple(datetime(2024, 6, day, tzinfo=UTC) for day in (10, 17))
    assert row.window_records == 2


def test_an_origin_keeps_its_zone():
    midnight = datetime(1970, 1, 1, tzinfo=timezone(timedelta(hours=2)))
    assert Counter(slide=86_400, origin=midnight, time_unit="seconds").info().origin == -7200


@pytest.mark.parametrize("option", [{"origin": date(2024, 1, 1)}, {"max_jump": timedelta(1)}])
def test_an_integer_slide_of_no_unit_does_not_mix_with_dates(option):
    with pytest.raises(TypeError, match="time_unit"):
        Counter(slide=86_400, **option)


def test_an_integer_max_jump_of_no_unit_does_not_mix_with_dates():
    with pytest.raises(TypeError, match="time_unit"):
        Counter(max_jump=3600).push_edge(1, 1, date(2024, 1, 1))


def test_times_that_are_not_set_are_none():
    info = Counter().info()
    assert (info.max_jump, info.origin, info.latest_time) == (None, None, None)
