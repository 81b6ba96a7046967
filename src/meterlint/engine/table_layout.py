"""Lays a table out so that any cell, or any value between two, is read with one index."""

import math
from functools import lru_cache
from operator import ge, le
from typing import NamedTuple

import polars as pl

from meterlint.rulebook.tables import Table


class Layout(NamedTuple):
    """Each of the `names` has two steps for each row: on it, and between it and the next. Blank steps come first.

    A step has a value and a slope. NaN stands for no value, since nulls make a column slow to pick from.
    A group takes the greatest of its first few `layers`, as many as its `depths` say, times its sign.
    """

    names: tuple[str, ...]
    layers: list[tuple[pl.Series, pl.Series]]
    depths: list[int]
    signs: pl.Series | None


@lru_cache(maxsize=1024)
def layout_of(table: Table, band: str, between: str) -> Layout:
    """The deepest groups come last, so that the greatest index tells how many layers to read."""
    members = {name: [name] for name in table.text.columns} | {
        name: _contenders(table, band, name) for name in table.groups
    }
    names = sorted(members, key=lambda name: len(members[name]))
    signs = [-1.0 if name in table.groups and table.groups[name].shortest else 1.0 for name in names]
    steps = {name: _steps(cells, between) for name, cells in table.cells[band].items()}
    blank, layers = _steps([None] * len(table.text.rows), between), []
    for depth in range(len(members[names[-1]])):
        chosen = (steps[members[name][depth % len(members[name])]] for name in names)
        signed = [(sign * a, sign * b) for sign, column in zip(signs, chosen, strict=True) for a, b in column]
        values, slopes = map(pl.Series, zip(*blank, *signed, strict=True))
        layers.append((values, slopes))
    each_sign = pl.Series([sign for sign in (1.0, *signs) for _ in blank]) if min(signs) < 0 else None
    return Layout((*names,), layers, [1, *(len(members[name]) for name in names)], each_sign)


def _steps(cells: list[float | None], between: str) -> list[tuple[float, float]]:
    steps = []
    for cell, following in zip(cells, [*cells[1:], None], strict=True):
        steps.append((math.nan if cell is None else cell, 0.0))
        if cell is None or following is None:
            steps.append((math.nan, 0.0))
        elif between == "linear":
            steps.append((cell, following - cell))
        else:
            steps.append(((max if between == "larger" else min)(cell, following), 0.0))
    return steps


def _contenders(table: Table, band: str, group_name: str) -> list[str]:
    """The columns of a group, less those that another beats in every row and that so need not be read.

    An empty cell leaves the group with no value, so it beats any other.
    """
    group, cells = table.groups[group_name], table.cells[band]
    kept, beats = group.longest + group.shortest, ge if group.longest else le
    for name in [*kept]:
        rivals = (zip(cells[other], cells[name], strict=True) for other in kept if other != name)
        if any(all(a is None or (b is not None and beats(a, b)) for a, b in pairs) for pairs in rivals):
            kept.remove(name)
    return kept
