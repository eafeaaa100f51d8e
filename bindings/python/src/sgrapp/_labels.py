"""The caller's own ids for the vertices of a graph."""

from collections.abc import Iterable, Set
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray

from sgrapp._cells import cell_ids
from sgrapp._ids import IdArray, Names, from_ids, to_ids

# In the order of sgrapp_side.
Side = Literal["left", "right"]


class Labels:
    """Turns the library's ids into the caller's, and back."""

    def __init__(self, names: tuple[Names, Names], are_nodes: bool = False) -> None:
        self._names: dict[str, Names] = {"left": names[0], "right": names[1]}
        self.are_nodes = are_nodes

    @classmethod
    def of_columns(cls, lefts: object, rights: object) -> Self:
        """The spellings in two collections of ids, which may have gaps and may be None."""
        names: tuple[Names, Names] = ({}, {})
        for name, values, found in (("lefts", lefts, names[0]), ("rights", rights, names[1])):
            if values is not None:
                cell_ids(name, list(values) if isinstance(values, Set) else values, found)
        return cls(names)

    def learn(self, names: tuple[Names, Names]) -> None:
        """Adds the spellings of ids that have none yet."""
        for (side, known), new in zip(self._names.items(), names, strict=True):
            if known:
                known.update({number: new[number] for number in new if number not in known})
            else:
                self._names[side] = new

    def spell(self, side: str, ids: IdArray) -> NDArray[Any]:
        return from_ids(ids, self._names[side])

    def find(self, side: str, labels: Iterable[Any]) -> tuple[IdArray, NDArray[Any]]:
        """The library's id for each of the caller's, and those as a column of a result."""
        if not self.are_nodes:
            names: Names = {}
            ids = to_ids("ids", labels, names)
            return ids, from_ids(ids, names)
        places = {node: place for place, node in self._names[side].items()}
        try:
            ids = np.array([places[node] for node in labels], np.uint64)
        except KeyError as error:
            raise ValueError(f"{error.args[0]!r} is not a node of the {side} side") from None
        return ids, self.spell(side, ids)
