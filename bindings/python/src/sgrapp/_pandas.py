"""Reads and makes pandas frames, as `_kinds.Kind` describes."""

import itertools
from collections.abc import Hashable, Mapping, Sequence
from datetime import tzinfo
from typing import Any

import numpy as np
import pandas as pd

from sgrapp._kinds import Lists, Mask, Result, Zoned


def column_names(frame: pd.DataFrame) -> Sequence[Hashable]:
    """The columns, and the named levels of the index, where times often are."""
    levels = [name for name in frame.index.names if name is not None]
    return [*frame.columns, *(name for name in levels if name not in frame.columns)]


def select(frame: pd.DataFrame, names: list[Any]) -> list[Any]:
    return [
        frame[name] if name in frame.columns else pd.Series(frame.index.get_level_values(name))
        for name in names
    ]


def without_nulls(column: "pd.Series[Any]") -> tuple[object, Mask]:
    nulls = np.asarray(column.isna())
    present = column[~nulls] if nulls.any() else column
    if isinstance(present.dtype, pd.CategoricalDtype):
        present = present.astype(present.dtype.categories.dtype)
    return present, nulls


def zone_of(column: "pd.Series[Any]") -> tzinfo | None:
    dtype: Any = column.dtype
    if isinstance(dtype, pd.CategoricalDtype):
        dtype = dtype.categories.dtype
    if isinstance(dtype, pd.ArrowDtype):
        from sgrapp._arrow import zone_of_type

        return zone_of_type(dtype.pyarrow_dtype)
    return getattr(dtype, "tz", None)


def to_frame(columns: Mapping[str, Result]) -> pd.DataFrame:
    return pd.DataFrame({name: _to_column(values) for name, values in columns.items()})


def _to_column(values: Result) -> object:
    if isinstance(values, Zoned):
        return pd.DatetimeIndex(values.instants).tz_localize("UTC").tz_convert(values.zone)
    if isinstance(values, Lists):
        items = values.values.tolist()
        rows = [items[start:end] for start, end in itertools.pairwise(values.offsets)]
        return pd.Series(rows, dtype=object)
    if isinstance(values, np.ma.MaskedArray):
        return pd.arrays.IntegerArray(values.data, np.ma.getmaskarray(values))
    if values.dtype.kind == "U":
        return pd.array(values, "string")
    return values
