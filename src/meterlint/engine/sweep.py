"""Runs meters down from their greatest flow, to see how the uncertainty grows and how far a target holds."""

import polars as pl

from meterlint.engine.evaluator import Evaluator
from meterlint.engine.functions import TOLERANCE
from meterlint.engine.inspections import Inspections
from meterlint.engine.logic import FALSE, NULL, broadcast, negate, nulls, take_rows
from meterlint.engine.statuses import judge_rule, meters_having
from meterlint.engine.tally import Tally
from meterlint.engine.values import any_of
from meterlint.rulebook.compiled import Rulebook

CURVE_POINTS = 41
CURVE_DECADES = 2
SEARCH_POINTS = 81
SEARCH_DECADES = 4
SEARCH_ROUNDS = 3

_UNCERTAINTY = "flow_uncertainty_percent"


class Sweep:
    """The fluid is that of the case with the greatest flow. A flow at which a rule fails has no uncertainty."""

    def __init__(self, evaluate: Evaluator, book: Rulebook, tally: Tally, inspections: Inspections) -> None:
        self.evaluate, self.book, self.tally, self.inspections = evaluate, book, tally, inspections
        self.meters = evaluate.rows["meter"]

    def curve(self, wanted: pl.Series) -> pl.DataFrame:
        tops = self._tops(wanted).with_columns(high=0.0, low=float(-CURVE_DECADES))
        return self._points(tops, CURVE_POINTS) if tops.height else pl.DataFrame()

    def turndown(self) -> pl.Series:
        """The greatest flow over the least down to which the target is met without a break; null if it is not met."""
        target = self.evaluate(self.book.results["meter"]["target_uncertainty_percent"]).data
        if target is NULL:
            return NULL
        tops = self._tops(negate(nulls(target))).with_columns(high=0.0, low=float(-SEARCH_DECADES))
        for _ in range(SEARCH_ROUNDS):
            if tops.is_empty():
                return NULL
            points = self._points(tops, SEARCH_POINTS)
            meets = (points[_UNCERTAINTY] <= take_rows(target, points["owner"]) * (1 + TOLERANCE)).fill_null(False)
            unbroken, exponent = pl.col("meets").cum_min(), pl.col("exponent")
            brackets = (
                points.with_columns(meets=meets)
                .group_by("owner")
                .agg(high=exponent.filter(unbroken).min(), low=exponent.filter(~unbroken).max())
                .with_columns(pl.col("low").fill_null(pl.col("high")))
            )
            tops = tops.drop("high", "low").join(brackets.drop_nulls(), "owner", maintain_order="left")
        blank = pl.repeat(None, self.meters.height, dtype=pl.Float64, eager=True)
        return blank.scatter(tops["owner"], (10.0 ** -tops["high"]).round_sig_figs(5))

    def _tops(self, wanted: pl.Series) -> pl.DataFrame:
        """For each meter `wanted` whose uncertainty is known, its case with the greatest flow."""
        cases = self.evaluate.rows["case"]
        flow, uncertainty = (
            self.evaluate(self.book.results["case"][key]).on(cases).data for key in ("mass_flow", _UNCERTAINTY)
        )
        frame = cases.frame.select("owner", *cases.own_fluid).with_columns(
            top=broadcast(flow.cast(pl.Float64), cases.height)
        )
        usable = broadcast(take_rows(wanted, cases.owner) & negate(nulls(uncertainty)), cases.height) & (
            frame["top"] > 0
        )
        return frame.filter(usable).sort("owner", "top").unique("owner", keep="last", maintain_order=True)

    def _points(self, tops: pl.DataFrame, count: int) -> pl.DataFrame:
        """Flows from 10 ** `high` down to 10 ** `low` times the greatest, each with its results."""
        steps = pl.DataFrame({"step": [step / (count - 1) for step in range(count)]})
        points = (
            tops.join(steps, how="cross", maintain_order="left_right")
            .with_columns(exponent=pl.col("high") + (pl.col("low") - pl.col("high")) * pl.col("step"))
            .with_columns(mass_flow=pl.col("top") * 10.0 ** pl.col("exponent"), name=pl.lit("point"))
        )
        cases = self.meters.with_entries("case", points)
        evaluate = Evaluator({**self.evaluate.rows, "case": cases}, self.evaluate.stricter)
        evaluate.known = {
            node: value for node, value in self.evaluate.known.items() if node.level != "case" and not node.late
        }
        tally = self.tally.for_other_cases(evaluate.rows)
        failures = []
        for rule in self.book.rules:
            if rule.each == "case" and not rule.late and not rule.advisory and not rule.is_query:
                outcome = judge_rule(rule, evaluate, self.inspections, meters_having(rule, self.book, self.meters))
                tally.add(outcome)
                failures.append(outcome.statuses.get("fail", FALSE))
        evaluate.outcomes = {"added_uncertainty": tally.added_by_case()}
        results = {
            key: broadcast(evaluate(self.book.results["case"][key]).on(cases).data.cast(pl.Float64), cases.height)
            for key in ("differential_pressure", "reynolds", _UNCERTAINTY)
        }
        frame = cases.frame.with_columns(**results, meter=self.meters.frame["meter"][cases.owner])
        allowed = broadcast(negate(any_of(failures)), cases.height)
        return frame.with_columns(pl.when(allowed).then(_UNCERTAINTY)).drop_nulls("name")
