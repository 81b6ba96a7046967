"""Turns a block of rows into a fleet."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import polars as pl

from meterlint.description.catalogue import Table, fields
from meterlint.description.history import Duration, HistorianTag, split_tag
from meterlint.description.paths import Target, target_of
from meterlint.description.specs import Choice, Measure, Spec
from meterlint.errors import BadValue
from meterlint.fleet import CODED, UNIT, Fleet, decode_columns, dtype_of, errors_frame, frame_of
from meterlint.input_limits import CELL_CHARACTERS
from meterlint.readers.batch import DEFAULTED, Batch
from meterlint.readers.tables.cells.analyses import split_analyses
from meterlint.readers.tables.cells.blanks import blanks_to_null, is_blank, trim_cells
from meterlint.readers.tables.cells.compound import one_part, split_cells
from meterlint.readers.tables.cells.decimal_marks import DecimalMarks
from meterlint.readers.tables.cells.distinct import Cells, by_distinct, faults_where, too_long
from meterlint.readers.tables.cells.names import TAPPINGS_NAMED, implied_by, read_name
from meterlint.readers.tables.cells.quantities import ROUNDING, Marks, Quantities
from meterlint.readers.tables.columns.column_map import fold_text
from meterlint.readers.tables.columns.headers import Reading
from meterlint.readers.tables.columns.plan import Column, Plan
from meterlint.readers.tables.columns.reading import ANALYSIS, LEADING, WALL
from meterlint.readers.tables.columns.vocabulary import AT_BASE, MEASURED
from meterlint.readers.tables.entries import Entries, any_given, stacked_entries
from meterlint.readers.tables.formats.sheet import EXACT, FAULT, Block, as_text
from meterlint.readers.tables.inferences import UNREAD, Inferences
from meterlint.readers.tables.other_rows import (
    NO_TRANSMITTERS,
    Transmitters,
    linked_rows,
    marked_rows,
    transmitter_rows,
    with_linked_cases,
)
from meterlint.readers.tables.places import Places
from meterlint.readers.tables.repeats import without_dittos
from meterlint.readers.tables.row_kinds import sort_rows
from meterlint.report import KEPT
from meterlint.units import split_quantity


def read_batch(
    plan: Plan, marks: DecimalMarks, block: Block, base: int, survey: Callable[[], Transmitters] | None = None
) -> Batch:
    """The block's rows are meters `base` onwards. Those that are blank or skipped leave their numbers unused.

    Where the table has other blocks, `survey` gives the transmitters of them all.
    """
    rows = SortedRows(plan, marks, block, base)
    skipped = rows.skipped.select(pl.lit(plan.sheet.file).alias("file"), rows.line, "tag", "reason")
    batch = replace(_Assembly(plan, marks, rows.places, rows.meters).batch(), skipped=skipped)
    if rows.marked is None or rows.meters.is_empty():
        return batch
    transmitters = survey() if survey else rows.transmitters()
    if (links := linked_rows(rows.marked, transmitters.rows)).is_empty():
        return batch
    cases, stated = with_linked_cases(batch.fleet.cases, links, transmitters.cases)
    assumptions = pl.concat([batch.fleet.assumptions, stated]).sort("meter", maintain_order=True)
    return replace(batch, fleet=replace(batch.fleet, cases=cases, assumptions=assumptions))


class SortedRows:
    """A block's rows, parted into `meters` and those that are `skipped`."""

    def __init__(self, plan: Plan, marks: DecimalMarks, block: Block, base: int) -> None:
        self.plan, self.marks, self.places = plan, marks, Places(plan, block, base)
        self.line = self.places.line(pl.col("meter")).alias("line")
        plain = (one for one in plan.fields if _is_plain_quantity(one.target) and not one.values and not one.part)
        meter = pl.int_range(base, base + block.height, dtype=pl.UInt32)
        self.cells = without_dittos(plan, block.load([one.place for one in plain])).with_columns(meter=meter)
        self.meters, self.skipped = sort_rows(plan, self.cells)
        self.marked = marked_rows(plan, self.cells, self.meters, self.skipped, self.line)

    def transmitters(self) -> Transmitters:
        if self.marked is None or (found := transmitter_rows(self.marked)).is_empty():
            return NO_TRANSMITTERS
        cells = self.cells.filter(pl.col("meter").is_in(found["meter"].implode()))
        cases = decode_columns(_Assembly(self.plan, self.marks, self.places, cells).cases_alone())
        return Transmitters(found, cases.with_columns(row=self.line).drop("meter"))


class _Assembly:
    def __init__(self, plan: Plan, marks: DecimalMarks, places: Places, rows: pl.DataFrame) -> None:
        self.plan, self.marks, self.places, self.rows = plan, marks, places, rows
        self.ids = rows["meter"]
        self.errors = [errors_frame([])]
        self.entries: dict[Table, Entries] = defaultdict(lambda: defaultdict(dict))

    def cases_alone(self) -> pl.DataFrame:
        """The flows and Δp of rows that are no meters. One that cannot be read gives an unknown case."""
        self._add_columns()
        inferences, entries = Inferences(self.plan, self.rows, self.entries["meters"][""]), self.entries["cases"]
        inferences.drop_noughts(entries)
        inferences.keep_unread_cases(entries)
        cases = stacked_entries("cases", self.ids, entries)
        marks = (pl.col(name).is_not_null() for name in (*LEADING, UNREAD) if name in cases)
        faulty = self._errors().filter(pl.col("field").str.starts_with("operating.")).select("meter").unique()
        return pl.concat(
            [cases.filter(pl.any_horizontal(False, *marks)).drop(UNREAD, strict=False), faulty], how="diagonal"
        )

    def batch(self) -> Batch:
        plan, rows, line = self.plan, self.rows, self.places.line(pl.col("meter"))
        kept = {
            KEPT + one.name.removeprefix(KEPT): as_text(rows[str(one.place)])
            for one in plan.columns
            if one.reading.role == "keep"
        }
        origins = rows.select("meter", file=pl.lit(plan.sheet.file), row=line, **kept)
        if rows.is_empty():
            return Batch(Fleet(frame_of("meters", [])), origins.clear())
        self._add_columns()
        self._add_implied_tappings()
        self._add_implied_steam()
        self._add_temperatures()
        inferences = Inferences(plan, rows, self.entries["meters"][""])
        types = inferences.device_types()
        defaulted = self._defaulted()
        self._add_defaults()
        inferences.drop_noughts(self.entries["cases"])
        inferences.keep_unread_cases(self.entries["cases"])
        inferences.settle_standard()
        inferences.settle_pipe_diameter()
        if (solid := inferences.settle_wall()) is not None:
            self._refuse(faults_where(solid, BadValue("The wall leaves no bore.")), WALL, plan.columns_for(WALL)[0])
        meters = self._meters(types)
        lists = {table: self._listed(table) for table in ("cases", "fittings", "inspections")}
        fleet = Fleet(
            meters, **lists, errors=self._errors(), assumptions=inferences.assumptions, locate=self.places.locate
        )
        return Batch(fleet, origins, defaulted=defaulted)

    def _add_columns(self) -> None:
        """A column's own cells go before what another's hold besides, such as the schedule in `4" Sch 40`."""
        besides, fittings = [], []
        for column in self.plan.fields:
            if column.target.path in ("tag", "device.type"):
                continue
            if column.target.path == ANALYSIS:
                self._add_analysis(column)
                continue
            (exact, *units), cells = self._beside(column), self._cells(column)
            if column.part:
                part = one_part(column, cells)
                if column is self.plan.columns[column.place]:
                    self._refuse(part.faults, column.target.path, column)
                exact, cells = None, part.columns["text"]
            (_, own), *others = split_cells(column, cells)
            read = self._read(column, own, (exact, *units))
            self._add(column, read)
            besides += [(other, self._read(other, text, (None, *units))) for other, text in others]
            if (column.target.table, column.target.name) == ("fittings", "fitting") and read.distinct is not None:
                fittings.append((column, read.distinct))
        for column, read in besides:
            self._add(column, read)
        for column, names in fittings:
            self._add_implied(column, names)

    def _add_analysis(self, column: Column) -> None:
        shares = split_analyses(as_text(self._cells(column)))
        self._refuse(shares.faults, ANALYSIS, column)
        for name, cells in shares.columns.items():
            self._add_text(target_of(f"{ANALYSIS}.{name}"), cells)

    def _cells(self, column: Column) -> pl.Series:
        cells = self.rows[str(column.place)]
        if not column.values:
            return cells
        text = as_text(cells)
        return text.replace({one: column.values.get(fold_text(one), one) for one in text.drop_nulls().unique()})

    def _beside(self, column: Column) -> tuple[pl.Series | None, ...]:
        """The column's true numbers, its units and its datums."""
        exact = None if column.values else self.rows.get_column(f"{column.place}{EXACT}", default=None)
        others = (None if at is None else self._cells(self.plan.columns[at]) for at in (column.units, column.datums))
        return exact, *(None if cells is None else blanks_to_null(as_text(cells)) for cells in others)

    def _read(self, column: Column, cells: pl.Series, beside: tuple[pl.Series | None, ...] = (None,) * 3) -> Cells:
        target = column.target
        if isinstance(target.field.spec, Measure):
            marks: Marks = partial(self.marks.of, column.place) if column.place >= 0 else lambda sign, inches: "."
            return Quantities(column, marks).read(cells, *beside)
        if type(target.field.spec) is Spec:
            text = blanks_to_null(as_text(cells))
            return Cells({target.name: text}, faults_where(text.str.len_chars() > CELL_CHARACTERS, too_long()))

        def read(text: str | None) -> tuple[Any]:
            return (read_name(_with_header_unit(text.strip(), column), target.field) if text else None,)

        dtype = CODED if isinstance(target.field.spec, Choice) else dtype_of(target.table, target.name)
        return by_distinct([as_text(cells)], read, {target.name: dtype})

    def _add(self, column: Column, cells: Cells) -> None:
        """What a cell gives goes before what its fitting's name implies, and that before a default."""
        target = column.target
        entry = self.entries[target.table][target.entry]
        for name in [name for name in cells.columns if not name.endswith(UNIT)]:
            before = entry.get(name)
            if before is not None and name in LEADING and column.place >= 0:
                differs = ((cells.columns[name] / before - 1).abs() > ROUNDING).fill_null(False) & (before != 0)
                error = BadValue("Another column gives this case a different value. Name the case of each.")
                self._refuse(faults_where(differs & (cells.columns[name] != 0), error), target.path, column)
            for part in filter(cells.columns.__contains__, (name, name + UNIT)):
                new = cells.columns[part]
                entry[part] = new if before is None else new.zip_with(before.is_null(), entry[part])
            if before is not None and target.field.many and column.place >= 0:
                entry[name] = pl.select(pl.concat_list(before, cells.columns[name]).fill_null(entry[name])).to_series()
        self._refuse(cells.faults, target.path, column if column.place >= 0 else None)

    def _refuse(self, faults: pl.DataFrame, field: str | None, column: Column | None) -> None:
        if faults.height:
            faults = faults.select("message", "expected", meter=self.ids.gather(faults["at"]))
            self.errors.append(self.places.errors(faults, field, column))

    def _add_text(self, target: Target, cells: pl.Series) -> None:
        column = Column(-1, target.path, Reading("field", target))
        self._add(column, self._read(column, cells))

    def _add_implied(self, column: Column, fittings: pl.Series) -> None:
        implied: dict[str, dict[str, str]] = defaultdict(dict)
        for text in fittings.drop_nulls():
            for name, value in implied_by(text).items():
                implied[name][text] = value
        for name, values in implied.items():
            cells = as_text(self._cells(column)).replace_strict(values, default=None)
            self._add_text(target_of(f"{column.target.entry}.{name}"), cells)

    def _add_implied_tappings(self) -> None:
        """Reads the tappings in a type such as `Orifice with flange taps`."""
        for column in self.plan.columns_for("device.type"):
            cells = as_text(self._cells(column))
            named = {text: found[1] for text in cells.drop_nulls().unique() if (found := TAPPINGS_NAMED.search(text))}
            if named:
                self._add_text(target_of("tappings.type"), cells.replace_strict(named, default=None))

    def _add_implied_steam(self) -> None:
        """A phase such as `Saturated steam` names the fluid too."""
        for column in self.plan.columns_for("fluid.phase"):
            cells = as_text(self._cells(column))
            if steam := [text for text in cells.drop_nulls().unique() if "steam" in text.lower()]:
                self._add_text(target_of("fluid.name"), cells.replace_strict(steam, steam, default=None))

    def _add_temperatures(self) -> None:
        """Reads the temperature in a header such as `Bore @ 68F`, for the rows that have a value under it."""
        for column in self.plan.fields:
            path = column.target.path
            if column.reading.at and (path in MEASURED or path in AT_BASE):
                cells = pl.select(
                    pl.when(self.entries["meters"][""][path].is_not_null()).then(pl.lit(column.reading.at))
                )
                self._add_text(
                    target_of("device.measured_at" if path in MEASURED else "fluid.base_temperature"), cells.to_series()
                )

    def _defaulted(self) -> pl.DataFrame:
        """Lists the blanks that the map's defaults are for."""
        blanks = [pl.DataFrame(schema=DEFAULTED)]
        for target in self.plan.map.defaults:
            own = self.entries[target.table].get(target.entry, {}).get(target.name)
            own = self.rows["device.type"] if target.path == "device.type" else own
            meters = self.ids if own is None else self.ids.filter(own.is_null())
            blanks.append(meters.to_frame().with_columns(field=pl.lit(target.path)))
        return pl.concat(blanks)

    def _add_defaults(self) -> None:
        """A default makes no entry where a row has none, unless it is the entry's place or flow."""
        if not self.plan.map.defaults:
            return
        given = {
            entry: any_given(columns)
            for entries in self.entries.values()
            for entry, columns in entries.items()
            if entry
        }
        for target, value in self.plan.map.defaults.items():
            if target.path == "device.type":
                continue
            leads = target.name in ("distance", "gap", "pulsation", *LEADING)
            cells = pl.repeat(value, len(self.ids), eager=True)
            if target.entry in given and not leads:
                cells = pl.select(pl.when(given[target.entry]).then(cells)).to_series()
            self._add_text(target, cells)

    def _meters(self, types: pl.Series) -> pl.DataFrame:
        rows, (tags,) = self.rows, self.plan.columns_for("tag")
        tag = trim_cells(as_text(self._cells(tags)))
        self._refuse(faults_where(tag.is_null(), BadValue("The row has no tag.")), "tag", tags)
        if (tag.str.len_bytes().max() or 0) > CELL_CHARACTERS:  # type: ignore[operator]
            self._refuse(faults_where(tag.str.len_chars() > CELL_CHARACTERS, too_long()), "tag", tags)
            tag = tag.str.slice(0, CELL_CHARACTERS)
        if tag.null_count():
            untagged = pl.format("(no tag, row {})", self.places.line(pl.col("meter")))
            tag = rows.select(pl.lit(tag).fill_null(untagged)).to_series()
        if rows["device.type"].null_count():
            faults = rows.select("message", "expected").with_row_index("at").drop_nulls("message")
            self._refuse(faults, "device.type", next(iter(self.plan.columns_for("device.type")), None))
        columns = self.entries["meters"][""]
        self._require("meters", "", columns)
        keys = {"meter": self.ids, "tag": tag, "device.type": types}
        return pl.DataFrame(keys | {"standard": pl.repeat(None, len(tag), dtype=CODED, eager=True)} | columns)

    def _listed(self, table: Table) -> pl.DataFrame:
        for entry, columns in self.entries[table].items():
            if table == "inspections":
                self._require(table, entry, columns)
        return stacked_entries(table, self.ids, self.entries[table]).drop(UNREAD, strict=False)

    def _require(self, table: Table, entry: str, columns: dict[str, pl.Series]) -> None:
        """A section that is begun must have its required fields, as in a description."""
        sections: dict[str, dict[str, pl.Series]] = defaultdict(dict)
        for name, column in columns.items():
            sections[name.rpartition(".")[0]][name] = column
        for section, given in sections.items():
            for path, field in fields(table).items():
                home, _, last = path.rpartition(".")
                if field.required and home == re.sub(r"\.\d+", "", section) and path not in ("tag", "device.type"):
                    name = f"{section}.{last}".lstrip(".")
                    lacking = any_given(given) & given[name].is_null() if name in given else any_given(given)
                    whole = f"{entry}.{name}".lstrip(".")
                    faults = faults_where(lacking, BadValue("This field is required. Add it."))
                    self._refuse(faults, whole, next(iter(self.plan.columns_for(whole)), None))

    def _errors(self) -> pl.DataFrame:
        errors = pl.concat(self.errors).unique(["meter", "field"], keep="first", maintain_order=True)
        if FAULT in self.rows.columns:
            # The cells of a row that has slipped are all suspect, so only the cause is named.
            slipped = self.rows.select("meter", message=FAULT).drop_nulls()
            errors = pl.concat([errors.join(slipped, "meter", "anti"), self.places.errors(slipped, None, None)])
        return errors.sort("meter", maintain_order=True)


def _with_header_unit(text: str, column: Column) -> str:
    """A historian's tag and a length of time are kept as text, which takes the header's unit if it has none."""
    spec, unit = column.target.field.spec, column.reading.unit
    if not unit or is_blank(text):
        return text
    if isinstance(spec, HistorianTag) and not split_tag(text)[1]:
        return f"{text} [{unit}]"
    return f"{text} {unit}" if isinstance(spec, Duration) and not split_quantity(text)[1] else text


def _is_plain_quantity(target: Target) -> bool:
    return isinstance(target.field.spec, Measure) and not target.field.many
