"""Puts together the rulebook for one type of device under one pack."""

from collections.abc import Iterator
from functools import cache, lru_cache
from threading import Lock

from meterlint.errors import BadValue, InputError, Problem
from meterlint.fleet import SIDES
from meterlint.rulebook.cache import cached
from meterlint.rulebook.compiled import Placing, Remark, Rule, Rulebook
from meterlint.rulebook.compiler import Compiler, Context
from meterlint.rulebook.models import Each, RuleText
from meterlint.rulebook.names import Names
from meterlint.rulebook.nodes import Node, Plain
from meterlint.rulebook.operations import apply
from meterlint.rulebook.packs import HOUSE, Pack, Place, default_packs, find_pack, load_pack, packs_for
from meterlint.rulebook.rules import RuleCompiler, Templates, compile_shown, compile_wording, with_template
from meterlint.rulebook.standard_names import BUDGET, BUDGET_MARK, DIAMETERS, DIFFERENTIAL, INLET, PLACING, RESULTS

# Batches are judged side by side, and a compiler serves one rulebook at a time.
_COMPILING = Lock()


def pack_for(device_type: str, standard: str | None) -> str:
    if standard:
        return find_pack(standard)
    if device_type not in default_packs():
        raise BadValue(f"No rule pack covers a device of type {device_type}.")
    return default_packs()[device_type]


@lru_cache(maxsize=128)
def rulebook_for(pack: str, device_type: str, house: Pack | None = None) -> Rulebook:
    """Raises BadValue when the pack does not cover the device, and InputError for a fault in a rule file."""
    with _COMPILING:
        kept = None if house else _kept_books(pack).get(device_type)
        return kept or Builder(pack, device_type, house).rulebook()


@cache
def _kept_books(pack: str) -> dict[str, Rulebook]:
    """A pack's rulebooks are kept together, since they have most of their nodes in common."""
    return cached(pack, lambda: {name: Builder(pack, name).rulebook() for name in load_pack(pack).about.devices}) or {}


@lru_cache(maxsize=1024)
def node_for(book: Rulebook, text: str, each: Each = "case") -> Node:
    """Compiles one more expression in a rulebook's terms, for a feature that needs a value which no report has."""
    with _COMPILING:
        return book.compiler.compile(text, book.editions[0].files[0][1], Context(each))


@lru_cache(maxsize=128)
def _shared_compiler(*packs: Pack) -> Compiler:
    """Devices under the same packs, such as the three Venturi tubes, have most of their expressions in common."""
    return Compiler(Names([*packs]))


class Builder:
    def __init__(self, pack: str, device_type: str, house: Pack | None = None) -> None:
        self.packs = [*packs_for(pack, device_type), *filter(None, [house])]
        self.own = load_pack(pack)
        self.device_type = device_type
        self.family = self.own.about.devices[device_type].family
        self.compiler = self._compiler()
        self._exemptions = [(one, place) for source in self.packs for _, one, place in source.entries("exemptions")]

    def _compiler(self) -> Compiler:
        return _shared_compiler(*self.packs)

    def rulebook(self) -> Rulebook:
        editions = [self.own]
        while earlier := editions[-1].about.extends:
            editions.append(load_pack(earlier))
        return Rulebook(
            device_type=self.device_type,
            family=self.family,
            compiler=self.compiler,
            packs=tuple(self.packs),
            editions=tuple(editions),
            rules=self._rules(),
            checks=tuple(self._remarks("checks")),
            assumptions=tuple(self._remarks("assumptions")),
            results={
                each: {key: self.node(text, each) for key, text in keys.items()} for each, keys in RESULTS.items()
            },
            placings={side: Placing(*(self.node(text, side) for text in PLACING)) for side in SIDES},
            budget={term: tuple(self.node(text, "case") for text in texts) for term, texts in BUDGET.items()}
            if BUDGET_MARK in self.compiler.names.formulas
            else {},
            inlet=compile_shown(self.compiler, self.node(INLET), "", self.own.files[0][1]),
            differential=compile_shown(self.compiler, self.node(DIFFERENTIAL, "case"), "", self.own.files[0][1]),
            scales={name: self.node(name) for name in DIAMETERS},
        )

    def node(self, text: str, each: Each = "meter") -> Node:
        """An expression in this rulebook's terms."""
        return self.compiler.compile(text, self.own.files[0][1], Context(each))

    def _rules(self) -> tuple[Rule, ...]:
        rules: dict[str, Rule] = {}
        problems: list[Problem] = []
        shipped: Templates = {}
        in_house: Templates = {}
        for pack in self.packs:
            for _, text, place in pack.entries("templates"):
                (in_house if pack.name == HOUSE else shipped)[text.id] = with_template(text, place, shipped | in_house)
        # The device's own standard comes first in a report, and house rules last.
        standards = [pack for pack in reversed(self.packs) if pack.name != HOUSE]
        for pack in (*standards, *self.packs[len(standards) :]):
            templates = shipped | in_house if pack.name == HOUSE else shipped
            for _, written, place in pack.entries("rules"):
                try:
                    rule = self._rule(pack, with_template(written, place, templates), place)
                    if rule and rules.setdefault(rule.id, rule) is not rule:
                        raise place.at("id").error(f"Another rule has the id '{written.id}'. Rename one.")
                except InputError as error:
                    problems += error.problems
        if problems:
            raise InputError(*dict.fromkeys(problems))
        packs = list(dict.fromkeys(rule.pack for rule in rules.values()))
        return tuple(sorted(rules.values(), key=lambda rule: (packs.index(rule.pack), clause_order(rule.clause))))

    def _rule(self, pack: Pack, text: RuleText, place: Place) -> Rule | None:
        graph, conditions = self.compiler.graph, []
        if text.devices and self.device_type not in text.devices:
            if not self.family or not set(text.devices) & set(self.own.about.devices):
                return None
            if not set(self.own.about.devices) - {self.device_type} <= set(text.devices):
                conditions.append(self.node(f"device.type in {text.devices}"))
        names = {text.scope, f"{pack.name}/{text.id}", *(text.tags or ())}
        for exemption, at in (
            self._exemptions if pack.name != HOUSE and text.attestable and text.level != "query" else ()
        ):
            if names.intersection(exemption.lifts) and names.isdisjoint(exemption.keeps):
                lifted = self.compiler.compile(exemption.when, at.at("when"), Context(), Plain.FLAG)
                conditions.append(apply(graph, "not", lifted))
        key = (id(place.document), place.location, *conditions)
        if key not in self.compiler.rules:
            try:
                self.compiler.rules[key] = RuleCompiler(self.compiler, pack, text, place).rule(conditions)
            except BadValue as error:
                raise place.error(error.message, error.expected) from None
        return self.compiler.rules[key]

    def _remarks(self, section: str) -> Iterator[Remark]:
        for pack in self.packs:
            for _, written, place in pack.entries(section):
                context = Context(written.each)
                when = self.compiler.compile(written.when, place.at("when"), context, Plain.FLAG)
                if section == "checks" and when.late:
                    raise place.at("when").error("A check comes before the rules, so it cannot use their outcome.")
                wording = compile_wording(self.compiler, written.text, place.at("text"), context)
                yield Remark(written.each, when, wording, written.scope, getattr(written, "field", None))


def clause_order(clause: str) -> list[str]:
    return [part.zfill(4) if part.isdigit() else part for part in clause.split(".")]
