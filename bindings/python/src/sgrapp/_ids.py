"""Ids: from the caller's integers and text to the library's numbers, and back."""

import contextlib
import sys
from collections.abc import Callable, Iterable
from typing import Any, SupportsIndex
from uuid import UUID

import numpy as np
from numpy.typing import NDArray

from sgrapp import _native
from sgrapp._arrow_text import arrow_text_ids
from sgrapp._columns import column, flat, refuse_any_missing, refuse_missing, wrong_dtype
from sgrapp._options import INT64, UINT32, UINT64, integer

Id = SupportsIndex | str | bytes | UUID
Ids = Iterable[Id]
IdArray = NDArray[np.uint64]
# How the caller wrote each id that was text, a UUID or negative.
Names = dict[int, Any]

_ID_RANGE = range(INT64.start, UINT64.stop)
BLANK_ID = _native.text_id("")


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
    """One id as the native module reads it. A UUID is its text, as it would be in a file."""
    if isinstance(value, UUID):
        return str(value)
    if isinstance(value, str | bytes):
        if not (value.encode() if isinstance(value, str) else value).strip():
            raise ValueError(f"{name} is missing (blank text)")
        return value
    if not isinstance(value, int | np.integer):
        refuse_missing(name, value)
    return integer(name, value, _ID_RANGE, "an integer or text")


def to_ids(name: str, values: object, names: Names | None = None) -> IdArray:
    """A column of ids. The spellings that `from_ids` needs are added to `names`."""
    if type(values) not in (np.ndarray, list):
        ids = arrow_text_ids(name, values, names)
        if ids is not None:
            refuse_any_missing(name, ids == BLANK_ID)
            return ids
        if _is_categorical(values):
            # A bad value is found again below, where its place in the column is known.
            with contextlib.suppress(TypeError, ValueError):
                return _from_codes(name, values, names)
    items = column(name, values)
    if isinstance(items, list):
        return from_list(items, names, lambda index, item: plain_id(f"{name}[{index}]", item))
    if items.dtype.kind == "u":
        return flat(items, np.uint64)
    if items.dtype.kind != "i":
        raise wrong_dtype(name, items, "integers or text")
    if names is not None:
        for negative in np.unique(items[items < 0]).tolist():
            names.setdefault(negative + UINT64.stop, negative)
    return flat(items, np.int64).view(np.uint64)


def from_ids(ids: IdArray, names: Names) -> NDArray[Any]:
    """The ids as the caller wrote them: as int64 if they fit, else uint64, else objects."""
    if not names:
        return ids.view(np.int64) if (ids <= np.uint64(INT64[-1])).all() else ids
    spelled = [names.get(number, number) for number in ids.tolist()]
    # With no rows, any name shows whether the ids are integers.
    signed = all(map(_fits_int64, spelled or [next(iter(names.values()))]))
    return np.fromiter(spelled, np.int64 if signed else object, len(spelled))


def from_list(
    items: list[Any], names: Names | None, plain: Callable[[int, object], int | str | bytes]
) -> IdArray:
    """The ids in a list. `plain` converts or refuses the item at an index, as `plain_id` does."""
    ids = np.empty(len(items), np.uint64)
    done = _native.read_ids(items, ids, names)
    if done == len(ids):
        return ids
    rest = [plain(index, items[index]) for index in range(done, len(ids))]
    if names is not None:
        for item, text in zip(items[done:], rest, strict=True):
            if isinstance(item, UUID):
                names.setdefault(text_id(str(text)), item)
    _native.read_ids(rest, ids[done:], names)
    return ids


def _fits_int64(value: object) -> bool:
    return isinstance(value, int | np.integer) and type(value) is not bool and int(value) in INT64


def _is_categorical(values: object) -> bool:
    pandas = sys.modules.get("pandas")
    if not (pandas and isinstance(values, pandas.Series)):
        return False
    return isinstance(values.dtype, pandas.CategoricalDtype)


def _from_codes(name: str, values: Any, names: Names | None) -> IdArray:
    codes, distinct = values.factorize(use_na_sentinel=False)
    ids: IdArray = to_ids(name, distinct, names)[codes]
    return ids
