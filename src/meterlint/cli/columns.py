"""`meterlint columns`."""

from pathlib import Path
from typing import Annotated

import typer

from meterlint.errors import InputError, Problem

Sheets = Annotated[list[str] | None, typer.Option("--sheet", metavar="NAME", help="The workbook's sheet to read.")]
Table = Annotated[str | None, typer.Option("--table", metavar="NAME", help="The database's table or view to read.")]
Query = Annotated[str | None, typer.Option("--query", metavar="SQL", help="A SELECT statement, in place of --table.")]
Encoding = Annotated[
    str | None, typer.Option("--encoding", metavar="NAME", help="The code page of delimited text, such as cp1251.")
]


def columns(
    source: Annotated[str, typer.Argument(metavar="FILE", help="A table, or a database URL.")],
    sheet: Sheets = None,
    table: Table = None,
    query: Query = None,
    encoding: Encoding = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write to this new file.")] = None,
) -> None:
    """Print how a table's columns are read, as a map to correct and give to check --columns."""
    from meterlint.readers.tables.addresses import is_url
    from meterlint.readers.tables.explaining import as_map
    from meterlint.readers.tables.kinds import TableOptions, kind_of
    from meterlint.readers.tables.opening import plans_for
    from meterlint.reports.files import write_new

    opened = source if is_url(source) else Path(source)
    if (kind := kind_of(opened)) is None:
        raise InputError(Problem("This is not a table.", source, expected="CSV, Excel, Parquet or a database"))
    options = TableOptions(tuple(sheet or ()), table, query, None, encoding)
    options.refuse_unused([kind])
    plan, *others = plans_for(opened, options)
    if others:
        raise InputError(Problem("Name one sheet at a time.", field="--sheet"))
    if not plan.columns:
        raise InputError(*plan.problems())
    if output is None:
        print(as_map(plan), end="")
    else:
        write_new(output, as_map(plan).encode())
