"""A standard's table, with its cells in SI."""

import re
from dataclasses import dataclass

from meterlint.errors import BadValue
from meterlint.rulebook.models import Group, TableText
from meterlint.rulebook.nodes import NUMBER
from meterlint.rulebook.syntax import in_si
from meterlint.units import Dimension, parse_number


@dataclass(frozen=True, eq=False)
class Table:
    """`cells[band][column]` lists a column from top to bottom. An axis of numbers has them in `rows` or `across`."""

    text: TableText
    dimension: Dimension
    cells: dict[str, dict[str, list[float | None]]]
    rows: list[float] | None
    across: list[float] | None

    @property
    def groups(self) -> dict[str, Group]:
        return self.text.groups

    @property
    def column_names(self) -> list[str]:
        return [*self.text.columns, *self.groups]


def build_table(text: TableText) -> Table:
    kind = in_si(1.0, text.unit)[1] if text.unit else None
    rows, across = _axis([*text.rows]), _axis(text.columns)
    if len(set(text.columns)) < len(text.columns):
        raise BadValue("A column is repeated.")
    if across and not rows:
        raise BadValue("The columns are numbers, so the rows must be too.")
    bands = text.bands or [""]
    cells: dict[str, dict[str, list[float | None]]] = {band: {name: [] for name in text.columns} for band in bands}
    for key, row in text.rows.items():
        if len(row) != len(text.columns):
            raise BadValue(f"Row {key} has {len(row)} cells, but there are {len(text.columns)} columns.")
        for name, cell in zip(text.columns, row, strict=True):
            parts = cell.split("/")
            if len(parts) != len(bands):
                raise BadValue(f"Cell {cell} of row {key} needs {len(bands)} parts.")
            number = None
            for band, part in zip(bands, parts, strict=True):
                number = number if part == "-" else in_si(parse_number(part), text.unit or "")[0]
                cells[band][name].append(number)
    for name, group in text.groups.items():
        members = group.longest + group.shortest
        if not members or (group.longest and group.shortest) or set(members) - set(text.columns):
            raise BadValue(f"Group {name} must list columns of the table, under either `longest` or `shortest`.")
    return Table(text, kind.dimension if kind else NUMBER, cells, rows, across)


def _axis(keys: list[str]) -> list[float] | None:
    if not all(re.fullmatch(r"[\d.]+(e-?\d+)?", key) for key in keys):
        return None
    numbers = [parse_number(key) for key in keys]
    if numbers != sorted(set(numbers)):
        raise BadValue("The numbers along an axis must rise.")
    return numbers
