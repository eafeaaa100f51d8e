"""Reads the named columns of a frame as records."""

from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from sgrapp._batch import Batch
from sgrapp._cells import cell_ids
from sgrapp._columns import check_length, to_deletes
from sgrapp._ids import Names
from sgrapp._kinds import Frame, Frames, Mask, kind_of_frame, load
from sgrapp._options import wrong_type
from sgrapp._sides import doubt_sides
from sgrapp._warnings import warn


class NamedColumn(NamedTuple):
    name: str
    """As messages call it."""
    values: Any


def kind_of_table(frame: Frame) -> Frames:
    kind = kind_of_frame(frame)
    if kind is None:
        wanted = "a pandas or Polars frame or an Arrow table"
        raise wrong_type("with names of columns, the first argument", frame, wanted)
    return kind


def select(frame: Frame, **roles: Hashable) -> dict[str, NamedColumn]:
    """The column that each role names. Only "left" and "right" must name one."""
    library = load(kind_of_table(frame))
    known = library.column_names(frame)
    if roles["left"] is None or roles["right"] is None:
        raise TypeError(f"name the frame's two sides with left= and right=; {_listing(known)}")
    named = {role: name for role, name in roles.items() if name is not None}
    for role, name in named.items():
        if not isinstance(name, str | int | tuple):
            raise wrong_type(role, name, "the name of a column")
        if name not in known:
            raise ValueError(f"{role}={name!r} names no column; {_listing(known)}")
        if known.count(name) > 1:
            raise ValueError(f"{role}={name!r} names {known.count(name)} columns")
    if roles["left"] == roles["right"]:
        raise ValueError(f"left and right both name the column {roles['left']!r}")
    columns = library.select(frame, list(named.values()))
    return {
        role: NamedColumn(f"column {name!r}", values)
        for (role, name), values in zip(named.items(), columns, strict=True)
    }


def read_edges(
    columns: dict[str, NamedColumn], names: tuple[Names, Names] | tuple[None, None] = (None, None)
) -> tuple[Batch, Mask]:
    """The records of the rows that have both ids, without times, and which rows those are."""
    left, right = columns["left"], columns["right"]
    lefts, no_left = cell_ids(left.name, left.values, names[0])
    rights, no_right = cell_ids(right.name, right.values, names[1])
    check_length("rights", rights, lefts)
    kept = ~(no_left | no_right)
    deletes = None
    if "deletes" in columns:
        deletes = to_deletes(columns["deletes"].values)
        check_length("deletes", deletes, lefts)
    batch = Batch(lefts, rights, None, deletes, dates=False)
    doubt_sides(batch, right.values)
    if kept.all():
        return batch, kept
    counts = [(left.name, no_left.sum()), (right.name, no_right.sum())]
    causes = " and ".join(f"{count:,} in {name}" for name, count in counts if count)
    warn(f"skipped {(~kept).sum():,} of {len(kept):,} rows with no id: {causes}")
    return batch.take(kept), kept


def in_time_order(batch: Batch) -> Batch:
    """The records sorted by time. Those of one time keep their order."""
    times = batch.times
    if times is None or (times[1:] >= times[:-1]).all():
        return batch
    return batch.take(np.argsort(times, kind="stable"))


def _listing(names: Sequence[Hashable]) -> str:
    most = 30
    shown = ", ".join(map(repr, names[:most]))
    return f"its columns are {shown}" + (", and more" if len(names) > most else "")
