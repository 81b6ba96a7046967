"""CSV and other delimited text. Rows are numbered as Excel shows them."""

import contextlib
import math
import re
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import islice
from statistics import multimode

import polars as pl

from meterlint.documents.files import File
from meterlint.errors import InputError, Problem
from meterlint.input_limits import COLUMNS, MEGABYTE, ROW_BYTES
from meterlint.readers.tables.formats.encoding import TextFile
from meterlint.readers.tables.formats.quoting import LOOK_AHEAD, Quoting
from meterlint.readers.tables.formats.sheet import FAULT, HEAD_ROWS, Block, Rows, Sheet
from meterlint.readers.tables.kinds import TableOptions

DELIMITERS = ",;\t|"
BLOCK_BYTES = 32 * MEGABYTE
# A block is held in chunks of this size, whose memory can be used again. One long string is mapped anew each time.
_CHUNK_BYTES = 4 * MEGABYTE

_SEP_LINE = re.compile(rb'"?sep=([\t -~])"?[,;\t]*\n', re.IGNORECASE)
_ROW = re.compile(rb'(?:[^"\n]++|"[^"]*+")*+\n')
_QUOTED = re.compile(rb'"[^"]*+"')
_SURPLUS = (
    "The row has more cells than the header, so its values may be in the wrong columns. "
    "Look for a decimal comma or a delimiter in a cell without quotes."
)
_CUT_SHORT = "The file ends in the middle of this row. Export it again."


def open_text(path: File, options: TableOptions) -> list["Delimited"]:
    return readings_of(path, options.encoding)


def readings_of(path: File, encoding: str | None) -> list["Delimited"]:
    """The file as it reads with each delimiter that it may have."""
    text = TextFile(path, encoding)
    start = next(text.pieces())
    if declared := _SEP_LINE.match(start):
        return [Delimited(text, declared[1].decode(), declared.end())]
    return [Delimited(text, mark) for mark in [mark for mark in DELIMITERS if mark.encode() in start] or ","]


class Delimited(Sheet):
    is_portable = True

    def __init__(self, text: TextFile, delimiter: str, start: int = 0) -> None:
        self.text, self.delimiter, self.start = text, delimiter, start
        self.file = str(text.path)
        self.may_use_decimal_comma = delimiter == ";"
        if text.guessed:
            self.notes = ("The file is not UTF-8, so it is read as Windows-1252. --encoding names another code page.",)
        self._row_bytes = 100
        self._counts: list[int] = []

    def head(self) -> Rows:
        data = bytes(next(self._chunks(LOOK_AHEAD, None), (b"", 0, True))[0])
        rows = [row[0] for _, row in zip(range(HEAD_ROWS), _ROW.finditer(data), strict=False)]
        self._row_bytes = len(data) // max(data.count(b"\n"), 1) + 1
        self.rows = self.text.size // self._row_bytes
        cell = re.compile(rf'(?:"((?:[^"]|"")*+)"|([^{re.escape(self.delimiter)}\n]*+))(?s:.)')
        cells = [[inner.replace('""', '"') or plain for inner, plain in cell.findall(row.decode())] for row in rows]
        self._counts = [len(row) if any(map(str.strip, row)) else 0 for row in cells]
        width = min(max(map(len, cells), default=0), COLUMNS + 1)
        return [(row + [""] * width)[:width] for row in cells]

    def width(self, header_rows: Collection[int]) -> int | None:
        return max((self._counts[row - 1] for row in header_rows), default=None)

    def blocks(self, skip: int, width: int, rows: int) -> Iterator[Block]:
        # Some exports end every row but the header with a delimiter.
        first, usual = skip + 1, max(width, min(multimode(filter(None, self._counts[skip:])), default=0))
        # A header of our own also keeps Polars from taking a first cell such as `x^` for the mark of a zipped file.
        header = self.delimiter.join(map(str, range(width))).encode() + b"\n"
        size = min(rows * self._row_bytes, BLOCK_BYTES)
        count = math.ceil(size / _CHUNK_BYTES)
        chunks = self._body(header, skip, math.ceil(size / count), width)
        while held := list(islice(chunks, count)):
            texts, heights, wholes = zip(*held, strict=True)
            yield Block(first, sum(heights), partial(self._load, texts, sum(heights), width, usual, wholes[-1]))
            first += sum(heights)

    def _body(self, header: bytes, skip: int, size: int, width: int) -> Iterator[tuple[bytes, int, bool]]:
        """The chunks that follow the first `skip` rows, each under the `header`."""
        for data, height, whole in self._chunks(size, width):
            while height and skip and (row := _ROW.match(data)):
                data, height, skip = data[row.end() :], height - 1, skip - 1
            if height:
                yield header + data, height, whole

    def _chunks(self, size: int, width: int | None) -> Iterator[tuple[bytearray, int, bool]]:
        """Whole rows; their number; and whether the last had a line end."""
        quoting, pieces = Quoting(self.delimiter, width), self.text.pieces()
        # One buffer serves all chunks, since fresh memory costs more than the reading does.
        data, more, whole = bytearray(next(pieces)[self.start :]), True, True
        while True:
            while more and len(data) < size + ROW_BYTES + LOOK_AHEAD:
                if more := (piece := next(pieces, None)) is not None:
                    data += piece or b""
                elif (data := data.rstrip(b"\x1a")) and not data.endswith(b"\n"):
                    data, whole = data + b"\n", False
            if not data:
                return
            end = data.find(b"\n", min(size, len(data)) - 1, size + ROW_BYTES) + 1
            if not end:
                raise InputError(Problem(f"A row is longer than {ROW_BYTES // MEGABYTE} MB.", self.file))
            rows = data[: data.rfind(b"\n") + 1] if self.text.has_quotes else data
            mended, taken, height = quoting.mend(rows, end)
            del data[:taken]
            yield mended, height, whole or bool(data)

    def _load(
        self, chunks: Sequence[bytes], height: int, width: int, usual: int, whole: bool, numeric: Collection[int]
    ) -> pl.DataFrame:
        frame = None
        # Only without quotes is it certain that no cell of the file has a decimal comma.
        if numeric and self.delimiter == "," and not self.text.has_quotes:
            with contextlib.suppress(pl.exceptions.PolarsError):
                frame = pl.concat((self._parsed(data, width, numeric) for data in chunks), rechunk=True)
        if frame is None:
            frame = pl.concat((self._as_text(data, width, usual) for data in chunks), how="diagonal", rechunk=True)
        if frame.height != height:
            raise InputError(Problem("The rows cannot be told apart. Save the file again from Excel.", self.file))
        if not whole and self._last_width(chunks[-1]) < width:
            earlier = pl.col(FAULT) if FAULT in frame.columns else None
            last = pl.int_range(pl.len()) == height - 1
            frame = frame.with_columns(pl.when(last).then(pl.lit(_CUT_SHORT)).otherwise(earlier).alias(FAULT))
        return frame

    def _as_text(self, data: bytes, width: int, usual: int) -> pl.DataFrame:
        with contextlib.suppress(pl.exceptions.PolarsError):
            return self._parsed(data, width, ())
        mark = re.escape(self.delimiter.encode())
        cell, anything = rb"(?:[^%b]*+%b)" % (mark, mark), rb"[%b\s]*+\S" % mark
        surplus = re.compile(rb"%b{%d}%b|(?=%b)%b{%d}" % (cell, width, anything, anything, cell, usual))
        rows = _QUOTED.sub(lambda cell: b"x" if cell[0] != b'""' else b"", data).split(b"\n")[1:-1]
        faults = pl.Series(FAULT, [_SURPLUS if surplus.match(row) else None for row in rows], pl.String)
        return self._parsed(data, width, (), truncate=True).with_columns(faults)

    def _last_width(self, data: bytes) -> int:
        return _QUOTED.sub(b"", data).rsplit(b"\n", 2)[-2].count(self.delimiter.encode()) + 1

    def _parsed(self, data: bytes, width: int, numeric: Collection[int], truncate: bool = False) -> pl.DataFrame:
        schema = {str(place): pl.Float64 if place in numeric else pl.String for place in range(width)}
        rows = pl.scan_csv(data, separator=self.delimiter, schema=schema, truncate_ragged_lines=truncate)
        return rows.collect(engine="in-memory")
