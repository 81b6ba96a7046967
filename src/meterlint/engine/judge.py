"""Judges a fleet: each group of like meters by its rulebook."""

import contextlib
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace

import polars as pl

from meterlint.engine.amending import amend_report
from meterlint.engine.group import JudgedGroup
from meterlint.engine.grouping import Group, Kind, groups_in
from meterlint.engine.options import Options
from meterlint.engine.results import Frames, frames_of, invalid_frames, untyped_frames
from meterlint.errors import BadValue, Problem
from meterlint.fleet import Fleet, errors_frame
from meterlint.report import SCHEMAS, Report, concat_frames, merge_reports
from meterlint.rulebook.book import pack_for, rulebook_for
from meterlint.rulebook.compiled import Rulebook
from meterlint.rulebook.joint import joint_rulebook
from meterlint.rulebook.packs import Pack

__all__ = ["Group", "Judges", "Options", "groups_of", "in_turn", "judge"]

Judges = Callable[[Sequence[Group], Options], Iterable[Report]]
"""Has each group judged by `in_turn`, and may tell of its progress."""


def in_turn(groups: Sequence[Group], options: Options) -> Iterable[Report]:
    return (_judge_group(group, options) for group in groups)


def judge(fleet: Fleet, options: Options, judges: Judges = in_turn) -> Report:
    report = merge_reports([_report(options, {}), *judges(_groups(fleet, options), options)], options.lean)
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


def _judge_group(group: Group, options: Options) -> Report:
    """The report has only the errors that the engine finds, and they have no place yet."""
    fleet, (device_type, standard) = group.fleet(), group.kinds[0]
    if device_type is None:
        return _report(options, untyped_frames(fleet, options))
    try:
        book = joint_rulebook(*(_rulebook(kind, options) for kind in group.kinds))
    except BadValue as error:
        field = "standard" if options.standard or standard else "device.type"
        problem = errors_frame([(0, Problem(error.message, field=field, expected=error.expected))]).drop("meter")
        errors = fleet.meters.select("meter").join(problem, how="cross", maintain_order="left")
        return _report(options, invalid_frames(fleet) | {"errors": errors})
    return _report(options, frames_of(JudgedGroup(fleet, book, options)), book.packs)


def groups_of(fleet: Fleet, options: Options) -> Iterator[tuple[Fleet, Rulebook]]:
    """The meters that share a rulebook, with that rulebook. Those that have none are left out."""
    for group in groups_in(fleet):
        if book := _rulebook_if_any(group.kinds[0], options):
            yield group.fleet(), book


def _groups(fleet: Fleet, options: Options) -> list[Group]:
    """For a lean report, types under the same packs can share a pass. What an inspection covers depends on the type."""

    def likeness(kind: Kind) -> Hashable:
        book = _rulebook_if_any(kind, options)
        return (book.packs, kind[1]) if book and not book.family else kind

    return groups_in(fleet, likeness) if options.lean and fleet.inspections.is_empty() else groups_in(fleet)


def _rulebook(kind: Kind, options: Options) -> Rulebook:
    device_type, standard = kind
    assert device_type
    return rulebook_for(pack_for(device_type, options.standard or standard), device_type, options.house)


def _rulebook_if_any(kind: Kind, options: Options) -> Rulebook | None:
    with contextlib.suppress(BadValue):
        return _rulebook(kind, options) if kind[0] else None
    return None


def _report(options: Options, frames: Frames, packs: Iterable[Pack] = ()) -> Report:
    return Report(
        rules={pack.name: pack.sha256 for pack in packs},
        scopes=options.scopes,
        between_rows=options.between_rows,
        **(dict.fromkeys(SCHEMAS, pl.DataFrame()) | frames),  # type: ignore[arg-type]
    )
