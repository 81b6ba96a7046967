"""`check`: from sources and options to a Report."""

import contextlib
import hashlib
import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from meterlint.description import Description
from meterlint.engine.run import Options
from meterlint.errors import BadValue, InputError, Problem, did_you_mean, quoted
from meterlint.job import Job
from meterlint.readers.descriptions import read_descriptions
from meterlint.report import Report
from meterlint.rulebook.models import SCOPES, STATUSES
from meterlint.rulebook.packs import find_pack, load_house_rules

PathLike = str | os.PathLike[str]
Source = PathLike | Mapping[str, Any] | Description

BETWEEN_ROWS = ("interpolate", "stricter")


def check(
    source: Source | Sequence[Source],
    *,
    scope: str | Iterable[str] | None = None,
    standard: str | None = None,
    rules: PathLike | Iterable[PathLike] | None = None,
    between_rows: str = "interpolate",
    include_not_applicable: bool = False,
    drawing: PathLike | Iterable[PathLike] | None = None,
    flow_from: tuple[float, float, float] | None = None,
    checklist: PathLike | None = None,
    remedies: bool | None = None,
) -> Report:
    """Judges the meters in a file, a dict, a `Description`, or a list of these.

    `scope` limits the check to geometry, installation or operation. `standard` names the pack for every meter.
    `rules` adds files of house rules. `between_rows="stricter"` reads straight-length tables without interpolating.
    `drawing` takes the pipe runs from PCF files or folders, with the flow coming from the point `flow_from` if given.
    `checklist` reads back a filled walk-down sheet. `remedies` works out cures for short straight lengths; unless
    said, it does so for all but large fleets.

    A meter with faulty data gets the verdict `invalid`. `InputError` is raised when there is nothing to judge, or
    when an option or a rule file is at fault.
    """
    options = options_from(scope, standard, rules, between_rows, include_not_applicable)
    job = Job(options, paths_of(drawing), flow_from, Path(checklist) if checklist else None, remedies)
    sources = source if isinstance(source, Sequence) and not isinstance(source, str) else [source]
    fleet = read_descriptions(Path(one) if isinstance(one, str | os.PathLike) else one for one in sources)
    report = replace(job.run(fleet), files=digests(one for one in sources if isinstance(one, str | os.PathLike)))
    repeated = [(tag, count) for tag, count in Counter(report.meters["tag"]).items() if count > 1]
    return replace(report, notices=tuple(f"The tag {quoted(tag)} stands {count} times." for tag, count in repeated))


def paths_of(paths: PathLike | Iterable[PathLike] | None) -> list[Path]:
    return [Path(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths or ())]


def digests(paths: Iterable[PathLike]) -> dict[str, str]:
    """The SHA-256 of each file that can be read."""
    found = {}
    for path in paths:
        with contextlib.suppress(OSError), Path(path).open("rb") as file:
            found[str(path)] = hashlib.file_digest(file, "sha256").hexdigest()
    return found


def options_from(
    scope: str | Iterable[str] | None = None,
    standard: str | None = None,
    rules: PathLike | Iterable[PathLike] | None = None,
    between_rows: str = "interpolate",
    include_not_applicable: bool = False,
) -> Options:
    """The engine's options from those that a user gives, once they are checked."""
    asked = SCOPES if scope is None else [scope] if isinstance(scope, str) else scope
    names = [name.strip().lower() for part in asked for name in part.split(",") if name.strip()]
    for name in names or [""]:
        if name not in SCOPES:
            message = f"There is no scope {quoted(name)}.{did_you_mean(name, SCOPES)}"
            raise InputError(Problem(message, field="scope", expected="geometry, installation or operation"))
    if between_rows not in BETWEEN_ROWS:
        raise InputError(
            Problem(f"{quoted(between_rows)} is not known.", field="between-rows", expected=" or ".join(BETWEEN_ROWS))
        )
    try:
        pack = find_pack(standard) if standard else None
    except BadValue as error:
        raise InputError(Problem(error.message, field="standard", expected=error.expected)) from None
    files = paths_of(rules)
    return Options(
        scopes=tuple(name for name in SCOPES if name in names),
        standard=pack,
        house=load_house_rules(files) if files else None,
        between_rows=between_rows,
        listed=STATUSES if include_not_applicable else Options.listed,
    )
