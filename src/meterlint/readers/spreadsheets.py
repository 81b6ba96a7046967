"""Finds the tables and data sheets that hold meters in a file, a database or a frame."""

from collections.abc import Sequence
from typing import Any

import polars as pl

from meterlint.errors import InputError, Problem, did_you_mean, quoted
from meterlint.readers.case_rows import CaseTable
from meterlint.readers.datasheets.finding import form_in
from meterlint.readers.datasheets.source import DataSheet
from meterlint.readers.folders import InFolder
from meterlint.readers.joining import tag_key
from meterlint.readers.sources import BATCH_ROWS
from meterlint.readers.tables.columns.column_map import ColumnMap, fold_text, map_for
from meterlint.readers.tables.columns.explaining import NOT_JOINED
from meterlint.readers.tables.columns.plan import Plan
from meterlint.readers.tables.columns.reading import LEADING
from meterlint.readers.tables.columns.vocabulary import NOT_A_PAGE, OUT_OF_DATE
from meterlint.readers.tables.formats.choosing import one_of
from meterlint.readers.tables.formats.sheet import Sheet
from meterlint.readers.tables.history_detection import refuse_readings
from meterlint.readers.tables.kinds import TableOptions, kind_of
from meterlint.readers.tables.opening import sheets_in
from meterlint.readers.tables.source import RowTable
from meterlint.readers.tables.words import words_of
from meterlint.readers.tabular import Tabular

_ADVICE = "`meterlint columns FILE` writes a column map to correct, and --columns applies it."


def open_spreadsheets(given: Sequence[Any], options: TableOptions, alone: bool) -> list[Tabular]:
    """Opens tables and data sheets. Of the files that were found in a folder, only data sheets count."""
    column_map, found = map_for(options), []
    for one in given:
        if isinstance(one, InFolder):
            sheets = sheets_with_meters(one.path, options, column_map)
            one.is_read = any(isinstance(it, DataSheet) or (options.join and _has_meters(it)) for it in sheets)
            found += sheets if one.is_read else []
        else:
            found += sheets_with_meters(one, options, column_map)
    for sheet in found:
        if not sheet.is_form:
            refuse_readings(sheet.plan.sheet)
    return found


def sheets_with_meters(source: Any, options: TableOptions, column_map: ColumnMap) -> list[Tabular]:
    """Chooses the sheets, the table or the delimiter to read. Where none will do, gives the likeliest."""
    kind, sheets = kind_of(source), [_opened(sheet, column_map) for sheet in sheets_in(source, options)]
    if not sheets:
        raise InputError(Problem("The workbook has no sheets.", str(source)))
    if options.sheet and kind == "workbook":
        return sheets
    sheets = _with_further_pages(sheets) if kind == "workbook" else sheets
    named = [one for one in sheets if one.plan.sheet.name]
    chosen = [one for one in named if _has_meters(one)]
    whole = [one for one in chosen if not one.plan.lacking]
    if not options.join and (kind == "database" or (len(whole) == 1 and isinstance(whole[0], RowTable))):
        if len(whole) > 1:
            names = one_of(one.plan.sheet.name or "" for one in whole)
            message = "Several tables hold meters. Choose one with --table, or join them by tag with --join."
            raise InputError(Problem(message, whole[0].plan.sheet.file, expected=names))
        chosen = whole if kind == "database" else _with_same_tags(whole[0], chosen)
    chosen = chosen or [max(sheets, key=_likelihood)]
    _note_unread(chosen, [one for one in named if one not in chosen and one.plan.columns])
    for one in chosen if len(chosen) > 1 else ():
        one.book = one.plan.sheet.file
    return chosen


def _with_further_pages(sheets: list[Tabular]) -> list[Tabular]:
    """Beside the data sheet of a workbook's one meter, reads an untagged sheet with a flow or Δp as more of it."""
    tagged = [one for one in sheets if _has_meters(one)]
    if len(tagged) != 1 or not sheets[1:] or not tagged[0].is_form or tagged[0].rows != 1 or tagged[0].plan.problems():
        return sheets
    tags = next(tagged[0].parts(1)).read(0).fleet.meters["tag"]

    def as_page(sheet: Tabular) -> Tabular:
        is_spare = not NOT_A_PAGE.isdisjoint(words_of(sheet.plan.sheet.name or ""))
        form = None if sheet.is_form or is_spare or tags.is_empty() else form_in(sheet.plan, tags[0])
        page = DataSheet(form) if form else None
        return page if page and any(column.target.name in LEADING for column in page.plan.fields) else sheet

    return [as_page(sheet) for sheet in sheets]


def _with_same_tags(index: Tabular, sheets: list[Tabular]) -> list[Tabular]:
    """The index, and the other sheets that say how any of its meters is now."""
    others = [one for one in sheets if one is not index and not one.plan.problems()]
    others = [one for one in others if OUT_OF_DATE.isdisjoint(words_of(one.plan.sheet.name or ""))]
    if not others or index.plan.problems():
        return [index]
    meters, joined = set(_tags_on(index, with_skipped=False)), [index]
    for one in others:
        shared = [tag for tag in _tags_on(one, with_skipped=True) if tag in meters]
        is_dated = any({"date", "time", "timestamp"}.intersection(words_of(name)) for name in one.names)
        is_log = is_dated and len(set(shared)) < len(shared)
        joined += [one] if shared and not is_log else []
    return joined


def _tags_on(sheet: Tabular, with_skipped: bool) -> list[str]:
    batches = [part.read(0) for part in sheet.parts(BATCH_ROWS)]
    frames = [one.fleet.meters for one in batches] + [one.skipped for one in batches if with_skipped]
    tagged = (frame.filter(~pl.col("tag").str.starts_with("(no tag")) for frame in frames)
    return [key for frame in tagged for key in frame.select(tag_key(pl.col("tag"))).to_series()]


def map_of(source: Any, options: TableOptions) -> str:
    """Writes how a table, or a form of data sheet, is read, as a column map."""
    if (kind := kind_of(source)) is None:
        raise InputError(Problem("This is not a table.", str(source), expected="CSV, Excel, Parquet or a database"))
    options.refuse_unused([kind])
    first, *others = sheets_with_meters(source, options, ColumnMap())
    is_index = not first.is_form and not first.plan.lacking and all(one.plan.lacking for one in others)
    if not is_index and any(not (first.is_form and one.is_form) for one in others):
        names = one_of(one.plan.sheet.name or "" for one in (first, *others))
        raise InputError(Problem("Name one sheet at a time.", field="--sheet", expected=names))
    if not first.plan.columns:
        raise InputError(*first.plan.problems())
    return first.as_map()


def _opened(sheet: Sheet, column_map: ColumnMap) -> Tabular:
    table = Plan(sheet, column_map)
    form = form_in(table)
    if form:
        return DataSheet(form)
    return CaseTable(table) if table.case_column else RowTable(table)


def _likelihood(sheet: Tabular) -> tuple[bool, bool, tuple[int, int]]:
    """Ranks the readings of a file. Split at the wrong delimiter, a cell such as `C1: 90; N2: 10` looks like a form."""
    is_whole_table = not sheet.is_form and not sheet.plan.lacking and len(sheet.plan.fields) > 2
    return is_whole_table, sheet.is_form, sheet.plan.layout.score


def _has_meters(sheet: Tabular) -> bool:
    """Whether the sheet gives tags, and more of a meter than its service."""
    paths = {column.target.path for column in sheet.plan.fields}
    paths |= {column.reading.open_case for column in sheet.plan.columns if column.reading.open_case}
    return "tag" in paths and (not sheet.plan.lacking or bool(paths - {"tag", "service"}))


def _note_unread(chosen: list[Tabular], others: list[Tabular]) -> None:
    for joins, note in (
        (True, "Not read: {}. " + NOT_JOINED),
        (False, "Not read, for want of a tag or a meter's data: {}."),
    ):
        if names := [quoted(one.plan.sheet.name) for one in others if _has_meters(one) == joins]:
            chosen[0].plan.sheet.notes += (note.format(", ".join(names)),)


def refuse_unsound(sheets: Sequence[Tabular]) -> None:
    """Raises InputError for a table that cannot be checked, or a map that names what no sheet has."""
    problems = [problem for one in sheets for problem in one.plan.problems()]
    if problems and any(one.plan.columns for one in sheets):
        problems.append(Problem(_ADVICE))
    column_map = sheets[0].map
    names = [name for one in sheets for name in one.names]
    keys = [key for one in sheets for key in one.value_keys]
    for section, wanted, known in (("columns", column_map.columns, names), ("values", column_map.values, keys)):
        folded_known = set(map(fold_text, known))
        for key in [key for key in wanted if key not in folded_known]:
            problems.append(column_map.problem(section, key, f"No such column is read.{did_you_mean(key, known)}"))
    if problems:
        raise InputError(*problems)
