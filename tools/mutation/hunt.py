"""Looks for a test that passes on the rules as they are, and fails with a mutant."""

import contextlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

from meterlint.errors import BadValue, InputError
from meterlint.rulebook.book import rulebook_for

from .books import Books, Changed, Original
from .mutants import Mutant
from .reach import Frames, Pool
from .suite import Recording, Suite

# Of the tests in which only a figure changes, so many are run before the next rulebook is looked at.
_AT_ONCE = 12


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
        self._killers: dict[str, set[str]] = defaultdict(set)
        self._last_killer: dict[tuple[str, str], str] = {}

    def fate(self, mutant: Mutant, remembered: str | None, tries: int | None = None) -> Fate:
        self.books.use(mutant)
        with contextlib.suppress(InputError):
            for test in islice(self._candidates(mutant, remembered), tries):
                if self._is_sound(test, mutant) and not self.suite.passes(test):
                    if self.books.refusal:
                        break
                    self._last_killer[mutant.file, mutant.owner] = test
                    self._killers[mutant.file].add(test)
                    return Fate(killer=test)
        return Fate(refusal=self.books.refusal)

    def _is_sound(self, test: str, mutant: Mutant) -> bool:
        """Whether the test passes without the mutant, here and now."""
        if test not in self._sound:
            self.books.use(None)
            self._sound[test] = self.suite.passes(test)
            self.books.use(mutant)
        return self._sound[test]

    def _candidates(self, mutant: Mutant, remembered: str | None) -> Iterator[str]:
        own = self.suite.examples_of.get(f"{mutant.pack}/{mutant.owner}") if mutant.section == "rules" else None
        likely = [remembered, own, self._last_killer.get((mutant.file, mutant.owner))]
        tried = set()
        for test in [own] if mutant.kind == "rule" else chain(likely, self._reached(mutant)):
            if test in self.recordings and test not in tried:
                tried.add(test)
                yield test

    def _reached(self, mutant: Mutant) -> Iterator[str]:
        """The tests that judge a meter whose result changes, the most promising first."""
        killers, examples = self._killers[mutant.file], self.suite.rules.keys()

        def ranked(tests: set[str]) -> list[str]:
            return sorted(tests, key=lambda test: (test not in killers, self.recordings[test].seconds))

        def by_figures(tests: set[str]) -> list[str]:
            return sorted(ranked(tests), key=lambda test: (test not in killers, not self.suite.reads_figures(test)))

        rest: set[str] = set()
        for original in self._books_for(mutant):
            changed = rulebook_for(original.own.name, original.device_type, None)
            for pool in self._pools_of(original):
                reached = pool.reached(changed)
                # Examples speak only of their own rule, so where its status changes they are nearly sure to fail.
                own = {self.suite.examples_of.get(rule): tests for rule, tests in reached.statuses.items()}
                yield from ranked({test for test, tests in own.items() if test in tests})
                yield from ranked(reached.remarks.union(*reached.statuses.values()) - examples)
                yield from by_figures(reached.figures - examples)[:_AT_ONCE]
                rest |= reached.figures - examples
        yield from by_figures(rest)

    def _books_for(self, mutant: Mutant) -> Iterator[Original]:
        """The rulebooks that the mutant may change: those of its own pack, and then those with the most tests."""

        def order(one: Original) -> tuple[bool, int]:
            return one.own.name != mutant.pack, -len(
                self._judged.get((one.own.name, one.device_type, "interpolate"), ())
            )

        for original in sorted(self.books.holding(mutant.pack), key=order):
            if mutant.section != "formulas" or self._changes_a_value(original, mutant):
                yield original

    def _changes_a_value(self, original: Original, mutant: Mutant) -> bool:
        """Most books can be passed over on the formula alone, before all that rests on it is compiled."""
        try:
            uses = [*Changed(original, mutant).uses_of_formula()]
        except (InputError, BadValue):
            return True
        return any(pool.tells_apart(*use) for use in uses for pool in self._pools_of(original))

    def _pools_of(self, original: Original) -> list[Pool]:
        if original not in self._pools:
            book = (original.own.name, original.device_type)
            self._pools[original] = [
                Pool(original, key[2], one) for key, one in self._judged.items() if key[:2] == book
            ]
        return self._pools[original]
