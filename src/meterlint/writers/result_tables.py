"""The flat tables that CSV and Parquet hold: a row for each meter, and a row for each finding of note."""

import polars as pl

from meterlint.fleet import decode_columns
from meterlint.report import KEPT, LIMITS, Report, concat_frames
from meterlint.writers.computed import computed_by_method
from meterlint.writers.history import history_columns
from meterlint.writers.meter_view import ACCEPTED, SHOWN_ERRORS

RULE_SEPARATOR = "; "

_FINDINGS = (
    *("tag", "status", "rule", "subject", "message", "remedy", "actual", *LIMITS, "unit", "added_uncertainty_percent"),
    *("standard", "clause", "scope", "source", "waiver", "change", "query", "acceptance"),
)
_SIZES = {
    "sizing/bore": {"sized_bore_m": "actual"},
    "sizing/inlet-diameter": {"sized_inlet_diameter_m": "actual"},
    "sizing/range": {"least_bore_m": "at_least", "greatest_bore_m": "at_most"},
}
_OF_NOTE = pl.col("status").is_in(["fail", "added-uncertainty", "advice"]) | pl.col("query") | ACCEPTED


def meter_table(report: Report) -> pl.DataFrame:
    """A row for each meter, with its place in the input and the columns that were passed through."""
    meters, given = report.meters, report.origins
    failures = report.findings.select("meter", "rule", "status").filter(status="fail")
    place = pl.concat_str(pl.coalesce("cell", pl.format("line {}", "line")), "field", separator=" ", ignore_nulls=True)
    expected = pl.format("Expected {}.", "expected")
    wording = pl.concat_str(
        pl.when(place != "").then(place + ":"), "message", expected, separator=" ", ignore_nulls=True
    )
    table = meters.select(
        *("tag", "verdict", "beta", "added_uncertainty_percent", "coefficient_uncertainty_percent"),
        _gathered(meters, failures.select("meter", text="rule"), RULE_SEPARATOR).alias("failed_rules"),
        *("unknowns", "failures", pl.col("waived").fill_null(0), "unconfirmed_limits", "device_type", "standard"),
        scopes=pl.lit(", ".join(report.scopes), meters.schema["verdict"]),
        errors=_gathered(meters, _first_errors(report.errors.select("meter", text=wording)), " "),
        file=given.get_column("file", default=None) if given.width else pl.lit(None, pl.String),
        row=given.get_column("row", default=None) if given.width else pl.lit(None, pl.Int64),
        limits_of_use="limits_of_use",
        straight_lengths="straight_lengths",
        queries="queries",
        queried=messages_by_meter(report, pl.col("query")),
        accepted=messages_by_meter(report, ACCEPTED),
        computed=_gathered(meters, computed_by_method(report), "; "),
        flow_uncertainty_percent="flow_uncertainty_percent",
    ).hstack([*history_columns(report), *_size_columns(report)])
    return table.with_columns(
        pl.lit(given.get_column(name, default=None), pl.String).alias(
            name if name.removeprefix(KEPT).lower() in table.columns else name.removeprefix(KEPT)
        )
        for name in given.columns
        if name.startswith(KEPT)
    )


def _size_columns(report: Report) -> list[pl.Series]:
    """The sizes to make, as measured cold and in metres; none for a run that sizes nothing."""
    if not report.has_sizes:
        return []
    table = report.meters.select("meter")
    for rule, columns in _SIZES.items():
        found = report.findings.filter(rule=rule).select("meter", **columns)
        table = table.join(found, "meter", "left", maintain_order="left")
    return table.drop("meter").get_columns()


def finding_table(report: Report) -> pl.DataFrame:
    """A row for each failure, addition, piece of advice, query and acceptance."""
    return report.findings.select(_FINDINGS).filter(_OF_NOTE)


def fixed_table(fixed: pl.DataFrame) -> pl.DataFrame:
    """What a baseline had and is now met, as rows of the findings' table with no status."""
    return concat_frames("findings", [fixed.with_columns(change=pl.lit("fixed"))]).select(_FINDINGS)


def messages_by_meter(report: Report, chosen: pl.Expr) -> pl.Series:
    """Gives each meter's chosen findings as one text, with their subjects and remedies."""
    text = pl.concat_str(pl.col("subject") + ":", "message", "remedy", separator=" ", ignore_nulls=True)
    return _gathered(report.meters, report.findings.lazy().filter(chosen).select("meter", text=text).collect(), " ")


def _first_errors(errors: pl.DataFrame) -> pl.DataFrame:
    """Keeps each meter's first errors, and puts a count in the place of the rest."""
    place, rest = pl.int_range(pl.len()).over("meter"), pl.len().over("meter") - SHOWN_ERRORS
    text = pl.when(place < SHOWN_ERRORS).then("text").otherwise(pl.format("... and {} more.", rest))
    return errors.with_columns(text=text).filter(place <= SHOWN_ERRORS)


def _gathered(meters: pl.DataFrame, texts: pl.DataFrame, separator: str) -> pl.Series:
    """For each meter, its different texts as one."""
    column = pl.repeat(None, meters.height, dtype=pl.String, eager=True)
    if texts.is_empty():
        return column
    joined = decode_columns(texts.unique(maintain_order=True)).group_by("meter", maintain_order=True).agg("text")
    return column.scatter(meters["meter"].search_sorted(joined["meter"]), joined["text"].list.join(separator))
