"""Tables in a workbook: frozen headers, filters, numbers as numbers, and text that never becomes a formula."""

import datetime
import io
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from itertools import chain, count, islice
from typing import Any, BinaryIO

import xlsxwriter

from meterlint.reports.figures import plain

SHEET_ROWS = 1_048_576
_LONGEST_TEXT = 32_767

Style = dict[str, Any]
INK = "#1F3A5F"
TITLE: Style = {"bold": True, "font_size": 15, "font_color": INK}
HEADER: Style = {"bold": True, "font_color": "#FFFFFF", "bg_color": INK, "text_wrap": True, "valign": "vcenter"}
WRAPPED: Style = {"text_wrap": True}
MUTED: Style = {"font_color": "#5B6573"}


@dataclass(frozen=True)
class Column:
    header: str
    width: float = 14
    style: Style = field(default_factory=dict)


@dataclass(frozen=True)
class Styled:
    """A cell whose style adds to its column's."""

    value: Any
    style: Style


class Book:
    def __init__(self, workbook: Any) -> None:
        self.workbook = workbook
        self._format = cache(lambda items: workbook.add_format({"valign": "top", **dict(items)}))

    def format(self, style: Style) -> Any:
        return self._format(tuple(style.items()))

    def sheet(self, name: str, columns: Sequence[Column]) -> Any:
        sheet = self.workbook.add_worksheet(name)
        for number, column in enumerate(columns):
            sheet.set_column(number, number, column.width)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.4, 0.4, 0.5, 0.6)
        sheet.set_footer("&L&F: &A&RPage &P of &N")
        return sheet

    def line(self, sheet: Any, row: int, values: Iterable[Any], style: Style | None = None) -> None:
        for column, value in enumerate(values):
            self.put(sheet, row, column, value, style or {})

    def put(self, sheet: Any, row: int, column: int, value: Any, style: Style) -> None:
        if isinstance(value, Styled):
            value, style = value.value, style | value.style
        if isinstance(value, str) and value:
            text = value if value.isprintable() else "\n".join(map(plain, value.split("\n")))
            # XlsxWriter would copy text between <r> and </r> into the file as XML.
            text += " " * text.endswith("</r>")
            sheet.write_string(row, column, text[:_LONGEST_TEXT], self.format(style))
        elif isinstance(value, int | float) and math.isfinite(value):
            sheet.write_number(row, column, value, self.format(style))
        elif "border" in style:
            sheet.write_blank(row, column, None, self.format(style))

    def fill(self, sheet: Any, top: int, columns: Sequence[Column], rows: Iterable[Sequence[Any]]) -> int:
        """Writes the header at `top` and the rows below it, and gives the number of the last row."""
        sheet.set_row(top, 32)
        self.line(sheet, top, (column.header for column in columns), HEADER)
        last = top
        for last, values in enumerate(rows, top + 1):
            for number, (column, value) in enumerate(zip(columns, values, strict=True)):
                self.put(sheet, last, number, value, column.style)
        sheet.freeze_panes(top + 1, 1)
        sheet.repeat_rows(top)
        sheet.autofilter(top, 0, last, len(columns) - 1)
        return last

    def table(self, name: str, columns: Sequence[Column], rows: Iterable[Sequence[Any]], always: bool = False) -> None:
        """A sheet if there are rows, and further sheets for those that one cannot hold."""
        rest = iter(rows)
        for part in count(1):
            first = list(islice(rest, 1))
            if not first and (part > 1 or not always):
                return
            sheet = self.sheet(name if part == 1 else f"{name} {part}", columns)
            self.fill(sheet, 0, columns, chain(first, islice(rest, SHEET_ROWS - 2)))


@contextmanager
def book_in(stream: BinaryIO, title: str) -> Iterator[Book]:
    """Rows must be written from the top down. The same content gives the same bytes."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"constant_memory": True, "use_zip64": True}) as workbook:
        workbook.set_properties({"title": title, "created": datetime.datetime(2000, 1, 1)})
        yield Book(workbook)
    stream.write(content.getbuffer())
