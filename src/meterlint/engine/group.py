"""Judges meters that share a rulebook: checks of the input, then the rules, then those that need their outcome."""

from collections import defaultdict
from collections.abc import Iterable

import polars as pl

from meterlint.engine.evaluator import Evaluator
from meterlint.engine.findings import Findings
from meterlint.engine.inspections import FAILED_INSPECTION, Inspections
from meterlint.engine.lifetimes import last_needed_by
from meterlint.engine.logic import FALSE, LONG, NULL, TRUE, both, broadcast, collapse_constant, surely
from meterlint.engine.options import Options
from meterlint.engine.parts import PartTally
from meterlint.engine.pipe_run import lay_out
from meterlint.engine.rows import rows_of
from meterlint.engine.statuses import judge_rule, meters_having
from meterlint.engine.sweep import Sweep
from meterlint.engine.tally import Tally
from meterlint.engine.values import Value
from meterlint.engine.wording.display import Display
from meterlint.engine.wording.text_columns import concat_texts
from meterlint.fleet import CODED, Fleet, errors_frame
from meterlint.report import COUNTS, concat_frames
from meterlint.rulebook.compiled import Remark, Rulebook
from meterlint.rulebook.models import PARTS


def evaluator_for(fleet: Fleet, book: Rulebook, options: Options) -> Evaluator:
    """Evaluates the rulebook's expressions for a fleet of its type of device, with the pipe run laid out."""
    own_type = NULL if book.family else pl.Series([book.device_type], dtype=CODED)
    uniform = {} if book.is_joint else {"device.type": own_type}
    evaluate = Evaluator(rows_of(fleet, uniform), stricter=options.between_rows == "stricter")
    for side, placing in book.placings.items():
        lay_out(evaluate, side, placing)
    return evaluate


class JudgedGroup:
    def __init__(self, fleet: Fleet, book: Rulebook, options: Options) -> None:
        self.fleet, self.book, self.options = fleet, book, options
        self.ids = fleet.meters["meter"]
        self.evaluate = evaluator_for(fleet, book, options)
        self.inspections = Inspections(fleet, book)

        self.errors = concat_frames("errors", [errors_frame(self.inspections.problems), *self.remarks(book.checks)])
        self._invalid = pl.concat([fleet.errors["meter"], self.errors["meter"]])
        self.valid = collapse_constant(~self.ids.is_in(self._invalid.implode())) if len(self._invalid) else TRUE

        self.tally = Tally(self.evaluate.rows)
        self.parts = {part: PartTally(part) for part in PARTS}
        self.inspection_findings = self._judge_inspections()
        self.findings = Findings(self.evaluate, book, options.listed, options.left_out("findings"))
        self._judge(late=False)
        self.sweep = Sweep(self.evaluate, book, self.tally, self.inspections)
        self.turndown = self.sweep.turndown()
        self._judge(late=True)

    def _judge_inspections(self) -> pl.DataFrame:
        """Counts the failed and the void inspections, and gives their findings."""
        failures = list(self.inspections.failures(self.options))
        rows = [*(finding for finding, _ in failures), *self.inspections.advice(self.options)]
        if not rows:
            return concat_frames("findings", [])
        findings = self.of_valid(concat_frames("findings", [pl.DataFrame(rows)]))
        for status in ("fail", "advice"):
            found = findings.filter(status=status)["meter"]
            counts = found.search_sorted(self.ids, "right") - found.search_sorted(self.ids, "left")
            self.tally.add_counts(COUNTS[status], counts)
        # Of a failure that covers many rules, it is not known which one failed.
        marks = defaultdict(list)
        for finding, rules in failures:
            for part in {part for rule in rules for part in rule.parts}:
                marks[part, "unknown" if finding["rule"] == FAILED_INSPECTION else "failed"].append(finding["meter"])
        for (part, state), meters in marks.items():
            self.parts[part].mark(state, self.evaluate.rows["meter"], collapse_constant(self.ids.is_in(meters)))
        return findings

    def _judge(self, late: bool) -> None:
        evaluate, tally = self.evaluate, self.tally
        if late:
            evaluate.outcomes["turndown"] = Value(self.turndown)
        spent = last_needed_by(self.book) if len(self.ids) >= LONG else {}
        for rule in self.book.rules:
            if rule.late != late:
                continue
            having = meters_having(rule, self.book, evaluate.rows["meter"])
            if not self.options.judges(rule):
                for part in rule.parts if not rule.advisory else ():
                    self.parts[part].mark("unknown", evaluate.rows["meter"], having)
                continue
            outcome = judge_rule(rule, evaluate, self.inspections, both(self.valid, having))
            tally.add(outcome)
            self.findings.add(outcome)
            for part in rule.parts:
                self.parts[part].add(outcome)
            for node in spent.get(rule, ()):
                evaluate.known.pop(node, None)
        evaluate.outcomes |= {"added_uncertainty": tally.added_by_case(), "verdict": Value(tally.verdict())}
        evaluate.known = {node: value for node, value in evaluate.known.items() if not node.late}

    def of_valid(self, frame: pl.DataFrame) -> pl.DataFrame:
        return frame if self.valid is TRUE else frame.filter(~pl.col("meter").is_in(self._invalid.implode()))

    def remarks(self, remarks: Iterable[Remark]) -> list[pl.DataFrame]:
        """The meter, message and field of each remark, wherever it holds."""
        parts = []
        for remark in remarks:
            rows = self.evaluate.rows[remark.each]
            if (holds := surely(self.evaluate(remark.when).on(rows).data)) is FALSE:
                continue
            show = Display(self.evaluate, self.book, rows, rows.chosen(holds))
            columns = {"message": show.words(remark.wording), "field": pl.Series([remark.field], dtype=pl.String)}
            if remark.each != "meter":
                name, separator = ("field", ".") if remark.field else ("message", ": ")
                columns[name] = concat_texts(rows.subject_at(show.at), separator, columns[name])
            spread_out = {name: broadcast(column, len(show.at)) for name, column in columns.items()}
            parts.append(pl.DataFrame({"meter": self.ids[show.owner], **spread_out}))
        return parts
