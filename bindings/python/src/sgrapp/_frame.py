"""Reports as a pandas DataFrame."""

import dataclasses
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from sgrapp._options import wrong_type
from sgrapp._results import Report

if TYPE_CHECKING:
    import pandas as pd

# By the type of each field, so that a column's type never depends on the values in it.
_DTYPES: dict[object, str] = {
    int: "int64",
    int | None: "Int64",
    float: "float64",
    float | None: "float64",
    bool: "bool",
}


def to_frame(reports: Iterable[Report]) -> "pd.DataFrame":
    """One row for each report and one column for each field but `time_unit`. Needs pandas.

    Where the times are dates, `start` and `end` are datetimes in UTC.
    """
    import pandas as pd

    rows = list(reports)
    for index, row in enumerate(rows):
        if not isinstance(row, Report):
            raise wrong_type(f"reports[{index}]", row, "a Report")
    frame = pd.DataFrame(
        {
            field.name: pd.Series(
                [getattr(row, field.name) for row in rows], dtype=_DTYPES.get(field.type, "string")
            )
            for field in dataclasses.fields(Report)
        }
    )
    if set(frame.pop("time_unit")) == {"date"}:
        for name in ("start", "end"):
            dates = frame[name].to_numpy().view(np.dtype("datetime64[us]"))
            frame[name] = pd.DatetimeIndex(dates).tz_localize("UTC")
    return frame
