"""Compares a run's failures with those of an earlier result.

A failure that has gone is fixed only when its rule is now met. Deleting the data behind it fixes nothing.
"""

from dataclasses import replace

import polars as pl

from meterlint.baseline.reading import read_failures
from meterlint.documents.files import File
from meterlint.engine.options import Options
from meterlint.engine.step import Judge, PortableStep
from meterlint.fleet import Fleet
from meterlint.report import HISTORY, Report
from meterlint.rulebook.models import STATUSES
from meterlint.text import count_of

_AT_ONCE = 2_000


class Baseline(PortableStep):
    """The step that marks failures as new, and lists those that are fixed."""

    def __init__(self, path: File) -> None:
        super().__init__()
        failures, has_subjects = read_failures(path)
        self._old = failures.with_row_index("number")
        self._keys = ["tag", "rule", "subject"] if has_subjects else ["tag", "rule"]

    def run(self, fleet: Fleet, options: Options, judge: Judge) -> Report:
        """Marks the failures that are new, and notes those that have gone."""
        report = judge(fleet, options)
        old = self._old.join(report.meters.select("tag", "meter"), "tag")
        keys, is_failure = ["meter", *self._keys], pl.col("status") == "fail"
        numbers = report.findings.select(keys).join(old, keys, "left", nulls_equal=True, maintain_order="left")[
            "number"
        ]
        self.notes.append(("failing", numbers.filter(report.findings["status"] == "fail").drop_nulls()))
        gone = old.join(report.findings.filter(is_failure), keys, "anti", nulls_equal=True)
        for meters in gone.select("meter").unique().sort("meter").iter_slices(_AT_ONCE):
            self._settle(gone.join(meters, "meter"), _all_findings(fleet, meters, options, judge))
        change = pl.when(is_failure & numbers.is_null()).then(pl.lit("new"))
        return replace(report, findings=report.findings.with_columns(change=change))

    def _settle(self, gone: pl.DataFrame, now: pl.DataFrame) -> None:
        """Counts a failure as fixed if its case or fitting now passes or, when that is gone, if no other is unknown."""
        is_met = (pl.col("status") != "unknown").all().alias("met")
        by_rule = now.group_by("meter", "rule").agg(is_met)
        gone = gone.join(by_rule, ["meter", "rule"], "left")
        keys = ["meter", "rule", "subject"]
        gone = gone.join(now.group_by(keys).agg(is_met), keys, "left", nulls_equal=True, suffix="_here")
        # The data sheet's cases say nothing of how the meter was run.
        of_history = pl.col("subject").eq_missing(HISTORY)
        if "subject" in self._keys:
            met = pl.coalesce("met_here", pl.when(~of_history).then("met"))
        else:
            met = pl.col("met") & (~of_history | pl.col("met_here"))
        # Readings that are in doubt prove no limit to be met, however little of them lies outside it.
        doubts = now.filter(
            pl.col("rule").str.starts_with(f"{HISTORY}/") | pl.col("query"), of_history, status="unknown"
        )
        met &= ~(of_history & pl.col("meter").is_in(doubts["meter"].implode()))
        self.notes.append(("met", gone.filter(met)["number"]))
        self.notes.append(("gone", gone.filter(~met.fill_null(False))["number"]))

    def _is(self, state: str) -> pl.Expr:
        numbers = (numbers for noted, numbers in self.notes if noted == state)
        return pl.col("number").is_in(pl.concat([self._old["number"].clear(), *numbers]).implode())

    def conclude(self, closing: Report) -> Report:
        """Adds the fixed failures and the notices to the report."""
        return replace(closing, fixed=self.fixed(), notices=(*closing.notices, *self.notices()))

    def fixed(self) -> pl.DataFrame:
        """The earlier failures whose rule is now met."""
        return self._old.filter(self._is("met"), ~self._is("failing"), ~self._is("gone")).drop("number")

    def notices(self) -> list[str]:
        """Says which earlier failures have gone without being fixed."""
        notices = []
        for state, where in (
            ("can no longer be judged", self._is("gone") & ~self._is("failing")),
            ("had a tag that is not in this run", ~self._is("gone") & ~self._is("failing") & ~self._is("met")),
        ):
            if (found := self._old.filter(where)).height:
                tags = found["tag"].unique(maintain_order=True)
                names = ", ".join(tags.head(5)) + (", ..." if len(tags) > 5 else "")
                notices.append(f"Not counted as fixed: {count_of(found.height, 'earlier failure')} {state} ({names}).")
        return notices


def _all_findings(fleet: Fleet, meters: pl.DataFrame, options: Options, judge: Judge) -> pl.DataFrame:
    """Judges the few meters that have changed again, since a large run lists no passes and no unknowns."""
    changed = fleet.only(fleet.meters.join(meters, "meter", "semi", maintain_order="left"))
    return judge(changed, replace(options, listed=STATUSES, details=False, remedies=False)).findings
