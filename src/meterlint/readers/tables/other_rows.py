"""Gives a meter the flows that stand on other rows than its own: its transmitter's, and untagged ones below it."""

from typing import NamedTuple

import polars as pl

from meterlint.fleet import ASSUMPTIONS, CODED, decode_columns
from meterlint.readers.tables.cells.blanks import trim_cells
from meterlint.readers.tables.columns.plan import Plan
from meterlint.readers.tables.columns.reading import LEADING
from meterlint.readers.tables.formats.sheet import as_text
from meterlint.readers.tables.row_kinds import has_value_or_hold

# Of a loop's rows, those beyond this many are not read, and leave an unknown case.
MOST_TRANSMITTERS = 4

# By ISA-5.1, an element and what shows its flow differ only in their letters: 21-FE-101 and 21-FIT-101A.
_IN_LOOP = r"^(?P<area>(?:.*[^A-Z])?)(?:{})[-_ .]?(?P<number>\d.*?)[-_ .]?(?P<suffix>[A-Z]?)$"
_ELEMENT, _TRANSMITTER = "FE", "F[IQR]*[TIRC]|(?:PD|DP)I?T"


class Transmitters(NamedTuple):
    """The `rows` of transmitters that have a flow or Δp, with their loops, and their `cases`. Both go by `row`."""

    rows: pl.DataFrame
    cases: pl.DataFrame


NO_TRANSMITTERS = Transmitters(pl.DataFrame(), pl.DataFrame(schema={"row": pl.Int64, "name": pl.String}))


def marked_rows(
    plan: Plan, cells: pl.DataFrame, meters: pl.DataFrame, skipped: pl.DataFrame, line: pl.Expr
) -> pl.DataFrame | None:
    """What linking needs to know of each row; None where all are meters, or the table has no flows.

    `meters` and `skipped` are the rows of `cells` as `sort_rows` gives them. `line` is the number that the user sees.
    """
    tags = cells[str(plan.columns_for("tag")[0].place)]
    flows = [one for one in plan.fields if one.target.name in LEADING]
    flows += [one for one in plan.columns if one.reading.open_case]
    if not flows or not (skipped.height or tags.has_nulls() or meters["device.type"].has_nulls()):
        return None
    others = [skipped.filter(pl.col("called") != "other"), meters.filter(pl.col("device.type").is_null())]
    rows = cells.select(
        "meter",
        row=line,
        tag=trim_cells(as_text(tags)),
        has_flow=has_value_or_hold(cells, flows),
        is_meter=pl.col("meter").is_in(meters["meter"].implode()),
        is_skipped=pl.col("meter").is_in(skipped["meter"].implode()),
        may_transmit=pl.col("meter").is_in(pl.concat(one["meter"] for one in others).implode()),
    )
    if plan.case_column:  # a meter has a row for each case, and its first takes the transmitter's
        rows = rows.with_columns(
            is_meter=pl.col("is_meter") & (pl.col("tag").is_first_distinct() | pl.col("tag").is_null())
        )
    return rows


def transmitter_rows(marked: pl.DataFrame) -> pl.DataFrame:
    """The rows that may give a meter of their loop a case."""
    return _in_loops(marked.filter("may_transmit", "has_flow"), _TRANSMITTER)


def linked_rows(marked: pl.DataFrame, transmitters: pl.DataFrame) -> pl.DataFrame:
    """Each `row` with a flow or Δp that is some other `meter`'s. Only one with a `tag` may be read."""
    links = [_untagged(marked), *([_of_same_loop(marked, transmitters)] if transmitters.height else [])]
    return pl.concat(links).sort("meter", "row")


def _untagged(rows: pl.DataFrame) -> pl.DataFrame:
    """The first row with a flow among those that follow a meter's with no tag and no blank row between."""
    goes_on = pl.col("tag").is_null() & (pl.col("is_meter") | pl.col("is_skipped"))
    above = rows.with_columns(meter=pl.when(~goes_on).then("meter").forward_fill())
    tagged = rows.filter("is_meter", pl.col("tag").is_not_null())
    found = above.filter(goes_on, "has_flow").join(tagged, "meter", "semi", maintain_order="left")
    return found.unique("meter", keep="first").select("meter", "row", "tag", is_read=False)


def _in_loops(rows: pl.DataFrame, letters: str) -> pl.DataFrame:
    parts = rows["tag"].str.to_uppercase().str.extract_groups(_IN_LOOP.format(letters)).struct.unnest()
    parts = parts.with_columns(pl.col("area", "number").str.replace_all(r"[\W_]", ""))
    return rows.select("meter", "row", "tag").hstack(parts).drop_nulls()


def _of_same_loop(rows: pl.DataFrame, transmitters: pl.DataFrame) -> pl.DataFrame:
    others = transmitters.drop("meter").with_columns(place=pl.int_range(pl.len()).over("area", "number", "suffix"))
    elements = _in_loops(rows.filter("is_meter"), _ELEMENT).drop("row", "tag")
    pairs = elements.join(others.filter(pl.col("place") <= MOST_TRANSMITTERS), ["area", "number"], suffix="_other")
    # FT-1A and FT-1B both serve FE-1, but FT-1B does not serve FE-1A.
    own, other = pl.col("suffix"), pl.col("suffix_other")
    pairs = pairs.filter((own == other) | (own == "") | (other == ""))
    return pairs.select("meter", "row", "tag", is_read=pl.col("place") < MOST_TRANSMITTERS)


def with_linked_cases(
    cases: pl.DataFrame, links: pl.DataFrame, theirs: pl.DataFrame
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The meters' `cases` with those of their linked rows, and the assumptions that say so.

    `theirs` are the cases of the rows that are read.
    """
    cases, line = decode_columns(cases), pl.col("row")
    leading = [name for name in LEADING if name in theirs]
    added = pl.concat([links.filter("is_read").join(theirs, "row"), links.filter(~pl.col("is_read"))], how="diagonal")
    is_known = pl.any_horizontal(False, *(pl.col(name).is_not_null() for name in leading))
    is_new = pl.any_horizontal(~is_known, *(_is_new(name, added, cases) for name in leading))
    added = added.filter(is_new).sort("meter", "row", maintain_order=True)
    label = pl.coalesce(pl.col("tag").str.replace_all(".", "-", literal=True), pl.format("row {}", line))
    added = added.with_columns(name=pl.concat_str(label, "name", separator=" ", ignore_nulls=True))
    is_repeat = pl.struct("meter", "name").is_duplicated()
    added = added.with_columns(name=pl.when(is_repeat).then(pl.format("{} row {}", "name", line)).otherwise("name"))
    text = (
        pl.when(is_known)
        .then(pl.format("The case '{}' is taken from row {}, whose tag is of the same loop.", "name", line))
        .otherwise(pl.format("Row {} may give this meter another case, which was not read and so is unknown.", line))
    )
    stated = added.select("meter", text=text).unique(maintain_order=True).cast(ASSUMPTIONS)
    every = pl.concat([cases, added.drop("row", "tag", "is_read")], how="diagonal_relaxed")
    return every.sort("meter", maintain_order=True).cast({"name": CODED}), stated


def _is_new(name: str, added: pl.DataFrame, cases: pl.DataFrame) -> pl.Series:
    """Where a row has a value for this field that none of its meter's own cases has."""
    if name not in cases:
        return added[name].is_not_null()
    own = cases.select("meter", name).unique().with_columns(is_own=True)
    found = added.select("meter", name).join(own, ["meter", name], "left", maintain_order="left")
    return added[name].is_not_null() & found["is_own"].is_null()
