"""A column of results that remembers, for each unknown row, which fields would settle it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

import polars as pl

from meterlint.engine.logic import (
    FALSE,
    NULL,
    TRUE,
    both,
    collapse_constant,
    either,
    nulls,
    surely,
    surely_not,
    take_rows,
    where,
)
from meterlint.engine.rows import Rows

Gaps = dict[str, pl.Series]


@dataclass(slots=True)
class Value:
    """`rows` is None for a value per meter. A null that no gap explains is undefined: off a table, or unsolvable."""

    data: pl.Series
    rows: Rows | None = None
    gaps: Gaps = field(default_factory=dict)
    _repeated: "Value | None" = field(default=None, init=False, repr=False)

    def on(self, rows: Rows | None) -> "Value":
        """The same value, with a meter's repeated for each of its `rows`."""
        if rows is None or rows is self.rows or rows.each == "meter" or _uniform(self.data, self.gaps):
            return self
        if self._repeated is None or self._repeated.rows is not rows:
            self._repeated = self.at(rows.owner, rows)
        return self._repeated

    def at(self, numbers: pl.Series, rows: Rows | None = None) -> "Value":
        gaps = {path: surely(take_rows(mask, numbers)) for path, mask in self.gaps.items()}
        return value_of(take_rows(self.data, numbers), rows, mask_gaps(gaps, TRUE))

    @property
    def lacking(self) -> pl.Series:
        """Where some field is missing."""
        return any_of(self.gaps.values())


def value_of(data: pl.Series, rows: Rows | None, gaps: Gaps) -> Value:
    return Value(data, None if rows is None or rows.each == "meter" or _uniform(data, gaps) else rows, gaps)


def _uniform(data: pl.Series, gaps: Gaps) -> bool:
    return (data is NULL or data.len() == 1) and (not gaps or all(mask is TRUE for mask in gaps.values()))


def any_of(masks: Iterable[pl.Series]) -> pl.Series:
    found = FALSE
    for mask in masks:
        found = either(found, mask)
    return found


def mask_gaps(gaps: Gaps, mask: pl.Series) -> Gaps:
    """Keeps the gaps only in the rows where `mask` holds."""
    if not gaps or mask is FALSE:
        return {}
    return {path: kept for path, own in gaps.items() if (kept := both(own, mask)) is not FALSE}


def join_gaps(*parts: Gaps) -> Gaps:
    """Merges gaps: a field is missing wherever any part lacks it."""
    gaps: Gaps = {}
    for part in parts:
        for path, mask in part.items():
            gaps[path] = either(gaps[path], mask) if path in gaps else mask
    return gaps


def align_values(*values: Value) -> tuple[Rows | None, Sequence[Value]]:
    """Puts the values on the same rows, repeating a meter's for its cases or fittings."""
    for value in values:
        if rows := value.rows:
            return rows, [one.on(rows) for one in values]
    return None, values


def _gaps_of(values: Sequence[Value]) -> Gaps:
    gaps: Gaps = {}
    for value in values:
        if value.gaps:
            gaps = join_gaps(gaps, value.gaps) if gaps else value.gaps
    return gaps


def apply_strictly(function: Callable[..., pl.Series], *values: Value) -> Value:
    """A function that is unknown wherever any of its arguments is."""
    for value in values:
        if value.data is NULL:
            lacking = [one for one in values if one.gaps]
            if len(lacking) == 1 and lacking[0] is value:
                return value
            rows, parts = align_values(*[value_of(NULL, one.rows, one.gaps) for one in lacking])
            return value_of(NULL, rows, _gaps_of(parts))
    rows, parts = align_values(*values)
    return value_of(collapse_constant(function(*[part.data for part in parts])), rows, _gaps_of(parts))


def apply_logic(function: Callable[..., pl.Series], *values: Value) -> Value:
    """A function that may be known though an argument is not, as `false and unknown` is."""
    rows, parts = align_values(*values)
    data = function(*[part.data for part in parts])
    gaps = _gaps_of(parts)
    return value_of(data, rows, mask_gaps(gaps, nulls(data)) if gaps else gaps)


Lazy = Value | Callable[[], Value]


def _forced(value: Lazy) -> Value:
    return value if isinstance(value, Value) else value()


def choose_branch(condition: Value, then: Lazy, otherwise: Lazy) -> Value:
    """A conditional. A branch that no row takes is never computed."""
    yes, no = surely(condition.data), surely_not(condition.data)
    if yes is TRUE or no is TRUE:
        return _forced(then if yes is TRUE else otherwise)
    first, second = (
        Value(NULL) if mask is FALSE else _forced(branch) for mask, branch in ((yes, then), (no, otherwise))
    )
    rows, (lifted, first, second) = align_values(condition, first, second)
    if lifted.data is not condition.data:
        yes, no = surely(lifted.data), surely_not(lifted.data)
    data = where(yes, first.data, second.data if lifted.data.null_count() == 0 else where(no, second.data, NULL))
    return value_of(data, rows, join_gaps(lifted.gaps, mask_gaps(first.gaps, yes), mask_gaps(second.gaps, no)))


def neighbour(rows: Rows, wanted: Lazy, among: Value, default: Lazy, nearer: bool) -> Value:
    """`wanted` at the next row where `among` holds, or else `default`. A row that is unsure hides those beyond it."""
    among = among.on(rows)
    exists, found = rows.neighbours(among.data, nearer)

    def there() -> Value:
        sure = value_of(where(nulls(among.data), NULL, TRUE), rows, among.gaps)
        return choose_branch(sure, wanted, Value(NULL)).on(rows).at(found, rows)

    return choose_branch(value_of(exists, rows, {}), there, default)
