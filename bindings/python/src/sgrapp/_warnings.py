"""The warning for input that was taken, but is probably not what the caller meant."""

import inspect
import warnings


class DataWarning(UserWarning):
    """Rows were skipped, or a number is likely to be wrong. The message says what to do."""


def warn(message: str) -> None:
    """Issues a DataWarning at the nearest line that is outside this package."""
    level = 1
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, DataWarning, stacklevel=level)
