"""A table with a row for each meter, as a source of meters."""

from collections.abc import Iterator

from meterlint.readers.batch import Part
from meterlint.readers.tables.blocks import parts_of
from meterlint.readers.tables.columns import explaining
from meterlint.readers.tables.columns.plan import Plan
from meterlint.readers.tabular import SAMPLES, ColumnReading, Tabular
from meterlint.text import Page, column_letters


class RowTable(Tabular):
    def __init__(self, plan: Plan) -> None:
        self.plan, self.map = plan, plan.map

    def parts(self, rows: int) -> Iterator[Part]:
        return parts_of(self.plan, self.plan.sheet.blocks(self.plan.skip, len(self.plan.columns), rows))

    def readings(self) -> list[ColumnReading]:
        rows, readings = self.plan.sheet.head()[self.plan.skip :], []
        for column in self.plan.columns:
            cells = dict.fromkeys(filter(None, (row[column.place].strip() for row in rows)))
            reading, letters = column.reading, column_letters(column.place)
            field, unit = (column.target.path, reading.unit or None) if reading.role == "field" else (None, None)
            samples, meaning = tuple(cells)[:SAMPLES], explaining.meaning(column)
            readings.append(ColumnReading(column.name, (letters,), samples, field, unit, meaning, reading.why))
        return readings

    def explain(self, page: Page) -> None:
        explaining.account(self.plan, page)

    def as_map(self) -> str:
        return explaining.as_map(self.plan)

    def cautions(self) -> list[str]:
        return explaining.cautions(self.plan)
