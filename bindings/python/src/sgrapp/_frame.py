"""Reports as columns, and as a pandas DataFrame."""

import dataclasses
import operator
from collections.abc import Iterable
from datetime import UTC
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from sgrapp._kinds import Result, Zoned
from sgrapp._options import wrong_type
from sgrapp._results import Report

if TYPE_CHECKING:
    import pandas as pd

# By the type of each field, so that a column's type never depends on the values in it.
_DTYPES: dict[object, type] = {
    int: np.int64,
    float: np.float64,
    float | None: np.float64,
    bool: np.bool_,
}


def to_frame(reports: Iterable[Report]) -> "pd.DataFrame":
    """One row for each report and one column for each field but `time_unit`. Needs pandas.

    Where the times are dates, `start` and `end` are datetimes in UTC.
    """
    from sgrapp import _pandas

    rows = list(reports)
    figures = report_columns(rows)
    columns: dict[str, Result] = dict(figures)
    if {row.time_unit for row in rows} == {"date"}:
        for name in ("start", "end"):
            columns[name] = Zoned(figures[name].view("datetime64[us]"), UTC)
    return _pandas.to_frame(columns)


def report_columns(reports: list[Report]) -> dict[str, NDArray[Any]]:
    """Each field but `time_unit`. An unknown count is masked, and an unknown float is NaN."""
    for index, report in enumerate(reports):
        if not isinstance(report, Report):
            raise wrong_type(f"reports[{index}]", report, "a Report")
    return {
        field.name: _to_array(list(map(operator.attrgetter(field.name), reports)), field.type)
        for field in dataclasses.fields(Report)
        if field.name != "time_unit"
    }


def _to_array(values: list[Any], field_type: object) -> NDArray[Any]:
    if field_type != int | None:
        return np.array(values, _DTYPES.get(field_type, np.str_))
    counts = np.array([value or 0 for value in values], np.int64)
    return np.ma.MaskedArray(counts, np.array([value is None for value in values], np.bool_))
