"""Figures in words, for people who read a counter or a report."""

import numpy as np

from sgrapp._options import TimeUnit


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def describe_butterflies(
    value: float, exact: int | None, lower: float | None, upper: float | None, basis: str
) -> str:
    """An estimate, which is never shown without how far to trust it."""
    if exact is not None:
        return f"{counted(exact, 'butterfly', 'butterflies')} (exact)"
    interval = "" if lower is None or upper is None else f", 95% from {lower:,.0f} to {upper:,.0f}"
    return f"about {value:,.0f} butterflies ({basis}{interval})"


def describe_time(time: int, unit: TimeUnit) -> str:
    if unit != "date":
        return str(time)
    text = str(np.datetime64(time, "us"))
    return text.removesuffix(".000000") + "Z"
