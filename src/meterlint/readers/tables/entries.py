"""Stacks the columns of a row's cases, fittings or inspections into a frame with a row for each."""

import polars as pl

from meterlint.description.catalogue import Table
from meterlint.fleet import CODED, SIDES, UNIT, frame_of

Entries = dict[str, dict[str, pl.Series]]
"""Columns by name, for entries such as `upstream.1`."""


def any_given(columns: dict[str, pl.Series]) -> pl.Series:
    values = pl.DataFrame({name: column for name, column in columns.items() if not name.endswith(UNIT)})
    return values.select(pl.any_horizontal(pl.all().is_not_null())).to_series()


def stacked_entries(table: Table, meters: pl.Series, entries: Entries) -> pl.DataFrame:
    if not entries:
        return frame_of(table, [])
    order = list(entries) if table == "cases" else sorted(entries, key=_position)
    given = {entry: any_given(entries[entry]) for entry in order}
    if table == "fittings":
        # A blank slot before a filled one is something that nobody recorded, not straight pipe.
        for farther, nearer in zip(order[:0:-1], order[-2::-1], strict=True):
            if _position(farther)[0] == _position(nearer)[0]:
                given[nearer] |= given[farther]
    at = pl.int_range(len(order) * len(meters), dtype=pl.UInt32, eager=True)
    row, which = at // len(order), at % len(order)
    places = which * len(meters) + row
    present = pl.concat([given[entry] for entry in order], rechunk=True)
    if not present.all():
        row, which, places = pl.DataFrame({"row": row, "which": which, "at": places}).filter(present[places])
    keys = frame_of(table, [_keys(table, entry) for entry in order])
    columns = keys.with_columns(pl.col("^(side|name)$").cast(CODED))[which].to_dict()
    columns["meter"] = meters[row]
    for name, dtype in {name: column.dtype for entry in order for name, column in entries[entry].items()}.items():
        blank = pl.Series(dtype=dtype).clear(len(meters))
        columns[name] = pl.concat([entries[entry].get(name, blank) for entry in order], rechunk=True)[places]
    frame = pl.DataFrame(columns)
    if table == "fittings":
        named = pl.col("fitting").fill_null("unspecified") if "fitting" in columns else pl.lit("unspecified")
        return frame.with_columns(fitting=named)
    if table == "inspections":
        covers = pl.col("covers").str.extract_all(r"[^,;|\s](?:[^,;|\n]*[^,;|\s])?")
        return frame.with_columns(covers).explode("covers").drop_nulls(["covers", "result"])
    return frame


def _position(entry: str) -> tuple[bool, int]:
    head, _, number = entry.partition(".")
    return head != SIDES[0], int(number)


def _keys(table: Table, entry: str) -> dict[str, str | int]:
    head, _, rest = entry.partition(".")
    if table == "cases":
        return {"name": rest}
    return {"side": head, "number": int(rest)} if table == "fittings" else {"number": int(rest)}
