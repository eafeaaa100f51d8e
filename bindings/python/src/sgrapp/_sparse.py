"""Reads a SciPy sparse matrix as edges. SciPy is looked up, never imported, as pandas is."""

import sys
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from sgrapp._options import wrong_type


class SparseMatrix(Protocol):
    """Any SciPy sparse matrix or array."""

    def tocoo(self) -> Any: ...


def matrix_edges(matrix: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    """The row and the column of each entry that is not zero. `matrix` is left as it was."""
    sparse = sys.modules.get("scipy.sparse")
    if not (sparse and sparse.issparse(matrix)):
        raise wrong_type("without rights, lefts", matrix, "a SciPy sparse matrix")
    if matrix.ndim != 2:
        raise ValueError(f"the matrix must have two dimensions, not {matrix.ndim}")
    entries = matrix.tocoo()
    if entries.dtype.kind == "c" or (entries.data < 0).any():
        # Duplicates may cancel. They are added in a wide type, where they do not wrap round to 0.
        wide = entries.data.astype(np.result_type(entries.dtype, np.int64))
        entries = sparse.coo_array((wide, (entries.row, entries.col)), entries.shape, copy=True)
        entries.sum_duplicates()
    missing = np.isnan(entries.data)
    if missing.any():
        place = f"{entries.row[missing][0]}, {entries.col[missing][0]}"
        raise ValueError(f"the matrix has a missing value (nan) at [{place}]")
    present = entries.data != 0
    return entries.row[present], entries.col[present]
