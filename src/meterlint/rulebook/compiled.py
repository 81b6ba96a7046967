"""Rules as the engine takes them. They hold no result, so one rulebook serves any number of checks."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from meterlint.errors import BadValue, did_you_mean, quoted
from meterlint.rulebook.models import PART_SCOPES, SCOPES, Each, Part, RuleText, Scope, Source
from meterlint.rulebook.nodes import LENGTH, ListOf, Node
from meterlint.rulebook.packs import Pack
from meterlint.rulebook.standard_names import DIAMETERS

if TYPE_CHECKING:
    from meterlint.rulebook.compiler import Compiler


@dataclass(frozen=True)
class Shown:
    """A value in a message. It takes the first absolute unit that the user wrote for one of `unit_of`.

    `style` is empty, `%`, `D` or `d` (a multiple, with the length in brackets), or `up` (round upwards).
    """

    node: Node
    style: str = ""
    near: tuple[Node, ...] = ()

    @cached_property
    def unit_of(self) -> list[Node]:
        """The fields of the value's dimension that the expressions `near` it rest on."""
        wanted = LENGTH if self.style in DIAMETERS else self.node.type
        fields = dict.fromkeys(part for root in self.near for part in root.walk() if part.op == "field")
        return [
            field
            for field in fields
            if field.level in ("meter", self.node.level)
            and wanted == (field.type.item if isinstance(field.type, ListOf) else field.type)
        ]


Wording = tuple[str | Shown, ...]


class Fallback(NamedTuple):
    """The compiled `otherwise`: its limits, and either an addition or the fields wanted."""

    limits: dict[str, Node]
    met: Node
    adds: Node | None
    once: str | None
    needs: Node | None
    clause: str
    fail_clause: str


@dataclass(frozen=True, eq=False)
class Rule:
    """`met` says whether the demand is met, as far as measurements can; `says` is the text round the actual value."""

    id: str
    pack: Pack
    text: RuleText
    title: str
    clause: str
    scope: Scope
    source: Source
    each: Each
    applies: Node
    met: Node
    value: Shown | None
    bounds: tuple[Node, ...]
    limits: dict[str, Node]
    fallback: Fallback | None
    says: tuple[Wording, Wording]
    question: Wording
    remedy: Wording
    notes: tuple[tuple[Node, Wording], ...]

    @cached_property
    def advisory(self) -> bool:
        return self.text.level == "advice"

    @cached_property
    def is_query(self) -> bool:
        """Whether it looks for data that contradict themselves."""
        return self.text.level == "query"

    @cached_property
    def attestable(self) -> bool:
        return self.text.attestable and not self.is_query

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """The parts of the result that it bears on. A query casts doubt on all that rests on data of its scope."""
        if self.text.counts_for:
            return (self.text.counts_for,)
        return tuple(part for part, scopes in PART_SCOPES.items() if self.is_query and self.scope in scopes)

    def is_named_by(self, covers: str) -> bool:
        """Whether this is the rule's id, with or without its pack."""
        return f"/{self.id}".casefold().endswith(f"/{covers.strip().casefold()}")

    @cached_property
    def late(self) -> bool:
        return self.applies.late or self.met.late

    @property
    def clauses(self) -> set[str]:
        return {self.clause, *((self.fallback.clause, self.fallback.fail_clause) if self.fallback else ())}


class Remark(NamedTuple):
    """An assumption, or a check of the input, which then has the `field` at fault."""

    each: Each
    when: Node
    wording: Wording
    scope: Scope | None
    field: str | None


class Placing(NamedTuple):
    """How one side's entries find their distance from the reference plane."""

    distance: Node
    gap: Node
    extent: Node
    datum: Node
    second: Node


@dataclass(frozen=True, eq=False)
class Rulebook:
    """All that judges one type of device under one pack. `editions` is that pack and those that it extends."""

    device_type: str
    family: bool
    compiler: "Compiler"
    packs: tuple[Pack, ...]
    editions: tuple[Pack, ...]
    rules: tuple[Rule, ...]
    checks: tuple[Remark, ...]
    assumptions: tuple[Remark, ...]
    results: dict[Each, dict[str, Node]]
    placings: dict[Each, Placing]
    budget: dict[str, tuple[Node, ...]]
    inlet: Shown
    differential: Shown
    scales: dict[str, Node]
    is_joint: bool = False
    """Whether it serves other types too: see `joint.py`."""
    only_for: dict[Rule, list[str]] = field(default_factory=dict)
    """The types that have a rule, where not all of them do."""

    def covered_by(self, covers: str) -> list[Rule]:
        """The rules that an inspection speaks of: a scope, a rule id, a clause, or `<pack>/<clause>`."""
        name = covers.strip().casefold()
        if name in SCOPES:
            return [rule for rule in self.rules if rule.scope == name and rule.attestable]
        pack, _, part = name.rpartition("/")
        within = [rule for rule in self.rules if rule.pack.name == pack or not pack]
        found = [rule for rule in within if rule.id.casefold().endswith(f"/{part}")] or [
            rule
            for rule in within
            if (pack or rule.pack in self.editions)
            and any(f"{clause}.".casefold().startswith(f"{part}.") for clause in rule.clauses)
        ]
        if not found:
            nearest = did_you_mean(name, [*SCOPES, *(r.id if pack else r.id.partition("/")[2] for r in self.rules)])
            raise BadValue(
                f"{quoted(covers)} covers no rule of this meter.{nearest}",
                f"a scope, a rule id, a clause of {self.editions[0].about.standard}, or <pack>/<clause>",
            )
        if not any(rule.text.attestable for rule in found):
            raise BadValue(f"No inspection can settle {quoted(covers)}. Leave it out.")
        return [rule for rule in found if rule.attestable]
