"""The rows that a value can vary over: meters, their cases, and the fittings on each side."""

from collections.abc import Callable
from functools import cached_property, partial, reduce
from operator import add, gt, lt
from typing import cast

import polars as pl

from meterlint.description.catalogue import Table, rule_fields
from meterlint.description.process import FluidState
from meterlint.engine.logic import (
    FALSE,
    NULL,
    TRUE,
    both,
    broadcast,
    codes_of,
    collapse_constant,
    either,
    equal_to,
    mask_to_counts,
    negate,
    nulls,
    surely,
    surely_not,
    take_rows,
    where,
    without,
)
from meterlint.fleet import SIDES, UNIT, Fleet
from meterlint.rulebook.models import Each

# Up to this many rows a meter, reading them off one by one beats grouping.
_FEW = 4
_NO_ROW = NULL.cast(pl.UInt32)
_TABLES: dict[Each, Table] = {"meter": "meters", "case": "cases", "upstream": "fittings", "downstream": "fittings"}


class Rows:
    """`owner` gives each row's meter. A meter with no entries has one blank row, so that nothing passes unseen."""

    def __init__(self, each: Each, frame: pl.DataFrame, meters: "Rows | None" = None) -> None:
        self.each = each
        self.frame = frame
        self.height = frame.height
        self._meters = meters
        self.fields = rule_fields(_TABLES[each])
        self._neighbours: dict[tuple[int, bool], tuple[pl.Series, pl.Series, pl.Series]] = {}
        self.columns = {column.name: column for column in frame}

    @property
    def meters(self) -> "Rows":
        """No attribute, which for the meters themselves would be a cycle and keep a batch alive."""
        return self._meters or self

    @cached_property
    def index(self) -> pl.Series:
        return pl.int_range(self.height, dtype=pl.UInt32, eager=True)

    @cached_property
    def owner(self) -> pl.Series:
        return self.index if self.meters is self else self.frame["owner"]

    @cached_property
    def blank(self) -> pl.Series:
        return FALSE if self.meters is self else nulls(self.column("name" if self.each == "case" else "number"))

    def subject_at(self, rows: pl.Series, dtype: pl.DataType | type[pl.DataType] = pl.String) -> pl.Series:
        """What a finding on each of these rows is about, such as `upstream.1` or `operating.max`."""
        if self.meters is self:
            return NULL
        names, codes = self._subjects
        return names.cast(dtype)[codes[rows]]

    @cached_property
    def _subjects(self) -> tuple[pl.Series, pl.Series]:
        if self.each == "case":
            head, (keys, codes) = "operating", codes_of(self.columns["name"])
        else:
            head, keys, codes = self.each, [0, *self._numbers], self.columns["number"]
        return pl.Series([*(f"{head}.{key}" for key in keys), head]), codes.fill_null(len(keys))

    @property
    def own_fluid(self) -> list[str]:
        """The columns in which cases have a fluid other than their meter's."""
        return [name for name in self.columns if name.removesuffix(UNIT) in FluidState.model_fields]

    def home_of(self, name: str) -> tuple["Rows", str]:
        """Where a field stands, and as what. Where no case has its own fluid, the meter's is worked on only once."""
        inherited = self.each == "case" and name in FluidState.model_fields and name not in self.columns
        return (self.meters, f"fluid.{name}") if inherited else (self, name)

    def column(self, name: str) -> pl.Series:
        """A case takes the meter's fluid where it has none of its own."""
        own = collapse_constant(self.columns.get(name, NULL))
        field = name.removesuffix(UNIT)
        if self.each != "case" or field not in FluidState.model_fields:
            return own
        inherits = nulls(self.columns.get(field, NULL))
        return where(inherits, take_rows(self.meters.column(f"fluid.{name}"), self.owner), own)

    def gaps(self, name: str, absent: pl.Series) -> dict[str, pl.Series]:
        """The paths to ask for where the field `name` is `absent`. `*` stands for the row's own case."""
        if absent is FALSE:
            return {}
        if self.meters is self or (self.each == "case" and name in FluidState.model_fields):
            return {name if self.meters is self else f"fluid.{name}": absent}
        listed = without(absent, self.blank)
        gaps: dict[str, pl.Series] = {"operating" if self.each == "case" else self.each: both(absent, self.blank)}
        if self.each == "case":
            gaps[f"operating.*.{name}"] = listed
        elif listed is not FALSE:
            gaps |= {f"{self.each}.{number}.{name}": both(listed, mask) for number, mask in self._numbers.items()}
        return {path: mask for path, mask in gaps.items() if mask is not FALSE}

    @cached_property
    def _numbers(self) -> dict[int, pl.Series]:
        numbers = self.frame["number"]
        return {number: equal_to(numbers, number) for number in range(1, cast(int, numbers.max() or 0) + 1)}

    def chosen(self, mask: pl.Series) -> pl.Series:
        """The numbers of the rows where `mask` holds."""
        return self.index if mask is TRUE else self.index.clear() if mask is FALSE else self.index.filter(mask)

    @cached_property
    def _ends(self) -> pl.Series:
        return self.index[:-1].filter(self.owner[:-1] != self.owner[1:]).extend(self.index[-1:])

    @cached_property
    def _positions(self) -> list[pl.Series]:
        """Each meter's first row, second row and so on, repeating its last; empty if some meter has many."""
        most = cast(int, self._sizes.max())
        steps = range(most if most <= _FEW else 0)
        return [(self._starts + step).zip_with(self._sizes > step, self._ends) for step in steps]

    @cached_property
    def _is_even(self) -> bool:
        """Whether all meters have the same few rows, so that `_positions` holds each row once."""
        return self.height == len(self._positions) * self.meters.height

    @cached_property
    def _starts(self) -> pl.Series:
        return pl.concat([self.index[:1], self._ends[:-1] + 1], rechunk=True)

    @cached_property
    def _sizes(self) -> pl.Series:
        return self._ends - self._starts + 1

    def count(self, counts: pl.Series) -> pl.Series:
        """For each meter, the sum of a count over its rows."""
        if self.height == self.meters.height:
            return counts
        if counts.len() == 1:
            return self._sizes * counts
        if self._is_even:
            return reduce(add, (counts[at] for at in self._positions))
        running = counts.cum_sum()
        return running[self._ends] - running[self._starts] + counts[self._starts]

    def any(self, flags: pl.Series) -> pl.Series:
        """For each meter, whether any of its rows holds."""
        if len(flags) == 1 or self.height == self.meters.height:
            return flags
        unknown = nulls(flags)
        found = collapse_constant(self.count(mask_to_counts(without(flags, unknown))) > 0)
        return found if unknown is FALSE else either(found, both(self.any(unknown), NULL))

    def reduce(self, column: pl.Series, how: str) -> pl.Series:
        """For each meter, the `max`, `min` or `sum` of its rows that are not null."""
        if column is NULL or self.height == self.meters.height or (len(column) == 1 and how != "sum"):
            return column
        if how != "sum" and self._positions:
            return reduce(partial(_either_extreme, gt if how == "max" else lt), (column[at] for at in self._positions))
        if self._is_even and not column.null_count():
            return reduce(add, (take_rows(column, at) for at in self._positions))
        frame = pl.DataFrame({"owner": self.owner.set_sorted(), "x": broadcast(column, self.height)})
        return frame.group_by("owner", maintain_order=True).agg(getattr(pl.col("x"), how)())["x"]

    def neighbours(self, among: pl.Series, nearer: bool) -> tuple[pl.Series, pl.Series]:
        """Whether each row has a next one of the same meter where `among` is not false, and if so that row's number."""
        if (id(among), nearer) not in self._neighbours:
            # `among` is kept so that its id stays its own.
            self._neighbours[id(among), nearer] = (among, *self._next_marked(negate(surely_not(among)), nearer))
        return self._neighbours[id(among), nearer][1:]

    def _next_marked(self, marked: pl.Series, nearer: bool) -> tuple[pl.Series, pl.Series]:
        if marked is FALSE or self.height == self.meters.height:
            return FALSE, self.index
        if marked is not TRUE:
            # Most often the next row is the one, or there is none beyond it.
            has_next, following = self.neighbours(TRUE, nearer)
            exists = both(has_next, collapse_constant(_shifted(marked, FALSE, nearer)))
            if (
                has_next is FALSE
                or both(without(has_next, exists), collapse_constant(_shifted(has_next, FALSE, nearer))) is FALSE
            ):
                return exists, following
        found = _shifted(where(marked, self.index, NULL), _NO_ROW, nearer)
        if marked is not TRUE:
            found = found.forward_fill() if nearer else found.backward_fill()
        exists = surely(collapse_constant(self.owner[found] == self.owner))
        return exists, where(exists, found, self.index)

    def with_entries(self, each: Each, frame: pl.DataFrame) -> "Rows":
        """The rows of a `frame` whose sorted `owner` column points into these meters."""
        owner = frame["owner"]
        if owner.is_empty() or (owner[:-1] != owner[1:]).sum() + 1 < self.height:
            lacking = self.index.filter(broadcast(TRUE, self.height).clone().scatter(owner, False))
            frame = pl.concat([frame, lacking.to_frame("owner")], how="diagonal").sort("owner", maintain_order=True)
        return Rows(each, frame, self)


def _shifted(column: pl.Series, end: pl.Series, nearer: bool) -> pl.Series:
    """Gives each row the value of the one before it, or else of the one after, and the row that has none `end`."""
    return pl.concat([end, column[:-1]] if nearer else [column[1:], end], rechunk=True)


def _either_extreme(beats: Callable[[pl.Series, pl.Series], pl.Series], a: pl.Series, b: pl.Series) -> pl.Series:
    return b.zip_with(beats(b, a) | nulls(a), a)


def rows_of(fleet: Fleet, uniform: dict[str, pl.Series]) -> dict[Each, Rows]:
    """`uniform` are fields that all these meters share, as columns of one row."""
    meters = Rows("meter", fleet.meters)
    meters.columns |= uniform
    ids = fleet.meters["meter"]
    first = int(ids[0])
    position_of = meters.index.new_from_index(0, int(ids[-1]) - first + 1).scatter(ids - first, meters.index)
    frames: dict[Each, pl.DataFrame] = {"case": fleet.cases}
    frames |= {side: fleet.fittings.filter(fleet.fittings["side"] == side) for side in SIDES}
    rows: dict[Each, Rows] = {"meter": meters}
    for each, frame in frames.items():
        rows[each] = meters.with_entries(each, frame.hstack([position_of[frame["meter"] - first].alias("owner")]))
    return rows
