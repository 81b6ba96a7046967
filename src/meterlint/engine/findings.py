"""Gathers, for the rows that are to be reported, the evidence that a finding gives."""

from collections.abc import Collection

import polars as pl

from meterlint.engine.evaluator import Evaluator
from meterlint.engine.logic import FALSE, NULL, broadcast, constant, negate, only, surely, take_rows, where
from meterlint.engine.statuses import Outcome
from meterlint.engine.wording.display import Display
from meterlint.engine.wording.messages import Evidence, word_findings
from meterlint.engine.wording.text_columns import concat_texts, join_known
from meterlint.fleet import CODED
from meterlint.rulebook.compiled import Rule, Rulebook
from meterlint.rulebook.models import Status

# From this many findings on, keeping their labels as one row saves more than a pass of their own costs.
WORDED_ALONE = 2000

Label = dict[str, str | int]

_SIDE = {"at_least": "low", "above": "low", "at_most": "high", "below": "high"}


class Findings:
    """Collects evidence rule by rule. Wording has a fixed cost, so the rules with few findings share one pass."""

    def __init__(
        self, evaluate: Evaluator, book: Rulebook, listed: Collection[Status], left_out: Collection[str] = ()
    ) -> None:
        self.evaluate = evaluate
        self.book = book
        self.listed, self.left_out = listed, left_out
        self._order = {rule: position for position, rule in enumerate(book.rules)}
        self._worded: list[pl.DataFrame] = []
        self._waiting: list[tuple[Evidence, Label, int]] = []

    def add(self, outcome: Outcome) -> None:
        for status, mask in outcome.statuses.items():
            rule, rows = outcome.rule, outcome.rows
            if mask is FALSE or not (status in self.listed or _is_query(rule, status) or _is_accepted(rule, status)):
                continue
            if status == "not-applicable":
                # Said once, and only of a rule that applies to none of the meter's cases or fittings.
                rows, mask = rows.meters, negate(rows.any(negate(mask)))
            self._append(outcome, status, Display(self.evaluate, self.book, rows, rows.chosen(mask)))

    def frames(self) -> list[pl.DataFrame]:
        """Not sorted, but each finding has the `order` of its rule and the `row` that it is about."""
        return [*self._worded, *([self._word_waiting()] if self._waiting else [])]

    def _append(self, outcome: Outcome, status: Status, show: Display) -> None:
        if show.at.is_empty():
            return
        rule, meters, height = outcome.rule, show.rows.meters.columns, len(show.at)
        evidence = {"meter": meters["meter"][show.owner], "tag": meters["tag"][show.owner], "row": show.at}
        evidence["subject"] = show.rows.subject_at(show.at, CODED)
        if status != "not-applicable":
            evidence["place"] = take_rows(show.rows.column("note"), show.at)
            evidence |= _measurements(rule, show) | _remarks(outcome, status, show)
        label = _label(rule, status) | {"order": self._order[rule]}
        if height < WORDED_ALONE:
            self._waiting.append((evidence, label, height))
        else:
            self._worded.append(
                word_findings(
                    evidence | {name: constant(value) for name, value in label.items()}, height, self.left_out
                )
            )

    def _word_waiting(self) -> pl.DataFrame:
        pieces, labels, heights = zip(*self._waiting, strict=True)
        kinds = {name: column.dtype for piece in pieces for name, column in piece.items() if column is not NULL}
        evidence = {}
        for name, dtype in kinds.items():
            blank = NULL.cast(dtype)
            columns = (blank if (column := piece.get(name, NULL)) is NULL else column for piece in pieces)
            evidence[name] = pl.concat(map(broadcast, columns, heights), rechunk=True)
        numbers = pl.concat(
            pl.Series([number], dtype=pl.UInt32).new_from_index(0, rows) for number, rows in enumerate(heights)
        )
        return word_findings(evidence | pl.DataFrame(labels)[numbers].to_dict(), sum(heights), self.left_out)


def _is_query(rule: Rule, status: Status) -> bool:
    return rule.is_query and status == "unknown"


def _is_accepted(rule: Rule, status: Status) -> bool:
    return rule.text.acceptance and status == "attested"


def _measurements(rule: Rule, show: Display) -> dict[str, pl.Series]:
    if rule.value is None:
        return {}
    columns = {"actual": show.value(rule.value.node), **show.unit(rule.value)}
    columns |= {_SIDE[name]: show.value(limit) for name, limit in rule.limits.items()}
    if rule.fallback:
        columns |= {f"weak_{_SIDE[name]}": show.value(limit) for name, limit in rule.fallback.limits.items()}
    if columns["actual"].null_count():
        columns |= dict(zip(("least", "most"), map(show.value, rule.bounds), strict=False))
    return columns


def _remarks(outcome: Outcome, status: Status, show: Display) -> dict[str, pl.Series]:
    rule, at = outcome.rule, show.at
    columns = {}
    if status in ("unknown", "advice"):
        columns["missing"] = _missing(outcome, show)
    if status == "attested":
        columns["note"] = take_rows(outcome.attestation, at)
    elif status == "unknown" and rule.question and (asked := take_rows(outcome.asked, at)) is not FALSE:
        columns["note"] = where(asked, show.words(rule.question), NULL)
    if status == "added-uncertainty":
        columns["added"] = take_rows(outcome.added, at)
    if rule.says[0] and (show.value(rule.value.node) is not NULL or rule.bounds if rule.value else status != "pass"):
        columns |= {"before": show.words(rule.says[0]), "after": show.words(rule.says[1])}
    if status in ("fail", "added-uncertainty", "advice") or rule.is_query:
        remedies = [show.words(rule.remedy) if rule.remedy else NULL]
        for when, wording in rule.notes:
            if (holds := surely(show.value(when))) is not FALSE:
                remedies.append(only(holds, show.words(wording)))
        columns["remedy"] = join_known(" ", *remedies)
    return columns


def _missing(outcome: Outcome, show: Display) -> pl.Series:
    """The fields that each row waits for, a line each."""
    lines = []
    for path, mask in sorted(outcome.gaps.items(), key=lambda gap: gap[0]):
        if (wanted := take_rows(mask, show.at)) is not FALSE:
            own_case = "*" in path and show.rows.each == "case"
            entry = (
                concat_texts(show.rows.subject_at(show.at), path.partition("*")[2]) if own_case else concat_texts(path)
            )
            lines.append(only(wanted, entry))
    return join_known("\n", *lines)


def _label(rule: Rule, status: Status) -> Label:
    """What all findings of this rule and status share."""
    fallback, clause = rule.fallback, rule.clause
    if fallback and status in ("added-uncertainty", "fail"):
        clause = fallback.fail_clause if status == "fail" else fallback.clause
    weaker = fallback.limits if fallback else {}
    return {
        "rule": rule.id,
        "standard": rule.pack.about.standard,
        "clause": clause,
        "scope": rule.scope,
        "source": rule.source,
        "status": status,
        "title": rule.title,
        "unit": getattr(rule.value.node.type, "si", "") if rule.value else "",
        "measures": rule.text.value or "",
        "multiple": rule.value.style if rule.value and rule.value.style in ("D", "d") else "",
        "costs": bool(fallback and fallback.adds),
        "advisory": rule.advisory or rule.is_query,
        "query": _is_query(rule, status),
        "acceptance": rule.text.acceptance,
        "attestable": rule.attestable,
        "strict_low": "above" in rule.limits,
        "strict_high": "below" in rule.limits,
        "strict_weak_low": "above" in weaker,
        "strict_weak_high": "below" in weaker,
    }
