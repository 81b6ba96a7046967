"""Computes compiled expressions over a fleet, on demand, and keeps what more than one of them needs."""

from functools import lru_cache, partial

import polars as pl

from meterlint.engine.functions import FUNCTIONS, OF_LIST, Function
from meterlint.engine.logic import (
    FALSE,
    NULL,
    TRUE,
    both,
    broadcast,
    collapse_constant,
    distinct,
    either,
    equal_to,
    negate,
    nulls,
    surely,
    surely_not,
    where,
)
from meterlint.engine.lookup import Lookup, position
from meterlint.engine.rows import Rows
from meterlint.engine.solver import solve
from meterlint.engine.transmitters import in_use
from meterlint.engine.values import (
    Value,
    any_of,
    apply_logic,
    apply_strictly,
    choose_branch,
    join_gaps,
    mask_gaps,
    neighbour,
    value_of,
)
from meterlint.fleet import CODED, UNIT
from meterlint.rulebook.models import Each
from meterlint.rulebook.nodes import Node, Plain
from meterlint.rulebook.tables import Table
from meterlint.units import Unit, parse_unit


@lru_cache(maxsize=4096, typed=True)
def _constant(data: float | bool | str | None) -> Value:
    return Value(collapse_constant(pl.Series([data], dtype=CODED if isinstance(data, str) else None)))


class Evaluator:
    """`outcomes` are filled in once the rules are judged, for the expressions that ask about them."""

    def __init__(self, rows: dict[Each, Rows], stricter: bool = False) -> None:
        self.rows = rows
        self.stricter = stricter
        self.known: dict[Node, Value] = {}
        self.outcomes: dict[str, Value] = {}
        self._lookups: dict[tuple[Table, Node], Lookup] = {}
        self._units: dict[tuple[Each, str], dict[str, Unit]] = {}

    def __call__(self, node: Node) -> Value:
        if value := self.known.get(node):
            return value
        if node.op == "constant":
            return _constant(node.data)
        if node.op in FUNCTIONS:
            value = apply_strictly(FUNCTIONS[node.op], *map(self, node.args))
        else:
            value = getattr(self, f"_{node.op}")(node)
        if node.uses > 1:
            self.known[node] = value
        return value

    def units_of(self, field: Node) -> dict[str, Unit]:
        """The units in which a field was written, by their spelling."""
        rows, column = self.home_of(field)
        if (rows.each, column) not in self._units:
            kind, spellings = rows.fields[column].kind, rows.column(column + UNIT)
            self._units[rows.each, column] = {one: parse_unit(one, kind) for one in distinct(spellings) if kind}
        return self._units[rows.each, column]

    def home_of(self, field: Node) -> tuple[Rows, str]:
        return self.rows[field.level].home_of(field.data.column)

    def _outcome(self, node: Node) -> Value:
        return self.outcomes.get(node.data, Value(NULL))

    def _field(self, node: Node) -> Value:
        rows, column = self.home_of(node)
        data = rows.column(column)
        if node.type is Plain.TEXT and data is not NULL:
            data = data.cast(CODED)
        value = value_of(data, rows, rows.gaps(column, nulls(data)))
        for basis, scale in zip(node.data.bases, node.args, strict=True):
            if (relative := self._written_as(node, basis)).data is not FALSE:
                absolute = apply_strictly(FUNCTIONS["add" if basis == "gauge" else "mul"], value, self(scale))
                value = choose_branch(relative, absolute, value)
        return value

    def _written_as(self, field: Node, basis: str) -> Value:
        (rows, column), units = self.home_of(field), self.units_of(field)
        spellings = [spelling for spelling, unit in units.items() if unit.basis == basis]
        if not spellings:
            return Value(FALSE)
        written = rows.column(column + UNIT)
        return value_of(any_of(equal_to(written, spelling) for spelling in spellings), rows, {})

    def _is_gauge(self, node: Node) -> Value:
        return self._written_as(node, "gauge")

    def _given(self, node: Node) -> Value:
        rows, column = self.home_of(node)
        return value_of(negate(nulls(rows.column(column))), rows, {})

    def _unknown(self, node: Node) -> Value:
        rows, column = self.home_of(node)
        return value_of(NULL, rows, rows.gaps(column, TRUE))

    def _wanting(self, node: Node) -> Value:
        return Value(NULL, gaps={node.data: TRUE})

    def _known(self, node: Node) -> Value:
        return apply_logic(lambda data: negate(nulls(data)), self(node.args[0]))

    def _present(self, node: Node) -> Value:
        return apply_logic(lambda data: where(nulls(data), NULL, TRUE), self(node.args[0]))

    def _unsolved(self, node: Node) -> Value:
        value = self(node.args[0])
        return value_of(where(value.lacking, NULL, nulls(value.data)), value.rows, value.gaps)

    def _of_list(self, node: Node) -> Value:
        return apply_strictly(OF_LIST[node.data], self(node.args[0]))

    def _and(self, node: Node) -> Value:
        return self._joined(node, both, neutral=TRUE, decisive=FALSE)

    def _or(self, node: Node) -> Value:
        return self._joined(node, either, neutral=FALSE, decisive=TRUE)

    def _joined(self, node: Node, join: Function, neutral: pl.Series, decisive: pl.Series) -> Value:
        result = Value(neutral)
        for arg in node.args:
            value = self(arg)
            if value.data is not neutral:
                result = value if result.data is neutral else apply_logic(join, result, value)
            if result.data is decisive:
                break
        return result

    def _if(self, node: Node) -> Value:
        return choose_branch(self(node.args[0]), partial(self, node.args[1]), partial(self, node.args[2]))

    def _first(self, node: Node) -> Value:
        """The first argument that is known. When none is, the fields to ask for are the first one's."""
        result = self(node.args[0])
        for arg in node.args[1:]:
            if result.data.null_count() == 0:
                break
            spare = self(arg)
            if result.data is NULL and spare.data.null_count() == 0:
                return spare
            result = apply_logic(lambda a, b: where(nulls(a), b, a), result, value_of(spare.data, spare.rows, {}))
        return result

    def _bounded(self, node: Node) -> Value:
        """A test of a value that, where it is unknown, is settled when both ends of its range agree."""
        test = self(node.args[0])
        if test.data.null_count() == 0:
            return test

        def by_range(exact: pl.Series, worst: pl.Series, best: pl.Series) -> pl.Series:
            return where(nulls(exact), where(surely(worst), TRUE, where(surely_not(best), FALSE, NULL)), exact)

        return apply_logic(by_range, test, *(value_of(end.data, end.rows, {}) for end in map(self, node.args[1:])))

    def _summary(self, node: Node) -> Value:
        how, rows = node.data[0], self.rows[node.data[1]]
        value = self(node.args[0]).on(rows)
        if how in ("any", "all"):
            data = rows.any(value.data) if how == "any" else negate(rows.any(negate(value.data)))
        else:
            reduced = rows.reduce(value.data, {"largest": "max", "smallest": "min", "total": "sum"}[how])
            data = where(rows.any(nulls(value.data)), NULL, reduced)
        return Value(data, gaps=mask_gaps({path: rows.any(mask) for path, mask in value.gaps.items()}, nulls(data)))

    def _neighbour(self, node: Node) -> Value:
        wanted, among, default = node.args
        rows = self.rows[node.level]
        return neighbour(rows, partial(self, wanted), self(among), partial(self, default), node.data == "nearer")

    def _in_use(self, node: Node) -> Value:
        return in_use(self.rows["case"], node.args[0].data.column, lambda: self(node.args[1]))

    def _position(self, node: Node) -> Value:
        return apply_strictly(lambda keys: position(keys, *node.data), self(node.args[0]))

    def _cell(self, node: Node) -> Value:
        (table, band), (column, row) = node.data, node.args
        keys = self(row)
        lookup = self._lookups.get((table, row))
        if lookup is None or lookup.row.data is not keys.data:
            lookup = self._lookups[table, row] = Lookup(table, keys, self.stricter)
        return lookup(band, self(column))

    def _solve(self, node: Node) -> Value:
        rows = self.rows[node.level]
        start, body = self(node.args[0]).on(rows), node.args[1]
        fixed: dict[Node, Value] = {}
        first = _Step(self, rows, fixed, start, None)(body).on(rows)
        data = NULL
        if first.data is not NULL and start.data is not NULL:
            # A first step that is the same in every row may lead to a branch that is not.
            x, f = broadcast(start.data, rows.height), broadcast(first.data, rows.height)
            data = collapse_constant(
                solve(x, f, lambda guess, at: _Step(self, rows, fixed, Value(guess), at)(body).data)
            )
        return value_of(data, rows, mask_gaps(join_gaps(start.gaps, first.gaps), nulls(data)))


class _Step(Evaluator):
    """One step of an iteration, in the rows `at` that have not settled. What does not change is computed once."""

    def __init__(self, outer: Evaluator, rows: Rows, fixed: dict[Node, Value], guess: Value, at: pl.Series | None):
        super().__init__(outer.rows, outer.stricter)
        self.outer, self.own_rows, self.fixed, self.guess, self.at = outer, rows, fixed, guess, at

    def __call__(self, node: Node) -> Value:
        if node.looping:
            return super().__call__(node)
        if node not in self.fixed:
            self.fixed[node] = self.outer(node).on(self.own_rows)
        whole = self.fixed[node]
        if self.at is None:
            return whole
        return Value(whole.data) if len(self.at) == self.own_rows.height else Value(whole.data).at(self.at)

    def _guess(self, node: Node) -> Value:
        return self.guess
