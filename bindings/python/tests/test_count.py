"""`count`, and the frames that it and `Graph` take."""

from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import sgrapp
from conftest import as_lists, plain_count, random_edges
from sgrapp import DataWarning, Graph, count, count_butterflies

SQUARE = {"a": [1, 1, 2, 2], "b": ["x", "y", "x", "y"]}
SIDES = {"left": "a", "right": "b"}


def test_rows_are_sorted_by_time_and_the_last_window_is_there(make_frame):
    lefts, rights = random_edges(250, vertices=12)
    times = np.random.default_rng(2).permutation(250)
    frame = make_frame({"a": lefts, "b": rights, "t": times})
    result = count(frame, **SIDES, time="t", window=100)
    assert type(result) is type(frame)
    columns = as_lists(result)
    assert list(columns) == list(sgrapp.to_frame([]))
    assert (columns["end"], columns["partial"]) == ([99, 199, 249], [False, False, True])
    assert columns["exact"] == [
        plain_count(lefts[times <= end], rights[times <= end]) for end in columns["end"]
    ]


def test_rows_of_one_time_keep_their_order_and_may_delete(make_frame):
    rows = {"a": [2, 2] * 20 + [1, 1, 2], "b": [2, 2] * 20 + [1, 2, 1], "t": [5] * 40 + [1] * 3}
    for is_gone in (False, True):
        frame = make_frame(rows | {"gone": [not is_gone] * 39 + [is_gone] + [False] * 3})
        result = count(frame, **SIDES, time="t", deletes="gone")
        assert as_lists(result)["exact"] == [0 if is_gone else 1]


def test_a_lazy_frame_and_a_record_batch_give_whole_frames():
    lazy = pl.LazyFrame({"*": SQUARE["a"], "b": SQUARE["b"], "other": [0] * 4})
    assert count(lazy, left="*", right="b")["exact"].to_list() == [1]
    assert count(pa.record_batch(SQUARE), **SIDES).column("exact").to_pylist() == [1]


def test_a_pandas_column_may_be_an_index_or_have_a_number_for_a_name():
    frame = pd.DataFrame({0: SQUARE["a"], 1: SQUARE["b"]}, pd.Index([9, 8, 7, 6], name="t"))
    assert as_lists(count(frame, left=0, right=1, time="t")[["start", "end", "exact"]]) == {
        "start": [6],
        "end": [9],
        "exact": [1],
    }


def test_a_window_of_0_gives_one_row_for_the_whole_table():
    frame = pd.DataFrame(dict(zip("ab", random_edges(3000), strict=True)))
    assert as_lists(count(frame, **SIDES, window=0))["exact"] == [plain_count(frame.a, frame.b)]


def test_an_empty_table_gives_no_rows_and_unknown_figures_are_null(make_frame):
    empty = make_frame({"a": [], "b": [], "t": []})
    assert as_lists(count(empty, **SIDES, time="t", span="1d"))["exact"] == []
    columns = as_lists(count(make_frame(SQUARE), **SIDES, method="sgrapp"))
    assert pd.isna(columns["exact"][0])
    assert pd.isna(columns["lower"][0])


LARGE = 2**62
GAPS = {
    "floats": pd.Series([17850.0, 17850.0, np.nan, -2.0, -2.0]),
    "nullable": pd.Series([LARGE, LARGE, None, LARGE + 1, LARGE + 1], dtype="Int64"),
    "nullable floats": pd.Series([1, 1, None, 2, 2], dtype="Float32"),
    "categorical": pd.Series(pd.array([LARGE, LARGE, None, LARGE + 1, LARGE + 1])).astype(
        "category"
    ),
    "categorical text": pd.Series(["p", "p", None, "q", "q"], dtype="category"),
    "objects": pd.Series([17850.0, "17850", None, Decimal(2), 2], dtype=object),
    "blank objects": pd.Series(["p", "p", " ", "q", "q"], dtype=object),
    "python strings": pd.Series(["p", "p", None, "q", "q"], dtype="string[python]"),
    "polars integers": pl.Series([LARGE, LARGE, None, LARGE + 1, LARGE + 1]),
    "polars wide integers": pl.Series([1, 1, None, 2, 2], dtype=pl.Int128),
    "polars nan": pl.Series([1.0, 1.0, np.nan, 2.0, 2.0]),
    "polars words": pl.Series(["17850.0", "17850", "NA", "q", " q"]),
    "polars categorical": pl.Series(["p", "p", None, "q", "q"], dtype=pl.Categorical),
    "arrow chunks": pa.chunked_array([[LARGE, LARGE, None], [LARGE + 1, LARGE + 1]]),
    "arrow dictionary": pa.DictionaryArray.from_arrays([0, 0, 1, 2, 2], [5, None, 6]),
    "arrow views": pa.array(["p", "p", "", "q", "q"], pa.string_view()),
    "arrow decimals": pa.array([1, 1, None, 2, 2], pa.decimal128(10)),
    "arrow runs": pa.RunEndEncodedArray.from_arrays([2, 3, 5], ["p", None, "q"]),
}


@pytest.mark.parametrize("kind", GAPS)
def test_a_row_with_no_id_is_skipped_with_a_warning_that_counts_it(kind):
    make = {pd.Series: pd.DataFrame, pl.Series: pl.DataFrame}.get(type(GAPS[kind]), pa.table)
    frame = make({"a": GAPS[kind], "b": [1, 2, 1, 1, 2], "t": [1, 2, None, 4, 5]})
    with pytest.warns(DataWarning, match="skipped 1 of 5 rows with no id: 1 in column 'a'") as seen:
        columns = as_lists(count(frame, **SIDES, time="t"))
    assert (columns["records"], columns["exact"], columns["end"]) == ([4], [1], [5])
    assert seen[0].filename == __file__
    with pytest.warns(DataWarning, match="skipped 1 of 5"):
        assert Graph(frame, **SIDES).stats().left_vertices == 2


@pytest.mark.parametrize(
    ("ids", "error", "cause"),
    [
        ([1.0, 2.5], ValueError, "column 'a' holds 2.5"),
        ([1.0, np.inf], ValueError, "holds inf"),
        ([1.0, 2.0**53], ValueError, "may have been rounded"),
        (np.array([1, 2**24], np.float32), ValueError, "may have been rounded"),
        ([True, False], TypeError, "column 'a' must hold integers or text"),
        ([[1], [2]], TypeError, "an id in column 'a'"),
    ],
)
def test_a_column_that_cannot_be_ids_is_refused(make_frame, ids, error, cause):
    with pytest.raises(error, match=cause):
        count(make_frame({"a": ids, "b": [1, 2]}), **SIDES)


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"left": "A"}, ValueError, "left='A' names no column; its columns are 'a', 'b'"),
        ({"left": "b"}, ValueError, "both name"),
        ({"time": [1, 2, 3, 4]}, TypeError, "time must be the name of a column"),
        ({"span": "1d"}, ValueError, "span needs times"),
        ({"spam": 1}, TypeError, "spam"),
        ({"method": "sgrapp-x"}, ValueError, "supervise"),
        ({"deletes": "a"}, TypeError, "bools"),
    ],
)
def test_a_bad_argument_is_refused_by_name(make_frame, arguments, error, cause):
    with pytest.raises(error, match=cause):
        count(make_frame(SQUARE), **SIDES | arguments)


def test_a_frame_must_be_one_and_have_its_sides_named():
    with pytest.raises(TypeError, match="pandas or Polars frame or an Arrow table, not dict"):
        count(SQUARE, **SIDES)
    with pytest.raises(TypeError, match="left= and right=; its columns are 'a', 'b'"):
        count_butterflies(pd.DataFrame(SQUARE))
    with pytest.raises(ValueError, match="names 2 columns"):
        count(pd.DataFrame([[1, 2, 3]], columns=["a", "a", "b"]), **SIDES)


def test_a_graph_takes_frames_and_gives_their_ids_back(make_frame):
    assert count_butterflies(make_frame(SQUARE), **SIDES) == 1
    graph = Graph(make_frame(SQUARE), **SIDES)
    more = make_frame({"a": [-3.0, -3.0, 1.0], "b": ["x", "y", "x"], "gone": [False, False, True]})
    graph.push_edges(more, **SIDES, deletes="gone")
    support = graph.support("left")
    assert dict(zip(*support.values(), strict=True)) == {2: 1, -3: 1, 1: 0}


@pytest.mark.parametrize("read", [pd.read_csv, lambda path: pl.read_csv(path, infer_schema=False)])
def test_the_retail_file_has_its_published_count_and_a_row_for_each_day(data_dir, read):
    sales = read(data_dir / "online-retail.csv.gz")
    names = {"left": "CustomerID", "right": "StockCode", "time": "InvoiceDate"}
    with pytest.warns(DataWarning, match="skipped 135,080 of 541,909 rows"):
        assert as_lists(count(sales, **names, method="exact"))["exact"][-1] == 208_600_983
    sort = sales.sort if isinstance(sales, pl.DataFrame) else sales.sort_values
    with pytest.warns(DataWarning, match="skipped"):
        days = as_lists(count(sort("CustomerID"), **names, span="1d"))
    assert (len(days["end"]), sum(days["window_records"])) == (305, 406_829)
    assert days["exact"] == days["window_butterflies"]
