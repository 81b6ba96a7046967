"""What the names in an expression stand for: a description's fields, and the packs' formulas and tables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from meterlint.description.catalogue import Field, fields
from meterlint.description.specs import Measure, WholeNumber, YesOrNo
from meterlint.errors import BadValue
from meterlint.rulebook.models import Formula
from meterlint.rulebook.nodes import NUMBER, ListOf, Plain, Type
from meterlint.rulebook.operations import FUNCTIONS
from meterlint.rulebook.packs import HOUSE, Pack, Place
from meterlint.rulebook.tables import Table, build_table
from meterlint.units import Kind

_BASES = {
    Kind.LENGTH: {"D": "D", "d": "d"},
    Kind.PRESSURE: {"gauge": "first({fluid}.atmospheric_pressure, standard_atmosphere)"},
    Kind.VISCOSITY: {"kinematic": "{fluid}.density"},
    Kind.VOLUME_FLOW: {"standard": "{fluid}.base_density / {fluid}.density"},
}


@dataclass(frozen=True, eq=False)
class Definition:
    """A formula, and the one of the same name in an earlier pack, which it can use as `inherited`."""

    name: str
    parameters: tuple[str, ...]
    formula: Formula
    place: Place
    inherited: "Definition | None"


class Names:
    def __init__(self, packs: list[Pack]) -> None:
        self.formulas: dict[str, Definition] = {}
        self.tables: dict[str, Table] = {}
        for pack in packs:
            own: set[str] = set()
            for head, formula, place in pack.entries("formulas"):
                match = re.fullmatch(r"([^\W\d][\w.]*)(?:\(([\w, ]+)\))?", head)
                if not match:
                    raise place.error("This cannot name a formula.", "a name, or one with parameters such as f(x, y)")
                name = self._claim(match[1], pack, own, place)
                parameters = tuple(re.findall(r"\w+", match[2] or ""))
                self.formulas[name] = Definition(name, parameters, formula, place, self.formulas.get(name))
            for name, text, place in pack.entries("tables"):
                try:
                    self.tables[self._claim(name, pack, own, place)] = build_table(text)
                except BadValue as error:
                    raise place.error(error.message) from None

    def _claim(self, name: str, pack: Pack, own: set[str], place: Place) -> str:
        defined = name in self.formulas or name in self.tables
        if name in own or name in FUNCTIONS or field_named(name) or (defined and pack.name == HOUSE):
            raise place.error(f"The name '{name}' is taken. Choose another.")
        own.add(name)
        return name

    def __iter__(self) -> Iterator[str]:
        yield from (*self.formulas, *self.tables, *FUNCTIONS, *fields())
        yield from (f"case.{path}" for path in fields("cases"))
        yield from (f"fitting.{'type' if path == 'fitting' else path}" for path in fields("fittings"))


def field_named(name: str) -> Field | None:
    """`case.density`, `fitting.radius` or a meter's own path. A fitting's `fitting` key is `fitting.type`."""
    head, _, rest = name.partition(".")
    if head == "fitting":
        return fields("fittings").get("fitting" if rest == "type" else rest)
    return fields("cases").get(rest) if head == "case" else fields().get(name)


def type_of(field: Field) -> Type:
    if field.kind:
        return ListOf(field.kind.dimension) if field.many else field.kind.dimension
    return (
        NUMBER if isinstance(field.spec, WholeNumber) else Plain.FLAG if isinstance(field.spec, YesOrNo) else Plain.TEXT
    )


def bases_of(field: Field, per_case: bool) -> dict[str, str]:
    """For each relative unit that the field takes, the expression that makes it absolute."""
    if not isinstance(field.spec, Measure):
        return {}
    bases = _BASES.get(field.spec.kind, {}).items()
    fluid = "case" if per_case else "fluid"
    return {basis: text.format(fluid=fluid) for basis, text in bases if basis not in field.spec.refuses}
