"""Reads the pipe run round a meter from PCF isometrics."""

from meterlint.readers.pcf.drawings import Drawings, Place, read_drawings
from meterlint.readers.pcf.survey import Survey

__all__ = ["Drawings", "Place", "Survey", "read_drawings"]
