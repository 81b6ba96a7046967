"""What every source of a table yields: raw cells, block by block."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import partial

import polars as pl

from meterlint.text import column_letters

HEAD_ROWS = 60
FAULT = "fault"
EXACT = "#"

Rows = list[list[str]]


@dataclass(frozen=True)
class Block:
    """Rows from number `first` on, not parsed until `load` is called with the places of the columns of numbers.

    The frame's columns are named by their place from 0, and hold text or numbers. Where one mixes the two, `3#` has
    those cells of `3` that are true numbers. `fault` says what is wrong with a row as a whole.
    """

    first: int
    height: int
    load: Callable[[Collection[int]], pl.DataFrame]


class Sheet(ABC):
    """`file` is safe to print. A sheet with `names` declares its header; any other has it among its rows."""

    file: str
    name: str | None = None
    names: list[str] | None = None
    rows: int | None = None
    """About how many there are, if that is known once the head is read."""
    notes: tuple[str, ...] = ()
    may_use_decimal_comma = False
    """Whether `1.250` is in doubt when no other cell shows the decimal mark."""
    is_portable = False
    """Whether the sheet and its blocks can be pickled. Only one that leaves its cells in the file should be."""

    @abstractmethod
    def head(self) -> Rows:
        """The first rows as text, all of one length."""

    @abstractmethod
    def blocks(self, skip: int, width: int, rows: int) -> Iterator[Block]:
        """All but the first `skip` rows, about `rows` at a time, with at least `width` columns."""

    def width(self, header_rows: Collection[int]) -> int | None:
        """How many cells these rows have, where rows can differ in that."""
        return None

    def merged(self) -> dict[tuple[int, int], int]:
        """The last place of each merged cell, by its row from 1 and its first place, where the format tells."""
        return {}

    @property
    def label(self) -> str:
        return f"{self.file} [{self.name}]" if self.name else self.file

    def cell(self, place: int, row: pl.Expr) -> pl.Expr:
        """How the user finds this column's cell in each row."""
        if self.names is not None:
            return pl.format("row {}", row)
        return pl.concat_str(pl.lit((f"{self.name}!" if self.name else "") + column_letters(place)), row)


def as_text(cells: pl.Series) -> pl.Series:
    """Cells as a spreadsheet shows them: 40 and not 40.0, and a day without its midnight."""
    if cells.dtype == pl.String:
        return cells
    if cells.dtype.is_float():
        return cells.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
    if cells.dtype.is_decimal():
        return cells.cast(pl.String).str.replace(r"\.0*$|(\.\d*[1-9])0+$", "$1")
    if cells.dtype == pl.Datetime:
        return cells.dt.to_string("%F %T").str.strip_suffix(" 00:00:00")
    if cells.dtype in (pl.List, pl.Array) and not cells.explode().dtype.is_nested():
        return cells.cast(pl.List(pl.String)).list.join("; ")
    if cells.dtype.is_nested() or cells.dtype in (pl.Object, pl.Binary, pl.Duration):
        return pl.Series(cells.name, [None if cell is None else str(cell) for cell in cells.to_list()], pl.String)
    return cells.cast(pl.String)


def rows_of(frame: pl.DataFrame) -> Rows:
    shown = [as_text(column).fill_null("") for column in frame if column.name.isdigit()]
    return [list(row) for row in zip(*shown, strict=True)]


def block_from_frame(frame: pl.DataFrame, first: int) -> Block:
    return Block(first, frame.height, partial(_loaded, frame))


def _loaded(frame: pl.DataFrame, numeric: Collection[int]) -> pl.DataFrame:
    return frame
