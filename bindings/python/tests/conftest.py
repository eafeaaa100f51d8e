import itertools
import os
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

ROOT = Path(__file__).resolve().parents[3]


def plain_count(lefts, rights):
    """Butterflies by the definition: pairs of common neighbours of each pair of lefts."""
    neighbours = {}
    for left, right in zip(lefts, rights, strict=True):
        neighbours.setdefault(left, set()).add(right)
    shared = (len(a & b) for a, b in itertools.combinations(neighbours.values(), 2))
    return sum(count * (count - 1) // 2 for count in shared)


def biclique(lefts, rights):
    """The complete graph, which has C(lefts, 2) * C(rights, 2) butterflies."""
    return np.repeat(np.arange(lefts), rights), np.tile(np.arange(rights), lefts)


def random_edges(count, vertices=30, seed=1):
    return tuple(np.random.default_rng(seed).integers(vertices, size=(2, count)))


def as_lists(frame):
    """The columns of any kind of frame."""
    if isinstance(frame, pa.Table):
        return frame.to_pydict()
    if isinstance(frame, pl.DataFrame):
        return frame.to_dict(as_series=False)
    return frame.to_dict("list")


@pytest.fixture(params=[pd.DataFrame, pl.DataFrame, pa.table], ids=["pandas", "polars", "arrow"])
def make_frame(request):
    """Makes each kind of frame from a dict of columns."""
    return request.param


@pytest.fixture
def data_dir():
    path = Path(os.environ.get("SGRAPP_DATA_DIR", ROOT.parent / "shared" / "data"))
    if not path.is_dir():
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop(f"no real data in {path}; set SGRAPP_DATA_DIR")
    return path
