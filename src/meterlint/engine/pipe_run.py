"""Puts each side's fittings in order along the pipe, nearest first, with distances from the reference plane.

What the fittings then mean to each other is in `rules/common/run-*.yaml`, through `nearer` and `farther`.
"""

import polars as pl

from meterlint.engine.evaluator import Evaluator
from meterlint.engine.functions import FUNCTIONS
from meterlint.engine.logic import FALSE, NULL, TRUE, ZERO, both, broadcast, negate, nulls, where
from meterlint.engine.rows import Rows
from meterlint.engine.values import Value, apply_strictly, choose_branch, join_gaps, mask_gaps, neighbour, value_of
from meterlint.rulebook.compiled import Placing
from meterlint.rulebook.models import Each


def lay_out(evaluate: Evaluator, side: Each, placing: Placing) -> None:
    rows = evaluate.rows[side]
    distance = apply_strictly(FUNCTIONS["add"], _distances(evaluate, rows, placing), evaluate(placing.datum)).on(rows)
    if len(distance.data) > rows.meters.height and (order := _order(rows, distance.data)) is not None:
        rows = evaluate.rows[side] = Rows(side, rows.frame[order], rows.meters)
        distance = distance.at(order, rows)
    evaluate.known = {node: value for node, value in evaluate.known.items() if node.level != side}
    evaluate.known[placing.distance] = distance


def _distances(evaluate: Evaluator, rows: Rows, placing: Placing) -> Value:
    """An entry with a `gap` starts that far behind the entry written before it."""
    distance = evaluate(placing.distance).on(rows)
    by_gap = both(negate(nulls(rows.column("gap"))), nulls(rows.column("distance")))
    if by_gap is FALSE:
        return distance
    add, written = FUNCTIONS["add"], distance
    gap, extent = evaluate(placing.gap), evaluate(placing.extent)
    while True:
        behind = neighbour(rows, apply_strictly(add, distance, extent), Value(TRUE), Value(ZERO), nearer=True)
        placed = choose_branch(value_of(by_gap, rows, {}), apply_strictly(add, behind, gap), written).on(rows)
        if broadcast(placed.data, rows.height).null_count() == broadcast(distance.data, rows.height).null_count():
            # The distance itself stays on the list, since no inspection can stand in for it.
            gaps = join_gaps(placed.gaps, mask_gaps(written.gaps, nulls(placed.data)))
            return value_of(placed.data, rows, gaps)
        distance = placed


def _order(rows: Rows, distance: pl.Series) -> pl.Series | None:
    """The rows sorted by distance; None when they are already. An entry with no distance keeps its written place."""
    length, owner = rows.column("length"), rows.owner
    frame = pl.DataFrame({"owner": owner, "at": distance, "row": rows.index})
    if distance.null_count():
        frame = frame.with_columns(pl.col("at").forward_fill().over("owner").fill_null(0))
    if not ((frame["at"][1:] <= frame["at"][:-1]) & (owner[1:] == owner[:-1])).any():
        return None
    # Of two entries at one distance, the one with no length comes first, so that they do not overlap.
    has_length = FALSE if length is NULL else where(nulls(length), FALSE, length > 0)
    return frame.with_columns(long=broadcast(has_length, rows.height)).sort("owner", "at", "long", "row")["row"]
