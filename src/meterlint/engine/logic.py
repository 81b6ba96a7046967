"""Three-valued logic on columns. Null is unknown.

A column that is the same in every row is held as one row, and flags of that kind are always the three constants
below. So a rule whose input is absent, or that applies to no meter, costs nothing per row.
"""

from functools import lru_cache
from typing import Any, cast

import polars as pl

from meterlint.fleet import CODED

Codes = tuple[list[Any], pl.Series]

TRUE = pl.Series([True])
FALSE = pl.Series([False])
NULL = pl.Series([None], dtype=pl.Boolean)
ZERO = pl.Series([0.0])

# Polars runs some methods of a column as a query. Below this many rows, a few plain operations cost less than one.
LONG = 10_000

_NOUGHT, _ONE = (pl.Series([number], dtype=pl.UInt32) for number in (0, 1))


@lru_cache(maxsize=4096, typed=True)
def constant(value: float | bool | str | None) -> pl.Series:
    """A column of one row for all."""
    return collapse_constant(pl.Series([value]))


def magnitude(numbers: pl.Series) -> pl.Series:
    return numbers if cast(float, numbers.min() or 0) >= 0 else numbers.zip_with(numbers >= ZERO, ZERO - numbers)


def collapse_constant(column: pl.Series) -> pl.Series:
    """The column, or the constant that it equals in every row."""
    if column is NULL or (nulls := column.null_count()) == column.len():
        return NULL
    if nulls or not isinstance(column.dtype, pl.Boolean):
        return column
    return FALSE if not column.any() else TRUE if column.all() else column


def both(a: pl.Series, b: pl.Series) -> pl.Series:
    if a is FALSE or b is TRUE or a is b:
        return a
    return b if b is FALSE or a is TRUE else collapse_constant(a & b)


def either(a: pl.Series, b: pl.Series) -> pl.Series:
    if a is TRUE or b is FALSE or a is b:
        return a
    return b if b is TRUE or a is FALSE else collapse_constant(a | b)


def negate(a: pl.Series) -> pl.Series:
    """Swaps true and false. Unknown stays unknown."""
    return FALSE if a is TRUE else TRUE if a is FALSE else NULL if a is NULL else ~a


def without(a: pl.Series, b: pl.Series) -> pl.Series:
    return a if a is FALSE else both(a, negate(b))


def nulls(column: pl.Series) -> pl.Series:
    if column is NULL:
        return TRUE
    if not column.null_count():
        return FALSE
    # `is_null` is a query, whose fixed cost is that of comparing a long column of text with itself.
    is_dear = column.len() >= LONG and not isinstance(column.dtype, pl.Float64 | pl.Boolean)
    return collapse_constant(column.is_null() if is_dear else FALSE.zip_with(column == column, TRUE))


def surely(a: pl.Series) -> pl.Series:
    """True where `a` is true, and false where it is false or unknown."""
    return FALSE if a is NULL else collapse_constant(TRUE.zip_with(a, FALSE)) if a.null_count() else a


def surely_not(a: pl.Series) -> pl.Series:
    return surely(negate(a))


def where(mask: pl.Series, a: pl.Series, b: pl.Series) -> pl.Series:
    """`a` where the two-valued `mask` holds, and `b` elsewhere."""
    if mask is TRUE or a is b:
        return a
    if mask is FALSE:
        return b
    return collapse_constant((a.cast(b.dtype) if a is NULL else a).zip_with(mask, b.cast(a.dtype) if b is NULL else b))


def only(flags: pl.Series, column: pl.Series) -> pl.Series:
    """The column where the flags surely hold, and null elsewhere."""
    return where(surely(collapse_constant(flags)), column, NULL)


def mask_to_counts(mask: pl.Series) -> pl.Series:
    """One where the mask holds, and else nought. Choosing is many times quicker than a cast."""
    return _ONE.zip_with(mask, _NOUGHT)


def equal_to(column: pl.Series, value: str | int) -> pl.Series:
    """Where a column of text or numbers has this value; never unknown."""
    if column is NULL:
        return FALSE
    # A column of small whole numbers would be widened to compare it with another column.
    return surely(collapse_constant(column == (value if isinstance(value, int) else constant(value))))


def distinct(column: pl.Series) -> list[Any]:
    """The values that occur. Most often there is one, which is quicker to confirm than to find."""
    if column is NULL:
        return []
    if not column.null_count() and (column == column[:1]).all():
        return [column[0]]
    return column.unique().drop_nulls().to_list()


def codes_of(column: pl.Series) -> Codes:
    """The values that occur in a coded column or one of small whole numbers, and each row's place among them."""
    if column.dtype == pl.String:
        column = column.cast(CODED)
    values = column.unique().drop_nulls()
    numbers = values.to_physical()
    places = _NOUGHT.new_from_index(0, cast(int, numbers.max() or 0) + 1).scatter(numbers, range(len(values)))
    return values.to_list(), places[column.to_physical()]


def take_rows(column: pl.Series, rows: pl.Series) -> pl.Series:
    """Picks these rows. A column of one row stays as it is."""
    if column.len() == 1:
        return column
    if rows.len() >= LONG and isinstance(column.dtype, pl.Boolean) and not column.null_count():
        # Numbers are picked several times as quickly as bits.
        return collapse_constant(mask_to_counts(column)[rows] > _NOUGHT)
    return collapse_constant(column[rows])


def broadcast(column: pl.Series, height: int) -> pl.Series:
    """The column with a row for each of `height`."""
    return column if column.len() == height else column.new_from_index(0, height)
