"""The outcome of a check. Every output format is written from this alone."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, Literal

import polars as pl

from meterlint.fleet import CODED, ERRORS, Fleet, decode_columns

Verdict = Literal["invalid", "nonconforming", "incomplete", "conforming"]

EXIT_CODES: dict[Verdict, int] = {"invalid": 2, "nonconforming": 1, "incomplete": 3, "conforming": 0}
# Before the name of a column that a table passes through to the results.
KEPT = "extra."
# The subject of a finding on a meter's readings.
HISTORY = "history"
LIMITS = ("at_least", "above", "at_most", "below")
# The column of a meter's result for each part of the rules, and what it may say.
PART_COLUMNS = {"limits-of-use": "limits_of_use", "straight-lengths": "straight_lengths"}
PART_STATES = {
    "limits_of_use": ("met", "failed", "unknown"),
    "straight_lengths": ("met", "met-so-far", "added", "failed", "unknown"),
}
COUNTS = {
    "fail": "failures",
    "added-uncertainty": "additions",
    "advice": "advice",
    "unknown": "unknowns",
    "attested": "attested",
    "pass": "passes",
}


def _schema(dtype: type[pl.DataType] | pl.DataType, *names: str) -> dict[str, type[pl.DataType] | pl.DataType]:
    return dict.fromkeys(names, dtype)


_METER = _schema(pl.UInt32, "meter")
_UNCERTAINTIES = _schema(pl.Float64, "coefficient_uncertainty_percent", "flow_uncertainty_percent")
_PERIOD = _schema(
    pl.Float64, "hours_flowing", "hours_missing", "hours_outside", "mass", "mass_outside", "outside_percent"
)
SCHEMAS: dict[str, dict[str, type[pl.DataType] | pl.DataType]] = {
    "meters": _METER
    | _schema(pl.String, "tag", "verdict", "service", "device_type", "pack", "standard", "length_unit")
    | _schema(pl.Float64, "inlet_diameter", "throat_diameter", "beta", "added_uncertainty_percent")
    | _UNCERTAINTIES
    | _schema(pl.Float64, "target_uncertainty_percent", "turndown")
    | _schema(pl.UInt32, *COUNTS.values(), "unconfirmed_limits", "waived", "queries")
    | _schema(pl.String, "limits_of_use", "straight_lengths"),
    "findings": _METER
    | _schema(
        pl.String, "tag", "rule", "standard", "clause", "scope", "source", "status", "subject", "title", "message"
    )
    | _schema(pl.Float64, "actual", *LIMITS)
    | _schema(pl.String, "unit", "measures", "requirement")
    | _schema(pl.List(pl.String), "missing")
    | _schema(pl.Float64, "added_uncertainty_percent")
    | _schema(pl.String, "remedy", "waiver", "change")
    | _schema(pl.Boolean, "attestable", "query", "acceptance"),
    "cases": _METER
    | _schema(pl.String, "name")
    | _schema(pl.Float64, "mass_flow", "differential_pressure", "reynolds", "discharge_coefficient")
    | _schema(pl.Float64, "expansibility", "pressure_ratio", "pressure_loss", "loss_coefficient")
    | _UNCERTAINTIES
    | _schema(pl.Float64, "density", "viscosity", "isentropic_exponent"),
    "properties": _METER
    | _schema(pl.String, "case", "property")
    | _schema(pl.Float64, "value")
    | _schema(pl.String, "text", "unit", "method", "library"),
    "budget": _METER
    | _schema(pl.String, "case", "term", "distribution")
    | _schema(pl.Float64, "expanded_percent", "k", "standard_percent", "sensitivity", "contribution_percent"),
    "curve": _METER | _schema(pl.Float64, "mass_flow", "differential_pressure", "reynolds", "flow_uncertainty_percent"),
    "fittings": _METER
    | _schema(pl.String, "side", "subject", "fitting", "note")
    | _schema(pl.Float64, "distance", "length", "column_a", "column_b"),
    "remedies": _METER
    | _schema(pl.String, "kind", "text")
    | _schema(pl.Float64, "slide_least", "slide_most", "add_upstream", "add_between", "add_downstream")
    | _schema(pl.Float64, "beta", "differential_pressure", "bore", "bore_least", "bore_most")
    | _schema(pl.String, "conditioner")
    | _schema(pl.Float64, "distance_least", "distance_most")
    | _schema(pl.List(pl.String), "leaves")
    | _schema(pl.Boolean, "voids_calibration")
    | _schema(pl.String, "changes"),
    "history": _METER
    | _schema(pl.String, "start", "end")
    | _schema(pl.Int64, "readings")
    | _schema(pl.Float64, "hours")
    | _PERIOD
    | _schema(pl.Float64, "allowed_outside_percent", "uncertainty_percent", "least_flow", "greatest_flow"),
    "history_rules": _METER | _schema(pl.String, "rule", "title") | _PERIOD,
    "history_flow": _METER | _schema(pl.Float64, "hour", "least", "mean", "greatest", "hours_outside", "hours_missing"),
    "history_reynolds": _METER | _schema(pl.Float64, "low", "high", "mass", "mass_outside"),
    "assumptions": _METER | _schema(pl.String, "text"),
    "errors": dict(ERRORS),
    "missing": _schema(pl.String, "field") | _schema(pl.Int64, "findings", "meters"),
    "skipped": _schema(pl.String, "file") | _schema(pl.Int64, "line") | _schema(pl.String, "tag", "reason"),
    "fixed": _schema(pl.String, "tag", "rule", "subject"),
}
# What neither the result tables nor the summary show.
NOT_IN_TABLES = {
    "meters": (
        *("pack", "length_unit", "inlet_diameter", "throat_diameter", "target_uncertainty_percent"),
        *("turndown", "additions", "advice", "attested", "passes"),
    ),
    "findings": ("measures", "requirement", "missing", "attestable"),
}


def concat_frames(name: str, parts: Sequence[pl.DataFrame]) -> pl.DataFrame:
    """Joins parts into one of a report's frames, and adds the columns that they lack."""
    filled = [_conformed(decode_columns(part), name) for part in parts if part.height]
    return pl.concat(filled) if len(filled) > 1 else filled[0] if filled else _empty(name).clone()


@cache
def _empty(name: str) -> pl.DataFrame:
    return pl.DataFrame(schema=SCHEMAS[name])


def _conformed(part: pl.DataFrame, name: str) -> pl.DataFrame:
    schema, own = SCHEMAS[name], dict(zip(part.columns, part.dtypes, strict=True))
    unlike = (column for column, dtype in schema.items() if own.get(column) not in (dtype, CODED))
    changes = [_as_declared(name, column, column in own) for column in unlike]
    return (part.with_columns_seq(changes) if changes else part)[[*schema]]


@cache
def _as_declared(name: str, column: str, present: bool) -> pl.Expr:
    return (pl.col(column) if present else pl.lit(None)).cast(SCHEMAS[name][column]).alias(column)


@dataclass(frozen=True, repr=False)
class Report:
    """The result of a check: frames in input order, joined by `meter`. Quantities are in SI.

    `missing` says, for each field, how many unknown findings and how many meters wait for it, most useful first.
    `budget` has each case's terms of uncertainty, and `curve` the uncertainty below the greatest flow.
    `properties` are the fluid properties that were worked out; a phase is in `text`, and any other in `value`.
    `remedies` are the cures for short straight lengths and for a bore outside the limits; `apply_remedy` takes a row.
    `skipped` are the rows of a table that hold no meter of ours, and `fixed` what a baseline had that is now gone.
    `fittings` is the pipe run, nearest first, with the straight lengths of columns A and B in metres.
    `rules` and `files` have the SHA-256 of each pack and each input file. `inputs` are the meters as they were
    given, and `notices` are about the input as a whole. `origins` has each meter's `file` and `row`, and the columns
    that its table passes through.

    `has_sizes` says that the meters were to be sized.
    `has_history` says that readings were given. `history` has the hours and the mass of each meter that has some, and
    `history_rules` the same for each rule. `history_flow` is the flow over equal parts of the period, and
    `history_reynolds` the mass by Reynolds number.
    """

    meters: pl.DataFrame
    findings: pl.DataFrame
    cases: pl.DataFrame
    budget: pl.DataFrame
    curve: pl.DataFrame
    fittings: pl.DataFrame
    remedies: pl.DataFrame
    assumptions: pl.DataFrame
    errors: pl.DataFrame
    missing: pl.DataFrame
    skipped: pl.DataFrame
    fixed: pl.DataFrame
    rules: dict[str, str]
    scopes: tuple[str, ...]
    between_rows: str = "interpolate"
    notices: tuple[str, ...] = ()
    files: dict[str, str] = field(default_factory=dict)
    inputs: tuple[Fleet, ...] = ()
    origins: pl.DataFrame = field(default_factory=pl.DataFrame)
    properties: pl.DataFrame = field(default_factory=lambda: concat_frames("properties", []))
    has_history: bool = False
    has_sizes: bool = False
    history: pl.DataFrame = field(default_factory=lambda: concat_frames("history", []))
    history_rules: pl.DataFrame = field(default_factory=lambda: concat_frames("history_rules", []))
    history_flow: pl.DataFrame = field(default_factory=lambda: concat_frames("history_flow", []))
    history_reynolds: pl.DataFrame = field(default_factory=lambda: concat_frames("history_reynolds", []))

    @property
    def verdict(self) -> Verdict:
        """The worst verdict of any meter."""
        return _worst(self.meters["verdict"])

    @property
    def exit_code(self) -> int:
        """The exit code of the worst verdict, as it would be without the failures that are waived."""
        excused = (pl.col("verdict") == "nonconforming") & (pl.col("waived") >= pl.col("failures"))
        rest = pl.when(pl.col("unknowns") > 0).then(pl.lit("incomplete")).otherwise(pl.lit("conforming"))
        return EXIT_CODES[_worst(self.meters.select(pl.when(excused).then(rest).otherwise("verdict")).to_series())]

    def write(
        self, path: str | os.PathLike[str], *, format: str | None = None, show_all: bool = False, table: str = "meters"
    ) -> None:
        """Writes the report as `meterlint check -o` does, in the format of the name's suffix unless one is given.

        `show_all` lists passes too. As CSV or Parquet, the `table` may be `findings` or `skipped`.
        """
        # Looked up by name, since the writers rest on this module.
        resolve_name("meterlint.writers.saving:save")(self, Path(path), format, show_all, table)

    def __repr__(self) -> str:
        return f"<Report: {self.meters.height} meters, {self.findings.height} findings, {self.verdict}>"


def empty_report(scopes: tuple[str, ...], between_rows: str) -> Report:
    """A report on no meters."""
    frames: dict[str, Any] = {name: concat_frames(name, []) for name in SCHEMAS}
    return Report(**frames, rules={}, scopes=scopes, between_rows=between_rows)


def _worst(verdicts: pl.Series) -> Verdict:
    found = set(verdicts.unique())
    return next((verdict for verdict in EXIT_CODES if verdict in found), "invalid")


def _in_order(name: str, parts: Sequence[pl.DataFrame], lean: bool) -> pl.DataFrame:
    """Joins the parts in order of meter, rule and row. It sorts before it decodes, since codes are small."""
    filled = [part for part in parts if part.height]
    if not filled or "meter" not in SCHEMAS[name]:
        return concat_frames(name, filled)
    frame = pl.concat(filled, how="diagonal_relaxed").rechunk()
    if "order" in frame.columns:
        frame = frame[frame.select(pl.arg_sort_by("meter", "order", "row")).to_series()]
    elif not frame["meter"].is_sorted():
        frame = frame.sort("meter", maintain_order=True)
    return _conformed(frame if lean else decode_columns(frame), name)


def without_meters(report: Report, meters: Sequence[int]) -> Report:
    """The report on the other meters. `missing` is counted anew from the findings that are left."""
    frames = {
        name: getattr(report, name).filter(~pl.col("meter").is_in(list(meters)))
        for name, columns in SCHEMAS.items()
        if "meter" in columns
    }
    if meters:
        waiting = frames["findings"].filter(status="unknown").select("meter", field="missing").explode("field")
        counts = waiting.drop_nulls().group_by("field").agg(findings=pl.len(), meters=pl.col("meter").n_unique())
        frames["missing"] = concat_frames("missing", [counts])
    return replace(report, **frames)


def merge_reports(reports: Sequence[Report], lean: bool = False) -> Report:
    """Merges reports on different meters, judged under the same options, into one.

    In a `lean` one the names may stay `CODED`, and the columns `NOT_IN_TABLES` may be null.
    """
    frames = {name: _in_order(name, [getattr(report, name) for report in reports], lean) for name in SCHEMAS}
    missing = frames.pop("missing").group_by("field").sum()
    origins = [report.origins for report in reports if report.origins.width]
    return replace(
        reports[0],
        origins=pl.concat(origins, how="diagonal_relaxed") if origins else pl.DataFrame(),
        missing=missing.sort("findings", "meters", "field", descending=[True, True, False]),
        rules=dict(sorted(pair for report in reports for pair in report.rules.items())),
        has_history=any(report.has_history for report in reports),
        has_sizes=any(report.has_sizes for report in reports),
        files={name: digest for report in reports for name, digest in report.files.items()},
        inputs=tuple(fleet for report in reports for fleet in report.inputs),
        notices=tuple(dict.fromkeys(notice for report in reports for notice in report.notices)),
        **frames,  # type: ignore[arg-type]
    )
