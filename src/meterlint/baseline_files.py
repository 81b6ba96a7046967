"""Reads the failures back from meterlint's own results."""

import json
from pathlib import Path

import polars as pl

from meterlint.documents.text import read_text
from meterlint.errors import InputError, Problem
from meterlint.readers.tables.blanks import trimmed
from meterlint.readers.tables.kinds import TableOptions, kind_of
from meterlint.readers.tables.opening import sheets_in
from meterlint.readers.tables.sheet import FAULT, as_text
from meterlint.reports.csv_table import unescaped
from meterlint.reports.result_tables import RULE_SEPARATOR
from meterlint.rulebook.models import STATUSES

_SCHEMA = dict.fromkeys(("tag", "rule", "subject"), pl.String)


def read_failures(path: Path) -> tuple[pl.DataFrame, bool]:
    """The tag, rule and subject of each failure, and whether the file names subjects; a row per meter does not."""
    found = _from_table(path) if kind_of(path) else _from_json(path)
    if found is None:
        expected = "a JSON, CSV or Parquet file written by -o or --findings"
        raise InputError(Problem("This is not a result of meterlint check.", str(path), expected=expected))
    return found[0].unique(maintain_order=True), found[1]


def _from_json(path: Path) -> tuple[pl.DataFrame, bool] | None:
    try:
        rows = [
            (meter["tag"], finding["rule"], finding["subject"])
            for meter in json.loads(read_text(path))["meters"]
            for finding in meter["findings"]
            if finding["status"] == "fail"
        ]
        return pl.DataFrame(rows, _SCHEMA, orient="row"), True
    except (ValueError, KeyError, TypeError, RecursionError, pl.exceptions.PolarsError):
        return None


def _from_table(path: Path) -> tuple[pl.DataFrame, bool] | None:
    for sheet in sheets_in(path, TableOptions()):
        head = sheet.head()
        names = [name.strip().lower() for name in sheet.names or (head[0] if head else [])]
        is_long = {*_SCHEMA, "status"} <= set(names)
        if not is_long and not {"tag", "failed_rules"} <= set(names):
            continue
        wanted, parts = [*_SCHEMA, "status"] if is_long else ["tag", "failed_rules"], [pl.DataFrame(schema=_SCHEMA)]
        for block in sheet.blocks(0 if sheet.names else 1, len(names), 100_000):
            frame = block.load(())
            if FAULT in frame.columns and len(faults := frame[FAULT].is_not_null().arg_true()):
                raise InputError(Problem(frame[FAULT][faults[0]], str(path), block.first + faults[0]))
            frame = pl.DataFrame({name: trimmed(as_text(frame[str(names.index(name))])) for name in wanted})
            if sheet.names is None:
                frame = frame.select(unescaped(pl.all()))
            if is_long:
                status = pl.col("status").str.to_lowercase()
                if not frame.select(status.is_in(STATUSES).all()).item():
                    return None
                frame = frame.filter(status == "fail")
            else:
                rules = pl.col("failed_rules").str.extract_all(rf"[^{RULE_SEPARATOR}]+")
                frame = frame.with_columns(rule=rules, subject=pl.lit(None, pl.String)).explode("rule")
            parts.append(frame.select(*_SCHEMA).drop_nulls(["tag", "rule"]))
        return pl.concat(parts), is_long
    return None
