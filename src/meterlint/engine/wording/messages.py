"""Words findings from their evidence, a column at a time."""

from collections.abc import Callable, Collection
from functools import cached_property

import polars as pl

from meterlint.engine.functions import TOLERANCE
from meterlint.engine.logic import (
    FALSE,
    NULL,
    TRUE,
    both,
    broadcast,
    collapse_constant,
    constant,
    either,
    equal_to,
    magnitude,
    negate,
    nulls,
    only,
    surely,
    where,
)
from meterlint.engine.wording.numerals import DIGITS, USUAL_DIGITS, number_text
from meterlint.engine.wording.text_columns import after_space, concat_texts, first_of
from meterlint.fleet import CODED

_LIMITS = ("low", "high", "weak_low", "weak_high")
_AS_THEY_ARE = ("meter", "tag", "subject", "order", "row", "actual", "attestable", "query", "acceptance")
LABELS = ("rule", "standard", "clause", "scope", "source", "status", "title", "unit", "measures")
_NO_FIELDS = pl.Series([[]], dtype=pl.List(pl.String))
_ON_IT, _CLOSE = constant(TOLERANCE), constant(10.0 ** (1 - DIGITS))

Evidence = dict[str, pl.Series]


def word_findings(evidence: Evidence, height: int, left_out: Collection[str]) -> pl.DataFrame:
    """The findings. A column of evidence may have one row for all, or be left out where no finding has it."""
    words = _Words(evidence)
    column, missing, message = words.column, words.column("missing"), words.message()
    columns = {name: column(name) for name in _AS_THEY_ARE} | {name: column(name).cast(CODED) for name in LABELS}
    columns |= words.limits_missed() | {
        "message": first_of(concat_texts(message, " [", column("place"), "]"), message),
        "requirement": words.requirement,
        "missing": _NO_FIELDS if missing is NULL else missing.str.split("\n").fill_null(pl.lit([], _NO_FIELDS.dtype)),
        "added_uncertainty_percent": NULL if column("added") is NULL else (column("added") * 100).round(12),
        "remedy": column("remedy"),
    }
    kept = (name for name, data in columns.items() if data is not NULL and name not in left_out)
    return pl.DataFrame({name: broadcast(columns[name], height) for name in kept})


class _Words:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence = {name: collapse_constant(column) for name, column in evidence.items()}
        self.multiple = negate(equal_to(self.column("multiple"), ""))
        self._numbers: dict[str, pl.Series] = {}

    def column(self, name: str) -> pl.Series:
        return self.evidence.get(name, NULL)

    def _converted(self, name: str) -> pl.Series:
        data = self.column(name)
        return NULL if data is NULL else collapse_constant((data - self.column("offset")) / self.column("scale"))

    def _shown(self, name: str) -> pl.Series:
        return (
            self.column(name)
            if self.multiple is TRUE
            else where(self.multiple, self.column(name), self._converted(name))
        )

    @cached_property
    def digits(self) -> pl.Series | None:
        """Enough that a value never prints as equal to a limit that it is not on; None where the usual do."""
        value, least = first_of(self._shown("actual"), self._shown("most")), NULL
        for limit in map(self._shown, _LIMITS) if value is not NULL else ():
            apart = NULL if limit is NULL else magnitude((value - limit) / value)
            if apart is not NULL and (near := (apart > _ON_IT) & (apart < _CLOSE)).any():
                nearer = near if least is NULL else near & (nulls(least) | (apart < least))
                least = where(surely(collapse_constant(nearer)), apart, least)
        return None if least is NULL else first_of((1 - least.log10()).ceil(), USUAL_DIGITS)

    def number(self, name: str) -> pl.Series:
        """Limits are rounded inwards, so that a value on a printed limit meets it."""
        if name not in self._numbers:
            inwards = "up" if name.endswith("low") else "down" if name.endswith("high") else ""
            self._numbers[name] = number_text(self._shown(name), self.digits, inwards)
        return self._numbers[name]

    @cached_property
    def unit(self) -> pl.Series:
        return after_space(where(self.multiple, self.column("multiple"), self.column("symbol")))

    def _range(self, prefix: str) -> pl.Series:
        low, high = self.number(f"{prefix}low"), self.number(f"{prefix}high")
        strict_low, strict_high = self.column(f"strict_{prefix}low"), self.column(f"strict_{prefix}high")
        from_below = (where(strict_low, constant("above "), constant("at least ")), low, self.unit)
        from_above = (where(strict_high, constant("below "), constant("at most ")), high, self.unit)
        return first_of(
            lambda: concat_texts(only(negate(either(strict_low, strict_high)), low), " to ", high, self.unit),
            lambda: concat_texts(*from_below, " and ", *from_above),
            lambda: concat_texts(*from_below),
            lambda: concat_texts(*from_above),
        )

    @cached_property
    def requirement(self) -> pl.Series:
        return self._range("")

    @cached_property
    def weaker(self) -> pl.Series:
        return self._range("weak_")

    @cached_property
    def says(self) -> pl.Series:
        """The rule's opening words, round the value or round the range that it is known to lie in."""
        column, number, unit = self.column, self.number, self.unit
        least, most = column("least"), column("most")

        def as_multiple() -> pl.Series:
            length = number_text(only(self.multiple, self._converted("actual")), self.digits)
            return concat_texts(number("actual"), unit, " (", length, after_space(column("symbol")), ")")

        value = first_of(
            NULL if self.multiple is FALSE else as_multiple,
            lambda: concat_texts(number("actual"), unit),
            lambda: NULL if least is NULL or most is NULL else concat_texts(only(least == most, number("most")), unit),
            lambda: (
                NULL if least is NULL else concat_texts(only(least > 0, number("least")), " to ", number("most"), unit)
            ),
            lambda: concat_texts("at most ", number("most"), unit),
            lambda: concat_texts("at least ", number("least"), unit),
            lambda: only(nulls(column("scale")), constant("")),
        )
        return concat_texts(column("before"), value, column("after"))

    def message(self) -> pl.Series:
        """For each status, the first of its forms for which the finding has all the parts."""
        column, says, title, requirement = self.column, self.says, self.column("title"), self.requirement
        missing = NULL if column("missing") is NULL else column("missing").str.replace_all("\n", ", ", literal=True)
        measured, note = only(negate(nulls(column("scale"))), says), column("note")
        must = where(column("advisory"), constant("; it should be "), constant("; it must be "))

        def percent() -> pl.Series:
            return number_text(column("added") * 100)

        def costlier() -> pl.Series:
            differs = NULL if self.weaker is NULL or requirement is NULL else self.weaker != requirement
            return only(both(column("costs"), collapse_constant(differs)), self.weaker)

        missed: list[Callable[[], pl.Series]] = [
            lambda: concat_texts(title, " needs ", missing, "."),
            lambda: concat_texts(says, must, costlier(), ", and ", requirement, " for no addition."),
            lambda: concat_texts(says, must, first_of(self.weaker, requirement), "."),
            lambda: concat_texts(says, "."),
            lambda: concat_texts(title, ": not met."),
        ]
        forms: dict[str, list[Callable[[], pl.Series]]] = {
            "fail": missed,
            "advice": missed,
            "pass": [lambda: concat_texts(says, " (limit: ", requirement, ")."), lambda: concat_texts(title, ": met.")],
            "added-uncertainty": [
                lambda: concat_texts(
                    says, "; ", requirement, " needs no addition, ", self.weaker, " adds ", percent(), " %."
                ),
                lambda: concat_texts(says, "; as it is not ", requirement, ", ", percent(), " % is added."),
                lambda: concat_texts(first_of(says, title), "; this adds ", percent(), " %."),
            ],
            "unknown": [
                lambda: first_of(concat_texts(measured, ". ", note), note),
                lambda: concat_texts(measured, "; ", requirement, " would pass. Needs ", missing, "."),
                lambda: concat_texts(title, " (", requirement, ") needs ", missing, "."),
                lambda: concat_texts(title, " needs ", missing, "."),
                lambda: concat_texts(
                    title, " cannot be judged: the meter is outside the range of the standard's table or formula."
                ),
            ],
            "attested": [
                lambda: concat_texts(only(column("acceptance"), measured), "; accepted", note, "."),
                lambda: concat_texts(title, ": attested", note, "."),
            ],
            "not-applicable": [lambda: concat_texts(title, ": does not apply.")],
        }
        message = NULL
        for status, options in forms.items():
            if (mask := equal_to(column("status"), status)) is not FALSE:
                message = where(mask, first_of(*options), message)
        return message if column("query") is FALSE else where(column("query"), first_of(*missed), message)

    def limits_missed(self) -> Evidence:
        """A failure cites the limit whose breach makes it one, which is the weaker where a rule has two."""
        column = self.column
        weak = both(
            equal_to(column("status"), "fail"), negate(both(nulls(column("weak_low")), nulls(column("weak_high"))))
        )
        limits: Evidence = {}
        for side, closed, strict in (("low", "at_least", "above"), ("high", "at_most", "below")):
            limit = where(weak, column(f"weak_{side}"), column(side))
            is_strict = where(weak, column(f"strict_weak_{side}"), column(f"strict_{side}"))
            limits |= {closed: where(is_strict, NULL, limit), strict: where(is_strict, limit, NULL)}
        return limits
