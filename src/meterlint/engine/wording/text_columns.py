"""Columns of text, built so that a part which no row has costs nothing."""

from collections.abc import Callable
from functools import reduce
from operator import add

import polars as pl

from meterlint.engine.logic import FALSE, NULL, both, collapse_constant, constant, equal_to, nulls, where

# From this many rows on, one query costs less than copying the text again for each part.
_JOINED_AT_ONCE = 2000

Part = str | pl.Series


def concat_texts(*parts: Part) -> pl.Series:
    """The parts one after another; null where any of them is."""
    if any(part is NULL for part in parts):
        return NULL
    # Parts that are the same in every row are joined first, so that the long columns are copied only once.
    merged: list[Part] = []
    for part in parts:
        same = part if isinstance(part, str) else part[0] if len(part) == 1 else part
        if isinstance(same, str) and merged and isinstance(merged[-1], str):
            merged[-1] += same
        elif not isinstance(same, str) or same:
            merged.append(same)
    columns = [constant(part) if isinstance(part, str) else part for part in merged or [""]]
    if len(columns) <= 2 or max(map(len, columns)) < _JOINED_AT_ONCE:
        return collapse_constant(reduce(add, columns))
    return collapse_constant(pl.select(pl.format("{}" * len(columns), *columns)).to_series())


def join_known(separator: str, *parts: pl.Series) -> pl.Series:
    """In each row the parts that are not null, with the separator between them; null where all are."""
    known = [part for part in parts if part is not NULL]
    if len(known) <= 1:
        return known[0] if known else NULL
    if not any(part.null_count() for part in known):
        return concat_texts(known[0], *(piece for part in known[1:] for piece in (separator, part)))
    joined = pl.select(pl.concat_str(known, separator=separator, ignore_nulls=True)).to_series()
    return where(reduce(both, map(nulls, known)), NULL, joined)


def first_of(*options: pl.Series | Callable[[], pl.Series]) -> pl.Series:
    """In each row the first option that is not null. An option that no row needs is never built."""
    text = NULL
    for option in options:
        if (lacking := nulls(text)) is FALSE:
            break
        text = where(lacking, option if isinstance(option, pl.Series) else option(), text)
    return text


def after_space(symbol: pl.Series) -> pl.Series:
    """A unit's symbol as it follows a number."""
    return where(equal_to(symbol, ""), symbol, concat_texts(" ", symbol))
