"""Writes a finished report to a file."""

from dataclasses import replace
from pathlib import Path

import polars as pl

from meterlint.errors import InputError, Problem, quoted
from meterlint.report import SCHEMAS, Report
from meterlint.writers import formats
from meterlint.writers.atomic_file import refuse_overwriting, replacing
from meterlint.writers.result_tables import finding_table, fixed_table


def save(report: Report, path: Path, format_name: str | None, show_all: bool, table: str) -> None:
    """Writes a report, or one of its tables, to a file. `Report.write` calls this."""
    if table not in ("meters", "findings", "skipped"):
        raise InputError(Problem(f"There is no table {quoted(table)}.", expected="meters, findings or skipped"))
    name = formats.format_for(format_name, path)
    if table != "meters" and name not in formats.TABLES:
        raise InputError(Problem(f"The {table} cannot be written as {name}.", str(path), expected="CSV or Parquet"))
    refuse_overwriting(path, map(Path, report.files))
    with replacing(path) as stream:
        if table == "meters":
            formats.write(replace(report, meters=report.meters[[*SCHEMAS["meters"]]]), name, stream, show_all)
            return
        rows = report.skipped if table == "skipped" else pl.concat([finding_table(report), fixed_table(report.fixed)])
        with formats.appending(name, stream) as append:
            append(formats.encoded(name, rows))
