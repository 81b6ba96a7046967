"""Bounds on input, all far above real use. What exceeds one is refused, so that no file can hang a run."""

MEGABYTE = 1_000_000

DOCUMENT_BYTES = 20 * MEGABYTE
DOCUMENT_DEPTH = 40
ALIASED_VALUES = 2_000_000

WORKBOOK_BYTES = 1_000 * MEGABYTE  # unpacked
SHEET_CELLS = 50_000_000  # in the rectangle round all that is filled
COLUMNS = 2_000
CELL_CHARACTERS = 32_767  # as in Excel
ROW_BYTES = 4 * MEGABYTE

FITTINGS_PER_SIDE = 500
CASES = 500
INSPECTIONS = 2_000

# Above this many rows, passes and unknowns are counted but not worded, and remedies wait to be asked for.
LARGE_TABLE = 10_000
