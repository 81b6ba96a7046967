"""Sorts a block's rows into meters, rows to list as skipped, and blank ones, and finds the type of each meter."""

import polars as pl

from meterlint.description.paths import target_of
from meterlint.errors import BadValue
from meterlint.fleet import CODED
from meterlint.readers.tables.cells.blanks import ON_HOLD, blanks_to_null, is_blank, trim_cells
from meterlint.readers.tables.cells.devices import Secondary, Unstated, looks_like_element, read_device
from meterlint.readers.tables.cells.distinct import by_distinct
from meterlint.readers.tables.cells.names import NotOurs
from meterlint.readers.tables.columns.column_map import fold_text
from meterlint.readers.tables.columns.neighbours import Column
from meterlint.readers.tables.columns.plan import Plan
from meterlint.readers.tables.formats.sheet import FAULT, as_text
from meterlint.readers.tables.repeats import refuse_other_tables

NO_METER = "the row has no data of a meter, and no flow element's tag or type"
OPENINGS = (
    "device.throat_diameter",
    "device.throat.diameters",
    "device.beta",
    "device.cone_diameter",
    "device.wedge_gap",
)

_OTHER_KIND = "the tag is not that of a flow meter"
REMARK = (
    r"(?i)\W*(?:(?:grand |sub-?)?totals?|sum|count|notes?|page|printed|exported|generated|source|end)\b"
    r"|#|\(?\d+ (?:rows?|records?|items?)|[-=_* ]+$"
)
_METER_DATA = ("device.", "tappings.", "pipe.diameter", "operating.", "upstream.", "downstream.", "history.")
# The letters of ISA-5.1: flow elements; what has a bore but meters nothing; what measures something else.
_ELEMENT_TAG, _BORED_TAG, _OTHER_TAG = (
    rf"(?i)(?:^|[^a-z])(?:{letters})[-_ .]?\d"
    for letters in (
        "FE",
        "[FPTLA]C?V|[XH]C?V|E?SDV|BDV|MOV|P[SR]V|TW|RO|FO",
        "[PTLA]D?(?:I?[TC]|[IGEY]|[SA][HL]*)|[XHZ][SY][OC]?",
    )
)


def sort_rows(plan: Plan, rows: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The meters and the skipped rows.

    A meter has its `device.type`; or a `message` and what is `expected`, for a type that is not understood; or
    neither. `called` is what its cells amount to: `ours`, `blank`, `element`, `nozzle`, `secondary` or `unknown`.
    """
    rows = rows.with_columns(_read_types(plan, rows))
    if not rows["device.type"].null_count():
        return rows, rows.clear().select("meter", "reason", "called", tag=pl.lit(None, pl.String))
    rows = rows.with_columns(tag=trim_cells(as_text(rows[str(plan.columns_for("tag")[0].place)])))
    reason = _no_instrument(plan, rows).fill_null(_no_meter(plan, rows))
    if FAULT in rows.columns:
        reason = pl.when(pl.col(FAULT).is_null()).then(reason)
    rows = refuse_other_tables(plan, rows.with_columns(reason=reason))
    skipped = rows.filter(pl.col("reason") != "").select("meter", "tag", "reason", "called")
    return rows.filter(pl.col("reason").is_null()), skipped


def _read_types(plan: Plan, rows: pl.DataFrame) -> pl.DataFrame:
    columns = plan.columns_for("device.type")

    def read(*cells: str | None) -> tuple[object, str, str | None, bool, str | None, str | None]:
        texts = [one.values.get(fold_text(cell or ""), cell or "") for one, cell in zip(columns, cells, strict=False)]
        if all(map(is_blank, texts)):
            return None, "blank", None, False, None, None
        try:
            return read_device(*texts), "ours", None, True, None, None
        except NotOurs as reason:
            return None, "secondary" if isinstance(reason, Secondary) else "other", str(reason), False, None, None
        except Unstated as unstated:
            return None, unstated.family or "element", None, True, None, None
        except BadValue as error:
            return None, "unknown", None, looks_like_element(" ".join(texts)), error.message, error.expected

    nothing = pl.repeat(None, rows.height, dtype=pl.String, eager=True)
    schema: dict[str, pl.DataType] = {"device.type": CODED, "called": CODED, "reason": pl.String()}
    schema |= {"is_element": pl.Boolean(), "fault_message": pl.String(), "fault_expected": pl.String()}
    types = by_distinct([as_text(rows[str(column.place)]) for column in columns] or [nothing], read, schema)
    found = pl.DataFrame(types.columns).rename({"fault_message": "message", "fault_expected": "expected"})
    if types.faults.height:
        found = found.with_columns(
            found["message"].scatter(types.faults["at"], types.faults["message"]),
            pl.col("called").fill_null("unknown"),
            pl.col("is_element").fill_null(True),
        )
    return found


def has_value(rows: pl.DataFrame, columns: list[Column]) -> pl.Expr:
    """Whether a row has a value in any of these columns. Databases fill with noughts what does not apply."""

    def in_column(cells: pl.Series) -> pl.Series:
        if cells.dtype.is_numeric():
            return (cells != 0).fill_null(False)
        return (~blanks_to_null(as_text(cells)).str.contains("^[0.,]+$")).fill_null(False)

    return pl.any_horizontal(pl.lit(False), *(in_column(rows[str(column.place)]) for column in columns))


def has_value_or_hold(rows: pl.DataFrame, columns: list[Column]) -> pl.Expr:
    """As `has_value`, but a number that is on hold counts too."""
    texts = (as_text(cells) for column in columns if not (cells := rows[str(column.place)]).dtype.is_numeric())
    return pl.any_horizontal(has_value(rows, columns), *(text.str.contains(ON_HOLD).fill_null(False) for text in texts))


def _no_meter(plan: Plan, rows: pl.DataFrame) -> pl.Expr:
    """Why an instrument's row is no meter. A bore makes one of a transmitter, but not of a valve or a restriction."""
    has_default = target_of("device.type") in plan.map.defaults
    is_stated = has_default or bool(plan.map.device)
    columns = [one for one in plan.fields if one.target.path not in ("tag", "device.type", "service")]
    has_bore = has_value(rows, [one for one in columns if one.target.path in OPENINGS])
    called, tag = pl.col("called"), pl.col("tag").fill_null("")
    by_type = pl.when(~((called == "secondary") & has_bore)).then("reason")
    if ((rows["is_element"] & (rows["called"] != "unknown")) | rows["reason"].is_not_null()).all():
        return by_type
    has_data = has_value(rows, [one for one in columns if is_stated or one.target.path.startswith(_METER_DATA)])
    return (
        pl.when(pl.col("reason").is_not_null())
        .then(by_type)
        .when((called == "unknown") & ~has_bore & tag.str.contains(_BORED_TAG) & ~tag.str.contains(_ELEMENT_TAG))
        .then(pl.when(has_data | pl.col("is_element")).then(pl.lit(_OTHER_KIND)).otherwise(pl.lit(NO_METER)))
        .when(pl.col("is_element") | tag.str.contains(_ELEMENT_TAG) | tag.is_in(plan.known_tags))
        .then(None)
        .when(~has_data & ~((called == "blank") & has_default))
        .then(pl.lit(NO_METER))
        .when(has_bore & is_stated & ~tag.str.contains(r"(?i)(?:^|[^a-z])RO[-_ .]?\d"))
        .then(None)
        .when(tag.str.contains(_BORED_TAG) | (tag.str.contains(_OTHER_TAG) & ~has_bore))
        .then(pl.lit(_OTHER_KIND))
    )


def _no_instrument(plan: Plan, rows: pl.DataFrame) -> pl.Expr:
    """Why a row is no instrument at all; empty for a blank one."""

    def is_filled(place: int) -> pl.Series:
        cells = rows[str(place)]
        return (trim_cells(cells) if cells.dtype == pl.String else cells).is_not_null()

    given = {column.place: is_filled(column.place) for column in plan.columns}
    (tags,) = plan.columns_for("tag")
    data = pl.any_horizontal(pl.lit(False), *(given[one.place] for one in plan.fields if one is not tags))
    is_remark = pl.col("tag").str.contains(f"^(?:{REMARK})") & (pl.col("called") == "blank")
    header = plan.layout.headers[tags.place]
    return (
        pl.when(~pl.any_horizontal(*given.values()))
        .then(pl.lit(""))
        .when((pl.col("tag") == header) & pl.col("device.type").is_null())
        .then(pl.lit("the row repeats the header"))
        .when(pl.col("tag").is_null() & ~data)
        .then(pl.lit("the row has no tag and no data of a meter"))
        .when(is_remark & (~data | pl.col("tag").str.contains(r"(?i)total|^sum\b")))
        .then(pl.lit("the row is a total or a remark"))
    )
