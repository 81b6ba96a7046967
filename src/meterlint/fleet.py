"""Any number of meters as columns: what every reader makes, and all that the engine takes."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, cast

import polars as pl
from pydantic import BaseModel

from meterlint.description import Description
from meterlint.description.catalogue import Table, fields
from meterlint.description.paths import STACK, stacked_column
from meterlint.description.specs import Measure, WholeNumber, YesOrNo
from meterlint.errors import Problem
from meterlint.units import Quantity

SIDES: tuple[Literal["upstream", "downstream"], ...] = ("upstream", "downstream")
UNIT = "@unit"
# Beside a field, the column `<path>@from` says which cell of a walk-down sheet gave the value.
ORIGIN = "@from"
# A meter's column with a digest of its pipe run as drawn, and an inspection's with that of the run it was given for.
DRAWN = "@drawn"
# An inspection's column that says why a pass has lapsed.
LAPSED = "@lapsed"
# Names and units held as numbers: a quarter of the size of text, and ten times as quick to compare or choose from.
CODED = pl.Categorical()
ERRORS = pl.Schema(
    {"meter": pl.UInt32} | {name: pl.Int64 if name == "line" else pl.String for name in Problem.__dataclass_fields__}
)
ASSUMPTIONS = pl.Schema({"meter": pl.UInt32, "text": pl.String})
_LONG_COLUMN = 10_000
_KEYS: dict[Table, dict[str, type[pl.DataType]]] = {
    "meters": {"meter": pl.UInt32, "tag": pl.String, "device.type": pl.String, "standard": pl.String},
    "cases": {"meter": pl.UInt32, "name": pl.String},
    "fittings": {"meter": pl.UInt32, "side": pl.String, "number": pl.UInt32},
    "inspections": {"meter": pl.UInt32, "number": pl.UInt32}
    | dict.fromkeys(("covers", "subject", "result", "by", "date", "reference"), pl.String),
}


def frame_of(table: Table, rows: list[dict[str, Any]]) -> pl.DataFrame:
    """One of a fleet's frames from rows. It has its key columns, and those fields that some row has."""
    names = dict.fromkeys([*_KEYS[table], *(name for row in rows for name in row)])
    return pl.DataFrame([pl.Series(name, [row.get(name) for row in rows], dtype_of(table, name)) for name in names])


def dtype_of(table: Table, column: str) -> pl.DataType:
    column = re.sub(rf"^{STACK}\.\d+", STACK, column)
    if column in _KEYS[table] or column not in fields(table):
        return _KEYS[table].get(column, pl.String)()
    declared = fields(table)[column]
    if isinstance(declared.spec, Measure | WholeNumber):
        return pl.List(pl.Float64) if declared.many else pl.Float64()
    return pl.Boolean() if isinstance(declared.spec, YesOrNo) else pl.String()


_NO_ERRORS = pl.DataFrame(schema=ERRORS)


def errors_frame(problems: Iterable[tuple[int, Problem]]) -> pl.DataFrame:
    rows = [{"meter": meter, **vars(problem)} for meter, problem in problems]
    return pl.DataFrame(rows, ERRORS) if rows else _NO_ERRORS.clone()


def decode_columns(frame: pl.DataFrame) -> pl.DataFrame:
    """Gives the frame with its `CODED` columns as text."""
    coded = [name for name, dtype in zip(frame.columns, frame.dtypes, strict=True) if dtype == CODED]
    return frame.with_columns_seq(_as_text(frame[name]) for name in coded) if coded else frame


def _as_text(column: pl.Series) -> pl.Series:
    names = names_by_code(column)
    return column.cast(pl.String) if names is None else names[column.to_physical()]


def names_by_code(column: pl.Series) -> pl.Series | None:
    """The text of each code of a long column, to pick from. None where a cast of the whole column is as quick."""
    if len(column) < _LONG_COLUMN:
        return None
    codes = column.to_physical()
    names = cast(int, codes.max() or 0) + 1
    if len(column) < names:
        return None
    rows = pl.int_range(len(column), dtype=pl.UInt32, eager=True)
    row_of_name = pl.zeros(names + 1, pl.UInt32, eager=True).scatter(codes.fill_null(names), rows)
    return column[row_of_name[:names]].cast(pl.String)


def _unplaced(errors: pl.DataFrame) -> pl.DataFrame:
    return errors


@dataclass(frozen=True)
class Fleet:
    """Frames whose columns are the catalogue's field paths. Null, or a column left out, is unknown.

    A quantity is in SI, and the column `<path>@unit` has the unit as it was spelt. That unit gives messages their
    units, and says when the number is relative, as `6 D` is (see `Quantity`).

    `meter` numbers the meters in rising order, and every frame is sorted by it. Cases have a `name`. Fittings
    have a `side`, and a `number` that counts from 1 in the order written. Inspections have a row for each thing
    covered. A meter with rows in `errors` is invalid. Names and units may be `CODED`, unless the fleet is `plain`.
    """

    meters: pl.DataFrame
    cases: pl.DataFrame = field(default_factory=lambda: frame_of("cases", []))
    fittings: pl.DataFrame = field(default_factory=lambda: frame_of("fittings", []))
    inspections: pl.DataFrame = field(default_factory=lambda: frame_of("inspections", []))
    errors: pl.DataFrame = field(default_factory=lambda: errors_frame([]))
    assumptions: pl.DataFrame = field(default_factory=lambda: pl.DataFrame(schema=ASSUMPTIONS))
    """What a reader or a step took for granted, which each meter's report repeats."""
    locate: Callable[[pl.DataFrame], pl.DataFrame] = _unplaced
    """Fills in the file, line, cell and text found for errors that the engine names by meter and field."""

    def plain(self) -> "Fleet":
        """The fleet with all its names and units as text."""
        meters, cases, fittings = map(decode_columns, (self.meters, self.cases, self.fittings))
        return replace(
            self, meters=meters, cases=cases, fittings=fittings, inspections=decode_columns(self.inspections)
        )

    def only(self, meters: pl.DataFrame) -> "Fleet":
        """The fleet of these rows of `self.meters`."""
        if meters.height == self.meters.height:
            return self
        ids, own = self.meters["meter"], meters["meter"]
        parts = {name: getattr(self, name) for name in ("cases", "fittings", "inspections", "errors", "assumptions")}
        if meters.height and _between(ids, own)[1] == meters.height:
            slices = {name: frame.slice(*_between(frame["meter"], own)) for name, frame in parts.items()}
            return replace(self, meters=meters, **slices)
        first = int(ids[0])
        chosen = pl.repeat(False, int(ids[-1]) - first + 1, eager=True).scatter(meters["meter"] - first, True)
        return replace(self, meters=meters, **{name: f.filter(chosen[f["meter"] - first]) for name, f in parts.items()})


def _between(ids: pl.Series, span: pl.Series) -> tuple[int, int]:
    """The offset and length of the sorted `ids` that lie from the first of `span` to its last."""
    start = ids.search_sorted(int(span[0]), "left")
    return start, ids.search_sorted(int(span[-1]), "right") - start


def fleet_of(descriptions: Mapping[int, Description | str], problems: Iterable[tuple[int, Problem]] = ()) -> Fleet:
    """Makes a fleet of numbered descriptions. A meter that could not be read is given as its tag alone."""
    rows: dict[Table, list[dict[str, Any]]] = {table: [] for table in _KEYS}
    for meter, description in descriptions.items():
        if isinstance(description, str):
            rows["meters"].append({"meter": meter, "tag": description})
            continue
        rows["meters"].append({"meter": meter, **dict(columns_of(description, "meters"))})
        for name, case in (description.operating or {}).items():
            rows["cases"].append({"meter": meter, "name": name, **dict(columns_of(case, "cases"))})
        for side in SIDES:
            for number, fitting in enumerate(getattr(description, side) or (), 1):
                keys = {"meter": meter, "side": side, "number": number}
                rows["fittings"].append(keys | dict(columns_of(fitting, "fittings")))
        for number, inspection in enumerate(description.inspections or (), 1):
            for covered in inspection.covers:
                rows["inspections"].append({**vars(inspection), "meter": meter, "number": number, "covers": covered})
    meters, cases, fittings, inspections = (frame_of(table, rows[table]) for table in _KEYS)
    return Fleet(meters, cases, fittings, inspections, errors_frame(problems))


def columns_of(section: BaseModel, table: Table, prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in vars(section).items():
        path = prefix + name
        if isinstance(value, BaseModel):
            yield from columns_of(value, table, f"{path}.")
        elif path == STACK:
            for position, transmitter in enumerate(value or (), 1):
                for column, content in columns_of(transmitter, table, f"{path}."):
                    yield stacked_column(column, position), content
        elif value is None or value == [] or path not in fields(table):
            continue
        elif isinstance(value, list):
            yield path, [quantity.value for quantity in value]
            yield path + UNIT, value[0].spelling
        elif isinstance(value, Quantity):
            yield path, value.value
            yield path + UNIT, value.spelling
        else:
            yield path, value
