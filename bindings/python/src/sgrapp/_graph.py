"""Exact counts of a whole graph."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, Literal, NoReturn, get_args

import numpy as np
from numpy.typing import NDArray

from sgrapp import _native
from sgrapp._batch import Deletes
from sgrapp._edges import to_edges
from sgrapp._handle import HandleOwner
from sgrapp._ids import IdArray, Ids, Names
from sgrapp._kinds import Frame
from sgrapp._labels import Labels
from sgrapp._networkx import is_network, read_network
from sgrapp._options import Kernel, choice, integer, native_options
from sgrapp._results import Stats
from sgrapp._warnings import warn

# The sides are in the order of sgrapp_side.
Per = Literal["left", "right", "edge"]
# A column of left ids, or else a whole graph: a frame, a matrix or a NetworkX graph.
Source = Ids | Frame
# A native function that fills a table with the top rows for a `Per`, and gives how many there are.
_Ranking = Callable[[Any, int, IdArray], int]


def count_butterflies(
    lefts: Source, rights: Ids | None = None, *, left: Hashable = None, right: Hashable = None
) -> int:
    """The exact number of butterflies among some edges. Repeats add nothing.

    The edges come in one of four forms:

        count_butterflies(users, films)                        # two columns of ids
        count_butterflies(ratings, left="user", right="film")  # a frame, read as `count` reads it
        count_butterflies(matrix)                              # SciPy sparse, or NumPy
        count_butterflies(network)                             # a bipartite NetworkX graph

    A matrix's rows are the left side, and its entries other than zero are the edges.
    """
    if _is_network_alone(lefts, rights, left, right):
        batch = read_network(lefts).batch
    else:
        batch = to_edges(lefts, rights, left, right)
    return _native.count_butterflies(batch.lefts, batch.rights)


class Graph(HandleOwner):
    """A whole graph, held in memory. Threads may share one.

    Results have the caller's own ids: text as it was first written, a matrix's row and column
    numbers, or the nodes of a NetworkX graph.

    Args:
        lefts, rights, left, right: Its first edges, as for `count_butterflies`. A NetworkX graph's
            left side has `bipartite=0`. With no such attribute, it is the sources if no node is a
            target too, and otherwise the side of each component's first node.
        threads, kernel: As for `Counter`.
    """

    def __init__(
        self,
        lefts: Source | None = None,
        rights: Ids | None = None,
        *,
        left: Hashable = None,
        right: Hashable = None,
        threads: int = 1,
        kernel: Kernel = "best",
    ) -> None:
        super().__init__(_native.graph_create(native_options(threads=threads, kernel=kernel)))
        self._labels = Labels(({}, {}))
        if _is_network_alone(lefts, rights, left, right):
            self._take_network(lefts)
        elif lefts is not None:
            self.push_edges(lefts, rights, left=left, right=right)
        elif rights is not None:
            raise TypeError("rights were given without lefts")
        elif left is not None or right is not None:
            raise TypeError("left and right name columns, but no frame was given")

    def push_edges(
        self,
        lefts: Source,
        rights: Ids | None = None,
        *,
        left: Hashable = None,
        right: Hashable = None,
        deletes: Deletes | str | None = None,
    ) -> None:
        """Takes all of a batch in order, or none: inserts, or deletes where `deletes` is true.

        With a frame, `deletes` may be the name of a column.
        """
        if self._labels.are_nodes or is_network(lefts):
            raise TypeError(
                "a NetworkX graph is taken whole, since a new edge could change its sides; change "
                "that graph and make a new Graph of it"
            )
        names: tuple[Names, Names] = ({}, {})
        batch = to_edges(lefts, rights, left, right, deletes, names)
        with self._lock:
            _native.graph_push(self._handle, batch.lefts, batch.rights, batch.deletes)
            self._labels.learn(names)

    def stats(self) -> Stats:
        """Counts the graph."""
        with self._lock:
            return _native.graph_stats(self._handle)

    def support(
        self, per: Per, *, top: int | None = None, ids: Iterable[Any] | None = None
    ) -> dict[str, NDArray[Any]]:
        """The butterflies that each "left" vertex, "right" vertex or "edge" is in, largest first.

        The result is the columns "left" or "right" or both, then "butterflies", ready for
        `pandas.DataFrame`. `top` keeps only that many rows.

        With `ids`, the rows are those vertices in that order, with 0 for one that has no edge. So
        `ids=range(matrix.shape[0])` follows the rows of a matrix.
        """
        choice("per", per, Per)
        return self._ranked(_native.graph_support, per, ["butterflies"], top, ids)

    def close(self) -> None:
        with self._lock:
            super().close()
            self._labels = Labels(({}, {}))

    def __reduce__(self) -> NoReturn:
        raise TypeError('a Graph has no saved form; Counter("exact") has')

    def _take_network(self, graph: object) -> None:
        network = read_network(graph)
        if network.is_guessed:
            warn(
                "the graph is not connected, and some nodes have no `bipartite` attribute, so the "
                "left side is a guess in each component. Counts are right, but a side may mix two "
                "kinds of node. Set the attribute to 0 or 1."
            )
        _native.graph_push(self._handle, network.batch.lefts, network.batch.rights, None)
        self._labels = Labels(network.nodes, are_nodes=True)

    def _ranked(
        self,
        ranking: _Ranking,
        per: Per,
        figures: list[str],
        top: int | None,
        ids: Iterable[Any] | None = None,
    ) -> dict[str, NDArray[Any]]:
        """The columns of ids, and then those of the figures, whose cells are read as int64."""
        code = get_args(Per).index(per)
        sides = ["left", "right"] if per == "edge" else [per]
        if ids is not None and (per == "edge" or top is not None):
            raise ValueError('ids chooses vertices, so it cannot go with top or with per="edge"')
        with self._lock:
            rows = ranking(self._handle, code, np.empty(0, np.uint64))
            if top is not None:
                rows = min(rows, integer("top", top))
            table = np.empty((len(sides) + len(figures), rows), np.uint64)
            ranking(self._handle, code, table)
            if ids is None:
                columns = {side: self._labels.spell(side, table[i]) for i, side in enumerate(sides)}
            else:
                wanted, spelled = self._labels.find(per, ids)
                table = _rows_of(table, wanted)
                columns = {per: spelled}
        return columns | dict(zip(figures, table[len(sides) :].view(np.int64), strict=True))


def _is_network_alone(lefts: object, *others: object) -> bool:
    if is_network(lefts) and any(other is not None for other in others):
        raise TypeError("a NetworkX graph has its own sides, so it takes no rights, left or right")
    return is_network(lefts)


def _rows_of(table: IdArray, ids: IdArray) -> IdArray:
    """The rows of a table whose first column is ids, for these ids. An absent one has zeros."""
    chosen = np.zeros((len(table), len(ids)), np.uint64)
    present = np.isin(ids, table[0])
    order = np.argsort(table[0])
    chosen[:, present] = table[:, order[np.searchsorted(table[0], ids[present], sorter=order)]]
    return chosen
