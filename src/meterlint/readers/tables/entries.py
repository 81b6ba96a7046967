"""Stacks the columns of a row's cases, fittings or inspections into a frame with a row for each."""

import polars as pl

from meterlint.description.catalogue import Table
from meterlint.fleet import SIDES, UNIT, frame_of

Entries = dict[str, dict[str, pl.Series]]
"""Columns by name, for entries such as `upstream.1`."""


def any_given(columns: dict[str, pl.Series]) -> pl.Series:
    values = pl.DataFrame({name: column for name, column in columns.items() if not name.endswith(UNIT)})
    return values.select(pl.any_horizontal(pl.all().is_not_null())).to_series()


def stacked_entries(table: Table, meters: pl.Series, entries: Entries) -> pl.DataFrame:
    if not entries:
        return frame_of(table, [])
    keys = {entry: _keys(table, entry) for entry in entries}
    order = list(entries) if table == "cases" else sorted(entries, key=_position)
    given = {entry: any_given(entries[entry]) for entry in order}
    if table == "fittings":
        # A blank slot before a filled one is something that nobody recorded, not straight pipe.
        for farther, nearer in zip(order[:0:-1], order[-2::-1], strict=True):
            if _position(farther)[0] == _position(nearer)[0]:
                given[nearer] |= given[farther]
    parts = [
        pl.DataFrame({"meter": meters, **entries[one], "given": given[one]}).with_columns(**keys[one]) for one in order
    ]
    frame = pl.concat([frame_of(table, []), *parts], how="diagonal", rechunk=True)
    at = pl.int_range(frame.height, dtype=pl.UInt32, eager=True)
    by_meter = at % len(order) * len(meters) + at // len(order)
    frame = frame.drop("given")[by_meter.filter(frame["given"].gather(by_meter))]
    if table == "fittings":
        named = pl.col("fitting") if "fitting" in frame.columns else pl.lit(None, pl.String)
        return frame.with_columns(fitting=named.fill_null("unspecified"))
    if table == "inspections":
        covers = pl.col("covers").str.extract_all(r"[^,;|\s](?:[^,;|\n]*[^,;|\s])?")
        return frame.with_columns(covers).explode("covers").drop_nulls(["covers", "result"])
    return frame


def _position(entry: str) -> tuple[bool, int]:
    head, _, number = entry.partition(".")
    return head != SIDES[0], int(number)


def _keys(table: Table, entry: str) -> dict[str, pl.Expr]:
    head, _, rest = entry.partition(".")
    if table == "cases":
        return {"name": pl.lit(rest)}
    return {"number": pl.lit(int(rest), pl.UInt32)} | ({"side": pl.lit(head)} if table == "fittings" else {})
