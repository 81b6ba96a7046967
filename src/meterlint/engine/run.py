"""Judges a fleet: each group of like meters by its rulebook."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from threading import Lock

import polars as pl

from meterlint.engine.judgement import Judgement
from meterlint.engine.options import Options
from meterlint.engine.results import Frames, frames_of, invalid_frames
from meterlint.errors import BadValue, Problem
from meterlint.fleet import Fleet, errors_frame
from meterlint.report import SCHEMAS, Report, merged
from meterlint.rulebook.book import pack_for, rulebook_for
from meterlint.rulebook.compiled import Rulebook
from meterlint.rulebook.packs import Pack

__all__ = ["Options", "groups_of", "judge"]

# Enough to dwarf the fixed cost of a pass over the rules, and few enough that its columns stay small.
METERS_AT_ONCE = 64_000

# Batches run side by side, and each would compile the same rulebook before the other had cached it.
_COMPILING = Lock()


def judge(fleet: Fleet, options: Options) -> Report:
    reports = [_report(options, {})]
    for part, book in groups_of(fleet, options):
        frames = frames_of(Judgement(part, book, options)) if book else invalid_frames(part)
        reports.append(_report(options, frames, book.packs if book else ()))
    return replace(merged(reports), inputs=(fleet,) if options.details else ())


def groups_of(fleet: Fleet, options: Options) -> Iterator[tuple[Fleet, Rulebook | None]]:
    """The meters that share a rulebook. Those that have none come with the reason among their errors."""
    for (device_type, own), meters in fleet.meters.group_by("device.type", "standard", maintain_order=True):
        part, standard, book = fleet.only(meters), options.standard or own, None
        try:
            if device_type is not None:
                with _COMPILING:
                    book = rulebook_for(pack_for(device_type, standard), device_type, options.house)
        except BadValue as error:
            problem = Problem(error.message, field="standard" if standard else "device.type", expected=error.expected)
            each = meters.select("meter").join(errors_frame([(0, problem)]).drop("meter"), how="cross")
            found = fleet.locate(each)
            part = replace(part, errors=pl.concat([part.errors, found]))
        for meters_at_once in part.meters.iter_slices(METERS_AT_ONCE):
            yield part.only(meters_at_once), book


def _report(options: Options, frames: Frames, packs: Iterable[Pack] = ()) -> Report:
    return Report(
        rules={pack.name: pack.sha256 for pack in packs},
        scopes=options.scopes,
        between_rows=options.between_rows,
        **(dict.fromkeys(SCHEMAS, pl.DataFrame()) | frames),  # type: ignore[arg-type]
    )
