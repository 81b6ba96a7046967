"""Numbers and units as engineers write them, turned into SI."""

from meterlint.units.kinds import Dimension, Kind
from meterlint.units.numbers import parse_number, split_quantity
from meterlint.units.quantity import Quantity, parse_quantity
from meterlint.units.spelling import Unit, parse_unit

__all__ = ["Dimension", "Kind", "Quantity", "Unit", "parse_number", "parse_quantity", "parse_unit", "split_quantity"]
