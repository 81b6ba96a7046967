"""Judges a fleet: each group of like meters by its rulebook."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import polars as pl

from meterlint.engine.evaluator import Evaluator
from meterlint.engine.findings import Findings
from meterlint.engine.inspections import Inspections
from meterlint.engine.judging import judge_rule
from meterlint.engine.logic import FALSE, settled, spread, surely, taken
from meterlint.engine.pipe_run import lay_out
from meterlint.engine.rows import rows_of
from meterlint.engine.showing import Display
from meterlint.engine.tally import Tally
from meterlint.engine.values import Value
from meterlint.errors import BadValue, Problem
from meterlint.fleet import SIDES, Fleet, errors_frame
from meterlint.report import COUNTS, SCHEMAS, Report, merged, stacked
from meterlint.rulebook.book import pack_for, rulebook_for
from meterlint.rulebook.compiled import Remark, Rulebook
from meterlint.rulebook.models import SCOPES, STATUSES, Each, Scope, Status
from meterlint.rulebook.packs import Pack

_UNCERTAINTIES = ("coefficient_uncertainty_percent", "flow_uncertainty_percent")


@dataclass(frozen=True)
class Options:
    """`listed` are the statuses that become findings; the others are only counted.

    `details` are the cases, fittings, assumptions and inputs, which a summary of a large table can do without.
    """

    scopes: tuple[Scope, ...] = SCOPES
    standard: str | None = None
    house: Pack | None = None
    between_rows: str = "interpolate"
    listed: tuple[Status, ...] = STATUSES[:-1]
    details: bool = True


def judge(fleet: Fleet, options: Options) -> Report:
    reports = [_report(options)]
    for (device_type, standard), meters in fleet.meters.group_by("device.type", "standard", maintain_order=True):
        part = fleet.only(meters)
        try:
            book = device_type and rulebook_for(
                pack_for(device_type, options.standard or standard), device_type, options.house
            )
        except BadValue as error:
            field = "standard" if options.standard or standard else "device.type"
            problem = Problem(error.message, field=field, expected=error.expected)
            reports.append(
                _invalid(part, fleet.locate(errors_frame((one, problem) for one in meters["meter"])), options)
            )
        else:
            reports.append(
                _Judgement(part, book, options).report() if book else _invalid(part, part.errors.clear(), options)
            )
    return replace(merged(reports), inputs=(fleet,) if options.details else ())


def evaluator_for(fleet: Fleet, book: Rulebook, between_rows: str = "interpolate") -> Evaluator:
    """Evaluates the rulebook's expressions for a fleet of its type of device, with the pipe run laid out."""
    if book.family:
        fleet = replace(fleet, meters=fleet.meters.drop("device.type"))
    evaluate = Evaluator(rows_of(fleet), stricter=between_rows == "stricter")
    for side, placing in book.placings.items():
        lay_out(evaluate, side, placing)
    return evaluate


def _report(options: Options, rules: Iterable[Pack] = (), **frames: pl.DataFrame) -> Report:
    parts = {name: frames.get(name, pl.DataFrame()) for name in SCHEMAS}
    hashes = {pack.name: pack.sha256 for pack in rules}
    return Report(rules=hashes, scopes=options.scopes, between_rows=options.between_rows, **parts)  # type: ignore[arg-type]


def _identity(fleet: Fleet) -> pl.DataFrame:
    return fleet.meters.select("meter", "tag", pl.col("^service$"), device_type="device.type")


def _invalid(fleet: Fleet, errors: pl.DataFrame, options: Options) -> Report:
    zeros = dict.fromkeys((*COUNTS.values(), "unconfirmed_limits"), pl.lit(0, pl.UInt32))
    meters = _identity(fleet).with_columns(verdict=pl.lit("invalid"), **zeros)
    return _report(options, meters=meters, errors=_by_line(fleet.errors, errors))


def _by_line(*errors: pl.DataFrame) -> pl.DataFrame:
    return stacked("errors", errors).sort("meter", "line", maintain_order=True, nulls_last=True)


class _Judgement:
    """The judging of meters that share a rulebook."""

    def __init__(self, fleet: Fleet, book: Rulebook, options: Options) -> None:
        self.fleet, self.book, self.options = fleet, book, options
        self.evaluate = evaluator_for(fleet, book, options.between_rows)
        self.inspections = Inspections(fleet, book)
        self.ids = fleet.meters["meter"]
        found = stacked("errors", [errors_frame(self.inspections.problems), *self._remarks(book.checks)])
        self.errors = _by_line(fleet.errors, fleet.locate(found) if found.height else found)
        self.valid = settled(~self.ids.is_in(self.errors["meter"].implode()))

    def report(self) -> Report:
        options, evaluate = self.options, self.evaluate
        failures = stacked("findings", [pl.DataFrame(self.inspections.failures(options.scopes))])
        failures = failures.filter(~pl.col("meter").is_in(self.errors["meter"].implode()))
        failed = failures["meter"]
        tally = Tally(evaluate.rows, failed.search_sorted(self.ids, "right") - failed.search_sorted(self.ids, "left"))
        findings = Findings(evaluate, self.book, options.listed)
        for late in (False, True):
            for rule in self.book.rules:
                if rule.late == late and rule.scope in options.scopes:
                    outcome = judge_rule(rule, evaluate, self.inspections, self.valid)
                    tally.add(outcome)
                    findings.add(outcome)
            evaluate.outcomes = {"added_uncertainty": tally.added_by_case(), "verdict": Value(tally.verdict())}
            evaluate.known = {node: value for node, value in evaluate.known.items() if not node.late}
        meters, cases = self._results(tally)
        listed = stacked("findings", [failures, findings.frame()])
        listed = listed.with_columns(tag=self.fleet.meters["tag"][self.ids.search_sorted(listed["meter"])])
        frames = {"meters": meters, "findings": listed, "errors": self.errors, "missing": tally.missing()}
        if options.details:
            assumed = [one for one in self.book.assumptions if one.scope in (None, *options.scopes)]
            assumptions = stacked("assumptions", [part.rename({"message": "text"}) for part in self._remarks(assumed)])
            assumptions = assumptions.filter(~pl.col("meter").is_in(self.errors["meter"].implode()))
            frames |= {
                "cases": cases,
                "fittings": self._fittings(),
                "assumptions": assumptions.unique(maintain_order=True),
            }
        return _report(options, self.book.packs, **frames)

    def _columns(self, each: Each) -> pl.DataFrame:
        rows = self.evaluate.rows[each]
        values = {key: self.evaluate(node).on(rows).data for key, node in self.book.results[each].items()}
        return pl.DataFrame({key: spread(data.cast(pl.Float64), rows.height) for key, data in values.items()})

    def _results(self, tally: Tally) -> tuple[pl.DataFrame, pl.DataFrame]:
        rows, height = self.evaluate.rows["case"], len(self.ids)
        valid, verdict = spread(self.valid, height), self.evaluate.outcomes["verdict"].data
        predicted = (valid & (verdict != "nonconforming"))[rows.owner]
        cases = self._columns("case").with_columns(pl.when(predicted).then(pl.col(_UNCERTAINTIES).round(12)))
        # The worst case is not known until every case is.
        worst = {
            name: pl.when(~spread(rows.any(settled(cases[name].is_null())), height)).then(
                rows.reduce(cases[name], "max")
            )
            for name in _UNCERTAINTIES
        }
        measures = self._columns("meter").with_columns(
            added_uncertainty_percent=spread(tally.added_by_meter() * 100, height).round(12)
        )
        meters = _identity(self.fleet).with_columns(
            *measures.select(pl.when(valid).then(pl.all())),
            verdict=pl.when(valid).then(verdict).otherwise(pl.lit("invalid")),
            pack=pl.lit(self.book.editions[0].name),
            standard=pl.lit(self.book.editions[0].about.standard),
            length_unit=spread(
                Display(self.evaluate, self.book, rows.meters, rows.meters.index).unit(self.book.inlet)["symbol"],
                height,
            ),
            **worst,
            **{name: tally.count(name) for name in (*COUNTS.values(), "unconfirmed_limits")},
        )
        cases = cases.with_columns(meter=self.ids[rows.owner], name=rows.frame["name"])
        return meters, cases.filter(pl.col("name").is_not_null() & valid[rows.owner])

    def _fittings(self) -> pl.DataFrame:
        sides = []
        for side in SIDES:
            rows = self.evaluate.rows[side]
            frame = self._columns(side).with_columns(
                *rows.frame.select(pl.col("^(side|fitting|note)$")), meter=self.ids[rows.owner], subject=rows.subject
            )
            sides.append(frame.filter(pl.col("side").is_not_null() & spread(self.valid, len(self.ids))[rows.owner]))
        return stacked("fittings", sides)

    def _remarks(self, remarks: Iterable[Remark]) -> list[pl.DataFrame]:
        """The meter, message and field of each remark, wherever it holds."""
        parts = []
        for remark in remarks:
            rows = self.evaluate.rows[remark.each]
            if (holds := surely(self.evaluate(remark.when).on(rows).data)) is FALSE:
                continue
            show = Display(self.evaluate, self.book, rows, rows.chosen(holds))
            height = len(show.at)
            frame = pl.DataFrame({"meter": self.ids[show.owner], "message": spread(show.words(remark.wording), height)})
            subject = pl.lit(spread(taken(rows.subject, show.at).cast(pl.String), height))
            if remark.field:
                frame = frame.with_columns(
                    field=pl.concat_str(subject, pl.lit(remark.field), separator=".", ignore_nulls=True)
                )
            else:
                frame = frame.with_columns(message=pl.concat_str(subject, "message", separator=": ", ignore_nulls=True))
            parts.append(frame)
        return parts
