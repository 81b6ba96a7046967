"""Puts values into words, in the units that the user wrote."""

from dataclasses import dataclass

import polars as pl

from meterlint.engine.evaluator import Evaluator
from meterlint.engine.logic import FALSE, NULL, equal_to, nulls, spread, taken, where
from meterlint.engine.rows import Rows
from meterlint.fleet import UNIT
from meterlint.rulebook.compiled import Rulebook, Shown, Wording
from meterlint.rulebook.nodes import LENGTH, Node, Plain
from meterlint.units import Dimension, Kind, Unit, parse_unit

DIGITS = 4


def rounded(number: pl.Expr, digits: pl.Expr | int = DIGITS, up: bool = False) -> pl.Expr:
    """To that many significant digits, but never coarser than whole numbers."""
    places = pl.lit(10.0).pow((digits - 1 - number.abs().log10().floor()).clip(0, 22))
    return ((number * places - 1e-6).ceil() if up else (number * places).round()) / places + 0.0


def as_text(number: pl.Expr) -> pl.Expr:
    """Large whole numbers, which are Reynolds numbers, get their digits in groups."""
    text = number.cast(pl.String).str.strip_suffix(".0")
    whole = pl.when((number >= 1e5) & (number < 1e9) & (number == number.floor())).then(text)
    grouped = pl.concat_str(whole.str.head(-6), whole.str.tail(6).str.head(3), whole.str.tail(3), separator=" ")
    return pl.coalesce(grouped.str.strip_prefix(" "), text)


@dataclass
class Display:
    """Reads values at some rows, and the units to show them in."""

    evaluate: Evaluator
    book: Rulebook
    rows: Rows
    at: pl.Series

    def value(self, node: Node) -> pl.Series:
        value = self.evaluate(node)
        return taken(value.data, self.at if value.rows else self.owner)

    @property
    def owner(self) -> pl.Series:
        return self.rows.owner[self.at]

    def unit(self, shown: Shown) -> dict[str, pl.Series]:
        """The columns `symbol`, `scale` and `offset`. For a multiple of D they turn it into the length."""
        multiple = shown.style in self.book.scales
        dimension = LENGTH if multiple else shown.node.type
        assert isinstance(dimension, Dimension | Plain)
        kind = dimension.kind if isinstance(dimension, Dimension) else None
        fallback = (
            parse_unit("%" if shown.style == "%" else kind.shown, kind) if kind else Unit(getattr(dimension, "si", ""))
        )
        parts = dict.fromkeys(("symbol", "scale", "offset"), NULL)
        for field in shown.unit_of:
            absolute = {
                text: unit for text, unit in self.evaluate.units_of(field).items() if unit.basis in (None, "gauge")
            }
            if absolute and (lacking := nulls(parts["scale"])) is not FALSE:
                rows = self.evaluate.rows[field.level]
                spellings = taken(rows.column(field.data.column + UNIT), self.at if rows is self.rows else self.owner)
                parts = {name: where(lacking, _mapped(spellings, absolute, name), old) for name, old in parts.items()}
        if (lacking := nulls(parts["scale"])) is not FALSE:
            parts = {name: where(lacking, pl.Series([getattr(fallback, name)]), old) for name, old in parts.items()}
        if shown.unit_of and self._kind(shown.unit_of[0]) is Kind.DIFFERENTIAL:
            parts["symbol"] = parts["symbol"].str.strip_suffix(" abs")
        if multiple:
            parts["scale"] = parts["scale"] / self.value(self.book.scales[shown.style]).cast(pl.Float64)
        return parts

    def _kind(self, field: Node) -> Kind | None:
        return self.evaluate.rows[field.level].fields[field.data.column].kind

    def words(self, wording: Wording) -> pl.Series:
        """The text, with `?` for a value that is not known."""
        if all(isinstance(part, str) for part in wording):
            return pl.Series(["".join(map(str, wording))])
        columns = [pl.Series([part]) if isinstance(part, str) else self._word(part) for part in wording]
        text = columns[0]
        for column in columns[1:]:
            text = text + column
        return text

    def _word(self, shown: Shown) -> pl.Series:
        data = self.value(shown.node)
        if data is NULL:
            return pl.Series(["?"])
        if shown.node.type is Plain.TEXT:
            return data.fill_null("?")
        columns = {"x": data, **self.unit(shown)}
        height = max(map(len, columns.values()))
        frame = pl.DataFrame({name: spread(column, height) for name, column in columns.items()})
        number = rounded((pl.col("x") - pl.col("offset")) / pl.col("scale"), up=shown.style == "up")
        text = with_symbol(as_text(pl.col("number")), pl.col("symbol"))
        if shown.style in self.book.scales:
            text = pl.format(f"{{}} {shown.style} ({{}})", as_text(rounded(pl.col("x"))), text)
        return frame.with_columns(number=number).select(text.fill_null("?")).to_series()


def with_symbol(text: pl.Expr, symbol: pl.Expr) -> pl.Expr:
    return pl.when(symbol == "").then(text).otherwise(pl.concat_str(text, symbol, separator=" "))


def _mapped(spellings: pl.Series, units: dict[str, Unit], attribute: str) -> pl.Series:
    if spellings is NULL:
        return NULL
    column = NULL
    for spelling, unit in units.items():
        column = where(equal_to(spellings, spelling), pl.Series([getattr(unit, attribute)]), column)
    return column
