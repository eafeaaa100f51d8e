"""Exact counts of a whole graph."""

from typing import Any, Literal, NoReturn, get_args

import numpy as np
from numpy.typing import NDArray

from sgrapp import _native
from sgrapp._batch import Deletes, to_batch
from sgrapp._handle import HandleOwner
from sgrapp._ids import Ids, Names, from_ids
from sgrapp._options import Kernel, choice, integer, native_options
from sgrapp._results import Stats
from sgrapp._sparse import SparseMatrix, matrix_edges

# The sides are in the order of sgrapp_side.
Per = Literal["left", "right", "edge"]


def count_butterflies(lefts: Ids | SparseMatrix, rights: Ids | None = None) -> int:
    """The exact number of butterflies among some edges. Repeats add nothing.

    Give two columns of ids, or one SciPy sparse matrix, whose rows are the left side and whose
    entries other than zero are the edges.
    """
    batch = to_batch(*_edges(lefts, rights))
    return _native.count_butterflies(batch.lefts, batch.rights)


class Graph(HandleOwner):
    """A whole graph, held in memory. Threads may share one.

    Args:
        lefts, rights: Its first edges, as for `count_butterflies`.
        threads, kernel: As for `Counter`.
    """

    def __init__(
        self,
        lefts: Ids | SparseMatrix | None = None,
        rights: Ids | None = None,
        *,
        threads: int = 1,
        kernel: Kernel = "best",
    ) -> None:
        super().__init__(_native.graph_create(native_options(threads=threads, kernel=kernel)))
        self._names: dict[str, Names] = {"left": {}, "right": {}}
        if lefts is not None:
            self.push_edges(lefts, rights)
        elif rights is not None:
            raise TypeError("rights were given without lefts")

    def push_edges(
        self,
        lefts: Ids | SparseMatrix,
        rights: Ids | None = None,
        *,
        deletes: Deletes | None = None,
    ) -> None:
        """Takes all of a batch in order, or none: inserts, or deletes where `deletes` is true."""
        names: tuple[Names, Names] = ({}, {})
        batch = to_batch(*_edges(lefts, rights), deletes=deletes, names=names)
        with self._lock:
            _native.graph_push(self._handle, batch.lefts, batch.rights, batch.deletes)
            for known, new in zip(self._names.values(), names, strict=True):
                known.update({number: new[number] for number in new if number not in known})

    def stats(self) -> Stats:
        """Counts the graph."""
        with self._lock:
            return _native.graph_stats(self._handle)

    def support(self, per: Per, *, top: int | None = None) -> dict[str, NDArray[Any]]:
        """The butterflies that each "left" vertex, "right" vertex or "edge" is in, largest first.

        The result is the columns "left" or "right" or both, then "butterflies", ready for
        `pandas.DataFrame`. Each id is as it was first written. `top` keeps only that many rows.
        """
        code = get_args(Per).index(choice("per", per, Per))
        sides = ["left", "right"] if per == "edge" else [per]
        with self._lock:
            rows = _native.graph_support(self._handle, code, np.empty(0, np.uint64))
            if top is not None:
                rows = min(rows, integer("top", top))
            table = np.empty((len(sides) + 1, rows), np.uint64)
            _native.graph_support(self._handle, code, table)
            ids = {side: from_ids(table[i], self._names[side]) for i, side in enumerate(sides)}
        return ids | {"butterflies": table[-1].view(np.int64)}

    def close(self) -> None:
        with self._lock:
            super().close()
            self._names = {}

    def __reduce__(self) -> NoReturn:
        raise TypeError('a Graph has no saved form; Counter("exact") has')


def _edges(lefts: object, rights: object) -> tuple[object, object]:
    return matrix_edges(lefts) if rights is None else (lefts, rights)
