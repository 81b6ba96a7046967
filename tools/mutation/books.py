"""Serves meterlint the rules with one mutant in them. Only what depends on the change is compiled again."""

import re
from functools import cache
from pathlib import Path

from meterlint.documents.validation import validated
from meterlint.documents.yaml_text import Document
from meterlint.errors import InputError
from meterlint.rulebook import book, packs
from meterlint.rulebook.book import Builder
from meterlint.rulebook.compiled import Rule, Rulebook
from meterlint.rulebook.models import RuleFile, RuleText
from meterlint.rulebook.packs import Pack, Place

from .mutants import Mutant, content_of

# The compiler uses these names where no expression spells them out.
_IMPLIED = {"D", "d", "standard_atmosphere"}


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d][\w.]*", text))


class Original(Builder):
    """An unchanged rulebook, with what it took to compile it."""

    def __init__(self, pack: str, device_type: str) -> None:
        super().__init__(pack, device_type)
        self.compiled: dict[tuple[str, str], tuple[Rule | None, set[str]]] = {}
        self.mentions: dict[str, set[str]] = {}
        for one in self.packs:
            for head, formula, _ in one.entries("formulas"):
                self.mentions.setdefault(head.partition("(")[0], set()).update(_words(formula.model_dump_json()))
        exemptions = (exemption for one in self.packs for _, exemption, _ in one.entries("exemptions"))
        self.lifted_by = _words(" ".join(exemption.when for exemption in exemptions))
        self.book = self.rulebook()
        self.nodes = set(self.compiler.graph._nodes.values())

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


class Changed(Builder):
    """A rulebook with a mutant. Whatever the mutant cannot reach is the very object that the original has."""

    def __init__(self, original: Original, mutant: Mutant) -> None:
        super().__init__(original.own.name, original.device_type)
        self.original, self.mutant = original, mutant
        self.stale = original.resting_on(mutant.owner) if mutant.section in ("formulas", "tables") else set()
        old, new = original.compiler, self.compiler
        for kept, names in ((old.names.formulas, new.names.formulas), (old.names.tables, new.names.tables)):
            names.update({name: one for name, one in kept.items() if name not in self.stale})
        new.graph._nodes = dict(old.graph._nodes)
        new._expanded = {key: node for key, node in old._expanded.items() if key[0].name not in self.stale}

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
        packs.RULES, packs._read = rules, self._read
        book.Builder = self._builder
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
        """The rulebooks that include this pack, those of the pack itself first."""
        found = [one for one in self._originals.values() if any(part.name == pack for part in one.packs)]
        return sorted(found, key=lambda one: one.own.name != pack)

    def _read(self, path: Path, model: type[RuleFile]) -> tuple[RuleFile, Place]:
        if self.mutant is None or path != self.rules / self.mutant.file:
            return self._read_unchanged(path, model)
        document = Document(self.mutant.applied(self._content(path)), str(path))
        return validated(model, document), Place(document)

    def _builder(self, pack: str, device_type: str, house: Pack | None = None) -> "_Built":
        original = None if house else self._originals.get((pack, device_type))
        try:
            if original is None:
                return _Built(Builder(pack, device_type, house).rulebook())
            if self.mutant is None or all(part.name != self.mutant.pack for part in original.packs):
                return _Built(original.book)
            return _Built(Changed(original, self.mutant).rulebook())
        except InputError as error:
            self.refusal = str(error)
            raise


class _Built:
    def __init__(self, rulebook: Rulebook) -> None:
        self.rulebook = lambda: rulebook
