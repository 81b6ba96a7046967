"""Serves meterlint the rules with one mutant in them. Only what depends on the change is compiled again."""

import re
from collections.abc import Hashable, Iterator
from functools import cache, cached_property
from pathlib import Path

from meterlint.description import pack_names
from meterlint.documents.validation import validate_document
from meterlint.documents.yaml_text import Document
from meterlint.errors import InputError
from meterlint.rulebook import book, packs
from meterlint.rulebook import cache as disk_cache
from meterlint.rulebook.book import Builder
from meterlint.rulebook.compiled import Rule, Rulebook
from meterlint.rulebook.compiler import Compiler
from meterlint.rulebook.models import Each, RuleFile, RuleText
from meterlint.rulebook.names import Names
from meterlint.rulebook.nodes import Graph, Node, Type
from meterlint.rulebook.packs import Pack, Place

from .mutants import Mutant, content_of

# The compiler uses these names where no expression spells them out.
_IMPLIED = {"D", "d", "standard_atmosphere"}


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d][\w.]*", text))


class _Resumable(Graph):
    """A graph that can start from the nodes that another has `made`, and leaves that one as it is."""

    def __init__(self, made: dict[Hashable, Node]) -> None:
        super().__init__()
        self.made = dict(made)

    def node(self, op: str, type: Type, *args: Node, data: Hashable = None, level: Each | None = None) -> Node:
        key = (op, type, args, data, level)
        if key not in self.made:
            self.made[key] = super().node(op, type, *args, data=data, level=level)
        return self.made[key]


class _Once(Builder):
    def _compiler(self) -> Compiler:
        """One of its own, since its graph and names are replaced."""
        return Compiler(Names(self.packs))

    @cached_property
    def book(self) -> Rulebook:
        return super().rulebook()

    def rulebook(self) -> Rulebook:
        return self.book


class Original(_Once):
    """An unchanged rulebook, with what it took to compile it."""

    def __init__(self, pack: str, device_type: str) -> None:
        super().__init__(pack, device_type)
        self.compiler.graph = self.graph = _Resumable({})
        self.compiled: dict[tuple[str, str], tuple[Rule | None, set[str]]] = {}
        self.mentions: dict[str, set[str]] = {}
        for one in self.packs:
            for head, formula, _ in one.entries("formulas"):
                self.mentions.setdefault(head.partition("(")[0], set()).update(_words(formula.model_dump_json()))
        exemptions = (exemption for one in self.packs for _, exemption, _ in one.entries("exemptions"))
        self.lifted_by = _words(" ".join(exemption.when for exemption in exemptions))
        self.rulebook()
        self.nodes = set(self.graph.made.values())

    def _rule(self, pack: Pack, text: RuleText, place: Place) -> Rule | None:
        rule = super()._rule(pack, text, place)
        self.compiled[pack.name, text.id] = rule, _words(text.model_dump_json(exclude={"examples"})) | self.lifted_by
        return rule

    def resting_on(self, name: str) -> set[str]:
        """This formula or table, and every formula that uses it, however indirectly."""
        found, more = set(), {name}
        while more:
            found |= more
            more = {other for other, words in self.mentions.items() if not words.isdisjoint(more)} - found
        return {*self.mentions, name} if found & _IMPLIED else found


class Changed(_Once):
    """A rulebook with a mutant. Whatever the mutant cannot reach is the very object that the original has."""

    def __init__(self, original: Original, mutant: Mutant) -> None:
        super().__init__(original.own.name, original.device_type)
        self.original, self.mutant = original, mutant
        self.stale = original.resting_on(mutant.owner) if mutant.section in ("formulas", "tables") else set()
        old, new = original.compiler, self.compiler
        for kept, names in ((old.names.formulas, new.names.formulas), (old.names.tables, new.names.tables)):
            names.update({name: one for name, one in kept.items() if name not in self.stale})
        new.graph = _Resumable(original.graph.made)
        new.expansions = {use: node for use, node in old.expansions.items() if use.definition.name not in self.stale}

    def uses_of_formula(self) -> Iterator[tuple[Node, Node]]:
        """The changed formula as it was and as it is, for each set of arguments that the rulebook gives it."""
        old, new, name = self.original.compiler, self.compiler, self.mutant.owner
        for use, node in old.expansions.items():
            if use.definition is old.names.formulas[name]:
                yield node, new.expand(use._replace(definition=new.names.formulas[name]))

    def _rule(self, pack: Pack, text: RuleText, place: Place) -> Rule | None:
        rule, words = self.original.compiled[pack.name, text.id]
        rewritten = self.mutant.section == "exemptions" or (rule is not None and rule.text != text)
        if rewritten or self.stale & (words | _IMPLIED):
            return super()._rule(pack, text, place)
        return rule


class Books:
    """Takes over meterlint's loading of rules for the rest of this process."""

    def __init__(self, rules: Path) -> None:
        self.rules = rules
        self.mutant: Mutant | None = None
        self.refusal: str | None = None
        self._originals: dict[tuple[str, str], Original] = {}
        self._content = cache(lambda path: content_of(path)[0])
        self._read_unchanged = cache(packs._read)
        packs.RULES = pack_names.RULES = rules
        packs._read = self._read
        book.Builder, disk_cache.FOLDER = self._builder, None
        for remembered in (packs.pack_names, packs.default_packs):
            remembered.cache_clear()
        self.use(None)
        for name in packs.pack_names():
            for device_type in packs.load_pack(name).about.devices:
                self._originals[name, device_type] = Original(name, device_type)

    def use(self, mutant: Mutant | None) -> None:
        self.mutant, self.refusal = mutant, None
        packs.load_pack.cache_clear()
        book.rulebook_for.cache_clear()

    def holding(self, pack: str) -> list[Original]:
        return [one for one in self._originals.values() if any(part.name == pack for part in one.packs)]

    def _read(self, path: Path, model: type[RuleFile]) -> tuple[RuleFile, Place]:
        if self.mutant is None or path != self.rules / self.mutant.file:
            return self._read_unchanged(path, model)
        document = Document(self.mutant.applied(self._content(path)), str(path))
        return validate_document(model, document), Place(document)

    def _builder(self, pack: str, device_type: str, house: Pack | None = None) -> Builder:
        original = None if house else self._originals.get((pack, device_type))
        if original and (self.mutant is None or all(part.name != self.mutant.pack for part in original.packs)):
            return original
        try:
            builder = Changed(original, self.mutant) if original else _Once(pack, device_type, house)
            builder.rulebook()
        except InputError as error:
            self.refusal = str(error)
            raise
        return builder
