"""Tries other options of the paper's methods on windows that have been counted once."""

from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from sgrapp import _native
from sgrapp._columns import is_missing
from sgrapp._frame import report_columns
from sgrapp._kinds import Frame, kind_of_frame
from sgrapp._options import UINT64, choice, integer, native_options
from sgrapp._results import Report

PaperMethod = Literal["sgrapp", "sgrapp-x"]

# SGRAPP_UNKNOWN.
_UNKNOWN = UINT64[-1]
# What sgrapp_replay() reads, in its order.
_FIELDS = ("window_butterflies", "edges", "window_timestamps")


def replay(
    reports: Iterable[Report] | Frame,
    method: PaperMethod = "sgrapp",
    *,
    window: int | Literal["manual"],
    alpha: float = 1.4,
    tolerance: float = 0.05,
    alpha_step: float = 0.005,
    truths: Iterable[int | None] = (),
) -> NDArray[np.float64]:
    """The estimate that each window would have had with these options, without counting again.

        reports = sgrapp.count(ratings, left="user", right="film", method="sgrapp", window=900)
        estimates = sgrapp.replay(reports, window=900, alpha=1.435)

    Args:
        reports: Those of one run of "sgrapp" from its first window on, or a frame of them.
        window: The one of that run.
        method, alpha, tolerance, alpha_step: As for `Counter`.
        truths: The true counts at the ends of the first windows, from which "sgrapp-x" learns.
            None stands for one that is not known.
    """
    options = native_options(
        method=choice("method", method, PaperMethod),
        window=window,
        alpha=alpha,
        tolerance=tolerance,
        alpha_step=alpha_step,
    )
    columns: Any = reports if kind_of_frame(reports) else report_columns(list(reports))
    _check_reports(columns, window)
    known = [_UNKNOWN if is_missing(truth) else integer("a truth", truth) for truth in truths]
    windows = len(columns["window"])
    if len(known) > windows:
        raise ValueError(f"there are {len(known)} truths, but only {windows} reports")
    if known and method != "sgrapp-x":
        raise ValueError('only "sgrapp-x" learns from truths')

    # The columns are the three fields, the truths and the estimates.
    table = np.full((5, windows), _UNKNOWN, np.uint64)
    for place, field in enumerate(_FIELDS):
        table[place] = np.asarray(columns[field])
    table[3, : len(known)] = known
    _native.replay(options, table)
    return np.array(table[4].view(np.float64))


def _check_reports(columns: Any, window: int | str) -> None:
    numbers = np.asarray(columns["window"])
    if (numbers != np.arange(len(numbers))).any():
        raise ValueError("the reports must be those of windows 0, 1, 2 and so on, with no gap")
    if (np.asarray(columns["basis"]) != "modelled").any():
        raise ValueError('the reports must come from the method "sgrapp"')
    is_full = ~np.asarray(columns["partial"], np.bool_)
    lengths = np.asarray(columns["window_timestamps"])[is_full]
    if window != "manual" and (lengths != window).any():
        raise ValueError(f"window is {window}, but the reports have windows of {lengths[0]}")
