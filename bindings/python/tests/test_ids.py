import array
import tracemalloc

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import sgrapp
from sgrapp import Counter

IDS = [3, 3, 100, 100, 0, 0]
TEXTS = ["é", "é", "a\0b", "B", "🦋", " 7 "]
RIGHTS = [1, 2, 1, 2, 1, 2]
INTEGER_DTYPES = [order + kind + size for order in "<>" for kind in "iu" for size in "1248"]


def state_of(lefts):
    counter = Counter()
    counter.push_edges(lefts, RIGHTS)
    return counter.save()


def state_of_numbers(lefts):
    counter = Counter()
    for left, right in zip(lefts, RIGHTS, strict=True):
        counter.push_edge(left, right)
    return counter.save()


def unaligned(values):
    return np.frombuffer(b"\0" + np.array(values, np.int64).tobytes(), np.int64, offset=1)


def arrow(values, dtype=None):
    return pd.Series(pd.arrays.ArrowExtensionArray(pa.array(values, dtype)))


ANY_COLUMN = {
    "list": list,
    "tuple": tuple,
    "generator": lambda values: (value for value in values),
    "dict values": lambda values: dict(enumerate(values)).values(),
    "numpy": np.array,
    "numpy scalars": lambda values: list(np.array(values)),
    "numpy object": lambda values: np.array(values, object),
    "series": lambda values: pd.Series(values, index=range(len(values), 0, -1)),
    "series object": lambda values: pd.Series(values, dtype=object),
    "index": pd.Index,
    "nullable": pd.array,
    "categorical": pd.Categorical,
    "series categorical": lambda values: pd.Series(values, dtype="category"),
    "series arrow": arrow,
    "series arrow dictionary": lambda values: arrow(pa.array(values).dictionary_encode()),
    "arrow": pa.array,
    "arrow chunks": lambda values: pa.chunked_array([values[:3], values[3:]]),
    "arrow dictionary": lambda values: pa.chunked_array([pa.array(values).dictionary_encode()]),
}
INTEGER_COLUMN = {
    "strided": lambda values: np.repeat(values, 2)[::2],
    "reversed": lambda values: np.array(values[::-1])[::-1],
    "unaligned": unaligned,
    "masked": np.ma.array,
    "array": lambda values: array.array("h", values),
    "memoryview": lambda values: memoryview(np.array(values)),
    "series nullable": lambda values: pd.Series(values, dtype="UInt8"),
    "series sparse": lambda values: pd.Series(values, dtype=pd.SparseDtype(int)),
    "decimal text": lambda values: list(map(str, values)),
    "numpy bytes": lambda values: np.array(values).astype("S"),
}
TEXT_COLUMN = {
    "bytes": lambda values: [value.encode() for value in values],
    "numpy string": lambda values: np.array(values, np.dtypes.StringDType()),
    "python string": lambda values: pd.Series(values, dtype="string[python]"),
    "arrow string": lambda values: pd.Series(values, dtype="string[pyarrow]"),
}


@pytest.mark.parametrize("kind", ANY_COLUMN | INTEGER_COLUMN)
def test_integer_ids_are_the_same_in_any_column(kind):
    assert state_of((ANY_COLUMN | INTEGER_COLUMN)[kind](IDS)) == state_of_numbers(IDS)


@pytest.mark.parametrize("dtype", INTEGER_DTYPES)
def test_the_extremes_of_each_dtype_are_ids_modulo_2_to_the_64(dtype):
    limits = np.iinfo(dtype)
    values = [limits.min, limits.max, limits.max - 1, 0, 1, 2]
    expected = state_of_numbers([value % 2**64 for value in values])
    assert state_of(np.array(values, dtype)) == state_of(values) == expected


@pytest.mark.parametrize("kind", ["list", "series object", "nullable", "series categorical"])
def test_large_ids_never_pass_through_floats(kind):
    values = [2**64 - 1, 2**64 - 2, 2**63, 2**53 + 1, 2**53, 1]
    assert state_of(ANY_COLUMN[kind](values)) == state_of_numbers(values)


@pytest.mark.parametrize("kind", ANY_COLUMN | TEXT_COLUMN)
def test_text_ids_are_the_same_in_any_column(kind):
    column = (ANY_COLUMN | TEXT_COLUMN)[kind](TEXTS)
    expected = state_of_numbers([sgrapp.text_id(text) for text in TEXTS])
    assert state_of(column) == expected


def test_single_pushes_take_text_and_numpy_scalars():
    values = ["é", np.int8(-1), np.uint64(2**63), b"x", np.str_("y"), 2**64 - 1]
    assert state_of_numbers(values) == state_of(values)


@pytest.mark.parametrize("values", [IDS, TEXTS], ids=["integers", "text"])
@pytest.mark.parametrize("kind", ANY_COLUMN)
def test_a_gap_in_any_column_is_refused_with_its_index(kind, values):
    with pytest.raises(ValueError, match=r"lefts\[4\] is missing"):
        state_of(ANY_COLUMN[kind]([*values[:4], None, values[5]]))


@pytest.mark.parametrize(
    ("value", "error"),
    [
        *((value, TypeError) for value in (1.0, np.float32(1), True, np.True_, (1,), 1j)),
        *((value, TypeError) for value in (np.datetime64(1, "s"), np.timedelta64(1, "ns"))),
        *((value, ValueError) for value in (None, np.nan, pd.NA, pd.NaT, "", " \t", b"")),
        *((value, ValueError) for value in (2**64, -(2**63) - 1)),
    ],
    ids=repr,
)
def test_a_bad_id_refuses_its_whole_batch(value, error):
    counter = Counter()
    with pytest.raises(error, match=r"rights\[1\]"):
        counter.push_edges([1, 2], [1, value])
    with pytest.raises(error, match="right"):
        counter.push_edge(1, value, 1)
    assert counter.info().records == 0


def test_text_that_has_no_utf8_form_is_refused():
    with pytest.raises(UnicodeEncodeError):
        Counter().push_edges(["\ud800"], [1])
    with pytest.raises(UnicodeEncodeError):
        Counter().push_edge("\ud800", 1, 1)


@pytest.mark.parametrize(
    ("column", "error", "cause"),
    [
        (np.array(IDS, float), TypeError, "float64"),
        (np.array(IDS, bool), TypeError, "bool"),
        (np.array(IDS, "m8[ns]"), TypeError, "timedelta"),
        (pd.array(IDS, "Float64"), TypeError, "float"),
        (pd.array([True] * 6), TypeError, "bool"),
        (pd.Series(IDS, dtype=float).astype("category"), TypeError, "float"),
        (pd.Series([1, 1.0, True, 1, 1, 1], dtype=object), TypeError, r"lefts\[1\]"),
        (arrow([[1]] * 6), TypeError, r"lefts\[0\]"),
        (np.ma.array(IDS, mask=[0, 0, 1, 0, 0, 0]), ValueError, r"lefts\[2\] is missing"),
        (np.array(IDS).reshape(6, 1), ValueError, "one dimension"),
        (pd.DataFrame({"id": IDS}), ValueError, "one dimension"),
        ("abcdef", TypeError, "column"),
        (set(range(6)), TypeError, "column"),
        (dict.fromkeys(range(6)), TypeError, "column"),
        (6, TypeError, "column"),
        (IDS[:5], ValueError, "lefts has length 5, but rights has length 6"),
    ],
)
def test_a_column_that_would_be_misread_is_refused(column, error, cause):
    with pytest.raises(error, match=cause):
        state_of(column)


@pytest.mark.parametrize(
    "empty", [[], np.array([]), pd.Series([]), pd.Series([], dtype="category")]
)
def test_an_empty_column_of_any_type_is_no_records(empty):
    counter = Counter()
    counter.push_edges(empty, empty, empty, deletes=empty)
    assert counter.info().records == sgrapp.count_butterflies(empty, empty) == 0


@pytest.mark.parametrize(
    ("deletes", "error"),
    [
        ([0, 1], TypeError),
        (np.array([1, -1]), TypeError),
        ([True, None], ValueError),
        ([True], ValueError),
    ],
)
def test_deletes_must_be_one_bool_for_each_record(deletes, error):
    with pytest.raises(error, match="deletes"):
        Counter().push_edges([1, 2], [1, 2], deletes=deletes)


@pytest.mark.parametrize(
    "make", [np.asarray, pd.Series, lambda x: pd.Series(x, dtype="Int64"), arrow, pa.array]
)
def test_64_bit_columns_are_not_copied(make):
    column = make(np.zeros(100_000, np.int64))
    counter = Counter()
    counter.push_edges(column, column, column)
    tracemalloc.start()
    counter.push_edges(column, column, column)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * len(column) / 2
