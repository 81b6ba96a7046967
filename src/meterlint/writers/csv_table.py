"""CSV that Excel opens as it is: UTF-8 with a byte-order mark, and no cell that it would run as a formula."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import BinaryIO

import polars as pl

from meterlint.fleet import decode_columns
from meterlint.report import Report
from meterlint.writers.result_tables import meter_table

_CELL_START = "(^|[;\t\n])"
_FORMULA = r"'*\s*[-+=@＝＋－＠]"
_CONTROL = "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]"


def write(report: Report, stream: BinaryIO, show_all: bool) -> None:
    """Writes the table of meters as CSV."""
    with appending(stream) as append:
        append(encoded(meter_table(report)))


def encoded(frame: pl.DataFrame) -> tuple[bytes, bytes]:
    """The header and the rows."""
    frame = decode_columns(frame)
    header = pl.DataFrame([frame.columns], orient="row").select(_escaped(pl.all()))
    texts = (column for column in frame if column.dtype == pl.String)
    risky = [column.name for column in texts if column.str.contains(f"{_CONTROL}|{_CELL_START}{_FORMULA}").any()]
    return b"\xef\xbb\xbf" + _text(header), _text(frame.with_columns(_escaped(pl.col(name)) for name in risky))


@contextmanager
def appending(stream: BinaryIO) -> Iterator[Callable[[tuple[bytes, bytes]], None]]:
    """Gives a function that adds rows, as `encoded` gives them. Only the first header is written."""
    first = True

    def append(parts: tuple[bytes, bytes]) -> None:
        nonlocal first
        stream.writelines(parts if first else parts[1:])
        first = False

    yield append


def _text(frame: pl.DataFrame) -> bytes:
    return frame.write_csv(include_header=False, line_terminator="\r\n").encode()


def _escaped(text: pl.Expr) -> pl.Expr:
    """Puts an apostrophe before what Excel would run, also after a semicolon, where some locales start a cell."""
    return text.str.replace_all(_CONTROL, " ").str.replace_all(f"{_CELL_START}({_FORMULA})", "$1'$2")


def unescaped(text: pl.Expr) -> pl.Expr:
    """Removes the apostrophes that were added so that Excel would not run the text."""
    return text.str.replace_all(f"{_CELL_START}'({_FORMULA})", "$1$2")
