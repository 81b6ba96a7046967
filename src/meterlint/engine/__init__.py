"""Judges a Fleet by rulebooks, column by column. It knows no file, and no standard by name."""
