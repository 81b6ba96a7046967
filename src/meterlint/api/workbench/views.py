"""What the page's templates are given to show a meter or a plant, with the report's own macros and drawings."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import polars as pl

from meterlint.api.workbench.describing import UNSETTLED, problems_in
from meterlint.api.workbench.editing import Content, version_of
from meterlint.api.workbench.form import form_of
from meterlint.api.workbench.inputs import Progress
from meterlint.api.workbench.project import Project
from meterlint.description.catalogue import find
from meterlint.errors import Problem
from meterlint.fleet import SIDES
from meterlint.report import EXIT_CODES
from meterlint.units import Kind
from meterlint.writers.given_inputs import given_by_meter
from meterlint.writers.html import fleet_values
from meterlint.writers.html.history import history_section
from meterlint.writers.html.pipe_run import draw_run, entries_of
from meterlint.writers.html.rendering import environment
from meterlint.writers.meter_view import failing_rules, meters_of
from meterlint.writers.summary import Summary

__all__ = [
    "COLUMNS",
    "Listing",
    "cures_of",
    "environment",
    "meter_values",
    "plant_values",
    "table_values",
    "unread_parts",
]

Values = dict[str, Any]

_TO_SETTLE = Problem("Put right each fault under 'To settle', then clear it.", field=UNSETTLED)
ROWS = 100
COLUMNS = {
    "tag": "Tag",
    "verdict": "Verdict",
    "service": "Service",
    "device_type": "Device",
    "limits_of_use": "Limits of use",
    "straight_lengths": "Straight lengths",
    "beta": "β",
    "flow_uncertainty_percent": "U of flow, %",
    "failures": "Fail",
    "unknowns": "Unknown",
}


@dataclass(frozen=True)
class Listing:
    """Which of the plant's meters to list. `rule` chooses those that fail it."""

    find: str = ""
    verdict: str = ""
    rule: str = ""
    sort: str = ""
    descending: bool = False
    page: int = 0


def plant_values(project: Project, progress: Progress) -> Values:
    """The counts, queries and commonest failures of all the meters."""
    summary = Summary(report := project.plant(progress))
    skipped = [(reason, count, summary.skipped_tags[reason]) for reason, count in summary.reasons.most_common()]
    own = {"report": report, "skipped": skipped, "failing_all": failing_rules(report).to_dicts()}
    return fleet_values(report) | own


def unread_parts(project: Project, progress: Progress) -> list[Problem]:
    """The faults that concern a whole file or row, and make only that invalid."""
    return problems_in(project.plant(progress).errors.filter(pl.col("field").is_null()).head(ROWS))


def table_values(project: Project, listing: Listing, progress: Progress) -> Values:
    """One page of the plant's table."""
    report = project.plant(progress)
    meters = report.meters
    if listing.find.strip():
        words = pl.concat_str("tag", "service", "device_type", separator=" ", ignore_nulls=True).str.to_lowercase()
        meters = meters.filter(words.str.contains(word, literal=True) for word in listing.find.lower().split())
    if listing.verdict:
        meters = meters.filter(verdict=pl.lit(listing.verdict))
    if listing.rule:
        failing = report.findings.filter(pl.col("status") == "fail", pl.col("rule") == listing.rule)
        meters = meters.join(failing, "meter", "semi", maintain_order="left")
    if listing.sort in COLUMNS:
        meters = meters.sort(
            _order_of(listing.sort), descending=listing.descending, nulls_last=True, maintain_order=True
        )
    last = max(meters.height - 1, 0) // ROWS
    page = min(max(listing.page, 0), last)
    shown = replace(report, meters=meters.slice(page * ROWS, ROWS))
    values: Values = {"listed": [*meters_of(shown, [])], "found": meters.height, "first": page * ROWS + 1}
    return values | {"page": page, "last": last, "keys": _keys(project, progress), "listing": listing}


def _order_of(column: str) -> pl.Expr:
    """Verdicts go by rank, and the numbers in a text by value, so that FE-9 comes before FE-10."""
    if column in ("tag", "service"):
        padded = pl.col(column).str.to_lowercase().str.replace_all("[0-9]+", "0" * 9 + "${0}")
        return padded.str.replace_all("0*([0-9]{10,})", "${1}")
    return pl.col(column).cast(pl.Enum([*EXIT_CODES])) if column == "verdict" else pl.col(column)


def _keys(project: Project, progress: Progress) -> Mapping[int, str]:
    return {number: key for key, number in project.numbers(progress).items()}


def meter_values(project: Project, key: str, progress: Progress) -> Values:
    """The form and the result of one meter, both from the same description."""
    content = project.description(key, progress)
    report, has_own_run = project.meter(key, progress)
    (meter,) = meters_of(report)
    given, entries = given_by_meter(report, ["cases"])[meter.row["meter"]], entries_of(meter)
    flow_unit = given.case_unit("mass_flow", Kind.MASS_FLOW)
    errors = [_TO_SETTLE if error.field == UNSETTLED else error for error in problems_in(report.errors)]
    return {
        "key": key,
        "version": version_of(content),
        "groups": form_of(content, project.inputs.request, dict(meter.wanted), errors),
        "meter": meter,
        "errors": errors,
        "wanted": [(path, count, find(path)) for path, count in meter.wanted],
        "has_own_run": has_own_run,
        "entries": entries,
        "run": draw_run(meter, entries) if entries else None,
        "lacks_readings": project.inputs.has("history") and report.history.is_empty(),
        "history": history_section(meter, flow_unit),
        "flow_unit": flow_unit,
        "dp_unit": given.case_unit("differential_pressure", Kind.DIFFERENTIAL),
    }


def cures_of(project: Project, key: str, progress: Progress) -> list[Content]:
    """The meter's cures. One that alters a pipe run which comes from another file has no `changes` to apply."""
    report, has_own_run = project.meter(key, progress, remedies=True)
    alters_run = pl.col("changes").str.contains_any([f'"{side}": [' for side in SIDES])
    return report.remedies.with_columns(pl.when(has_own_run | ~alters_run).then("changes")).to_dicts()
