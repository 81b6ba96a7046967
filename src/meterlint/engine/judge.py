"""Judges a fleet: each group of like meters by its rulebook."""

import contextlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import polars as pl

from meterlint.engine.amending import amend_report
from meterlint.engine.group import JudgedGroup
from meterlint.engine.grouping import Group, groups_in
from meterlint.engine.options import Options
from meterlint.engine.results import Frames, frames_of, invalid_frames, untyped_frames
from meterlint.errors import BadValue, Problem
from meterlint.fleet import Fleet, errors_frame
from meterlint.report import SCHEMAS, Report, concat_frames, merge_reports
from meterlint.rulebook.book import pack_for, rulebook_for
from meterlint.rulebook.compiled import Rulebook
from meterlint.rulebook.packs import Pack

__all__ = ["Group", "Judges", "Options", "groups_of", "in_turn", "judge", "judge_group"]

Judges = Callable[[Sequence[Group], Options], Iterable[Report]]
"""Has each group judged by `judge_group`, in any order and any place."""


def in_turn(groups: Sequence[Group], options: Options) -> Iterable[Report]:
    return (judge_group(group.fleet(), options) for group in groups)


def judge(fleet: Fleet, options: Options, judges: Judges = in_turn) -> Report:
    report = merge_reports([_report(options, {}), *judges(groups_in(fleet), options)], options.lean)
    errors = concat_frames(
        "errors", [fleet.errors, fleet.locate(report.errors) if report.errors.height else report.errors]
    )
    if options.details:
        report = amend_report(report, assumptions=fleet.assumptions)
    return replace(
        report,
        errors=errors.sort("meter", "line", maintain_order=True, nulls_last=True),
        inputs=(fleet.plain(),) if options.details else (),
    )


def judge_group(group: Fleet, options: Options) -> Report:
    """The report has only the errors that the engine finds, and they have no place yet."""
    try:
        book = _rulebook(group, options)
    except BadValue as error:
        field = "standard" if options.standard or group.meters["standard"][0] else "device.type"
        problem = errors_frame([(0, Problem(error.message, field=field, expected=error.expected))]).drop("meter")
        errors = group.meters.select("meter").join(problem, how="cross", maintain_order="left")
        return _report(options, invalid_frames(group) | {"errors": errors})
    if book is None:
        return _report(options, untyped_frames(group, options))
    return _report(options, frames_of(JudgedGroup(group, book, options)), book.packs)


def groups_of(fleet: Fleet, options: Options) -> Iterator[tuple[Fleet, Rulebook]]:
    """The meters that share a rulebook, with that rulebook. Those that have none are left out."""
    for group in map(Group.fleet, groups_in(fleet)):
        book = None
        with contextlib.suppress(BadValue):
            book = _rulebook(group, options)
        if book:
            yield group, book


def _rulebook(group: Fleet, options: Options) -> Rulebook | None:
    device_type, standard = group.meters["device.type"][0], options.standard or group.meters["standard"][0]
    if device_type is None:
        return None
    return rulebook_for(pack_for(device_type, standard), device_type, options.house)


def _report(options: Options, frames: Frames, packs: Iterable[Pack] = ()) -> Report:
    return Report(
        rules={pack.name: pack.sha256 for pack in packs},
        scopes=options.scopes,
        between_rows=options.between_rows,
        **(dict.fromkeys(SCHEMAS, pl.DataFrame()) | frames),  # type: ignore[arg-type]
    )
