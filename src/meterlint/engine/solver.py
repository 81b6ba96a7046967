"""Solves x = f(x) for a whole column at once, by the secant method."""

from collections.abc import Callable

import polars as pl

from meterlint.engine.logic import spread

PRECISION = 1e-10
MAX_STEPS = 60


def solve(start: pl.Series, first: pl.Series, step: Callable[[pl.Series, pl.Series], pl.Series]) -> pl.Series:
    """The fixed points, null where none was found. `first` is f(start), and `step(x, rows)` is f(x) in those rows.

    Rows leave as they settle, so a row's result does not depend on its neighbours and a stubborn one slows no other.
    """
    height = max(len(start), len(first))
    solution = pl.repeat(None, height, dtype=pl.Float64, eager=True)
    state = pl.DataFrame({"x": spread(start, height), "f": spread(first, height)}).with_row_index("row")
    state = state.with_columns(old_x=pl.lit(None, pl.Float64), old_miss=pl.lit(None, pl.Float64))
    x, f = pl.col("x"), pl.col("f")
    miss = f - x
    secant = x - miss * (x - pl.col("old_x")) / (miss - pl.col("old_miss"))
    following = pl.when(secant.is_finite() & (secant * f > 0)).then(secant).otherwise(f)
    for _ in range(MAX_STEPS):
        done = (state["f"] - state["x"]).abs() <= state["f"].abs() * PRECISION
        if done.any():
            solution.scatter(state["row"].filter(done), state["f"].filter(done))
        state = state.filter(~done).select("row", x=following, old_x=x, old_miss=miss)
        if state.is_empty():
            break
        state = state.with_columns(f=spread(step(state["x"], state["row"]), state.height).cast(pl.Float64))
    return solution
