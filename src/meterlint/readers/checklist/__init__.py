"""Reads a filled walk-down sheet back, as measurements and inspections."""

from meterlint.readers.checklist.merging import apply_checklist, unmatched

__all__ = ["apply_checklist", "unmatched"]
