"""What an engineer would work out from a table's cells, done on whole columns and stated in each meter's report."""

import polars as pl

from meterlint.description.pack_names import pack_named
from meterlint.description.paths import target_of
from meterlint.errors import quoted
from meterlint.fleet import ASSUMPTIONS, CODED, UNIT
from meterlint.readers.tables.cells.blanks import ON_HOLD
from meterlint.readers.tables.cells.devices import read_device
from meterlint.readers.tables.columns.neighbours import Column
from meterlint.readers.tables.columns.plan import Plan
from meterlint.readers.tables.columns.reading import LEADING, OUTSIDE, WALL
from meterlint.readers.tables.entries import Entries, any_given
from meterlint.readers.tables.formats.sheet import as_text
from meterlint.readers.tables.row_kinds import OPENINGS, has_value, has_value_or_hold
from meterlint.readers.tables.words import words_of
from meterlint.units import Kind, parse_unit
from meterlint.units.pipe_sizes import DN_OF_NPS, INCH, OUTSIDE_OF_NPS, schedule_name

TYPE_ASSUMED = "The table does not give the type of device. It is taken to be "
UNREAD = "unread"  # marks a case that has no value of its own

_BORE, _SIZE, _SCHEDULE = "pipe.diameter", "pipe.nominal_size", "pipe.schedule"
_ONE_NUMBER = r"^\s*(?:0 ?(?:[-–—~…]|\.{2,3}|to) ?)?([\d.,]+)\s*(?:[A-Za-z][^\s]*)?\s*$"
_SAME_NUMBER = 0.002
_PLATES_ONLY = ("flange", "vena-contracta", "pipe")
_OF_PLATES = ("device.plate.bore_thickness", "device.plate.bevel_angle", "device.plate.flatness")
_NAMED_IN_HEADERS = {"orifice": "orifice", "plate": "orifice", "venturi": "venturi", "cone": "cone", "wedge": "wedge"}
# Tables print outside diameters to a tenth of a millimetre or a hundredth of an inch, rounded either way.
_ROUNDING = 0.15e-3
# In these schedules, the outside diameter of a size is also the bore of a larger one, and is left as a bore.
_ALSO_BORES = {0.75: ("40", "40S", "STD"), 10: ("120", "XXS")}


class Inferences:
    """`fields` are the meters' own columns, which the methods change in place."""

    def __init__(self, plan: Plan, rows: pl.DataFrame, fields: dict[str, pl.Series]) -> None:
        self.plan, self.rows, self.fields = plan, rows, fields
        self._stated = [pl.DataFrame(schema=ASSUMPTIONS)]

    @property
    def assumptions(self) -> pl.DataFrame:
        return pl.concat(self._stated).sort("meter", maintain_order=True)

    def device_types(self) -> pl.Series:
        """Each meter's type: its own, or else the one asked for, or else the one that its data leave no doubt of."""
        types, called = self.rows["device.type"], self.rows["called"]
        if not types.null_count():
            return types
        is_open = types.is_null() & (called != "unknown")
        default = self.plan.map.defaults.get(target_of("device.type"))
        if stated := self.plan.map.device or (default and str(read_device(default))):
            assumed = self._column(
                pl.when(is_open & ((called != "nozzle") | ("nozzle" in stated))).then(pl.lit(stated))
            )
            if self.plan.map.device:
                self._state(assumed.is_not_null(), f"{TYPE_ASSUMED}{stated}, as was asked.")
            return types.fill_null(assumed.cast(CODED))
        signs = self._signs_of_type()
        for name, (seen, why) in signs.items():
            others = pl.any_horizontal(False, *(other for one, (other, _) in signs.items() if one != name))
            plain = self._column(seen & ~others & is_open & (called != "nozzle"))
            self._state(plain, f"{TYPE_ASSUMED}{name}, from {why}.")
            types = types.fill_null(self._column(pl.when(plain).then(pl.lit(name))).cast(CODED))
        return types

    def _signs_of_type(self) -> dict[str, tuple[pl.Expr, str]]:
        """For each type, the rows that point to it, and what does."""
        columns: dict[str, list[Column]] = {}
        for column in self.plan.fields:
            if column.target.path in (*OPENINGS, *_OF_PLATES):
                for name in {_NAMED_IN_HEADERS.get(word) for word in words_of(f"{column.name} {column.target.path}")}:
                    columns.setdefault(name or "", []).append(column)
        signs = {
            name: (has_value(self.rows, found), f"the column {quoted(found[0].name)}")
            for name, found in columns.items()
            if name
        }
        if "tappings.type" in self.fields:
            tapped = pl.lit(self.fields["tappings.type"].cast(pl.String).is_in(_PLATES_ONLY).fill_null(False))
            seen, why = signs.get("orifice", (pl.lit(False), ""))
            signs["orifice"] = seen | tapped, f"{why} or its tappings" if why else "its tappings"
        return signs

    def settle_standard(self) -> None:
        """A cell such as `AGA 3` says what the meter was sized by, and leaves it to the default pack."""
        if (cells := self.fields.get("standard")) is None:
            return
        for text in cells.drop_nulls().unique(maintain_order=True):
            if not pack_named(text):
                named = (cells == text).fill_null(False)
                self._state(named, f"The standard {quoted(text)} names no rule pack, so the device's default is used.")
                cells = cells.set(named, None)
        self.fields["standard"] = cells

    def settle_pipe_diameter(self) -> None:
        """Under a header such as `Pipe diameter`, takes a nominal size or an outside diameter for what it is."""
        column = next((one for one in self.plan.columns_for(_BORE) if one.reading.or_nominal), None)
        if not column or (bore := self.fields.get(_BORE)) is None:
            return
        units = self.fields[_BORE + UNIT].cast(pl.String)
        inch_units = [unit for unit in units.drop_nulls().unique() if parse_unit(unit, Kind.LENGTH).scale == INCH]
        in_inches, has_wall = units.is_in(inch_units), self._given(_SCHEDULE) | self._given(WALL)
        as_nps = _matching(bore, {size * INCH: size for size in OUTSIDE_OF_NPS}, 1e-9)
        as_dn = _matching(bore, {DN_OF_NPS[size] / 1000: size for size in OUTSIDE_OF_NPS}, 1e-9)
        as_outside = _matching(bore, {outside * INCH: size for size, outside in OUTSIDE_OF_NPS.items()}, _ROUNDING)
        if _SCHEDULE in self.fields:
            schedules = self.fields[_SCHEDULE]
            for other, names in _ALSO_BORES.items():
                spelt = [text for text in schedules.drop_nulls().unique() if schedule_name(text) in names]
                as_outside = as_outside.set(((as_outside == other) & schedules.is_in(spelt)).fill_null(False), None)
        beside_wall = pl.when(in_inches).then(as_nps).otherwise(as_dn).fill_null(as_outside)
        size = self._column(pl.when(has_wall).then(beside_wall).when(in_inches).then(as_nps)) * INCH
        if (own := self.fields.get(_SIZE)) is not None:
            size = self._column(pl.when(own.is_null() | ((own - size).abs() < 1e-9)).then(size))
        name, is_size = quoted(column.name), size.is_not_null()
        self._state(is_size, f"{name} is taken for the size of the pipe, not its bore. Head it 'Pipe ID' for a bore.")
        is_round = as_dn.is_not_null() & ~is_size & ~self._given(_SIZE)
        self._state(is_round, f"{name} is taken for the bore, though it may be a nominal size.")
        if is_size.any():
            self._fill(_SIZE, size, pl.lit("in"))
            self._clear(self.fields, _BORE, is_size)

    def settle_wall(self) -> pl.Series | None:
        """Works out the bore from the wall and the outside diameter or nominal size. Gives the rows left with none."""
        outside, wall = self.fields.pop(OUTSIDE, None), self.fields.pop(WALL, None)
        self.fields.pop(OUTSIDE + UNIT, None)
        unit = self.fields.pop(WALL + UNIT, None)
        if outside is not None:
            sizes = {size * INCH: name for name, size in OUTSIDE_OF_NPS.items()}
            self._fill(_SIZE, _matching(outside, sizes, _ROUNDING) * INCH, pl.lit("in"))
        if wall is None or unit is None:
            return None
        if (size := self.fields.get(_SIZE)) is not None:
            usual = _matching(size, {name * INCH: one * INCH for name, one in OUTSIDE_OF_NPS.items()}, 1e-9)
            outside = usual if outside is None else outside.fill_null(usual)
        if outside is None:
            return None
        measured = self._given(_BORE) | self._given("pipe.diameters") | self._given("device.inlet_diameter")
        bore = self._column(pl.when(~measured).then(outside - 2 * wall))
        self._state(bore > 0, "The pipe's diameter is taken to be its outside diameter less twice its wall.")
        self._fill(_BORE, self._column(pl.when(bore > 0).then(bore)), pl.lit(unit))
        return (bore <= 0).fill_null(False)

    def drop_noughts(self, cases: Entries) -> None:
        """A flow or Δp of nought is the bottom of the scale. A case with nothing else to go by is left out."""
        for entry, columns in cases.items():
            leading = [name for name in columns if name in LEADING]
            noughts = {name: (columns[name] == 0).fill_null(False) for name in leading if columns[name].min() == 0}
            if not noughts:
                continue
            for name, nought in noughts.items():
                self._clear(columns, name, nought)
            had_nought = self._column(pl.any_horizontal(*noughts.values()))
            empty = had_nought & ~any_given({name: columns[name] for name in leading})
            for name in [name for name in columns if not name.endswith(UNIT)]:
                self._clear(columns, name, empty)
            case = entry.removeprefix("operating.")
            self._state(empty, case_left_out(case))
            self._state(
                had_nought & ~empty, f"In the case {quoted(case)}, a flow or Δp of nought is taken for a blank."
            )

    def keep_unread_cases(self, cases: Entries) -> None:
        """A flow or Δp that is unread or on hold leaves a case of which nothing is known, so that it cannot pass."""
        for column in self.plan.columns:
            if entry := column.reading.open_case:
                is_stated, why = self._is_unread(column), "was not read"
            elif (on_hold := self._on_hold(column, cases)) is not None:
                entry, is_stated, why = column.target.entry, pl.lit(on_hold), "is on hold"
            else:
                continue
            columns = cases[next((one for one in cases if one.casefold() == entry.casefold()), entry)]
            is_read = pl.any_horizontal(False, *(columns[name].is_not_null() for name in LEADING if name in columns))
            unread = self._column(is_stated & ~is_read)
            marks = self._column(pl.when(unread).then(True))
            columns[UNREAD] = columns[UNREAD].fill_null(marks) if UNREAD in columns else marks
            advice = "Correct it, or have a column map ignore it."
            self._state(unread, f"{quoted(column.name)} {why}, so its case is unknown. {advice}")

    def _is_unread(self, column: Column) -> pl.Expr:
        """The rows on which an unread column says something that may matter."""

        def number(place: int) -> pl.Series:
            """The cell's number, or the top of a range from nought."""
            text = as_text(self.rows[str(place)]).str.extract(_ONE_NUMBER)
            return text.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)

        own = number(column.place)
        is_stated = has_value_or_hold(self.rows, [column]) & own.ne_missing(0)
        is_stated &= ~as_text(self.rows[str(column.place)]).str.contains(r"(?i)^\s*(?:no?|false)\s*$").fill_null(False)
        if column.rival is not None:
            is_stated &= ((own / number(column.rival) - 1).abs() > _SAME_NUMBER).fill_null(True)
        if column.of_gas_only and "fluid.phase" in self.fields:
            is_stated &= self.fields["fluid.phase"].cast(pl.String).ne_missing("liquid")
        return is_stated

    def _on_hold(self, column: Column, cases: Entries) -> pl.Series | None:
        """The rows with a flow or Δp such as `500 (HOLD)`, if there are any."""
        if column.reading.role != "field" or column.target.name not in LEADING:
            return None
        cells = self.rows[str(column.place)]
        read = cases[column.target.entry]
        count = sum(read[one.path].count() for one in column.target.fields if one.path in read)
        if cells.dtype != pl.String or count == cells.count():
            return None
        held = cells.str.contains(ON_HOLD).fill_null(False)
        return held if held.any() else None

    def _column(self, expression: pl.Expr) -> pl.Series:
        return self.rows.select("meter", value=expression)["value"]

    def _given(self, path: str) -> pl.Series:
        return self.fields[path].is_not_null() if path in self.fields else self.rows["meter"].is_null()

    def _fill(self, path: str, values: pl.Series, unit: pl.Expr) -> None:
        for name, new in ((path, values), (path + UNIT, self._column(pl.when(values.is_not_null()).then(unit)))):
            new = new if name == path else new.cast(CODED)
            self.fields[name] = self.fields[name].fill_null(new) if name in self.fields else new

    def _clear(self, columns: dict[str, pl.Series], path: str, where: pl.Series) -> None:
        for name in filter(columns.__contains__, (path, path + UNIT)):
            columns[name] = self._column(pl.when(~where).then(columns[name]))

    def _state(self, where: pl.Series, text: str) -> None:
        self._stated.append(self.rows.select("meter").filter(where).with_columns(text=pl.lit(text)))


def case_left_out(case: str) -> str:
    return f"The case {quoted(case)} is left out: a flow or Δp of nought is the bottom of the scale."


def _matching(lengths: pl.Series, meanings: dict[float, float], within: float) -> pl.Series:
    """The meaning of the key that each length is near, or null."""
    keys = pl.Series(sorted(meanings))
    at = keys.search_sorted(lengths.fill_null(0) - within).clip(upper_bound=len(keys) - 1)
    values = pl.Series([float(meanings[key]) for key in keys])
    return pl.select(pl.when((keys[at] - lengths).abs() <= within).then(values[at])).to_series()
