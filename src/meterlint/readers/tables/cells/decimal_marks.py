"""Settles `1,250` and `1.250` by the other cells of the whole table, so that no order of rows changes a value."""

import threading
from collections import defaultdict

import polars as pl

from meterlint.readers.tables.columns.plan import Plan
from meterlint.readers.tables.formats.sheet import EXACT
from meterlint.units.numbers import FULL_WIDTH, DecimalMark

IN_DOUBT = r"^[-+]?[1-9]\d{0,2}[.,]\d{3}(?:[^\d.,]|$)"

SURVEY_ROWS = 100_000
_SURVEYING = threading.Lock()


def _shows(mark: str, other: str) -> str:
    """Matches a number that can only be read with this decimal mark."""
    lone = rf"(?:0?|\d{{4,}})[{mark}]\d+|\d+[{mark}](?:\d{{1,2}}|\d{{4,}})"
    grouped = rf"\d{{1,3}}(?:[{other} ']\d{{3}})+[{mark}]\d+|\d{{1,3}}(?:[{other}]\d{{3}}){{2,}}"
    return rf"^\s*[-+]?(?:{lone}|{grouped})(?:[^\d.,/]|$)"


_SHOWS: dict[DecimalMark, str] = {".": _shows(".", ","), ",": _shows(",", ".")}


class DecimalMarks:
    """The table is read for this only when some cell is in doubt."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._shown: dict[int, set[DecimalMark]] | None = None

    def of(self, place: int, sign: str, in_inches: bool = False) -> DecimalMark | None:
        """The decimal mark for a cell in doubt, which has this point or comma; None where nothing settles it.

        A sign is taken for a thousands mark only when the whole table agrees, and never in a size such as 2.067 in.
        """
        if self.plan.map.decimal_mark:
            return self.plan.map.decimal_mark
        with _SURVEYING:
            if self._shown is None:
                self._shown = self._survey()
        table: set[DecimalMark] = set().union(*self._shown.values())
        if not table:
            return "." if sign == "." and not self.plan.sheet.may_use_decimal_comma else None
        marks = self._shown.get(place) or table
        settled = marks == {sign} or (len(table) == 1 and not in_inches)
        return next(iter(marks)) if settled else None

    def _survey(self) -> dict[int, set[DecimalMark]]:
        plan, shown = self.plan, defaultdict[int, set[DecimalMark]](set)
        places = [column.place for column in plan.fields if column.target.field.kind]
        for block in plan.sheet.blocks(plan.skip, len(plan.columns), SURVEY_ROWS):
            frame = block.load(())
            for place in places:
                cells, exact = frame[str(place)], f"{place}{EXACT}"
                if cells.dtype != pl.String:
                    continue
                if exact in frame.columns:
                    cells = cells.filter(frame[exact].is_null())
                cells = cells.str.replace_many(FULL_WIDTH)
                for mark, pattern in _SHOWS.items():
                    if mark not in shown[place] and cells.str.contains(pattern).any():
                        shown[place].add(mark)
        return dict(shown)
