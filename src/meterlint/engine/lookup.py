"""Reads a standard's tables, on and between their rows."""

import math
from dataclasses import replace
from functools import cached_property, lru_cache, partial, reduce
from itertools import pairwise
from typing import cast

import polars as pl

from meterlint.engine.functions import FUNCTIONS, TOLERANCE
from meterlint.engine.logic import (
    FALSE,
    NULL,
    ZERO,
    collapse_constant,
    magnitude,
    mask_to_counts,
    nulls,
    only,
    surely,
    where,
)
from meterlint.engine.table_layout import Layout, layout_of
from meterlint.engine.values import Value, apply_strictly
from meterlint.fleet import CODED
from meterlint.rulebook.tables import Table

_NAN = pl.Series([math.nan])


@lru_cache(maxsize=4096)
def _numbers(*cells: float | None) -> pl.Series:
    return pl.Series(cells, dtype=pl.Float64)


def position(keys: pl.Series, axis: tuple[float, ...], extends: tuple[str, ...]) -> pl.Series:
    """Where each key falls along the axis: 1.5 is half-way from the second row to the third, and null is outside."""
    keys = (
        keys.clip(axis[0] if "below" in extends else None, axis[-1] if "above" in extends else None)
        if extends
        else keys
    )
    nudged = keys * (1 + TOLERANCE)
    passed = sum((mask_to_counts(nudged >= _numbers(point)) for point in axis[1:]), mask_to_counts(FALSE))
    beyond = keys - _numbers(*axis)[passed]
    part = beyond / _numbers(*(high - low for low, high in pairwise(axis)), None)[passed]
    on_a_row = surely(collapse_constant(magnitude(beyond) <= keys * TOLERANCE))
    return passed.cast(pl.Float64) + where(on_a_row, ZERO, only(part > 0, part)).cast(pl.Float64)


class Lookup:
    """A table at one column of row keys."""

    def __init__(self, table: Table, row: Value, stricter: bool) -> None:
        self.table, self.row, self.width = table, row, 2 * len(table.text.rows)
        between = table.text.between
        self.between = ("larger" if stricter else "linear") if between == "chosen" else between

    def __call__(self, band: str, column: Value) -> Value:
        if column.data is NULL or self.row.data is NULL:
            return apply_strictly(lambda *_: NULL, column, self.row)
        layout = layout_of(self.table, band, self.between)
        return apply_strictly(partial(self._grid if self.table.across else self._named, layout), column, *self._steps)

    @cached_property
    def _steps(self) -> tuple[Value, Value]:
        """Each key's step in a column, and the part of the way to the next row. The last step never has a value."""
        keys, height = self.row.data, len(self.table.text.rows)
        if self.table.rows is None:
            places = _places_among((*self.table.text.rows,), keys)
            keys = only(places > 0, places.cast(pl.Float64) - 1)
        above, below, part = _either_side(where(nulls(keys), _numbers(height - 0.5), keys))
        return replace(self.row, data=above + below), Value(part, self.row.rows)

    def _named(self, layout: Layout, names: pl.Series, step: pl.Series, part: pl.Series) -> pl.Series:
        return self._read(layout, _places_among(layout.names, names), step, part)

    def _grid(self, layout: Layout, across: pl.Series, step: pl.Series, part: pl.Series) -> pl.Series:
        *edges, along = _either_side(across)
        left, right = (self._read(layout, edge + 1, step, part) for edge in edges)
        if self.between == "linear":
            return left + (right - left) * along
        return FUNCTIONS["max" if self.between == "larger" else "min"](left, right)

    def _read(self, layout: Layout, places: pl.Series, step: pl.Series, part: pl.Series) -> pl.Series:
        at, depth = places * self.width + step, layout.depths[cast(int, places.max() or 0)]
        read = (values[at] + slopes[at] * part for values, slopes in layout.layers[:depth])
        # To Polars NaN is the greatest number, and equal to itself.
        data = reduce(lambda a, b: a.zip_with(a >= b, b), read)
        data = data if layout.signs is None else data * layout.signs[at]
        return only(data != _NAN, data).cast(pl.Float64) if math.isnan(data.sum()) else data


def _places_among(known: tuple[str, ...], names: pl.Series) -> pl.Series:
    """The place of each name, counted from 1. It is 0 for any other."""
    if len(names) == 1:
        return _counts(len(known)).new_from_index(known.index(names[0]) + 1 if names[0] in known else 0, 1)
    codes, own = names.cast(CODED).to_physical(), _coded(known)[1]
    spare = max(cast(int, column.max() or 0) for column in (codes, own)) + 1
    places = mask_to_counts(FALSE).new_from_index(0, spare + 1).scatter(own, _counts(len(known))[1:])
    return places[codes.fill_null(spare) if codes.null_count() else codes]


@lru_cache(maxsize=1024)
def _coded(names: tuple[str, ...]) -> tuple[pl.Series, pl.Series]:
    """The names and their codes, which hold only while the names are kept."""
    coded = pl.Series(names, dtype=CODED)
    return coded, coded.to_physical()


@lru_cache(maxsize=1024)
def _counts(last: int) -> pl.Series:
    return pl.Series(range(last + 1), dtype=pl.UInt32)


def _either_side(positions: pl.Series) -> tuple[pl.Series, pl.Series, pl.Series]:
    """The whole positions on each side, which are one and the same on a row, and the part of the way between."""
    before = positions.cast(pl.UInt32, wrap_numerical=True)
    part = positions - before.cast(pl.Float64)
    return before, before + mask_to_counts(part > ZERO), part
