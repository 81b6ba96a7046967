"""Looks for a test that passes on the rules as they are, and fails with a mutant."""

import contextlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

from meterlint.errors import InputError
from meterlint.rulebook.book import rulebook_for

from .books import Books, Original
from .mutants import Mutant
from .reach import Frames, Pool
from .suite import Recording, Suite


@dataclass(frozen=True)
class Fate:
    """`refusal` is the error of rules that no longer load. No test gets the credit for that."""

    killer: str | None = None
    refusal: str | None = None


class Hunt:
    def __init__(self, books: Books, suite: Suite, recordings: dict[str, Recording]) -> None:
        self.books, self.suite = books, suite
        self.recordings = {test: one for test, one in recordings.items() if one.passed and test in suite.items}
        self._judged: dict[tuple[str, str, str], list[tuple[str, Frames]]] = defaultdict(list)
        for test, recording in self.recordings.items():
            for key, frames in recording.judged:
                self._judged[key].append((test, frames))
        self._pools: dict[Original, list[Pool]] = {}
        self._sound: dict[str, bool] = {}
        self._kills: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
        self._last: dict[tuple[str, str], Original] = {}

    def fate(self, mutant: Mutant, remembered: str | None, tries: int | None = None) -> Fate:
        self.books.use(mutant)
        with contextlib.suppress(InputError):
            for test in islice(self._candidates(mutant, remembered), tries):
                if self.suite.passes(test):
                    continue
                if self.books.refusal:
                    break
                if self._is_sound(test):
                    self._kills[mutant.file, mutant.owner][test] += 1
                    self._kills[mutant.file,][test] += 1
                    return Fate(killer=test)
                self.books.use(mutant)
        return Fate(refusal=self.books.refusal)

    def _is_sound(self, test: str) -> bool:
        """Whether the test passes without a mutant, here and now."""
        if test not in self._sound:
            self.books.use(None)
            self._sound[test] = self.suite.passes(test)
        return self._sound[test]

    def _candidates(self, mutant: Mutant, remembered: str | None) -> Iterator[str]:
        own = self.suite.examples_of.get(f"{mutant.pack}/{mutant.owner}") if mutant.section == "rules" else None
        tests = [own] if mutant.kind == "rule" else chain([remembered, own], self._reached(mutant))
        tried = set()
        for test in tests:
            if test in self.recordings and test not in tried:
                tried.add(test)
                yield test

    def _reached(self, mutant: Mutant) -> Iterator[str]:
        """Tests in which a status changes, and then those in which only a figure does."""
        neighbours = (mutant.file, mutant.owner)

        def promise(test: str) -> tuple[bool, bool, float]:
            return (
                test not in self._kills[neighbours],
                test not in self._kills[mutant.file,],
                self.recordings[test].seconds,
            )

        figures: set[str] = set()
        for original in sorted(self.books.holding(mutant.pack), key=lambda one: one is not self._last.get(neighbours)):
            changed = rulebook_for(original.own.name, original.device_type, None)
            for pool in self._pools_of(original):
                reached = pool.reached(changed)
                # Examples speak only of their own rule, so where its status changes they are nearly sure to fail.
                examples = {
                    test
                    for rule, tests in reached.statuses.items()
                    if (test := self.suite.examples_of.get(rule)) in tests
                }
                others = reached.remarks.union(*reached.statuses.values()) - self.suite.rules.keys()
                figures |= reached.figures - self.suite.rules.keys()
                self._last[neighbours] = original
                yield from sorted(examples, key=promise)
                yield from sorted(others | (figures & self._kills[neighbours].keys()), key=promise)
        yield from sorted(figures, key=promise)

    def _pools_of(self, original: Original) -> list[Pool]:
        if original not in self._pools:
            book = (original.own.name, original.device_type)
            self._pools[original] = [
                Pool(original, key[2], one) for key, one in self._judged.items() if key[:2] == book
            ]
        return self._pools[original]
