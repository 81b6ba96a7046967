"""Columns of text, built so that a part which no row has costs nothing."""

import math
from collections.abc import Callable
from functools import reduce
from operator import add
from typing import cast

import polars as pl

from meterlint.engine.logic import FALSE, NULL, counted, equal_to, nulls, settled, spread, where

DIGITS = 4

# From this many rows on, one query that copies the text once beats adding the parts one by one.
_LONG = 2000
_USUAL = pl.Series([float(DIGITS)])
_POWERS = pl.Series([10.0**power for power in range(23)])

Part = str | pl.Series


def chained(*parts: Part) -> pl.Series:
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
    if len(merged) <= 1:
        return pl.Series([merged[0] if merged else ""]) if not merged or isinstance(merged[0], str) else merged[0]
    columns = [pl.Series([part]) if isinstance(part, str) else part for part in merged]
    if len(columns) == 2 or max(map(len, columns)) < _LONG:
        return settled(reduce(add, columns))
    return settled(pl.select(pl.format("{}" * len(columns), *columns)).to_series())


def first_of(*options: pl.Series | Callable[[], pl.Series]) -> pl.Series:
    """In each row the first option that is not null. An option that no row needs is never built."""
    text = NULL
    for option in options:
        if (lacking := nulls(text)) is FALSE:
            break
        text = where(lacking, option if isinstance(option, pl.Series) else option(), text)
    return text


def number_text(numbers: pl.Series, digits: pl.Series | None = None, rounding: str = "") -> pl.Series:
    """To that many significant digits, but never coarser than whole numbers. Large ones get their digits in groups.

    `rounding` is `up`, `down`, or empty for the nearest.
    """
    if numbers is NULL:
        return NULL
    # Polars divides by a column of one row through its reciprocal, which leaves digits such as 52.410000000000004.
    places = _POWERS[_decimals(numbers.abs(), _USUAL if digits is None else digits)]
    places = spread(places, max(len(places), len(numbers)))
    scaled = numbers * places
    whole_steps = (
        (scaled - 1e-6).ceil() if rounding == "up" else (scaled + 1e-6).floor() if rounding else scaled.round()
    )
    numbers = whole_steps / places + 0.0
    if cast(float, numbers.max()) < 1e5:
        return numbers.cast(pl.String).str.strip_suffix(".0")
    number = pl.col("number")
    frame = numbers.to_frame("number").hstack([numbers.cast(pl.String).str.strip_suffix(".0").alias("text")])
    whole = pl.when((number >= 1e5) & (number < 1e9) & (number == number.floor())).then("text")
    grouped = pl.concat_str(whole.str.head(-6), whole.str.tail(6).str.head(3), whole.str.tail(3), separator=" ")
    return frame.select(pl.coalesce(grouped.str.strip_prefix(" "), "text")).to_series()


def _decimals(sizes: pl.Series, digits: pl.Series) -> pl.Series:
    """The places after the point. A column spans few powers of ten, so comparing with each beats a logarithm."""
    least, most = (math.floor(math.log10(max(cast(float, end), 1e-22))) for end in (sizes.min(), sizes.max()))
    passed = sum((counted(sizes >= 10.0**power) for power in range(least + 1, min(most, 22) + 1)), counted(FALSE))
    places = digits - (least + 1) - passed.cast(pl.Float64)
    return (places.clip(0, 22) if ((places < 0) | (places > 22)).any() else places).cast(pl.UInt32)


def after_space(symbol: pl.Series) -> pl.Series:
    """A unit's symbol as it follows a number."""
    return where(equal_to(symbol, ""), symbol, chained(" ", symbol))
