"""A column once read, and the reading of columns that hold few different values."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from meterlint.errors import BadValue
from meterlint.limits import CELL_CHARACTERS

FAULTS = pl.Schema({"at": pl.UInt32, "message": pl.String, "expected": pl.String})


@dataclass
class Cells:
    """`columns` are named as in the fleet's frame. `faults` say, by place in the batch, which cells are bad."""

    columns: dict[str, pl.Series]
    faults: pl.DataFrame = field(default_factory=lambda: pl.DataFrame(schema=FAULTS))


def by_distinct(
    keys: Sequence[pl.Series], read: Callable[..., tuple[Any, ...]], schema: dict[str, pl.DataType]
) -> Cells:
    """Calls `read` once for each different row of `keys`. It gives a value for each name in `schema`, or raises."""
    frame = pl.DataFrame({f"key{number}": key for number, key in enumerate(keys)})
    distinct, blank = frame.unique().sort(frame.columns, nulls_last=True), (None,) * len(schema)
    results = []
    for row in distinct.iter_rows():
        try:
            if any(isinstance(cell, str) and len(cell) > CELL_CHARACTERS for cell in row):
                raise too_long()
            results.append((*read(*row), None, None))
        except BadValue as error:
            results.append((*blank, error.message, error.expected))
    table = pl.DataFrame(results, schema | {"message": pl.String(), "expected": pl.String()}, orient="row")
    at = _places(frame, distinct)
    cells = Cells({name: table[name][at] for name in schema})
    if table["message"].null_count() < table.height:
        cells.faults = table.select("message", "expected")[at].with_row_index("at").drop_nulls("message")
    return cells


def _places(frame: pl.DataFrame, distinct: pl.DataFrame) -> pl.Series:
    """Where each row stands among the distinct ones, of which a null is the last."""
    if frame.dtypes != [pl.String]:
        numbered = distinct.with_row_index()
        return frame.join(numbered, frame.columns, "left", nulls_equal=True, maintain_order="left")["index"]
    codes = frame.to_series().cast(pl.Enum(distinct.to_series().drop_nulls())).to_physical()
    return codes.cast(pl.UInt32).fill_null(distinct.height - 1)


def too_long() -> BadValue:
    return BadValue(f"The cell has more than {CELL_CHARACTERS:,} characters.")


def faults_where(mask: pl.Series, error: BadValue) -> pl.DataFrame:
    at = mask.arg_true().to_frame("at")
    return at.with_columns(message=pl.lit(error.message), expected=pl.lit(error.expected, pl.String))
