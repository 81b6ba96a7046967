"""What every format says of a meter's history."""

from collections.abc import Iterator

import polars as pl

from meterlint.report import Report
from meterlint.text import Page, count_of
from meterlint.writers.formatting import figure
from meterlint.writers.meter_view import Meter, Row, percent

RANKED = 10
_TABLE_KEYS = (
    *("start", "end", "hours_flowing", "hours_missing", "hours_outside"),
    *("mass", "mass_outside", "outside_percent", "uncertainty_percent"),
)


def hours(number: float) -> str:
    return f"{figure(number, 3)} h"


def mass(kilograms: float) -> str:
    return f"{figure(kilograms / 1000)} t" if kilograms >= 1000 else f"{figure(kilograms, 3)} kg"


def share(percentage: float) -> str:
    """A percentage that never rounds to all or to nothing."""
    if 0 < percentage < 0.001:
        return "under 0.001 %"
    return "over 99.9 %" if 99.95 <= percentage < 100 else percent(percentage)


def moment(time: str) -> str:
    """A time in ISO form, to the minute."""
    return f"{time[:10]} {time[11:16]}"


def history_of(meter: Meter) -> Row | None:
    """The meter's history with its `rules`, as JSON has it."""
    return next((row | {"rules": meter.parts["history_rules"]} for row in meter.parts["history"]), None)


def breached_rules(meter: Meter) -> list[Row]:
    """The rules that the meter ran outside of, the worst first."""
    rules = [rule for rule in meter.parts["history_rules"] if rule["hours_outside"]]
    return sorted(rules, key=lambda rule: -rule["mass_outside"])


def history_lines(meter: Meter) -> list[str]:
    """The history as sentences; none for a meter that has no readings."""
    return [f"{label}: {text}" for label, text in _statements(meter)]


def add_history(page: Page, meter: Meter) -> None:
    """Adds the history to a meter's page in the terminal."""
    for number, (label, text) in enumerate(_statements(meter)):
        if number:
            page.add(text, 4, "", label.ljust(9))
        else:
            page.gap()
            page.add(text, 2, "", f"{label}: ", "bold")


def _statements(meter: Meter) -> Iterator[tuple[str, str]]:
    if not (row := history_of(meter)):
        return
    yield "History", f"{moment(row['start'])} to {moment(row['end'])}, {count_of(row['readings'], 'reading')}."
    inside = f"{mass(row['mass'] - row['mass_outside'])} in {hours(row['hours_flowing'] - row['hours_outside'])}"
    if row["uncertainty_percent"] is not None:
        inside += f", uncertain by {percent(row['uncertainty_percent'])}"
        inside += " if all that is not judged conforms" if meter.row["unknowns"] else ""
    yield "Inside", f"{inside}."
    yield "Outside", f"{_outside(row)}." if row["hours_outside"] else "None."
    for rule in breached_rules(meter):
        yield "of which", f"{rule['title']}: {_outside(rule)}."
    if (still := row["hours"] - row["hours_flowing"] - row["hours_missing"]) > 1e-6:
        yield "No flow", f"{hours(still)}."
    missing = f"{hours(row['hours_missing'])}, {share(100 * row['hours_missing'] / row['hours'])} of the time."
    yield "Missing", missing if row["hours_missing"] else "None."


def _outside(row: Row) -> str:
    return f"{mass(row['mass_outside'])} in {hours(row['hours_outside'])}, {share(row['outside_percent'])} of the mass"


def history_columns(report: Report) -> list[pl.Series]:
    """Columns for the table of meters; none for a run that was given no readings."""
    if not report.has_history:
        return []
    worst_first = report.history_rules.filter(pl.col("hours_outside") > 0).sort("mass_outside", descending=True)
    text = pl.format("{} ({} h, {} kg)", "rule", pl.col("hours_outside").round(3), pl.col("mass_outside").round(3))
    rules = worst_first.group_by("meter").agg(rules=text.str.join("; "))
    rows = report.history.select("meter", *_TABLE_KEYS).join(rules, "meter", "left")
    table = report.meters.select("meter").join(rows, "meter", "left", maintain_order="left").drop("meter")
    return [column.alias(f"history_{column.name}") for column in table]


def rank_histories(report: Report) -> pl.DataFrame:
    """The rows of `report.history` with each meter's tag, the greatest share outside first."""
    rows = report.history.join(report.meters.select("meter", "tag"), "meter", maintain_order="left")
    return rows.sort("outside_percent", "hours_missing", descending=True, nulls_last=True, maintain_order=True)


class Ranking:
    """The meters with the greatest share of their mass outside the limits, gathered batch by batch."""

    def __init__(self) -> None:
        self.rows: list[Row] = []
        self.meters = 0

    def add(self, report: Report) -> None:
        if report.history.height:
            self.extend(report.history.height, rank_histories(report).head(RANKED).to_dicts())

    def extend(self, meters: int, rows: list[Row]) -> None:
        self.meters += meters
        self.rows = sorted([*self.rows, *rows], key=lambda row: -row["outside_percent"])[:RANKED]

    def page(self, page: Page) -> None:
        if not self.rows:
            return
        page.gap()
        page.add(f"Mass metered outside the limits ({count_of(self.meters, 'meter')} with readings)", style="bold")
        width = max(len(share(row["outside_percent"])) for row in self.rows)
        for row in self.rows:
            text = f"{row['tag']}: {mass(row['mass_outside'])} of {mass(row['mass'])}"
            text += f", in {hours(row['hours_outside'])} of {hours(row['hours_flowing'])} flowing"
            text += f"; {hours(row['hours_missing'])} missing" if row["hours_missing"] else ""
            page.add(text, 2, "", f"{share(row['outside_percent']):>{width}}  ", "bold")
        if self.meters > RANKED:
            page.add(f"and {self.meters - RANKED:,} more", 4 + width, "dim")
