"""Tables that declare their columns: Polars and pandas frames, and Parquet files."""

import datetime
from collections.abc import Iterator, Sequence
from decimal import Decimal
from numbers import Real
from typing import Any

import polars as pl

from meterlint.documents.files import File, NamedBytes
from meterlint.errors import InputError, Problem
from meterlint.readers.tables.formats.sheet import (
    EXACT,
    FAULT,
    HEAD_ROWS,
    Block,
    Rows,
    Sheet,
    block_from_frame,
    rows_of,
)
from meterlint.readers.tables.kinds import TableOptions


class Frame(Sheet):
    def __init__(self, frame: pl.LazyFrame, file: str, names: list[str] | None = None) -> None:
        self.file = file
        if names is None:
            names = frame.collect_schema().names()
            frame = frame.select(pl.nth(place).alias(str(place)) for place in range(len(names)))
        self.frame, self.names = frame, names

    def head(self) -> Rows:
        head = rows_of(self._slice(0, HEAD_ROWS))
        self.rows = self.frame.select(pl.len()).collect().item()
        return head

    def blocks(self, skip: int, width: int, rows: int) -> Iterator[Block]:
        while (frame := self._slice(skip, rows)).height:
            yield block_from_frame(frame, skip + 1)
            skip += rows

    def _slice(self, start: int, rows: int) -> pl.DataFrame:
        try:
            return self.frame.slice(start, rows).collect()
        except (pl.exceptions.PolarsError, OSError) as error:
            raise _unreadable(self.file, error) from None


class ParquetFile(Frame):
    is_portable = True


def open_parquet(path: File, options: TableOptions) -> list[Frame]:
    try:
        source = path.content if isinstance(path, NamedBytes) else path.resolve()
        return [ParquetFile(pl.scan_parquet(source, glob=False, hive_partitioning=False), str(path))]
    except (pl.exceptions.PolarsError, OSError) as error:
        raise _unreadable(str(path), error) from None


def open_frame(frame: Any, options: TableOptions) -> list[Frame]:
    if isinstance(frame, pl.DataFrame | pl.LazyFrame):
        # A lazy query is run once: its order may differ from one slice to the next.
        return [Frame(frame.lazy().collect().lazy(), "frame")]
    if hasattr(frame, "iloc") and hasattr(frame, "columns"):
        return [_from_pandas(frame)]
    raise TypeError(f"meterlint cannot check a {type(frame).__name__}")


def _from_pandas(frame: Any) -> Frame:
    """Goes through Python's own values, since Polars converts text columns only with PyArrow."""
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    columns = []
    for place in range(frame.shape[1]):
        cells = frame.iloc[:, place]
        if cells.dtype in ("float64", "float32", "int64"):
            columns.append(pl.Series(str(place), cells.to_numpy(), nan_to_null=True))
        else:
            columns += columns_of(place, cells.astype(object).where(cells.notna(), None).tolist())
    names = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in frame.columns]
    return Frame(pl.LazyFrame(columns), "frame", names)


def columns_of(place: int, cells: Sequence[Any]) -> list[pl.Series]:
    """A block's column from Python values of any types."""
    name, types = str(place), set(map(type, cells)) - {type(None)}
    if types <= {str} or types == {float}:
        return [pl.Series(name, cells, pl.Float64 if float in types else pl.String)]
    numbers = [
        None if isinstance(cell, bool) or not isinstance(cell, Real | Decimal) else float(cell) for cell in cells
    ]
    return [pl.Series(name, [_text(cell) for cell in cells], pl.String), pl.Series(name + EXACT, numbers, pl.Float64)]


def possible_headers(sheet: Sheet) -> list[tuple[int, list[str]]]:
    """Each row that may be the header, with the number of rows to skip for what is under it."""
    return [(0, sheet.names)] if sheet.names else list(enumerate(sheet.head(), 1))


def sound_rows(block: Block, file: str) -> pl.DataFrame:
    """The cells of a block in which one unsound row spoils the whole file."""
    frame = block.load(())
    if FAULT in frame.columns and len(faults := frame[FAULT].is_not_null().arg_true()):
        raise InputError(Problem(frame[FAULT][faults[0]], file, block.first + faults[0]))
    return frame


def _text(cell: Any) -> str | None:
    if isinstance(cell, list | tuple):
        return "; ".join(filter(None, map(_text, cell)))
    if isinstance(cell, Decimal):  # 40 in a column with two decimals comes as 40.00
        digits = format(cell, "f")
        return digits.rstrip("0").removesuffix(".") if "." in digits else digits
    ending = ".0" if isinstance(cell, float) else " 00:00:00" if isinstance(cell, datetime.datetime) else ""
    return None if cell is None else str(cell).removesuffix(ending)


def _unreadable(file: str, error: Exception) -> InputError:
    return InputError(Problem(f"The file cannot be read as Parquet: {str(error).splitlines()[0][:200]}", file))
