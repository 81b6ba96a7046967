"""Columns of numbers as a person would write them."""

import math
from functools import cache, lru_cache
from typing import cast

import polars as pl

from meterlint.engine.logic import (
    FALSE,
    NULL,
    TRUE,
    ZERO,
    broadcast,
    collapse_constant,
    constant,
    equal_to,
    magnitude,
    mask_to_counts,
    only,
    surely,
    where,
)

DIGITS = 4
USUAL_DIGITS = constant(float(DIGITS))

_MOST_PLACES = 22
_POWERS = pl.Series([10.0**power for power in range(_MOST_PLACES + 1)])
_LEADING = pl.Series([str(number) for number in range(1000)])
_FOLLOWING = pl.Series([f" {number:03}" for number in range(1000)])
_STEPS = 10**DIGITS
# From this many numbers on, it is quicker to pick them from a list of all that have the usual digits.
_MANY = 1000


def number_text(numbers: pl.Series, digits: pl.Series | None = None, rounding: str = "") -> pl.Series:
    """To that many significant digits, but never coarser than whole numbers. Large ones get their digits in groups.

    `rounding` is `up`, `down`, or empty for the nearest.
    """
    if numbers is NULL:
        return NULL
    if len(numbers) == 1 and digits is None:
        return _one_text(numbers[0], rounding)
    return _texts(numbers, USUAL_DIGITS if digits is None else digits, rounding)


@lru_cache(maxsize=4096)
def _one_text(number: float, rounding: str) -> pl.Series:
    return _texts(constant(number), USUAL_DIGITS, rounding)


def _texts(numbers: pl.Series, digits: pl.Series, rounding: str) -> pl.Series:
    places = _places(magnitude(numbers), digits)
    scaled = numbers * _POWERS[places]
    # The millionth of a step keeps the noise of converting units from moving a round limit or deciding a tie.
    steps = (scaled - 1e-6).ceil() if rounding == "up" else (scaled + (1e-6 if rounding else 0.5 + 1e-6)).floor()
    places = broadcast(places, len(steps))
    return _written(steps, places) if len(steps) < _MANY else _picked(steps, places)


def _picked(steps: pl.Series, places: pl.Series) -> pl.Series:
    """As `_written`. The few numbers that are in no list are written out, and put behind the lists."""
    fewest, most = cast(int, places.min()), cast(int, places.max())
    texts = _all_from(fewest, most)
    at = (places - fewest) * _STEPS + steps.cast(pl.UInt32, wrap_numerical=True)
    if (unusual := (steps < 0) | (steps >= _STEPS)).any():
        rows = unusual.arg_true()
        at.scatter(rows, pl.int_range(len(rows), dtype=pl.UInt32, eager=True) + len(texts))
        texts = pl.concat([texts, _written(steps[rows], places[rows])], rechunk=True)
    return cast(pl.Series, texts[at])


def _places(sizes: pl.Series, digits: pl.Series) -> pl.Series:
    """How many follow the point. A column spans few powers of ten, so comparing with each beats a logarithm."""
    ends = (min(max(cast(float, end), 1 / _POWERS[-1]), _POWERS[-1]) for end in (sizes.min(), sizes.max()))
    least, most = (math.floor(math.log10(end)) for end in ends)
    passed = sum(
        (mask_to_counts(sizes >= constant(10.0**power)) for power in range(least + 1, most + 1)), mask_to_counts(FALSE)
    )
    places = digits - constant(least + 1.0) - passed.cast(pl.Float64)
    places = where(surely(collapse_constant(places < 0)), ZERO, places)
    return where(surely(collapse_constant(places > _MOST_PLACES)), constant(float(_MOST_PLACES)), places).cast(
        pl.UInt32, wrap_numerical=True
    )


@lru_cache(maxsize=32)
def _all_from(fewest: int, most: int) -> pl.Series:
    return pl.concat([_all_with(places) for places in range(fewest, most + 1)], rechunk=True)


@cache
def _all_with(places: int) -> pl.Series:
    return _written(pl.Series(range(_STEPS), dtype=pl.Float64), pl.Series([places] * _STEPS))


def _written(steps: pl.Series, places: pl.Series) -> pl.Series:
    """Both are of one length: Polars divides by a single row through its reciprocal, giving 52.410000000000004."""
    # Rounding can leave -0, and Polars skips the addition of 0 that would clear the sign.
    numbers = ZERO.zip_with(steps == ZERO, steps) / _POWERS[places]
    whole = numbers.cast(pl.UInt32, strict=False)
    large = surely(collapse_constant((numbers >= 1e5) & (numbers < 1e9) & (numbers == whole)))
    plain = NULL if large is TRUE else where(large, NULL, numbers).cast(pl.String).str.strip_suffix(".0")
    return plain if large is FALSE else where(large, _in_groups(only(large, whole)), plain)


def _in_groups(numbers: pl.Series) -> pl.Series:
    thousands, millions = numbers // 1000, numbers // 1_000_000
    head = where(equal_to(millions, 0), _LEADING[thousands % 1000], _LEADING[millions] + _FOLLOWING[thousands % 1000])
    return head + _FOLLOWING[numbers % 1000]
