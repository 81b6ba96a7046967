"""The sheets of an Excel or OpenDocument workbook."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from pathlib import Path

import fastexcel
import polars as pl

from meterlint.documents.text import read_bytes
from meterlint.errors import InputError, Problem
from meterlint.limits import COLUMNS, MEGABYTE, WORKBOOK_BYTES
from meterlint.readers.tables.oddities import NO_FORMATS, Oddities
from meterlint.readers.tables.sheet import EXACT, HEAD_ROWS, Block, Rows, Sheet, ready, rows_of
from meterlint.readers.tables.workbook_binary import XLSB_BOOK, oddities_of_xls, oddities_of_xlsb
from meterlint.readers.tables.workbook_xml import ODS_CONTENT, oddities_of_ods, oddities_of_xlsx

_Finder = Callable[[str, str], Oddities | None]
"""Takes the name and the label of a sheet."""


def sheets_of(path: Path) -> list["Worksheet"]:
    with _reading(str(path)):
        data = read_bytes(path, WORKBOOK_BYTES)
        oddities = _finder(data, str(path))
        book = fastexcel.read_excel(data)
    return [Worksheet(book, oddities, str(path), name) for name in book.sheet_names]


def _finder(data: bytes, file: str) -> _Finder:
    """The workbook reader loads every sheet of an XLS or ODS file at once, so these are all looked through first."""
    if data.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > WORKBOOK_BYTES:
            message = f"The workbook unpacks to more than {WORKBOOK_BYTES // MEGABYTE:,} MB. Save it as CSV."
            raise InputError(Problem(message, file))
        if ODS_CONTENT not in archive.namelist():
            return partial(oddities_of_xlsb if XLSB_BOOK in archive.namelist() else oddities_of_xlsx, archive)
        found = oddities_of_ods(archive, file)
    else:
        try:
            found = oddities_of_xls(data, file)
        except InputError:
            raise
        except Exception:  # xlrd is stricter than the workbook reader with what other programs export
            found = {}
    return lambda name, label: found.get(name)


class Worksheet(Sheet):
    name: str

    def __init__(self, book: fastexcel.ExcelReader, find_oddities: _Finder, file: str, name: str) -> None:
        self.book, self.find_oddities, self.file, self.name = book, find_oddities, file, name

    def head(self) -> Rows:
        self.rows = self._cells.height
        return rows_of(self._cells.head(HEAD_ROWS))

    def blocks(self, skip: int, width: int, rows: int) -> Iterator[Block]:
        for start in range(skip, self._cells.height, rows):
            yield ready(self._cells.slice(start, rows), start + 1)

    @cached_property
    def _cells(self) -> pl.DataFrame:
        """As text, a number keeps only nine decimals, and looks like one that was typed as text. Hence three views."""
        with _reading(self.label):
            if not (oddities := self.find_oddities(self.name, self.label)):
                oddities, self.notes = Oddities(), (NO_FORMATS,)
            text, left = self._view("string")
            if text.is_empty():
                return text
            numbers, truths = self._view("float")[0], self._view("boolean")[0]
        columns = [pl.repeat(None, text.height, dtype=pl.String, eager=True).alias(str(place)) for place in range(left)]
        for place, (shown, number, truth) in enumerate(zip(text, numbers, truths, strict=True), left):
            is_number = truth.is_not_null() & ~shown.is_in(["true", "false"])
            exact = pl.select(pl.when(is_number).then(number)).to_series()
            shown, exact = oddities.applied(place, shown.str.replace(r"^([\d-]{10}) 00:00:00$", "$1"), exact)
            columns += [shown.alias(str(place)), exact.alias(f"{place}{EXACT}")]
        return pl.DataFrame(columns[: 2 * COLUMNS + 2])

    def _view(self, dtype: fastexcel.DType) -> tuple[pl.DataFrame, int]:
        """The cells from row 1, and the number of empty columns to their left."""
        sheet = self.book.load_sheet(self.name, header_row=None, skip_rows=0, dtypes=dtype)
        if not sheet.width:
            return pl.DataFrame(), 0
        return sheet.to_polars(), sheet.available_columns()[0].absolute_index


@contextmanager
def _reading(label: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # a damaged archive raises almost anything
        cause = (str(error).splitlines() or [""])[0][:150]
        advice = "If it has a password, remove it; else open it in Excel and save it again."
        raise InputError(Problem(f"The workbook cannot be read ({cause}). {advice}", label)) from None
