"""Tells a data sheet from a table."""

import re
from itertools import pairwise

from meterlint.input_limits import DATA_SHEET_CELLS
from meterlint.readers.datasheets.characteristics import listing_in
from meterlint.readers.datasheets.form import Form
from meterlint.readers.datasheets.grid import Grid, grid_of
from meterlint.readers.datasheets.labels import Vocabulary, is_tag, path_of
from meterlint.readers.tables.columns.headers import tidy_text
from meterlint.readers.tables.columns.plan import Plan
from meterlint.readers.tables.formats.sheet import Rows

LEAST_FIELDS = 2

_MANY_TAGS = 10
_TRIAL_ROWS = 1_000
_ELEMENT = re.compile(r"(?<![A-Z])F[ETI]{1,2}[-_ ]?\d")


def form_in(table: Plan, tag: str = "") -> Form | None:
    """Reads the sheet as a data sheet, if that gives more fields than reading it as this table.

    `tag` serves a sheet that has none.
    """
    sheet, vocabulary = table.sheet, Vocabulary(table.map)
    if sheet.names is not None or not table.columns:
        return None
    if (sheet.rows or 0) * len(table.layout.headers) > DATA_SHEET_CELLS:
        return None
    if listing := listing_in(head := sheet.head(), vocabulary):
        return Form(sheet, grid_of(sheet, len(head[0])), vocabulary, listing)
    if _is_plainly_table(table, head, vocabulary):
        return None
    texts = {re.split("[:=]", tidy_text(cell))[0] for row in head for cell in row}
    labels = {path_of(vocabulary.read(text)) for text in texts}
    # Where tags follow their label across the sheet, no other label need be known: a map can name them.
    least = 1 if tag or (len(table.fields) == 1 and any(map(_ELEMENT.search, table.layout.headers))) else LEAST_FIELDS
    if len(labels - {""}) < least and not table.map.columns:
        return None
    rival = len({column.target.path for column in table.fields}) if _tags_in(table, head, vocabulary) else 0

    def read(grid: Grid) -> Form | None:
        form = Form(sheet, grid, vocabulary, tag=tag)
        return form if form.score >= least and form.score > rival else None

    # Reading a form is slow, so a long sheet has to look like one from its top.
    if (sheet.rows or 0) > 2 * _TRIAL_ROWS and not read(grid_of(sheet, len(head[0]), _TRIAL_ROWS)):
        return None
    return read(grid_of(sheet, len(head[0])))


def _tags_in(table: Plan, head: Rows, vocabulary: Vocabulary) -> list[str]:
    """The cells under the table's header for the tag, if the first is a tag and no tag stands beside that header."""
    for column in table.columns_for("tag"):
        beside = next(filter(None, table.layout.headers[column.place + 1 :]), "")
        below = [text for row in head[table.skip :] if (text := tidy_text(row[column.place]))]
        if not (vocabulary.suits(beside, column.reading) and not any(map(is_tag, below[:1]))):
            return below or [""]
    return []


def _is_plainly_table(table: Plan, head: Rows, vocabulary: Vocabulary) -> bool:
    """A quick test that nearly every table passes: its header is all labels, and nothing under it is one."""
    tags = _tags_in(table, head, vocabulary)
    if not tags or (len(table.fields) < 3 and sum(map(is_tag, tags)) < _MANY_TAGS):
        return False
    labels = [text for text in tags if not text[-1:].isdigit() and text not in table.layout.headers]
    if any(path_of(vocabulary.read(text)) for text in labels):
        return False
    headers = [text for text in table.layout.headers if text]
    return not any(vocabulary.suits(after, vocabulary.read(text)) for text, after in pairwise(headers))
