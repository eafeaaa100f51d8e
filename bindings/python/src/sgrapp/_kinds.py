"""The three kinds of frame: what each must offer, and which one an object belongs to.

A kind's module imports its library, so it is loaded only for a caller who uses that library.
"""

import importlib
import sys
from collections.abc import Hashable, Mapping, Sequence
from datetime import datetime, tzinfo
from typing import Any, Literal, NamedTuple, Protocol, cast
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from sgrapp._options import choice

Frames = Literal["pandas", "polars", "arrow"]
# A pandas or Polars DataFrame or an Arrow Table. None of those libraries need be installed.
Frame = Any
Mask = NDArray[np.bool_]

# Each kind's library, with its classes of frames and of columns.
_LIBRARIES: dict[Frames, tuple[str, tuple[str, ...], tuple[str, ...]]] = {
    "pandas": ("pandas", ("DataFrame",), ("Series",)),
    "polars": ("polars", ("DataFrame", "LazyFrame"), ("Series",)),
    "arrow": ("pyarrow", ("Table", "RecordBatch"), ("Array", "ChunkedArray")),
}


class Zoned(NamedTuple):
    """A column of results that are datetimes: instants in UTC, and the zone to show them in."""

    instants: NDArray[np.datetime64]
    zone: tzinfo


class Lists(NamedTuple):
    """A column of results whose row i is the list `values[offsets[i] : offsets[i + 1]]`."""

    values: NDArray[Any]
    offsets: NDArray[np.int64]


# An array may be masked where a figure is unknown. An array of objects holds ids or words.
Result = NDArray[Any] | Zoned | Lists


class Kind(Protocol):
    """The functions of `_pandas`, `_polars` and `_arrow`."""

    def column_names(self, frame: Any, /) -> Sequence[Hashable]: ...

    def select(self, frame: Any, names: list[Any], /) -> list[Any]:
        """The named columns. A name may come twice."""

    def without_nulls(self, column: Any, /) -> tuple[object, Mask]:
        """The values that are present, with any dictionary decoded, and which rows lack one."""

    def zone_of(self, column: Any, /) -> tzinfo | None: ...

    def to_frame(self, columns: Mapping[str, Result], /) -> Frame: ...


def kind_of_frame(value: object) -> Frames | None:
    for kind, (library, frames, _) in _LIBRARIES.items():
        if _is_instance(value, library, frames):
            return kind
    return None


def kind_of_column(value: object) -> Frames | None:
    for kind, (library, _, columns) in _LIBRARIES.items():
        if _is_instance(value, library, columns):
            return kind
    return None


def kind_of_results(frames: Frames | None, *sources: object) -> Frames:
    """The kind that the caller named, or else that of the first frame or column, or pandas."""
    if frames is not None:
        choice("frames", frames, Frames)
        return frames
    for source in sources:
        if kind := kind_of_frame(source) or kind_of_column(source):
            return kind
    return "pandas"


def load(kind: Frames) -> Kind:
    try:
        return cast(Kind, importlib.import_module(f"sgrapp._{kind}"))
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(
            f"this result is a frame, which needs {_LIBRARIES[kind][0]}; install that, or choose "
            'another kind with frames="pandas", "polars" or "arrow"',
            name=error.name,
        ) from error


def parse_zone(name: str | None) -> tzinfo | None:
    """A zone as Arrow and Polars write it: a name such as Europe/Paris, or an offset."""
    if not name:
        return None
    if name == "UTC":
        name = "+00:00"
    return datetime.strptime(name, "%z").tzinfo if name[0] in "+-" else ZoneInfo(name)


def of_one_type(objects: NDArray[np.object_]) -> list[bytes] | list[str]:
    """Ids for a library whose columns have one type: bytes if all are, and otherwise text."""
    items: list[Any] = objects.tolist()
    if items and all(isinstance(item, bytes) for item in items):
        return items
    return [str(item) for item in items]


def _is_instance(value: object, library: str, classes: tuple[str, ...]) -> bool:
    # A caller who holds a library's object has imported it, so it is looked up and not imported.
    module = sys.modules.get(library)
    return any(isinstance(value, getattr(module, name, ())) for name in classes)
