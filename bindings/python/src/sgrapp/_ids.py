"""Ids: from the caller's integers and text to the library's numbers, and back."""

import contextlib
import sys
from collections.abc import Iterable
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from sgrapp import _native
from sgrapp._columns import column, flat, refuse_missing, wrong_dtype
from sgrapp._options import INT64, UINT32, UINT64, integer

Id = SupportsIndex | str | bytes
Ids = Iterable[Id]
IdArray = NDArray[np.uint64]
# How the caller wrote each id that was text or negative.
Names = dict[int, Any]

_ID_RANGE = range(INT64.start, UINT64.stop)


def text_id(text: str | bytes) -> int:
    """The number that stands for a text id, the same in every language and release.

    White space is trimmed. A plain decimal integer, perhaps followed by ".0", is that number modulo
    2**64. Any other text is hashed.
    """
    return _native.text_id(text)


def edge_shard(left: Id, right: Id, shards: int) -> int:
    """An edge's shard, from 0 to `shards` - 1, by a hash that is independent of every sample."""
    shards = integer("shards", shards, UINT32[1:])
    return _native.edge_shard(plain_id("left", left), plain_id("right", right), shards)


def plain_id(name: str, value: object) -> int | str | bytes:
    """One id as the native module reads it."""
    if isinstance(value, str | bytes):
        if not (value.encode() if isinstance(value, str) else value).strip():
            raise ValueError(f"{name} is missing (blank text)")
        return value
    if not isinstance(value, int | np.integer):
        refuse_missing(name, value)
    return integer(name, value, _ID_RANGE, "an integer or text")


def to_ids(name: str, values: object, names: Names | None = None) -> IdArray:
    """A column of ids. The spellings that `from_ids` needs are added to `names`."""
    if type(values) is not np.ndarray and _is_coded(values):
        # A bad value is found again below, where its place in the column is known. Arrow cannot
        # code every type.
        with contextlib.suppress(TypeError, ValueError, NotImplementedError):
            return _from_codes(name, values, names)
    items = column(name, values)
    if isinstance(items, list):
        return _from_list(name, items, names)
    if items.dtype.kind == "u":
        return flat(items, np.uint64)
    if items.dtype.kind != "i":
        raise wrong_dtype(name, items, "integers or text")
    if names is not None:
        _from_list(name, np.unique(items[items < 0]).tolist(), names)
    return flat(items, np.int64).view(np.uint64)


def from_ids(ids: IdArray, names: Names) -> NDArray[Any]:
    """The ids as the caller wrote them: as int64 if they fit, else uint64, else objects."""
    if not names:
        return ids.view(np.int64) if (ids <= np.uint64(INT64[-1])).all() else ids
    spelled = [names.get(number, number) for number in ids.tolist()]
    signed = all(not isinstance(value, str | bytes) and value < INT64.stop for value in spelled)
    return np.array(spelled, np.int64 if signed else object)


def _from_list(name: str, items: list[Any], names: Names | None) -> IdArray:
    ids = np.empty(len(items), np.uint64)
    done = _native.read_ids(items, ids, names)
    if done < len(ids):
        rest = [plain_id(f"{name}[{index}]", items[index]) for index in range(done, len(ids))]
        _native.read_ids(rest, ids[done:], names)
    return ids


def _is_coded(values: object) -> bool:
    """Whether pandas can find the distinct values without making an object of each row."""
    pandas = sys.modules.get("pandas")
    if not (pandas and isinstance(values, pandas.Series)):
        return False
    arrow_text = getattr(values.dtype, "storage", "") == "pyarrow" and values.dtype.kind in "OU"
    return arrow_text or isinstance(values.dtype, pandas.CategoricalDtype)


def _from_codes(name: str, values: Any, names: Names | None) -> IdArray:
    codes, distinct = values.factorize(use_na_sentinel=False)
    ids: IdArray = to_ids(name, distinct, names)[codes]
    return ids
