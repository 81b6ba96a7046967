"""One run: records the tests, hunts the mutants, and remembers both for the next."""

import contextlib
import json
import os
import pickle
import sys
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from .hunt import Fate
from .mutants import Mutant
from .suite import Recording
from .workers import Workers

CACHE = ".mutation_cache"

_BATCH = 40


class Run:
    """`rules` is a copy that nobody edits meanwhile. What is remembered only chooses tests; it never decides a fate."""

    def __init__(self, root: Path, rules: Path, jobs: int) -> None:
        self.cache = root / CACHE
        self.cache.mkdir(exist_ok=True)
        self.workers = Workers(jobs, rules, root / "tests")

    def record(self) -> list[str]:
        """Runs the tests that are new, changed or failing on the rules as they are, and gives those that fail."""
        (stamps,) = self.workers.map("stamps", [()])
        known: dict[str, Recording] = {}
        with contextlib.suppress(Exception):
            known = pickle.loads((self.cache / "recordings").read_bytes())
        known = {test: one for test, one in known.items() if one.passed and one.stamp == stamps.get(test)}
        print(f"Running {len(stamps) - len(known)} of {len(stamps)} tests on the rules as they are.", file=sys.stderr)
        known |= dict(self.workers.map("record", [(test,) for test in stamps if test not in known]))
        self._save("recordings", pickle.dumps(known))
        return sorted(test for test, one in known.items() if not one.passed)

    def fates(self, mutants: list[Mutant], tries: int | None) -> Iterator[dict[str, Fate]]:
        """Neighbours go to one worker together, since one test often kills them all."""
        killers = self._killers()
        tasks = []
        for _, group in groupby(mutants, key=lambda mutant: mutant.file):
            pairs = [(mutant, killers.get(mutant.key)) for mutant in group]
            tasks += [
                (self.cache / "recordings", pairs[at : at + _BATCH], tries) for at in range(0, len(pairs), _BATCH)
            ]
        for fates in self.workers.map("fates", tasks):
            found = {key: fate.killer for key, fate in fates.items() if fate.killer}
            self._save("killers.json", json.dumps(self._killers() | found, indent=0).encode())
            yield fates

    def close(self) -> None:
        self.workers.close()

    def _killers(self) -> dict[str, str]:
        path = self.cache / "killers.json"
        return json.loads(path.read_bytes()) if path.exists() else {}

    def _save(self, name: str, data: bytes) -> None:
        draft = self.cache / f"{name}.{os.getpid()}"
        draft.write_bytes(data)
        draft.replace(self.cache / name)
