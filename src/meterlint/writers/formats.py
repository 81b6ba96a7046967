"""The output formats. A writer is imported only when it is asked for."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, BinaryIO

from meterlint.errors import InputError, Problem, did_you_mean, quoted

if TYPE_CHECKING:
    import polars as pl

    from meterlint.report import Report

# Each format's module in this package, and its file suffixes.
FORMATS = {
    "text": ("terminal", (".txt",)),
    "json": ("json_report", (".json",)),
    "csv": ("csv_table", (".csv",)),
    "parquet": ("parquet_table", (".parquet",)),
    "xlsx": ("workbook", (".xlsx",)),
    "html": ("html", (".html", ".htm")),
    "junit": ("junit", (".xml",)),
}
TABLES = ("csv", "parquet")
BINARY = ("parquet", "xlsx")


def format_for(name: str | None, output: Path | None) -> str:
    """Gives the format that was asked for, or else the one that the output's suffix shows."""
    if name is not None:
        if name.lower() not in FORMATS:
            message = f"There is no format {quoted(name)}.{did_you_mean(name, FORMATS)}"
            raise InputError(Problem(message, field="--format", expected="one of " + ", ".join(FORMATS)))
        return name.lower()
    if output is None:
        return "text"
    by_suffix = {suffix: name for name, (_, suffixes) in FORMATS.items() for suffix in suffixes}
    if output.suffix.lower() not in by_suffix:
        raise InputError(
            Problem("The name shows no format.", str(output), expected=f"--format, or one of {', '.join(by_suffix)}")
        )
    return by_suffix[output.suffix.lower()]


def table_format(path: Path) -> str:
    """Gives the format of table that the suffix shows, and refuses any but CSV and Parquet."""
    if (name := path.suffix.lower().lstrip(".")) not in TABLES:
        raise InputError(Problem("The name shows no format of table.", str(path), expected=".csv or .parquet"))
    return name


def encoded(name: str, rows: "pl.DataFrame") -> object:
    """Some rows of a table in one of the formats `TABLES`, ready for `appending`."""
    return _writer(name).encoded(rows)


def appending(name: str, stream: BinaryIO) -> AbstractContextManager[Callable[[object], None]]:
    """Gives a function that adds `encoded` rows to a table."""
    return _writer(name).appending(stream)  # type: ignore[no-any-return]


def write(report: "Report", name: str, stream: BinaryIO, show_all: bool = False) -> None:
    """Writes the report in the format of that name."""
    _writer(name).write(report, stream, show_all)


def _writer(name: str) -> ModuleType:
    return import_module(f"meterlint.writers.{FORMATS[name][0]}")
