"""Changes the rules in small ways, one at a time and only in memory, and lists the changes that no test notices."""

import argparse
import contextlib
import os
import random
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

import yaml
from mutation.hunt import Fate
from mutation.mutants import Mutant, mutants_in
from mutation.run import Run
from mutation.workers import WorkerError

EQUIVALENT = "tools/mutation/equivalent.yaml"
OUTCOMES = ("killed", "refused", "equivalent", "survived")


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", metavar="TEXT", help="a pack, a file, or any other part of a change's name")
    parser.add_argument("--sample", type=int, metavar="N", help="try only so many, chosen at random")
    parser.add_argument("--seed", type=int, default=0, help="fixes the sample")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, metavar="N", help="processes to use")
    parser.add_argument("--tries", type=int, metavar="N", help="give up on a change after so many tests")
    parser.add_argument("--list", action="store_true", help="name the changes, and try none")
    parser.add_argument("--root", type=Path, default=Path(__file__).parents[1], help="the folder of rules/ and tests/")
    return parser.parse_args()


def equivalents(root: Path) -> set[str]:
    path = root / EQUIVALENT
    entries = yaml.safe_load(path.read_text(encoding="utf-8")) if path.exists() else []
    if not all(entry.get("reason") for entry in entries):
        raise WorkerError(f"Every entry of {EQUIVALENT} needs a reason.")
    return {key for entry in entries for key in entry["changes"]}


def outcome(fate: Fate, listed: bool) -> str:
    return "killed" if fate.killer else "refused" if fate.refusal else "equivalent" if listed else "survived"


def print_table(outcomes: dict[Mutant, str]) -> None:
    counts = Counter((row, one) for mutant, one in outcomes.items() for row in (mutant.pack, mutant.kind, "all"))
    rows = [*dict.fromkeys(mutant.pack for mutant in outcomes), "number", "strictness", "rule", "all"]
    print(f"\n{'':20}" + "".join(f"{name:>12}" for name in ("changes", *OUTCOMES)))
    for row in rows:
        cells = [counts[row, one] for one in OUTCOMES]
        print(f"{row:20}" + "".join(f"{cell:>12}" for cell in (sum(cells), *cells)))


def mutate(asked: argparse.Namespace, rules: Path) -> int:
    every, listed = mutants_in(rules), equivalents(asked.root)
    chosen = [one for one in every if any(text.removeprefix("rules/") in one.key for text in asked.only or [""])]
    if asked.sample is not None and asked.sample < len(chosen):
        chosen = [chosen[at] for at in sorted(random.Random(asked.seed).sample(range(len(chosen)), asked.sample))]
    if not chosen:
        raise WorkerError("No change is chosen. `--list` names them all.")
    if asked.list:
        print(*(mutant.key for mutant in chosen), sep="\n")
        return 0
    errors = [f"stale in {EQUIVALENT}: {key}" for key in sorted(listed - {mutant.key for mutant in every})]
    by_key, outcomes = {mutant.key: mutant for mutant in chosen}, {}
    with contextlib.closing(Run(asked.root.resolve(), rules, max(asked.jobs, 1))) as run:
        errors += [f"does not pass on the rules as they are: {test}" for test in run.record()]
        for fates in run.fates(chosen, asked.tries):
            for key, fate in fates.items():
                outcomes[by_key[key]] = outcome(fate, key in listed)
                if outcomes[by_key[key]] == "survived":
                    print(f"survived, line {by_key[key].line}: {key}", flush=True)
                elif key in listed and outcomes[by_key[key]] != "equivalent":
                    errors.append(f"in {EQUIVALENT}, but noticed by {fate.killer or 'the loader'}: {key}")
            print(f"{len(outcomes)} of {len(chosen)}", end="\r" if sys.stderr.isatty() else "\n", file=sys.stderr)
    print_table({mutant: outcomes[mutant] for mutant in chosen})
    for error in errors:
        print(f"error: {error}")
    return 2 if errors else int("survived" in outcomes.values())


def main() -> int:
    asked = options()
    with tempfile.TemporaryDirectory() as folder:
        try:
            return mutate(asked, shutil.copytree(asked.root / "rules", Path(folder) / "rules"))
        except WorkerError as error:
            print(f"error: {error}", file=sys.stderr)
            return 2


if __name__ == "__main__":
    sys.exit(main())
