"""Columns of numbers as a person would write them."""

import math
from functools import cache
from typing import cast

import polars as pl

from meterlint.engine.logic import FALSE, NULL, constant, counted, magnitude, spread

DIGITS = 4

_MOST_PLACES = 22
_POWERS = pl.Series([10.0**power for power in range(_MOST_PLACES + 1)])
_STEPS = 10**DIGITS
# From this many numbers on, it is quicker to pick them from a list of all that have the usual digits.
_MANY = 1000


def number_text(numbers: pl.Series, digits: pl.Series | None = None, rounding: str = "") -> pl.Series:
    """To that many significant digits, but never coarser than whole numbers. Large ones get their digits in groups.

    `rounding` is `up`, `down`, or empty for the nearest.
    """
    if numbers is NULL:
        return NULL
    places = _places(magnitude(numbers), constant(float(DIGITS)) if digits is None else digits)
    scaled = numbers * _POWERS[places]
    steps = (scaled - 1e-6).ceil() if rounding == "up" else (scaled + 1e-6).floor() if rounding else scaled.round()
    places = spread(places, len(steps))
    if len(steps) < _MANY:
        return _written(steps, places)
    fewest, most = cast(int, places.min()), cast(int, places.max())
    texts = [_all_with(count) for count in range(fewest, most + 1)]
    at = (places - fewest) * _STEPS + steps.cast(pl.UInt32, strict=False)
    if (unusual := (steps < 0) | (steps >= _STEPS)).any():
        rows = unusual.arg_true()
        at.scatter(rows, pl.int_range(len(rows), dtype=pl.UInt32, eager=True) + len(texts) * _STEPS)
        texts.append(_written(steps[rows], places[rows]))
    listed: pl.Series = pl.concat(texts, rechunk=True)
    return listed[at]


def _places(sizes: pl.Series, digits: pl.Series) -> pl.Series:
    """How many follow the point. A column spans few powers of ten, so comparing with each beats a logarithm."""
    ends = (min(max(cast(float, end), 1 / _POWERS[-1]), _POWERS[-1]) for end in (sizes.min(), sizes.max()))
    least, most = (math.floor(math.log10(end)) for end in ends)
    passed = sum((counted(sizes >= constant(10.0**power)) for power in range(least + 1, most + 1)), counted(FALSE))
    places = digits - constant(least + 1.0) - passed.cast(pl.Float64)
    within = 0 <= cast(float, places.min()) <= cast(float, places.max()) <= _MOST_PLACES
    return (places if within else places.clip(0, _MOST_PLACES)).cast(pl.UInt32)


@cache
def _all_with(places: int) -> pl.Series:
    return _written(pl.Series(range(_STEPS), dtype=pl.Float64), pl.Series([places] * _STEPS))


def _written(steps: pl.Series, places: pl.Series) -> pl.Series:
    """Both are of one length: Polars divides by a single row through its reciprocal, giving 52.410000000000004."""
    numbers = steps / _POWERS[places] + 0.0
    text = numbers.cast(pl.String).str.strip_suffix(".0")
    if cast(float, numbers.max()) < 1e5:
        return text
    number = pl.col("number")
    whole = pl.when((number >= 1e5) & (number < 1e9) & (number == number.floor())).then("text")
    grouped = pl.concat_str(whole.str.head(-6), whole.str.tail(6).str.head(3), whole.str.tail(3), separator=" ")
    frame = pl.DataFrame({"number": numbers, "text": text})
    return frame.select(pl.coalesce(grouped.str.strip_prefix(" "), "text")).to_series()
