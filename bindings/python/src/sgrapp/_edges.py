"""Reads the edges of a whole graph from columns, a frame or a matrix."""

from collections.abc import Hashable

from sgrapp._batch import Batch, to_batch
from sgrapp._ids import Names
from sgrapp._kinds import kind_of_frame
from sgrapp._matrix import matrix_edges
from sgrapp._sides import doubt_sides
from sgrapp._table import NamedColumn, read_edges, select


def to_edges(
    lefts: object,
    rights: object,
    left: Hashable,
    right: Hashable,
    deletes: object = None,
    names: tuple[Names, Names] | tuple[None, None] = (None, None),
) -> Batch:
    """The arguments are those of `Graph.push_edges`. How ids were written is added to `names`."""
    has_names = left is not None or right is not None
    if rights is not None:
        if has_names:
            raise TypeError("give two columns, or a frame with left= and right=, but not both")
        if isinstance(rights, str) and kind_of_frame(lefts):
            raise TypeError("name the frame's two sides with left= and right=")
        batch = to_batch(lefts, rights, deletes=deletes, names=names)
        doubt_sides(batch, rights)
        return batch
    if not has_names and not kind_of_frame(lefts):
        return to_batch(*matrix_edges(lefts), deletes=deletes, names=names)
    if isinstance(deletes, str):
        return read_edges(select(lefts, left=left, right=right, deletes=deletes), names)[0]
    columns = select(lefts, left=left, right=right)
    if deletes is not None:
        columns["deletes"] = NamedColumn("deletes", deletes)
    return read_edges(columns, names)[0]
