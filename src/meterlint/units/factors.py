"""Conversion factors, by pint's names for units.

pint takes longer to start than a meter takes to judge, so its answers for everyday units are kept here. A test holds
each against pint itself.
"""

import re
from functools import cache
from threading import Lock
from typing import TYPE_CHECKING

from meterlint.units.kinds import Dimension, Kind

if TYPE_CHECKING:
    from pint import UnitRegistry

_SIZES: dict[Dimension, dict[str, float]] = {
    Kind.LENGTH.dimension: {"meter": 1, "centimeter": 1e-2, "millimeter": 1e-3, "micrometer": 1e-6}
    | {"inch": 0.0254, "foot": 0.3048},
    Dimension(time=1): {"second": 1, "minute": 60, "hour": 3600, "day": 86400},
    Dimension(mass=1): {"kilogram": 1, "metric_ton": 1e3, "pound": 0.45359237},
    Dimension(length=3): {"liter": 1e-3},
    Dimension(length=1, time=-2): {"standard_gravity": 9.80665},
    Kind.ANGLE.dimension: {"radian": 1, "degree": 0.017453292519943295},
    Kind.PRESSURE.dimension: {"pascal": 1, "millipascal": 1e-3, "kilopascal": 1e3, "megapascal": 1e6}
    | {"millibar": 1e2, "bar": 1e5, "psi": 6894.757293168361},
    Kind.VISCOSITY.dimension: {"centipoise": 1e-3},
}
EVERYDAY = {name: (size, dimension) for dimension, sizes in _SIZES.items() for name, size in sizes.items()}
EVERYDAY_TEMPERATURES = {"kelvin": (1.0, 0.0), "degC": (1.0, 273.15)}

_starting = Lock()


@cache
def _registry() -> "UnitRegistry[float]":
    from pint import UnitRegistry

    return UnitRegistry()


def _everyday(names: str) -> tuple[float, Dimension] | None:
    size, dimension = 1.0, Dimension()
    for divided, name, exponent in re.findall(r"(/ )?([A-Za-z_]+)(?: \*\* (-?\d))?", names):
        if name not in EVERYDAY:
            return None
        power = int(exponent or 1) * (-1 if divided else 1)
        size, dimension = size * EVERYDAY[name][0] ** power, dimension * EVERYDAY[name][1] ** power
    return size, dimension


@cache
def factor(names: str, si: str) -> float | None:
    """How many of `si` make one of `names`; None when their dimensions differ."""
    if (given := _everyday(names)) and (wanted := _everyday(si)):
        return float(f"{given[0] / wanted[0]:.15g}") if given[1] == wanted[1] else None
    with _starting:
        source, target = _registry().Unit(names), _registry().Unit(si)
        if source.dimensionality != target.dimensionality:
            return None
        return float(f"{_registry().convert(1.0, source, target):.15g}")


def in_kelvin(name: str) -> tuple[float, float]:
    """The size of a degree, and the scale's zero."""
    if name in EVERYDAY_TEMPERATURES:
        return EVERYDAY_TEMPERATURES[name]
    with _starting:
        zero, thousand = (_registry().convert(degrees, name, "kelvin") for degrees in (0.0, 1000.0))
    return float(f"{(thousand - zero) / 1000:.14g}"), zero
