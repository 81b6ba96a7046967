"""Gives every row of a rule its status."""

from typing import NamedTuple

import polars as pl

from meterlint.description.catalogue import find
from meterlint.description.piping import END_OF_SURVEY
from meterlint.engine.evaluator import Evaluator
from meterlint.engine.inspections import Inspections
from meterlint.engine.logic import (
    FALSE,
    NULL,
    TRUE,
    both,
    either,
    equal_to,
    nulls,
    surely,
    surely_not,
    take_rows,
    without,
)
from meterlint.engine.rows import Rows
from meterlint.engine.values import Gaps, Value, any_of, join_gaps, mask_gaps
from meterlint.rulebook.compiled import Rule, Rulebook
from meterlint.rulebook.models import Status


class Outcome(NamedTuple):
    """The rows of each status. `asked` are the rows that a person could settle by answering the rule's question."""

    rule: Rule
    rows: Rows
    statuses: dict[Status, pl.Series]
    gaps: Gaps
    added: pl.Series
    asked: pl.Series
    attestation: pl.Series


def meters_having(rule: Rule, book: Rulebook, meters: Rows) -> pl.Series:
    """The meters whose type has this rule. That is all of them, unless the rulebook is a joint one."""
    if rule not in book.only_for:
        return TRUE
    return any_of(equal_to(meters.columns["device.type"], name) for name in book.only_for[rule])


def judge_rule(rule: Rule, evaluate: Evaluator, inspections: Inspections, valid: pl.Series) -> Outcome:
    rows = evaluate.rows[rule.each]
    valid = take_rows(valid, rows.owner)
    applies = evaluate(rule.applies).on(rows)
    idle = both(valid, surely_not(applies.data))
    open_rows = without(valid, idle)
    if open_rows is FALSE:
        return Outcome(rule, rows, {"not-applicable": idle}, {}, NULL, FALSE, NULL)

    sure = both(valid, surely(applies.data))
    met = evaluate(rule.met).on(rows)
    passed, failed = both(sure, surely(met.data)), both(sure, surely_not(met.data))
    if rule.is_query:
        return Outcome(rule, rows, {"unknown": failed, "not-applicable": without(valid, failed)}, {}, NULL, FALSE, NULL)
    gaps, added, adds = join_gaps(applies.gaps, met.gaps), FALSE, NULL
    if rule.fallback and (undecided := without(sure, passed)) is not FALSE:
        weaker = evaluate(rule.fallback.met).on(rows)
        missed, failed = failed, both(undecided, surely_not(weaker.data))
        cost = evaluate(rule.fallback.adds or rule.fallback.needs or rule.met).on(rows)
        if rule.fallback.adds:
            added, adds = without(both(missed, surely(weaker.data)), nulls(cost.data)), cost.data
        gaps = join_gaps(gaps, mask_gaps(join_gaps(weaker.gaps, cost.gaps), missed))
    if failing_on_survey := _survey_ends(rule, rows, failed):
        failed, gaps = without(failed, failing_on_survey.data), join_gaps(gaps, failing_on_survey.gaps)
    asked = passed if rule.question else FALSE
    passed = without(passed, asked)
    unknown = without(open_rows, any_of((passed, failed, added)))
    gaps = mask_gaps(gaps, unknown)

    statuses: dict[Status, pl.Series] = {"pass": passed, "not-applicable": idle}
    if rule.advisory:
        # Advice that cannot be judged is left out, unless asking for the fields is the advice.
        statuses["advice"] = either(failed, both(unknown, sure) if rule.text.needs else FALSE)
        return Outcome(rule, rows, statuses, gaps, NULL, FALSE, NULL)
    attestation = inspections.attestation(rule, rows) if unknown is not FALSE else NULL
    attested = without(unknown, nulls(attestation))
    if attested is not FALSE:
        attested = without(attested, any_of(mask for path, mask in gaps.items() if _essential(path)))
    unknown = without(unknown, attested)
    statuses |= {"fail": failed, "added-uncertainty": added, "unknown": unknown, "attested": attested}
    return Outcome(rule, rows, statuses, mask_gaps(gaps, unknown), adds, asked, attestation)


def _survey_ends(rule: Rule, rows: Rows, failed: pl.Series) -> Value | None:
    """The end of a survey is no fitting, so it cannot fail a rule: a longer survey may yet meet it."""
    if failed is FALSE or rule.each in ("meter", "case") or rule.advisory:
        return None
    ends = both(failed, equal_to(rows.column("fitting"), END_OF_SURVEY))
    return Value(ends, rows, mask_gaps({rule.each: TRUE}, ends))


def _essential(path: str) -> bool:
    field = find(path)
    return field is None or field.essential
