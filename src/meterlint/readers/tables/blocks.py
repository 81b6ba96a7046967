"""Makes parts of a table's blocks, so that no result depends on where the table is cut."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, islice
from threading import Lock

import polars as pl

from meterlint.readers.batch import Part
from meterlint.readers.tables.assembly import SortedRows, read_batch
from meterlint.readers.tables.cells.decimal_marks import SURVEY_ROWS, DecimalMarks
from meterlint.readers.tables.columns.plan import Plan
from meterlint.readers.tables.formats.sheet import Block
from meterlint.readers.tables.other_rows import NO_TRANSMITTERS, Transmitters

_SURVEYING = Lock()


def parts_of(plan: Plan, blocks: Iterable[Block]) -> Iterator[Part]:
    """A part for each block."""
    blocks, marks = iter(blocks), DecimalMarks(plan)
    # A long table's first part need not wait to learn that there is a second.
    is_long = (plan.sheet.rows or 0) > SURVEY_ROWS
    first = [*islice(blocks, 0 if is_long else 2)]
    survey = _Survey(plan, marks) if is_long or first[1:] else None
    # Each is let go of as it is handed on.
    for block in chain((first.pop(0) for _ in range(len(first))), blocks):
        read = partial(read_batch, plan, marks, block, survey=survey)
        yield Part(block.height, read, is_portable=plan.sheet.is_portable)


class _Survey:
    """Reads the whole table for its transmitters, once some block has shown that it holds more than meters."""

    def __init__(self, plan: Plan, marks: DecimalMarks) -> None:
        self.plan, self.marks = plan, marks
        self._found: Transmitters | None = None

    def __call__(self) -> Transmitters:
        with _SURVEYING:
            self._found = self._found or self._read()
        return self._found

    def _read(self) -> Transmitters:
        plan = self.plan
        blocks = plan.sheet.blocks(plan.skip, len(plan.columns), SURVEY_ROWS)
        each = (SortedRows(plan, self.marks, block, 0).transmitters() for block in blocks)
        if not (found := [one for one in each if one.rows.height]):
            return NO_TRANSMITTERS
        return Transmitters(*(pl.concat(frames, how="diagonal_relaxed") for frames in zip(*found, strict=True)))
