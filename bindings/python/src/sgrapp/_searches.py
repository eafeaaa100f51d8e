"""Searches a graph for pairs or groups, and reads what was found as columns.

The graph holds only its latest search, so the caller keeps its lock from the start to the end.
"""

import dataclasses
from typing import Literal, get_args

import numpy as np

from sgrapp import _native
from sgrapp._kinds import Lists, Result
from sgrapp._labels import Labels, Side
from sgrapp._options import UINT64, choice, integer, real
from sgrapp._results import Group

Rank = Literal["shared", "jaccard", "cosine"]

# The `top` that asks the library for every pair or group.
_ALL = UINT64[-1]
# The command has the same default.
_DEFAULT_PAIRS = 20


def pair_columns(
    graph: "_native.Handle | None",
    labels: Labels,
    per: Side,
    rank: Rank,
    top: int | None,
    min_shared: int | None,
) -> dict[str, Result]:
    side = get_args(Side).index(choice("per", per, Side))
    if top is None:
        top = _DEFAULT_PAIRS if min_shared is None else _ALL
    min_shared = 1 if min_shared is None else integer("min_shared", min_shared)
    count = _native.find_pairs(
        graph, side, choice("rank", rank, Rank), min_shared, integer("top", top)
    )
    table = np.empty((5, count), np.uint64)
    _native.get_pairs(graph, table)
    # The two columns of ids are spelled together, so that they have one type.
    ids = labels.spell(per, table[:2].ravel())
    shared = table[2].view(np.int64)
    return {
        "first": ids[:count],
        "second": ids[count:],
        "shared": shared,
        "butterflies": shared * (shared - 1) // 2,
        "jaccard": table[3].view(np.float64),
        "cosine": table[4].view(np.float64),
    }


def group_columns(
    graph: "_native.Handle | None", labels: Labels, top: int | None, rules: dict[str, float | None]
) -> dict[str, Result]:
    """A rule that is None has the library's default."""
    top = _ALL if top is None else integer("top", top)
    count = _native.find_groups(graph, _native_rules(rules), top)
    groups = [_native.get_group(graph, index) for index in range(count)]
    columns: dict[str, Result] = {}
    for code, side in enumerate(get_args(Side)):
        offsets = np.cumsum([0, *(getattr(group, f"{side}_vertices") for group in groups)])
        ids = np.empty(offsets[-1], np.uint64)
        for index in range(count):
            _native.get_group_ids(graph, index, code, ids[offsets[index] : offsets[index + 1]])
        columns[side] = Lists(labels.spell(side, ids), offsets)
    for field in dataclasses.fields(Group):
        figures = [getattr(group, field.name) for group in groups]
        columns[field.name] = np.array(figures, np.int64 if field.type is int else np.float64)
    return columns


def _native_rules(given: dict[str, float | None]) -> tuple[float, ...]:
    defaults = _native.default_group_rules()
    rules: list[float] = []
    for field in dataclasses.fields(defaults):
        value = given[field.name]
        if value is None:
            value = getattr(defaults, field.name)
        rules.append(integer(field.name, value) if field.type is int else real(field.name, value))
    return tuple(rules)
