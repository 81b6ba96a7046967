"""Reads a standard's tables, on and between their rows."""

import polars as pl

from meterlint.engine.functions import FUNCTIONS, TOLERANCE
from meterlint.engine.logic import NULL, spread
from meterlint.engine.values import Value, computed, value_of
from meterlint.rulebook.tables import Table


def position(keys: pl.Series, axis: tuple[float, ...], extends: tuple[str, ...]) -> pl.Series:
    """Where each key falls along the axis: 1.5 is half-way from the second row to the third, and null is outside."""
    points = pl.Series(axis)
    key = pl.col("key").clip(axis[0] if "below" in extends else None, axis[-1] if "above" in extends else None)
    frame = keys.to_frame("key").select(key)
    passed = points.search_sorted(frame["key"] * (1 + TOLERANCE), "right").clip(1, len(axis)) - 1
    low, high = pl.lit(points[passed]), pl.lit(points[(passed + 1).clip(0, len(axis) - 1)])
    key = pl.col("key")
    return frame.select(
        pl.when((key - low).abs() <= TOLERANCE * low)
        .then(pl.lit(passed))
        .when((low < key) & (key < high))
        .then(pl.lit(passed) + (key - low) / (high - low))
    ).to_series()


def look_up(table: Table, band: str, column: Value, row: Value, stricter: bool) -> Value:
    between = table.text.between
    reader = _Reader(table, band, ("larger" if stricter else "linear") if between == "chosen" else between)
    if table.across:
        return computed(reader.grid, column, row)
    if column.data is NULL or row.data is NULL or len(column.data) == 1:
        return computed(lambda names, keys: reader.named(names[0], keys), column, row)
    # Each column that occurs is read once per meter, however many fittings take it.
    names = column.data.drop_nulls().unique().sort().to_list()
    height = len(row.data)
    stack = pl.concat([spread(reader.named(name, row.data).cast(pl.Float64), height) for name in names])
    offsets = value_of(pl.int_range(height, dtype=pl.UInt32, eager=True), row.rows, row.gaps)
    starts = {name: index * height for index, name in enumerate(names)}
    return computed(lambda own, at: stack[own.replace_strict(starts, return_dtype=pl.UInt32) + at], column, offsets)


class _Reader:
    def __init__(self, table: Table, band: str, between: str) -> None:
        self.table = table
        self.cells = table.cells[band]
        self.between = between

    def named(self, name: str, row: pl.Series) -> pl.Series:
        if group := self.table.groups.get(name):
            members = [self.named(member, row) for member in group.longest + group.shortest]
            return FUNCTIONS["max" if group.longest else "min"](*members)
        if name not in self.cells:
            return NULL
        if self.table.rows is None:
            return row.replace_strict([*self.table.text.rows], self.cells[name], default=None, return_dtype=pl.Float64)
        return self._down(pl.Series(self.cells[name], dtype=pl.Float64), row)

    def grid(self, column: pl.Series, row: pl.Series) -> pl.Series:
        cells = pl.Series([cell for cells in self.cells.values() for cell in cells], dtype=pl.Float64)
        height = len(self.table.text.rows)
        left, right = (self._down(cells, row + edge * height) for edge in (column.floor(), column.ceil()))
        return self._blend(left, right, column)

    def _down(self, cells: pl.Series, row: pl.Series) -> pl.Series:
        return self._blend(cells[row.cast(pl.UInt32)], cells[row.ceil().cast(pl.UInt32)], row)

    def _blend(self, first: pl.Series, second: pl.Series, at: pl.Series) -> pl.Series:
        if self.between == "linear":
            return first + (second - first) * (at - at.floor())
        return FUNCTIONS["max" if self.between == "larger" else "min"](first, second).cast(pl.Float64)
