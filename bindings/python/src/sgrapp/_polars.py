"""Reads and makes Polars frames, as `_kinds.Kind` describes. Nothing here needs pyarrow."""

import itertools
from collections.abc import Hashable, Mapping, Sequence
from datetime import timedelta, tzinfo
from typing import Any

import numpy as np
import polars as pl

from sgrapp._kinds import Lists, Mask, Result, Zoned, of_one_type, parse_zone

_HOUR = timedelta(hours=1)


def column_names(frame: pl.DataFrame | pl.LazyFrame) -> Sequence[Hashable]:
    return frame.collect_schema().names()


def select(frame: pl.DataFrame | pl.LazyFrame, names: list[Any]) -> list[Any]:
    if isinstance(frame, pl.LazyFrame):
        # By place, since Polars would take a name such as "*" for a pattern.
        places = sorted(set(map(column_names(frame).index, names)))
        frame = frame.select(pl.nth(places)).collect()
    return [frame.get_column(name) for name in names]


def without_nulls(column: pl.Series) -> tuple[object, Mask]:
    present = column.drop_nulls()
    nulls = column.is_null().to_numpy()
    # NumPy has no integers of 128 bits.
    is_wide = column.dtype.is_integer() and str(column.dtype).endswith("128")
    return present.to_list() if is_wide else present, nulls


def zone_of(column: pl.Series) -> tzinfo | None:
    return parse_zone(getattr(column.dtype, "time_zone", None))


def to_frame(columns: Mapping[str, Result]) -> pl.DataFrame:
    return pl.DataFrame({name: _to_column(values) for name, values in columns.items()})


def _to_column(values: Result) -> pl.Series:
    if isinstance(values, Zoned):
        instants = _to_column(values.instants).dt.replace_time_zone("UTC")
        return instants.dt.convert_time_zone(_zone_name(values.zone))
    if isinstance(values, Lists):
        items = _to_column(values.values)
        rows = [items[start:end] for start, end in itertools.pairwise(values.offsets.tolist())]
        return pl.Series(rows, dtype=pl.List(items.dtype))
    if isinstance(values, np.ma.MaskedArray):
        return pl.Series(values.tolist(), dtype=pl.Int64)
    if values.dtype.kind in "OU":
        ids = of_one_type(values)
        return pl.Series(ids, dtype=None if ids else pl.String)
    if values.dtype == "datetime64[s]":
        return pl.Series(values.astype("datetime64[ms]"))
    return pl.Series(values, nan_to_null=True)


def _zone_name(zone: tzinfo) -> str:
    """Polars knows only named zones, which have no fixed offset but whole hours."""
    name: str | None = getattr(zone, "key", None)
    offset = zone.utcoffset(None)
    if name or not offset or offset % _HOUR:
        return name or "UTC"
    # The sign of these names is the opposite of the offset's.
    return f"Etc/GMT{-offset // _HOUR:+}"
