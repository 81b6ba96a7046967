"""Parquet, from batches that need not all fit in memory.

Polars cannot append to such a file. So each batch is encoded as a file of its own, by whichever process judged it, and
their rows are put one behind another under a joint footer.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import BinaryIO

import polars as pl

from meterlint.fleet import decode_columns
from meterlint.report import Report
from meterlint.writers.result_tables import meter_table
from meterlint.writers.thrift import I64, LIST, Item, Struct, read_struct, struct_bytes

ROW_GROUP = 50_000

_MARK = b"PAR1"
# The numbers of the fields in parquet.thrift: of FileMetaData, RowGroup, ColumnChunk and ColumnMetaData.
_SCHEMA, _ROWS, _GROUPS = 2, 3, 4
_COLUMNS, _GROUP_START, _ORDINAL = 1, 5, 7
_CHUNK_START, _ABOUT, _PAGE_INDEXES = 2, 3, (4, 5, 6, 7)
_PAGE_STARTS = (9, 10, 11, 14)


def write(report: Report, stream: BinaryIO, show_all: bool) -> None:
    """Writes the table of meters."""
    with appending(stream) as append:
        append(encoded(meter_table(report)))


def encoded(rows: pl.DataFrame) -> bytes:
    """The rows as a whole file."""
    rows.write_parquet(file := BytesIO(), compression="snappy", statistics=False, row_group_size=ROW_GROUP)
    return file.getvalue()


@contextmanager
def appending(stream: BinaryIO) -> Iterator[Callable[[bytes], None]]:
    """Gives a function that adds rows, as `encoded` gives them."""
    joint = _Joint(stream)
    yield joint.append
    joint.finish()


class _Joint:
    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._schema = pl.Schema()
        self._footer: Struct = {}
        self._groups: list[Item] = []
        self._rows = self._written = 0

    def append(self, file: bytes) -> None:
        if not self._footer:
            # Readers are to take coded columns for plain text. Parquet itself stores the two alike.
            empty = decode_columns(pl.DataFrame(schema=pl.read_parquet_schema(file)))
            self._schema, self._footer = empty.schema, _split(encoded(empty))[1]
            self._stream.write(_MARK)
        pages, footer = _split(file)
        if footer[_SCHEMA] != self._footer[_SCHEMA]:
            pages, footer = _split(encoded(pl.read_parquet(file).select(self._schema.names()).cast(self._schema)))
        for group in footer[_GROUPS].value:
            _move_group(group.value, self._written)
            self._groups.append(group)
        self._stream.write(pages)
        self._rows, self._written = self._rows + footer[_ROWS].value, self._written + len(pages)

    def finish(self) -> None:
        if self._footer:
            footer = struct_bytes(self._footer | {_ROWS: Item(I64, self._rows), _GROUPS: Item(LIST, self._groups)})
            self._stream.write(footer + len(footer).to_bytes(4, "little") + _MARK)


def _split(file: bytes) -> tuple[memoryview, Struct]:
    """A file's pages and its footer."""
    end = len(file) - 8 - int.from_bytes(file[-8:-4], "little")
    return memoryview(file)[len(_MARK) : end], read_struct(BytesIO(file[end:]))


def _move_group(group: Struct, by: int) -> None:
    """Its number and its indexes of pages would be wrong in the new place. Both are optional, and are left out."""
    group.pop(_ORDINAL, None)
    _move(group, by, _GROUP_START)
    for _, chunk in group[_COLUMNS].value:
        _move(chunk, by, _CHUNK_START)
        _move(chunk[_ABOUT].value, by, *_PAGE_STARTS)
        for number in _PAGE_INDEXES:
            chunk.pop(number, None)


def _move(fields: Struct, by: int, *numbers: int) -> None:
    fields |= {one: Item(I64, fields[one].value + by) for one in numbers if one in fields and fields[one].value}
