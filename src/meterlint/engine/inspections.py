"""What signed inspections vouch for, and what they found wanting."""

from collections import defaultdict

import polars as pl

from meterlint.engine.logic import NULL, settled
from meterlint.errors import BadValue, Problem
from meterlint.fleet import Fleet
from meterlint.rulebook.compiled import Rule, Rulebook

FAILED_INSPECTION = "inspection/failed"


class Inspections:
    def __init__(self, fleet: Fleet, book: Rulebook) -> None:
        self.book = book
        self.meters = fleet.meters.select("meter")
        signature = pl.concat_str("by", "date", "reference", separator=", ", ignore_nulls=True)
        self.frame = fleet.inspections.with_columns(
            signed=pl.when(signature != "").then(pl.format(" ({})", signature)).otherwise(pl.lit(""))
        )
        self.problems: list[tuple[int, Problem]] = []
        self._rules: dict[str, list[Rule]] = {}
        self._covers: dict[Rule, list[str]] = defaultdict(list)
        self._attestations: dict[tuple[str, ...], pl.Series] = {(): NULL}
        for covers in self.frame["covers"].unique(maintain_order=True):
            try:
                self._rules[covers] = book.covered_by(covers)
            except BadValue as error:
                self._refuse(covers, error)
            for rule in self._rules.get(covers, ()):
                self._covers[rule].append(covers)

    def _refuse(self, covers: str, error: BadValue) -> None:
        for meter, number in self.frame.filter(covers=pl.lit(covers)).select("meter", "number").iter_rows():
            field = f"inspections.{number}.covers"
            self.problems.append((meter, Problem(error.message, field=field, found=covers, expected=error.expected)))

    def attestation(self, rule: Rule) -> pl.Series:
        """For each meter, the signature that vouches for the rule. A failed inspection of it voids the others."""
        covers = tuple(self._covers[rule])
        if covers not in self._attestations:
            vouched = pl.when((pl.col("result") == "pass").all()).then(pl.col("signed").first())
            found = self.frame.filter(pl.col("covers").is_in(covers)).group_by("meter").agg(signed=vouched)
            self._attestations[covers] = settled(
                self.meters.join(found, "meter", "left", maintain_order="left")["signed"]
            )
        return self._attestations[covers]

    def failures(self, scopes: tuple[str, ...]) -> pl.DataFrame:
        """A finding for each thing that a failed inspection covers, whatever the measurements say."""
        findings: list[dict[str, object]] = []
        for row in self.frame.filter(pl.col("result") == "fail").iter_rows(named=True):
            covers = row["covers"]
            rules = [rule for rule in self._rules.get(covers, ()) if rule.scope in scopes]
            if not rules:
                continue
            first, whole_scope = rules[0], covers.casefold() in scopes
            named = len(rules) == 1 and not whole_scope
            findings.append(
                {
                    "meter": row["meter"],
                    "rule": first.id if named else FAILED_INSPECTION,
                    "standard": (self.book.editions[0] if whole_scope else first.pack).about.standard,
                    "clause": first.clause if named else "" if whole_scope else covers.rpartition("/")[2],
                    "scope": first.scope,
                    "source": first.source if named else "standard",
                    "status": "fail",
                    "subject": f"inspections.{row['number']}",
                    "title": first.title if named else "Inspection",
                    "message": f"The inspection of {covers} failed{row['signed']}.",
                    "unit": "",
                    "missing": [],
                    "attestable": True,
                    "remedy": "Put right what the inspection found, inspect again, and replace the entry.",
                }
            )
        return pl.DataFrame(findings)
