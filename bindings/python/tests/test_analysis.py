"""The paper's studies, its generator and the replay of its methods."""

import collections
import itertools
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import polars as pl
import pytest
import sgrapp
from conftest import as_lists, biclique, plain_count, random_edges
from sgrapp import Analysis, Counter, generate, replay

SIDES = {"left": "a", "right": "b"}


def plain_hub_degrees(ends):
    degrees = collections.Counter(ends).values()
    return [degree for degree in degrees if degree > np.mean(list(set(degrees)))]


def plain_series(lefts, rights, times):
    edges = set(zip(lefts, rights, strict=True))
    left_hubs, right_hubs = (plain_hub_degrees(edge[side] for edge in edges) for side in (0, 1))
    return {
        "records": len(lefts),
        "edges": len(edges),
        "timestamps": len(set(times)),
        "butterflies": plain_count(lefts, rights),
        "left_vertices": len(set(lefts)),
        "right_vertices": len(set(rights)),
        "left_hubs": len(left_hubs),
        "right_hubs": len(right_hubs),
        "left_hub_edges": sum(left_hubs),
        "right_hub_edges": sum(right_hubs),
    }


def test_each_series_follows_its_definition(make_frame):
    lefts, rights = random_edges(90, vertices=14)
    times = np.arange(90) // 4
    analysis = Analysis(make_frame({"a": lefts, "b": rights, "t": times}), **SIDES, time="t")
    rows = [plain_series(lefts[:end], rights[:end], times[:end]) for end in range(1, 91)]
    assert as_lists(analysis.series()) == as_lists(pd.DataFrame(rows))
    assert as_lists(analysis.series("edges", records=[0, 90])) == {
        "records": [0, 90],
        "edges": [0, rows[-1]["edges"]],
    }


def test_vertices_come_in_their_order_of_arrival_under_their_own_ids(make_frame):
    rows = {"a": ["ann", "ann", "bob", "bob", "cy"], "b": [1, 2, 1, 2, 1], "t": [5, 4, 3, 2, 1]}
    assert as_lists(Analysis(make_frame(rows), **SIDES, time="t").vertices("left")) == {
        "left": ["cy", "bob", "ann"],
        "degree": [1, 2, 2],
        "butterflies": [0, 1, 1],
    }


def test_gaps_are_those_between_a_butterflys_edges():
    hours = [0, 1, 3, 7]
    times = [datetime(2024, 1, 1, hour) for hour in hours]
    frame = pd.DataFrame({"a": [0, 0, 1, 1], "b": [0, 1, 0, 1], "t": times})
    analysis = Analysis(frame, **SIDES, time="t")
    [gaps] = analysis.gaps() / np.timedelta64(1, "h")
    assert sorted(gaps) == sorted(b - a for a, b in itertools.combinations(hours, 2))
    assert sorted(analysis.gaps("disjoint")[0].tolist()) == [timedelta(hours=2), timedelta(hours=7)]
    many = Analysis(pd.DataFrame(dict(zip("ab", biclique(5, 5), strict=True))), **SIDES)
    assert (many.gaps().shape, many.gaps("disjoint", most=7).shape) == ((100, 6), (7, 2))


def test_hubs_of_no_records_are_unknown_and_bad_arguments_are_refused():
    with Analysis(pd.DataFrame({"a": [1, 2], "b": [1, 1]}), **SIDES) as analysis:
        assert analysis.hubs(0).threshold == analysis.hubs().young_hubs == (None, None)
        with pytest.raises(ValueError, match="records"):
            analysis.hubs(3)
        with pytest.raises(ValueError, match="records"):
            analysis.series(records=[2, 1])
        with pytest.raises(ValueError, match="from 0 to the stream's 2"):
            analysis.series(records=[-1])
        with pytest.raises(TypeError, match="integers"):
            analysis.series(records=[0.5])
        with pytest.raises(ValueError, match="a series must be one of"):
            analysis.series("moths")
    with pytest.raises(ValueError, match="the analysis is closed"):
        analysis.vertices("left")


def test_movielens_has_the_papers_hubs_and_estimates(data_dir):
    ratings = pd.read_table(data_dir / "ml-100k/u.data", names=["a", "b", "stars", "t"])
    hubs = Analysis(ratings, **SIDES, time="t").hubs(5000)
    assert hubs.threshold == pytest.approx((96.18, 15.45), abs=0.005)
    assert hubs.hubs == (22, 46)
    shares = np.sum(hubs.butterflies, axis=1) / 417_655
    assert shares == pytest.approx([0.0221, 0.2318, 0.7461], abs=0.00005)

    reports = sgrapp.count(ratings, **SIDES, time="t", method="sgrapp", window=912)
    estimates = replay(reports, window=912, alpha=1.435)
    assert estimates[[0, 1, 53]].astype(int).tolist() == [59_079, 240_221, 337_028_991]


def test_a_replay_gives_what_a_counter_with_those_options_gives():
    edges, truths = random_edges(500), [3, None, 400]
    options = {"window": 50, "alpha": 1.2, "alpha_step": 0.1, "tolerance": 0.01}
    learner = Counter("sgrapp-x", **options)
    learner.set_truth(0, 3)
    learner.set_truth(2, 400)
    reports = list(Counter("sgrapp", window=50).feed(*edges))
    estimates = replay(reports, "sgrapp-x", truths=truths, **options)
    assert estimates.tolist() == [report.estimate for report in learner.feed(*edges)]

    with pytest.raises(ValueError, match="windows of 50"):
        replay(reports, window=1000)
    with pytest.raises(ValueError, match="no gap"):
        replay(reports[1:], window=50)
    with pytest.raises(ValueError, match='only "sgrapp-x"'):
        replay(reports, window=50, truths=truths)
    with pytest.raises(ValueError, match="must come from the method"):
        replay(Counter(window=50).feed(*edges), window=50)


def test_a_generated_stream_is_distinct_edges_in_time_order():
    # A complete graph on 4 vertices has 6 edges, and 100 more vertices bring 4 each.
    stream = generate(406, degree=4, seed=3)
    assert len(stream.drop_duplicates(["left", "right"])) == 406
    assert stream["left"].value_counts().sort_index().tolist() == [1, 2, 3] + [4] * 100
    assert stream["time"].is_monotonic_increasing
    assert stream["time"].between(1, 406).all()
    assert as_lists(generate(406, degree=4, seed=3, frames="arrow")) == as_lists(stream)
    assert not generate(406, degree=4, seed=4).equals(stream)


def test_a_generated_stream_can_have_real_times():
    times = pl.Series([datetime(2024, 6, day, tzinfo=ZoneInfo("Asia/Tokyo")) for day in (1, 2, 9)])
    assert generate(3, times=times)["time"].equals(times, check_dtypes=True)
    assert generate(50, times=times, stamps="random")["time"].n_unique() > 3


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"degree": 0}, ValueError, "degree"),
        ({"edges": 2**40}, sgrapp.LimitError, "at most"),
        ({"stamps": "real"}, ValueError, "needs times"),
        ({"times": []}, ValueError, "empty"),
        ({"frames": "excel"}, ValueError, "frames must be one of"),
    ],
)
def test_a_bad_argument_of_the_generator_is_refused(arguments, error, cause):
    with pytest.raises(error, match=cause):
        generate(**arguments)
