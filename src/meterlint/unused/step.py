"""The step that names, among a meter's assumptions, the stated fields that had no bearing on its result."""

import re
from collections.abc import Container, Iterator

import polars as pl

from meterlint.description.catalogue import fields
from meterlint.description.paths import STACK
from meterlint.engine.amending import amend_report
from meterlint.engine.options import Options
from meterlint.engine.step import PortableStep
from meterlint.fleet import SIDES, Fleet
from meterlint.report import Report
from meterlint.rulebook.book import rulebook_for
from meterlint.unused.fields_read import fields_read
from meterlint.unused.fluid_fields import unread_fluid_fields

NOT_USED = "Stated but not used, since no rule for this meter reads it: "
NO_RANGE = "A stacked transmitter with neither a span nor an upper range limit is not used."

# What names a meter or chooses its rules, what other steps read, and the fluid, which has a search of its own.
_NOT_FOR_RULES = ("tag", "service", "standard", "note", "device.type", "fluid.", "history.")
_POSITION = re.compile(rf"^{STACK}(\.\d+)?(?=\.)")


class UnusedFields(PortableStep):
    def has_work(self, fleet: Fleet, options: Options) -> bool:
        return options.details

    def after(self, report: Report, fleet: Fleet, options: Options) -> Report:
        tappings = fleet.meters.select("meter", tappings=_column(fleet.meters, "tappings.type").cast(pl.String))
        judged = report.meters.filter(pl.col("verdict") != "invalid", pl.col("pack").is_not_null())
        kinds = judged.select("meter", "pack", "device_type").join(tappings, "meter")
        lines = [*_unranged(fleet.meters.join(kinds, "meter", "semi"))]
        for (pack, device_type, tapping_type), alike in kinds.group_by("pack", "device_type", "tappings"):
            read = fields_read(rulebook_for(pack, device_type, options.house), tapping_type)
            if stated := [*_unread(fleet, alike, read), *unread_fluid_fields(fleet, alike, read, report.properties)]:
                names = pl.col("field").unique().sort().str.join(", ")
                lines.append(pl.concat(stated).group_by("meter").agg(text=NOT_USED + names + "."))
        return amend_report(report, assumptions=pl.concat(lines)) if lines else report


def _unread(fleet: Fleet, meters: pl.DataFrame, read: Container[tuple[str, str]]) -> Iterator[pl.DataFrame]:
    """For each column that is not `read`, those of the `meters` that state it, with the field's path."""
    for each in ("meter", *SIDES):
        frame, known = (fleet.meters, fields()) if each == "meter" else (fleet.fittings, fields("fittings"))
        for column in frame.columns:
            path = _POSITION.sub(STACK, column)
            if path in known and not path.startswith(_NOT_FOR_RULES) and (each, path) not in read:
                stated = frame.lazy().filter(pl.col(column).is_not_null())
                if each == "meter":
                    named = stated.select("meter", field=pl.lit(column.removesuffix(".value")))
                else:
                    named = stated.filter(side=pl.lit(each)).select(
                        "meter", field=pl.format(f"{each}.{{}}.{column}", "number")
                    )
                yield named.join(meters.lazy(), "meter", "semi", maintain_order="left").collect()


def _unranged(meters: pl.DataFrame) -> Iterator[pl.DataFrame]:
    """The meters with a transmitter that is never the one in use, because only the others have a range."""
    stack: dict[str, list[str]] = {}
    for column in meters.columns:
        if position := _POSITION.match(column):
            stack.setdefault(position[0], []).append(column)
    if len(stack) > 1:
        listed = [pl.any_horizontal(pl.col(columns).is_not_null()) for columns in stack.values()]
        ranged = [
            _column(meters, f"{one}.span").is_not_null() | _column(meters, f"{one}.upper_range_limit").is_not_null()
            for one in stack
        ]
        count = pl.sum_horizontal(listed)
        yield meters.filter(count > 1, count > pl.sum_horizontal(ranged)).select("meter", text=pl.lit(NO_RANGE))


def _column(frame: pl.DataFrame, name: str) -> pl.Expr:
    return pl.col(name) if name in frame.columns else pl.lit(None)
