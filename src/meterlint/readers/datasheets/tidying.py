"""Brings the many ways to draw a form down to one: rows in which each label is followed by its values."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from meterlint.readers.datasheets.grid import Cell, Grid
from meterlint.readers.datasheets.labels import (
    ELEMENT_TAG,
    Vocabulary,
    case_in,
    case_of,
    is_known,
    is_number,
    is_tag,
    label_in,
    path_of,
)
from meterlint.readers.datasheets.line_numbers import line_numbers
from meterlint.readers.datasheets.sections import is_heading
from meterlint.readers.tables.cells.analyses import components_in
from meterlint.readers.tables.columns.reading import LEADING

_PAIR = re.compile(r"([^:=]{1,60}?) ?[:=] ?(?![/\\]|(?<=\d:)\d)(\S.*)")
_JOINER = re.compile(r"[:=]|to|\.{2,}|…|_+")
_POINTS = re.compile(
    r"%|\bmA\b|\bCd?\b(?<![°(]C)|(?i:calibrat|per ?cent|scale|coeff|error|deviation|output|signal|curve|test)"
)
_TICKED, _EMPTY = r"[☒☑■⊠✓✔●]|\[ ?[xX] ?\]|\( ?[xX] ?\)", r"[☐□○]|\[ ?\]|\( \)"
BOX = re.compile(f"({_TICKED}|{_EMPTY})")


def tidy(grid: Grid, vocabulary: Vocabulary) -> tuple[Grid, set[Cell]]:
    """Gives the rows without line numbers, and the cells that are surely labels."""
    numbers, sure, rows = line_numbers(grid, vocabulary), set[Cell](), []
    for row in grid:
        cells: list[Cell] = []
        for before, cell, after in zip([None, *row], row, [*row[1:], None], strict=False):
            if cell in numbers or _JOINER.fullmatch(cell.text):
                continue
            parts = _label_and_value(cell, vocabulary)
            has_colon = cell.text.endswith((":", "=")) or (after is not None and after.text in ":=")
            if parts[1:] or before in numbers or has_colon:
                sure.add(parts[0])
            cells += filter(None, map(_ticked, parts))
        rows += [cells] if cells else []
    _label_tags(rows, vocabulary)
    return _with_labels_beside(_with_pairs_parted(rows, sure, vocabulary), sure, vocabulary), sure


def _label_tags(rows: Grid, vocabulary: Vocabulary) -> None:
    """Where the meters' columns are headed by tags that have no label, gives them one."""
    if any(path_of(vocabulary.read(cell.text)) == "tag" for row in rows for cell in row):
        return
    for row in rows:
        tags = [cell for cell in row if ELEMENT_TAG.fullmatch(cell.text)]
        if tags[1:] and tags[0].place:
            row[: row.index(tags[0])] = [Cell(tags[0].row, 0, 0, "Tag")]
            return


def _label_and_value(cell: Cell, vocabulary: Vocabulary) -> list[Cell]:
    """Parts `Bore: 55 mm` in two."""
    pair = _PAIR.fullmatch(cell.text)
    if pair and components_in(cell.text)[1:]:
        return [cell]
    if not pair or is_number(label_in(pair[1])) or (vocabulary.knows(cell.text) and not is_number(pair[2])):
        return [cell]
    if ":" not in cell.text and not (vocabulary.knows(pair[1]) and is_number(pair[2])):
        return [cell]
    return [replace(cell, text=pair[1]), replace(cell, text=pair[2])]


def _ticked(cell: Cell) -> Cell | None:
    """Keeps of `☐ Flange ☒ Corner` what is ticked. Boxes lead their choices if the cell starts with one."""
    pieces = [piece.strip() for piece in BOX.split(cell.text)]
    if len(pieces) == 1 or not any(pieces[::2]) or (pieces[0] and pieces[-1]):
        return cell
    choices = zip(pieces[1::2], pieces[::2] if pieces[0] else pieces[2::2], strict=False)
    text = " and ".join(choice for box, choice in choices if re.fullmatch(_TICKED, box))
    return replace(cell, text=text) if text else None


def _with_pairs_parted(rows: Grid, sure: set[Cell], vocabulary: Vocabulary) -> Grid:
    """Where lines have two labels and then their two values, puts each value after its label."""
    seconds = defaultdict[tuple[int, int], list[int]](list)  # by the places of the labels, those of the second values
    for row in rows:
        for at, (one, other) in enumerate(pairwise(row)):
            readings = [vocabulary.read(cell.text) for cell in (one, other)]
            if not all(map(is_known, readings)) or is_heading(one.text) or len(other.text) < 4:
                continue
            values = [cell for cell in row[at + 2 :] if not any(vocabulary.is_unit(cell.text, it) for it in readings)]
            if len(values) != 2 or vocabulary.knows(values[0].text):
                continue
            if is_number(values[1].text) or (is_number(values[0].text) and path_of(readings[1]) == "pipe.schedule"):
                seconds[one.place, other.place].append(values[1].place)
    parted = []
    for row in rows:
        for at, (one, other) in enumerate(pairwise(row)):
            if len(places := seconds.get((one.place, other.place), [])) > 1 and not is_number(other.text):
                first = [cell for cell in row[at + 2 :] if cell.place < min(places)]
                sure.update((one, other))
                row = [*row[: at + 1], *first, other, *row[at + 2 + len(first) :]]
                break
        parted.append(row)
    return parted


def _with_labels_beside(rows: Grid, sure: set[Cell], vocabulary: Vocabulary) -> Grid:
    """Where a row of labels has its values in the row below, puts each value after its label."""
    result, at = [], 0
    while at < len(rows):
        labels, below = rows[at], []
        for row in map(rows.__getitem__, range(at + 1, len(rows))):
            if not _is_under(labels, row, vocabulary):
                break
            below.append(row)
        if _is_table_of_cases(labels, below, vocabulary):
            below = [[replace(row[0], is_case=True), *row[1:]] for row in below]
        are_cases = all(case_of(row[0]) for row in below)
        if below and (are_cases or len(below) == 1):
            sure.update(labels[are_cases:])
            result.append([cell for label in _spans(labels)[are_cases:] for cell in _column(label, below, are_cases)])
            at += len(below)
        elif not below:
            result.append(labels)
        else:  # a table within the sheet
            result += _listed_flows(rows[max(at - 1, 0)], labels, below, vocabulary)
            at += len(below)
        at += 1
    return result


def _is_table_of_cases(labels: list[Cell], below: Grid, vocabulary: Vocabulary) -> bool:
    """Whether each row begins with the name of a case. Numbered rows may be points on a scale or of a calibration."""
    readings = [vocabulary.read(label.text) for label in labels]
    if path_of(readings[0]) or not any(path_of(one).startswith("operating.") for one in readings):
        return False
    if any(row[0].place != labels[0].place or ELEMENT_TAG.search(row[0].text) for row in below):
        return False
    is_headed = re.search(r"(?i)\b(?:case|scenario|year)", labels[0].text)
    return bool(is_headed) or (len(below) > 1 and not any(is_number(row[0].text) for row in below))


def _listed_flows(above: list[Cell], labels: list[Cell], below: Grid, vocabulary: Vocabulary) -> Grid:
    """A line for each column of flows or Δp, which cannot be read and so keeps the meter from passing.

    The points of a scale or a calibration are no operating cases, and the rows of other tags not this meter's.
    """
    if any(_POINTS.search(cell.text) for cell in (*above, *labels)) or any(
        is_tag(row[0].text) and not is_number(row[0].text) for row in below
    ):
        return []
    lines = []
    for label in labels:
        numbers = (cell for row in below for cell in row if cell.place == label.place and is_number(cell.text))
        value = next((cell for cell in numbers if re.search("[1-9]", cell.text)), None)
        if value and path_of(vocabulary.read(label.text)).rpartition(".")[2] in LEADING:
            lines.append([replace(label, text=f"Listed {label.text}"), value])
    return lines


def _spans(labels: list[Cell]) -> list[tuple[Cell, float]]:
    return list(zip(labels, [*(label.place for label in labels[1:]), float("inf")], strict=True))


def _column(span: tuple[Cell, float], below: Grid, are_cases: bool) -> list[Cell]:
    label, end = span
    cells = [label]
    for row in below:
        if values := [cell for cell in row if label.place <= cell.place < end]:
            cells += [row[0], *values] if are_cases else values
    return cells


def _is_under(labels: list[Cell], row: list[Cell], vocabulary: Vocabulary) -> bool:
    readings = [vocabulary.read(label.text) for label in labels]
    if sum(bool(path_of(reading)) for reading in readings) < 2 or row[0].place < labels[0].place:
        return False
    neighbours = zip(readings, labels[1:], strict=False)
    if any(is_number(cell.text) or vocabulary.suits(cell.text, reading) for reading, cell in neighbours):
        return False
    beneath = {cell.place: cell.text for cell in row}
    suited = [vocabulary.suits(beneath.get(one.place, ""), it) for one, it in zip(labels, readings, strict=True)]
    # `Water` is a label in a gas analysis, and a value under `Fluid`.
    components = [".composition." in path_of(vocabulary.read(cell.text)) for cell in (row[0], *labels)]
    is_fluid = path_of(readings[0]) == "fluid.name" and components[0] and not any(components[1:])
    is_value = suited[0] or is_fluid or not vocabulary.knows(row[0].text)
    return any(suited) and (is_value or bool(case_in(row[0].text)))
