"""Reads spreadsheets, delimited text, databases and frames as fleets.

A source yields a `Sheet` of raw cells. `layout` finds its header, `plan` decides what each column is, and `assembly`
turns each block of rows into a `Fleet`.
"""
