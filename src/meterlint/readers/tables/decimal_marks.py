"""Settles `1,250` and `1.250` by the other cells of the whole table, so that no order of rows changes a value."""

import threading
from collections import defaultdict

import polars as pl

from meterlint.readers.tables.plan import Plan
from meterlint.readers.tables.sheet import EXACT
from meterlint.units.numbers import DecimalMark

IN_DOUBT = r"^[-+]?[1-9]\d{0,2}[.,]\d{3}(?:[^\d.,]|$)"

_SURVEY_ROWS = 100_000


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
        self._lock = threading.Lock()
        self._shown: dict[int, set[DecimalMark]] | None = None

    def of(self, place: int) -> tuple[DecimalMark | None, bool]:
        """The column's decimal mark, and whether without one a lone point is in doubt as well as a comma."""
        if self.plan.map.decimal_mark:
            return self.plan.map.decimal_mark, False
        with self._lock:
            if self._shown is None:
                self._shown = self._survey()
        marks = self._shown.get(place) or set().union(*self._shown.values())
        if len(marks) == 1:
            return next(iter(marks)), False
        return None, bool(marks) or self.plan.sheet.may_use_decimal_comma

    def _survey(self) -> dict[int, set[DecimalMark]]:
        plan, shown = self.plan, defaultdict[int, set[DecimalMark]](set)
        places = [column.place for column in plan.fields if column.target.field.kind]
        for block in plan.sheet.blocks(plan.skip, len(plan.columns), _SURVEY_ROWS):
            frame = block.load(())
            for place in places:
                cells, exact = frame[str(place)], f"{place}{EXACT}"
                if cells.dtype != pl.String:
                    continue
                if exact in frame.columns:
                    cells = cells.filter(frame[exact].is_null())
                for mark, pattern in _SHOWS.items():
                    if mark not in shown[place] and cells.str.contains(pattern).any():
                        shown[place].add(mark)
        return dict(shown)
