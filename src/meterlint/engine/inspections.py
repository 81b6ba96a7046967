"""What signed inspections vouch for, and what they found wanting."""

import datetime
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import polars as pl

from meterlint.description.dates import span_of
from meterlint.engine.logic import NULL, collapse_constant, nulls, take_rows, where
from meterlint.engine.options import Options
from meterlint.engine.rows import Rows
from meterlint.errors import BadValue, Problem
from meterlint.fleet import LAPSED, Fleet
from meterlint.rulebook.compiled import Rule, Rulebook

FAILED_INSPECTION = "inspection/failed"
VOID_INSPECTION = "inspection/void"

# What is typed to fill a box, and names nobody.
_PLACEHOLDER = r"(?i)^\W*(?:n/?a|none|nil|tb[acd]|unknown|x+)?\W*$"
_FAILED = pl.col("result") == "fail"


class Inspections:
    """`frame` has a row for each thing covered, without the passes that are void and the failures that are closed."""

    def __init__(self, fleet: Fleet, book: Rulebook) -> None:
        self.book = book
        self.meters = fleet.meters["meter"].to_frame()
        self.frame = self.void = fleet.inspections
        self.problems: list[tuple[int, Problem]] = []
        self._rules: dict[str, list[Rule]] = {}
        self._covers: dict[Rule, list[str]] = defaultdict(list)
        self._attestations: dict[tuple[tuple[str, ...], tuple[str, ...]], tuple[pl.Series, pl.DataFrame]] = {}
        if fleet.inspections.is_empty():
            return
        for covers in self.frame["covers"].unique(maintain_order=True):
            try:
                self._rules[covers] = book.covered_by(covers)
            except BadValue as error:
                self._refuse(covers, error)
            for rule in self._rules.get(covers, ()):
                self._covers[rule].append(covers)
        frame = _with_signatures(fleet)
        self.void = frame.drop_nulls("flaw")
        self.frame = self._without_closed(frame.filter(pl.col("flaw").is_null()))

    def _refuse(self, covers: str, error: BadValue) -> None:
        for meter, number in self.frame.filter(covers=pl.lit(covers)).select("meter", "number").iter_rows():
            field = f"inspections.{number}.covers"
            self.problems.append((meter, Problem(error.message, field=field, found=covers, expected=error.expected)))

    def _without_closed(self, frame: pl.DataFrame) -> pl.DataFrame:
        """Drops each failure of a named rule for which a pass of a later date names that rule too."""
        if not (frame["result"] == "fail").any():
            return frame
        ids = {
            covers: " ".join(rule.id for rule in rules)
            for covers, rules in self._rules.items()
            if rules and rules[0].is_named_by(covers)
        }
        named = frame.with_row_index().filter(pl.col("covers").is_in(list(ids)))
        named = named.with_columns(pl.col("covers").cast(pl.String).replace(ids))
        closed = (
            named.filter(_FAILED)
            .join(named.filter(~_FAILED), ["meter", "covers"], suffix="_pass")
            .filter(
                pl.col("earliest_pass") > pl.col("latest"),
                pl.col("subject_pass").is_null() | (pl.col("subject_pass") == pl.col("subject")),
            )
        )
        return frame.with_row_index().join(closed, "index", "anti", maintain_order="left").drop("index")

    def attestation(self, rule: Rule, rows: Rows) -> pl.Series:
        """For each row, the signature that vouches for the rule. An open failure of the rule voids every pass."""
        covering = tuple(self._covers.get(rule, ()))
        vouching = tuple(filter(rule.is_named_by, covering)) if rule.text.acceptance else covering
        if not vouching:
            return NULL
        if (covering, vouching) not in self._attestations:
            self._attestations[covering, vouching] = self._passes(covering, vouching)
        of_all, of_one = self._attestations[covering, vouching]
        signed = take_rows(of_all, rows.owner)
        if of_one.is_empty() or rows.each == "meter":
            return signed
        keys = pl.DataFrame({"meter": self.meters["meter"][rows.owner], "subject": rows.subject_at(rows.index)})
        own = collapse_constant(keys.join(of_one, ["meter", "subject"], "left", maintain_order="left")["signed"])
        return where(nulls(own), signed, own)

    def _passes(self, covering: tuple[str, ...], vouching: tuple[str, ...]) -> tuple[pl.Series, pl.DataFrame]:
        """Each meter's signature for all its subjects, and the signatures for single subjects."""
        failed = self.frame.filter(_FAILED, pl.col("covers").is_in(covering))
        passes = self.frame.filter(pl.col("covers").is_in(vouching)).join(
            failed, "meter", "anti", maintain_order="left"
        )
        passes = passes.select("meter", "subject", "signed").unique(["meter", "subject"], keep="first")
        of_all = self.meters.join(passes.filter(pl.col("subject").is_null()), "meter", "left", maintain_order="left")
        return collapse_constant(of_all["signed"]), passes.drop_nulls("subject")

    def failures(self, options: Options) -> Iterator[tuple[dict[str, Any], list[Rule]]]:
        """A finding for each thing that a failed inspection covers, whatever the measurements say, with its rules."""
        for row in self.frame.filter(_FAILED).iter_rows(named=True) if self.frame.height else ():
            covers = row["covers"]
            if not (rules := [rule for rule in self._rules.get(covers, ()) if options.judges(rule)]):
                continue
            first, whole_scope = rules[0], covers.casefold() == rules[0].scope
            named = len(rules) == 1 and not whole_scope
            about = f" at {row['subject']}" if row["subject"] else ""
            later = "add a later pass that names this rule" if first.is_named_by(covers) else "replace the entry"
            finding = _finding(row, first) | {
                "rule": first.id if named else FAILED_INSPECTION,
                "standard": (self.book.editions[0] if whole_scope else first.pack).about.standard,
                "clause": first.clause if named else "" if whole_scope else covers.rpartition("/")[2],
                "source": first.source if named else "standard",
                "status": "fail",
                "title": first.title if named else "Inspection",
                "message": f"The inspection of {covers}{about} failed{row['signed']}.",
                "remedy": f"Put right what the inspection found, inspect again, and {later}.",
            }
            yield finding, rules

    def advice(self, options: Options) -> Iterator[dict[str, Any]]:
        """A finding for each pass that attests nothing."""
        said = set()
        for row in self.void.iter_rows(named=True):
            rule = next(filter(options.judges, self._rules.get(row["covers"], ())), None)
            if rule and (row["meter"], row["number"]) not in said:
                said.add((row["meter"], row["number"]))
                yield _finding(row, rule) | {
                    "rule": VOID_INSPECTION,
                    "standard": "meterlint",
                    "clause": "",
                    "source": "standard",
                    "status": "advice",
                    "title": "Inspection",
                    "message": f"This pass attests nothing, since {row['flaw']}.",
                    "remedy": "Correct the entry, or inspect again.",
                }


def _finding(row: dict[str, Any], rule: Rule) -> dict[str, Any]:
    place = {"meter": row["meter"], "scope": rule.scope, "subject": f"inspections.{row['number']}"}
    return place | {"unit": "", "missing": [], "attestable": True, "query": False, "acceptance": False}


def _with_signatures(fleet: Fleet) -> pl.DataFrame:
    """The inspections with how each is `signed`, its `earliest` and `latest` day, and the `flaw` of a void pass."""
    frame = fleet.inspections.cast(dict.fromkeys(("by", "date", "reference", "subject"), pl.String))
    days = pl.DataFrame(
        [(text, *span_of(text)) for text in frame["date"].drop_nulls().unique()],
        {"date": pl.String, "earliest": pl.Date, "latest": pl.Date},
        orient="row",
    )
    frame = _with_subjects(frame.join(days, "date", "left", maintain_order="left"), fleet)
    signature = pl.concat_str("by", "date", "reference", separator=", ", ignore_nulls=True)
    lapsed = pl.col(LAPSED) if LAPSED in frame else pl.lit(None, pl.String)
    return frame.with_columns(
        signed=pl.when(signature != "").then(pl.format(" ({})", signature)).otherwise(pl.lit("")),
        flaw=pl.when(_FAILED)
        .then(None)
        .when(pl.all_horizontal(pl.col("by", "reference").fill_null("").str.contains(_PLACEHOLDER)))
        .then(pl.lit("it has neither a name nor a reference"))
        .when(lapsed.is_not_null())
        .then(lapsed)
        .when(pl.col("earliest") > datetime.date.today())
        .then(pl.format("its date, {}, is in the future", "date"))
        .when(pl.col("subject").is_not_null() & pl.col("known").is_null())
        .then(pl.format("the meter has no fitting or case '{}'", "subject")),
    )


def _with_subjects(frame: pl.DataFrame, fleet: Fleet) -> pl.DataFrame:
    """Spells each subject as findings do, and marks it as `known` if the meter has it. A case's name is enough."""
    if frame["subject"].null_count() == frame.height:
        return frame.with_columns(known=None)
    case, fitting = pl.format("operating.{}", "name"), pl.format("{}.{}", "side", "number")
    spellings = pl.concat(
        [
            fleet.fittings.select("meter", subject=fitting, known=fitting),
            fleet.cases.select("meter", subject=case, known=case),
            fleet.cases.select("meter", subject=pl.col("name").cast(pl.String), known=case),
        ]
    ).unique(["meter", "subject"], keep="first")
    found = frame.join(spellings, ["meter", "subject"], "left", maintain_order="left")
    return found.with_columns(subject=pl.coalesce("known", "subject"))
