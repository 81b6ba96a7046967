"""Reads a standard's tables, on and between their rows."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import pairwise
from operator import ge, le

import polars as pl

from meterlint.engine.functions import FUNCTIONS, TOLERANCE
from meterlint.engine.logic import (
    FALSE,
    NULL,
    ZERO,
    Codes,
    codes_of,
    collapse_constant,
    equal_to,
    mask_to_counts,
    only,
    surely,
    where,
)
from meterlint.engine.values import Value, align_values, apply_strictly, join_gaps, value_of
from meterlint.rulebook.tables import Table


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
    on_a_row = surely(collapse_constant(beyond.abs() <= keys * TOLERANCE))
    return passed.cast(pl.Float64) + where(on_a_row, ZERO, only(part > 0, part)).cast(pl.Float64)


class Lookup:
    """One band of a table at one column of row keys. Each of the table's columns is read there at most once."""

    def __init__(self, table: Table, band: str, row: Value, stricter: bool) -> None:
        self.table, self.band, self.cells, self.row = table, band, table.cells[band], row
        between = table.text.between
        self.between = ("larger" if stricter else "linear") if between == "chosen" else between
        self._read: dict[str, pl.Series] = {}

    def __call__(self, column: Value, coded: Callable[[], Codes]) -> Value:
        row = self.row
        if self.table.across:
            return apply_strictly(self._grid, column, row)
        if column.data is NULL or row.data is NULL:
            return apply_strictly(lambda *_: NULL, column, row)
        if len(column.data) == 1:
            return value_of(collapse_constant(self._named(column.data[0])), row.rows, row.gaps)
        names, codes = coded()
        groups = {code: name for code, name in enumerate(names) if name in self.table.groups}
        # A group is read once per meter, however many fittings take it.
        rows, (column, row, *grouped) = align_values(
            replace(column, data=codes), row, *(value_of(self._named(name), row.rows, {}) for name in groups.values())
        )
        data = self._each_in_its_column(names, column.data, row.data)
        for code, value in zip(groups, grouped, strict=True):
            data = where(equal_to(column.data, code), value.data, data)
        return value_of(collapse_constant(data), rows, join_gaps(column.gaps, row.gaps))

    def _each_in_its_column(self, names: list[str], codes: pl.Series, keys: pl.Series) -> pl.Series:
        height = len(self.table.text.rows)
        # What stands in for a group is never used; nulls would slow the reading.
        blanks = {name: [0.0 if name in self.table.groups else None] * height for name in names}
        cells = _numbers(*(cell for name in names for cell in self.cells.get(name, blanks[name])))
        (above, below, part), start = self._rows_for(keys), codes * height
        return self._blend(cells[start + above], cells[start + below], part)

    def _named(self, name: str) -> pl.Series:
        if name not in self._read:
            self._read[name] = self._column(name)
        return self._read[name]

    def _column(self, name: str) -> pl.Series:
        if group := self.table.groups.get(name):
            return FUNCTIONS["max" if group.longest else "min"](
                *map(self._named, _contenders(self.table, self.band, name))
            )
        if name not in self.cells:
            return NULL
        cells, (above, below, part) = _numbers(*self.cells[name]), self._neighbours
        return cells[above] if above is below else self._blend(cells[above], cells[below], part)

    @cached_property
    def _neighbours(self) -> tuple[pl.Series, pl.Series, pl.Series]:
        return self._rows_for(self.row.data)

    def _rows_for(self, keys: pl.Series) -> tuple[pl.Series, pl.Series, pl.Series]:
        if self.table.rows is not None:
            return _either_side(keys)
        names, codes = codes_of(keys)
        places = {key: place for place, key in enumerate(self.table.text.rows)}
        at = pl.Series([places.get(key) for key in names], dtype=pl.UInt32)[codes]
        return at, at, ZERO

    def _grid(self, column: pl.Series, row: pl.Series) -> pl.Series:
        cells = _numbers(*(cell for cells in self.cells.values() for cell in cells))
        (above, below, down), (*edges, across) = _either_side(row), _either_side(column)
        starts = (edge * len(self.table.text.rows) for edge in edges)
        left, right = (self._blend(cells[start + above], cells[start + below], down) for start in starts)
        return self._blend(left, right, across)

    def _blend(self, first: pl.Series, second: pl.Series, part: pl.Series) -> pl.Series:
        if self.between == "linear":
            return first + (second - first) * part
        return FUNCTIONS["max" if self.between == "larger" else "min"](first, second).cast(pl.Float64)


@lru_cache(maxsize=1024)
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


def _either_side(positions: pl.Series) -> tuple[pl.Series, pl.Series, pl.Series]:
    """The whole positions on each side, which are one and the same on a row, and the part of the way between."""
    before = positions.cast(pl.UInt32, wrap_numerical=True)
    part = positions - before.cast(pl.Float64)
    return before, before + mask_to_counts(part > 0), part
