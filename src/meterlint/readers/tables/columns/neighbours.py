"""Settles the readings that depend on what other columns a table has, or on what a column holds."""

import contextlib
import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from meterlint.description.paths import Target, target_of
from meterlint.errors import BadValue, quoted
from meterlint.readers.tables.cells.analyses import components_in
from meterlint.readers.tables.cells.blanks import is_blank
from meterlint.readers.tables.cells.devices import holds_devices, names_our_device
from meterlint.readers.tables.cells.names import DATUMS, TAPPINGS_NAMED, read_name
from meterlint.readers.tables.columns import vocabulary as known
from meterlint.readers.tables.columns.everyday_names import by_short_name
from meterlint.readers.tables.columns.headers import read_header
from meterlint.readers.tables.columns.reading import (
    FAINT,
    IGNORED,
    LEADING,
    LOOSE,
    MAPPED,
    PATH,
    Reading,
    analysis_reading,
    doubt_between,
    field_reading,
    in_doubt,
    with_unit,
)
from meterlint.readers.tables.formats.sheet import Rows
from meterlint.readers.tables.words import key_of, words_of
from meterlint.units import split_quantity

FULL_SCALE = "operating.full-scale"

_LABEL = re.compile(
    r"(?i)(?:(?:@|\bat) ?)?\d{1,3} ?(?:°|deg\b)|(?:#|no\.? ?)?(?<!\d)\d{1,2}(?!\d)|(?<=[ _])[a-h](?![a-z])"
)
_CASE_HEADER = re.compile(
    r"(?i)(?:(?:operating|operation|oper|op|process|flow|flowing|design|load|sizing)[\W_]*)?"
    r"(?:(?P<plain>case|scenario)|condition|cond|mode|point|duty)s?(?:[\W_]*(?:name|no|number|id|description))?\W*"
)
_ANALYSIS_HEADER = re.compile(
    r"(?i)(?:(?:gas|fluid|molar|mole?)\W+)*(?:composition|analysis)\W*(?:mole?\W*(?:fractions?)?\W*)?"
)
_STYLE_WORDS = frozenset(("orifice", "plate", "bore", "edge", "type", "style", "design", "shape", "profile", "form"))
_OTHER_STYLE = re.compile(r"(?i)\b(?:ecc|segment|quad|quarter|conical|restrict|conditioning|multi)")
_FEW_CASES = 8  # the most names in a column that is known for one of cases by its cells alone
FEWEST_READINGS = 3
_FEWEST_FIELDS = 3  # in a table whose tags are known by their look
_FLOW_TAG = r"(?:[A-Z\d]{1,6}[-_ ]){0,2}\d*F(?:E|I?T)(?:[-_ ][A-Z]{0,4}-?)?\d[\w-]*|\d{0,2}[A-Z]{3}\d\d ?CF\d{3}"
# The tag of an instrument for pressure, temperature, level, analysis and the like, by the letters of ISA-5.1.
_OTHER_LOOP = r"(?i)^(?!.*(?<![a-z])F[EIT])(?:.*[^a-z])?(?:[PTLASVWZ]|[TL]D)(?:I?[TC]|[IGE]|S[HL]*)[-_ .]?\d"
_BOTTOM_OF_RANGE = re.compile(r"(?i)^[\d.,]+? ?(?:[-–—~…]|\.{2,3}|to) ?(?=\d)")


@dataclass
class Column:
    """`units` and `datums` are the places of the columns that complete this one's unit.

    Where a cell holds several values, `part` is which one this is and of how many, and the first has the `others`.
    """

    place: int
    name: str
    reading: Reading
    units: int | None = None
    datums: int | None = None
    values: dict[str, str] = field(default_factory=dict)
    part: tuple[int, int] | None = None
    others: list["Column"] = field(default_factory=list)
    rival: int | None = None
    """The place of the column that is read instead. Where the two have the same number, nothing is lost."""
    of_gas_only: bool = False
    """Whether this unread column could decide nothing for a liquid."""

    @property
    def target(self) -> Target:
        assert self.reading.target
        return self.reading.target

    @property
    def keys(self) -> tuple[str, ...]:
        """What a map's `values` may call this column, from the most general. `fitting` serves all fittings."""
        return (self.target.name, self.target.path, self.name) if self.reading.role == "field" else (self.name,)

    @property
    def is_pressure(self) -> bool:
        """Whether this is the pressure in the line, of the meter or of a case."""
        return self.reading.role == "field" and self.target.name in ("pressure", "fluid.pressure")

    @property
    def is_open(self) -> bool:
        """Whether the header alone does not say what this is, so that a unit may."""
        return self.reading == IGNORED or (self.reading.role == "doubt" and not self.reading.open_case)

    @property
    def is_as_built(self) -> bool:
        """Whether the header says that this is what is in the line, as `Measured bore` does."""
        return self.reading.strength == FAINT and not known.AS_BUILT.isdisjoint(words_of(self.name))

    def gives(self, path: str) -> bool:
        return self.reading.role == "field" and self.target.path == path


def settle_either(columns: list[Column], sample: Rows) -> None:
    """`SG / Density` over cells with one value each means either of the two."""
    for column in [one for one in columns if one.reading.parts and one.reading.strength == FAINT]:
        texts = texts_in(column, sample)
        if texts and not any(re.search(r"[/xX×]\s*[-\d.,]", text) for text in texts):
            column.reading = in_doubt(column.reading, "It names several values, but its cells have one.")


def settle_series(columns: list[Column]) -> None:
    """Makes one list of `Bore 1` to `Bore 4`. Two such columns are as likely to be two plates."""
    series: dict[tuple[str, str], list[tuple[Column, Reading]]] = defaultdict(list)
    for column in columns:
        label = _LABEL.search(column.name)
        if label and column.reading.strength < PATH:
            stem = column.name[: label.start()] + column.name[label.end() :]
            reading = read_header(stem)
            if reading.role == "field" and reading.target and reading.target.path in known.SERIES:
                series[known.SERIES[reading.target.path], stem].append((column, reading))
    for (path, stem), members in series.items():
        for column, reading in members:
            if len(members) >= FEWEST_READINGS and not re.match(r"D\b", stem):
                column.reading = replace(reading, target=target_of(path), or_nominal=False)
            elif column.is_open:
                column.reading = Reading("doubt", why=f"It may be one of {path}, or a diameter of something else.")


def settle_fluid(columns: list[Column]) -> None:
    """One column headed `C1` or `Water` is no gas analysis. `Normal density` is a case beside other such cases."""
    components = [one for one in columns if one.reading.role == "field" and ".composition." in one.target.path]
    if len(components) == 1 and components[0].reading.strength == FAINT:
        components[0].reading = IGNORED
    headed = [set(words_of(column.name)) for column in columns]
    if any(words >= {"normal", "viscosity"} or ("density" in words and words & {"min", "max"}) for words in headed):
        for column, words in zip(columns, headed, strict=True):
            if column.reading.role == "doubt" and words >= {"normal", "density"}:
                reading = read_header(re.sub("(?i)nor(?:male?|m)?", " operating ", column.name))
                column.reading = replace(reading, strength=FAINT) if reading.role == "field" else column.reading


def settle_extremes(columns: list[Column]) -> None:
    """A property under `Min`, `Normal` and `Max`, as the flow is, has a value for each case and no mere extremes."""
    found: dict[str, dict[str, tuple[Column, Reading]]] = defaultdict(dict)
    for column in [column for column in columns if column.reading.role == "doubt"]:
        for case in {"min", "max"}.intersection(words_of(column.name)):
            reading = read_header(re.sub(f"(?i){case}(?:imum|i)?", " operating ", column.name))
            if reading.role == "field" and reading.target and reading.target.path.startswith("fluid."):
                found[reading.target.path][case] = column, reading
    for path, ends in found.items():
        has_normal = any(one.gives(path) and "normal" in words_of(one.name) for one in columns)
        for case, (column, reading) in ends.items() if has_normal and len(ends) == 2 else ():
            with contextlib.suppress(BadValue):
                target = target_of(f"operating.{case}.{path.removeprefix('fluid.')}")
                column.reading = replace(reading, target=target, strength=FAINT)


def give_way(column: Column, best: Column, may_decide: bool) -> None:
    """Leaves a column unread for a rival. One that may decide a limit is an unknown case where the two differ."""
    why = f"{quoted(best.name)} gives {column.target.path}."
    if may_decide and best.reading.strength < PATH:
        column.reading, column.rival = Reading("ignore", why=why, open_case=f"operating.{column.name}"), best.place
    else:
        column.reading = Reading("ignore", why=why)


def are_like_bores(column: Column, other: Column) -> bool:
    """Whether two columns for one diameter should have the same numbers. A bare `Plate ID` may be a serial number."""
    if column.target.path not in known.BORES or column.reading.or_nominal:
        return False
    is_name = not column.reading.unit and "id" in words_of(column.name)
    return column.is_as_built or (not is_name and len({column.reading.unit, other.reading.unit} - {""}) < 2)


def settle_stand_ins(columns: list[Column]) -> None:
    """A design, calculated or as-found value is read only where the table has no better one."""
    for word in known.STAND_INS:
        for column in columns:
            if column.reading.role == "field" and column.reading.strength == FAINT and word in words_of(column.name):
                others = (one for one in columns if one.gives(column.target.path) and word not in words_of(one.name))
                if better := next(others, None):
                    is_real = word not in ("design", "calculated") and not better.is_as_built
                    give_way(column, better, is_real and are_like_bores(column, better))


def settle_analysis(columns: list[Column], sample: Rows) -> None:
    """`Composition` is read where a cell under it is an analysis, and no component has a column of its own."""
    if any(one.reading.role == "field" and ".composition" in one.target.path for one in columns):
        return
    for column in columns:
        is_named = column.reading == IGNORED and _ANALYSIS_HEADER.fullmatch(column.name)
        if is_named and any(map(components_in, texts_in(column, sample))):
            column.reading = analysis_reading(FAINT)
            return


def settle_type(columns: list[Column], sample: Rows) -> None:
    """Where no column so named says which device a meter is, finds the one whose cells do."""
    named = [column for column in columns if column.gives("device.type")]
    if any(one.reading.strength > LOOSE or any(map(names_our_device, texts_in(one, sample))) for one in named):
        return
    spare = ("service", "tag") if sum(column.gives("tag") for column in columns) > 1 else ("service",)
    for column in columns:
        is_free = column.reading == IGNORED or (column.reading.strength <= LOOSE and any(map(column.gives, spare)))
        if is_free and known.NOT_AS_BUILT.isdisjoint(words_of(column.name)) and holds_devices(texts_in(column, sample)):
            column.reading = field_reading("device.type", LOOSE)
            return


def settle_style(columns: list[Column], sample: Rows) -> None:
    """A column such as `Bore type` is read with the type if it names a plate that is not the usual one."""
    for column in columns:
        words = set(words_of(column.name))
        is_named = words & {"orifice", "plate", "bore", "edge"} and words <= _STYLE_WORDS
        if column.reading == IGNORED and is_named and any(map(_OTHER_STYLE.search, texts_in(column, sample))):
            column.reading = field_reading("device.type", LOOSE)


def settle_as_built(columns: list[Column], sample: Rows) -> None:
    """`Measured bore` goes before `Bore` if it is filled in wherever that is, and an available length always."""
    sizes = [one for one in columns if one.reading.role == "field"]
    sizes = [one for one in sizes if one.target.path in known.BORES or one.target.name == "distance"]
    for column in [one for one in sizes if one.is_as_built]:
        for other in [one for one in sizes if one.gives(column.target.path) and not one.is_as_built]:
            is_full = all(is_blank(row[other.place]) or not is_blank(row[column.place]) for row in sample)
            if (is_full or column.target.name == "distance") and other.reading.strength < PATH:
                other.reading = Reading("ignore", why=f"{quoted(column.name)} gives {other.target.path}.")


def settle_short_names(columns: list[Column], sample: Rows) -> None:
    """`Meter max` or `Range` is known by its units, in its cells or to their right, where all are of one quantity.

    In a plant's index, only the rows of flow loops count.
    """
    if tag := next((column for column in columns if column.gives("tag")), None):
        sample = [row for row in sample if not re.search(_OTHER_LOOP, row[tag.place])]
    for column, beside in zip_longest(columns, columns[1:]):
        if not column.is_open or not column.name[:1].isalpha():
            continue
        if beside and beside.reading.role == "unit":
            units = texts_in(beside, sample)
        else:
            split = (split_quantity(_BOTTOM_OF_RANGE.sub("", text)) for text in texts_in(column, sample))
            units = {unit if number else "" for number, unit in split}
        for reading in by_short_name(words_of(column.name)) if units else ():
            if all(with_unit(reading, unit).unit for unit in units):
                column.reading = reading
                break
        else:
            unit = min(units - {""}, default="")
            if unit and (reading := read_header(f"{column.name} [{unit}]")).open_case:
                column.reading = reading


def settle_by_cells(columns: list[Column], sample: Rows) -> None:
    """Finds the columns of gauge or absolute, and of tappings, whose headers do not say so plainly."""
    for at, column in enumerate(columns):
        if column.reading != IGNORED:
            continue
        if any(one.is_pressure for one in columns[max(at - 2, 0) : at]):
            marks = {text.lower().strip("(). ") for text in texts_in(column, sample)}
            # A column that is all `A` may be the revision, and would change nothing.
            if marks - {"a"} and marks <= DATUMS.keys():
                column.reading = Reading("datum")
        texts, words = texts_in(column, sample), words_of(column.name)
        if texts and ("tapping" in words or ("type" in words and all(map(TAPPINGS_NAMED.search, texts)))):
            with contextlib.suppress(BadValue):
                if all(read_name(text, target_of("tappings.type").field) for text in texts):
                    column.reading = field_reading("tappings.type", FAINT)


def settle_thickness(columns: list[Column]) -> None:
    """`Orifice thickness` is that of the bore only beside the plate's own."""
    if not any(column.gives("device.plate.thickness") for column in columns):
        for column in columns:
            words = [word for word in words_of(column.name) if word in ("orifice", "thickness", "edge", "bore", "e")]
            is_open = column.gives("device.plate.bore_thickness") and column.reading.strength < PATH
            if is_open and key_of(words) == known.EITHER_THICKNESS:
                column.reading = doubt_between("the thickness of the plate or of its edge")


def texts_in(column: Column, sample: Rows) -> set[str]:
    """The different cells of a column that are not blank."""
    cells = {row[column.place].strip() for row in sample if column.place < len(row)}
    return {cell for cell in cells if not is_blank(cell)}


def settle_tag(columns: list[Column], sample: Rows) -> None:
    """Where no header names the tag, it is under `Flow tag`, or else in the one column of flow elements' tags."""
    if any(column.gives("tag") for column in columns):
        return
    found = [one for one in columns if one.gives("history.flow") and one.reading.strength == FAINT]
    if not found and sum(column.reading.role == "field" for column in columns) >= _FEWEST_FIELDS:
        texts = [(one, texts_in(one, sample)) for one in columns if one.reading == IGNORED]
        found = [one for one, own in texts if 2 * sum(bool(re.fullmatch(_FLOW_TAG, it)) for it in own) > len(own)]
        found = [] if found[1:] else found
    for column in found:
        column.reading = field_reading("tag", FAINT)


def settle_phase(columns: list[Column], sample: Rows) -> None:
    """Of two columns that name the fluid, one that says only `Liquid` or `Gas` gives the phase."""
    named = [column for column in columns if column.gives("fluid.name")]
    if named[1:] and not any(column.gives("fluid.phase") for column in columns):
        for column in named:
            keys = set(map(key_of, texts_in(column, sample)))
            if keys and keys <= {"liquid", "gas", "vapour", "steam"} and column.reading.strength < PATH:
                column.reading = field_reading("fluid.phase", FAINT)
                return


def settle_case_column(columns: list[Column], sample: Rows) -> None:
    """Finds the column that names each row's case. `Condition` may be the plate's, so its cells must bear it out."""
    if any(column.reading.role == "case" for column in columns):
        return
    tag = next((column.place for column in columns if column.gives("tag")), None)
    if tag is None:
        return
    ranked = []
    for column in [column for column in columns if column.reading == IGNORED]:
        header, names = _CASE_HEADER.fullmatch(column.name), texts_in(column, sample)
        usual = {key_of(name) for name in names if header or len(names) <= _FEW_CASES} & {
            *known.CASES,
            *known.OTHER_CASES,
        }
        if not header and not usual >= {"min", "max"}:
            continue
        rows = {(re.sub(r"[\W_]", "", row[tag]).upper(), row[column.place].strip()) for row in sample}
        rows = {(own, name) for own, name in rows if name in names}
        is_shared = len({own for own, _ in rows} - {"", "DITTO"}) < len(rows)
        if is_shared or (header and (header["plain"] or usual)):
            ranked.append(((is_shared, len(usual)), column))
    if ranked:
        max(ranked, key=lambda pair: pair[0])[1].reading = Reading("case")


def settle_full_scale(columns: list[Column]) -> None:
    """The top of the scale is the case `max`, unless the table gives a greatest flow or Δp beside its full scale."""

    def quantities(full_scale: bool) -> set[bool]:
        """Whether there is a flow, and whether a Δp."""
        readings = [one.reading for one in columns if one.reading.role == "field"]
        targets = [one.target for one in readings if one.target and one.full_scale == full_scale]
        return {"flow" in one.name for one in targets if one.entry.lower() == "operating.max" and one.name in LEADING}

    if quantities(True) & quantities(False):
        for column in columns:
            if column.reading.full_scale:
                column.reading = replace(column.reading, target=replace(column.target, entry=FULL_SCALE))


def settle_cases(columns: list[Column]) -> None:
    """`Max` and `max` are one case. Of `Pressure min/max` or `Winter density`, only cases with a flow are read."""
    first: dict[str, str] = {}
    for column in columns:
        if (target := column.reading.target) and target.table == "cases":
            entry = first.setdefault(target.entry.casefold(), target.entry)
            column.reading = replace(column.reading, target=replace(target, entry=entry))
    read = [column for column in columns if column.reading.role == "field" and column.target.table == "cases"]
    flowing = {column.target.entry for column in read if column.target.name in LEADING}
    for column in read:
        is_unsure = column.reading.strength == FAINT or (column.part and column.reading.strength != MAPPED)
        if is_unsure and column.target.entry not in flowing:
            column.reading = Reading("doubt", why=f"No column gives a flow or Δp for {column.target.entry}.")


def settle_lengths(columns: list[Column]) -> None:
    """`Upstream 2 length` is the fitting's own length only where another column places the fitting."""
    for column in columns:
        if column.reading.role == "field" and column.target.name == "length" and column.reading.strength <= LOOSE:
            entry = column.target.entry
            if not any(one.gives(f"{entry}.{name}") for one in columns for name in ("distance", "gap")):
                why = f"It may be {entry}.distance, {entry}.gap or the fitting's own length."
                column.reading = Reading("doubt", why=why)
