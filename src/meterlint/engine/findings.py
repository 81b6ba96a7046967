"""Gathers, for the rows that are to be reported, the evidence that a finding gives."""

from collections.abc import Collection

import polars as pl

from meterlint.engine.evaluator import Evaluator
from meterlint.engine.judging import Outcome
from meterlint.engine.logic import FALSE, NULL, negated, spread, surely, taken, where
from meterlint.engine.messages import EVIDENCE, worded
from meterlint.engine.showing import Display
from meterlint.rulebook.compiled import Rule, Rulebook
from meterlint.rulebook.models import Status

_SIDE = {"at_least": "low", "above": "low", "at_most": "high", "below": "high"}
_NOTHING = pl.Series([""])


class Findings:
    """Collects evidence rule by rule, and words all of it in one pass."""

    def __init__(self, evaluate: Evaluator, book: Rulebook, listed: Collection[Status]) -> None:
        self.evaluate = evaluate
        self.book = book
        self.listed = listed
        self._labels: list[dict[str, object]] = []
        self._columns: dict[str, list[pl.Series]] = {name: [] for name in EVIDENCE}

    def add(self, outcome: Outcome) -> None:
        for status, mask in outcome.statuses.items():
            rows = outcome.rows
            if mask is FALSE or status not in self.listed:
                continue
            if status == "not-applicable":
                # Said once, and only of a rule that applies to none of the meter's cases or fittings.
                rows, mask = rows.meters, negated(rows.any(negated(mask)))
            self._append(outcome, status, Display(self.evaluate, self.book, rows, rows.chosen(mask)))

    def frame(self) -> pl.DataFrame:
        if not self._labels:
            return pl.DataFrame()
        evidence = pl.DataFrame({name: pl.concat(parts, rechunk=True) for name, parts in self._columns.items()})
        labels = pl.DataFrame(self._labels, infer_schema_length=None)
        return worded(evidence.sort("meter", "order", "row"), labels)

    def _append(self, outcome: Outcome, status: Status, show: Display) -> None:
        if show.at.is_empty():
            return
        rule = outcome.rule
        columns = {
            "meter": show.rows.meters.frame["meter"][show.owner],
            "tag": show.rows.meters.frame["tag"][show.owner],
            "label": pl.Series([len(self._labels)], dtype=pl.UInt32),
            "order": pl.Series([self.book.rules.index(rule)], dtype=pl.UInt32),
            "row": show.at,
            "subject": taken(show.rows.subject, show.at),
        }
        if status != "not-applicable":
            columns["place"] = taken(show.rows.column("note"), show.at)
            columns |= _measurements(rule, show) | _remarks(outcome, status, show)
        for name, dtype in EVIDENCE.items():
            column = columns.get(name, NULL)
            self._columns[name].append(spread(column.cast(dtype) if column is NULL else column, len(show.at)))
        self._labels.append(_label(rule, status))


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
        columns["note"] = taken(outcome.attestation, at)
    elif status == "unknown" and rule.question and (asked := taken(outcome.asked, at)) is not FALSE:
        columns["note"] = where(asked, show.words(rule.question), NULL)
    if status == "added-uncertainty":
        columns["added"] = taken(outcome.added, at)
    if rule.says[0] and (show.value(rule.value.node) is not NULL or rule.bounds if rule.value else status != "pass"):
        columns |= {"before": show.words(rule.says[0]), "after": show.words(rule.says[1])}
    if status in ("fail", "added-uncertainty", "advice"):
        remedy = show.words(rule.remedy) if rule.remedy else _NOTHING
        for when, wording in rule.notes:
            if (holds := surely(show.value(when))) is not FALSE:
                remedy = remedy + where(holds, " " + show.words(wording), _NOTHING)
        columns["remedy"] = remedy
    return columns


def _missing(outcome: Outcome, show: Display) -> pl.Series:
    """The fields that each row waits for, each followed by a line feed."""
    text = _NOTHING
    for path, mask in outcome.gaps.items():
        if (wanted := taken(mask, show.at)) is FALSE:
            continue
        entry = pl.Series([f"{path}\n"])
        if "*" in path and show.rows.each == "case":
            entry = taken(show.rows.subject, show.at) + pl.Series([path.partition("*")[2] + "\n"])
        text = text + where(wanted, entry, _NOTHING)
    return text


def _label(rule: Rule, status: Status) -> dict[str, object]:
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
        "advisory": rule.advisory,
        "strict_low": "above" in rule.limits,
        "strict_high": "below" in rule.limits,
        "strict_weak_low": "above" in weaker,
        "strict_weak_high": "below" in weaker,
    }
