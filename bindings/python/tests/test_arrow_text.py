"""Text ids are read from Arrow's buffers, in every layout, and are the ids that a list gives."""

import tracemalloc
import uuid

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import sgrapp
from sgrapp import Counter, DataWarning, Graph

# A view holds up to 12 bytes itself, and points to longer text.
TEXTS = ["é", "twelve bytes", "thirteen byte", "0", " 7 ", "a\0", "é", "🦋" * 9, "-1", "b"]
TEXT_TYPES = [pa.string(), pa.large_string(), pa.string_view()]
BINARY_TYPES = [pa.binary(), pa.large_binary(), pa.binary_view()]


def state_of(lefts):
    counter = Counter()
    counter.push_edges(lefts, range(len(lefts)))
    return counter.save()


def dictionary(values, index_type, text_type):
    """With the values in reverse, and with an offset in both the indexes and the dictionary."""
    indexes = pa.array([0, *reversed(range(len(values)))], index_type)
    return pa.DictionaryArray.from_arrays(indexes, pa.array(["x", *values[::-1]], text_type)[1:])[
        1:
    ]


def columns_of(values):
    for kind in TEXT_TYPES + BINARY_TYPES:
        yield pa.array(values, kind)
        yield pa.array([None, "x", None, *values, None], kind)[3:-1]
        yield pa.chunked_array([values[:3], [], values[3:]], kind)
        yield dictionary(values, pa.int32(), kind)
    for index_type in (pa.int8(), pa.uint8(), pa.int16(), pa.uint32(), pa.int64()):
        yield dictionary(values, index_type, pa.string())
    yield pa.chunked_array(
        [pa.array(part).dictionary_encode() for part in (values[:3], values[3:])]
    )
    yield pd.Series(pd.arrays.ArrowExtensionArray(pa.array(values, pa.string_view())))
    for kind in (pl.String, pl.Binary, pl.Categorical, pl.Enum(sorted(set(values) - {None}))):
        yield pl.Series([None, *values]).cast(kind)[1:]
    yield pl.concat([pl.Series(values[:3]), pl.Series(values[3:])], rechunk=False)


def describe(column):
    return f"{type(column).__name__}-{getattr(column, 'dtype', None) or column.type}"[:60]


@pytest.mark.parametrize("column", list(columns_of(TEXTS)), ids=describe)
def test_any_layout_gives_the_ids_and_the_spellings_of_a_list(column):
    assert state_of(column) == state_of(TEXTS)
    spelled = Graph(column, range(len(TEXTS))).support("left")["left"]
    assert {text.decode() if isinstance(text, bytes) else text for text in spelled} == set(TEXTS)


@pytest.mark.parametrize("gap", [None, "", " \t"])
def test_a_gap_in_any_layout_is_refused_with_its_index(gap):
    for column in columns_of([*TEXTS[:8], gap, "b"]):
        with pytest.raises(ValueError, match=r"lefts\[8\] is missing"):
            state_of(column)


@pytest.mark.parametrize("make", [pl.Series, pa.array])
def test_one_long_id_does_not_widen_the_others(make):
    column = make(["x" * 2000, *["short"] * 20_000])
    tracemalloc.start()
    sgrapp.count_butterflies(column, np.arange(len(column)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 64 * len(column)


def test_fixed_width_binary_is_read_as_bytes_are():
    values = [b"abcd", b"\0\0\0\1", b" ab "]
    assert state_of(pa.array([b"skip", *values], pa.binary(4))[1:]) == state_of(values)


def test_binary_ids_that_trimming_would_join_get_a_warning():
    numbers = [number.to_bytes(4, "little") for number in range(20)]
    with pytest.warns(DataWarning, match="differ only in white space"):
        state_of(pa.array(numbers, pa.binary(4)))


@pytest.mark.parametrize("make", [list, pd.Series, pl.Series])
def test_a_uuid_is_its_text_and_comes_back_as_a_uuid(make):
    ids = [uuid.UUID(int=number) for number in (1, 2, 1)]
    assert state_of(make(ids)) == state_of(list(map(str, ids)))
    assert set(Graph(make(ids), [1, 2, 3]).support("left")["left"]) == set(ids)
    counter = Counter()
    counter.push_edge(ids[0], 0)
    assert counter.save() == state_of(ids[:1])
