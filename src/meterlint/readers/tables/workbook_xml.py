"""Finds the cells of an XLSX file that show something other than the value which the workbook reader gives.

That reader gives 0.005 for 0.5 %, 123 for the tag 00123, and a blank for #REF! or a formula never worked out.
"""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree
from zipfile import ZipFile

import polars as pl

from meterlint.errors import InputError, Problem
from meterlint.limits import SHEET_CELLS

PERCENT = "%"
UNCALCULATED = "#NOT-CALCULATED"

_BUILT_IN = {"9": "0%", "10": "0.00%"}
_CELL = r"(?s)<(?:\w+:)?c\s[^>]*[^/>]>.*?</(?:\w+:)?c>"
_PIECE = 1 << 23


@dataclass(frozen=True)
class Oddities:
    """By column and row from 0: `%`, the zeros that a number is padded to, or the text of an error."""

    cells: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))

    def applied(self, place: int, shown: pl.Series, exact: pl.Series) -> tuple[pl.Series, pl.Series]:
        odd = {row: how for row, how in self.cells.get(place, {}).items() if row < len(shown)}
        if not odd:
            return shown, exact
        texts, numbers = shown.to_list(), exact.to_list()
        for row, how in odd.items():
            if how.startswith("#"):
                texts[row], numbers[row] = how, None
            elif numbers[row] is not None and how == PERCENT:
                # Four decimals, so that the point cannot be taken for a thousands mark.
                texts[row], numbers[row] = re.sub(r"(\.\d{3})$", r"\g<1>0", f"{numbers[row] * 100:.12g}") + " %", None
            elif numbers[row] is not None and texts[row].isdigit():
                texts[row] = texts[row].zfill(len(how))
        return pl.Series(texts, dtype=pl.String), pl.Series(numbers, dtype=pl.Float64)


def oddities_of(archive: ZipFile, name: str, label: str) -> Oddities:
    """Also refuses a sheet whose far-flung cells would take all memory to hold."""
    member = dict(_sheets(archive)).get(name)
    return _in_sheet(archive, member, _odd_styles(archive), label) if member else Oddities()


def _elements(archive: ZipFile, member: str, path: str) -> list[ElementTree.Element]:
    return ElementTree.fromstring(archive.read(member)).findall(path) if member in archive.namelist() else []


def _sheets(archive: ZipFile) -> Iterator[tuple[str, str]]:
    targets = {one.get("Id"): one.get("Target", "") for one in _elements(archive, "xl/_rels/workbook.xml.rels", "*")}
    for sheet in _elements(archive, "xl/workbook.xml", "{*}sheets/*"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        member = posixpath.join("xl", targets.get(link, "")).lstrip("/")
        if member in archive.namelist():
            yield sheet.get("name", ""), member


def _odd_styles(archive: ZipFile) -> dict[str, str]:
    custom = _elements(archive, "xl/styles.xml", "{*}numFmts/*")
    codes = _BUILT_IN | {one.get("numFmtId", ""): one.get("formatCode", "") for one in custom}
    styles = {}
    for number, style in enumerate(_elements(archive, "xl/styles.xml", "{*}cellXfs/*")):
        code = codes.get(style.get("numFmtId", ""), "")
        if PERCENT in re.sub(r'"[^"]*"|[\\_*].', "", code):
            styles[str(number)] = PERCENT
        elif re.fullmatch("00+", code):
            styles[str(number)] = code
    return styles


def _filled_cells(archive: ZipFile, member: str) -> Iterator[pl.DataFrame]:
    with archive.open(member) as stream:
        rest = b""
        while piece := stream.read(_PIECE):
            text, end, rest = (rest + piece).rpartition(b"row>")
            cells = pl.Series("xml", [(text + end).decode(errors="replace")]).str.extract_all(_CELL).explode()
            yield cells.drop_nulls().to_frame()


def _in_sheet(archive: ZipFile, member: str, styles: dict[str, str], label: str) -> Oddities:
    xml, found = pl.col("xml").str, Oddities()
    error = pl.when(xml.contains(r'^[^>]*\st="e"')).then(xml.extract(r"v>(#[^<]*)<"))
    no_result = xml.contains(r"<(?:\w+:)?f[ >]") & ~xml.contains(r'<(?:\w+:)?v>[^<]|^[^>]*\st="str"')
    style = xml.extract(r'^[^>]*\ss="(\d+)"').replace_strict(styles, default=None) if styles else pl.lit(None)
    bottom = right = 0
    for cells in _filled_cells(archive, member):
        cells = cells.select(
            column=xml.extract(r'^[^>]*\sr="([A-Z]+)\d'),
            row=xml.extract(r'^[^>]*\sr="[A-Z]+(\d+)').cast(pl.Int64),
            how=pl.coalesce(error, pl.when(no_result).then(pl.lit(UNCALCULATED)), style),
        ).drop_nulls("row")
        if cells.height:
            bottom = max(bottom, cells.select(pl.max("row")).item())
            right = max(right, *map(_place, cells["column"].unique()))
        for column, row, how in cells.drop_nulls().iter_rows():
            found.cells[_place(column)][row - 1] = how
    if bottom * (right + 1) > SHEET_CELLS:
        message = f"The sheet spans more than {SHEET_CELLS:,} cells. Delete stray cells far from the table, or use CSV."
        raise InputError(Problem(message, label))
    return found


def _place(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters))) - 1
