"""A counter warns where its number is likely to be wrong, and prints what it knows.

Every test of this package fails on a warning that it does not expect.
"""

import pickle
from datetime import datetime, timedelta
from types import SimpleNamespace

import numpy as np
import pytest
from conftest import biclique, random_edges
from sgrapp import Counter, DataWarning

IDS = np.arange(100)
EPOCH_SECONDS = 1_700_000_000


def push_batch(counter, times):
    counter.push_edges(IDS[: len(times)], IDS[: len(times)], times)


def feed(counter, times):
    list(counter.feed(IDS[: len(times)], IDS[: len(times)], times))


def push_singly(counter, times):
    for time in times:
        counter.push_edge(1, 1, time)
    counter.query()


@pytest.mark.parametrize("push", [push_batch, feed, push_singly])
def test_records_that_a_span_drops_are_told_once(push):
    counter = Counter(span=10)
    with pytest.warns(DataWarning, match="90 of 100 records were dropped") as seen:
        push(counter, 100 - IDS)
    assert [warning.filename for warning in seen] == [__file__]
    push(counter, 100 - IDS)


@pytest.mark.parametrize("push", [push_batch, feed])
def test_records_that_miss_their_slide_are_told(push):
    with pytest.warns(DataWarning, match="90 of 100 records came after their window had closed"):
        push(Counter(slide=10), 100 - IDS)


@pytest.mark.parametrize("clock", [{"span": 20, "slide": 10}, {"slide": 10}, {}], ids=str)
def test_jitter_and_a_few_stragglers_are_not_told(clock):
    times = IDS ^ 1
    times[[50, 70]] = 0
    counter = Counter(**clock)
    push_batch(counter, times)
    assert counter.info().late_records >= 50


@pytest.mark.parametrize("push", [push_batch, feed, push_singly])
@pytest.mark.parametrize(("scale", "unit"), [(1, "seconds"), (1000, "milli"), (10**9, "nano")])
def test_integer_epochs_beside_a_timedelta_are_told(push, scale, unit):
    counter = Counter(span=timedelta(days=1))
    for doubter in (counter, pickle.loads(pickle.dumps(counter))):
        with pytest.warns(DataWarning, match=f"as microseconds.*time_unit='{unit}"):
            push(doubter, [EPOCH_SECONDS * scale])


def test_integer_epochs_after_datetimes_are_told():
    counter = Counter()
    counter.push_edge(1, 1, datetime(2023, 1, 1))
    with pytest.warns(DataWarning, match="as microseconds"):
        counter.delete_edge(1, 1, EPOCH_SECONDS)


@pytest.mark.parametrize(
    ("options", "time"),
    [({}, EPOCH_SECONDS * 10**6), ({"time_unit": "date"}, 5), ({"time_unit": "seconds"}, 5)],
)
def test_integers_of_the_right_or_a_named_unit_are_not_told(options, time):
    counter = Counter(span="1d", **options)
    counter.push_edge(1, 1, time)
    assert counter.info().latest_time == time


def test_an_integer_slide_beside_a_timedelta_span_is_told():
    with pytest.warns(DataWarning, match='slide=3600 is microseconds; write it as "3600s"'):
        Counter(span=timedelta(days=1), slide=3600)


def test_a_feed_that_is_dropped_unread_is_told():
    with pytest.warns(DataWarning, match="feed has pushed 0 of its 4 records") as seen:
        Counter().feed(*biclique(2, 2))
    assert seen[0].filename == __file__


def test_a_feed_that_is_left_early_is_told():
    with pytest.warns(DataWarning, match="of its 50,000 records"):
        next(Counter().feed(*random_edges(50_000)))


@pytest.mark.parametrize("use", [Counter.query, Counter.close_window])
def test_a_feed_that_is_kept_unread_is_told_when_the_counter_is_used(use):
    counter = Counter(window=4)
    reports = counter.feed(*biclique(2, 2))
    with pytest.warns(DataWarning, match="feed has pushed 0 of its 4 records"):
        use(counter)
    assert [report.exact for report in reports] == [1]


def test_a_counter_prints_its_count_and_how_far_to_trust_it():
    exact, sampled = Counter(window=4), Counter(max_edges=200)
    exact.push_edges(*biclique(2, 3))
    sampled.push_edges(*biclique(30, 30))
    assert repr(exact) == "<sgrapp.Counter 'auto', 6 records, 1 window, 3 butterflies (exact)>"
    total = sampled.query()
    assert f"butterflies (sampled, 95% from {total.lower:,.0f} to {total.upper:,.0f})" in repr(
        sampled
    )


def test_a_report_prints_its_dates_and_its_count():
    counter = Counter(span="1d")
    counter.push_edges(*biclique(2, 2), [datetime(2024, 6, 14, 9)] * 4)
    counter.close_window()
    [report] = counter.reports()
    assert str(report) == (
        "window 0 (partial), 2024-06-14T00:00:00Z to 2024-06-15T00:00:00Z: 1 butterfly (exact) "
        "after 4 records"
    )
    shown = []
    report._repr_pretty_(SimpleNamespace(text=shown.append), False)
    assert shown == [f"<{report}>"]
