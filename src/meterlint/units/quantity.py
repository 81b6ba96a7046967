"""A number with its unit."""

import re
from dataclasses import dataclass

from meterlint.errors import BadValue, quoted
from meterlint.units.kinds import Kind
from meterlint.units.numbers import DecimalMark, parse_number, split_quantity
from meterlint.units.spelling import Basis, parse_unit

# DN and NPS are names, not measurements. From DN 100 up, NPS is DN / 25.
NPS_OF_DN = {6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 25: 1, 32: 1.25, 40: 1.5, 50: 2, 65: 2.5, 80: 3, 90: 3.5}


@dataclass(frozen=True)
class Quantity:
    """`value` is in SI. With a `basis` it is relative: `6 D` is 6, and `5 barg` is 500 000 above the atmosphere."""

    value: float
    spelling: str
    basis: Basis | None
    text: str

    def __str__(self) -> str:
        return self.text


def parse_quantity(text: str, kind: Kind, decimal_mark: DecimalMark | None = None) -> Quantity:
    """Reads text such as `193,68 mm` as a quantity of this `kind`."""
    number, spelling = split_quantity(_in_inches(text) if kind is Kind.NOMINAL_SIZE else text)
    if not number:
        raise BadValue(f"{quoted(text)} does not start with a number.", kind.expected)
    if not spelling and kind is not Kind.NUMBER:
        raise BadValue(f"{quoted(text)} has no unit.", kind.expected)
    unit = parse_unit(spelling, kind)
    return Quantity(parse_number(number, decimal_mark) * unit.scale + unit.offset, spelling, unit.basis, text.strip())


def _in_inches(size: str) -> str:
    if match := re.fullmatch(r"(?i)\s*(?:(?:DN|NB) ?(\d{1,4})(?: ?mm)?|(\d{1,4}) ?(?:mm|DN|NB))\s*", size):
        dn = int(match[1] or match[2])
        if dn not in NPS_OF_DN and (dn < 100 or dn % 25):
            raise BadValue(f"{quoted(size)} is not a nominal pipe size.", "a size such as DN 200 or 8 in")
        return f"{NPS_OF_DN.get(dn, dn / 25)} in"
    match = re.fullmatch(r"(?i)\s*NPS ?([^a-z\"”]+).*", size)
    return f"{match[1]} in" if match else size
