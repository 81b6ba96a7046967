"""Groups a form's cells into entries: a label, with the cells that follow it."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import groupby, zip_longest

from meterlint.readers.datasheets.grid import Cell, Grid
from meterlint.readers.datasheets.labels import (
    Vocabulary,
    case_in,
    is_free_text,
    is_number,
    is_quantity,
    is_tag,
    label_in,
    path_of,
)
from meterlint.readers.datasheets.sections import Section, Sections, is_heading
from meterlint.readers.datasheets.tidying import BOX, tidy
from meterlint.readers.tables.cells.blanks import is_blank
from meterlint.readers.tables.columns.reading import FAINT, LEADING, Reading
from meterlint.units import split_quantity

_WIDEST_ROW = 8  # in labels
_CASES_ROW = re.compile(r"(?i)(?:(?:operating|process|flow|design|sizing) )?(?:cases?|conditions?)(?: name| no\.?)?")
_UNITS = re.compile(r"(?i)(?:eng\.? )?units?|uom")
_ASIDE = re.compile(r"(?i)rev\.?|revision|notes?|remarks?|comments?|symbol|source|tolerance")
_PLAIN_HEAD = re.compile(
    r"(?i)item|no\.?|description|parameter|property|quantity|characteristic|values?|data"
    r"|flowing|actual|measured|available|provided|installed|as[ -](?:built|found)"
)
_COMMON_UNIT = re.compile(r"(?i)mm|in|inch(?:es)?|m?bar ?[ag]?|psi[ag]?|[km]?pa ?[ag]?|(?:°|deg ?)[cf]|cp|cst|%")
_SIDE = re.compile(r"(?i)upstream|downstream|inlet|outlet|base|required|req'?d\.?|recommended|nominal|specified")
# A remark after a property of the fluid, which may make another quantity of it.
_CONDITION = re.compile(r"(?i)\(?(?:(?:@|at\b) ?\d.*|(?:design|test|rated|mawp)\)?|gau?ge\)?)|\(g\)")
_REQUIRED = re.compile(r"(?i)\(?(?:required|req'?d|recommended|min(?:imum)?)\.?\)?")
# What may follow a unit in a cell of its own, and is part of it.
_BASIS = re.compile(
    r"(?i)\(?(?:g|a|ga[ug]{1,2}e|abs\.?|absolute|(?:@ ?|at )?(?:std|standard|base|stp|ntp)\b.*|[x×] ?10[\d^³,]+)\)?"
)


@dataclass(frozen=True)
class Heads:
    """The heads of columns, by place: cases or sides of the meter, and None for any other. `aside` holds no values."""

    names: dict[int, str | None] = field(default_factory=dict)
    aside: frozenset[int] = frozenset()
    section: Section = field(default_factory=Section)

    def at(self, place: int) -> str | None:
        places = [one for one in self.names if one <= place]
        return self.names[max(places)] if places else None


@dataclass
class Entry:
    """`cells` are the values and units, and `cases` the names written among them, as in `Min | 20 | Max | 50`."""

    label: Cell
    name: str
    reading: Reading
    cells: list[Cell] = field(default_factory=list)
    units: set[Cell] = field(default_factory=set)
    cases: set[Cell] = field(default_factory=set)
    has_ticks: bool = False
    heads: Heads = Heads()
    section: Section = field(default_factory=Section)

    @property
    def has_values(self) -> bool:
        return any(cell not in self.units and cell not in self.cases for cell in self.cells)

    @property
    def values(self) -> list[Cell]:
        return [cell for cell in self.cells if cell not in self.units and cell not in self.cases]


def entries_in(grid: Grid, vocabulary: Vocabulary) -> list[Entry]:
    """Lists the entries in reading order. A heading is none of them."""
    return _Scanner(*tidy(grid, vocabulary), vocabulary).entries()


class _Scanner:
    def __init__(self, rows: Grid, sure: set[Cell], vocabulary: Vocabulary) -> None:
        self.rows, self.sure, self.vocabulary = rows, sure, vocabulary
        self.sections, self.heads, self.unit_places = Sections(), Heads(), set[int]()
        self.votes = Counter[int]()  # for each column: its labels, less its numbers
        self.tag_places = set[int]()
        for row in rows:
            for at, cell in enumerate(row):
                self.votes[cell.place] += self._vote(cell)
                if path_of(vocabulary.read(cell.text)) == "tag" and len(tags := self._tags(row[at + 1 :])) > 1:
                    self.tag_places.update(tag.place for tag in tags)
        labels = [cell.text for row in rows for cell in row if self._vote(cell) > 0]
        self.headings_are_capitals = sum(map(str.isupper, labels)) * 2 < len(labels)

    def _vote(self, cell: Cell) -> int:
        return 1 if cell in self.sure or self._is_label(cell) else -is_number(cell.text)

    def _tags(self, cells: list[Cell]) -> list[Cell]:
        """The tags that follow a tag's label, up to the next label."""
        tags = []
        for cell in cells:
            if cell in self.sure or not (is_tag(cell.text) or is_blank(cell.text)):
                break
            tags += [cell] if is_tag(cell.text) else []
        return tags

    def entries(self) -> list[Entry]:
        found: list[Entry] = []
        for row in self.rows:
            heads = self._heads_in(row)
            entries = self._split([cell for cell in row if cell not in heads], found[-1] if found else None)
            entries = [entry for entry in entries if not _goes_on_from(found[-_WIDEST_ROW:], entry)]
            headings = [entry for entry in entries if self._is_heading(entry, entries)]
            entries = [entry for entry in entries if entry not in headings]
            beside = [any(0 < one.label.place - it.label.last <= 2 for one in entries) for it in headings]
            sections = [Section(one.label, side) for one, side in zip(headings, beside, strict=True)]
            self.sections.start_row(sections, [entry.label for entry in entries])
            if heads:
                self._set_heads(heads)
            for entry in entries:
                entry.section = self.sections.of(entry.label)
                entry.heads = self.heads if entry.label.place < min(self.heads.names, default=0) else Heads()
            found += entries
        return found

    def _heads_in(self, row: list[Cell]) -> dict[Cell, str | None]:
        """Finds the cells of a row that head columns, such as `Min | Normal | Max | Units`."""
        for at, cell in enumerate(row):
            if _CASES_ROW.fullmatch(label_in(cell.text)) and row[at + 2 :]:
                names = [one for one in row[at + 1 :] if not is_blank(one.text)]
                if not any(one in self.sure or self._is_label(one) for one in names):
                    return {cell: ""} | {one: _case_name(one.text) for one in names}
        heads: dict[Cell, str | None] = {}
        if any(cell.is_case for cell in row):
            return heads
        for is_head, group in groupby(zip_longest(row, row[1:]), lambda pair: _is_head(pair[0].text)):
            cells, following = zip(*group, strict=True)
            is_ended = following[-1] is None or following[-1] in self.sure or not is_number(following[-1].text)
            if is_head and len(cells) > 1 and is_ended and not any(cell.text.endswith(":") for cell in cells):
                heads |= {cell: _head_name(cell.text) for cell in cells}
        return heads

    def _is_label(self, cell: Cell) -> bool:
        return self.vocabulary.knows(cell.text) and not _is_head(cell.text)

    def _set_heads(self, heads: dict[Cell, str | None]) -> None:
        self.unit_places.update(cell.place for cell in heads if _UNITS.fullmatch(cell.text))
        aside = frozenset(cell.place for cell in heads if _ASIDE.fullmatch(cell.text))
        named = [cell for cell, name in heads.items() if name]
        names = {cell.place: name for cell, name in heads.items() if named and cell.place >= named[0].place}
        self.heads = Heads(names, aside, self.sections.of(next(iter(named or heads))))

    def _split(self, row: list[Cell], previous: Entry | None) -> list[Entry]:
        entries: list[Entry] = []
        # `Flow | Min | 20` may go on with `Max | 50` in the next row.
        entry = previous if previous and previous.cases and row and self._names_case(row[0]) else None
        for cell, after in zip_longest(row, row[1:]):
            if entry is None or not self._take(entry, cell, after):
                entry = Entry(cell, label_in(cell.text), self.vocabulary.read(cell.text))
                entries.append(entry)
        return entries

    def _names_case(self, cell: Cell) -> bool:
        return cell.is_case or (bool(case_in(cell.text)) and not path_of(self.vocabulary.read(cell.text)))

    def _take(self, entry: Entry, cell: Cell, after: Cell | None) -> bool:
        """Adds the cell to the entry, unless it is the next label."""
        text, reading, before_number = cell.text, entry.reading, after is not None and is_number(after.text)
        if cell.is_case or (is_quantity(reading) and self._names_case(cell) and before_number):
            entry.cases.add(cell)
        elif cell in self.sure:
            return False
        elif _is_tick(cell):
            entry.has_ticks = True
            return True
        elif cell.place in self.heads.aside and not self._is_label(cell):
            return True
        elif self._is_basis(entry, cell):
            at = max(at for at, one in enumerate(entry.cells) if one in entry.units)
            entry.cells[at] = replace(entry.cells[at], text=f"{entry.cells[at].text} {text.strip('()')}")
            entry.units.add(entry.cells[at])
            return True
        elif entry.has_values and not before_number and _is_remark(text, path_of(reading)):
            entry.name = f"{entry.name} {text}"
            return True
        elif self._is_unit(entry, cell):
            entry.units.add(cell)
            self.unit_places.add(cell.place)
        elif self._is_symbol(entry, cell, after):
            if not path_of(reading) and path_of(whole := self.vocabulary.read(f"{entry.name} {text}")):
                entry.name, entry.reading = f"{entry.name} {text}", whole
            return True
        elif not self._is_value(entry, cell, after):
            return False
        entry.cells.append(cell)
        return True

    def _is_basis(self, entry: Entry, cell: Cell) -> bool:
        is_label = not cell.text.startswith("(") and path_of(self.vocabulary.read(cell.text))
        if not entry.units or not _BASIS.fullmatch(cell.text) or is_label:
            return False
        return entry.cells[-1] in entry.units or _is_pressure(entry)

    def _is_unit(self, entry: Entry, cell: Cell) -> bool:
        """A text where units stand is taken for one even if it is unknown, so that the error can name it."""
        if self.vocabulary.is_unit(cell.text, entry.reading):
            # `1000 kg/h` is a unit only where units stand, and not after a value that has its own.
            has_unit = entry.units or any(split_quantity(one.text)[1].strip("*") for one in entry.values)
            is_for_values = cell.place in self.tag_places or self.heads.names.get(cell.place)
            is_in_place = cell.place in self.unit_places and not is_for_values and not has_unit
            return not cell.text.startswith("1000") or is_in_place
        if path_of(entry.reading) in ("", "tag") and not cell.text[0].isdigit():
            whole = self.vocabulary.read(f"{entry.name} [{cell.text}]")
            if whole.unit or (whole.open_case and whole.strength == FAINT):
                return True
        has_no_unit = path_of(entry.reading) and not is_quantity(entry.reading)
        if has_no_unit or entry.units or is_number(cell.text) or is_blank(cell.text):
            return False
        if not path_of(entry.reading) and _COMMON_UNIT.fullmatch(cell.text):
            return True
        in_place = cell.place in self.unit_places and self.votes[cell.place] == 0
        return (in_place or bool(re.fullmatch(r"\S{1,8}/\S{1,5}", cell.text))) and not self.vocabulary.knows(cell.text)

    def _is_symbol(self, entry: Entry, cell: Cell, after: Cell | None) -> bool:
        """As `d` in `Bore | d | 55`."""
        if entry.has_values or after is None or len(cell.text) > 3 or is_number(cell.text) or is_blank(cell.text):
            return False
        if path_of(entry.reading) and not is_quantity(entry.reading):
            return False
        is_quantity_next = is_number(after.text) or self.vocabulary.is_unit(after.text, entry.reading)
        return is_quantity_next and path_of(self.vocabulary.read(cell.text)) != "tag"

    def _is_value(self, entry: Entry, cell: Cell, after: Cell | None) -> bool:
        text, vocabulary = cell.text, self.vocabulary
        if is_blank(text):
            return True
        if path_of(entry.reading) == "tag":
            is_prefix = bool(re.fullmatch("[A-Z]{2,4}", text) and after and re.match(r"\d", after.text))
            return vocabulary.suits(text, entry.reading) or (is_prefix and text not in ("REV", "PAGE", "DATE"))
        if is_number(text) and not vocabulary.knows(text):
            return True
        in_column = cell.place in self.tag_places or (cell.place in self.heads.names and self.votes[cell.place] <= 0)
        if not in_column and entry.has_values:
            # A tick in a cell of its own may be for the choice on either side, so all are kept, and disagree.
            return (entry.has_ticks or _is_tick(after)) and vocabulary.suits(text, entry.reading)
        if vocabulary.suits(text, entry.reading):
            return True
        if not entry.cells and is_heading(entry.label.text) and is_heading(text) and not path_of(entry.reading):
            return False
        votes = self.votes[cell.place] - self._vote(cell)
        has_own_value = after is not None and is_number(after.text) and after not in self.sure
        if vocabulary.knows(text) and not (path_of(entry.reading) and is_free_text(entry.reading)):
            # The type of a transmitter may be `Differential pressure`.
            return path_of(entry.reading) == "device.type" and votes < 0 and after is None
        return in_column or votes < 0 or (votes == 0 and not has_own_value) or _is_adjacent(entry.label, cell)

    def _is_heading(self, entry: Entry, row: list[Entry]) -> bool:
        label = entry.label
        if entry.cells or (label in self.sure and (len(row) > 1 or path_of(entry.reading))):
            return False
        is_capitals = self.headings_are_capitals and label.text.isupper() and len(label.text) > 3
        return is_capitals or (is_heading(label.text) and not is_quantity(entry.reading) and label.text[0].isupper())


def _goes_on_from(above: list[Entry], entry: Entry) -> bool:
    """Gives a number with no label, and what follows it, to the flow or Δp that it stands under."""
    cell = entry.label
    for one in above if is_number(cell.text) and entry.reading.role != "field" else ():
        is_under = any((value.row + 1, value.place) == (cell.row, cell.place) for value in one.values)
        if is_under and path_of(one.reading).rpartition(".")[2] in LEADING:
            one.cells += [cell, *entry.cells]
            one.units |= entry.units
            return True
    return False


def _is_remark(text: str, path: str) -> bool:
    """Whether this text after a value makes another quantity of it."""
    if path.endswith(".distance"):
        return bool(_REQUIRED.fullmatch(text))
    return path.startswith("fluid.") and bool(_CONDITION.fullmatch(text))


def _is_pressure(entry: Entry) -> bool:
    return path_of(entry.reading) == "fluid.pressure"


def _is_tick(cell: Cell | None) -> bool:
    return cell is not None and (cell.text in ("x", "X") or bool(BOX.fullmatch(cell.text)))


def _is_adjacent(label: Cell, cell: Cell) -> bool:
    return cell.place <= label.last + 1


def _is_head(text: str) -> bool:
    return bool(_head_name(text) or any(one.fullmatch(text) for one in (_UNITS, _ASIDE, _PLAIN_HEAD)))


def _head_name(text: str) -> str | None:
    return re.sub("^req.*", "required", text.lower()) if _SIDE.fullmatch(text) else case_in(text)


def _case_name(text: str) -> str | None:
    if _is_head(text):
        return _head_name(text)
    return f"case {text}" if text.isdigit() else text
