"""The meters of the user's files with the edits on top, and all that can be made of them."""

import copy
import io
import itertools
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from threading import Lock
from typing import Any

import polars as pl

from meterlint.api.workbench.describing import description_of, problems_in
from meterlint.api.workbench.editing import Content, as_saved, version_of
from meterlint.api.workbench.edits_file import EDITS_NAME, Edit, file_of
from meterlint.api.workbench.inputs import Inputs, Progress, in_turn_for
from meterlint.checklist import writing
from meterlint.checklist.merging import unmatched_tag_problems
from meterlint.documents.files import File, NamedBytes
from meterlint.engine.judge import Group, in_turn, judge
from meterlint.engine.options import Options
from meterlint.errors import InputError, Problem, quoted
from meterlint.fleet import ASSUMPTIONS, DRAWN, ORIGIN, Fleet, errors_frame, fleet_of
from meterlint.pipeline.request import Request
from meterlint.pipeline.run import Run
from meterlint.pipeline.sizing_run import SizingRun
from meterlint.pipeline.steps import chain, steps_for
from meterlint.readers.batch import FRAMES
from meterlint.readers.descriptions import entries_in
from meterlint.remedies.changes import apply_remedy, changes_between
from meterlint.report import Report, without_meters
from meterlint.text import count_of
from meterlint.writers import formats
from meterlint.writers.descriptions import descriptions_of


@dataclass(frozen=True)
class Project:
    """`edits` are by the keys of `ReadSources`. One whose key no file has is a meter of its own."""

    inputs: Inputs = field(default_factory=Inputs)
    edits: Mapping[str, Edit] = field(default_factory=dict)
    _lock: Lock = field(default_factory=Lock, init=False, compare=False)
    _plant: list[Report] = field(default_factory=list, init=False, compare=False)

    def numbers(self, progress: Progress) -> dict[str, int]:
        """The number of each meter by its key."""
        read = self.inputs.read(progress)
        added = (key for key in self.edits if key not in read.keys)
        return read.keys | {key: number for number, key in enumerate(added, read.height)}

    def plant(self, progress: Progress) -> Report:
        """Judges all the meters, the first time that it is asked, and lists only what a summary needs."""
        with in_turn_for(self._lock, progress):
            if not self._plant:
                run = self._run(progress, replace(self.inputs.request.options, remedies=False))
                self._plant.append(run.joined(list(run.batches(brief=True))))
            return self._plant[0]

    def as_read(self, key: str, progress: Progress) -> Content | None:
        """The description of a meter as its file has it."""
        read = self.inputs.read(progress)
        if key not in read.keys:
            return None
        return description_of(_only(read.batch.fleet, [read.keys[key]]), read.entry_of(read.keys[key]))

    def description(self, key: str, progress: Progress) -> Content:
        """A meter's description as edited, or else as read."""
        content = self.edits[key].content if key in self.edits else self.as_read(key, progress)
        if content is None:
            raise InputError(Problem("This meter is not in the files, or has been removed."))
        return content

    def edited(self, key: str, content: Content | None, progress: Progress) -> "Project":
        """The project with this description for a meter, or with None, the meter as its file has it."""
        if content is None:
            return replace(self, edits={other: edit for other, edit in self.edits.items() if other != key})
        if key in self.edits:
            edit = self.edits[key]
        elif (original := self.as_read(key, progress)) is None:
            edit = Edit(content)
        else:
            read = self.inputs.read(progress)
            assumed = read.batch.fleet.assumptions.filter(meter=read.keys[key])["text"]
            edit = Edit(original, version_of(original), tuple(assumed))
        return replace(self, edits={**self.edits, key: replace(edit, content=as_saved(content))})

    def resumed(self, edits: Mapping[str, Edit], file: str) -> "Project":
        """The project with the edits that were saved in a file. None that it has already is ever replaced."""
        if clashes := [own for key, own in self.edits.items() if edits.get(key, own).content != own.content]:
            tags = ", ".join(quoted(str(edit.content.get("tag"))) for edit in clashes[:5])
            raise InputError(Problem(f"The page has other edits of {tags}. Discard those, then drop this again.", file))
        return replace(self, edits={**self.edits, **edits})

    def is_outdated(self, key: str, progress: Progress) -> bool:
        """Whether an edited meter is read differently from when its editing began."""
        read = self.as_read(key, progress) if key in self.edits else None
        return read is not None and version_of(read) != self.edits[key].base

    def with_new_meter(self, key: str, progress: Progress) -> "Project":
        """Adds an orifice plate that has only a tag."""
        taken = set(self._tags(progress).values())
        tag = next(tag for number in itertools.count(1) if (tag := f"NEW-{number}") not in taken)
        return self.edited(key, {"tag": tag, "device": {"type": "orifice"}}, progress)

    def meter(self, key: str, progress: Progress, remedies: bool = False) -> tuple[Report, bool]:
        """Judges one meter in full. Also says whether its pipe run is its description's, and so can be edited."""
        request, numbers = self.inputs.request, self.numbers(progress)
        others, strays = self._as_checklist_finds(key, request.checklist, progress) if request.checklist else ([], [])
        if request.meter_at:  # a check refuses this beside a second meter
            others = [other for other in numbers if other != key][:1]
        chosen = {one: numbers[one] for one in (key, *others)}
        fleet = self._with_edits(_only(self.inputs.read(progress).batch.fleet, [*chosen.values()]), chosen)
        if strays:
            errors = pl.concat([fleet.errors, errors_frame((chosen[key], stray) for stray in strays)])
            fleet = replace(fleet, errors=errors.sort("meter", maintain_order=True))
        steps = steps_for(request)
        for step in steps:
            step.progress = progress
        report = chain(steps, judge)(fleet, replace(request.options, remedies=remedies))
        report = without_meters(report, [chosen[other] for other in others])
        return report, _has_own_run(fleet, report)

    def sized(self, content: Content) -> tuple[Content, list[str]]:
        """Gives the description with its bore, and what `size` says of that."""
        run = SizingRun(Request(sources=(content,), options=replace(self.inputs.request.options, remedies=False)))
        report = run.report()
        if report.errors.height:
            raise InputError(*problems_in(report.errors))
        (before,), (after,) = descriptions_of(_fleet_of({0: Edit(content)})).values(), run.descriptions.values()
        said = report.findings.filter(pl.col("rule").str.starts_with("sizing/"))["message"]
        return with_changes(content, json.dumps(changes_between(before, after))), said.to_list()

    def edits_as_yaml(self) -> bytes:
        if not self.edits:
            raise InputError(Problem("No meter has been edited."))
        return file_of(self.edits)

    def write_report(self, path: Path, progress: Progress) -> None:
        """Writes what `check -o` would."""
        run = self._run(progress, self.inputs.request.options)
        report = run.joined(list(run.batches()))
        progress("Writing the report", None)
        with _Watched(path, progress) if path.suffix == ".html" else path.open("wb") as stream:
            formats.write(report, formats.format_for(None, path), stream)

    def write_checklist(self, path: Path, progress: Progress) -> None:
        """Writes what `checklist -o` would."""
        request = self.inputs.request
        run = self._run(progress, writing.options_for(request.options))
        report = run.joined(list(run.batches(unabridged=True)))
        progress("Writing the checklist", None)
        writing.write(report, path, request.options.house, request.checklist)

    def _run(self, progress: Progress, options: Options) -> Run:
        sources, numbers = copy.copy(self.inputs.read(progress)), self.numbers(progress)
        if not numbers and not sources.sheets:
            raise InputError(Problem("There are no meters to check. Drop an index, a data sheet or a description."))
        if self.edits:
            fleet = self._with_edits(sources.batch.fleet, numbers)
            origins = fleet.meters.select("meter", file=pl.lit(EDITS_NAME), row=pl.lit(None, pl.Int64))
            if sources.keys:
                origins = pl.concat([sources.batch.origins, origins[len(sources.keys) :]], how="diagonal_relaxed")
            sources.batch = replace(sources.batch, fleet=fleet, origins=origins)
            sources.files = [*sources.files, NamedBytes(EDITS_NAME, self.edits_as_yaml())]
            sources.notices = [*sources.notices, *self._notices(progress)]

        def judges(groups: Sequence[Group], options: Options) -> Iterator[Report]:
            done, total = 0, sum(group.size for group in groups)
            for group in groups:
                progress("Judging the meters", done / total)
                yield from in_turn([group], options)
                done += group.size

        run = Run(replace(self.inputs.request, options=options), judges, sources=sources)
        for step in run.steps:
            step.progress = progress
        return run

    def _notices(self, progress: Progress) -> Iterator[str]:
        yield f"{count_of(len(self.edits), 'meter is', 'meters are')} judged as edited on the page ({EDITS_NAME})."
        if tags := [key.partition(":")[2] for key in self.edits if self.is_outdated(key, progress)]:
            yield f"The files have changed for {', '.join(tags)} since editing began, and those changes are not judged."

    def _with_edits(self, fleet: Fleet, numbers: Mapping[str, int]) -> Fleet:
        """Puts the edited ones among these meters in the place of those that were read."""
        edits = dict(sorted((numbers[key], edit) for key, edit in self.edits.items() if key in numbers))
        if not edits:
            return fleet
        is_edited, edited, read = pl.col("meter").is_in(list(edits)), _fleet_of(edits), fleet.plain()
        if not read.meters.filter(~is_edited).height:
            return edited
        frames = {
            name: pl.concat([getattr(read, name).filter(~is_edited), getattr(edited, name)], how="diagonal_relaxed")
            for name in FRAMES
        }
        in_order = {name: frame.sort("meter", maintain_order=True) for name, frame in frames.items()}
        return Fleet(**in_order, locate=partial(_locate_unedited, fleet, is_edited))

    def _tags(self, progress: Progress) -> dict[str, str]:
        return {
            key: str(self.edits[key].content.get("tag")) if key in self.edits else key.partition(":")[2]
            for key in self.numbers(progress)
        }

    def _as_checklist_finds(self, key: str, checklist: File, progress: Progress) -> tuple[list[str], list[Problem]]:
        """The other meters with this one's tag, and the answers that are for no meter. A check refuses both."""
        tags = self._tags(progress)
        namesakes = [other for other, tag in tags.items() if tag == tags[key] and other != key]
        return namesakes, unmatched_tag_problems(checklist, tags.values())


class _Watched(io.BufferedWriter):
    """A file whose writing can be cancelled."""

    def __init__(self, path: Path, progress: Progress) -> None:
        super().__init__(io.FileIO(path, "w"))
        self._progress = progress

    def write(self, piece: Any, /) -> int:
        self._progress("Writing the report", None)
        return super().write(piece)


def with_changes(content: Content, changes: str) -> Content:
    """Applies the `changes` of a cure."""
    try:
        return apply_remedy(content, {"changes": changes})
    except (ValueError, AttributeError):
        raise InputError(Problem("This is not a cure.")) from None


def _only(fleet: Fleet, meters: list[int]) -> Fleet:
    return fleet.only(fleet.meters.filter(pl.col("meter").is_in(meters)))


def _fleet_of(edits: Mapping[int, Edit]) -> Fleet:
    entries = {meter: entries_in(edit.content)[0] for meter, edit in edits.items()}
    problems = [(meter, problem) for meter, entry in entries.items() for problem in entry.problems]
    fleet = fleet_of({meter: entry.description for meter, entry in entries.items()}, problems)
    assumed = [(meter, f"As read, before editing: {text}") for meter, edit in edits.items() for text in edit.assumed]
    return replace(fleet, assumptions=pl.DataFrame(assumed, ASSUMPTIONS, orient="row"))


def _locate_unedited(read: Fleet, is_edited: pl.Expr, errors: pl.DataFrame) -> pl.DataFrame:
    """An edited meter's errors have no place in a file."""
    others = errors.filter(~is_edited)
    return pl.concat(
        [read.locate(others) if others.height else others, errors.filter(is_edited)], how="diagonal_relaxed"
    )


def _has_own_run(described: Fleet, report: Report) -> bool:
    """Whether the fittings that were judged come from the description alone, and not from a drawing or a checklist."""
    marks = pl.selectors.ends_with(ORIGIN)
    return all(
        judged.fittings.height == described.fittings.height
        and not any(column.count() for column in (*judged.fittings.select(marks), *judged.meters.select(f"^{DRAWN}$")))
        for judged in report.inputs
    )
